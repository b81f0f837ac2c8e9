//! The shared heap: where blocks come from and where they go after a collection.

use super::allocate::{CLASS_SIZES, CLASSES};
use super::block::{BLOCK_SIZE, Block, BlockMap, KINDS, Kind, MARKS_PER_BLOCK};
use super::collect::{Statistics, WeakHooks};
use super::finalize::Finalizers;
use super::mark::MarkStacks;
use super::mutator::Mutator;
use super::{ceiling, memory, world};
use crate::value::Value;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};

/// Blocks are mapped a huge page at a time, with their marks behind them.
const CHUNK_SIZE: usize = 2 << 20;
const CHUNK_BLOCKS: usize = CHUNK_SIZE / (BLOCK_SIZE + MARKS_PER_BLOCK);
/// A smaller heap would waste too much of its huge pages.
const HUGE_PAGES_FROM: usize = 12 << 20;
/// The blocks of a smaller heap, and those of the rarer cells, are mostly left part empty.
const POPULATED_FROM_BLOCKS: usize = 40;
/// Free blocks that are kept for reporting that memory has run out.
const RESERVE: usize = 24;
/// Bytes that may always be allocated between collections.
pub const MINIMUM_BUDGET: usize = 4 << 20;

/// The mark that cells alive at the last collection carry. Never zero.
pub static EPOCH: AtomicU8 = AtomicU8::new(1);

pub struct Heap {
    /// Blocks of small cells that may hold objects.
    pub used: Vec<&'static Block>,
    /// The first block of each large object.
    pub large: Vec<&'static Block>,
    /// Used blocks with holes, by kind and size class.
    recyclable: [[Vec<&'static Block>; CLASSES]; KINDS],
    /// Empty blocks, taken from the end. The first `cold` of them have no pages.
    free: Vec<&'static Block>,
    cold: usize,
    /// Mappings of dead large objects, by size, kept for one cycle.
    spare: BTreeMap<usize, Vec<usize>>,
    /// Bytes handed out since the last collection, and how many start the next.
    pub allocated: usize,
    pub budget: usize,
    pub disabled: usize,
    /// The most bytes that may be mapped.
    pub limit: usize,
    /// Memory has run out, so the reserve may be used.
    pub is_exhausted: bool,
    pub(super) mark_stacks: MarkStacks,
    /// In stress mode, the fewest allocations between two collections.
    pub stress: usize,
    pub mutators: Vec<*const Mutator>,
    pub protected: BTreeMap<usize, usize>,
    pub weak: Vec<(Value, &'static WeakHooks)>,
    pub observers: Vec<fn(&super::Marker)>,
    pub finalizers: Finalizers,
    pub statistics: Statistics,
}

// SAFETY: the pointers are to process-wide structures that the heap lock guards.
unsafe impl Send for Heap {}

static HEAP: Mutex<Heap> = Mutex::new(Heap {
    used: Vec::new(),
    large: Vec::new(),
    recyclable: [const { [const { Vec::new() }; CLASSES] }; KINDS],
    free: Vec::new(),
    cold: 0,
    spare: BTreeMap::new(),
    allocated: 0,
    budget: MINIMUM_BUDGET,
    disabled: 0,
    limit: usize::MAX,
    is_exhausted: false,
    mark_stacks: MarkStacks::EMPTY,
    stress: 0,
    mutators: Vec::new(),
    protected: BTreeMap::new(),
    weak: Vec::new(),
    observers: Vec::new(),
    finalizers: Finalizers::new(),
    statistics: Statistics {
        collections: 0,
        live: 0,
        mapped: 0,
        allocated: 0,
        recent: 0,
        protected: 0,
        nanoseconds: 0,
    },
});

/// Take the heap lock. A collection holds it throughout, so waiting for it counts as stopped.
pub fn lock() -> MutexGuard<'static, Heap> {
    match HEAP.try_lock() {
        Ok(heap) => heap,
        Err(TryLockError::Poisoned(heap)) => heap.into_inner(),
        Err(TryLockError::WouldBlock) => {
            world::blocking(|| HEAP.lock().unwrap_or_else(PoisonError::into_inner))
        }
    }
}

impl Heap {
    /// A block with room for cells of this kind and class.
    pub fn take_block(&mut self, kind: Kind, class: usize) -> Option<&'static Block> {
        let block = match self.recyclable[kind as usize][class].pop() {
            Some(block) => block,
            None => self.format_block(kind, class)?,
        };
        let size = block.cell_size.get();
        self.allocated += BLOCK_SIZE - block.live_cells.get() as usize * size;
        block.allocated_upto.set(block.cell_count() * size);
        Some(block)
    }

    fn format_block(&mut self, kind: Kind, class: usize) -> Option<&'static Block> {
        if self.free.len() <= RESERVE && self.add_chunk().is_none() && !self.is_exhausted {
            return None;
        }
        let block = self.free.pop()?;
        if self.cold > self.free.len() {
            self.cold = self.free.len();
            let will_fill =
                self.used.len() > POPULATED_FROM_BLOCKS && kind == Kind::Object && class < 2;
            if will_fill && self.statistics.mapped <= HUGE_PAGES_FROM {
                memory::populate(block.start.get(), BLOCK_SIZE);
            }
        }
        let size = CLASS_SIZES[class];
        block.kind.set(kind);
        block.class.set(class as u8);
        block.cell_size.set(size);
        block.reciprocal.set((1usize << 32).div_ceil(size) as u32);
        self.used.push(block);
        Some(block)
    }

