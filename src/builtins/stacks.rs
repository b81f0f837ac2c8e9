//! Stacks and frames, as snapshots that outlive the calls that they describe.

use super::procedures::procedure_name;
use crate::bytecode::{Op, Program};
use crate::gc::{GcVec, Trace};
use crate::modules::catalogue;
use crate::types::fluid::Fluid;
use crate::types::syntax::Source;
use crate::value::{
    Error, Global, Native, Procedure, Result, Symbol, Tag, Value, list_with_tail, native_type, sym,
};
use crate::vm::dynamic::Extent;
use crate::vm::frames::Frame;
use crate::vm::{self, Thread};
use libscheme_macros::primitive;

#[derive(Clone, Copy, Trace)]
pub struct SavedFrame {
    pub name: Value,
    procedure: Value,
    arguments: &'static [Value],
    source: Option<Source>,
    /// Where it was on the Scheme stack, in words.
    offset: usize,
    instruction: usize,
    /// It has not got past the checking of its arguments.
    is_entering: bool,
    previous: Option<Native<SavedFrame>>,
}
native_type!(SavedFrame, "frame", Tag::Frame);

#[derive(Trace)]
pub struct Stack {
    /// Innermost first.
    frames: &'static [Native<SavedFrame>],
    id: Value,
}
native_type!(Stack, "stack");

/// Whether `source` is in a procedure of the default environment.
fn is_builtin(source: Source) -> bool {
    source.file().cast::<String>().is_some_and(|file| file.starts_with("libscheme/"))
}

/// A copy of `frame`, unless it belongs to the inner workings of a builtin.
fn save(frame: Frame) -> Option<SavedFrame> {
    let code = frame.code()?;
    let procedure = frame.procedure().and_then(Value::cast::<Program>);
    let procedure = procedure.filter(|program| program.code() == code).map(Value::from);
    let name = procedure.and_then(Value::cast).and_then(procedure_name).unwrap_or(code.name);
    let is_ours = match code.source() {
        Some(source) => is_builtin(source),
        None => matches!(code.body, crate::bytecode::Body::Primitive(_)),
    };
    let is_public = |name: Symbol| {
        let (name, all) = (name.to_string(), catalogue::builtins());
        all.binary_search_by_key(&&*name, |it| it.name).is_ok_and(|index| !all[index].internal)
    };
    if is_ours && !name.cast().is_some_and(is_public) {
        return None;
    }
    let shown = |argument: Value| argument.if_defined().unwrap_or(sym!("_").into());
    Some(SavedFrame {
        name,
        procedure: procedure.into(),
        arguments: frame.arguments().map(shown).collect::<GcVec<_>>().leak(),
        source: frame.source().filter(|&source| !is_builtin(source)),
        offset: frame.offset(),
        instruction: frame.pc.map_or(0, |pc| pc.address()),
        is_entering: frame.pc.is_none_or(|pc| pc.instruction().op == Op::NoClause),
        previous: None,
    })
}

/// Save frames that come innermost first, and link each to its caller.
fn save_all<'a>(frames: impl Iterator<Item = Frame<'a>>) -> GcVec<Native<SavedFrame>> {
    link(frames.filter_map(save).collect())
}

fn link(copies: GcVec<SavedFrame>) -> GcVec<Native<SavedFrame>> {
    let mut saved = GcVec::with_capacity(copies.len());
    for &frame in copies.iter().rev() {
        saved.push(Native::new(SavedFrame { previous: saved.last().copied(), ..frame }));
    }
    saved.reverse();
    saved
}

/// More than a backtrace shows, so that an error in deep recursion costs no more than another.
const FRAMES_KEPT: usize = 100;

fn snapshot(copy: impl Fn(Frame) -> Option<SavedFrame>) -> Value {
    let frames = link(Thread::current().frames().take(FRAMES_KEPT).filter_map(copy).collect());
    let frames = frames.leak();
    (!frames.is_empty()).then(|| Native::new(Stack { frames, id: Value::FALSE })).into()
}

/// A snapshot of the inner end of the current stack; false if that is empty.
pub(crate) fn innermost() -> Value {
    snapshot(save)
}

fn abandoned() -> Fluid {
    static ABANDONED: Global<Fluid> = Global::new();
    ABANDONED.get_or_init(|| Fluid::thread_local(Value::FALSE))
}

