//! The one list of instructions, from which encoding, decoding and disassembly follow.

use crate::gc::Trace;
use crate::value::{Global, Value, Variable};
use std::cell::Cell;
use std::ptr::NonNull;

/// What an instruction's operands are.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Shape {
    /// `a = f(b)`
    Unary,
    /// `a = f(b, c)`
    Binary,
    /// `a = f(b, the fixnum c)`
    BinaryImmediate,
    /// `a = f(c registers from b on)`
    Variadic,
    /// `f(a, b)`
    Store,
    /// `f(a, b, c)`
    IndexedStore,
    /// `f(a)`. Every test is followed by an offset; see [`flags::WHEN_TRUE`] and [`flags::VALUE`].
    Test,
    /// `f(a, b)`
    Compare,
    /// `f(a, the fixnum b)`
    CompareImmediate,
    /// `f(a, the value after the offset)`
    CompareConstant,
    /// Described with the instruction, which takes this many words.
    Other(u8),
}

macro_rules! instructions {
    ($($(#[$doc:meta])* $op:ident $shape:expr, $primitive:literal;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        #[repr(u8)]
        pub enum Op { $($(#[$doc])* $op,)* }

        impl Op {
            pub const ALL: &[Op] = &[$(Op::$op,)*];

            pub const fn shape(self) -> Shape {
                use Shape::*;
                match self { $(Op::$op => $shape,)* }
            }

            /// The primitive that the instruction stands for, and falls back on; or "".
            pub const fn primitive(self) -> &'static str {
                match self { $(Op::$op => $primitive,)* }
            }
        }
    };
}

instructions! {
    /// Start a clause of `b` parameters, or else go to the offset that follows.
    Enter Other(2), "";
    /// The same, with `c` optional parameters and maybe a rest list.
    EnterOptional Other(2), "";
    /// The same, for clause number `c`, which takes keywords.
    EnterKeywords Other(2), "";
    NoClause Other(1), "";
    /// Call register `a` with the `b` after it, into `c`. Followed by a resume address.
    Call Other(2), "";
    /// Call register `a` with the `b` after it, in place of this frame.
    TailCall Other(1), "";
    /// Return register `a`.
    Return Other(1), "";
    /// Return the `b` registers from `a` on.
    ReturnMany Other(1), "";
    /// After a call for [`Results::Many`]: expect `b` values from register `a` on, and maybe a rest
    /// list.
    Receive Other(1), "";
    /// Go to the offset in `b` and `c`.
    Jump Other(1), "";
    /// The head of a loop: poll, and count in `c`. Followed by a resume address.
    Loop Other(2), "";

    Move Unary, "";
    /// `a` = the immediate whose bits are in `b` and `c`.
    Immediate Other(1), "";
    /// `a` = the value that follows.
    Constant Other(2), "";
    /// `a` = the value after the offset; go there, past the instructions that would compute it.
    Folded Other(3), "";
    /// `a` = a top-level value. Followed by the variable, once linked, and `(module . name)`.
    Global Other(3), "";
    SetGlobal Other(3), "";
    /// `a` = free variable `b`.
    Free Other(1), "";
    /// `a` = a closure of the code that follows over the `c` registers from `b` on.
    Closure Other(2), "";
    /// Set free variable `c` of closure `a` to `b`.
    SetFree Other(1), "";
    Box Unary, "";
    Unbox Unary, "";
    SetBox Store, "";
    /// Fail if `a` has no value yet. Followed by its name.
    CheckDefined Other(2), "";

    Add Binary, "+";
    AddImmediate BinaryImmediate, "+";
    Subtract Binary, "-";
    SubtractImmediate BinaryImmediate, "-";
    Negate Unary, "-";
    Increment Unary, "1+";
    Decrement Unary, "1-";
    Multiply Binary, "*";
    Divide Binary, "/";
    Quotient Binary, "quotient";
    Remainder Binary, "remainder";
    Modulo Binary, "modulo";
    LogAnd Binary, "logand";
    LogIor Binary, "logior";
    Cons Binary, "cons";
    Car Unary, "car";
    Cdr Unary, "cdr";
    Caar Unary, "caar";
    Cadr Unary, "cadr";
    Cdar Unary, "cdar";
    Cddr Unary, "cddr";
    Caddr Unary, "caddr";
    Cdddr Unary, "cdddr";
    SetCar Store, "set-car!";
    SetCdr Store, "set-cdr!";
    List Variadic, "list";
    Vector Variadic, "vector";
    VectorLength Unary, "vector-length";
    VectorRef Binary, "vector-ref";
    VectorSet IndexedStore, "vector-set!";
    StringLength Unary, "string-length";
    StringRef Binary, "string-ref";
    CharToInteger Unary, "char->integer";
    Struct Variadic, "make-struct/simple";
    StructRef Binary, "struct-ref";
    StructSet IndexedStore, "struct-set!";

    IsTrue Test, "";
    IsDefined Test, "";
    Not Test, "not";
    IsNull Test, "null?";
    IsPair Test, "pair?";
    IsSymbol Test, "symbol?";
    IsString Test, "string?";
    IsVector Test, "vector?";
    IsChar Test, "char?";
    IsZero Test, "zero?";
    IsInstance Compare, "direct-instance?";
    Eq Compare, "eq?";
    EqConstant CompareConstant, "eq?";
    Eqv Compare, "eqv?";
    Equal Compare, "equal?";
    CharEq Compare, "char=?";
    NumEq Compare, "=";
    NumEqImmediate CompareImmediate, "=";
    Less Compare, "<";
    LessImmediate CompareImmediate, "<";
    LessEq Compare, "<=";
    LessEqImmediate CompareImmediate, "<=";
    Greater Compare, ">";
    GreaterImmediate CompareImmediate, ">";
    GreaterEq Compare, ">=";
    GreaterEqImmediate CompareImmediate, ">=";

    /// Replaces an instruction whose primitive the program has redefined; its [`super::Site`] has
    /// the original.
    Redefined Other(1), "";
    /// These three are what frames that the machine itself pushed return to.
    Halt Other(1), "";
    Retry Other(1), "";
    Deliver Other(1), "";
}

impl Op {
    /// How many words the instruction takes.
    pub const fn length(self) -> usize {
        match self.shape() {
            Shape::Other(length) => length as usize,
            Shape::Test | Shape::Compare | Shape::CompareImmediate => 2,
            Shape::CompareConstant => 3,
            _ => 1,
        }
    }

    /// Whether the word after the instruction is an offset to jump by.
    pub const fn has_offset(self) -> bool {
        self.is_test()
            || matches!(self, Op::Enter | Op::EnterOptional | Op::EnterKeywords | Op::Folded)
    }

    /// Whether a value follows the offset.
    pub const fn has_value_after_offset(self) -> bool {
        matches!(self, Op::Folded) || matches!(self.shape(), Shape::CompareConstant)
    }

    pub const fn is_store(self) -> bool {
        matches!(self.shape(), Shape::Store | Shape::IndexedStore)
    }

    pub const fn is_test(self) -> bool {
        use Shape::*;
        matches!(self.shape(), Test | Compare | CompareImmediate | CompareConstant)
    }
}

/// The bits of [`Instruction::flags`]. A call has its [`Results`] in the lowest two.
pub mod flags {
    /// A test jumps when it holds; without this, when it does not.
    pub const WHEN_TRUE: u8 = 1;
    /// A test does not jump, but puts its result in `c`.
    pub const VALUE: u8 = 2;
    /// A call's last argument is a list of arguments; a clause or a `Receive` has a rest list.
    pub const REST: u8 = 4;
    /// A loop that native code has to be able to start in.
    pub const ENTERED: u8 = 8;
    /// What the operands have been so far, besides the quickest case. Native code is made to fit.
    pub const SAW_FLONUM: u8 = 0x20;
    pub const SAW_MIXED: u8 = 0x40;
    pub const SAW_OTHER: u8 = 0x80;
}

/// What a call does when it gets other than one value.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Results {
    /// Take the first.
    One,
    Ignored,
    /// Pack them as one.
    Packed,
    /// Do the work of the `Receive` that follows.
    Many,
}

#[derive(Clone, Copy, Debug)]
#[repr(C, align(8))]
pub struct Instruction {
    pub op: Op,
    pub flags: u8,
    pub a: u16,
    pub b: u16,
    pub c: u16,
}

impl Instruction {
    pub const fn new(op: Op, a: u16, b: u16, c: u16) -> Instruction {
        Instruction { op, flags: 0, a, b, c }
    }

    pub const fn with_flags(self, flags: u8) -> Instruction {
        Instruction { flags: self.flags | flags, ..self }
    }

    /// An instruction whose `b` and `c` hold one signed number.
    pub const fn with_wide(op: Op, a: u16, wide: i32) -> Instruction {
        Instruction::new(op, a, wide as u16, (wide >> 16) as u16)
    }

    #[inline(always)]
    pub const fn wide(&self) -> i32 {
        (self.c as i32) << 16 | self.b as i32
    }

    /// The value of an `Immediate`.
    #[inline(always)]
    pub const fn immediate(&self) -> Value {
        // SAFETY: the compiler puts only immediates here.
        unsafe { Value::from_bits(self.wide() as isize as usize) }
    }

    #[inline(always)]
    pub const fn has(&self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    pub const fn results(&self) -> Results {
        [Results::One, Results::Ignored, Results::Packed, Results::Many][self.flags as usize & 3]
    }

    pub const fn encode(self) -> Word {
        // SAFETY: an instruction is eight bytes with no padding.
        unsafe { std::mem::transmute(self) }
    }
}

pub type Word = usize;

/// What a `Global` instruction refers to until it is first run.
pub fn unlinked_variable() -> Variable {
    static UNLINKED: Global<Variable> = Global::new();
    UNLINKED.get_or_init(|| Variable::new(Value::UNDEFINED))
}

/// The address of an instruction. It keeps its code alive.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug, Trace)]
#[repr(transparent)]
pub struct Pc(NonNull<Word>);

impl Pc {
    /// # Safety
    /// `address` must be in well-formed code, and the methods used only as its instruction allows.
    #[inline(always)]
    pub const unsafe fn new(address: *const Word) -> Pc {
        // SAFETY: code is not at address zero.
        Pc(unsafe { NonNull::new_unchecked(address.cast_mut()) })
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.as_ptr() as usize
    }

    #[inline(always)]
    pub fn offset(self, words: isize) -> Pc {
        // SAFETY: see `new`.
        unsafe { Pc::new(self.0.as_ptr().wrapping_offset(words)) }
    }

    #[inline(always)]
    pub fn instruction(self) -> &'static Instruction {
        // SAFETY: see `new`.
        unsafe { &*self.0.as_ptr().cast() }
    }

    #[inline(always)]
    pub fn word(self, index: usize) -> &'static Cell<Word> {
        // SAFETY: see `new`. Threads race only to store whole words that are equally right.
        unsafe { &*self.0.as_ptr().add(index).cast() }
    }

    #[inline(always)]
    pub fn value(self, index: usize) -> Value {
        // SAFETY: see `new`.
        unsafe { Value::from_bits(self.word(index).get()) }
    }

    /// Where a test or a clause's entry jumps to.
    #[inline(always)]
    pub fn target(self) -> Pc {
        self.offset(self.word(1).get() as isize)
    }

    #[inline(always)]
    pub fn add_flags(self, flags: u8) {
        if self.instruction().flags & flags != flags {
            // SAFETY: this writes one byte of the instruction, which is in the heap.
            unsafe { *self.0.as_ptr().cast::<u8>().add(1) |= flags };
        }
    }

    pub fn set_op(self, op: Op) {
        // SAFETY: as for `add_flags`.
        unsafe { self.0.as_ptr().cast::<Op>().write_volatile(op) };
    }

    /// Count one turn of a loop. Returns true, and starts again, at `limit`.
    #[inline(always)]
    pub fn count_to(self, limit: u32) -> bool {
        // SAFETY: a `Loop` keeps its count in `c`.
        let count = unsafe { &mut *self.0.as_ptr().cast::<u16>().add(3) };
        let is_reached = u32::from(*count) >= limit;
        *count = if is_reached { 0 } else { count.wrapping_add(1) };
        is_reached
    }
}
