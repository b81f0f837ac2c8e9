//! Opening files as ports.

use crate::types::fluid::Fluid;
use crate::types::port::{Encoding, FileMode, InputPort, Port, from_c_bytes, to_c_string};
use crate::types::runtime;
use crate::value::{Error, Global, Keyword, List, Result, Str, Value, sym};
use libscheme_macros::primitive;
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

/// Return the fluid that says how a file's name becomes its port's: #f, `absolute' or `relative'.
#[primitive("%canonicalization-fluid", internal)]
fn canonicalization() -> Fluid {
    static FLUID: Global<Fluid> = Global::new();
    FLUID.get_or_init(|| Fluid::new(Value::FALSE))
}

fn real_path(name: Str) -> Option<PathBuf> {
    std::fs::canonicalize(OsStr::from_bytes(to_c_string(name).ok()?.as_bytes())).ok()
}

/// The name that the port of the file `name` is to have.
fn port_name(name: Str) -> Result<Str> {
    let style = canonicalization().get();
    let Some(path) = style.if_true().and_then(|_| real_path(name)) else { return Ok(name) };
    let mut shown = (style == sym!("absolute").into()).then_some(path.as_path());
    if style == sym!("relative").into() {
        let roots = runtime::core_value("%load-path")?.to::<List>()?;
        let mut roots = roots.iter().filter_map(|root| real_path(root.cast()?));
        shown = roots.find_map(|root| path.strip_prefix(root).ok());
    }
    Ok(shown.map_or(name, |shown| from_c_bytes(shown.as_os_str().as_bytes())))
}

/// The values of the keyword arguments called `names`; false for those not given.
fn keyword_values<const N: usize>(arguments: &[Value], names: [&str; N]) -> Result<[Value; N]> {
    let mut found = [Value::FALSE; N];
    for pair in arguments.chunks(2) {
        let refusal = |message| Error::keyword_argument(message, pair[0]);
        let name = pair[0].cast::<Keyword>().ok_or_else(|| refusal("Invalid keyword"))?.symbol();
        let index = names.iter().position(|&it| name.name().text().as_ascii() == Some(it));
        found[index.ok_or_else(|| refusal("Unrecognized keyword"))?] =
            *pair.get(1).ok_or_else(|| refusal("Keyword argument has no value"))?;
    }
    Ok(found)
}

/// Open the file FILENAME with the mode string MODE. If GUESS-ENCODING is true, a `coding:' comment
/// gives its encoding; otherwise ENCODING does, unless that is #f.
#[primitive("%open-file-with-encoding", c = "scm_open_file_with_encoding", internal)]
fn open_with_encoding(
    filename: Str,
    mode: String,
    guess_encoding: bool,
    encoding: Value,
) -> Result<Port> {
    let mode = FileMode::parse(&mode)?;
    if mode.is_binary && encoding.is_true() {
        return Err(Error::misc("Encoding specified on a binary port", &[encoding]));
    } else if mode.is_binary && guess_encoding {
        return Err(Error::misc("Request to guess encoding on a binary port", &[]));
    } else if !mode.mode.reads && guess_encoding {
        return Err(Error::misc("Request to guess encoding on an output-only port", &[]));
    }
    let mut encoding = encoding.if_true().map(Encoding::from_value).transpose()?;
    let port = Port::open_file(filename, mode)?;
    port.set_file_name(port_name(filename)?);
    if guess_encoding && let Some(declared) = port.scan_for_encoding()? {
        encoding = Some(Encoding::named(&declared)?);
    }
    encoding.inspect(|&encoding| port.set_encoding(encoding));
    Ok(port)
}

/// Open the file FILENAME with the mode string MODE.
#[primitive("%open-file", c = "scm_open_file", internal)]
fn open_plainly(filename: Str, mode: String) -> Result<Port> {
    open_file(filename, mode, &[])
}

/// Open the file FILENAME. MODE starts with "r" to read, "w" to write or "a" to append, and may go
/// on with "+" for both directions, "b" for binary, "0" or "l" for no or line buffering, and "e" to
/// close on exec. The options are #:encoding and #:guess-encoding.
#[primitive("open-file")]
fn open_file(filename: Str, mode: String, options: &[Value]) -> Result<Port> {
    let [encoding, guess] = keyword_values(options, ["encoding", "guess-encoding"])?;
    open_with_encoding(filename, mode, guess.is_true(), encoding)
}

fn open_for(filename: Str, mode: &str, options: &[Value]) -> Result<Port> {
    let [binary, encoding, guess] =
        keyword_values(options, ["binary", "encoding", "guess-encoding"])?;
    let mode = mode.to_owned() + if binary.is_true() { "b" } else { "" };
    open_with_encoding(filename, mode, guess.is_true(), encoding)
        .map_err(|it| it.in_procedure("open-file"))
}

/// Open the file FILENAME for reading. The options are #:binary, #:encoding and #:guess-encoding.
#[primitive("open-input-file")]
fn open_input_file(filename: Str, options: &[Value]) -> Result<Port> {
    open_for(filename, "r", options)
}

/// Create or empty the file FILENAME, and open it for writing. The options are #:binary and
/// #:encoding.
#[primitive("open-output-file")]
fn open_output_file(filename: Str, options: &[Value]) -> Result<Port> {
    open_for(filename, "w", options)
}

/// Open the existing file FILENAME for reading and writing, with options as for `open-input-file'.
#[primitive("open-io-file")]
fn open_io_file(filename: Str, options: &[Value]) -> Result<Port> {
    open_for(filename, "r+", options)
}

/// Return #t if OBJ is a port on a file descriptor.
#[primitive("file-port?", c = "scm_file_port_p")]
fn is_file_port(obj: Value) -> bool {
    obj.cast().and_then(Port::descriptor).is_some()
}

/// Return the encoding that a `coding:' comment near the start of PORT names, or #f.
#[primitive("file-encoding", c = "scm_file_encoding")]
fn file_encoding(port: InputPort) -> Result<Option<String>> {
    port.scan_for_encoding()
}
