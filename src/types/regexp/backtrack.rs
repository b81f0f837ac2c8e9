//! A depth-first search of the graph, for groups and back-references.
//!
//! Of the paths that give the longest match, the first counts: earlier branches and more repeats
//! come first. That is glibc's rule for groups, rather than the one in POSIX.

use super::program::Op;
use super::{Search, Spans, Unit};
use crate::gc;
use crate::types::chars;
use crate::value::Result;
use std::collections::HashSet;
use std::ops::{Range, RangeInclusive};
use xxhash_rust::xxh3::xxh3_128;

const UNSET: usize = usize::MAX;
const MOST_VISIT_BITS: usize = 1 << 31;
const MOST_HASHED_VISITS: usize = 1 << 19;
/// Hashing is slow, so it begins only after this many choices from one start.
const UNHASHED_VISITS: usize = 1 << 10;
/// Less scratch memory than this does not count against a limit.
const FREE_BYTES: usize = 64 << 10;

/// The choices that have been made before, and so have nothing new to give.
enum Visits {
    /// A bit for each choice at each position from `start` on.
    All { bits: Vec<u64>, start: usize },
    /// Hashes of the choice, the position and the referenced groups, for some of them.
    Recent { hashes: HashSet<u128>, count: usize, key: Vec<u8> },
}

/// What to do when a path fails.
#[derive(Clone, Copy)]
enum Retreat {
    /// Try `node` at `at`, and then at each of the `more` positions before it.
    Try {
        node: u32,
        at: usize,
        more: u16,
    },
    Restore {
        slot: u32,
        value: usize,
    },
}

struct Paths {
    slots: Vec<usize>,
    retreats: Vec<Retreat>,
    visits: Visits,
}

/// Make room for `more` items, or fail as the heap would.
fn reserve<T>(items: &mut Vec<T>, more: usize) {
    let bytes = more * size_of::<T>();
    if bytes >= FREE_BYTES {
        gc::charge(bytes, true);
    }
    if items.try_reserve_exact(more).is_err() {
        gc::out_of_memory();
    }
}

impl Visits {
    fn recent() -> Visits {
        Visits::Recent { hashes: HashSet::new(), count: 0, key: Vec::new() }
    }
}

impl Paths {
    #[inline]
    fn push(&mut self, retreat: Retreat) {
        if self.retreats.len() == self.retreats.capacity() {
            let more = self.retreats.len().max(32);
            reserve(&mut self.retreats, more);
        }
        self.retreats.push(retreat);
    }

    #[inline]
    fn postpone(&mut self, node: u32, at: usize) {
        match self.retreats.last_mut() {
            Some(Retreat::Try { node: last, at: from, more })
                if *last == node && *from + 1 == at && *more < u16::MAX =>
            {
                (*from, *more) = (at, *more + 1);
            }
            _ => self.push(Retreat::Try { node, at, more: 0 }),
        }
    }

    /// The next node and position to try.
    #[inline]
    fn retreat(&mut self) -> Option<(u32, usize)> {
        loop {
            match self.retreats.pop()? {
                Retreat::Restore { slot, value } => self.slots[slot as usize] = value,
                Retreat::Try { node, at, more } => {
                    if more > 0 {
                        self.retreats.push(Retreat::Try { node, at: at - 1, more: more - 1 });
                    }
                    return Some((node, at));
                }
            }
        }
    }

    fn span(&self, group: usize) -> Option<Range<usize>> {
        Some(self.slots[2 * group]..self.slots[2 * group + 1]).filter(|it| it.end != UNSET)
    }
}

