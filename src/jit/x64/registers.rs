//! Caching slots in machine registers, and writing them back.

use super::compiler::{Compiler, Context, Label};
use super::helpers;
use super::state::{Gpr, Place, Slot, Type, Xmm};
use super::stubs::{FP, libscheme_leave};
use crate::gc::{self, Buffer, Mutator};
use crate::value::FLONUM_HEADER;
use crate::vm::frames::dead_register;
use std::mem::offset_of;

pub const RAX: Gpr = 0;
pub const RCX: Gpr = 1;
pub const RDX: Gpr = 2;
pub const RBX: Gpr = 3;
/// The registers that cache values. A C call keeps the first [`KEPT_BY_CALLS`] of them.
pub const CACHE: [Gpr; 9] = [5, 12, 13, 14, 6, 7, 8, 9, 10];
pub const KEPT_BY_CALLS: usize = 4;
pub const FLOAT_CACHE: std::ops::Range<Xmm> = 2..16;

pub fn offset(slot: usize) -> i32 {
    8 * slot as i32
}

/// Where the thread has the cursor and the limit for objects of a size class.
pub fn buffer_offsets(class: usize) -> (i32, i32) {
    let buffer = offset_of!(Mutator, buffers) + class * size_of::<Buffer>();
    ((buffer + offset_of!(Buffer, cursor)) as i32, (buffer + offset_of!(Buffer, limit)) as i32)
}

/// A machine register's place in [`Compiler::pinned`] and [`Compiler::last_use`].
fn number(place: Place) -> usize {
    match place {
        Place::Gpr(register) => register.into(),
        Place::Xmm(register) => 16 + usize::from(register),
        _ => 0,
    }
}

impl Compiler {
    pub fn load(&mut self, to: Gpr, base: Gpr, offset: i32) {
        match i8::try_from(offset) {
            Ok(short) => emit!(self.out; mov Rq(to), [BYTE Rq(base) + short]),
            Err(_) => emit!(self.out; mov Rq(to), [Rq(base) + offset]),
        }
    }

    pub fn store(&mut self, base: Gpr, offset: i32, from: Gpr) {
        match i8::try_from(offset) {
            Ok(short) => emit!(self.out; mov [BYTE Rq(base) + short], Rq(from)),
            Err(_) => emit!(self.out; mov [Rq(base) + offset], Rq(from)),
        }
    }

    /// Like every move here, it leaves the flags alone.
    pub fn load_word(&mut self, to: Gpr, word: usize) {
        match u32::try_from(word) {
            Ok(small) => emit!(self.out; mov Rd(to), small as i32),
            Err(_) => emit!(self.out; mov Rq(to), QWORD word as i64),
        }
    }

    /// Uses `rcx`.
    pub fn store_word(&mut self, base: Gpr, offset: i32, word: usize) {
        match i32::try_from(word as isize) {
            Ok(small) => emit!(self.out; mov QWORD [Rq(base) + offset], small),
            Err(_) => {
                self.load_word(RCX, word);
                self.store(base, offset, RCX);
            }
        }
    }

    /// Put a slot that is not an unboxed float in `to`, with no change to the state.
    pub fn fetch(&mut self, to: Gpr, slot: usize) {
        match self.state.get(slot).place {
            Place::Gpr(from) if from == to => {}
            Place::Gpr(from) => emit!(self.out; mov Rq(to), Rq(from)),
            Place::Constant(value) => self.load_word(to, value.bits()),
            Place::Word(word) => self.load_word(to, word),
            _ => self.load(to, RBX, offset(slot)),
        }
    }

    /// Store a slot that is not an unboxed float at `base + offset`. Uses `rcx`.
    pub fn store_in_object(&mut self, base: Gpr, offset: i32, slot: usize) {
        match self.state.get(slot).place {
            Place::Gpr(from) => self.store(base, offset, from),
            Place::Constant(value) => self.store_word(base, offset, value.bits()),
            Place::Word(word) => self.store_word(base, offset, word),
            _ => {
                self.fetch(RCX, slot);
                self.store(base, offset, RCX);
            }
        }
    }

    pub fn pin(&mut self, place: Place) {
        self.pinned |= 1 << number(place);
        self.last_use[number(place)] = self.clock;
    }

    /// One of the candidates that this instruction may overwrite, after spilling it if need be.
    fn fresh(&mut self, candidates: impl Iterator<Item = Place>) -> Place {
        let unpinned = candidates.filter(|&place| self.pinned >> number(place) & 1 == 0);
        let cost = |&place: &Place| {
            if self.state.uses(place) { 1 + self.last_use[number(place)] } else { 0 }
        };
        let place = unpinned.min_by_key(cost).expect("no instruction needs every register");
        self.evict(place);
        self.pin(place);
        place
    }

    pub fn fresh_gpr(&mut self) -> Gpr {
        number(self.fresh(CACHE.into_iter().map(Place::Gpr))) as Gpr
    }

