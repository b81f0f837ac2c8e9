//! The instructions that make, read and write objects.

use super::compiler::Compiler;
use super::exits::Response;
use super::registers::{RAX, offset};
use super::state::{Gpr, Place, Slot, Type};
use crate::bytecode::{Op, Program, flags};
use crate::value::{Str, Tag, Value, Variable, Vector, Vtable};

/// Closures with more free variables are made by the interpreter.
const MOST_WORDS: usize = 1000;

impl Compiler {
    /// The value that `op` gives for these slots: [`Slot::DEAD`] if it has none, and nothing at all
    /// if it has no quick code here.
    pub fn operation(&mut self, op: Op, slots: &[usize]) -> Option<Slot> {
        let [a, b, _] = self.operands();
        let (first, last) =
            (slots.first().copied().unwrap_or(a), slots.last().copied().unwrap_or(a));
        Some(match op {
            Op::Increment | Op::Decrement => {
                let one = self.literal(1.into());
                self.arithmetic(
                    if op == Op::Increment { Op::Add } else { Op::Subtract },
                    first,
                    one,
                )
            }
            Op::Negate => {
                let zero = self.literal(0.into());
                self.arithmetic(Op::Subtract, zero, first)
            }
            Op::Cons => self.construct(None, slots, Type::Pair),
            Op::List => self.list(slots),
            Op::Vector => self.construct(
                Some(slots.len() << 8 | Tag::Vector as usize),
                slots,
                Type::MutableVector,
            ),
            Op::Box => self.construct(Some(Variable::HEADER), slots, Type::Unknown),
            Op::Closure if slots.len() > MOST_WORDS => {
                self.exit(Response::Nothing);
                Slot::IN_FRAME
            }
            Op::Closure => {
                let code = self.literal(self.pc.value(1));
                self.construct(
                    Some(Program::header(slots.len())),
                    &[&[code], slots].concat(),
                    Type::Unknown,
                )
            }
            Op::Struct if self.constant(first).is_none() => {
                self.construct_instance(first, &slots[1..])?
            }
            Op::Struct => {
                let vtable = self.constant(first)?.cast::<Vtable>();
                let vtable = vtable
                    .filter(|it| it.is_all_boxed() && it.instance_size() + 1 == slots.len())?;
                self.construct(
                    Some(Value::from(vtable).bits() + 1),
                    &slots[1..],
                    Type::Instance(vtable),
                )
            }
            Op::Unbox => self.load_field(first, 1),
            Op::SetBox => self.store_field(first, 1, last),
            Op::SetFree => self.store_field(
                a,
                Program::FIRST_FREE_WORD + usize::from(self.pc.instruction().c),
                b,
            ),
            Op::CheckDefined => {
                let (value, exit) = (self.gpr(a), self.exit_label(Response::Nothing));
                emit!(self.out; cmp Rq(value), Value::UNDEFINED.bits() as i32; je =>exit);
                Slot::DEAD
            }
            Op::Car
            | Op::Cdr
            | Op::Caar
            | Op::Cadr
            | Op::Cdar
            | Op::Cddr
            | Op::Caddr
            | Op::Cdddr => self.follow(first, op.primitive()),
            Op::SetCar | Op::SetCdr => {
                self.guard(first, Type::Pair, Response::Nothing);
                self.store_field(first, usize::from(op == Op::SetCdr), last)
            }
            Op::VectorLength => {
                self.guard(first, Type::Vector, Response::Nothing);
                let vector = self.gpr(first);
                emit!(self.out; mov rax, [Rq(vector)]; shr rax, 8);
                self.fixnum_from_rax()
            }
            Op::VectorRef | Op::VectorSet => {
                self.vector_access(first, slots[1], slots.get(2).copied())
            }
            Op::StringLength => self.length(first, Type::String),
            Op::StringRef => self.string_ref(first, last),
            Op::CharToInteger => {
                self.guard(first, Type::Char, Response::Nothing);
                let value = self.gpr(first);
                emit!(self.out; mov rax, Rq(value); shr rax, 8);
                self.fixnum_from_rax()
            }
            Op::StructRef | Op::StructSet => {
                self.struct_access(first, slots[1], slots.get(2).copied())?
            }
            _ => self.arithmetic(op, first, last),
        })
    }

    pub fn fixnum_from_rax(&mut self) -> Slot {
        let result = self.fresh_gpr();
        emit!(self.out; lea Rq(result), [rax * 4 + 2]);
        Slot::new(Place::Gpr(result), Type::Fixnum)
    }

