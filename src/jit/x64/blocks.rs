//! Where paths join: the versions of a block, and getting from one state into another.

use super::compiler::{Compiler, Label, Path};
use super::registers::{CACHE, FLOAT_CACHE, RAX};
use super::state::{Place, Slot, State, Type};
use crate::bytecode::{Code, Op, Pc};

/// How many versions each way into the procedure may add to a block for the sake of speed.
const LOOP_VERSIONS: usize = 4;
const OTHER_VERSIONS: usize = 2;
/// Once the walk has been this many times as long as the bytecode, it stops making versions.
const GROWTH: u32 = 8;

#[derive(Default)]
pub struct Block {
    /// Each version's state, its code, and the round that made it.
    versions: Vec<(State, Label, usize)>,
}

/// Whether code for `wanted` is right for a slot that is `actual`.
fn accepts(wanted: Slot, actual: Slot) -> bool {
    match wanted.place {
        Place::Dead => true,
        Place::Constant(_) | Place::Word(_) => wanted.place == actual.place,
        _ => actual.ty.implies(wanted.ty),
    }
}

/// How much is lost by running code for `wanted` with a slot that is `actual`.
fn loss(wanted: Slot, actual: Slot, is_loop: bool) -> usize {
    let is_unboxed = |slot: Slot| matches!(slot.place, Place::Xmm(_)) && !slot.stored;
    let is_cached = |slot: Slot| matches!(slot.place, Place::Gpr(_) | Place::Xmm(_));
    let must_box = is_unboxed(actual) && !is_unboxed(wanted);
    let must_store = is_cached(actual) && (!is_cached(wanted) || (wanted.stored && !actual.stored));
    8 * usize::from(must_box)
        + 2 * usize::from(wanted.ty != actual.ty)
        + usize::from(is_loop && must_store)
}

impl Compiler {
    fn is_loop_head(&self) -> bool {
        let starts_clause = |code: &Code| {
            code.clauses
                .iter()
                .any(|it| it.start as usize + Op::Enter.length() == code.index_of(self.pc))
        };
        self.pc.instruction().op == Op::Loop || starts_clause(&self.context().code)
    }

    /// Besides the bytecode's own joins, paths that the compiler has split come together again.
    pub fn is_join(&self) -> bool {
        let context = self.context();
        context.liveness.is_join(context.code.index_of(self.pc))
            || self.is_loop_head()
            || self.blocks.contains_key(&(self.state.context, self.pc))
    }

    /// Make `pc`, in the current context, a place where paths join.
    pub fn mark_join(&mut self, pc: Pc) {
        self.blocks.entry((self.state.context, pc)).or_default();
    }

    /// Walk on from `pc` later, in `state`, at the label that is returned.
    pub fn fork(&mut self, state: State, pc: Pc, is_retry: bool) -> Label {
        let label = self.label();
        self.paths.push(Path { label, state, pc, is_retry });
        label
    }

    /// Go to a version of the block at this instruction. Returns whether that is new, and starts here.
    pub fn join(&mut self) -> bool {
        let (key, is_loop) = ((self.state.context, self.pc), self.is_loop_head());
        let versions = std::mem::take(&mut self.blocks.entry(key).or_default().versions);
        let own_versions = versions.iter().filter(|version| version.2 == self.round).count();
        let is_over_budget =
            self.clock > 500 + GROWTH * self.root.length() as u32 * (1 + self.round as u32);
        let limit = if is_over_budget {
            0
        } else if is_loop {
            LOOP_VERSIONS
        } else {
            OTHER_VERSIONS
        };

        let slots = |wanted: &State| {
            let count = wanted.slots.len().max(self.state.slots.len());
            (0..count).map(|slot| (wanted.get(slot), self.state.get(slot))).collect::<Vec<_>>()
        };
        let usable = versions.iter().filter_map(|(wanted, label, _)| {
            let pairs = slots(wanted);
            let total =
                pairs.iter().map(|&(wanted, actual)| loss(wanted, actual, is_loop)).sum::<usize>();
            pairs
                .iter()
                .all(|&(wanted, actual)| accepts(wanted, actual))
                .then_some((total, wanted, *label))
        });
        let best = usable
            .rev()
            .min_by_key(|(total, ..)| *total)
            .filter(|(total, ..)| *total == 0 || own_versions >= limit);
        let (wanted, label, is_new) = match best {
            Some((_, wanted, label)) => (wanted.clone(), label, false),
            None => (
                self.new_version(&versions, own_versions.saturating_sub(limit.saturating_sub(1))),
                self.label(),
                true,
            ),
        };
        self.conform(&wanted);
        let block = &mut self.blocks.entry(key).or_default().versions;
        *block = versions;
        if is_new {
            block.push((wanted, label, self.round));
            emit!(self.out; =>label);
        } else {
            emit!(self.out; jmp =>label);
        }
        is_new
    }