/// Note the stack for [`abandoned_stack`]. It has no object of the program's, since those may be
/// what has filled the heap.
pub(crate) fn note_abandoned() {
    let shown = |&it: &Value| if it.is_fixnum() { it } else { vm::frames::dead_register() };
    abandoned().set(snapshot(|frame| {
        // A call that had no room to begin is not at fault.
        let saved = save(frame).filter(|saved| !saved.is_entering || saved.source.is_none())?;
        // With no instruction to go by, the registers need not be arguments.
        let arguments = saved.arguments.iter().filter(|_| frame.pc.is_some()).map(shown);
        let arguments = arguments.collect::<GcVec<_>>().leak();
        Some(SavedFrame { procedure: Value::FALSE, arguments, ..saved })
    }));
}

/// Return the fluid that holds the id and the prompt tag of the innermost `start-stack', or #f.
#[primitive("stacks-fluid", internal)]
fn stacks_fluid() -> Fluid {
    static STACKS: Global<Fluid> = Global::new();
    STACKS.get_or_init(|| Fluid::thread_local(Value::FALSE))
}

/// The offset of the frame that made the innermost prompt with this tag.
fn prompt_offset(tag: Value) -> Option<usize> {
    let thread = Thread::current();
    match thread.dynamic_entry(thread.find_prompt(tag)?)?.extent {
        Extent::Prompt { frame, .. } => Some(frame),
        _ => None,
    }
}

/// How many frames `cut` takes from one end of `frames`, which are in order from that end.
fn cut_length<'a>(
    mut frames: impl ExactSizeIterator<Item = &'a Native<SavedFrame>>,
    cut: Value,
    is_inner: bool,
) -> Result<usize> {
    let all = frames.len();
    let address = |value: Value| value.cast::<usize>();
    if cut.is_number() {
        Ok(cut.to::<usize>()?.min(all))
    } else if cut == Value::TRUE {
        Ok(0)
    } else if cut.is::<Procedure>() {
        let code = |procedure: Value| procedure.cast().map(Program::code);
        let is_it =
            |frame: &Native<SavedFrame>| code(cut).is_some() && code(frame.procedure) == code(cut);
        Ok(frames.position(is_it).map_or(all, |index| index + 1))
    } else if let Some((Some(low), Some(high))) =
        cut.uncons().map(|it| (address(it.0), address(it.1)))
    {
        Ok(frames
            .position(|it| (low..high).contains(&it.instruction))
            .map_or(all, |index| index + 1))
    } else {
        let offset = prompt_offset(cut)
            .ok_or_else(|| Error::misc("Prompt tag not found while narrowing stack: ~S", &[cut]))?;
        let is_cut = |at: usize| if is_inner { at >= offset } else { at <= offset };
        Ok(frames.take_while(|frame| is_cut(frame.offset)).count())
    }
}

/// Return a snapshot of the current stack if OBJ is #t, or else of the continuation or the frame
/// OBJ; or #f if it has no frames. ARGS alternate between what to cut from the inner end and from
/// the outer: a number of frames, those up to and with a procedure's, or those up to a prompt tag.
#[primitive("make-stack", c = "scm_make_stack")]
fn make_stack(obj: Value, args: &[Value]) -> Result<Option<Native<Stack>>> {
    let (id, tag) = stacks_fluid().get().uncons().unwrap_or((Value::FALSE, Value::FALSE));
    let frames = if obj == Value::TRUE {
        let start = tag.if_true().and_then(prompt_offset).unwrap_or(0);
        save_all(Thread::current().frames().take_while(|frame| frame.offset() > start))
    } else if let Some(frames) = obj.cast().and_then(vm::continuation_frames) {
        save_all(frames)
    } else {
        let frame =
            obj.cast::<Native<SavedFrame>>().ok_or_else(|| Error::wrong_type(1, "", obj))?;
        std::iter::successors(Some(frame), |frame| frame.previous).collect()
    };
    let mut frames = frames.leak();
    for cuts in args.chunks(2) {
        frames = &frames[cut_length(frames.iter(), cuts[0], true)?..];
        if let Some(&cut) = cuts.get(1) {
            frames = &frames[..frames.len() - cut_length(frames.iter().rev(), cut, false)?];
        }
    }
    Ok((!frames.is_empty()).then(|| Native::new(Stack { frames, id })))
}

/// Return #t if OBJ is a stack.
#[primitive("stack?", c = "scm_stack_p")]
fn is_stack(obj: Value) -> bool {
    obj.is::<Native<Stack>>()
}

