//! Throwing. Exception objects and their handlers are in `exceptions.scm`.

use crate::value::{Error, Reason, Result, Symbol, Value, cons, list, sym};
use libscheme_macros::primitive;

/// Raise an exception of kind KEY with ARGS.
#[primitive("throw", c = "scm_throw")]
fn throw(key: Symbol, args: &[Value]) -> Result<()> {
    Err(Reason::Throw { key: key.into(), arguments: list(args) }.into())
}

/// Throw KEY on behalf of the procedure SUBR, with a MESSAGE that formats ARGS, and further DATA.
#[primitive("scm-error", c = "scm_error_scm")]
fn scm_error(key: Symbol, subr: Value, message: Value, args: Value, data: Value) -> Result<()> {
    Err(Error::throw(key, list(&[subr, message, args, data])))
}

/// Throw `misc-error`, to display MESSAGE and write each of ARGS after it.
#[primitive("error")]
fn error(message: Option<Value>, args: &[Value]) -> Result<()> {
    let (template, irritants) = match message {
        Some(message) => (format!("~A{}", " ~S".repeat(args.len())), cons(message, list(args))),
        None => ("?".to_owned(), Value::FALSE),
    };
    Err(Error::throw(
        sym!("misc-error"),
        list(&[Value::FALSE, template.into(), irritants, Value::FALSE]),
    ))
}