    /// The state for a new version. `excess` says how far past the limit it is, and so how general.
    fn new_version(&self, versions: &[(State, Label, usize)], excess: usize) -> State {
        let mut state = self.state.clone();
        let others = |index: usize| {
            versions.iter().filter(|it| it.2 == self.round).map(move |it| it.0.get(index))
        };
        let mut taken = Vec::new();
        for index in 0..state.slots.len() {
            let mut slot = state.slots[index];
            if matches!(slot.place, Place::Dead | Place::Word(_)) {
                continue;
            }
            if excess > 0 {
                slot.ty = others(index)
                    .map(|it| it.ty)
                    .fold(if excess > 2 { Type::Unknown } else { slot.ty }, Type::meet);
            }
            let keeps_place = match slot.place {
                Place::Constant(_) => excess <= 2 && others(index).all(|it| it.place == slot.place),
                Place::Xmm(_) if slot.ty != Type::Flonum => false,
                place => place == Place::Frame || !taken.contains(&place),
            };
            if !keeps_place {
                let is_free = |place: &Place| !self.state.uses(*place) && !taken.contains(place);
                let place = match slot.ty {
                    Type::Flonum => FLOAT_CACHE.map(Place::Xmm).find(is_free),
                    _ => CACHE.into_iter().map(Place::Gpr).find(is_free),
                };
                slot = place.map_or(Slot { ty: slot.ty, ..Slot::IN_FRAME }, |place| {
                    Slot::new(place, slot.ty)
                });
            }
            if matches!(slot.place, Place::Constant(_)) && others(index).any(|it| !it.stored) {
                slot.stored = false;
            }
            taken.push(slot.place);
            state.slots[index] = slot;
        }
        state
    }

    /// Move everything to where `wanted` has it.
    fn conform(&mut self, wanted: &State) {
        let live = || (0..wanted.slots.len()).filter(|&slot| wanted.get(slot).place != Place::Dead);
        for slot in live() {
            if wanted.get(slot).stored {
                self.write_back(slot);
            } else if let Place::Gpr(_) = wanted.get(slot).place {
                self.ensure_boxed(slot);
            }
        }
        // Floats go first, since some are read through general registers.
        for is_float in [true, false] {
            let is_this_kind =
                |place| matches!((place, is_float), (Place::Xmm(_), true) | (Place::Gpr(_), false));
            let moves =
                live().map(|slot| (wanted.get(slot).place, self.state.get(slot).place, slot));
            self.parallel_move(
                moves.filter(|&(to, from, _)| is_this_kind(to) && to != from).collect(),
            );
        }
        self.state = wanted.clone();
    }

    /// Each move is a machine register, where its value is, and its slot.
    fn parallel_move(&mut self, mut moves: Vec<(Place, Place, usize)>) {
        while let Some(&(first, ..)) = moves.first() {
            match moves.iter().position(|(to, ..)| moves.iter().all(|(_, from, _)| from != to)) {
                Some(ready) => {
                    let (to, from, slot) = moves.swap_remove(ready);
                    self.transfer(to, from, slot);
                }
                None => {
                    let spare =
                        if let Place::Xmm(_) = first { Place::Xmm(0) } else { Place::Gpr(RAX) };
                    self.transfer(spare, first, 0);
                    moves.iter_mut().filter(|it| it.1 == first).for_each(|it| it.1 = spare);
                }
            }
        }
    }

    fn transfer(&mut self, to: Place, from: Place, slot: usize) {
        match (to, from) {
            (Place::Gpr(to), Place::Gpr(from)) => emit!(self.out; mov Rq(to), Rq(from)),
            (Place::Gpr(to), _) => self.fetch(to, slot),
            (Place::Xmm(to), Place::Xmm(from)) => emit!(self.out; movaps Rx(to), Rx(from)),
            (Place::Xmm(to), Place::Gpr(from)) => emit!(self.out; movsd Rx(to), [Rq(from) + 8]),
            (Place::Xmm(to), _) => {
                self.fetch(RAX, slot);
                emit!(self.out; movsd Rx(to), [rax + 8]);
            }
            _ => unreachable!("only machine registers are moved to"),
        }
    }
}