    fn construct(&mut self, header: Option<usize>, slots: &[usize], ty: Type) -> Slot {
        slots.iter().for_each(|&slot| self.ensure_boxed(slot));
        let first = usize::from(header.is_some());
        self.allocate(8 * (first + slots.len()));
        header.inspect(|&header| self.store_word(RAX, 0, header));
        slots
            .iter()
            .zip(first..)
            .for_each(|(&slot, word)| self.store_in_object(RAX, offset(word), slot));
        self.result_from_rax(ty)
    }

    /// A struct whose vtable is known only at run time.
    fn construct_instance(&mut self, vtable: usize, fields: &[usize]) -> Option<Slot> {
        if self.pc.instruction().has(flags::SAW_OTHER) {
            return None;
        }
        fields.iter().for_each(|&slot| self.ensure_boxed(slot));
        let (vtable, exit) = (self.gpr(vtable), self.exit_label(Response::Widen));
        let [flags, size, unboxed] =
            [Vtable::FLAGS, Vtable::SIZE, Vtable::UNBOXED_LAYOUT].map(|field| offset(1 + field));
        emit!(self.out; test Rb(vtable), 6; jnz =>exit; mov rax, [Rq(vtable)]; dec rax; test al, 7; jnz =>exit
            ; test BYTE [rax + flags], Vtable::OF_VTABLES as i8; jz =>exit; test BYTE [Rq(vtable) + flags], Vtable::VALIDATED as i8; jz =>exit
            ; cmp QWORD [Rq(vtable) + unboxed], 0; jne =>exit; cmp QWORD [Rq(vtable) + size], fields.len() as i32; jne =>exit);
        let instance = self.construct(Some(0), fields, Type::Unknown);
        emit!(self.out; lea rcx, [Rq(vtable) + 1]; mov [rax], rcx);
        Some(instance)
    }

    pub fn list(&mut self, elements: &[usize]) -> Slot {
        let rest = self.literal(Value::NULL);
        for &element in elements.iter().rev() {
            self.pinned = 0;
            let pair = self.construct(None, &[element, rest], Type::Pair);
            self.state.set(rest, pair);
        }
        self.state.get(rest)
    }

    pub fn load_field(&mut self, object: usize, word: usize) -> Slot {
        let (object, result) = (self.gpr(object), self.fresh_gpr());
        self.load(result, object, offset(word));
        Slot::new(Place::Gpr(result), Type::Unknown)
    }

    fn store_field(&mut self, object: usize, word: usize, value: usize) -> Slot {
        self.ensure_boxed(value);
        let object = self.gpr(object);
        self.store_in_object(object, offset(word), value);
        Slot::DEAD
    }

    /// `car`, `cdr` or a composition of them, by its name.
    pub fn follow(&mut self, pair: usize, name: &str) -> Slot {
        self.guard(pair, Type::Pair, Response::Nothing);
        let (mut from, result) = (self.gpr(pair), self.fresh_gpr());
        for letter in name.bytes().rev().filter(|letter| b"ad".contains(letter)) {
            if from == result {
                let exit = self.exit_label(Response::Nothing);
                emit!(self.out; test Rb(from), 6; jnz =>exit; test BYTE [Rq(from)], 1; jnz =>exit);
            }
            self.load(result, from, if letter == b'a' { 0 } else { 8 });
            from = result;
        }
        Slot::new(Place::Gpr(result), Type::Unknown)
    }

    /// The length of a string or a bytevector, which both have it in word 1.
    pub fn length(&mut self, object: usize, ty: Type) -> Slot {
        self.guard(object, ty, Response::Nothing);
        let object = self.gpr(object);
        emit!(self.out; mov rax, [Rq(object) + 8]);
        self.fixnum_from_rax()
    }

    /// The registers of an object of type `ty` and of its fixnum index.
    pub fn indexed(&mut self, object: usize, ty: Type, index: usize) -> (Gpr, Gpr) {
        self.guard(object, ty, Response::Nothing);
        self.guard(index, Type::Fixnum, Response::Nothing);
        (self.gpr(object), self.gpr(index))
    }

