//! Passing quickly over text in which no match can start.

use super::program::{Anchor, Graph, Op};
use super::set::{Bits, Set};
use super::{STEPS_PER_POLL, Search, Unit};
use crate::value::Result;
use memchr::memmem::Finder;

const LONGEST_PREFIX: usize = 32;

/// What a match needs if it is to start after the beginning of the text.
pub enum Skip {
    /// It may be empty, or start with a back-reference.
    Nothing,
    Impossible,
    First {
        /// Which characters of Latin-1 it may start with.
        narrow: Box<[bool; 256]>,
        /// Characters with which all matches start.
        prefix: Option<Box<Finder<'static>>>,
    },
}

fn prefix_of(graph: &Graph) -> Option<Box<Finder<'static>>> {
    let first = graph.nodes[graph.entry as usize];
    let path = std::iter::successors(Some(first), |node| Some(graph.nodes[node.next as usize]));
    let bytes = path.map_while(|node| match node.op {
        Op::Char(c) => u8::try_from(c).ok().map(Some),
        Op::Anchor(_) | Op::Save(_) | Op::Progress(_) | Op::Pass => Some(None),
        _ => None,
    });
    let prefix: Vec<u8> = bytes.flatten().take(LONGEST_PREFIX).collect();
    (!prefix.is_empty()).then(|| Box::new(Finder::new(&prefix).into_owned()))
}

impl Skip {
    pub fn new(graph: &Graph, sets: &[Set], is_multiline: bool) -> Skip {
        let (mut seen, mut pending) = (vec![false; graph.nodes.len()], vec![graph.entry]);
        let mut first: Option<Bits> = None;
        while let Some(at) = pending.pop() {
            let node = graph.nodes[at as usize];
            match node.op {
                _ if std::mem::replace(&mut seen[at as usize], true) => {}
                Op::Char(c) => first.get_or_insert_default().insert(c),
                Op::Set(set) => first.get_or_insert_default().add(sets[set as usize].narrow),
                Op::Accept | Op::Reference(_) => return Skip::Nothing,
                Op::Anchor(Anchor::LineStart) if !is_multiline => {}
                Op::Anchor(Anchor::TextStart) | Op::Fail => {}
                Op::Choice { other, .. } => pending.extend([node.next, other]),
                _ => pending.push(node.next),
            }
        }
        first.map_or(Skip::Impossible, |first| Skip::First {
            narrow: Box::new(std::array::from_fn(|byte| first.has(byte as u8))),
            prefix: prefix_of(graph),
        })
    }
}

impl<T: Unit> Search<'_, T> {
    /// The first position from `from` on, which is not zero, at which a match might start.
    #[inline]
    pub(super) fn candidate(&mut self, mut from: usize) -> Result<Option<usize>> {
        let (narrow, prefix) = match &self.program.skip {
            Skip::Nothing => return Ok(Some(from).filter(|&it| it <= self.text.len())),
            Skip::Impossible => return Ok(None),
            Skip::First { narrow, prefix } => (narrow, prefix),
        };
        let may_start = |&unit: &T| narrow.get(unit.into() as usize).is_none_or(|&it| it);
        while from < self.text.len() {
            // The stretches overlap, so that a prefix is whole in one of them.
            let stretch =
                &self.text[from..self.text.len().min(from + STEPS_PER_POLL + LONGEST_PREFIX)];
            let found = match (prefix, T::as_bytes(stretch)) {
                (Some(prefix), Some(bytes)) => prefix.find(bytes),
                _ => position(stretch, may_start),
            };
            self.work.add(found.unwrap_or(stretch.len()))?;
            if let Some(offset) = found {
                return Ok(Some(from + offset));
            }
            from += STEPS_PER_POLL;
        }
        Ok(None)
    }
}

/// `Iterator::position`, with one branch for four units.
#[inline]
fn position<T>(units: &[T], test: impl Fn(&T) -> bool) -> Option<usize> {
    let has_none = |four: &&[T; 4]| !four.iter().fold(false, |any, unit| any | test(unit));
    let passed = 4 * units.as_chunks().0.iter().take_while(has_none).count();
    units[passed..].iter().position(test).map(|offset| passed + offset)
}
