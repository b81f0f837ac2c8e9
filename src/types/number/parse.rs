//! The syntax of numbers.

use super::steps::Steps;
use super::{Number, Ratio, Real};
use crate::value::{Error, Integer, Result, Value};

/// A larger decimal exponent is taken for a mistake, as programs written for Guile expect.
const MAX_EXPONENT: i64 = 100_000;

/// The number that `text` spells, if any. `radix` applies unless there is a prefix.
pub fn parse(text: &str, radix: u32) -> Option<Value> {
    Parser::new(text, radix).number().map(Value::from)
}

/// Like [`parse`], but an absurd exponent is an error.
pub fn parse_strictly(text: &str, radix: u32) -> Result<Option<Value>> {
    let mut parser = Parser::new(text, radix);
    let number = parser.number();
    match parser.absurd_exponent {
        Some(exponent) => Err(Error::out_of_range(0, exponent)),
        None => Ok(number.map(Value::from)),
    }
}

struct Parser<'a> {
    rest: &'a str,
    radix: u32,
    /// Set by `#e` or `#i`.
    exact: Option<bool>,
    absurd_exponent: Option<i64>,
}

/// Digits, and the number of `#` marks that stand for unknown digits after them.
#[derive(Clone, Copy, Default)]
struct Digits<'a> {
    known: &'a str,
    unknown: usize,
}

fn digit_value(c: u8) -> Option<u32> {
    char::from(c).to_digit(36)
}

fn integer_from(digits: &str, radix: u32) -> Integer {
    let values = || digits.bytes().filter_map(digit_value).map(i64::from);
    let small = values().try_fold(0i64, |n, digit| n.checked_mul(radix.into())?.checked_add(digit));
    small.map_or_else(|| Steps::Current.parse(digits, radix).into(), Integer::new)
}

fn power(radix: u32, exponent: i64) -> Option<Integer> {
    Integer::new(radix.into()).pow(Integer::new(exponent)).ok()
}

impl<'a> Parser<'a> {
    fn new(rest: &'a str, radix: u32) -> Parser<'a> {
        Parser { rest, radix, exact: None, absurd_exponent: None }
    }

    /// Skip `word`, in either case, if it comes next.
    fn eat(&mut self, word: &str) -> bool {
        let split = self.rest.split_at_checked(word.len());
        let found = split.filter(|(head, _)| head.eq_ignore_ascii_case(word));
        found.inspect(|(_, rest)| self.rest = rest).is_some()
    }

    fn take_while(&mut self, accept: impl Fn(u8) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) =
            self.rest.split_at(self.rest.bytes().take_while(|&c| accept(c)).count());
        taken
    }

    fn number(&mut self) -> Option<Number> {
        self.prefixes()?;
        let number = self.complex()?;
        self.rest.is_empty().then_some(number)
    }

    fn prefixes(&mut self) -> Option<()> {
        let mut radix = None;
        while self.eat("#") {
            let is_repeated = match self.rest.bytes().next()?.to_ascii_lowercase() {
                b'b' => radix.replace(2).is_some(),
                b'o' => radix.replace(8).is_some(),
                b'd' => radix.replace(10).is_some(),
                b'x' => radix.replace(16).is_some(),
                letter @ (b'e' | b'i') => self.exact.replace(letter == b'e').is_some(),
                _ => return None,
            };
            self.rest = (!is_repeated).then(|| &self.rest[1..])?;
        }
        self.radix = radix.unwrap_or(self.radix);
        Some(())
    }

    fn complex(&mut self) -> Option<Number> {
        let zero = Real::Exact(Integer::ZERO.into());
        let has_sign = self.rest.starts_with(['+', '-']);
        let Some(first) = self.real_or_backtrack() else {
            return Some(Number::rectangular(zero, self.imaginary()?));
        };
        Some(if self.rest.is_empty() {
            Number::Real(first)
        } else if has_sign && self.eat("i") {
            Number::rectangular(zero, first)
        } else if self.eat("@") {
            Number::polar(first, self.real()?)
        } else {
            Number::rectangular(first, self.imaginary()?)
        })
    }

    /// A signed real, or a sign alone, followed by `i`.
    fn imaginary(&mut self) -> Option<Real> {
        self.rest.starts_with(['+', '-']).then_some(())?;
        let part = self.real_or_backtrack().unwrap_or_else(|| {
            Real::Exact(Integer::new(if self.sign() == Some(true) { -1 } else { 1 }).into())
        });
        self.eat("i").then_some(part)
    }

