//! Ports on strings and bytevectors, and conversion between the two.

use crate::types::port::{Encoding, Port, Strategy};
use crate::value::{Bytevector, Error, Result, Str, Value};
use libscheme_macros::primitive;

/// Return a port that reads the characters of STRING.
#[primitive("open-input-string", c = "scm_open_input_string")]
fn open_input_string(string: Str) -> Port {
    Port::from_string(string)
}

/// Return a port that gathers what is written to it, for `get-output-string'.
#[primitive("open-output-string", c = "scm_open_output_string")]
fn open_output_string() -> Port {
    Port::to_string()
}

/// Return the text that has been written to PORT, which `open-output-string' made.
#[primitive("get-output-string", c = "scm_get_output_string", c = "scm_strport_to_string")]
fn get_output_string(port: Value) -> Result<Str> {
    let checked =
        port.cast::<Port>().filter(|port| port.is_open() && port.output_bytes().is_some());
    checked.ok_or_else(|| Error::wrong_type(1, "open output string port", port))?.output_string()
}

/// Return a binary port that reads BYTES, which are not copied.
#[primitive("%open-bytevector-input-port", internal)]
fn open_bytevector_input(bytes: Bytevector) -> Port {
    Port::from_bytevector(bytes, Encoding::Latin1).strict()
}

/// Return a binary port that gathers what is written to it, for `%take-output-bytes'.
#[primitive("%open-bytevector-output-port", internal)]
fn open_bytevector_output() -> Port {
    Port::to_bytevector()
}

/// Remove and return the bytes that have been written to PORT, a string or bytevector port.
#[primitive("%take-output-bytes", internal)]
fn take_output_bytes(port: Port) -> Result<Bytevector> {
    port.take_output().ok_or_else(|| Error::wrong_type(1, "bytevector output port", port))
}

/// Return the bytes of STRING in the encoding named ENCODING. STRATEGY, by default `error', says
/// what to do with a character that it lacks.
#[primitive("string->bytevector", internal)]
fn string_to_bytevector(
    string: Str,
    encoding: String,
    strategy: Option<Strategy>,
) -> Result<Bytevector> {
    let (port, encoding) = (Port::to_bytevector(), Encoding::named(&encoding)?);
    port.set_encoding(encoding);
    port.set_strategy(strategy.unwrap_or(Strategy::Error));
    port.write_text(string.text())?;
    port.close()?;
    take_output_bytes(port)
}

/// Return the text that BYTES hold in the encoding named ENCODING. STRATEGY, by default `error',
/// says what to do with bytes that it does not allow.
#[primitive("bytevector->string", internal)]
fn bytevector_to_string(
    bytes: Bytevector,
    encoding: String,
    strategy: Option<Strategy>,
) -> Result<Str> {
    Encoding::named(&encoding)?.decode_all(bytes.bytes(), strategy.unwrap_or(Strategy::Error))
}