/// Return the id that `start-stack' gave STACK, or the current stack if that is #t; or #f.
#[primitive("stack-id", c = "scm_stack_id")]
fn stack_id(stack: Value) -> Result<Value> {
    match stack.cast::<Native<Stack>>() {
        Some(stack) => Ok(stack.id),
        None if stack == Value::TRUE => Ok(stacks_fluid().get().uncons().map(|it| it.0).into()),
        // A continuation does not record the id.
        None if stack.cast().and_then(crate::vm::is_continuation).is_some() => Ok(Value::FALSE),
        None => Err(Error::wrong_type(1, "", stack)),
    }
}

/// Return how many frames STACK has.
#[primitive("stack-length", c = "scm_stack_length")]
fn stack_length(stack: Native<Stack>) -> usize {
    stack.frames.len()
}

/// Return the frame of STACK at INDEX. The innermost is at 0.
#[primitive("stack-ref", c = "scm_stack_ref")]
fn stack_ref(stack: Native<Stack>, index: usize) -> Result<Native<SavedFrame>> {
    stack.frames.get(index).copied().ok_or_else(|| Error::out_of_range(2, index))
}

/// Return #t if OBJ is a frame.
#[primitive("frame?", c = "scm_frame_p")]
fn is_frame(obj: Value) -> bool {
    obj.is::<Native<SavedFrame>>()
}

/// Return the name of the procedure that FRAME is a call of, or #f.
#[primitive("frame-procedure-name", c = "scm_frame_procedure_name")]
fn frame_procedure_name(frame: Native<SavedFrame>) -> Value {
    frame.name
}

/// Return the list of the arguments of the call that FRAME stands for.
#[primitive("frame-arguments", c = "scm_frame_arguments")]
fn frame_arguments(frame: Native<SavedFrame>) -> Value {
    frame.arguments.iter().copied().collect()
}

/// Return where FRAME is in the program, as (address file line . column); or #f.
#[primitive("frame-source", c = "scm_frame_source")]
fn frame_source(frame: Native<SavedFrame>) -> Option<Value> {
    frame.source.map(|source| {
        let leading = [frame.instruction.into(), source.file(), source.line().into()];
        list_with_tail(&leading, source.column().into())
    })
}

/// Return #t if the procedure of FRAME has not accepted its arguments.
#[primitive("frame-is-entering?", internal)]
fn frame_is_entering(frame: Native<SavedFrame>) -> bool {
    frame.is_entering
}

/// Return the place of FRAME, as (file line column), or #f.
#[primitive("frame-place", internal)]
fn frame_place(frame: Native<SavedFrame>) -> Option<Value> {
    frame.source.map(Source::to_place)
}

/// Return the stack from the thread's latest throw to KEY, if that is one that unwinds at once.
#[primitive("abandoned-stack", internal)]
pub(crate) fn abandoned_stack(key: Value) -> Value {
    let keys = [sym!("stack-overflow"), sym!("out-of-memory"), sym!("limit-exceeded")];
    if key.cast().is_some_and(|key| keys.contains(&key)) { abandoned().get() } else { Value::FALSE }
}

/// Return the frame that called FRAME, or #f.
#[primitive("frame-previous", c = "scm_frame_previous")]
fn frame_previous(frame: Native<SavedFrame>) -> Option<Native<SavedFrame>> {
    frame.previous
}

/// Return the position of FRAME on the Scheme stack.
#[primitive("frame-address", c = "scm_frame_address")]
fn frame_address(frame: Native<SavedFrame>) -> usize {
    frame.offset
}

/// Return the address of the instruction that FRAME is at, or 0 if it is a primitive's.
#[primitive("frame-instruction-pointer", c = "scm_frame_instruction_pointer")]
fn frame_instruction_pointer(frame: Native<SavedFrame>) -> usize {
    frame.instruction
}

/// Return the position of the frame that called FRAME, or 0.
#[primitive("frame-dynamic-link", c = "scm_frame_dynamic_link")]
fn frame_dynamic_link(frame: Native<SavedFrame>) -> usize {
    frame.previous.map_or(0, frame_address)
}

/// Return the address of the instruction that called FRAME, or 0.
#[primitive("frame-return-address", c = "scm_frame_return_address")]
fn frame_return_address(frame: Native<SavedFrame>) -> usize {
    frame.previous.map_or(0, frame_instruction_pointer)
}
