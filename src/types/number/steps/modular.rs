//! Powers modulo a number.

use super::{Steps, UBig, limb_count};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::monty::MontgomeryRepr;
use dashu_int::ops::BitTest;

/// The exponent is taken in runs of up to this many bits.
const WINDOW: usize = 5;
/// With fewer bits in the exponent, converting to Montgomery's form costs more than it saves.
const MONTGOMERY_BITS: usize = 32;

/// `base` to the power `exponent`, which is not zero, by sliding windows.
fn by_windows<T: Clone>(base: T, exponent: &UBig, multiply: impl Fn(&T, &T) -> T) -> T {
    let window = WINDOW.min(exponent.bit_len().ilog2() as usize / 2 + 1);
    let square = multiply(&base, &base);
    let mut odd_powers = vec![base];
    for at in 1..1 << (window - 1) {
        odd_powers.push(multiply(&odd_powers[at - 1], &square));
    }
    let run_below = |end: usize| {
        let start = (end.saturating_sub(window)..end).find(|&at| exponent.bit(at)).unwrap_or(0);
        let bits = (start..end).rev().fold(0, |bits, at| 2 * bits + usize::from(exponent.bit(at)));
        (start, &odd_powers[bits / 2])
    };
    let (mut end, first) = run_below(exponent.bit_len());
    let mut power = first.clone();
    while end > 0 {
        let run = exponent.bit(end - 1).then(|| run_below(end));
        let start = run.map_or(end - 1, |(start, _)| start);
        for _ in start..end {
            power = multiply(&power, &power);
        }
        if let Some((_, factor)) = run {
            power = multiply(&power, factor);
        }
        end = start;
    }
    power
}

impl Steps {
    /// `base` to the power `exponent`, modulo `modulus`, which is larger than both one and `base`.
    pub fn power_modulo(self, base: UBig, exponent: &UBig, modulus: &UBig) -> UBig {
        if exponent.is_zero() {
            return UBig::ONE;
        }
        let size = limb_count(modulus);
        let work = (size + 2).saturating_pow(2).saturating_mul(limb_count(exponent));
        let is_one_step = self.begin(work, |it| it.modular_work);
        if !self.begin(2 * size, |it| it.dividend) {
            let multiply = |a: &_, b: &_| self.remainder(&self.multiply(a, b), modulus);
            return by_windows(base, exponent, multiply);
        }
        // The library's two kinds of ring have the same methods, but no trait for them.
        macro_rules! power_in {
            ($ring:expr) => {{
                let ring = $ring;
                let base = ring.reduce(base);
                if is_one_step {
                    return base.pow(exponent).residue();
                }
                let power = by_windows(base, exponent, |a, b| {
                    self.checkpoint();
                    if std::ptr::eq(a, b) { a.sqr() } else { a * b }
                });
                power.residue()
            }};
        }
        if modulus.bit(0) && size > 2 && exponent.bit_len() >= MONTGOMERY_BITS {
            power_in!(MontgomeryRepr::new(modulus.clone()))
        } else {
            power_in!(ConstDivisor::new(modulus.clone()))
        }
    }
}
