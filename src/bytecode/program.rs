//! Programs: `[header, code, free variables...]`.

use super::{Body, Code, CodeRef};
use crate::value::{Arity, Global, Native, Primitive, Result, Slot, Symbol, Tag, Value, handle};

handle!(Program, "program", |value| value.has_tag(Tag::Program));

impl Program {
    pub const CODE_WORD: usize = 1;
    pub const FIRST_FREE_WORD: usize = 2;

    pub const fn header(free_count: usize) -> usize {
        Tag::Program.header(0, 1 + free_count)
    }

    /// A closure. Bytecode relies on getting as many free variables as it was compiled for.
    #[inline(always)]
    pub(crate) fn new(code: CodeRef, free: &[Value]) -> Program {
        let word = |index: usize| if index == 0 { code.into() } else { free[index - 1] };
        // SAFETY: the header declares the code and the free variables.
        Program(unsafe { Value::with_slots(Program::header(free.len()), 1 + free.len(), word) })
    }

    /// A closure whose code is yet to be set.
    pub(crate) fn placeholder() -> Program {
        static NO_CODE: Global<CodeRef> = Global::new();
        let empty = || Native::new(Code::unfinished(Value::FALSE));
        Program::new(NO_CODE.get_or_init(empty), &[])
    }

    pub fn primitive(primitive: &'static Primitive) -> Program {
        let name = Symbol::new(primitive.name).into();
        Program::new(Native::new(Code::new(name, Body::Primitive(primitive), primitive.arity)), &[])
    }

    /// A procedure that calls `run` with itself, whose free variables are `free`, and its arguments.
    pub fn builtin(
        name: Value,
        arity: Arity,
        run: fn(Program, &[Value]) -> Result<Value>,
        free: &[Value],
    ) -> Program {
        Program::new(Native::new(Code::new(name, Body::Builtin(run), arity)), free)
    }

    #[inline(always)]
    pub fn code(self) -> CodeRef {
        // SAFETY: word 1 is the code.
        unsafe { *self.0.words().add(Program::CODE_WORD).cast() }
    }

    /// Complete a closure that had to exist before its code did.
    pub(crate) fn set_code(self, code: CodeRef) {
        // SAFETY: word 1 is the code.
        unsafe { self.0.slot(Program::CODE_WORD).set(code) }
    }

    #[inline(always)]
    pub fn free(self) -> &'static [Slot] {
        // SAFETY: the header counts the code and the free variables.
        unsafe { self.0.slots(Program::FIRST_FREE_WORD, self.0.slot_count() - 1) }
    }

    pub fn as_primitive(self) -> Option<&'static Primitive> {
        match self.code().body {
            Body::Primitive(primitive) => Some(primitive),
            _ => None,
        }
    }
}
