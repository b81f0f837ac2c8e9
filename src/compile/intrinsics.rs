//! Which calls become instructions.

use crate::bytecode::{Op, Shape};
use crate::expand::facts::{self, Question};
use crate::expand::tree::{Expr, GlobalName, Intrinsic, Lambda, Node};
use crate::types::module::Module;
use crate::types::table::{Table, Weakness};
use crate::value::{Global, Result, Symbol, Value};

/// These change the shape of the code, so their meaning is fixed when it is compiled.
const CONTROL: [&str; 7] =
    ["apply", "call-with-values", "pack", "values", ESCAPES[0], ESCAPES[1], ESCAPES[2]];
/// These call their argument with a way to leave it.
pub const ESCAPES: [&str; 3] =
    ["call-with-current-continuation", "call/cc", "call-with-escape-continuation"];
/// Beyond this many elements, a constructor is called like any procedure.
const MOST_ELEMENTS: usize = 64;

/// Each instruction's primitive, in order, and then [`CONTROL`].
static NAMES: [&str; Op::ALL.len() + CONTROL.len()] = {
    let mut names = [""; Op::ALL.len() + CONTROL.len()];
    let mut place = 0;
    while place < names.len() {
        names[place] = if place < Op::ALL.len() {
            Op::ALL[place].primitive()
        } else {
            CONTROL[place - Op::ALL.len()]
        };
        place += 1;
    }
    names
};

/// The instructions for one primitive, which are together, from the one at `place` on.
fn variants(place: usize) -> impl Iterator<Item = Op> {
    let rest = Op::ALL.iter().zip(&NAMES).skip(place);
    rest.take_while(move |(_, name)| **name == NAMES[place]).map(|(op, _)| *op)
}

/// The place of `name` in [`NAMES`].
fn place_of(name: Symbol) -> Option<usize> {
    index().get_eq(name)?.cast()
}

/// From each name to its first place in [`NAMES`].
fn index() -> Table {
    static INDEX: Global<Table> = Global::new();
    INDEX.get_or_init(|| {
        let table = Table::with(Weakness::None, 2 * Op::ALL.len());
        for (place, name) in NAMES.iter().enumerate().rev().filter(|(_, name)| !name.is_empty()) {
            table.set_eq(Symbol::new(name), place);
        }
        table
    })
}

pub fn is_intrinsic_name(name: Symbol) -> bool {
    place_of(name).is_some()
}

/// The core procedure that `global` names, if it is one that the compiler knows.
pub fn recognise(global: GlobalName) -> Result<Option<Intrinsic>> {
    let Some(place) = place_of(global.name) else { return Ok(None) };
    let core = Module::core();
    let variable = global.module.variable(global.name)?.filter(|&variable| {
        let is_intact = global.module == core || !variable.is_volatile();
        core.own_variable(global.name) == Some(variable) && is_intact
    });
    facts::note(Question::Intrinsic(global), variable.is_some().into());
    Ok(variable.map(|variable| Intrinsic { core_name: NAMES[place], place, global, variable }))
}

/// The general instruction for a call of the core procedure at `place` with `count` arguments.
pub fn operation(place: usize, count: usize) -> Option<Op> {
    variants(place).find(|op| match op.shape() {
        Shape::Unary | Shape::Test => count == 1,
        Shape::Binary if matches!(op, Op::Add | Op::Subtract | Op::Multiply) => {
            (2..=MOST_ELEMENTS).contains(&count)
        }
        Shape::Binary | Shape::Store | Shape::Compare => count == 2,
        Shape::IndexedStore => count == 3,
        Shape::Variadic => (1..=MOST_ELEMENTS).contains(&count),
        _ => false,
    })
}

/// As [`operation`], for the core procedure `name`.
pub fn operation_named(name: &str, count: usize) -> Option<Op> {
    operation(NAMES.iter().position(|&own| own == name)?, count)
}

/// The form of `op` that has `constant` built in as its second operand, if there is one.
pub fn with_constant(op: Op, constant: Value) -> Option<Op> {
    let is_identity = !constant.is_heap() || constant.is::<Symbol>();
    if op == Op::Eq || (is_identity && matches!(op, Op::Eqv | Op::Equal)) {
        return Some(Op::EqConstant);
    }
    constant.cast::<i16>()?;
    let takes_fixnum =
        |it: &Op| matches!(it.shape(), Shape::BinaryImmediate | Shape::CompareImmediate);
    variants(op as usize).find(takes_fixnum)
}

/// The procedure that a call passes to one of [`ESCAPES`], if it is written right there.
pub fn escape_receiver<'a>(expr: Expr<'a>) -> Option<&'a Lambda<'a>> {
    let Node::Call(operator, [operand]) = expr.node else { return None };
    let (Node::Global(global), Node::Lambda(lambda)) = (operator.node, operand.node) else {
        return None;
    };
    let is_escape =
        global.module == Module::core() && ESCAPES.contains(&global.name.name().text().as_ascii()?);
    (is_escape && lambda.simple_clause()?.required.len() == 1).then_some(lambda)
}
