//! Allocation: the pointer bump, and finding the next hole when it runs out.

use super::block::{Block, GRANULE, Kind};
use super::collect::collect_locked;
use super::heap::{self, EPOCH, Heap};
use super::mutator::{Buffer, Mutator, current};
use std::sync::atomic::Ordering::Relaxed;

pub const CLASSES: usize = 36;
pub const CLASS_SIZES: [usize; CLASSES] = [
    16, 32, 48, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 640, 768, 896, 1024,
    1296, 1552, 1808, 2048, 2512, 2976, 3632, 4096, 4672, 5456, 6544, 8192, 10912, 12288, 14336,
    16384,
];
const LARGEST_CELL: usize = CLASS_SIZES[CLASSES - 1];

const CLASS_BY_GRANULES: [u8; LARGEST_CELL / GRANULE + 1] = {
    let mut table = [0; LARGEST_CELL / GRANULE + 1];
    let (mut granules, mut class) = (0, 0);
    while granules < table.len() {
        if granules * GRANULE > CLASS_SIZES[class] {
            class += 1;
        }
        table[granules] = class as u8;
        granules += 1;
    }
    table
};

/// The payload of the unwinding that a failed allocation starts.
pub struct OutOfMemory;

/// Abandon the current primitive with an `out-of-memory` error.
#[cold]
pub fn out_of_memory() -> ! {
    std::panic::resume_unwind(Box::new(OutOfMemory))
}

/// The class and cell size for `size` bytes, unless that is a large object.
#[inline(always)]
pub fn size_class(size: usize) -> Option<(usize, usize)> {
    if size.wrapping_sub(1) < 8 * GRANULE {
        return Some(((size - 1) / GRANULE, size.next_multiple_of(GRANULE)));
    }
    let class = *CLASS_BY_GRANULES.get(size.div_ceil(GRANULE))? as usize;
    Some((class, CLASS_SIZES[class]))
}

/// Allocate `size` bytes, aligned to 16. See [`Kind`] for what they hold.
#[inline(always)]
pub fn allocate(kind: Kind, size: usize) -> *mut usize {
    let Some((class, cell_size)) = size_class(size) else { return allocate_large(kind, size) };
    let buffer = current().buffer(kind, class);
    let cell = buffer.bump(cell_size).unwrap_or_else(|| refill(kind, class));
    if is_zeroed(kind) {
        // SAFETY: the cell was just taken from a hole.
        unsafe { (cell as *mut u8).write_bytes(0, cell_size) };
    }
    cell as *mut usize
}

fn is_zeroed(kind: Kind) -> bool {
    matches!(kind, Kind::Conservative | Kind::Smob)
}

/// Move the buffer to another hole and take a cell from it.
#[inline(never)]
fn refill(kind: Kind, class: usize) -> usize {
    let mutator = current();
    let (buffer, size) = (mutator.buffer(kind, class), CLASS_SIZES[class]);
    let stressed = mutator.stress_countdown.get() != 0;
    if stressed {
        stress(mutator);
    }
    // The first hole of each size is free, or else a small job would be charged for many blocks.
    let is_charged = buffer.block.get().is_some();
    loop {
        if let Some(block) = buffer.block.get()
            && next_hole(buffer, block, stressed)
        {
            if is_charged {
                charge(buffer.limit.get() - buffer.cursor.get(), false);
            }
            if let Some(cell) = buffer.bump(size) {
                return cell;
            }
        }
        buffer.block.set(None);
        let block = with_room(0, |heap| heap.take_block(kind, class));
        buffer.block.set(Some(block));
        buffer.cursor.set(block.start.get());
        buffer.limit.set(block.start.get());
    }
}

/// Count memory against the calling thread, and fail if its meter refuses.
pub fn charge(size: usize, is_one_request: bool) {
    let mutator = current();
    if mutator.meter.get().is_some_and(|meter| !meter(size, is_one_request)) {
        out_of_memory();
    }
    mutator.bytes_taken.set(mutator.bytes_taken.get().wrapping_add(size));
}

/// In stress mode, count an allocation and collect when it is time.
#[cold]
fn stress(mutator: &Mutator) {
    let countdown = mutator.stress_countdown.get();
    if countdown == 1 {
        let mut heap = heap::lock();
        collect_locked(&mut heap);
        // Without spacing by the live data, a test that builds much of it would never finish.
        mutator.stress_countdown.set(heap.stress.max(heap.statistics.live / 1024));
    } else if countdown > 1 {
        mutator.stress_countdown.set(countdown - 1);
    }
}

/// The lazy sweep: point the buffer at the next run of unmarked cells in its block.
fn next_hole(buffer: &Buffer, block: &Block, one_cell: bool) -> bool {
    let marks = block.cell_marks();
    let from = block.index_of(buffer.limit.get());
    let (mut first, mut end) = (from, marks.len());
    if block.live_cells.get() != 0 {
        let epoch = EPOCH.load(Relaxed);
        first += leading(&marks[from..], epoch, true);
        end = first + leading(&marks[first..], epoch, false);
    }
    if first == end {
        return false;
    }
    buffer.cursor.set(block.cell(first));
    buffer.limit.set(block.cell(if one_cell { first + 1 } else { end }));
    true
}

/// How many leading marks are `epoch`, or how many are not; eight at a time.
#[inline(always)]
fn leading(marks: &[u8], epoch: u8, are_marked: bool) -> usize {
    const ONES: u64 = u64::MAX / 0xff;
    let (words, tail) = marks.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        let differences = u64::from_le_bytes(*word) ^ (ONES * u64::from(epoch));
        let zero_bytes = differences.wrapping_sub(ONES) & !differences & (ONES << 7);
        let ending = if are_marked { differences } else { zero_bytes };
        if ending != 0 {
            return index * 8 + ending.trailing_zeros() as usize / 8;
        }
    }
    words.len() * 8 + tail.iter().take_while(|&&mark| (mark == epoch) == are_marked).count()
}

#[inline(never)]
fn allocate_large(kind: Kind, size: usize) -> *mut usize {
    charge(size, true);
    if size > isize::MAX as usize {
        out_of_memory();
    }
    stress(current());
    let (start, is_zero) = with_room(size, |heap| heap.take_large(kind, size));
    if is_zeroed(kind) && !is_zero {
        // SAFETY: the mapping was just taken, and covers the rounded size.
        unsafe { (start as *mut u8).write_bytes(0, size.next_multiple_of(GRANULE)) };
    }
    start as *mut usize
}

/// Run `take`, collecting first if the budget is spent, and again if memory has run out.
fn with_room<T>(extra: usize, take: impl Fn(&mut Heap) -> Option<T>) -> T {
    let mut heap = heap::lock();
    if heap.allocated + extra.min(heap.budget / 2) >= heap.budget {
        collect_locked(&mut heap);
    }
    let taken = take(&mut heap).or_else(|| {
        collect_locked(&mut heap);
        heap.release_spare();
        take(&mut heap).or_else(|| {
            heap.release_empty_chunks();
            take(&mut heap)
        })
    });
    heap.is_exhausted |= taken.is_none();
    drop(heap);
    taken.unwrap_or_else(|| out_of_memory())
}
