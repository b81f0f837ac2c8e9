//! Marking, with an explicit stack.

use super::block::{Block, BlockMap, Kind};
use super::heap::Heap;
use super::memory::MappedStack;
use crate::value::{Value, trace_native, traced_slots};
use std::cell::Cell;
use std::mem::take;
use std::ops::Range;
use std::sync::OnceLock;

const WORD: usize = size_of::<usize>();
/// Longer objects are scanned in slices, which bounds the mark stack.
const SLICE_WORDS: usize = 256;

/// In the stack of objects, says that this one has its mark already.
const CLAIMED: usize = 1;

static SMOB_MARKER: OnceLock<fn(Value)> = OnceLock::new();

thread_local! {
    static HOOK_MARKER: Cell<*mut Marker> = const { Cell::new(std::ptr::null_mut()) };
}

/// Set what is called on each live cell of kind [`Kind::Smob`], with the world stopped.
pub fn set_smob_marker(marker: fn(Value)) {
    let _ = SMOB_MARKER.set(marker);
}

/// Keep `value` alive. Does nothing outside the smob marker.
pub fn mark_from_hook(value: Value) {
    // SAFETY: the pointer is set only while its marker waits for the hook.
    if let Some(marker) = unsafe { HOOK_MARKER.get().as_mut() } {
        marker.mark_ambiguous(value.bits());
    }
}

#[inline(always)]
fn prefetch(address: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: this is only a hint.
    unsafe {
        std::arch::x86_64::_mm_prefetch(address as *const i8, std::arch::x86_64::_MM_HINT_T0);
    }
    let _ = address;
}

/// Work other than a plain object to trace.
enum Task {
    Slots(Range<usize>),
    Ambiguous(Range<usize>),
    Smob(Range<usize>),
    Native(usize),
}

pub struct Marker {
    map: BlockMap,
    epoch: u8,
    objects: MappedStack<usize>,
    tasks: MappedStack<Task>,
}

/// A marker's memory, which is kept from one collection to the next.
#[derive(Default)]
pub(super) struct MarkStacks(MappedStack<usize>, MappedStack<Task>);

impl MarkStacks {
    pub const EMPTY: MarkStacks = MarkStacks(MappedStack::new(), MappedStack::new());

    /// Keep the stacks small, to test what happens when they cannot grow.
    pub fn fix_size(&mut self) {
        (self.0.is_fixed, self.1.is_fixed) = (true, true);
    }
}

impl Marker {
    pub(super) fn new(epoch: u8, MarkStacks(objects, tasks): MarkStacks) -> Marker {
        Marker { map: BlockMap::get(), epoch, objects, tasks }
    }

    pub(super) fn into_stacks(self) -> MarkStacks {
        MarkStacks(self.objects, self.tasks)
    }

    /// Whether `value` has been found alive. Immediates always are.
    pub fn is_live(&self, value: Value) -> bool {
        let block = self.map.find(value.bits()).filter(|_| value.is_heap());
        block.is_none_or(|block| block.mark(block.index_of(value.bits())).get() == self.epoch)
    }

    /// Keep `value` alive.
    #[inline(always)]
    pub fn mark(&mut self, value: Value) {
        let word = value.bits();
        if word.is_multiple_of(WORD)
            && let Some(block) = self.map.find(word)
        {
            self.claim(block, block.index_of(word));
        }
    }

    #[inline(always)]
    fn claim(&mut self, block: &Block, index: usize) {
        if block.mark(index).get() == self.epoch {
            return;
        }
        block.mark(index).set(self.epoch);
        block.live_cells.set(block.live_cells.get() + 1);
        self.schedule(block, index);
    }

    #[inline(always)]
    fn schedule(&mut self, block: &Block, index: usize) {
        let extent = || block.cell(index)..block.cell(index + 1);
        match block.kind.get() {
            Kind::Object => self.objects.push(block.cell(index) | CLAIMED),
            Kind::Bytes => {}
            Kind::Conservative => self.defer(Task::Ambiguous(extent())),
            Kind::Smob => self.defer(Task::Smob(extent())),
            Kind::Native => self.defer(Task::Native(block.cell(index))),
        }
    }

    #[inline(never)]
    fn defer(&mut self, task: Task) {
        self.tasks.push(task);
    }

    /// Mark the cell that `word` points into, if it is one that holds an object.
    #[inline(always)]
    pub(super) fn mark_ambiguous(&mut self, word: usize) {
        let Some(block) = self.map.find(word) else { return };
        let index = block.index_of(word);
        let is_initialised = word - block.start.get() < block.allocated_upto.get()
            || block.mark(index).get() == self.epoch - 1;
        if is_initialised {
            self.claim(block, index);
        }
    }

