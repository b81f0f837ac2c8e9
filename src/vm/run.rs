//! Activations: calling Scheme from Rust, and the loop that keeps the machine going after errors.

use super::stack::Stub;
use super::steps::{self, Next};
use super::{Thread, foreign, raise};
use crate::bytecode::{Body, Program, default_entry};
use crate::gc::GcVec;
use crate::jit::{self, Entry};
use crate::value::{Error, Reason, Result, Str, Symbol, Value};

/// One entry into the machine. It lives on the native stack.
pub struct Activation {
    pub serial: u64,
    /// The offset of its first frame.
    pub base: usize,
    /// The height of the dynamic stack when it began.
    pub dynamic_base: usize,
    outer: *const Activation,
}

impl Thread {
    /// The activations, innermost first.
    pub(super) fn activations(&self) -> impl Iterator<Item = &Activation> {
        // SAFETY: an activation is unlinked before it ends.
        unsafe { std::iter::successors(self.activation.get().as_ref(), |it| it.outer.as_ref()) }
    }

    /// How much of the stack's start primitives that are still running may be referring to.
    pub(super) fn words_borrowed(&self) -> Option<usize> {
        let mut activations = self.activations();
        let innermost = activations.next()?;
        // With no pc the innermost frame may be a primitive's, which is just calling Scheme.
        match self.pc.get() {
            None if self.is_in_primitive() => Some(self.offset_of(self.top())),
            _ => activations.next().map(|_| innermost.base),
        }
    }

    fn is_in_primitive(&self) -> bool {
        let procedure = self.registers().first().and_then(|it| it.cast::<Program>());
        procedure.is_some_and(|program| program.code().start().is_none())
    }
}

/// Call a procedure. Several results come back packed.
#[inline]
pub fn call(procedure: Value, arguments: &[Value]) -> Result<Value> {
    Error::check_stack()?;
    let thread = Thread::current();
    let (fp, pc, top) =
        (thread.offset_of(thread.fp.get()), thread.pc.get(), thread.offset_of(thread.top()));
    thread.push_link(Stub::Halt, 0, procedure, arguments)?;
    let activation = Activation {
        serial: thread.next_serial(),
        base: thread.offset_of(thread.fp.get()),
        dynamic_base: thread.dynamic_height(),
        outer: thread.activation.get(),
    };
    thread.activation.set(&activation);
    let entry = procedure
        .cast::<Program>()
        .map(|it| it.code().entry.get())
        .filter(|&it| it != default_entry());
    // SAFETY: the frame of the call is in place.
    let result = match entry
        .map(|entry| unsafe { jit::enter(thread, Entry::Call(entry, arguments.len())) })
    {
        // Native code that gets all the way back needs no more of the machine.
        Some(Ok(Next::ReturnOne)) if thread.fp.get() == thread.at_offset(activation.base) => {
            // SAFETY: the result is in register 0.
            Ok(unsafe { *thread.fp.get() })
        }
        step => run(thread, &activation, step.unwrap_or(Ok(Next::Call(arguments.len())))),
    };
    thread.activation.set(activation.outer);
    thread.publish(thread.at_offset(fp), pc, top - fp);
    result
}

/// Call a procedure with `leading` and then the elements of the list `rest`.
pub fn apply(procedure: Value, leading: &[Value], rest: Value) -> Result<Value> {
    let mut arguments = GcVec::from(leading);
    arguments.extend(super::arguments::spread(rest)?.iter());
    call(procedure, &arguments)
}

/// What a primitive returns in order to end by calling `procedure` with the list `arguments`.
pub fn tail_call(procedure: impl Into<Value>, arguments: Value) -> Result<Value> {
    Err(Reason::TailCall { procedure: procedure.into(), arguments }.into())
}

#[inline(never)]
fn run(thread: &Thread, activation: &Activation, mut step: Result<Next>) -> Result<Value> {
    loop {
        let next = step.or_else(|error| raise::recover(thread, activation, error))?;
        match raise::guard(|| steps::execute(thread, next)) {
            Ok(value) => return Ok(value),
            Err(error) => step = Err(error),
        }
    }
}

/// Run a program whose body is not bytecode.
#[inline(always)]
pub fn call_native(program: Program, arguments: &[Value]) -> Result<Value> {
    let code = program.code().get();
    if !code.arity.accepts(arguments.len()) {
        return Err(Error::wrong_argument_count(program));
    }
    let result = match code.body {
        Body::Primitive(primitive) => (primitive.run)(arguments),
        Body::Builtin(run) => run(program, arguments),
        Body::Subr(function) => foreign::call_subr(function, code.arity, arguments),
        Body::Bytecode(_) => Err(Error::wrong_type(0, "primitive", program)),
    };
    result.map_err(|error| error.in_procedure(procedure_name(code.name)))
}

#[cold]
fn procedure_name(name: Value) -> Option<Str> {
    name.cast::<Symbol>().map(|name| name.name())
}
