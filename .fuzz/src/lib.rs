//! Gives the fuzzer's input to a Scheme procedure. A Scheme error is fine; a panic or a crash is not.

use scheme::capi::enter;
use scheme::types::runtime;
use scheme::value::{Bytevector, Global, Value};
use scheme::vm::{self, dynamic};

/// Call the procedure that `source` evaluates to with `input`, as a bytevector.
pub fn run(source: &str, input: &[u8]) {
    static TARGET: Global<Value> = Global::new();
    enter(|| {
        if TARGET.get().is_none() {
            TARGET.set(vm::call(runtime::core_value("eval-string")?, &[source.into()])?);
        }
        let input = Bytevector::from_bytes(input).into();
        dynamic::catch(Value::TRUE, || vm::call(TARGET.get().into(), &[input])).map(drop)
    });
}
