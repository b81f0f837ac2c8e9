//! The bytecode interpreter.
//!
//! [`interpret`] has only the quick case of each instruction, and keeps its state in two machine
//! registers. Anything else goes to [`fallback`], or becomes a [`Next`] step.

use super::stack::{Link, return_address};
use super::steps::{Next, answer_poll};
use super::{Thread, arguments, call_native, fallback};
use crate::bytecode::{
    CodeRef, Op, Pc, Program, Results, default_entry, default_resume, flags, unlinked_variable,
};
use crate::gc::Kind;
use crate::jit::{self, Entry};
use crate::value::{
    Error, FLONUM_HEADER, Pair, Result, Slot, Str, Struct, Symbol, Value, Values, Variable, Vector,
    Vtable, list,
};
use std::sync::atomic::Ordering::Relaxed;

#[inline(always)]
fn both_fixnums(left: Value, right: Value) -> bool {
    left.bits() & right.bits() & 2 != 0
}

#[inline(always)]
fn tagged(value: Value) -> i64 {
    value.bits() as i64
}

#[inline(always)]
fn car(value: Value) -> Option<Value> {
    value.cast().map(Pair::car)
}

#[inline(always)]
fn cdr(value: Value) -> Option<Value> {
    value.cast().map(Pair::cdr)
}

/// The index that a fixnum gives; a negative one is too large for anything.
#[inline(always)]
fn index(value: Value) -> Option<usize> {
    value.as_fixnum().map(|index| index as usize)
}

/// A field of a struct whose fields are all values.
#[inline(always)]
fn field(object: Value, position: Value) -> Option<&'static Slot> {
    let (object, position) = (object.cast::<Struct>()?, index(position)?);
    (object.vtable().is_all_boxed() && position < object.len()).then(|| object.slot(position))
}