    /// Treat each aligned word of `range` as a possible pointer.
    ///
    /// # Safety
    /// The range must be readable.
    pub(super) unsafe fn scan(&mut self, range: Range<usize>) {
        for address in (range.start.next_multiple_of(WORD)..range.end / WORD * WORD).step_by(WORD) {
            // SAFETY: the caller vouches for the range. It may be padding, or another thread's.
            self.mark_ambiguous(unsafe { (address as *const usize).read_volatile() });
        }
    }

    /// Trace everything reachable from what has been marked. Returns whether there was any.
    fn drain(&mut self) -> bool {
        let had_work = !self.objects.is_empty() || !self.tasks.is_empty();
        loop {
            self.trace_objects();
            match self.tasks.pop() {
                Some(task) => self.perform(task),
                None => return had_work,
            }
        }
    }

    /// As [`Marker::drain`], also if a stack has had no room: then every marked cell is traced again.
    pub(super) fn drain_completely(&mut self, heap: &Heap) -> bool {
        let had_work = self.drain();
        while take(&mut self.objects.has_overflowed) | take(&mut self.tasks.has_overflowed) {
            for block in heap.used.iter().chain(&heap.large) {
                for index in 0..block.cell_count() {
                    if block.mark(index).get() == self.epoch {
                        self.schedule(block, index);
                        self.drain();
                    }
                }
            }
        }
        had_work
    }

    /// Empty the stack of objects. Each waits in a short queue while its mark and its first words
    /// are fetched, and only then is it known whether it has been seen before.
    fn trace_objects(&mut self) {
        const QUEUE: usize = 16;
        let (mut queue, mut head, mut tail) = ([None; QUEUE], 0, 0);
        loop {
            while tail - head < QUEUE
                && let Some(entry) = self.objects.pop()
            {
                let Some(block) = self.map.find(entry) else { continue };
                let mark = block.mark(block.index_of(entry));
                prefetch(mark.as_ptr() as usize);
                prefetch(entry);
                queue[tail % QUEUE] = Some((entry, block, mark));
                tail += 1;
            }
            let Some((entry, block, mark)) = queue[head % QUEUE].filter(|_| head != tail) else {
                return;
            };
            head += 1;
            if entry & CLAIMED == 0 {
                if mark.replace(self.epoch) == self.epoch {
                    continue;
                }
                block.live_cells.set(block.live_cells.get() + 1);
                if block.kind.get() != Kind::Object {
                    self.schedule(block, block.index_of(entry));
                    continue;
                }
            }
            self.trace_object(entry & !CLAIMED);
        }
    }

    /// Have what a precise slot refers to marked in its turn.
    #[inline(always)]
    fn follow(&mut self, word: usize) {
        if word.is_multiple_of(WORD) {
            self.objects.push(word);
        }
    }

    #[inline(always)]
    fn trace_object(&mut self, object: usize) {
        // SAFETY: this is an initialised cell of kind `Object`.
        if let Some((first, rest)) = unsafe { Value::from_bits(object) }.uncons() {
            self.follow(first.bits());
            return self.follow(rest.bits());
        }
        // SAFETY: as above.
        let (slots, extra) = unsafe { traced_slots(object) };
        if extra.is_multiple_of(WORD)
            && let Some(block) = self.map.find(extra)
        {
            self.claim(block, block.index_of(extra));
        }
        if slots.len() > SLICE_WORDS {
            let range = slots.as_ptr_range();
            self.defer(Task::Slots(range.start as usize..range.end as usize));
        } else {
            slots.iter().for_each(|&slot| self.follow(slot));
        }
    }

    fn perform(&mut self, task: Task) {
        // SAFETY: each range lies within a live cell.
        unsafe {
            match task {
                Task::Slots(range) => {
                    for address in self.first_slice(range, Task::Slots).step_by(WORD) {
                        self.follow(*(address as *const usize));
                    }
                }
                Task::Ambiguous(range) => {
                    let slice = self.first_slice(range, Task::Ambiguous);
                    self.scan(slice);
                }
                Task::Native(object) => trace_native(Value::from_bits(object), self),
                Task::Smob(range) => {
                    self.scan(range.clone());
                    if let Some(hook) = SMOB_MARKER.get() {
                        HOOK_MARKER.set(self);
                        hook(Value::from_bits(range.start));
                        HOOK_MARKER.set(std::ptr::null_mut());
                    }
                }
            }
        }
    }

    fn first_slice(&mut self, range: Range<usize>, task: fn(Range<usize>) -> Task) -> Range<usize> {
        let middle = range.end.min(range.start + SLICE_WORDS * WORD);
        if middle < range.end {
            self.tasks.push(task(middle..range.end));
        }
        range.start..middle
    }
}
