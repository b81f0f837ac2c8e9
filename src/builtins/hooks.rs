//! Hooks.

use super::procedures::minimum_arity;
use crate::types::bounds;
use crate::types::hook::Hook;
use crate::value::{Error, Native, Procedure, Result, Value, cons};
use libscheme_macros::primitive;

const MAXIMUM_ARITY: usize = 16;

/// Return an empty hook whose procedures take ARITY arguments, by default none.
#[primitive("make-hook", c = "scm_make_hook")]
fn make_hook(arity: Option<Value>) -> Result<Native<Hook>> {
    arity.map_or(Ok(0), |arity| bounds::between(arity, 0, MAXIMUM_ARITY)).map(Hook::empty)
}

/// Return #t if OBJ is a hook.
#[primitive("hook?", c = "scm_hook_p")]
fn is_hook(obj: Value) -> bool {
    obj.is::<Native<Hook>>()
}

/// Return #t if HOOK has no procedures.
#[primitive("hook-empty?", c = "scm_hook_empty_p")]
fn is_hook_empty(hook: Native<Hook>) -> bool {
    hook.procedures.get().is_null()
}

/// Whether `procedure` may take `count` arguments, as far as its least demanding clause shows.
fn accepts(procedure: Procedure, count: usize) -> bool {
    minimum_arity(procedure).is_none_or(|arity| arity.accepts(count))
}

/// Put PROC first in HOOK, or last if APPEND is true. It is moved if it is there already.
#[primitive("add-hook!", c = "scm_add_hook_x")]
fn add_hook(hook: Native<Hook>, proc: Value, append: Option<bool>) -> Result<()> {
    if !proc.cast().is_some_and(|proc| accepts(proc, hook.arity)) {
        return Err(Error::wrong_type(2, "", proc));
    }
    let others = hook.procedures.get().items().filter(|&other| other != proc);
    hook.procedures.set(match append {
        Some(true) => others.chain([proc]).collect(),
        _ => cons(proc, others.collect::<Value>()),
    });
    Ok(())
}

/// Take PROC out of HOOK.
#[primitive("remove-hook!", c = "scm_remove_hook_x")]
fn remove_hook(hook: Native<Hook>, proc: Value) {
    let others = hook.procedures.get().items().filter(|&other| other != proc);
    hook.procedures.set(others.collect::<Value>());
}

/// Take every procedure out of HOOK.
#[primitive("reset-hook!", c = "scm_reset_hook_x")]
fn reset_hook(hook: Native<Hook>) {
    hook.procedures.set(Value::NULL);
}

/// Return a new list of the procedures of HOOK, in the order in which they run.
#[primitive("hook->list", c = "scm_hook_to_list")]
fn hook_to_list(hook: Native<Hook>) -> Value {
    hook.procedures.get().items().collect()
}

/// Return the procedures of HOOK, after checking that they take COUNT arguments.
#[primitive("%hook-procedures", internal)]
fn hook_procedures(hook: Value, count: usize) -> Result<Value> {
    let error = match hook.cast::<Native<Hook>>() {
        Some(found) if found.arity == count => return Ok(found.procedures.get()),
        Some(found) => Error::misc("Hook ~S requires ~A arguments", &[hook, found.arity.into()]),
        None => Error::wrong_type(1, "hook", hook),
    };
    Err(error.in_procedure("run-hook"))
}
