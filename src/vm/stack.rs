//! The Scheme stack. It grows upwards, and moves when it must grow.
//!
//! Besides the frames of procedures it holds *links*, which the machine pushes to call a procedure
//! on its own account: `[argument count, pc, distance to the frame below, return address]`. That
//! return address is one of the [`Stub`]s.

use super::Thread;
use crate::bytecode::{DEFAULT_RESUME, Instruction, Op, Pc, Results, Word};
use crate::gc::{self, Mapping};
use crate::value::{Error, Result, Value};
use std::sync::LazyLock;
use std::sync::atomic::Ordering::SeqCst;

const INITIAL_SIZE: usize = 1 << 20;
/// Enough for some twenty million frames, unless that would leave `malloc` no room beside the heap.
static MAXIMUM_SIZE: LazyLock<usize> =
    LazyLock::new(|| 1 << (gc::heap_limit() / 3).clamp(8 * INITIAL_SIZE, 1 << 30).ilog2());
const UNWINDING_ROOM: usize = 1 << 20;
/// Mapped beyond the limit: the largest possible frame. Any frame that starts below the limit thus
/// fits, also when a continuation has put it back with no check.
const SLACK: usize = (1 << 16) * WORD;
const WORD: usize = size_of::<Value>();
pub const LINK_WORDS: usize = 4;

pub struct Stack {
    mapping: Mapping,
    /// Earlier mappings. A primitive that is still running may have its arguments in one.
    retired: Vec<Mapping>,
}

impl Default for Stack {
    fn default() -> Stack {
        Stack {
            mapping: Mapping::new(INITIAL_SIZE).unwrap_or_else(|| gc::out_of_memory()),
            retired: Vec::new(),
        }
    }
}

/// What happens when the procedure above a link returns.
#[derive(Clone, Copy)]
pub enum Stub {
    /// Its values are those of the activation.
    Halt,
    /// Go back to what was interrupted.
    Retry,
    /// Its value is that of the `Redefined` instruction below.
    Deliver,
}

impl Stub {
    /// The return address: a call whose frame distance is zero, a resume address, and the action.
    #[inline(always)]
    pub fn return_address(self) -> Pc {
        #[repr(C)]
        struct Words(Word, unsafe extern "C" fn(), Word);
        const fn stub(results: Results, action: Op) -> Words {
            let call = Instruction::new(Op::Call, 0, 0, 0).with_flags(results as u8);
            Words(call.encode(), DEFAULT_RESUME, Instruction::new(action, 0, 0, 0).encode())
        }
        static STUBS: [Words; 3] = [
            stub(Results::Packed, Op::Halt),
            stub(Results::Ignored, Op::Retry),
            stub(Results::One, Op::Deliver),
        ];
        // SAFETY: this is well-formed code.
        unsafe { Pc::new((&raw const STUBS[self as usize]).cast::<Word>().add(1)) }
    }
}

/// The state of the frame below a link.
pub struct Link {
    pub fp: *mut Value,
    /// None if that frame is a primitive's, or has not been entered yet.
    pub pc: Option<Pc>,
    pub argument_count: usize,
}

impl Link {
    /// # Safety
    /// `fp` must be a frame whose return address is a stub.
    #[inline]
    pub unsafe fn below(fp: *mut Value) -> Link {
        // SAFETY: `push_link` wrote these words.
        unsafe {
            let [argument_count, pc, distance, _] =
                fp.sub(LINK_WORDS).cast::<[usize; LINK_WORDS]>().read();
            Link {
                fp: fp.byte_sub(distance),
                pc: (pc != 0).then(|| Pc::new(pc as *const Word)),
                argument_count,
            }
        }
    }
}

/// # Safety
/// `fp` must be a frame.
#[inline(always)]
pub unsafe fn return_address(fp: *mut Value) -> Pc {
    // SAFETY: it is the word before register 0.
    unsafe { *fp.sub(1).cast() }
}

impl Thread {
    #[inline(always)]
    pub(crate) fn base(&self) -> *mut Value {
        self.mutator.scheme_stack_base.get()
    }

    #[inline(always)]
    pub(crate) fn top(&self) -> *mut Value {
        self.mutator.scheme_stack_top.get()
    }

    /// How many words into the stack `address` is. Unlike the address, that survives a move.
    #[inline(always)]
    pub(crate) fn offset_of(&self, address: *mut Value) -> usize {
        (address as usize - self.base() as usize) / WORD
    }

    #[inline(always)]
    pub(crate) fn at_offset(&self, offset: usize) -> *mut Value {
        self.base().wrapping_add(offset)
    }

    /// Record the innermost frame, of `size` words, before calling out.
    #[inline(always)]
    pub(crate) fn publish(&self, fp: *mut Value, pc: Option<Pc>, size: usize) {
        self.fp.set(fp);
        self.pc.set(pc);
        self.mutator.scheme_stack_top.set(fp.wrapping_add(size));
    }

    pub(super) fn reset_stack(&self) {
        let start = self.stack.borrow().mapping.start() as *mut Value;
        self.mutator.scheme_stack_base.set(start);
        self.publish(start, None, 0);
        self.set_stack_size(INITIAL_SIZE);
    }

