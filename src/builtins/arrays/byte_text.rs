//! Strings as UTF-8, UTF-16 and UTF-32. These procedures are exported by `(rnrs bytevectors)`.

use crate::types::array::{ByteOrder, Element};
use crate::types::runtime::checkpoint_now_and_then;
use crate::value::{Bytevector, ElementType, Error, Result, Str, Value, list, sym};
use libscheme_macros::primitive;

/// What stands for a malformed sequence of UTF-16 or UTF-32.
const SUBSTITUTE: char = '?';

fn encode<E: Element>(
    units: impl Iterator<Item = E> + Clone,
    order: Option<ByteOrder>,
) -> Bytevector {
    let bv = Bytevector::new(ElementType::Vu8, units.clone().count() * E::SIZE);
    for (index, unit) in units.enumerate() {
        checkpoint_now_and_then(index);
        unit.store(bv, index * E::SIZE, order.unwrap_or(ByteOrder::Big));
    }
    bv
}

fn units<E: Element>(bv: Bytevector, order: Option<ByteOrder>) -> impl Iterator<Item = E> {
    let order = order.unwrap_or(ByteOrder::Big);
    (0..bv.len() / E::SIZE)
        .inspect(|&index| checkpoint_now_and_then(index))
        .map(move |index| E::load(bv, index * E::SIZE, order))
}

/// Return a new bytevector of STRING in UTF-8.
#[primitive("string->utf8", c = "scm_string_to_utf8", internal)]
fn string_to_utf8(string: Str) -> Bytevector {
    Bytevector::from_string(string)
}

/// Return a new bytevector of STRING in UTF-16, big-endian unless ENDIANNESS says otherwise.
#[primitive("string->utf16", c = "scm_string_to_utf16", internal)]
fn string_to_utf16(string: Str, endianness: Option<ByteOrder>) -> Bytevector {
    encode(string.to_string().encode_utf16(), endianness)
}

/// Return a new bytevector of STRING in UTF-32, big-endian unless ENDIANNESS says otherwise.
#[primitive("string->utf32", c = "scm_string_to_utf32", internal)]
fn string_to_utf32(string: Str, endianness: Option<ByteOrder>) -> Bytevector {
    encode(string.text().chars().map(u32::from), endianness)
}

/// Return the string whose UTF-8 is BV.
#[primitive("utf8->string", c = "scm_utf8_to_string", internal)]
fn utf8_to_string(bv: Bytevector) -> Result<Str> {
    str::from_utf8(bv.bytes()).map(Str::new).map_err(|_| {
        let message: Value = "input locale conversion error".into();
        let arguments = ["utf8->string".into(), message, libc::EILSEQ.into(), bv.into()];
        Error::throw(sym!("decoding-error"), list(&arguments))
    })
}

/// Return the string whose UTF-16 is BV, big-endian unless ENDIANNESS says otherwise.
#[primitive("utf16->string", c = "scm_utf16_to_string", internal)]
fn utf16_to_string(bv: Bytevector, endianness: Option<ByteOrder>) -> Str {
    char::decode_utf16(units(bv, endianness)).map(|c| c.unwrap_or(SUBSTITUTE)).collect()
}

/// Return the string whose UTF-32 is BV, big-endian unless ENDIANNESS says otherwise.
#[primitive("utf32->string", c = "scm_utf32_to_string", internal)]
fn utf32_to_string(bv: Bytevector, endianness: Option<ByteOrder>) -> Str {
    units(bv, endianness).map(|unit| char::from_u32(unit).unwrap_or(SUBSTITUTE)).collect()
}