    pub fn fresh_xmm(&mut self) -> Xmm {
        (number(self.fresh(FLOAT_CACHE.map(Place::Xmm))) - 16) as Xmm
    }

    /// Leave the slots that are in a machine register only in the frame.
    pub fn evict(&mut self, place: Place) {
        let sharing: Vec<usize> = self.state.sharing(place).map(|(slot, _)| slot).collect();
        sharing.iter().for_each(|&slot| self.write_back(slot));
        for slot in sharing {
            self.state.slots[slot].place = Place::Frame;
        }
    }

    /// Make sure that the frame has the slot's value. An unboxed float gets a box first.
    pub fn write_back(&mut self, slot: usize) {
        match self.state.get(slot) {
            Slot { stored: true, .. } => return,
            Slot { place: place @ Place::Xmm(from), .. } => {
                self.box_float(from);
                let unstored = self.state.sharing(place).filter(|(_, it)| !it.stored);
                for slot in unstored.map(|(slot, _)| slot).collect::<Vec<_>>() {
                    self.store(RBX, offset(slot), RAX);
                    self.state.slots[slot].stored = true;
                }
            }
            _ => self.store_in_object(RBX, offset(slot), slot),
        }
        self.state.slots[slot].stored = true;
    }

    /// Write every slot back, for code that looks at the frames.
    pub fn sync(&mut self) {
        (0..self.state.slots.len()).for_each(|slot| self.write_back(slot));
        for slot in self.unwritten_parameters() {
            self.store_word(RBX, offset(slot), dead_register().bits());
        }
    }

    /// The dead parameters of inlined procedures, which a backtrace would take for values.
    pub fn unwritten_parameters(&self) -> Vec<usize> {
        let outwards = |context: &&Context| context.caller.map(|(index, _)| &self.contexts[index]);
        let inlined =
            std::iter::successors(Some(self.context()), outwards).filter(|it| it.origin.is_some());
        let parameters = inlined.flat_map(|context| {
            let counts = context.code.clauses.iter().map(|it| it.first_keyword_register());
            context.base..context.base + counts.max().unwrap_or(1)
        });
        parameters.filter(|&slot| self.state.get(slot).place == Place::Dead).collect()
    }

    /// After a C call from a synced state: forget the machine registers that it has overwritten.
    pub fn forget_scratch(&mut self) {
        for slot in &mut self.state.slots {
            match slot.place {
                Place::Gpr(register) if CACHE[..KEPT_BY_CALLS].contains(&register) => {}
                Place::Gpr(_) | Place::Xmm(_) => slot.place = Place::Frame,
                _ => {}
            }
        }
    }

    /// Leave a new flonum in `rax`.
    fn box_float(&mut self, from: Xmm) {
        self.allocate(16);
        emit!(self.out; mov QWORD [rax], FLONUM_HEADER as i32; movsd [rax + 8], Rx(from));
    }

    /// Make sure that the slot is not an unboxed float.
    pub fn ensure_boxed(&mut self, slot: usize) {
        let Slot { place: place @ Place::Xmm(from), stored, .. } = self.state.get(slot) else {
            return;
        };
        if stored {
            self.state.slots[slot].place = Place::Frame;
            return;
        }
        // The register is left unpinned, since an instruction may have any number of operands.
        let pinned = self.pinned;
        let to = self.fresh_gpr();
        self.box_float(from);
        emit!(self.out; mov Rq(to), rax);
        self.state.sharing(place).for_each(|(_, slot)| {
            slot.place = if slot.stored { Place::Frame } else { Place::Gpr(to) }
        });
        self.pinned = pinned;
    }

    /// A machine register that holds the slot for the rest of this instruction.
    pub fn gpr(&mut self, slot: usize) -> Gpr {
        self.ensure_boxed(slot);
        if let place @ Place::Gpr(register) = self.state.get(slot).place {
            self.pin(place);
            return register;
        }
        let register = self.fresh_gpr();
        self.fetch(register, slot);
        if self.state.get(slot).place == Place::Frame {
            self.state.slots[slot].place = Place::Gpr(register);
        }
        register
    }

    /// A float register that holds the slot, which is known to be a flonum or a fixnum.
    pub fn xmm(&mut self, slot: usize) -> Xmm {
        let Slot { place, ty, stored } = self.state.get(slot);
        if let Place::Xmm(register) = place {
            self.pin(place);
            return register;
        }
        let register = self.fresh_xmm();
        if let Place::Constant(value) = place {
            let float = value.as_flonum().unwrap_or(value.as_fixnum().unwrap_or(0) as f64);
            self.load_word(RAX, float.to_bits() as usize);
            emit!(self.out; movq Rx(register), rax);
        } else if ty == Type::Fixnum {
            self.fetch(RAX, slot);
            emit!(self.out; sar rax, 2; xorps Rx(register), Rx(register); cvtsi2sd Rx(register), rax);
        } else {
            let boxed = self.gpr(slot);
            emit!(self.out; movsd Rx(register), [Rq(boxed) + 8]);
            // The frame keeps the box, so it need never be made again.
            if stored {
                self.state.slots[slot].place = Place::Xmm(register);
            }
        }
        register
    }

