//! Running a command line, for `lscheme`, the drop-in `guile` and `scm_shell`.
//!
//! The common cases run no Scheme code beyond the user's own and the loop that evaluates it.

mod meta_switch;
mod options;

use crate::builtins::command_line::set_program_arguments;
use crate::bytecode::Program;
use crate::sys::{self, signal};
use crate::types::module::Module;
use crate::types::port::{self, Port};
use crate::types::runtime;
use crate::value::{Arity, Error, Result, Symbol, Value, list, sym};
use crate::vm::dynamic::{self, Extent};
use crate::vm::{self, Thread};
use crate::{gc, modules};
use options::{Command, Request, Step};

/// Be the whole program: start the runtime, act on the arguments, and exit.
pub fn program(arguments: impl Iterator<Item = String>) -> ! {
    // Rust's start-up code ignores this signal, which a filter in a pipeline should die of.
    _ = signal::exchange_action(libc::SIGPIPE, Some(&signal::Action::default_or_ignore(false, 0)));
    if std::env::var_os("GUILE_INSTALL_LOCALE").is_none_or(|it| it != "0") {
        sys::locale::set(libc::LC_ALL, Some(c""));
    }
    main(arguments)
}

/// Act on the arguments, of which the first is the program's name, and exit.
pub fn main(arguments: impl Iterator<Item = String>) -> ! {
    let thread = Thread::try_current().unwrap_or_else(modules::attach);
    gc::resume_as(&thread.mutator, gc::State::Running);
    let arguments: Vec<String> = arguments.collect();
    let name =
        arguments.first().and_then(|it| it.rsplit('/').next()).unwrap_or("lscheme").to_owned();
    let status = match meta_switch::expand(arguments).and_then(options::parse) {
        Ok(request) => reporting_errors(|| answer(&name, request)),
        Err(problem) => {
            eprintln!("{name}: {problem}\nTry `{name} --help' for the options.");
            1
        }
    };
    port::flush_all();
    std::process::exit(status)
}

fn answer(name: &str, request: Request) -> Result<()> {
    let text = match request {
        Request::Run(command) => return run(&command),
        Request::Help => {
            format!("Usage: {name} [OPTION]... [FILE [ARGUMENT]...]\n{}", options::HELP)
        }
        // Build scripts take the last word of the first line for Guile's version.
        Request::Version => {
            let (own, guile) = (env!("CARGO_PKG_VERSION"), call("version", &[])?.to::<String>()?);
            format!("{name} (libscheme {own}), compatible with GNU Guile {guile}\n")
        }
    };
    port::current_output().write_str(&text)
}

fn call(builtin: &str, arguments: &[Value]) -> Result<Value> {
    vm::call(runtime::core_value(builtin)?, arguments)
}

fn strings(strings: &[String]) -> Value {
    strings.iter().map(String::as_str).collect()
}

fn prepend(variable: &str, first: &[String]) -> Result<()> {
    if !first.is_empty() {
        let all = call("append", &[strings(first), runtime::core_value(variable)?])?;
        set(variable, all)?;
    }
    Ok(())
}

fn set(variable: &str, value: Value) -> Result<()> {
    Module::core().variable(Symbol::new(variable))?.inspect(|variable| variable.set(value));
    Ok(())
}

fn run(command: &Command) -> Result<()> {
    set_program_arguments(strings(&command.arguments));
    prepend("%load-path", &command.load_path)?;
    prepend("%load-extensions", &command.extensions)?;
    if let Some(is_on) = command.auto_compiles {
        set("%load-should-auto-compile", is_on.into())?;
        set("%fresh-auto-compile", command.refreshes_cache.into())?;
    }
    if command.is_interactive && command.loads_init_file {
        call("load-user-init", &[])?;
    }
    for step in &command.steps {
        match step {
            Step::Load(file) => call("primitive-load", &[file.as_str().into()]),
            Step::Evaluate(text) => {
                call("evaluate-all", &[Port::from_source(text, Value::FALSE, 0).into()])
            }
            Step::UseSrfis(numbers) => call("use-srfis", &[numbers.iter().copied().collect()]),
            Step::Compile { file, output } => {
                call("compile-from-command-line", &[file.as_str().into(), output.as_deref().into()])
            }
            Step::Call(builtin) => call(builtin, &[]),
        }?;
    }
    if let Some(entry_point) = &command.entry_point {
        call("call-entry-point", &[entry_point.as_str().into()])?;
    }
    if command.is_interactive {
        call("run-interactively", &[])?;
    }
    Ok(())
}

/// Run `body`, and return the exit status. An error is reported before the stack is unwound.
fn reporting_errors(body: impl FnOnce() -> Result<()>) -> i32 {
    let outermost = Thread::current().dynamic_height();
    let report = |handler: Program, exception: &[Value]| {
        call("report-exception", exception)?;
        let outermost = handler.free()[0].get().to()?;
        Err(dynamic::escape_to(outermost, list(&[Value::FALSE, Value::NULL])))
    };
    let arity = Arity::exactly(1);
    let handler = Program::builtin(Value::FALSE, arity, report, &[outermost.into()]);
    // With `quit` caught innermost, leaving the program needs no exception object.
    let outcome = dynamic::catch(Value::TRUE, || {
        dynamic::within(Extent::Handler(handler.into()), || {
            dynamic::catch(sym!("quit").into(), body)
        })
    });
    match outcome {
        Ok(Ok(Ok(()))) => 0,
        Ok(Ok(Err(quit))) => exit_status(quit.arguments),
        // Running out of stack or memory passes over the handler.
        Ok(Err(caught)) if caught.key.is_true() => {
            let arguments = [Value::FALSE, caught.key, caught.arguments];
            _ = dynamic::catch(Value::TRUE, || call("report-error", &arguments));
            1
        }
        Err(error) if vm::is_last_resort(error) => {
            eprintln!("Out of memory");
            1
        }
        Ok(Err(_)) | Err::<_, Error>(_) => 1,
    }
}

fn exit_status(arguments: Value) -> i32 {
    let status = arguments.items().next().unwrap_or(Value::TRUE);
    status.cast::<i64>().map_or(status.is_false().into(), |status| status as i32)
}
