//! A bump arena that is a root, for the compiler's trees.

use super::mutator::{Mutator, current};
use bumpalo::Bump;
use std::ops::Range;

pub(super) struct Link {
    bump: Bump,
    outer: *const Link,
}

impl Drop for Link {
    fn drop(&mut self) {
        current().arenas.set(self.outer);
    }
}

/// Access to an arena whose contents keep values alive.
pub struct Arena;

impl Arena {
    /// Run `body` with a fresh arena, which is scanned conservatively until it returns.
    pub fn with<R>(body: impl FnOnce(&Bump) -> R) -> R {
        let link = Link { bump: Bump::with_capacity(3500), outer: current().arenas.get() };
        current().arenas.set(&link);
        body(&link.bump)
    }
}

/// The memory in use in a stopped thread's arenas.
pub(super) fn ranges(mutator: &Mutator) -> impl Iterator<Item = Range<usize>> {
    // SAFETY: links stay on their thread's stack while listed, and that thread is not allocating.
    unsafe {
        std::iter::successors(mutator.arenas.get().as_ref(), |link| link.outer.as_ref())
            .flat_map(|link| link.bump.iter_allocated_chunks_raw())
            .map(|(start, size)| start as usize..start as usize + size)
    }
}