    /// The slot's value, as it would be in another slot.
    pub fn value_of(&mut self, slot: usize) -> Slot {
        if self.state.get(slot).place == Place::Frame {
            let pinned = self.pinned;
            self.gpr(slot);
            self.pinned = pinned;
        }
        Slot { stored: false, ..self.state.get(slot) }
    }

    pub fn copy(&mut self, to: usize, from: usize) {
        if to != from {
            let value = self.value_of(from);
            self.state.set(to, value);
        }
    }

    /// Leave the address of a new cell in `rax`. It must be filled before anything else allocates.
    pub fn allocate(&mut self, size: usize) {
        let (class, size) = gc::size_class(size).expect("instructions make only small objects");
        let (cursor, limit) = buffer_offsets(class);
        let (slow, done) = (self.label(), self.label());
        emit!(self.out; mov rax, [r15 + cursor]; cmp rax, [r15 + limit]; jae =>slow
            ; lea rcx, [rax + size as i32]; mov [r15 + cursor], rcx; =>done);
        let call = self.preserving_call(helpers::allocate as *const () as usize, size);
        let leave = self.leave_label();
        // Stale copies of a loop's variables would keep all that it has made since alive.
        let is_unused = |&it: &Gpr| self.pinned >> it & 1 == 0 && !self.state.uses(Place::Gpr(it));
        let unused: Vec<Gpr> = CACHE.into_iter().filter(is_unused).collect();
        let is_stale = |&slot: &usize| {
            self.state.get(slot).place == Place::Dead || !self.state.get(slot).stored
        };
        let stale =
            (1..self.extent().min(64)).filter(is_stale).fold(0, |mask, slot| mask | 1 << slot);
        self.cold.push(Box::new(move |this| {
            emit!(this.out; =>slow);
            unused.iter().for_each(|&register| emit!(this.out; xor Rd(register), Rd(register)));
            this.load_word(RCX, stale);
            call(this);
            emit!(this.out; test rax, rax; jnz =>done; jmp =>leave);
        }));
    }

    /// Code that is emitted once, out of line.
    pub fn shared(&mut self, name: &'static str, emit: fn(&mut Compiler)) -> Label {
        if let Some(&label) = self.shared.get(name) {
            return label;
        }
        let label = self.label();
        self.shared.insert(name, label);
        self.cold.push(Box::new(move |this| {
            emit!(this.out; =>label);
            emit(this);
        }));
        label
    }

    /// Where to jump, with zero in `rax`, once a helper has set the pending step.
    pub fn leave_label(&mut self) -> Label {
        self.shared(
            "leave",
            |this| emit!(this.out; mov rcx, QWORD libscheme_leave as *const () as i64; jmp rcx),
        )
    }

    /// What emits a call of `helper(thread, rcx, rdx, packed)` that keeps every cached value.
    ///
    /// They wait on the native stack, where the collector sees them.
    pub fn preserving_call(
        &mut self,
        helper: usize,
        argument: usize,
    ) -> impl FnOnce(&mut Compiler) + use<> {
        let has_floats = self.pinned >> 16 != 0
            || self.state.slots.iter().any(|it| matches!(it.place, Place::Xmm(_)));
        let stub = match has_floats {
            true => self.shared("keep all", |this| this.preserving_stub(FLOAT_CACHE)),
            false => self.shared("keep general", |this| this.preserving_stub(0..0)),
        };
        let packed = argument << 32 | self.extent();
        move |this: &mut Compiler| emit!(this.out; mov rax, QWORD helper as i64; mov r11, QWORD packed as i64; call =>stub)
    }

    fn preserving_stub(&mut self, floats: std::ops::Range<Xmm>) {
        let room = 8 * floats.len() as i32;
        CACHE[KEPT_BY_CALLS..].iter().for_each(|&register| emit!(self.out; push Rq(register)));
        emit!(self.out; sub rsp, room);
        floats
            .clone()
            .zip(0..)
            .for_each(|(register, at)| emit!(self.out; movsd [rsp + 8 * at], Rx(register)));
        emit!(self.out; mov [r15 + FP], rbx; mov rdi, r15; mov rsi, rcx; mov rcx, r11; call rax; mov rbx, [r15 + FP]);
        floats
            .zip(0..)
            .for_each(|(register, at)| emit!(self.out; movsd Rx(register), [rsp + 8 * at]));
        emit!(self.out; add rsp, room);
        CACHE[KEPT_BY_CALLS..].iter().rev().for_each(|&register| emit!(self.out; pop Rq(register)));
        emit!(self.out; ret);
    }
}
