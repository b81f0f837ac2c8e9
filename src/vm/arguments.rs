//! Moving arguments and results into place, in the cases that the interpreter does not do inline.

use super::Thread;
use crate::bytecode::{ClauseInfo, Op, Pc, Program, flags};
use crate::gc::GcVec;
use crate::value::{Error, Keyword, List, Procedure, Result, Struct, Value, list, sym};

/// The list of arguments that `apply` was given.
pub fn spread(arguments: Value) -> Result<List> {
    arguments.cast().ok_or_else(|| {
        let error = Error::new(
            sym!("wrong-type-arg"),
            "Apply to non-list: ~S",
            &[arguments],
            list(&[arguments]),
        );
        error.in_procedure("apply")
    })
}

/// Replace the last of the innermost frame's `count` arguments by its elements.
pub fn spread_last(thread: &Thread, count: usize) -> Result<usize> {
    Ok(count - 1 + thread.place(count, spread(thread.registers()[count])?.iter())?)
}

/// Replace the innermost frame's procedure, which is not a program, by what it stands for.
pub fn unwrap_procedure(thread: &Thread, count: usize) -> Result<usize> {
    let callee = thread.registers()[0];
    if let Some(applicable) = callee.cast::<Struct>().filter(|it| it.is_applicable()) {
        thread.registers()[0] = applicable.slot(0).get();
        return Ok(count);
    }
    let Some(applier) = Procedure::smob_applier(callee) else {
        let message = "Wrong type to apply: ~S";
        return Err(
            Error::new(sym!("wrong-type-arg"), message, &[callee], list(&[callee])).anonymous()
        );
    };
    let arguments = GcVec::from(&thread.registers()[..=count]);
    thread.registers()[0] = applier;
    thread.place(1, arguments.iter().copied())
}

/// Fill the `positional` registers from `first` on from `count` values, and gather any rest list.
///
/// # Safety
/// The frame must have room for them all, and be published if there is a rest list.
#[inline]
unsafe fn fit(first: *mut Value, count: usize, positional: usize, rest: bool) {
    // SAFETY: the caller vouches for the registers.
    unsafe {
        (count..positional).for_each(|index| first.add(index).write_volatile(Value::UNDEFINED));
        if rest {
            let extra =
                std::slice::from_raw_parts(first.add(positional), count.saturating_sub(positional));
            first.add(positional).write(list(extra));
        }
    }
}

/// Bind `count` arguments to the clause at `pc`, which has optional, rest or keyword parameters.
/// Returns false if it does not take them.
///
/// # Safety
/// `fp` must be the frame of a call that has got to that instruction.
#[inline]
pub unsafe fn enter_clause(thread: &Thread, fp: *mut Value, pc: Pc, count: usize) -> Result<bool> {
    let instruction = pc.instruction();
    if instruction.op == Op::EnterKeywords {
        // SAFETY: register 0 is the procedure that has this clause.
        let code = unsafe { *fp.cast::<Program>() }.code().get();
        thread.publish(fp, Some(pc), (code.frame_size as usize).max(1 + count));
        return bind_keywords(thread, code.clauses, instruction.c.into(), count);
    }
    let (required, rest) = (usize::from(instruction.b), instruction.has(flags::REST));
    let most = required + usize::from(instruction.c);
    let matches = count >= required && (rest || count <= most);
    if matches {
        thread.publish(fp, None, 1 + count);
        // SAFETY: the frame has a register for each parameter.
        unsafe { fit(fp.add(1), count, most, rest) };
    }
    Ok(matches)
}

/// Do the work of the `Receive` at `pc`, whose frame is published, with `count` values in place.
pub fn receive(thread: &Thread, pc: Pc, count: usize) -> Result<()> {
    let instruction = pc.instruction();
    let (wanted, rest) = (usize::from(instruction.b), instruction.has(flags::REST));
    if count < wanted || (count > wanted && !rest) {
        let message = "Wrong number of values returned to continuation (expected ~a)";
        return Err(Error::new(
            sym!("wrong-number-of-args"),
            message,
            &[wanted.into()],
            Value::FALSE,
        )
        .anonymous());
    }
    // SAFETY: the compiler left room for the values and the list.
    unsafe { fit(thread.fp.get().add(instruction.a.into()), count, wanted, rest) };
    Ok(())
}

/// Bind the `count` arguments of the innermost frame to a clause that takes keywords.
///
/// Returns false if the clause does not match. The frame is published with its full size.
#[inline(never)]
fn bind_keywords(
    thread: &Thread,
    clauses: &[ClauseInfo],
    number: usize,
    count: usize,
) -> Result<bool> {
    let registers = thread.registers();

    let clause = &clauses[number];
    let (required, most) = (clause.required.len(), clause.arity().positional());
    if count < required {
        return Ok(false);
    }
    let optional =
        registers[1 + required..=count.min(most)].iter().take_while(|it| !it.is::<Keyword>());
    let given = required + optional.count();
    let extra = &registers[1 + given..=count];
    let has_surplus = extra.first().is_some_and(|first| !first.is::<Keyword>());
    if has_surplus && clause.rest.is_false() && clauses.len() > 1 {
        return Ok(false);
    }

    // The results overlap the arguments, so they are gathered elsewhere first.
    let (mut few, mut many) = ([Value::UNDEFINED; 8], GcVec::new());
    let found = few.get_mut(..clause.keywords.len()).unwrap_or_else(|| {
        many.extend(clause.keywords.iter().map(|_| Value::UNDEFINED));
        &mut many
    });
    match_keywords(clause, extra, found)?;
    let rest = clause.rest.if_true().map(|_| list(extra));
    let omitted = std::iter::repeat_n(Value::UNDEFINED, most - given);
    for (register, value) in
        registers[1 + given..].iter_mut().zip(omitted.chain(rest).chain(found.iter().copied()))
    {
        *register = value;
    }
    Ok(true)
}

fn match_keywords(clause: &ClauseInfo, mut arguments: &[Value], found: &mut [Value]) -> Result<()> {
    let fail = |message, culprit| Err(Error::keyword_argument(message, culprit).anonymous());
    while let [first, rest @ ..] = arguments {
        let Some(keyword) = first.cast::<Keyword>() else {
            if clause.rest.is_false() {
                return fail("Invalid keyword", *first);
            }
            arguments = rest;
            continue;
        };
        match (clause.keywords.iter().position(|&known| known == keyword), rest.first()) {
            (Some(index), Some(&value)) => found[index] = value,
            (Some(_), None) => return fail("Keyword argument has no value", *first),
            (None, _) if clause.allow_other_keys => {}
            (None, _) => return fail("Unrecognized keyword", *first),
        }
        arguments = rest.get(1..).unwrap_or_default();
    }
    Ok(())
}
