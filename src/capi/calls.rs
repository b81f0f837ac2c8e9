//! Calling procedures, evaluating and loading.

use super::SCM;
use super::arguments::{TERMINATED, argument, bytes, elements, index_below};
use super::entry::{builtin, enter};
use super::text::locale_string;
use crate::reader;
use crate::types::module::Module;
use crate::types::port::{Encoding, Port};
use crate::value::{Bytevector, Result, Value, list_with_tail, values};
use crate::vm::{self, dynamic};
use std::ffi::c_char;

/// Call PROC with the NARGS values in ARGV.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_call_n(proc: SCM, argv: *mut SCM, nargs: usize) -> SCM {
    enter(|| vm::call(proc, elements(argv, nargs)?))
}

/// Call PROC with ARG1 and the elements of the list ARGS, where the very last of those is a list
/// of further arguments.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_apply(proc: SCM, arg1: SCM, args: SCM) -> SCM {
    enter(|| {
        let mut leading = vm::spread(list_with_tail(&[arg1], args))?.to_vec();
        let rest = leading.pop().unwrap_or(Value::NULL);
        vm::apply(proc, &leading, rest)
    })
}

/// Return the N values at BASE as the one object that a C procedure returns for them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_values(base: *mut SCM, n: usize) -> SCM {
    enter(|| Ok(values(elements(base, n)?)))
}

/// Return A and B as multiple values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_values_2(a: SCM, b: SCM) -> SCM {
    enter(|| Ok(values(&[a, b])))
}

/// Return A, B and C as multiple values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_values_3(a: SCM, b: SCM, c: SCM) -> SCM {
    enter(|| Ok(values(&[a, b, c])))
}

/// Return how many values OBJ, the result of a call, stands for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_nvalues(obj: SCM) -> usize {
    obj.unpack().len()
}

/// Return the value at index IDX among those that OBJ, the result of a call, stands for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_value_ref(obj: SCM, idx: usize) -> SCM {
    enter(|| Ok(obj.unpack()[index_below(idx, obj.unpack().len())?]))
}

unsafe fn source_port(text: *const c_char) -> Result<Port> {
    let source = bytes(text, TERMINATED)?;
    if source.is_ascii() {
        return Ok(Port::from_bytevector(Bytevector::from_bytes(source), Encoding::Utf8));
    }
    locale_string(text, source.len()).map(Port::from_string)
}

pub(super) fn evaluate_in(module: Module, port: Port) -> Result<Value> {
    dynamic::with_fluid(Module::current_fluid(), module, || builtin!("evaluate-all", port))
}

/// Evaluate the forms in the text EXPR in the current module, and return the result of the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_eval_string(expr: *const c_char) -> SCM {
    enter(|| evaluate_in(Module::current(), source_port(expr)?))
}

/// Evaluate the forms in the text EXPR in MODULE, and return the result of the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_eval_string_in_module(expr: *const c_char, module: SCM) -> SCM {
    enter(|| {
        let module = module.if_defined().map_or(Ok(Module::current()), |it| argument(it, 2))?;
        evaluate_in(module, source_port(expr)?)
    })
}

/// Evaluate the forms in STRING in the current module, and return the result of the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_eval_string(string: SCM) -> SCM {
    enter(|| evaluate_in(Module::current(), Port::from_string(argument(string, 1)?)))
}

/// Return the first datum in the text EXPR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_read_string(expr: *const c_char) -> SCM {
    enter(|| reader::read(source_port(expr)?))
}

/// Evaluate the forms in the file FILENAME, and return the result of the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_primitive_load(filename: *const c_char) -> SCM {
    enter(|| builtin!("primitive-load", locale_string(filename, TERMINATED)?))
}

/// Load the file that FILENAME names in the folders of `%load-path`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_primitive_load_path(filename: *const c_char) -> SCM {
    enter(|| builtin!("primitive-load-path", locale_string(filename, TERMINATED)?))
}

/// Load a file from the folders of `%load-path`. ARGS is its name, or a list of the arguments of
/// `primitive-load-path`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_primitive_load_path(args: SCM) -> SCM {
    enter(|| {
        let (name, more) = args.uncons().unwrap_or((args, Value::NULL));
        builtin!("primitive-load-path", name, more.items().next().unwrap_or(Value::TRUE))
    })
}
