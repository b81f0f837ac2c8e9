//! Putting a graph together from its parts.

use super::parse::Syntax;
use super::program::{Graph, Node, Op, Program};
use super::set::{Members, Set};
use std::collections::HashMap;

pub const TOO_BIG: &str = "Regular expression too big";
/// Counted repeats are written out, so a short pattern can come to many nodes.
const MOST_NODES: usize = 1 << 20;

/// A part of a graph under construction. Its nodes are all together, from `first` on, and the
/// `next` of its `exit` is still to be set.
#[derive(Clone, Copy)]
pub struct Part {
    first: u32,
    entry: u32,
    exit: u32,
    can_be_empty: bool,
}

type Built<T> = Result<T, &'static str>;

#[derive(Default)]
pub struct Builder {
    nodes: Vec<Node>,
    sets: Vec<Set>,
    set_numbers: HashMap<Members, u32>,
    /// Roughly how many steps it has taken, until the parser collects them.
    pub work: usize,
}

impl Builder {
    fn push(&mut self, op: Op, next: u32) -> Built<u32> {
        self.nodes.push(Node { op, next });
        self.work += 1;
        if self.nodes.len() > MOST_NODES { Err(TOO_BIG) } else { Ok(self.nodes.len() as u32 - 1) }
    }

    fn choice(&mut self, preferred: u32, other: u32) -> Built<u32> {
        self.push(Op::Choice { other, number: 0 }, preferred)
    }

    fn link(&mut self, part: Part, to: u32) {
        self.nodes[part.exit as usize].next = to;
    }

    pub fn single(&mut self, op: Op) -> Built<Part> {
        let at = self.push(op, self.nodes.len() as u32)?;
        let can_be_empty = !matches!(op, Op::Char(_) | Op::Set(_));
        Ok(Part { first: at, entry: at, exit: at, can_be_empty })
    }

    pub fn set(&mut self, members: Members) -> Built<Part> {
        let number = *self.set_numbers.entry(members).or_insert_with_key(|members| {
            self.work += 1024 + members.ranges.len();
            self.sets.push(Set::new(members.clone()));
            self.sets.len() as u32 - 1
        });
        self.single(Op::Set(number))
    }

    /// `before`, if there is one, followed by `after`.
    pub fn sequence(&mut self, before: Option<Part>, after: Part) -> Part {
        let Some(before) = before else { return after };
        self.link(before, after.entry);
        Part { exit: after.exit, can_be_empty: before.can_be_empty && after.can_be_empty, ..before }
    }

    /// Any of `branches`, with the earlier preferred. An absent one matches the empty text.
    pub fn alternatives(&mut self, branches: &[Option<Part>]) -> Built<Option<Part>> {
        if let [only] = *branches {
            return Ok(only);
        }
        let end = self.single(Op::Pass)?;
        let (mut whole, mut entry) = (Part { can_be_empty: false, ..end }, None);
        for branch in branches.iter().rev() {
            branch.inspect(|&branch| self.link(branch, end.entry));
            let branch = branch.unwrap_or(end);
            whole.first = whole.first.min(branch.first);
            whole.can_be_empty |= branch.can_be_empty;
            whole.entry = entry.map_or(Ok(branch.entry), |it| self.choice(branch.entry, it))?;
            entry = Some(whole.entry);
        }
        Ok(Some(whole))
    }

    /// Another of `part`, whose nodes end at `end`.
    fn copy(&mut self, part: Part, end: u32) -> Built<Part> {
        let shift = self.nodes.len() as u32 - part.first;
        for at in part.first..end {
            let Node { mut op, next } = self.nodes[at as usize];
            if let Op::Choice { other, .. } = &mut op {
                *other += shift;
            }
            self.push(op, next + shift)?;
        }
        let [first, entry, exit] = [part.first, part.entry, part.exit].map(|at| at + shift);
        Ok(Part { first, entry, exit, ..part })
    }

    /// From `least` to `most` of `part`, which is the latest to have been made.
    pub fn repeat(&mut self, part: Part, least: usize, most: Option<usize>) -> Built<Option<Part>> {
        if most == Some(0) {
            self.nodes.truncate(part.first as usize);
            return Ok(None);
        }
        let (part_end, mut copies) = (self.nodes.len() as u32, vec![part]);
        for _ in 1..most.unwrap_or(least) {
            copies.push(self.copy(part, part_end)?);
        }
        copies.windows(2).for_each(|pair| self.link(pair[0], pair[1].entry));
        let (last, end) = (copies[copies.len() - 1], self.single(Op::Pass)?);
        let mut after = end.entry;
        if most.is_none() {
            after = self.choice(last.entry, end.entry)?;
            if part.can_be_empty {
                after = self.push(Op::Progress(0), after)?;
            }
        }
        self.link(last, after);
        let mut optional = end.entry;
        if part_end - part.first == 1 {
            // Stopping after any copy keeps fewer nodes in play, and here it comes to the same.
            for at in (least..copies.len()).rev() {
                optional = self.choice(copies[at].entry, end.entry)?;
                copies[..at].last().inspect(|&&before| self.link(before, optional));
            }
        } else {
            // As in the C library, more copies are preferred to longer ones.
            optional = copies.get(least).map_or(end.entry, |it| it.entry);
            for next in copies.iter().chain([&end]).skip(least + 1) {
                optional = self.choice(optional, next.entry)?;
            }
            if (1..copies.len()).contains(&least) {
                self.link(copies[least - 1], optional);
            }
        }
        let entry = if least == 0 { optional } else { part.entry };
        let can_be_empty = least == 0 || part.can_be_empty;
        Ok(Some(Part { first: part.first, entry, exit: end.exit, can_be_empty }))
    }

    pub fn finish(mut self, whole: Option<Part>, groups: usize, syntax: Syntax) -> Built<Program> {
        let accept = self.single(Op::Accept)?;
        let entry = self.sequence(whole, accept).entry;
        Ok(Program::new(Graph { nodes: self.nodes, entry }, self.sets, groups, syntax))
    }
}