    fn add_chunk(&mut self) -> Option<()> {
        let start = self.map(CHUNK_SIZE, CHUNK_SIZE)?;
        let marks = start + CHUNK_BLOCKS * BLOCK_SIZE;
        let blocks = BlockMap::get().blocks(start..marks);
        for (index, block) in blocks.enumerate() {
            block.start.set(start + index * BLOCK_SIZE);
            block.marks.set((marks + index * MARKS_PER_BLOCK) as *mut u8);
            self.free.insert(0, block);
        }
        self.cold += CHUNK_BLOCKS;
        Some(())
    }

    fn map(&mut self, size: usize, alignment: usize) -> Option<usize> {
        let mapped = self.statistics.mapped.checked_add(size)?;
        if mapped > HUGE_PAGES_FROM {
            self.limit = self.limit.min(super::heap_limit());
            ceiling::leaves_room(size).then_some(())?;
        }
        let start = (mapped <= self.limit).then(|| memory::map_aligned(size, alignment))??;
        BlockMap::get().cover(&(start..start + size))?;
        if mapped > HUGE_PAGES_FROM && size >= CHUNK_SIZE {
            memory::prefer_huge_pages(start, size);
        }
        self.statistics.mapped = mapped;
        Some(start)
    }

    /// Map a large object. Returns its address, and whether its memory is known to be zero.
    pub fn take_large(&mut self, kind: Kind, size: usize) -> Option<(usize, bool)> {
        let size = size.checked_next_multiple_of(16)?;
        let extent = size.checked_next_multiple_of(BLOCK_SIZE)?;
        let reused = self.spare.get_mut(&extent).and_then(Vec::pop);
        let start = reused.or_else(|| self.map(extent, BLOCK_SIZE))?;
        if reused.is_none() && size < CHUNK_SIZE && kind != Kind::Conservative {
            memory::populate(start, size);
        }
        let first = BlockMap::get().descriptor(start)?;
        first.large_mark.set(0);
        for block in BlockMap::get().blocks(start..start + extent) {
            block.marks.set(first.large_mark.as_ptr());
            block.start.set(start);
            block.reciprocal.set(0);
            block.live_cells.set(0);
            block.kind.set(kind);
            block.allocated_upto.set(size);
            block.cell_size.set(size);
        }
        self.large.push(first);
        self.allocated += extent;
        Some((start, reused.is_none()))
    }