/// Run instructions from `pc`, in the frame that [`Thread::fp`] gives.
///
/// # Safety
/// The frame must be as that instruction expects. Operands are not checked against the frame's
/// size, nor boxes and closures against their types: the compiler guarantees them.
#[inline(never)]
pub(super) unsafe fn interpret(thread: &Thread, mut pc: Pc, mut count: usize) -> Result<Next> {
    let mut fp = thread.fp.get();

    macro_rules! register {
        ($index:expr) => {
            *fp.add($index as usize)
        };
    }
    macro_rules! advance {
        ($words:expr) => {{
            pc = pc.offset($words);
            continue;
        }};
    }
    macro_rules! leave {
        ($next:expr) => {{
            thread.fp.set(fp);
            return Ok($next);
        }};
    }
    macro_rules! fall_back {
        ($op:expr) => {{
            pc = fallback::general(thread, fp, pc, $op)?;
            fp = thread.fp.get();
            continue;
        }};
    }
    // Put the result in `a` if there is one, and otherwise fall back.
    macro_rules! compute {
        ($op:ident, $result:expr) => {{
            let Some(result) = $result else { fall_back!(Op::$op) };
            register!(pc.instruction().a) = Value::from(result);
            advance!(1)
        }};
    }
    macro_rules! store {
        ($op:ident, $target:expr, |$place:ident| $action:expr) => {{
            let Some($place) = $target else { fall_back!(Op::$op) };
            $action;
            advance!(1)
        }};
    }
    // An object of two words, if there is room without a collection.
    macro_rules! cell {
        ($first:expr, $second:expr) => {{
            let words = [$first, $second];
            Value::from_bits(match thread.mutator.buffer(Kind::Object, 0).bump(16) {
                Some(cell) => {
                    (cell as *mut [usize; 2]).write(words);
                    cell
                }
                None => cell_slowly(thread, fp, pc, words[0], words[1]),
            })
        }};
    }
    macro_rules! test {
        ($length:literal, $holds:expr) => {{
            let (holds, mode): (bool, u8) = ($holds, pc.instruction().flags & 3);
            if mode == u8::from(holds) {
                pc = pc.target();
                continue;
            } else if mode == flags::VALUE {
                register!(pc.instruction().c) = holds.into();
            }
            advance!($length)
        }};
    }
    // The two operands as floats, if both are flonums or the second is a constant.
    macro_rules! flonums {
        ($op:ident, $left:expr, $right:expr) => {{
            let (Some(left), Some(right)) = ($left.as_flonum(), $right) else {
                fall_back!(Op::$op)
            };
            pc.add_flags(flags::SAW_FLONUM);
            (left, right)
        }};
    }
    // `$fixnums` works on the tagged first operand and the second without its tag.
    macro_rules! arithmetic {
        ($op:ident, $left:expr, $right:expr, $flonum:expr, $fixnums:expr, $operator:tt) => {{
            let (left, right): (Value, Value) = ($left, $right);
            if both_fixnums(left, right) {
                compute!($op, $fixnums(tagged(left), tagged(right) - 2).map(|it: i64| Value::from_bits(it as usize)))
            }
            let (left, right) = flonums!($op, left, $flonum);
            compute!($op, Some(cell!(FLONUM_HEADER, (left $operator right).to_bits() as usize)))
        }};
    }
    macro_rules! integers {
        ($op:ident, |$left:ident, $right:ident| $result:expr) => {{
            let operands = register!(pc.instruction().b)
                .as_fixnum()
                .zip(register!(pc.instruction().c).as_fixnum());
            compute!($op, operands.and_then(|($left, $right)| $result).and_then(Value::try_fixnum))
        }};
    }
    macro_rules! compare {
        ($op:ident, $operator:tt) => {{
            let (left, right) = (register!(pc.instruction().a), register!(pc.instruction().b));
            if both_fixnums(left, right) {
                test!(2, tagged(left) $operator tagged(right))
            }
            let (left, right) = flonums!($op, left, right.as_flonum());
            test!(2, left $operator right)
        }};
    }
    macro_rules! compare_immediate {
        ($op:ident, $operator:tt) => {{
            let (left, right) = (register!(pc.instruction().a), pc.instruction().b as i16);
            if left.is_fixnum() {
                test!(2, tagged(left) $operator tagged(Value::fixnum(right.into())))
            }
            let (left, right) = flonums!($op, left, Some(f64::from(right)));
            test!(2, left $operator right)
        }};
    }
    macro_rules! return_one {
        ($value:expr) => {{
            let value = $value;
            pc = return_address(fp);
            let native = pc.word(0).get();
            if native != default_resume() {
                register!(0) = value;
                leave!(Next::Native(Entry::Resume(native)))
            }
            let call = pc.offset(-1).instruction();
            fp = fp.sub(call.a.into());
            register!(call.c) = value;
            advance!(1)
        }};
    }
    // Call the procedure of the frame at `fp`, with `count` arguments.
    macro_rules! enter {
        ($instruction:expr) => {{
            if $instruction.has(flags::REST) {
                thread.publish(fp, None, 1 + count);
                count = arguments::spread_last(thread, count)?;
                fp = thread.fp.get();
            }
            let Some(program) = register!(0).cast::<Program>() else { leave!(Next::Call(count)) };
            let code = program.code().get();
            if let Some(start) = code.start() {
                let calls = code.calls.get();
                let limit = thread.mutator.poll_limit.load(Relaxed);
                if fp as usize > limit
                    || calls >= jit::threshold()
                    || code.entry.get() != default_entry()
                {
                    leave!(Next::Call(count))
                }
                code.calls.set(calls + 1);
                pc = start;
                // Most procedures have one plain clause, whose check needs no dispatch of its own.
                if start.instruction().op == Op::Enter
                    && usize::from(start.instruction().b) == count
                {
                    pc = start.offset(2);
                }
                continue;
            }
            thread.publish(fp, None, 1 + count);
            let result = call_native(program, std::slice::from_raw_parts(fp.add(1), count))?;
            if let Some(many) = result.cast::<Values>() {
                return thread.place(0, many.as_slice().iter().copied()).map(Next::Return);
            }
            fp = thread.fp.get();
            return_one!(result)
        }};
    }

    // SAFETY: see above.
    unsafe {
        loop {
            let i = pc.instruction();
            match i.op {
                Op::Enter => {
                    pc = if count == usize::from(i.b) { pc.offset(2) } else { pc.target() }
                }
                Op::EnterOptional | Op::EnterKeywords => {
                    let matches = arguments::enter_clause(thread, fp, pc, count)?;
                    pc = if matches { pc.offset(2) } else { pc.target() };
                }
                Op::NoClause => {
                    thread.publish(fp, None, 1 + count);
                    return Err(Error::wrong_argument_count(register!(0)));
                }
                Op::Call => {
                    fp = fp.add(i.a.into());
                    fp.sub(1).cast::<Pc>().write(pc.offset(1));
                    count = i.b.into();
                    enter!(i)
                }
                Op::TailCall => {
                    count = i.b.into();
                    let from = fp.add(i.a.into());
                    (0..=count).for_each(|index| fp.add(index).write_volatile(*from.add(index)));
                    enter!(i)
                }
                Op::Return => return_one!(register!(i.a)),
                Op::ReturnMany => {
                    let from = fp.add(i.a.into());
                    (0..usize::from(i.b))
                        .for_each(|index| fp.add(index).write_volatile(*from.add(index)));
                    let resume = return_address(fp);
                    let (call, next) =
                        (resume.offset(-1).instruction(), resume.offset(1).instruction());
                    if call.results() != Results::Many || next.b != i.b || next.has(flags::REST) {
                        leave!(Next::Return(i.b.into()))
                    }
                    fp = fp.sub(call.a.into());
                    pc = resume.offset(2);
                }
                Op::Receive => {
                    fallback::publish(thread, fp, pc);
                    arguments::receive(thread, pc, 1)?;
                    advance!(1)
                }
                Op::Jump => advance!(i.wide() as isize),
                Op::Loop => {
                    if fp as usize > thread.mutator.poll_limit.load(Relaxed) {
                        let size = fallback::publish(thread, fp, pc).frame_size as usize;
                        if let Some(next) = answer_poll(thread, 0, size)? {
                            return Ok(next);
                        }
                        fp = thread.fp.get();
                    }
                    let native = pc.word(1).get();
                    if native != default_resume() {
                        leave!(Next::Native(Entry::Loop(native)))
                    } else if pc.count_to(jit::threshold()) {
                        jit::compile(fallback::publish(thread, fp, pc), Some(pc));
                    }
                    advance!(2)
                }

                Op::Move => compute!(Move, Some(register!(i.b))),
                Op::Immediate => compute!(Immediate, Some(i.immediate())),
                Op::Constant => {
                    register!(i.a) = pc.value(1);
                    advance!(2)
                }
                Op::Folded => {
                    register!(i.a) = pc.value(2);
                    pc = pc.target();
                }
                Op::Global => {
                    let mut value = pc.value(1).slot(1).get();
                    if value.is_undefined() {
                        value = fallback::link(thread, fp, pc)?.peek();
                        fp = thread.fp.get();
                    }
                    register!(i.a) = value;
                    advance!(3)
                }
                Op::SetGlobal => {
                    let (mut variable, value) =
                        (pc.word(1).as_ptr().cast::<Variable>().read(), register!(i.a));
                    if variable.peek().is_undefined() && variable == unlinked_variable() {
                        variable = fallback::link(thread, fp, pc)?;
                        fp = thread.fp.get();
                    }
                    if Value::from(variable).header() & Variable::WATCHED != 0 {
                        fallback::publish(thread, fp, pc);
                    }
                    variable.set(value);
                    advance!(3)
                }
                Op::Free => compute!(
                    Free,
                    Some(register!(0).slot(Program::FIRST_FREE_WORD + usize::from(i.b)).get())
                ),
                Op::Closure => {
                    let code = pc.word(1).as_ptr().cast::<CodeRef>().read();
                    // Registers are used like a stack, so those in use end with the operands.
                    thread.publish(fp, Some(pc), usize::from(i.b) + usize::from(i.c));
                    let free = std::slice::from_raw_parts(fp.add(i.b.into()), i.c.into());
                    register!(i.a) = Program::new(code, free).into();
                    advance!(2)
                }
                Op::SetFree => {
                    register!(i.a)
                        .slot(Program::FIRST_FREE_WORD + usize::from(i.c))
                        .set(register!(i.b));
                    advance!(1)
                }
                Op::Box => compute!(Box, Some(cell!(Variable::HEADER, register!(i.b).bits()))),
                Op::Unbox => compute!(Unbox, Some(register!(i.b).slot(1).get())),
                Op::SetBox => {
                    store!(SetBox, Some(register!(i.a).slot(1)), |slot| slot.set(register!(i.b)))
                }
                Op::CheckDefined => {
                    if register!(i.a).is_undefined() {
                        fallback::publish(thread, fp, pc);
                        return Err(Error::misc("Unbound variable: ~S", &[pc.value(1)]));
                    }
                    advance!(2)
                }

                Op::Add => {
                    arithmetic!(Add, register!(i.b), register!(i.c), register!(i.c).as_flonum(), i64::checked_add, +)
                }
                Op::Subtract => {
                    arithmetic!(Subtract, register!(i.b), register!(i.c), register!(i.c).as_flonum(), i64::checked_sub, -)
                }
                Op::Multiply => {
                    let times =
                        |left: i64, right: i64| (left >> 2).checked_mul(right).map(|it| it + 2);
                    arithmetic!(Multiply, register!(i.b), register!(i.c), register!(i.c).as_flonum(), times, *)
                }
                Op::Divide => {
                    let never = |_, _| None;
                    arithmetic!(Divide, register!(i.b), register!(i.c), register!(i.c).as_flonum(), never, /)
                }
                Op::AddImmediate => {
                    let n = i.c as i16;
                    arithmetic!(AddImmediate, register!(i.b), Value::fixnum(n.into()), Some(f64::from(n)), i64::checked_add, +)
                }
                Op::SubtractImmediate => {
                    let n = i.c as i16;
                    arithmetic!(SubtractImmediate, register!(i.b), Value::fixnum(n.into()), Some(f64::from(n)), i64::checked_sub, -)
                }
                Op::Increment => {
                    arithmetic!(Increment, register!(i.b), Value::fixnum(1), Some(1.0), i64::checked_add, +)
                }
                Op::Decrement => {
                    arithmetic!(Decrement, register!(i.b), Value::fixnum(1), Some(1.0), i64::checked_sub, -)
                }
                Op::Negate => {
                    if let Some(n) = register!(i.b).as_fixnum() {
                        compute!(Negate, Value::try_fixnum(-n))
                    }
                    let (x, ()) = flonums!(Negate, register!(i.b), Some(()));
                    compute!(Negate, Some(cell!(FLONUM_HEADER, (-x).to_bits() as usize)))
                }
                Op::Quotient => integers!(Quotient, |n, d| n.checked_div(d)),
                Op::Remainder => integers!(Remainder, |n, d| n.checked_rem(d)),
                Op::Modulo => integers!(Modulo, |n, d| n
                    .checked_rem(d)
                    .map(|r| if r != 0 && (r ^ d) < 0 { r + d } else { r })),
                Op::LogAnd => integers!(LogAnd, |left, right| Some(left & right)),
                Op::LogIor => integers!(LogIor, |left, right| Some(left | right)),

                Op::Cons => {
                    compute!(Cons, Some(cell!(register!(i.b).bits(), register!(i.c).bits())))
                }
                Op::Car => compute!(Car, car(register!(i.b))),
                Op::Cdr => compute!(Cdr, cdr(register!(i.b))),
                Op::Caar => compute!(Caar, car(register!(i.b)).and_then(car)),
                Op::Cadr => compute!(Cadr, cdr(register!(i.b)).and_then(car)),
                Op::Cdar => compute!(Cdar, car(register!(i.b)).and_then(cdr)),
                Op::Cddr => compute!(Cddr, cdr(register!(i.b)).and_then(cdr)),
                Op::Caddr => compute!(Caddr, cdr(register!(i.b)).and_then(cdr).and_then(car)),
                Op::Cdddr => compute!(Cdddr, cdr(register!(i.b)).and_then(cdr).and_then(cdr)),
                Op::SetCar => store!(SetCar, register!(i.a).cast::<Pair>(), |pair| pair
                    .set_car(register!(i.b))),
                Op::SetCdr => store!(SetCdr, register!(i.a).cast::<Pair>(), |pair| pair
                    .set_cdr(register!(i.b))),
                Op::List | Op::Vector | Op::Struct => {
                    thread.publish(fp, Some(pc), usize::from(i.b) + usize::from(i.c));
                    let elements = std::slice::from_raw_parts(fp.add(i.b.into()), i.c.into());
                    match i.op {
                        Op::List => compute!(List, Some(list(elements))),
                        Op::Vector => compute!(Vector, Some(Vector::from_slice(elements))),
                        _ => compute!(
                            Struct,
                            elements[0]
                                .cast::<Vtable>()
                                .and_then(|it| Struct::simple(it, &elements[1..]))
                        ),
                    }
                }
                Op::VectorLength => compute!(
                    VectorLength,
                    register!(i.b).cast::<Vector>().map(|it| Value::fixnum(it.len() as i64))
                ),
                Op::VectorRef => {
                    let operands = register!(i.b).cast::<Vector>().zip(index(register!(i.c)));
                    compute!(VectorRef, operands.and_then(|(vector, at)| vector.get(at)))
                }
                Op::VectorSet => {
                    let vector = register!(i.a).cast::<Vector>().filter(|it| it.is_mutable());
                    let slot =
                        vector.zip(index(register!(i.b))).and_then(|(it, at)| it.slots().get(at));
                    store!(VectorSet, slot, |slot| slot.set(register!(i.c)))
                }
                Op::StringLength => compute!(
                    StringLength,
                    register!(i.b).cast::<Str>().map(|it| Value::fixnum(it.len() as i64))
                ),
                Op::StringRef => {
                    let operands = register!(i.b).cast::<Str>().zip(index(register!(i.c)));
                    compute!(StringRef, operands.and_then(|(string, at)| string.get(at)))
                }
                Op::CharToInteger => {
                    compute!(CharToInteger, register!(i.b).as_char().map(u32::from))
                }
                Op::StructRef => {
                    compute!(StructRef, field(register!(i.b), register!(i.c)).map(|it| it.get()))
                }
                Op::StructSet => {
                    store!(StructSet, field(register!(i.a), register!(i.b)), |slot| slot
                        .set(register!(i.c)))
                }

                Op::IsTrue => test!(2, register!(i.a).is_true()),
                Op::IsDefined => test!(2, !register!(i.a).is_undefined()),
                Op::Not => test!(2, register!(i.a).is_false()),
                Op::IsNull => test!(2, register!(i.a).is_null()),
                Op::IsPair => test!(2, register!(i.a).is_pair()),
                Op::IsSymbol => test!(2, register!(i.a).is::<Symbol>()),
                Op::IsString => test!(2, register!(i.a).is::<Str>()),
                Op::IsVector => test!(2, register!(i.a).is::<Vector>()),
                Op::IsChar => test!(2, register!(i.a).is::<char>()),
                Op::IsZero => compare_immediate!(IsZero, ==),
                Op::IsInstance => test!(
                    2,
                    register!(i.a).header() == register!(i.b).bits() + 1
                        && register!(i.b).is_heap()
                ),
                Op::Eq => test!(2, register!(i.a) == register!(i.b)),
                Op::EqConstant => test!(3, register!(i.a) == pc.value(2)),
                op @ (Op::Eqv | Op::Equal) => {
                    let (left, right) = (register!(i.a), register!(i.b));
                    let is_decided =
                        left == right || !left.is_heap() || !right.is_heap() || left.is::<Symbol>();
                    if !is_decided && (op == Op::Equal || left.is_number()) {
                        fall_back!(op)
                    }
                    test!(2, left == right)
                }
                Op::CharEq => {
                    let (left, right) = (register!(i.a), register!(i.b));
                    if left.bits() as u8 != 0x0c || right.bits() as u8 != 0x0c {
                        fall_back!(Op::CharEq)
                    }
                    test!(2, left == right)
                }
                Op::NumEq => compare!(NumEq, ==),
                Op::Less => compare!(Less, <),
                Op::LessEq => compare!(LessEq, <=),
                Op::Greater => compare!(Greater, >),
                Op::GreaterEq => compare!(GreaterEq, >=),
                Op::NumEqImmediate => compare_immediate!(NumEqImmediate, ==),
                Op::LessImmediate => compare_immediate!(LessImmediate, <),
                Op::LessEqImmediate => compare_immediate!(LessEqImmediate, <=),
                Op::GreaterImmediate => compare_immediate!(GreaterImmediate, >),
                Op::GreaterEqImmediate => compare_immediate!(GreaterEqImmediate, >=),

                Op::Redefined => {
                    return Ok(fallback::call_redefined(thread, fp, pc)?
                        .map_or_else(|pc| Next::At(pc, 0), Next::Call));
                }
                Op::Halt => return Ok(Next::Halt(register!(0))),
                Op::Retry => {
                    let link = Link::below(fp);
                    fp = link.fp;
                    leave!(link.pc.map_or(Next::Call(link.argument_count), |pc| Next::At(pc, 0)))
                }
                Op::Deliver => {
                    return Ok(Next::At(
                        fallback::deliver(thread, Link::below(fp), register!(0)),
                        0,
                    ));
                }
            }
        }
    }
}

#[cold]
#[inline(never)]
unsafe fn cell_slowly(
    thread: &Thread,
    fp: *mut Value,
    pc: Pc,
    first: usize,
    second: usize,
) -> usize {
    fallback::publish(thread, fp, pc);
    // SAFETY: the caller has the words of a pair, a flonum or a box.
    unsafe { Value::from_words(Kind::Object, [first, second]).bits() }
}
