//! The step that all hashes are built from.

/// The two halves of `word` times an odd constant with no pattern: the golden ratio's fraction.
#[inline(always)]
pub fn scramble(word: u64) -> (u64, u64) {
    let product = u128::from(word) * 0x9e37_79b9_7f4a_7c15;
    ((product >> 64) as u64, product as u64)
}

/// Fold one more word into a hash.
#[inline(always)]
pub fn mix(hash: u64, word: u64) -> u64 {
    let (high, low) = scramble(hash ^ word);
    high ^ low
}
