//! The graph that a pattern compiles to.

use super::parse::Syntax;
use super::set::{Bits, Class, Set};
use super::skip::Skip;
use std::sync::OnceLock;

/// What lies on one side of a position.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    /// The end of the text, and of a line.
    Edge,
    /// The end of the text, in the middle of a line.
    Cut,
    Newline,
    Word,
    Other,
}

impl Side {
    pub const ALL: [Side; 5] = [Side::Edge, Side::Cut, Side::Newline, Side::Word, Side::Other];

    pub fn edge(is_of_line: bool) -> Side {
        if is_of_line { Side::Edge } else { Side::Cut }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    LineStart,
    LineEnd,
    TextStart,
    TextEnd,
    WordStart,
    WordEnd,
    WordBoundary,
    NoWordBoundary,
}

impl Anchor {
    pub fn holds(self, before: Side, after: Side) -> bool {
        let (word_before, word_after) = (before == Side::Word, after == Side::Word);
        match self {
            Anchor::LineStart => matches!(before, Side::Edge | Side::Newline),
            Anchor::LineEnd => matches!(after, Side::Edge | Side::Newline),
            Anchor::TextStart => matches!(before, Side::Edge | Side::Cut),
            Anchor::TextEnd => matches!(after, Side::Edge | Side::Cut),
            Anchor::WordStart => !word_before && word_after,
            Anchor::WordEnd => word_before && !word_after,
            Anchor::WordBoundary => word_before != word_after,
            Anchor::NoWordBoundary => word_before == word_after,
        }
    }

    fn concerns_words(self) -> bool {
        !matches!(self, Anchor::LineStart | Anchor::LineEnd | Anchor::TextStart | Anchor::TextEnd)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Op {
    Char(char),
    Set(u32),
    Anchor(Anchor),
    /// Match again what a group has matched.
    Reference(u32),
    /// Go on with the next node or, failing that, with `other`. Choices are numbered from zero.
    Choice {
        other: u32,
        number: u32,
    },
    /// Note the position in a slot. Group `n` has the slots `2n` and `2n + 1`.
    Save(u32),
    /// As `Save`, but fail if the slot has this position already: a loop has made no progress.
    Progress(u32),
    Pass,
    Fail,
    Accept,
}

#[derive(Clone, Copy)]
pub struct Node {
    pub op: Op,
    pub next: u32,
}

pub struct Graph {
    pub nodes: Vec<Node>,
    pub entry: u32,
}

pub struct Program {
    /// Its last node is the one that accepts.
    pub forward: Graph,
    backward: OnceLock<Graph>,
    pub sets: Vec<Set>,
    pub groups: usize,
    pub choices: usize,
    pub slots: usize,
    /// The groups that back-references name.
    pub referenced: Vec<usize>,
    pub ignores_case: bool,
    /// Whether anything depends on newlines, and on words.
    sees_lines: bool,
    sees_words: bool,
    /// Numbers for the characters of Latin-1. Those with the same number are alike to the pattern.
    pub columns: [u8; 256],
    pub skip: Skip,
}

impl Program {
    /// Number the choices and slots of a finished graph, and work out what searches need.
    pub fn new(mut forward: Graph, sets: Vec<Set>, groups: usize, syntax: Syntax) -> Program {
        let (mut choices, mut slots, mut referenced) = (0, 2 * (groups as u32 + 1), Vec::new());
        let (nodes, mut sees_words) = (&mut forward.nodes, false);
        for at in (0..nodes.len()).rev() {
            let bypass = |to: u32| match nodes[to as usize] {
                Node { op: Op::Pass, next } => next,
                _ => to,
            };
            let Node { mut op, next } = nodes[at];
            match &mut op {
                Op::Choice { other, number } => {
                    (*other, *number, choices) = (bypass(*other), choices, choices + 1);
                }
                Op::Progress(slot) => (*slot, slots) = (slots, slots + 1),
                Op::Reference(group) if !referenced.contains(&(*group as usize)) => {
                    referenced.push(*group as usize);
                }
                Op::Anchor(anchor) => sees_words |= anchor.concerns_words(),
                _ => {}
            }
            nodes[at] = Node { op, next: bypass(next) };
        }
        let mut program = Program {
            skip: Skip::new(&forward, &sets, syntax.is_multiline),
            forward,
            backward: OnceLock::new(),
            sets,
            groups,
            choices: choices as usize,
            slots: slots as usize,
            referenced,
            ignores_case: syntax.ignores_case,
            sees_lines: syntax.is_multiline,
            sees_words,
            columns: [0; 256],
        };
        program.number_columns();
        program
    }

    pub fn has_references(&self) -> bool {
        !self.referenced.is_empty()
    }

    #[inline]
    pub fn side(&self, c: char) -> Side {
        match c {
            '\n' if self.sees_lines => Side::Newline,
            _ if self.sees_words && Class::Word.contains(c) => Side::Word,
            _ => Side::Other,
        }
    }

    /// About how much memory it will come to.
    pub fn bytes(&self) -> usize {
        let sets: usize = self.sets.iter().map(Set::bytes).sum();
        size_of::<Program>() + 3 * size_of_val(&self.forward.nodes[..]) + sets
    }

    /// The graph that matches the same texts from their end.
    pub fn backward(&self) -> &Graph {
        self.backward.get_or_init(|| self.forward.reversed())
    }

    fn number_columns(&mut self) {
        let mut edges = Bits::default();
        self.sets.iter().for_each(|set| edges.add(set.narrow.edges()));
        let mut alone = |c: char| {
            edges.insert(c);
            edges.insert(char::from_u32(c as u32 + 1).unwrap_or(c));
        };
        alone('\n');
        for node in &self.forward.nodes {
            if let Op::Char(c) = node.op {
                alone(c);
            }
        }
        if self.sees_words {
            edges.add(Class::Word.narrow().edges());
        }
        for byte in 1..=u8::MAX {
            let at = usize::from(byte);
            self.columns[at] = self.columns[at - 1] + u8::from(edges.has(byte));
        }
    }
}

impl Graph {
    fn reversed(&self) -> Graph {
        let turned = |node: &Node| match node.op {
            Op::Char(_) | Op::Set(_) | Op::Anchor(_) => Node { op: node.op, next: 0 },
            _ => Node { op: Op::Pass, next: 0 },
        };
        let (count, mut nodes) = (self.nodes.len(), Vec::from_iter(self.nodes.iter().map(turned)));
        let (fail, accept) = (count as u32, count as u32 + 1);
        nodes.iter_mut().for_each(|node| node.next = fail);
        nodes.extend([Op::Fail, Op::Accept].map(|op| Node { op, next: fail }));
        let mut link = |from: u32, to: u32| {
            nodes[from as usize].next = match nodes[from as usize].next {
                other if other == fail => to,
                other => {
                    nodes.push(Node { op: Op::Choice { other, number: 0 }, next: to });
                    nodes.len() as u32 - 1
                }
            };
        };
        link(self.entry, accept);
        for (node, at) in self.nodes[..count - 1].iter().zip(0..) {
            link(node.next, at);
            if let Op::Choice { other, .. } = node.op {
                link(other, at);
            }
        }
        Graph { nodes, entry: count as u32 - 1 }
    }
}
