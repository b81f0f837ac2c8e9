//! Code: what the closures of one `lambda` share.

use super::{Liveness, Op, Pc, Program, Sources, Word};
use crate::gc::{self, Kind, Trace};
use crate::types::module::Module;
use crate::types::syntax::Source;
use crate::value::{
    Arity, Keyword, Native, Primitive, Result, Symbol, Value, Variable, native_type,
};
use std::cell::Cell;
use std::sync::atomic::{AtomicPtr, Ordering::*};

/// How a procedure does its work.
#[derive(Clone, Copy, Trace)]
pub enum Body {
    /// The first instruction; none in a placeholder.
    Bytecode(Option<Pc>),
    Primitive(&'static Primitive),
    /// A Rust function that also gets the program, for its free variables.
    Builtin(#[trace(skip)] fn(Program, &[Value]) -> Result<Value>),
    /// The address of a C function that takes one `SCM` for each parameter.
    Subr(usize),
}

/// One clause's parameters, and the words of code that belong to it.
///
/// Slices of these are scanned conservatively, so the layout leaves no word mostly padding.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct ClauseInfo {
    pub start: u32,
    pub allow_other_keys: bool,
    pub end: u32,
    pub required: &'static [Symbol],
    pub optional: &'static [Symbol],
    /// A symbol, or false.
    pub rest: Value,
    /// Their registers follow those of the other parameters.
    pub keywords: &'static [Keyword],
}

impl ClauseInfo {
    pub fn takes_keywords(&self) -> bool {
        self.allow_other_keys || !self.keywords.is_empty()
    }

    pub fn first_keyword_register(&self) -> usize {
        1 + self.required.len() + self.optional.len() + usize::from(self.rest.is_true())
    }

    pub fn arity(&self) -> Arity {
        Arity {
            required: self.required.len() as u32,
            optional: self.optional.len() as u32,
            rest: self.rest.is_true() || self.takes_keywords(),
        }
    }
}

/// An instruction that stands for a call of a top-level name, kept in case that is redefined.
#[derive(Clone, Copy)]
pub struct Site {
    pub index: u32,
    pub op: Op,
    /// It does part of a call with more operands, and the next instruction goes on with it.
    pub continues: bool,
    /// This is a `not` around the instruction, which has a site of its own just before.
    pub negates: bool,
    pub module: Module,
    pub name: Symbol,
    pub variable: Variable,
}

/// Native code relies on the layout of the first fields.
#[derive(Trace)]
#[repr(C)]
pub struct Code {
    /// Where native code jumps to call it.
    pub entry: Cell<usize>,
    pub body: Body,
    /// In words, from register 0.
    pub frame_size: u32,
    pub calls: Cell<u32>,
    length: u32,
    /// For a body that is not bytecode.
    pub arity: Arity,
    /// How often it has been hot since it was last compiled.
    pub patience: Cell<u32>,
    /// No clause reads its first parameter, so as a prompt's handler it needs no continuation.
    pub ignores_first_argument: bool,
    /// Native code that inlined it would have to make a real call from its frame.
    pub makes_calls: Cell<bool>,
    /// A symbol, or false.
    pub name: Value,
    pub properties: Value,
    pub clauses: &'static [ClauseInfo],
    pub sources: Sources,
    pub sites: &'static [Site],
    /// The native compiler's record of it, or false.
    pub native: Cell<Value>,
    /// For a primitive, bytecode that does the same; and the other way round.
    pub twin: Cell<Option<CodeRef>>,
}
native_type!(Code, "code");

pub type CodeRef = Native<Code>;

impl Code {
    /// Code with no instructions.
    pub fn new(name: Value, body: Body, arity: Arity) -> Code {
        Code {
            entry: Cell::new(super::default_entry()),
            frame_size: 0,
            calls: Cell::new(0),
            length: 0,
            arity,
            body,
            name,
            properties: Value::NULL,
            clauses: &[],
            sources: Sources::NONE,
            sites: &[],
            ignores_first_argument: false,
            native: Cell::new(Value::FALSE),
            twin: Cell::new(None),
            patience: Cell::new(0),
            makes_calls: Cell::new(false),
        }
    }