    /// Start a new epoch, in which no cell is marked yet, and return it.
    pub fn advance_epoch(&mut self) -> u8 {
        let mut epoch = EPOCH.load(Relaxed);
        if epoch == u8::MAX {
            // Stale marks must go before their numbers come round again.
            let small = self.used.iter().chain(&self.free).map(|block| (block, MARKS_PER_BLOCK));
            for (block, count) in small.chain(self.large.iter().map(|block| (block, 1))) {
                for mark in (0..count).map(|index| block.mark(index)).filter(|it| it.get() != 0) {
                    mark.set(u8::from(mark.get() == epoch));
                }
            }
            epoch = 1;
        }
        self.used.iter().for_each(|block| block.live_cells.set(0));
        EPOCH.store(epoch + 1, Relaxed);
        epoch + 1
    }

    /// Sort the blocks after marking, and return the bytes alive. Holes are found later.
    pub fn sweep(&mut self) -> usize {
        let mut live = self.sweep_large();
        self.recyclable.iter_mut().flatten().for_each(Vec::clear);
        let first_freed = self.free.len();
        self.used.retain(|&block| {
            let (cells, count) = (block.live_cells.get() as usize, block.cell_count());
            live += cells * block.cell_size.get();
            block.allocated_upto.set(0);
            if cells == 0 {
                block.cell_size.set(0);
                self.free.push(block);
            } else if cells * 8 <= count * 7 {
                self.recyclable[block.kind.get() as usize][block.class.get() as usize].push(block);
            }
            cells != 0
        });
        // Reusing blocks in their old order keeps allocation sequential for the prefetcher.
        self.free[first_freed..].reverse();
        self.is_exhausted &= self.free.len() <= 2 * RESERVE;
        live
    }

    fn sweep_large(&mut self) -> usize {
        self.release_spare();
        let (epoch, mut live) = (EPOCH.load(Relaxed), 0);
        self.large.retain(|first| {
            let (start, size) = (first.start.get(), first.cell_size.get());
            let extent = size.next_multiple_of(BLOCK_SIZE);
            let alive = first.large_mark.get() == epoch;
            if alive {
                live += size;
            } else {
                BlockMap::get().blocks(start..start + extent).for_each(|it| it.cell_size.set(0));
                self.spare.entry(extent).or_default().push(start);
            }
            alive
        });
        live
    }

    /// Unmap the dead large objects that were kept for reuse.
    pub fn release_spare(&mut self) {
        for (extent, starts) in std::mem::take(&mut self.spare) {
            for start in starts {
                // SAFETY: the object is dead and its descriptors are cleared.
                unsafe { memory::unmap(start, extent) };
                self.statistics.mapped -= extent;
            }
        }
    }

    /// Unmap the chunks that hold nothing, so that large objects can have their share of the limit.
    pub fn release_empty_chunks(&mut self) {
        let chunk_of = |block: &Block| block.start.get() / CHUNK_SIZE;
        let mut free_blocks = std::collections::BTreeMap::<usize, usize>::new();
        for block in &self.free[..self.free.len().saturating_sub(2 * RESERVE + 1)] {
            *free_blocks.entry(chunk_of(block)).or_default() += 1;
        }
        free_blocks.retain(|_, count| *count == CHUNK_BLOCKS);
        self.free.retain(|block| !free_blocks.contains_key(&chunk_of(block)));
        self.cold = 0;
        for chunk in free_blocks.into_keys() {
            // SAFETY: no cell is in use, and the descriptor of a free block claims none.
            unsafe { memory::unmap(chunk * CHUNK_SIZE, CHUNK_SIZE) };
            self.statistics.mapped -= CHUNK_SIZE;
        }
    }

    /// Give back the pages of the free blocks that the next cycles are unlikely to need.
    pub fn trim(&mut self) {
        let surplus = self.free.len().saturating_sub(2 * self.budget / BLOCK_SIZE);
        for block in self.free.iter().take(surplus).skip(self.cold) {
            // SAFETY: a free block holds nothing.
            unsafe { memory::discard(block.start.get(), BLOCK_SIZE) };
        }
        self.cold = self.cold.max(surplus);
    }
}
