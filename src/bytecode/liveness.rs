//! Which registers each instruction can still need, and where paths join.

use super::{Code, Op, Pc, Results, Shape, flags};
use std::ops::Range;

pub struct Liveness {
    /// For each word of code, a bit for each register that is live before it.
    live: Vec<u64>,
    stride: usize,
    predecessors: Vec<u8>,
}

/// The registers that an instruction reads, and those that it writes.
fn effects(pc: Pc, op: Op) -> ([Range<usize>; 3], Range<usize>) {
    let instruction = pc.instruction();
    let [a, b, c] = [instruction.a, instruction.b, instruction.c].map(usize::from);
    let (one, none) = (|register| register..register + 1, || 0..0);
    let tested = if instruction.has(flags::VALUE) { one(c) } else { none() };
    match (op.shape(), op) {
        (Shape::Unary | Shape::BinaryImmediate, _) => ([one(b), none(), none()], one(a)),
        (Shape::Binary, _) => ([one(b), one(c), none()], one(a)),
        (Shape::Variadic, _) | (_, Op::Closure) => ([b..b + c, none(), none()], one(a)),
        (Shape::Store, _) | (_, Op::SetFree) => ([one(a), one(b), none()], none()),
        (Shape::IndexedStore, _) => ([one(a), one(b), one(c)], none()),
        (Shape::Compare, _) => ([one(a), one(b), none()], tested),
        (Shape::Test | Shape::CompareImmediate | Shape::CompareConstant, _) => {
            ([one(a), none(), none()], tested)
        }
        (_, Op::Call) if instruction.results() == Results::Many => (
            [a..a + b + 1, none(), none()],
            c..c + 1.max(usize::from(pc.offset(2).instruction().b)),
        ),
        (_, Op::Call) => ([a..a + b + 1, none(), none()], one(c)),
        (_, Op::TailCall) => ([a..a + b + 1, none(), none()], none()),
        (_, Op::ReturnMany) => ([a..a + b, none(), none()], none()),
        (_, Op::Receive) => {
            ([one(a), none(), none()], a..a + b + usize::from(instruction.has(flags::REST)))
        }
        (_, Op::Return | Op::SetGlobal | Op::CheckDefined) => ([one(a), none(), none()], none()),
        (_, Op::Free) => ([one(0), none(), none()], one(a)),
        (_, Op::Immediate | Op::Constant | Op::Folded | Op::Global) => {
            ([none(), none(), none()], one(a))
        }
        _ => ([none(), none(), none()], none()),
    }
}

fn successors(pc: Pc, op: Op) -> impl Iterator<Item = Pc> {
    let next = pc.offset(op.length() as isize);
    let (first, second) = match op {
        Op::Return | Op::ReturnMany | Op::TailCall | Op::NoClause => (None, None),
        // Only one way is ever taken to its target, so that is no join.
        Op::Folded => (Some(next), None),
        Op::Jump => (Some(pc.offset(pc.instruction().wide() as isize)), None),
        _ => {
            (Some(next), (op.is_test() && !pc.instruction().has(flags::VALUE)).then(|| pc.target()))
        }
    };
    first.into_iter().chain(second)
}

impl Liveness {
    pub fn of(code: &Code) -> Liveness {
        let stride = (code.frame_size as usize).div_ceil(64);
        let instructions: Vec<(Pc, Op)> =
            code.instructions().map(|pc| (pc, code.original_op(pc))).collect();
        let (mut live, mut predecessors) =
            (vec![0u64; (code.length() + 1) * stride], vec![0u8; code.length() + 1]);
        for next in instructions.iter().flat_map(|&(pc, op)| successors(pc, op)) {
            let count = &mut predecessors[code.index_of(next)];
            *count = count.saturating_add(1);
        }
        let (mut bits, mut changed) = (vec![0; stride], true);
        while std::mem::take(&mut changed) {
            for &(pc, op) in instructions.iter().rev() {
                bits.fill(0);
                for next in successors(pc, op) {
                    bits.iter_mut()
                        .zip(&live[code.index_of(next) * stride..])
                        .for_each(|(own, more)| *own |= more);
                }
                let (reads, writes) = effects(pc, op);
                writes.for_each(|register| bits[register / 64] &= !(1 << (register % 64)));
                reads
                    .into_iter()
                    .flatten()
                    .for_each(|register| bits[register / 64] |= 1 << (register % 64));
                let own = &mut live[code.index_of(pc) * stride..][..stride];
                changed |= own != bits;
                own.copy_from_slice(&bits);
            }
        }
        Liveness { live, stride, predecessors }
    }

    pub fn is_live(&self, index: usize, register: usize) -> bool {
        register < 64 * self.stride
            && self.live[index * self.stride + register / 64] >> (register % 64) & 1 != 0
    }

    /// A bit for each of the first 32 registers that is live before the word at `index`.
    pub fn first_registers(&self, index: usize) -> u32 {
        self.live[index * self.stride] as u32
    }

    pub fn is_join(&self, index: usize) -> bool {
        self.predecessors[index] > 1
    }
}