    fn stack_size(&self) -> usize {
        self.stack_limit.get() + SLACK - self.base() as usize
    }

    fn set_stack_size(&self, size: usize) {
        self.stack_limit.set(self.base() as usize + size - SLACK);
        // The poll picks the new limit up, without any risk of losing a request.
        self.mutator.poll_limit.store(0, SeqCst);
    }

    /// Make sure that the innermost frame can be `words` long. Reload `fp` afterwards.
    #[inline]
    pub(crate) fn reserve(&self, words: usize) -> Result<()> {
        let end = self.fp.get() as usize + words * WORD;
        if end > self.stack_limit.get() { self.grow(end - self.base() as usize) } else { Ok(()) }
    }

    #[cold]
    fn grow(&self, needed: usize) -> Result<()> {
        // Past the maximum, there is a little more for the winds that the error will leave.
        let is_unwinding = self.stack_size() > *MAXIMUM_SIZE;
        let overflows = needed + SLACK > *MAXIMUM_SIZE;
        let size = if overflows {
            *MAXIMUM_SIZE + UNWINDING_ROOM
        } else {
            (needed + SLACK).next_power_of_two()
        };
        let (fp, top) = (self.offset_of(self.fp.get()), self.offset_of(self.top()));
        if is_unwinding || !self.remap(size, top) {
            return Err(Error::stack_overflow());
        }
        self.mutator.scheme_stack_base.set(self.stack.borrow().mapping.start() as *mut Value);
        self.publish(self.at_offset(fp), self.pc.get(), top - fp);
        if size >= 16 * INITIAL_SIZE {
            self.stack.borrow().mapping.prefer_huge_pages();
        }
        self.set_stack_size(size);
        if overflows { Err(Error::stack_overflow()) } else { Ok(()) }
    }

    fn remap(&self, size: usize, words_in_use: usize) -> bool {
        let stack = &mut *self.stack.borrow_mut();
        if size <= stack.mapping.size() {
            return true;
        }
        let Some(borrowed) = self.words_borrowed() else {
            stack.retired.clear();
            return stack.mapping.resize(size);
        };
        let Some(larger) = Mapping::new(size) else { return false };
        // SAFETY: both mappings are at least that long.
        unsafe {
            (larger.start() as *mut Value).copy_from_nonoverlapping(self.base(), words_in_use)
        };
        let mut old = std::mem::replace(&mut stack.mapping, larger);
        old.discard_after(borrowed * WORD);
        stack.retired.push(old);
        true
    }

    /// Give back the pages that deep recursion has left unused. `frame_end` is still needed.
    pub(super) fn shrink_stack(&self, frame_end: *mut Value) {
        let in_use = self.offset_of(self.top().max(frame_end)) * WORD + SLACK;
        let wanted = (in_use * 4).next_power_of_two().max(8 * INITIAL_SIZE);
        if wanted * 2 < self.stack_size() {
            // Shrinking never moves a mapping.
            self.stack.borrow_mut().mapping.resize(wanted);
            self.set_stack_size(wanted);
        }
    }

    /// Push a link and a frame that holds `procedure` and `arguments`, and make that innermost.
    #[inline(always)]
    pub(super) fn push_link(
        &self,
        stub: Stub,
        interrupted_count: usize,
        procedure: Value,
        arguments: &[Value],
    ) -> Result<()> {
        let frame_words = (self.top() as usize - self.fp.get() as usize) / WORD;
        self.reserve(frame_words + LINK_WORDS + 1 + arguments.len())?;
        // SAFETY: room was just reserved. Old mappings stay readable while `arguments` may be in one.
        unsafe {
            let fp = self.top().add(LINK_WORDS);
            let pc = self.pc.get().map_or(0, Pc::address);
            let link = [
                interrupted_count,
                pc,
                fp as usize - self.fp.get() as usize,
                stub.return_address().address(),
            ];
            self.top().cast::<[usize; LINK_WORDS]>().write(link);
            fp.write(procedure);
            arguments
                .iter()
                .enumerate()
                .for_each(|(index, &argument)| fp.add(1 + index).write_volatile(argument));
            self.publish(fp, None, 1 + arguments.len());
        }
        Ok(())
    }

    /// Replace the innermost frame's registers from `first` on with `values`. Returns their number.
    pub(crate) fn place(
        &self,
        first: usize,
        values: impl Iterator<Item = Value> + Clone,
    ) -> Result<usize> {
        let count = values.clone().count();
        self.reserve(first + count)?;
        let fp = self.fp.get();
        // SAFETY: room was just reserved.
        values
            .take(count)
            .enumerate()
            .for_each(|(index, value)| unsafe { fp.add(first + index).write(value) });
        self.publish(fp, None, first + count);
        Ok(count)
    }

    /// The innermost frame's registers, up to the published top.
    #[inline(always)]
    pub(crate) fn registers<'a>(&self) -> &'a mut [Value] {
        let count = (self.top() as usize - self.fp.get() as usize) / WORD;
        // SAFETY: that range is in use. The machine holds the slice only while the stack is still.
        unsafe { std::slice::from_raw_parts_mut(self.fp.get(), count) }
    }
}