impl<T: Unit> Search<'_, T> {
    fn paths(&self, visits: Visits) -> Paths {
        Paths { slots: vec![UNSET; self.program.slots], retreats: Vec::new(), visits }
    }

    /// The groups of the match that is known to be at `span`.
    pub(super) fn groups_within(&mut self, span: Range<usize>) -> Result<Option<Spans>> {
        let visits = match self.program.choices.saturating_mul(span.len() + 1).div_ceil(64) {
            words if words > MOST_VISIT_BITS / 64 => Visits::recent(),
            words => {
                let mut bits = Vec::new();
                reserve(&mut bits, words);
                bits.resize(words, 0);
                Visits::All { bits, start: span.start }
            }
        };
        self.longest(&mut self.paths(visits), span.start, span.end..=span.end)
    }

    pub(super) fn with_references(&mut self) -> Result<Option<Spans>> {
        let (mut paths, mut next) = (self.paths(Visits::recent()), Some(0));
        while let Some(start) = next {
            if let Some(spans) = self.longest(&mut paths, start, start..=self.text.len())? {
                return Ok(Some(spans));
            }
            if let Visits::Recent { count, .. } = &mut paths.visits {
                *count = 0;
            }
            next = self.candidate(start + 1)?;
        }
        Ok(None)
    }

    #[inline]
    fn is_first_visit(&self, paths: &mut Paths, choice: usize, at: usize) -> bool {
        match &mut paths.visits {
            Visits::All { bits, start } => {
                let index = (at - *start) * self.program.choices + choice;
                let (word, bit) = (&mut bits[index / 64], 1 << (index % 64));
                std::mem::replace(word, *word | bit) & bit == 0
            }
            Visits::Recent { count, .. } if *count < UNHASHED_VISITS => {
                *count += 1;
                true
            }
            Visits::Recent { hashes, key, .. } => {
                if hashes.len() >= MOST_HASHED_VISITS {
                    hashes.clear();
                }
                let groups =
                    self.program.referenced.iter().flat_map(|it| &paths.slots[2 * it..][..2]);
                key.clear();
                groups.chain(&[choice, at]).for_each(|word| key.extend(word.to_ne_bytes()));
                hashes.insert(xxh3_128(key))
            }
        }
    }

    /// How many characters from `at` on, up to `end`, are the same as those of `span`.
    fn count_alike(&self, span: Range<usize>, at: usize, end: usize) -> usize {
        let fold = |unit: &T| match self.program.ignores_case {
            true => chars::upcase((*unit).into()),
            false => (*unit).into(),
        };
        let pairs = self.text[span].iter().zip(&self.text[at..end]);
        pairs.take_while(|(left, right)| fold(left) == fold(right)).count()
    }

    /// The longest match from `start` that has one of these `ends`.
    fn longest(
        &mut self,
        paths: &mut Paths,
        start: usize,
        ends: RangeInclusive<usize>,
    ) -> Result<Option<Spans>> {
        let (program, (mut least_end, end)) = (self.program, ends.into_inner());
        let text = &self.text[..end];
        let (mut current, mut at, mut best) = (program.forward.entry, start, None);
        loop {
            self.work.add(1)?;
            let node = program.forward.nodes[current as usize];
            let goes_on = match node.op {
                Op::Char(wanted) => {
                    at += 1;
                    text.get(at - 1).is_some_and(|&unit| unit.into() == wanted)
                }
                Op::Set(set) => {
                    at += 1;
                    text.get(at - 1)
                        .is_some_and(|&it| program.sets[set as usize].contains(it.into()))
                }
                Op::Anchor(anchor) => anchor.holds(self.before(at), self.after(at)),
                Op::Reference(group) => match paths.span(group as usize) {
                    Some(span) if span.len() <= end - at => {
                        let count = self.count_alike(span.clone(), at, end);
                        self.work.add(count)?;
                        at += count;
                        count == span.len()
                    }
                    _ => false,
                },
                Op::Choice { other, number } => {
                    let is_new = self.is_first_visit(paths, number as usize, at);
                    if is_new {
                        paths.postpone(other, at);
                    }
                    is_new
                }
                Op::Progress(slot) if paths.slots[slot as usize] == at => false,
                Op::Save(slot) | Op::Progress(slot) => {
                    let value = std::mem::replace(&mut paths.slots[slot as usize], at);
                    paths.push(Retreat::Restore { slot, value });
                    true
                }
                Op::Pass => true,
                Op::Accept if at >= least_end => {
                    let groups = (1..=program.groups).map(|group| paths.span(group));
                    best = Some([Some(start..at)].into_iter().chain(groups).collect());
                    if at == end {
                        return Ok(best);
                    }
                    self.work.add(program.groups)?;
                    least_end = at + 1;
                    false
                }
                Op::Accept | Op::Fail => false,
            };
            if goes_on {
                current = node.next;
            } else if let Some(next) = paths.retreat() {
                (current, at) = next;
            } else {
                return Ok(best);
            }
        }
    }
}
