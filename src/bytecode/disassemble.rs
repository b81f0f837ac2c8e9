//! Bytecode as text.

use super::{Code, Op, Pc, Shape, flags};
use crate::printer;
use crate::value::{Result, Value};

/// One line for each instruction.
pub fn disassemble(code: &Code) -> Result<String> {
    let line = |pc: Pc| {
        let text =
            format!("{:>4}  {:?} {}", code.index_of(pc), pc.instruction().op, operands(code, pc)?);
        Ok(format!("{}\n", text.trim_end()))
    };
    code.instructions().map(line).collect()
}

fn operands(code: &Code, pc: Pc) -> Result<String> {
    let (op, instruction) = (code.original_op(pc), pc.instruction());
    let (a, b, c) = (instruction.a, instruction.b, instruction.c);
    let show = |value: Value| printer::to_string(value, true);
    let name = || show(pc.value(2).uncons().map_or(Value::FALSE, |(_, name)| name));
    let rest = if instruction.has(flags::REST) { " rest" } else { "" };
    let text = match (op.shape(), op) {
        (Shape::Unary | Shape::Store | Shape::Compare, _) => format!("r{a} r{b}"),
        (Shape::Binary | Shape::IndexedStore, _) => format!("r{a} r{b} r{c}"),
        (Shape::BinaryImmediate, _) => format!("r{a} r{b} {}", c as i16),
        (Shape::Variadic, _) | (_, Op::Closure | Op::SetFree) => format!("r{a} r{b} {c}"),
        (Shape::Test, _) | (_, Op::Return | Op::CheckDefined) => format!("r{a}"),
        (Shape::CompareImmediate, _) => format!("r{a} {}", b as i16),
        (Shape::CompareConstant, _) => format!("r{a} {}", show(pc.value(2))?),
        (_, Op::Enter | Op::EnterOptional | Op::EnterKeywords) => format!("{b} {c}{rest}"),
        (_, Op::Call) => format!("r{a} {b}{rest} into r{c} {:?}", instruction.results()),
        (_, Op::TailCall | Op::ReturnMany | Op::Receive | Op::Free) => format!("r{a} {b}{rest}"),
        (_, Op::Folded) => {
            format!("r{} {} to {}", instruction.a, show(pc.value(2))?, code.index_of(pc.target()))
        }
        (_, Op::Jump) => format!("to {}", code.index_of(pc.offset(instruction.wide() as isize))),
        (_, Op::Immediate) => format!("r{a} {}", show(instruction.immediate())?),
        (_, Op::Constant) => format!("r{a} {}", show(pc.value(1))?),
        (_, Op::Global | Op::SetGlobal) => format!("r{a} {}", name()?),
        _ => String::new(),
    };
    Ok(match op.is_test() {
        false => text,
        true if instruction.has(flags::VALUE) => format!("{text} into r{c}"),
        true => {
            let truth = instruction.has(flags::WHEN_TRUE);
            format!("{text} if {truth} to {}", code.index_of(pc.target()))
        }
    })
}
