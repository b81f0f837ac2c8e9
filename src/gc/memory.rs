//! Anonymous memory from the kernel, which the collector does not scan unless told to.

use std::marker::PhantomData;
use std::ptr::null_mut;

/// Map `size` zeroed bytes.
pub(super) fn map(size: usize) -> Option<usize> {
    let (access, flags) =
        (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: a fresh anonymous mapping overlaps nothing.
    let start = unsafe { libc::mmap(null_mut(), size, access, flags, -1, 0) };
    (start != libc::MAP_FAILED).then_some(start as usize)
}

/// Map `size` zeroed bytes at a multiple of `alignment`.
pub(super) fn map_aligned(size: usize, alignment: usize) -> Option<usize> {
    // Mappings are handed out back to back, so after one aligned mapping the next usually is too.
    let start = map(size)?;
    if start.is_multiple_of(alignment) {
        return Some(start);
    }
    // SAFETY: only parts of the mappings just made are unmapped.
    unsafe {
        unmap(start, size);
        let start = map(size + alignment)?;
        let aligned = start.next_multiple_of(alignment);
        unmap(start, aligned - start);
        unmap(aligned + size, start + alignment - aligned);
        Some(aligned)
    }
}

/// # Safety
/// Nothing may use the range afterwards.
pub(super) unsafe fn unmap(start: usize, size: usize) {
    if size > 0 {
        // SAFETY: the caller gives the range up.
        unsafe { libc::munmap(start as *mut _, size) };
    }
}

/// Give the range's pages back to the system, keeping it mapped.
///
/// # Safety
/// Its contents become zero.
pub(super) unsafe fn discard(start: usize, size: usize) {
    // SAFETY: the caller gives the contents up.
    unsafe { libc::madvise(start as *mut _, size, libc::MADV_DONTNEED) };
}

/// An owned, zeroed mapping.
pub struct Mapping {
    start: usize,
    size: usize,
}

impl Mapping {
    pub fn new(size: usize) -> Option<Mapping> {
        Some(Mapping { start: map(size)?, size })
    }

    pub fn start(&self) -> usize {
        self.start
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// Change the size, moving the contents if need be. Returns whether that was possible.
    pub fn resize(&mut self, size: usize) -> bool {
        // SAFETY: this value owns the mapping.
        let start =
            unsafe { libc::mremap(self.start as *mut _, self.size, size, libc::MREMAP_MAYMOVE) };
        let resized = start != libc::MAP_FAILED;
        if resized {
            (self.start, self.size) = (start as usize, size);
        }
        resized
    }

    /// See [`prefer_huge_pages`].
    pub fn prefer_huge_pages(&self) {
        prefer_huge_pages(self.start, self.size);
    }

    /// Give back the pages past the first `keep` bytes, which then read as zero.
    pub fn discard_after(&mut self, keep: usize) {
        const LARGEST_PAGE: usize = 64 << 10;
        let keep = keep.next_multiple_of(LARGEST_PAGE).min(self.size);
        // SAFETY: this value owns the mapping.
        unsafe { discard(self.start + keep, self.size - keep) };
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: this value owns the mapping.
        unsafe { unmap(self.start, self.size) };
    }
}

/// A stack that grows with no help from `malloc`. Its elements are never dropped, and are lost if
/// there is no room for them.
pub(super) struct MappedStack<T> {
    mapping: Mapping,
    length: usize,
    pub is_fixed: bool,
    pub has_overflowed: bool,
    elements: PhantomData<T>,
}

impl<T> MappedStack<T> {
    pub const fn new() -> Self {
        let mapping = Mapping { start: 0, size: 0 };
        MappedStack {
            mapping,
            length: 0,
            is_fixed: false,
            has_overflowed: false,
            elements: PhantomData,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    #[inline(always)]
    pub fn push(&mut self, element: T) {
        if (self.length + 1) * size_of::<T>() > self.mapping.size && !self.grow() {
            return;
        }
        // SAFETY: there is room.
        unsafe { (self.mapping.start as *mut T).add(self.length).write(element) };
        self.length += 1;
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        self.length = self.length.checked_sub(1)?;
        // SAFETY: the element was pushed.
        Some(unsafe { (self.mapping.start as *const T).add(self.length).read() })
    }

    #[cold]
    fn grow(&mut self) -> bool {
        if self.mapping.size == 0 {
            // With no stack at all, marking could never get on.
            self.mapping = Mapping::new(64 << 10).unwrap_or_else(|| {
                eprintln!("libscheme: no memory is left to collect with");
                std::process::abort()
            });
        } else if self.has_overflowed
            || self.is_fixed
            || !self.mapping.resize(2 * self.mapping.size)
        {
            self.has_overflowed = true;
            return false;
        }
        true
    }
}

impl<T> Default for MappedStack<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// Ask for huge pages, which spare a large heap most of its page faults and TLB misses.
pub(super) fn prefer_huge_pages(start: usize, size: usize) {
    // SAFETY: this is only advice.
    unsafe { libc::madvise(start as *mut _, size, libc::MADV_HUGEPAGE) };
}

/// Have the pages of a range that is about to be written made at once, and not by a fault each.
pub(super) fn populate(start: usize, size: usize) {
    // SAFETY: this changes no contents. An older kernel refuses, which does no harm.
    unsafe { libc::madvise(start as *mut _, size, libc::MADV_POPULATE_WRITE) };
}
