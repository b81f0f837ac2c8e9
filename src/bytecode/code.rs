//! Code: what the closures of one `lambda` share.

use super::{Liveness, Op, PackedSources, Pc, Program, Word};
use crate::gc::{self, Kind};
use crate::types::module::Module;
use crate::types::syntax::Source;
use crate::value::{
    Arity, Keyword, Native, Primitive, Result, Symbol, Value, Variable, native_type,
};
use std::cell::Cell;

/// How a procedure does its work.
#[derive(Clone, Copy)]
pub enum Body {
    Bytecode,
    Primitive(&'static Primitive),
    /// A Rust function that also gets the program, for its free variables.
    Builtin(fn(Program, &[Value]) -> Result<Value>),
    /// The address of a C function that takes one `SCM` for each parameter.
    Subr(usize),
}

/// One clause's parameters, and the words of code that belong to it.
#[derive(Clone, Copy)]
pub struct ClauseInfo {
    pub start: u32,
    pub end: u32,
    pub required: &'static [Symbol],
    pub optional: &'static [Symbol],
    pub rest: Option<Symbol>,
    /// Their registers follow those of the other parameters.
    pub keywords: &'static [Keyword],
    pub allow_other_keys: bool,
}

impl ClauseInfo {
    pub fn takes_keywords(&self) -> bool {
        self.allow_other_keys || !self.keywords.is_empty()
    }

    pub fn first_keyword_register(&self) -> usize {
        1 + self.required.len() + self.optional.len() + usize::from(self.rest.is_some())
    }

    pub fn arity(&self) -> Arity {
        Arity {
            required: self.required.len() as u32,
            optional: self.optional.len() as u32,
            rest: self.rest.is_some() || self.takes_keywords(),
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
#[repr(C)]
pub struct Code {
    /// Where native code jumps to call it.
    pub entry: Cell<usize>,
    /// Null unless the body is bytecode.
    start: Cell<*const Word>,
    /// In words, from register 0.
    pub frame_size: u32,
    pub calls: Cell<u32>,
    length: u32,
    /// For a body that is not bytecode.
    pub arity: Arity,
    pub body: Body,
    /// A symbol, or false.
    pub name: Value,
    pub properties: Value,
    pub source: Option<Source>,
    pub clauses: &'static [ClauseInfo],
    /// The position of the code from each index on, in order.
    pub sources: &'static [(u32, Source)],
    /// The same, for code from a compiled file.
    pub packed_sources: PackedSources,
    pub sites: &'static [Site],
    /// No clause reads its first parameter, so as a prompt's handler it needs no continuation.
    pub ignores_first_argument: bool,
    /// The native compiler's record of it, or false.
    pub native: Cell<Value>,
    /// For a primitive, bytecode that does the same; and the other way round.
    pub twin: Cell<Option<CodeRef>>,
    /// How often it has been hot since it was last compiled.
    pub patience: Cell<u32>,
    /// Native code that inlined it would have to make a real call from its frame.
    pub makes_calls: Cell<bool>,
}
native_type!(Code, "code");

pub type CodeRef = Native<Code>;

impl Code {
    /// Code with no instructions.
    pub fn new(name: Value, body: Body, arity: Arity) -> Code {
        Code {
            entry: Cell::new(super::default_entry()),
            start: Cell::new(std::ptr::null()),
            frame_size: 0,
            calls: Cell::new(0),
            length: 0,
            arity,
            body,
            name,
            properties: Value::NULL,
            source: None,
            clauses: &[],
            sources: &[],
            packed_sources: PackedSources::default(),
            sites: &[],
            ignores_first_argument: false,
            native: Cell::new(Value::FALSE),
            twin: Cell::new(None),
            patience: Cell::new(0),
            makes_calls: Cell::new(false),
        }
    }

    /// Put the code in the heap with these words, which the compiler vouches for.
    ///
    /// They get a conservative cell that starts with the code's address, so that any return
    /// address leads to the code and keeps it alive. After them is room for [`Code::live_registers`].
    pub(crate) fn install(self, words: &[Word]) -> CodeRef {
        let code = Native::new(Code { length: words.len() as u32, ..self });
        let cell = gc::allocate(
            Kind::Conservative,
            size_of::<Word>() + size_of_val(words) + size_of::<u32>() * words.len(),
        );
        // SAFETY: the cell has room for the address and the words.
        unsafe {
            cell.write(Value::from(code).bits());
            cell.add(1).copy_from_nonoverlapping(words.as_ptr(), words.len());
            code.start.set(cell.add(1));
        }
        code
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
        // SAFETY: `install` set it.
        (!self.start.get().is_null()).then(|| unsafe { Pc::new(self.start.get()) })
    }

    /// The number of words.
    pub fn length(&self) -> usize {
        self.length as usize
    }

    pub fn index_of(&self, pc: Pc) -> usize {
        (pc.address() - self.start.get() as usize) / size_of::<Word>()
    }

    /// A bit for each of the first 32 registers that is needed from `pc` on, register 0 included.
    pub fn live_registers(&self, pc: Pc) -> u32 {
        // SAFETY: `install` left room for them, zeroed.
        let masks: &[Cell<u32>] = unsafe {
            std::slice::from_raw_parts(self.start.get().add(self.length()).cast(), self.length())
        };
        if masks[self.index_of(pc)].get() == 0 {
            let liveness = Liveness::of(self);
            masks
                .iter()
                .enumerate()
                .for_each(|(index, mask)| mask.set(liveness.first_registers(index) | 1));
        }
        masks[self.index_of(pc)].get()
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

    pub fn source_at(&self, index: usize) -> Option<Source> {
        let after = self.sources.partition_point(|(from, _)| *from as usize <= index);
        let own = self.sources[..after].last().map(|(_, source)| *source);
        own.or_else(|| self.packed_sources.at(index)).or(self.source)
    }

    pub fn all_sources(&self) -> impl Iterator<Item = (u32, Source)> {
        self.sources.iter().copied().chain(self.packed_sources.iter())
    }

    /// The arity of each clause.
    pub fn arities(&self) -> impl Iterator<Item = Arity> {
        let own = (!matches!(self.body, Body::Bytecode)).then_some(self.arity);
        self.clauses.iter().map(ClauseInfo::arity).chain(own)
    }
}