    fn real_or_backtrack(&mut self) -> Option<Real> {
        let start = self.rest;
        self.real().or_else(|| {
            self.rest = start;
            None
        })
    }

    /// Whether the sign is a minus, if there is a sign.
    fn sign(&mut self) -> Option<bool> {
        if self.eat("-") { Some(true) } else { self.eat("+").then_some(false) }
    }

    fn real(&mut self) -> Option<Real> {
        let sign = self.sign();
        let may_be_special = sign.is_some() && self.exact != Some(true);
        let magnitude = if may_be_special && self.eat("inf.0") {
            Real::Inexact(f64::INFINITY)
        } else if may_be_special && self.eat("nan.0") {
            self.take_while(|c| c == b'0');
            self.take_while(|c| c == b'#');
            return Some(Real::Inexact(f64::NAN));
        } else {
            self.unsigned_real()?
        };
        Some(match magnitude {
            _ if sign != Some(true) => magnitude,
            Real::Exact(ratio) => Real::Exact(-ratio),
            Real::Inexact(x) => Real::Inexact(-x),
        })
    }

    fn digits(&mut self) -> Digits<'a> {
        let radix = self.radix;
        let known = self.take_while(|c| digit_value(c).is_some_and(|digit| digit < radix));
        let unknown = if known.is_empty() { 0 } else { self.take_while(|c| c == b'#').len() };
        Digits { known, unknown }
    }

    fn integer(&self, digits: Digits) -> Option<Integer> {
        let scale = power(self.radix, digits.unknown as i64)?;
        (!digits.known.is_empty()).then(|| integer_from(digits.known, self.radix) * scale)
    }

    fn unsigned_real(&mut self) -> Option<Real> {
        let (start, whole) = (self.rest, self.digits());
        let is_marker = |c: char| ".esfdl".contains(c.to_ascii_lowercase());
        if self.radix == 10 && self.rest.starts_with(is_marker) {
            return self.decimal(start, whole);
        }
        let (mut ratio, mut unknown) = (Ratio::from(self.integer(whole)?), whole.unknown);
        if self.eat("/") {
            let digits = self.digits();
            ratio = Ratio::new(ratio.numerator, self.integer(digits).filter(|n| !n.is_zero())?);
            unknown += digits.unknown;
        }
        let is_exact = self.exact.unwrap_or(unknown == 0);
        Some(if is_exact { Real::Exact(ratio) } else { Real::Inexact(ratio.to_f64()) })
    }

    /// The rest of a number in decimal notation that began at `start` with `whole`.
    fn decimal(&mut self, start: &str, whole: Digits) -> Option<Real> {
        let mut fraction = "";
        if self.eat(".") {
            if whole.unknown == 0 {
                fraction = self.take_while(|c| c.is_ascii_digit());
            }
            self.take_while(|c| c == b'#');
        }
        if whole.known.is_empty() && fraction.is_empty() {
            return None;
        }
        let exponent = self.exponent()?;
        let is_exact = self.exact == Some(true);
        if !is_exact && let Ok(x) = start[..start.len() - self.rest.len()].parse() {
            return Some(Real::Inexact(x));
        }
        let digits = [whole.known, fraction].concat();
        let exponent = exponent.saturating_add(whole.unknown as i64 - fraction.len() as i64);
        if !is_exact {
            return format!("{digits}e{exponent}").parse().ok().map(Real::Inexact);
        }
        self.absurd_exponent.is_none().then_some(())?;
        let (digits, scale) = (integer_from(&digits, 10), power(10, exponent)?);
        Some(Real::Exact(if exponent < 0 {
            Ratio::new(digits, scale)
        } else {
            (digits * scale).into()
        }))
    }

    /// The exponent, which is zero if there is no marker for one.
    fn exponent(&mut self) -> Option<i64> {
        if !["e", "s", "f", "d", "l"].iter().any(|marker| self.eat(marker)) {
            return Some(0);
        }
        let sign = if self.sign() == Some(true) { -1 } else { 1 };
        let digits = Some(self.take_while(|c| c.is_ascii_digit())).filter(|it| !it.is_empty())?;
        let exponent = sign * digits.parse().unwrap_or(i64::MAX);
        if exponent.abs() > MAX_EXPONENT {
            self.absurd_exponent = Some(exponent);
        }
        Some(exponent)
    }
}
