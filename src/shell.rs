//! Running a command line, as `lscheme` does.

use crate::types::{port, runtime};
use crate::value::Value;
use crate::{modules, vm};

/// Start the runtime, act on the arguments, of which the first is the program's name, and exit.
pub fn main(arguments: impl Iterator<Item = String>) -> ! {
    modules::attach();
    let result = vm::guard(|| {
        vm::call(runtime::core_value("run-command-line")?, &[arguments.collect::<Value>()])
    });
    let status = result.map_err(vm::dispatch).map_or(1, |status| status.cast().unwrap_or(0));
    port::flush_all();
    std::process::exit(status)
}
