//! Pairs.

use crate::value::{self, Error, Pair, Result, Value};
use libscheme_macros::primitive;

/// Return a new pair of X and Y.
#[primitive("cons")]
fn cons(x: Value, y: Value) -> Value {
    value::cons(x, y)
}

/// Return a new pair of W and a new pair of X and Y.
#[primitive("%cons2", c = "scm_cons2", internal)]
fn cons2(w: Value, x: Value, y: Value) -> Value {
    value::cons(w, value::cons(x, y))
}

/// Return #t if OBJ is a pair.
#[primitive("pair?", c = "scm_pair_p")]
fn is_pair(obj: Value) -> bool {
    obj.is_pair()
}

fn mutable_pair(pair: Value) -> Result<Pair> {
    pair.cast().ok_or_else(|| Error::wrong_type(1, "mutable pair", pair))
}

/// Store VALUE in the car of PAIR.
#[primitive("set-car!", c = "scm_set_car_x")]
fn set_car(pair: Value, value: Value) -> Result<()> {
    mutable_pair(pair).map(|pair| pair.set_car(value))
}

/// Store VALUE in the cdr of PAIR.
#[primitive("set-cdr!", c = "scm_set_cdr_x")]
fn set_cdr(pair: Value, value: Value) -> Result<()> {
    mutable_pair(pair).map(|pair| pair.set_cdr(value))
}

// Below its leading one, `PATH` spells the name: zero for `a` and one for `d`.
/// Return the part of PAIR that the name spells from right to left: a for car, and d for cdr.
#[primitive("car", c = "scm_car", with = "0b10")]
#[primitive("cdr", c = "scm_cdr", with = "0b11")]
#[primitive("caar", c = "scm_caar", with = "0b100")]
#[primitive("cadr", c = "scm_cadr", with = "0b101")]
#[primitive("cdar", c = "scm_cdar", with = "0b110")]
#[primitive("cddr", c = "scm_cddr", with = "0b111")]
#[primitive("caaar", c = "scm_caaar", with = "0b1000")]
#[primitive("caadr", c = "scm_caadr", with = "0b1001")]
#[primitive("cadar", c = "scm_cadar", with = "0b1010")]
#[primitive("caddr", c = "scm_caddr", with = "0b1011")]
#[primitive("cdaar", c = "scm_cdaar", with = "0b1100")]
#[primitive("cdadr", c = "scm_cdadr", with = "0b1101")]
#[primitive("cddar", c = "scm_cddar", with = "0b1110")]
#[primitive("cdddr", c = "scm_cdddr", with = "0b1111")]
#[primitive("caaaar", c = "scm_caaaar", with = "0b10000")]
#[primitive("caaadr", c = "scm_caaadr", with = "0b10001")]
#[primitive("caadar", c = "scm_caadar", with = "0b10010")]
#[primitive("caaddr", c = "scm_caaddr", with = "0b10011")]
#[primitive("cadaar", c = "scm_cadaar", with = "0b10100")]
#[primitive("cadadr", c = "scm_cadadr", with = "0b10101")]
#[primitive("caddar", c = "scm_caddar", with = "0b10110")]
#[primitive("cadddr", c = "scm_cadddr", with = "0b10111")]
#[primitive("cdaaar", c = "scm_cdaaar", with = "0b11000")]
#[primitive("cdaadr", c = "scm_cdaadr", with = "0b11001")]
#[primitive("cdadar", c = "scm_cdadar", with = "0b11010")]
#[primitive("cdaddr", c = "scm_cdaddr", with = "0b11011")]
#[primitive("cddaar", c = "scm_cddaar", with = "0b11100")]
#[primitive("cddadr", c = "scm_cddadr", with = "0b11101")]
#[primitive("cdddar", c = "scm_cdddar", with = "0b11110")]
#[primitive("cddddr", c = "scm_cddddr", with = "0b11111")]
fn follow<const PATH: u8>(pair: Value) -> Result<Value> {
    (0..PATH.ilog2()).try_fold(pair, |part, step| {
        let pair: Pair = part.to()?;
        Ok(if PATH >> step & 1 == 0 { pair.car() } else { pair.cdr() })
    })
}
