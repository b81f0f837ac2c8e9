//! The random number generator: multiply-with-carry, 32 bits a step. A seed or a saved state gives
//! the sequence that it gives in Guile.

use crate::gc::Trace;
use crate::types::runtime;
use crate::value::{Integer, Native, native_type};
use std::f64::consts::TAU;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const MULTIPLIER: u64 = 2_131_995_753;
const WORD_RANGE: f64 = u32::MAX as f64;
const NO_SPARE: u64 = u64::MAX;

/// Threads that share a state without a lock may draw the same numbers, but come to no harm.
#[derive(Trace)]
pub struct Generator {
    /// The carry above the last word.
    state: AtomicU64,
    /// The bits of the second normal deviate of a pair.
    spare: AtomicU64,
}

native_type!(Generator, "random-state");
pub type RandomState = Native<Generator>;

impl Generator {
    pub fn new(word: u32, carry: u32) -> RandomState {
        let state = u64::from(carry) << 32 | u64::from(word);
        Native::new(Generator { state: state.into(), spare: NO_SPARE.into() })
    }

    pub fn from_seed(seed: &[u8]) -> RandomState {
        let mut halves = [0u32; 2];
        for (index, &byte) in seed.iter().enumerate() {
            let half = &mut halves[index / 4 % 2];
            *half = half.wrapping_add(u32::from(byte) << (index % 4 * 8));
        }
        let [word, carry] = halves;
        Generator::new(word, carry + u32::from(Generator::is_stuck(word, carry)))
    }

    /// Whether a generator in this state would never leave it.
    pub fn is_stuck(word: u32, carry: u32) -> bool {
        matches!((word, u64::from(carry) + 1), (0, 1) | (u32::MAX, MULTIPLIER))
    }

    pub fn copy(&self) -> RandomState {
        let (state, spare) = (self.state.load(Relaxed), self.spare.load(Relaxed));
        Native::new(Generator { state: state.into(), spare: spare.into() })
    }

    /// The last word and the carry.
    pub fn parts(&self) -> (u32, u32) {
        let state = self.state.load(Relaxed);
        (state as u32, (state >> 32) as u32)
    }

    #[inline]
    pub fn next_word(&self) -> u32 {
        let (word, carry) = self.parts();
        let state = MULTIPLIER * u64::from(word) + u64::from(carry);
        self.state.store(state, Relaxed);
        state as u32
    }

    /// From one to 64 random bits.
    #[inline]
    fn bits(&self, count: u64) -> u64 {
        let high = if count > 32 { self.next_word() } else { 0 };
        (u64::from(high) << 32 | u64::from(self.next_word())) & u64::MAX >> (64 - count)
    }

    /// An integer from zero up to the positive `limit`, exclusive.
    pub fn below(&self, limit: Integer) -> Integer {
        let count = limit.magnitude_bits();
        loop {
            let candidate = match limit.as_fixnum() {
                Some(_) => Integer::new(self.bits(count) as i64),
                None => Integer::build(false, count.div_ceil(64) as usize, |limbs| {
                    for (index, limb) in limbs.iter_mut().enumerate().rev() {
                        runtime::checkpoint_now_and_then(index);
                        *limb = self.bits((count - index as u64 * 64).min(64));
                    }
                }),
            };
            if candidate.compare(limit).is_lt() {
                return candidate;
            }
        }
    }

    /// A real from zero up to one, exclusive.
    pub fn uniform(&self) -> f64 {
        let low = f64::from(self.next_word()) / WORD_RANGE;
        ((low + f64::from(self.next_word())) / WORD_RANGE).min(1.0f64.next_down())
    }

    pub fn exponential(&self) -> f64 {
        -self.uniform().ln()
    }

    /// A standard normal deviate, by the Box-Muller transform.
    pub fn normal(&self) -> f64 {
        let spare = self.spare.swap(NO_SPARE, Relaxed);
        if spare != NO_SPARE {
            return f64::from_bits(spare);
        }
        let (radius, angle) = ((2.0 * self.exponential()).sqrt(), TAU * self.uniform());
        self.spare.store((radius * angle.cos()).to_bits(), Relaxed);
        radius * angle.sin()
    }
}
