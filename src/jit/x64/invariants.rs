//! Everything that native code assumes, and what is done when that stops being true.
//!
//! It assumes that the top-level variables it has folded keep their values, that the bytecode it was
//! made from is not patched, and that closures keep their free variables. Discarded code may still
//! be running: it leaves at its next poll, or when the primitive that it has called returns. So its
//! memory is kept until its procedure is collected.

use super::compiler::{self, Output};
use super::exits::Exits;
use super::memory::Executable;
use crate::bytecode::{CodeRef, Op, Pc, default_entry, default_resume, flags};
use crate::gc::{self, GcVec, Lock, Trace};
use crate::jit::THRESHOLD;
use crate::types::table::{Table, Weakness};
use crate::value::{Global, Native, Value, Variable, native_type};
use std::sync::atomic::{AtomicUsize, Ordering::*};

/// One compilation of a procedure.
#[derive(Trace)]
struct Compiled {
    #[trace(skip)]
    _memory: Executable,
    #[trace(skip)]
    _exits: Box<Exits>,
    /// Every object that the code refers to: constants, variables, and the code that it inlined.
    uses: GcVec<Value>,
    _previous: Value,
    generation: u32,
}
native_type!(Compiled, "native code");

static COMPILING: Lock<()> = Lock::new(());
static EPOCH: AtomicUsize = AtomicUsize::new(0);

/// Changes whenever an assumption fails.
#[inline(always)]
pub fn epoch() -> usize {
    EPOCH.load(Relaxed)
}

pub fn epoch_address() -> usize {
    EPOCH.as_ptr() as usize
}

/// The code that has native code in place.
fn installed() -> Table {
    static INSTALLED: Global<Table> = Global::new();
    INSTALLED.get_or_init(|| Table::with(Weakness::Key, 0))
}

fn compiled(code: CodeRef) -> Option<Native<Compiled>> {
    code.native.get().cast()
}

/// Give `code` native code. `hot_loop` is a loop that is running, and needs a way in.
#[cold]
pub fn compile(code: CodeRef, hot_loop: Option<Pc>) {
    code.calls.set(0);
    let Some(_compiling) = COMPILING.try_lock().filter(|_| THRESHOLD.load(Relaxed) != u32::MAX)
    else {
        return;
    };
    let generation = compiled(code).map_or(0, |last| last.generation + 1);
    // Code whose assumptions keep failing waits longer each time.
    code.patience.set(code.patience.get() + 1);
    if code.patience.get() < 1 << (generation / 4).min(30) {
        return;
    }
    code.patience.set(0);
    hot_loop.inspect(|head| head.add_flags(flags::ENTERED));
    let Some(Output { bytes, resumes, exits, uses }) = compiler::compile(code, generation) else {
        return;
    };
    let Some(memory) = Executable::new(&bytes) else { return THRESHOLD.store(u32::MAX, Relaxed) };
    let start = memory.start();
    let record =
        Compiled { _memory: memory, _exits: exits, uses, _previous: code.native.get(), generation };
    code.native.set(Native::new(record).into());
    installed().set_eq(code, true);
    reset(code);
    resumes.iter().for_each(|&(pc, offset)| pc.word(1).set(start + offset));
    set_entry(code, start);
}

fn set_entry(code: CodeRef, entry: usize) {
    code.entry.set(entry);
    code.twin.get().inspect(|primitive| primitive.entry.set(entry));
}

fn reset(code: CodeRef) {
    set_entry(code, default_entry());
    for pc in code.instructions().filter(|pc| matches!(pc.instruction().op, Op::Call | Op::Loop)) {
        pc.word(1).set(default_resume());
    }
}

/// Stop using native code that is right, but exits too often.
pub fn retire(code: CodeRef, generation: u32) {
    let _compiling = COMPILING.lock();
    if compiled(code).is_some_and(|current| current.generation == generation) {
        reset(code);
    }
}

fn discard(is_affected: impl Fn(&[Value]) -> bool) {
    let _compiling = COMPILING.lock();
    let all = installed().entries().filter_map(|entry| entry.key().cast::<CodeRef>());

    all.filter(|&code| compiled(code).is_some_and(|it| is_affected(&it.uses))).for_each(reset);
    EPOCH.fetch_add(1, SeqCst);
    gc::request_poll_everywhere();
}

pub fn variable_changed(variable: Variable) {
    discard(|uses| uses.contains(&variable.into()));
}

/// Instructions of this code have been patched.
pub fn code_changed(patched: &[CodeRef]) {
    if !patched.is_empty() {
        discard(|uses| patched.iter().any(|&code| uses.contains(&code.into())));
    }
}

/// Some closure's free variable has been replaced.
pub fn closure_changed() {
    discard(|_| true);
}
