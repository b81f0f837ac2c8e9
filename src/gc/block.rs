//! Block descriptors, and the two-level map from any address to its descriptor.
//!
//! Descriptors live in the map and not in their blocks, whose first lines would all compete for
//! the same cache sets. They change only under the heap lock, or by the thread that allocates from
//! the block.

use super::memory;
use std::cell::Cell;
use std::ops::Range;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering::*};

pub const BLOCK_SIZE: usize = 1 << 15;
pub const GRANULE: usize = 16;
pub const MARKS_PER_BLOCK: usize = BLOCK_SIZE / GRANULE;

const LEAF_BITS: usize = 32;
const LEAF_LENGTH: usize = (1 << LEAF_BITS) / BLOCK_SIZE;
const ROOT_LENGTH: usize = 1 << (48 - LEAF_BITS);

/// How the collector looks inside a cell.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum Kind {
    /// A Scheme object, traced by its header. It must be filled before the next allocation.
    Object,
    /// Any word may be a pointer. Starts zeroed.
    Conservative,
    /// Never scanned. Starts with any contents.
    Bytes,
    /// Conservative, and the smob's mark function is called too.
    Smob,
    /// A Rust value, traced by its class. It must be filled before the next allocation.
    Native,
}

pub const KINDS: usize = 5;

/// What is known of one block. All zero outside the heap.
#[repr(C, align(64))]
pub struct Block {
    /// One byte a cell: the epoch of the last collection that found it alive.
    pub marks: Cell<*mut u8>,
    /// The first cell. Each block of a large object gives the object's start.
    pub start: Cell<usize>,
    /// Zero in a free block.
    pub cell_size: Cell<usize>,
    /// Cells before this offset are all initialised: they survived or were allocated since.
    pub allocated_upto: Cell<usize>,
    /// 2^32 / `cell_size`, rounded up; zero for a large object, which is all cell 0.
    pub reciprocal: Cell<u32>,
    pub live_cells: Cell<u32>,
    pub kind: Cell<Kind>,
    pub class: Cell<u8>,
    /// The mark byte of a large object that starts here.
    pub large_mark: Cell<u8>,
}

impl Block {
    #[inline(always)]
    pub fn index_of(&self, address: usize) -> usize {
        ((address - self.start.get()) * self.reciprocal.get() as usize) >> 32
    }

    #[inline(always)]
    pub fn cell(&self, index: usize) -> usize {
        self.start.get() + index * self.cell_size.get()
    }

    /// The mark byte of the cell with this index, which must come from [`Block::index_of`].
    #[inline(always)]
    pub fn mark(&self, index: usize) -> &Cell<u8> {
        // SAFETY: a block in the heap has a mark for each granule, so for each cell.
        unsafe { &*self.marks.get().add(index).cast() }
    }

    pub fn cell_count(&self) -> usize {
        (BLOCK_SIZE / self.cell_size.get()).max(1)
    }

    pub fn cell_marks(&self) -> &[u8] {
        // SAFETY: as for `mark`; marks change only while every other thread is stopped.
        unsafe { std::slice::from_raw_parts(self.marks.get(), self.cell_count()) }
    }
}

static ROOT: AtomicPtr<*const Block> = AtomicPtr::new(null_mut());

/// A copy of the map's root, so that a marking loop keeps it in a register.
#[derive(Clone, Copy)]
pub struct BlockMap(*mut *const Block);

impl BlockMap {
    /// Create the map if need be. The heap lock must be held.
    pub fn initialise() -> Option<()> {
        if ROOT.load(Relaxed).is_null() {
            ROOT.store(memory::map(ROOT_LENGTH * size_of::<usize>())? as *mut _, Release);
        }
        Some(())
    }

    #[inline(always)]
    pub fn get() -> BlockMap {
        BlockMap(ROOT.load(Acquire))
    }

    /// The descriptor of the block in use that contains `address`.
    #[inline(always)]
    pub fn find(self, address: usize) -> Option<&'static Block> {
        self.descriptor(address).filter(|block| block.cell_size.get() != 0)
    }

    #[inline(always)]
    pub fn descriptor(self, address: usize) -> Option<&'static Block> {
        if address >> LEAF_BITS >= ROOT_LENGTH {
            return None;
        }
        // SAFETY: the root exists before any thread attaches, and leaves are never unmapped.
        unsafe {
            let leaf = *self.0.add(address >> LEAF_BITS);
            (!leaf.is_null()).then(|| &*leaf.add(address / BLOCK_SIZE % LEAF_LENGTH))
        }
    }

    /// Make sure that each block of `range` has a descriptor. The heap lock must be held.
    pub fn cover(self, range: &Range<usize>) -> Option<()> {
        for index in range.start >> LEAF_BITS..=(range.end - 1) >> LEAF_BITS {
            // SAFETY: the kernel maps nothing above 2^48 unless asked to.
            let leaf = unsafe { &mut *self.0.add(index) };
            if leaf.is_null() {
                *leaf = memory::map(LEAF_LENGTH * size_of::<Block>())? as *const Block;
            }
        }
        Some(())
    }

    /// The descriptors of a covered range.
    pub fn blocks(self, range: Range<usize>) -> impl DoubleEndedIterator<Item = &'static Block> {
        range.step_by(BLOCK_SIZE).filter_map(move |address| self.descriptor(address))
    }
}

/// The extent of the heap cell that `address` points into, if it points into the heap.
#[inline]
pub fn cell_containing(address: usize) -> Option<Range<usize>> {
    let block = BlockMap::get().find(address)?;
    let start = block.cell(block.index_of(address));
    Some(start..start + block.cell_size.get())
}

/// The kind of the cell that `address` is in, if it is in the heap.
pub fn kind_of(address: usize) -> Option<Kind> {
    BlockMap::get().find(address).map(|block| block.kind.get())
}
