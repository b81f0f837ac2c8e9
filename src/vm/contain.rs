//! Running code whose exceptions have nobody to go to.

use super::call;
use super::dynamic::{Extent, catch, within};
use crate::bytecode::Program;
use crate::types::{port, runtime};
use crate::value::{Arity, Error, Global, Reason, Result, Value, sym};

/// Describe a throw on the error port; or, for `quit`, end the process.
pub fn report(key: Value, arguments: Value) -> Result<()> {
    if key == sym!("quit").into() {
        let status = call(runtime::core_value("exit-status")?, &[arguments])?;
        call(runtime::core_value("primitive-exit")?, &[status])?;
    }
    let print = || {
        let arguments = [port::current_error().into(), Value::FALSE, key, arguments];
        call(runtime::core_value("print-exception")?, &arguments)
    };
    // If the error port fails too, there is nowhere left to say so.
    catch(Value::TRUE, print).map(drop)
}

/// Report an exception while there is still a stack to show, and leave with no key.
fn report_with_backtrace(_: Program, exception: &[Value]) -> Result<Value> {
    if call(runtime::core_value("exception-kind")?, exception)? == sym!("quit").into() {
        return Err(Reason::Raise(exception[0]).into());
    }
    call(runtime::core_value("report-exception")?, exception)?;
    Err(Error::throw(false, Value::NULL))
}

/// Run `body` behind a continuation barrier. An exception is reported, and gives `None`.
pub fn contain<T>(body: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    static HANDLER: Global<Program> = Global::new();
    let arity = Arity::exactly(1);
    let handler =
        HANDLER.get_or_init(|| Program::builtin(Value::FALSE, arity, report_with_backtrace, &[]));
    let reporting = || within(Extent::Handler(handler.into()), body);
    within(Extent::Barrier, || match catch(Value::TRUE, reporting)? {
        Ok(result) => Ok(Some(result)),
        Err(caught) if caught.key.is_false() => Ok(None),
        Err(caught) => report(caught.key, caught.arguments).map(|()| None),
    })
}

/// [`contain`], for code that runs on nobody's behalf, and so may not even abort to a prompt.
pub fn contain_finalizer<T>(body: impl FnOnce() -> Result<T>) {
    _ = super::limits::suspended(|| contain(body));
}
