//! A deterministic automaton whose states are made when a text first leads to them.
//!
//! A state is the side that the last character was on, whether matches may still start, and the
//! nodes that come next. These are in cohorts by where their match started, the earliest first;
//! when one accepts, the later ones are dropped. An anchor needs the character after it, so a match
//! is noticed one step after its end.

use super::program::{Graph, Op, Program, Side};
use super::skip::Skip;
use super::{STEPS_PER_POLL, Search, Unit, account_for};
use crate::value::Result;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

/// With more than this in states, an automaton forgets them and starts again.
const MOST_BYTES: usize = 2 << 20;
const REPORTED_BYTES: usize = 4 << 10;
const WIDE_MOVES: usize = 1 << 10;

// A move is the offset of a state's row in the table, with these flags.
/// A match ends before the character.
const MATCHED: u32 = 1 << 27;
/// That match began where the automaton last started.
const FROM_START: u32 = 1 << 28;
/// No match is under way, but one may still start.
const IDLE: u32 = 1 << 29;
const DEAD: u32 = 1 << 30;
const ROW: u32 = MATCHED - 1;
const UNKNOWN: u32 = u32::MAX;

// A state is written as its side and these flags, and then each cohort with an end mark.
const SEEKING: u32 = 1 << 8;
/// The first cohort began where the automaton last started.
const HAS_FIRST: u32 = 1 << 9;
const SIDE: u32 = SEEKING - 1;
const END_OF_COHORT: u32 = u32::MAX;

#[derive(Default)]
pub struct Automaton {
    /// For each state: a move for each column of Latin-1, and one for each kind of edge.
    table: Vec<u32>,
    states: Vec<Arc<[u32]>>,
    rows: HashMap<Arc<[u32]>, u32>,
    /// The row to start from, by the side behind.
    starts: [Option<u32>; Side::ALL.len()],
    /// Some recent moves on characters beyond Latin-1: the row, the character and the move.
    wide: Vec<(u32, char, u32)>,
    bytes: usize,
    /// The most that `bytes` has been when it was accounted for.
    reported_bytes: usize,
    /// For each node, the number of the step in which it was last reached.
    reached: Vec<u64>,
    steps: u64,
    pending: Vec<u32>,
    next_state: Vec<u32>,
}

fn width(program: &Program) -> usize {
    usize::from(program.columns[255]) + 3
}

fn wide_index(row: u32, c: char) -> usize {
    (c as usize + row as usize * 37) % WIDE_MOVES
}

fn graph<const FORWARD: bool>(program: &Program) -> &Graph {
    if FORWARD { &program.forward } else { program.backward() }
}

impl Automaton {
    fn row_of(&mut self, program: &Program, state: &[u32]) -> u32 {
        if let Some(&row) = self.rows.get(state) {
            return row;
        }
        let (row, state) = (self.table.len(), Arc::<[u32]>::from(state));
        self.bytes += 4 * (width(program) + state.len()) + 64;
        self.table.resize(row + width(program), UNKNOWN);
        self.states.push(state.clone());
        self.rows.insert(state, row as u32);
        if self.bytes > self.reported_bytes + REPORTED_BYTES {
            account_for(self.bytes - std::mem::replace(&mut self.reported_bytes, self.bytes));
        }
        row as u32
    }

    #[inline]
    fn start<const FORWARD: bool>(&mut self, program: &Program, behind: Side) -> u32 {
        self.starts[behind as usize].unwrap_or_else(|| {
            let row = match FORWARD {
                true => self.row_of(program, &[behind as u32 | SEEKING | HAS_FIRST]),
                false => {
                    self.row_of(program, &[behind as u32, program.backward().entry, END_OF_COHORT])
                }
            };
            *self.starts[behind as usize].insert(row)
        })
    }

    #[inline(always)]
    fn known_move(&self, program: &Program, row: u32, c: char) -> u32 {
        match program.columns.get(c as usize) {
            Some(&column) => self.table[row as usize + usize::from(column)],
            None => match self.wide.get(wide_index(row, c)) {
                Some(&(from, on, to)) if from == row && on == c => to,
                _ => UNKNOWN,
            },
        }
    }

    /// Work out and remember the move on a character, or on an edge. Also returns the work done.
    #[inline(never)]
    fn new_move<const FORWARD: bool>(
        &mut self,
        program: &Program,
        mut row: u32,
        c: Option<char>,
        ahead: Side,
    ) -> (u32, usize) {
        let state = self.states[row as usize / width(program)].clone();
        if self.bytes > MOST_BYTES {
            *self = Automaton { reported_bytes: self.reported_bytes, ..Automaton::default() };
            row = self.row_of(program, &state);
        }
        let (matched, work) = self.step::<FORWARD>(program, &state, c, ahead);
        let next = std::mem::take(&mut self.next_state);
        let target = match next[..] {
            _ if c.is_none() => DEAD,
            [head] if head & SEEKING == 0 => DEAD,
            [_] if !matches!(program.skip, Skip::Nothing) => self.row_of(program, &next) | IDLE,
            _ => self.row_of(program, &next),
        };
        self.next_state = next;
        let found = target | matched;
        match c.map(|c| (c, program.columns.get(c as usize))) {
            None => self.table[edge_index(program, row, ahead)] = found,
            Some((_, Some(&column))) => self.table[row as usize + usize::from(column)] = found,
            Some((c, None)) => {
                if self.wide.is_empty() {
                    self.wide.resize(WIDE_MOVES, (0, '\0', UNKNOWN));
                    self.bytes += size_of_val(&self.wide[..]);
                }
                self.wide[wide_index(row, c)] = (row, c, found);
            }
        }
        (found, work + width(program))
    }

