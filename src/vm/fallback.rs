//! What an instruction does when its quick case does not apply.
//!
//! Each function takes the frame and the instruction. The stack may move, so callers reload `fp`.

use super::Thread;
use super::stack::{Link, Stub};
use crate::bytecode::{Code, CodeRef, Op, Pc, Program, Shape, Site, flags};
use crate::gc::GcVec;
use crate::types::module::Module;
use crate::types::runtime;
use crate::value::{Error, Primitive, Result, Symbol, Value, Variable, values};
use std::sync::OnceLock;

/// Record the frame, and return its code.
pub fn publish(thread: &Thread, fp: *mut Value, pc: Pc) -> CodeRef {
    let code = Code::containing(pc).expect("only compiled code falls back");
    thread.publish(fp, Some(pc), code.frame_size as usize);
    code
}

/// The primitive that `op` stands for, whatever has since happened to its name.
pub fn primitive_of(op: Op) -> &'static Primitive {
    static PRIMITIVES: [OnceLock<&Primitive>; Op::ALL.len()] =
        [const { OnceLock::new() }; Op::ALL.len()];
    let known = &PRIMITIVES[op as usize];
    known.get().copied().unwrap_or_else(|| {
        let variable = runtime::builtin_variable(Symbol::new(op.primitive()));
        let primitive = variable.and_then(|it| it.peek().cast::<Program>()?.as_primitive());
        known.get_or_init(|| primitive.expect("every instruction's primitive is written in Rust"))
    })
}

/// Call `body` with the operands that the instruction at `pc` has if it is an `op`.
#[inline]
fn with_operands<R>(registers: &[Value], pc: Pc, op: Op, body: impl FnOnce(&[Value]) -> R) -> R {
    let instruction = pc.instruction();
    let (a, b, c) = (instruction.a, instruction.b, instruction.c);
    let at = |register: u16| registers[usize::from(register)];
    match op.shape() {
        Shape::Unary => body(&[at(b)]),
        Shape::Binary => body(&[at(b), at(c)]),
        Shape::BinaryImmediate => body(&[at(b), (c as i16).into()]),
        Shape::Variadic => body(&registers[b.into()..][..c.into()]),
        Shape::Store | Shape::Compare => body(&[at(a), at(b)]),
        Shape::IndexedStore => body(&[at(a), at(b), at(c)]),
        Shape::Test => body(&[at(a)]),
        Shape::CompareImmediate => body(&[at(a), (b as i16).into()]),
        Shape::CompareConstant => body(&[at(a), pc.value(2)]),
        Shape::Other(_) => body(&[]),
    }
}

/// Give the instruction at `pc` its result, and return the next one.
fn complete(registers: &mut [Value], pc: Pc, op: Op, result: Value) -> Pc {
    let instruction = pc.instruction();
    if !op.is_test() {
        if !op.is_store() {
            registers[usize::from(instruction.a)] = result;
        }
    } else if instruction.has(flags::VALUE) {
        registers[usize::from(instruction.c)] = result;
    } else if result.is_true() == instruction.has(flags::WHEN_TRUE) {
        return pc.target();
    }
    pc.offset(op.length() as isize)
}

/// Do an instruction by calling its primitive, which knows every case and every error.
#[inline(never)]
pub fn general(thread: &Thread, fp: *mut Value, pc: Pc, op: Op) -> Result<Pc> {
    publish(thread, fp, pc);
    let primitive = primitive_of(op);
    let mut is_mixed = false;
    let result = with_operands(thread.registers(), pc, op, |operands| {
        is_mixed = operands.iter().all(|it| it.is_fixnum() || it.as_flonum().is_some())
            && !operands.iter().all(|it| it.is_fixnum());
        (primitive.run)(operands)
    });
    let result = result.map_err(|error| error.in_procedure(primitive.name))?;
    pc.add_flags(if is_mixed { flags::SAW_MIXED } else { flags::SAW_OTHER });
    Ok(complete(thread.registers(), pc, op, result))
}

/// The bound variable of a `Global` or `SetGlobal`, which is linked to it from now on.
#[inline(never)]
pub fn link(thread: &Thread, fp: *mut Value, pc: Pc) -> Result<Variable> {
    publish(thread, fp, pc);
    let (module, name) = pc.value(2).uncons().unwrap_or((Value::FALSE, Value::FALSE));
    let (module, name) = (module.to::<Module>()?, name.to::<Symbol>()?);
    let variable = module.variable(name)?.ok_or_else(|| Error::unbound_variable(name))?;
    // A variable that exists but is unbound may be set, as when it was exported before its definition.
    if variable.get()?.is_none() && pc.instruction().op == Op::Global {
        return Err(Error::unbound_variable(name));
    }
    if pc.instruction().op == Op::SetGlobal {
        variable.note_assigned();
    }
    pc.word(1).set(Value::from(variable).bits());
    Ok(variable)
}

fn current_value(site: &Site) -> Result<Value> {
    site.module.lookup(site.name)
}

/// Push the call that a `Redefined` instruction stands for, and return its argument count.
///
/// Returns the next instruction instead, if this one only passes operands on to that, or has
/// been skipping it.
pub fn call_redefined(thread: &Thread, fp: *mut Value, pc: Pc) -> Result<Result<usize, Pc>> {
    let sites = publish(thread, fp, pc).sites_at(pc);
    let site = &sites[0];
    if site.op == Op::Folded {
        return Ok(Err(pc.offset(site.op.length() as isize)));
    }
    let mut arguments: GcVec<Value> = with_operands(thread.registers(), pc, site.op, |operands| {
        operands[0].unpack().iter().chain(&operands[1..]).copied().collect()
    });
    if site.continues {
        return Ok(Err(complete(thread.registers(), pc, site.op, values(&arguments))));
    }
    let mut procedure = current_value(site)?;
    if let Some(negation) = sites.get(1) {
        arguments = [current_value(negation)?, procedure]
            .into_iter()
            .chain(arguments.iter().copied())
            .collect();
        procedure = runtime::core_value("call-negated")?;
    }
    thread.push_link(Stub::Deliver, 0, procedure, &arguments)?;
    Ok(Ok(arguments.len()))
}

/// Give `result` to the `Redefined` instruction below a link, and return the next instruction.
pub fn deliver(thread: &Thread, link: Link, result: Value) -> Pc {
    let pc = link.pc.expect("the link was pushed by an instruction");
    let sites = publish(thread, link.fp, pc).sites_at(pc);
    // The branch was turned round to absorb the `not`, which has now been applied after all.
    let result =
        if sites.iter().any(|site| site.negates) { result.is_false().into() } else { result };
    complete(thread.registers(), pc, sites[0].op, result)
}