    fn vector_access(&mut self, vector: usize, index: usize, stored: Option<usize>) -> Slot {
        stored.inspect(|&value| self.ensure_boxed(value));
        let ty = if stored.is_some() { Type::MutableVector } else { Type::Vector };
        if let Some(at) = self.small_constant(index).filter(|at| (0..1 << 20).contains(at)) {
            self.guard(vector, ty, Response::Nothing);
            let (object, exit) = (self.gpr(vector), self.exit_label(Response::Nothing));
            emit!(self.out; cmp QWORD [Rq(object)], (at + 1) << 8; jb =>exit);
            return match stored {
                Some(value) => self.store_field(vector, 1 + at as usize, value),
                None => self.load_field(vector, 1 + at as usize),
            };
        }
        let known = self.constant(vector).and_then(Value::cast::<Vector>);
        let (object, at) = self.indexed(vector, ty, index);
        let register = match stored {
            Some(value) => self.gpr(value),
            None => self.fresh_gpr(),
        };
        let exit = self.exit_label(Response::Nothing);
        // The index keeps its tag: 4i + 2 is below 4n exactly when i is below n.
        match known.and_then(|it| i32::try_from(4 * it.len()).ok()) {
            Some(limit) => emit!(self.out; cmp Rq(at), limit; jae =>exit),
            None => {
                emit!(self.out; mov rax, [Rq(object)]; shr rax, 8; shl rax, 2; cmp Rq(at), rax; jae =>exit)
            }
        }
        if stored.is_some() {
            emit!(self.out; mov [Rq(object) + Rq(at) * 2 + 4], Rq(register));
            return Slot::DEAD;
        }
        emit!(self.out; mov Rq(register), [Rq(object) + Rq(at) * 2 + 4]);
        Slot::new(Place::Gpr(register), Type::Unknown)
    }

    /// Leave the untagged index in `rax` and the data's address in `rcx`, if `size` units fit there.
    pub fn locate_element(&mut self, (object, index): (Gpr, Gpr), scale: i8, size: i32) {
        let exit = self.exit_label(Response::Nothing);
        emit!(self.out; mov rax, Rq(index); sar rax, 2);
        if size > 1 {
            emit!(self.out; mov rcx, rax; shr rcx, 56; jnz =>exit; shl rax, scale; lea rcx, [rax + size - 1]; cmp rcx, [Rq(object) + 8]);
        } else {
            emit!(self.out; cmp rax, [Rq(object) + 8]);
        }
        emit!(self.out; jae =>exit; mov rcx, [Rq(object) + 16]);
    }

    fn string_ref(&mut self, string: usize, index: usize) -> Slot {
        let (operands, result) = (self.indexed(string, Type::String, index), self.fresh_gpr());
        let (wide, done) = (self.label(), self.label());
        emit!(self.out; mov edx, [Rq(operands.0)]);
        self.locate_element(operands, 0, 1);
        emit!(self.out; test edx, Str::WIDE as i32; jnz =>wide; movzx Rd(result), BYTE [rcx + rax]
            ; =>done; shl Rd(result), 8; or Rd(result), 0x0c);
        self.cold.push(Box::new(
            move |this| emit!(this.out; =>wide; mov Rd(result), [rcx + rax * 4]; jmp =>done),
        ));
        Slot::new(Place::Gpr(result), Type::Char)
    }

    fn struct_access(
        &mut self,
        object: usize,
        index: usize,
        stored: Option<usize>,
    ) -> Option<Slot> {
        let field = self.constant(index).and_then(Value::cast::<usize>);
        if let (Type::Instance(vtable), Some(field)) = (self.ty(object), field)
            && field < vtable.instance_size()
            && !vtable.is_unboxed(field)
        {
            return Some(match stored {
                Some(value) => self.store_field(object, 1 + field, value),
                None => self.load_field(object, 1 + field),
            });
        }
        if self.pc.instruction().has(flags::SAW_OTHER) {
            return None;
        }
        self.guard(index, Type::Fixnum, Response::Nothing);
        let (object, at) = (self.gpr(object), self.gpr(index));
        let register = match stored {
            Some(value) => self.gpr(value),
            None => self.fresh_gpr(),
        };
        // The first word is the vtable's address plus one.
        let [size, unboxed] =
            [Vtable::SIZE, Vtable::UNBOXED_LAYOUT].map(|field| offset(1 + field) - 1);
        let exit = self.exit_label(Response::Widen);
        emit!(self.out; test Rb(object), 6; jnz =>exit; mov rax, [Rq(object)]; lea ecx, [rax - 1]; test cl, 7; jnz =>exit
            ; cmp QWORD [rax + unboxed], 0; jne =>exit; mov rcx, Rq(at); sar rcx, 2; cmp rcx, [rax + size]; jae =>exit);
        if stored.is_some() {
            emit!(self.out; mov [Rq(object) + rcx * 8 + 8], Rq(register));
            return Some(Slot::DEAD);
        }
        emit!(self.out; mov Rq(register), [Rq(object) + rcx * 8 + 8]);
        Some(Slot::new(Place::Gpr(register), Type::Unknown))
    }
}