    /// Code that is waiting for [`Code::install`].
    pub fn unfinished(name: Value) -> Code {
        Code::new(name, Body::Bytecode(None), Arity::default())
    }

    /// Put the code in the heap with these words, which the compiler vouches for.
    ///
    /// They get a conservative cell that starts with the code's address, so that any return
    /// address leads to the code and keeps it alive. The next word is for [`Code::live_registers`].
    pub(crate) fn install(self, words: &[Word]) -> CodeRef {
        let cell = gc::allocate(Kind::Conservative, 2 * size_of::<Word>() + size_of_val(words));
        // SAFETY: the cell has room for two words and the instructions.
        unsafe {
            cell.add(2).copy_from_nonoverlapping(words.as_ptr(), words.len());
            let (body, length) = (Body::Bytecode(Some(Pc::new(cell.add(2)))), words.len() as u32);
            let code = Native::new(Code { body, length, ..self });
            cell.write(Value::from(code).bits());
            code
        }
    }

    /// The code that `pc` is in; none for the machine's own return addresses.
    #[inline]
    pub fn containing(pc: Pc) -> Option<CodeRef> {
        // SAFETY: see `install`.
        gc::cell_containing(pc.address()).map(|cell| unsafe { *(cell.start as *const CodeRef) })
    }

    /// The first instruction, if the body is bytecode.
    #[inline(always)]
    pub fn start(&self) -> Option<Pc> {
        match self.body {
            Body::Bytecode(start) => start,
            _ => None,
        }
    }

    /// The number of words.
    pub fn length(&self) -> usize {
        self.length as usize
    }

    pub fn index_of(&self, pc: Pc) -> usize {
        (pc.address() - self.start().map_or(0, Pc::address)) / size_of::<Word>()
    }

    /// A bit for each of the first 32 registers that is needed from `pc` on, register 0 included.
    pub fn live_registers(&self, pc: Pc) -> u32 {
        let Some(start) = self.start() else { return u32::MAX };
        // SAFETY: `install` left this word zero. Threads that race to fill it find the same masks.
        unsafe {
            let masks = &*(start.address() as *const AtomicPtr<u32>).sub(1);
            if masks.load(Acquire).is_null() {
                let liveness = Liveness::of(self);
                let all = gc::allocate(Kind::Bytes, size_of::<u32>() * self.length()).cast::<u32>();
                (0..self.length())
                    .for_each(|at| all.add(at).write(liveness.first_registers(at) | 1));
                masks.store(all, Release);
            }
            *masks.load(Acquire).add(self.index_of(pc))
        }
    }

    /// The sites of the instruction at `pc`.
    pub fn sites_at(&self, pc: Pc) -> &'static [Site] {
        let index = self.index_of(pc) as u32;
        let sites = &self.sites[self.sites.partition_point(|site| site.index < index)..];
        &sites[..sites.partition_point(|site| site.index == index)]
    }

    /// The operation that the compiler put at `pc`.
    pub fn original_op(&self, pc: Pc) -> Op {
        match pc.instruction().op {
            Op::Redefined => self.sites_at(pc)[0].op,
            op => op,
        }
    }

    pub fn instructions(&self) -> impl Iterator<Item = Pc> {
        let next = |pc: &Pc| Some(pc.offset(self.original_op(*pc).length() as isize));
        let within = move |pc: &Pc| self.index_of(*pc) < self.length();
        std::iter::successors(self.start(), move |pc| next(pc).filter(within))
    }

    /// Where the procedure starts.
    pub fn source(&self) -> Option<Source> {
        self.sources.at(0)
    }

    /// The arity of each clause.
    pub fn arities(&self) -> impl Iterator<Item = Arity> {
        let own = (!matches!(self.body, Body::Bytecode(_))).then_some(self.arity);
        self.clauses.iter().map(ClauseInfo::arity).chain(own)
    }
}
