//! The way into the library from C.

use crate::gc::{GcVec, State};
use crate::modules;
use crate::types::module::Module;
use crate::types::runtime;
use crate::value::{Error, Global, List, Primitive, Reason, Result, Symbol, Value, Variable, list};
use crate::vm::{self, Thread, foreign};
use std::convert::Infallible;

#[allow(clippy::upper_case_acronyms, reason = "this is its name in C")]
pub type SCM = Value;

/// Run the body of an exported function, starting the runtime if need be. See [`foreign::enter`].
#[inline(always)]
pub fn enter<T>(body: impl FnOnce() -> Result<T>) -> T {
    foreign::enter(attach, body)
}

fn attach() -> &'static Thread {
    let thread = modules::attach();
    super::variables::initialise();
    thread
}

/// [`enter`], blaming the procedure `name` for errors that name none.
#[inline(always)]
pub(super) fn enter_as<T>(name: &str, body: impl FnOnce() -> Result<T>) -> T {
    enter(|| body().map_err(|error| error.in_procedure(name)))
}

/// Jump out of the calling C code with the error that `make` returns, or else fails with.
pub(super) fn fail(make: impl FnOnce() -> Result<Error>) -> ! {
    match enter(|| Err::<Infallible, _>(make()?)) {}
}

/// Put the calling thread in Guile mode, and return the state that it was in.
pub(super) fn enter_guile_mode() -> (&'static Thread, State) {
    let (thread, outside) = arrive();
    thread.mutator.set_state(State::Foreign);
    (thread, outside)
}

/// Admit a thread that may not be in Guile mode, and return the state to leave it in.
pub(super) fn arrive() -> (&'static Thread, State) {
    foreign::arrive(attach)
}

/// Call `body` with the arguments of a C call, the last of which is a list of further ones.
fn spread(arguments: &[Value], body: impl FnOnce(&[Value]) -> Result<Value>) -> Result<Value> {
    let Some((&rest, leading)) = arguments.split_last() else { return body(arguments) };
    if rest.is_null() || rest.is_undefined() {
        return body(leading);
    }
    let rest =
        rest.cast::<List>().ok_or_else(|| Error::wrong_type(arguments.len(), "list", rest))?;
    let (count, mut few) = (leading.len() + rest.len(), [Value::FALSE; 8]);
    let all = leading.iter().copied().chain(rest.iter());
    if count > few.len() {
        return body(&all.collect::<GcVec<_>>());
    }
    few.iter_mut().zip(all).for_each(|(place, argument)| *place = argument);
    body(&few[..count])
}

#[cold]
fn after_failure(primitive: &Primitive, error: Error) -> Result<Value> {
    match error.reason() {
        Reason::TailCall { procedure, arguments } => vm::apply(procedure, &[], arguments),
        _ => Err(error.in_procedure(primitive.name)),
    }
}

#[inline(never)]
pub(super) fn call_primitive(primitive: &Primitive, arguments: &[Value]) -> Value {
    enter(|| (primitive.run)(arguments).or_else(|error| after_failure(primitive, error)))
}

#[inline(never)]
pub(super) fn call_primitive_with_rest(primitive: &Primitive, arguments: &[Value]) -> Value {
    enter(|| spread(arguments, primitive.run).or_else(|error| after_failure(primitive, error)))
}

/// A procedure that is written in Scheme, found when C first calls it.
pub(super) struct Link {
    module: &'static str,
    name: &'static str,
    has_rest: bool,
    variable: Global<Variable>,
}

impl Link {
    pub const fn new(module: &'static str, name: &'static str, has_rest: bool) -> Link {
        Link { module, name, has_rest, variable: Global::new() }
    }

    pub fn procedure(&self) -> Result<Value> {
        let name = || Symbol::new(self.name);
        if self.variable.get().is_none() {
            let module = match self.module {
                "libscheme core" => Module::core(),
                path => {
                    let path: Value = path.split(' ').map(Symbol::new).collect();
                    vm::apply(runtime::core_value("resolve-module")?, &[], list(&[path]))?.to()?
                }
            };
            module.variable(name())?.inspect(|&variable| self.variable.set(variable));
        }
        let value = self.variable.get().map(Variable::get).transpose()?;
        value.flatten().ok_or_else(|| Error::unbound_variable(name()))
    }
}

#[inline(never)]
pub(super) fn call_linked(link: &Link, arguments: &[Value]) -> Value {
    enter(|| match link.has_rest {
        true => spread(arguments, |all| vm::call(link.procedure()?, all)),
        // An undefined optional argument gets its default, just as an omitted one does.
        false => vm::call(link.procedure()?, arguments),
    })
}

/// `builtin!("name", arguments...)` calls the builtin with that name, which is looked up only once.
macro_rules! builtin {
    ($name:literal $(, $argument:expr)*) => {{
        use $crate::capi::entry::Link;
        static LINK: Link = Link::new("libscheme core", $name, false);
        let arguments = [$(Into::<$crate::value::Value>::into($argument)),*];
        LINK.procedure().and_then(|procedure| $crate::vm::call(procedure, &arguments))
    }};
}
pub(super) use builtin;
