//! Executable memory. A mapping is written first, and then made executable and read-only for good.

use crate::gc::{self, Mapping};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const PAGE: usize = 4096;
const CACHE_LINE: usize = 64;

pub struct Executable {
    mapping: Mapping,
    offset: usize,
}

impl Executable {
    /// None if the system will not give executable memory.
    pub fn new(code: &[u8]) -> Option<Executable> {
        // If every procedure started a page, they would all compete for the same cache sets.
        static LINES_USED: AtomicUsize = AtomicUsize::new(0);
        let size = code.len().next_multiple_of(PAGE);
        let spare_lines = (size - code.len()) / CACHE_LINE;
        let offset = LINES_USED.fetch_add(7, Relaxed) % (spare_lines + 1) * CACHE_LINE;
        gc::register_external_allocation(size);
        let mapping = Mapping::new(size)?;
        // SAFETY: the mapping is new, and large enough.
        let refused = unsafe {
            ((mapping.start() + offset) as *mut u8)
                .copy_from_nonoverlapping(code.as_ptr(), code.len());
            libc::mprotect(mapping.start() as *mut _, size, libc::PROT_READ | libc::PROT_EXEC)
        };
        (refused == 0).then_some(Executable { mapping, offset })
    }

    pub fn start(&self) -> usize {
        self.mapping.start() + self.offset
    }
}