    /// Set `next_state` to what follows `state` on `c`. Return the flags of a match that
    /// ends before `c`, and how many nodes were visited.
    fn step<const FORWARD: bool>(
        &mut self,
        program: &Program,
        state: &[u32],
        c: Option<char>,
        ahead: Side,
    ) -> (u32, usize) {
        let graph = graph::<FORWARD>(program);
        let behind = Side::ALL[(state[0] & SIDE) as usize];
        let (before, after) = if FORWARD { (behind, ahead) } else { (ahead, behind) };
        let newest = (state[0] & SEEKING != 0).then_some(std::slice::from_ref(&graph.entry));
        let (mut has_matched, mut is_first, mut work) = (false, state[0] & HAS_FIRST != 0, 0);
        self.reached.resize(graph.nodes.len(), 0);
        self.steps += 1;
        self.next_state.clear();
        self.next_state.push(ahead as u32);
        let cohorts = state[1..].split(|&it| it == END_OF_COHORT).filter(|it| !it.is_empty());
        for cohort in cohorts.chain(newest) {
            let first = self.next_state.len();
            self.pending.extend(cohort.iter().rev());
            while let Some(at) = self.pending.pop() {
                work += 1;
                if std::mem::replace(&mut self.reached[at as usize], self.steps) == self.steps {
                    continue;
                }
                let node = graph.nodes[at as usize];
                match node.op {
                    Op::Char(wanted) if c == Some(wanted) => self.next_state.push(node.next),
                    Op::Set(set) if c.is_some_and(|c| program.sets[set as usize].contains(c)) => {
                        self.next_state.push(node.next);
                    }
                    Op::Anchor(anchor) if anchor.holds(before, after) => {
                        self.pending.push(node.next)
                    }
                    Op::Choice { other, .. } => self.pending.extend([other, node.next]),
                    Op::Save(_) | Op::Progress(_) | Op::Pass => self.pending.push(node.next),
                    Op::Accept => has_matched = true,
                    _ => {}
                }
            }
            if self.next_state.len() > first {
                self.next_state[first..].sort_unstable();
                self.next_state.push(END_OF_COHORT);
                self.next_state[0] |= if is_first { HAS_FIRST } else { 0 };
            }
            if has_matched {
                return (MATCHED | if is_first { FROM_START } else { 0 }, work);
            }
            is_first = false;
        }
        self.next_state[0] |= state[0] & SEEKING;
        (0, work)
    }
}

fn edge_index(program: &Program, row: u32, edge: Side) -> usize {
    row as usize + width(program) - 1 - usize::from(edge == Side::Cut)
}

impl<T: Unit> Search<'_, T> {
    /// Where the longest of the first matches is.
    pub(super) fn span(&mut self, automata: &mut [Automaton; 2]) -> Result<Option<Range<usize>>> {
        let Some((start, end)) = self.run::<true>(&mut automata[0], 0)? else { return Ok(None) };
        let start = match start {
            None => self.run::<false>(&mut automata[1], end)?.map(|(_, start)| start),
            known => known,
        };
        Ok(start.map(|start| start..end))
    }

    /// Run from `at` for as long as a match is possible. Return where the last one began, if that
    /// is known, and where it ended.
    fn run<const FORWARD: bool>(
        &mut self,
        automaton: &mut Automaton,
        mut at: usize,
    ) -> Result<Option<(Option<usize>, usize)>> {
        let (program, text, mut start) = (self.program, self.text, at);
        // The last move with a match, and where it was made.
        let mut last = (0, 0);
        let edge = if FORWARD { text.len() } else { 0 };
        let advance = |at: usize| if FORWARD { at + 1 } else { at - 1 };
        let char_at = |at: usize| text[if FORWARD { at } else { at - 1 }].into();
        let outcome = |start, (found, end)| {
            (found & MATCHED != 0).then_some(((found & FROM_START != 0).then_some(start), end))
        };
        let behind = if FORWARD { self.before(at) } else { self.after(at) };
        let mut row = automaton.start::<FORWARD>(program, behind);
        while at != edge {
            let from = at;
            let pause = if FORWARD {
                edge.min(at + STEPS_PER_POLL)
            } else {
                at.saturating_sub(STEPS_PER_POLL)
            };
            let mut found = 0;
            while at != pause {
                found = automaton.known_move(program, row, char_at(at));
                if found >= IDLE {
                    break;
                } else if found >= MATCHED {
                    last = (found, at);
                }
                (row, at) = (found & ROW, advance(at));
            }
            self.work.add(at.abs_diff(from) + 1)?;
            if found < IDLE {
                continue;
            } else if found == UNKNOWN {
                let (c, work) = (char_at(at), &mut self.work);
                let steps;
                (found, steps) =
                    automaton.new_move::<FORWARD>(program, row, Some(c), program.side(c));
                work.add(steps)?;
            }
            if found & MATCHED != 0 {
                last = (found, at);
            }
            (row, at) = (found & ROW, advance(at));
            if found & DEAD != 0 {
                return Ok(outcome(start, last));
            } else if found & IDLE != 0 {
                let Some(candidate) = self.candidate(at)? else { return Ok(None) };
                (row, at) =
                    (automaton.start::<FORWARD>(program, self.before(candidate)), candidate);
                start = at;
            }
        }
        let ahead = if FORWARD { self.after(at) } else { self.before(at) };
        let found = match automaton.table[edge_index(program, row, ahead)] {
            UNKNOWN => automaton.new_move::<FORWARD>(program, row, None, ahead).0,
            found => found,
        };
        Ok(outcome(start, if found & MATCHED != 0 { (found, at) } else { last }))
    }
}
