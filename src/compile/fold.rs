//! Folding operations on constants.
//!
//! The program may yet redefine the procedure, so the operation is kept beside its result.

use super::intrinsics::operation;
use crate::bytecode::{Op, Program, Shape};
use crate::expand::tree::{Builder, Expr, Intrinsic, Node};
use crate::value::Value;
use bumpalo::collections::Vec as ArenaVec;

/// Bounds the size of a result, and the depth of what is kept.
const MOST_OPERATIONS: usize = 16;

/// Call `visit` with each core procedure that `original`, the operation of a folded node, uses.
pub(super) fn for_each_intrinsic<'a>(original: Expr<'a>, visit: &mut impl FnMut(&'a Intrinsic)) {
    if let Node::Intrinsic(intrinsic, operands) = original.node {
        visit(intrinsic);
        operands.iter().for_each(|operand| for_each_intrinsic(operand, visit));
    }
}

/// The value of `operand` and the code that it stands for, if it is small and cannot change.
fn known(operand: Expr) -> Option<(Value, Expr)> {
    let is_small = |it: Value| it.as_flonum().is_some() || !it.is_heap() && !it.is_undefined();
    match operand.node {
        Node::Constant(value) if is_small(value) => Some((value, operand)),
        Node::Folded(value, original) => Some((value, original)),
        _ => None,
    }
}

fn makes_or_changes_an_object(op: Op) -> bool {
    op == Op::Cons || op.is_store() || op.shape() == Shape::Variadic
}

/// The folded call, unless it would fail or has to be made when the program runs.
pub(super) fn fold<'a>(
    at: Builder<'a>,
    intrinsic: &'a Intrinsic,
    operands: &[Expr<'a>],
) -> Option<Expr<'a>> {
    let (mut values, mut originals) = (ArenaVec::new_in(at.arena), ArenaVec::new_in(at.arena));
    for &operand in operands {
        let (value, original) = known(operand)?;
        values.push(value);
        originals.push(original);
    }
    operation(intrinsic.place, operands.len()).filter(|&op| !makes_or_changes_an_object(op))?;
    let original = at.node(Node::Intrinsic(intrinsic, originals.into_bump_slice()));
    let mut operations = 0;
    for_each_intrinsic(original, &mut |_| operations += 1);
    let primitive = intrinsic.variable.peek().cast::<Program>()?.as_primitive()?;
    (operations <= MOST_OPERATIONS && primitive.name == intrinsic.core_name).then_some(())?;
    Some(at.node(Node::Folded((primitive.run)(&values).ok()?, original)))
}
