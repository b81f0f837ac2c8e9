//! POSIX regular expressions with GNU's extensions, over characters and in no locale.
//!
//! A pattern is parsed straight into a graph of [`program::Node`]s. An automaton that is built as
//! it is needed finds where the leftmost longest match ends, and if need be a second one runs back
//! to where it starts. Groups come from a search of the graph over just that span, which visits
//! each choice once at each position. So the time is linear in the text, except with
//! back-references, which only that search can follow. Nothing recurses, and everything polls.

mod automaton;
mod backtrack;
mod bracket;
mod build;
mod parse;
mod program;
mod set;
mod skip;

use crate::gc::{self, Trace};
use crate::types::runtime;
use crate::value::{Result, Text, native_type};
use automaton::Automaton;
use parse::Fault;
use program::{Program, Side};
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub use parse::Syntax;

/// Programs often compile one pattern again and again, which costs far more than most matches.
const REMEMBERED_PATTERNS: usize = 32;
const LARGEST_REMEMBERED_BYTES: usize = 64 << 10;
/// About how many elementary steps lie between two polls.
const STEPS_PER_POLL: usize = 1 << 18;

/// The characters that a match spans, followed by those of each group that took part.
pub type Spans = Vec<Option<Range<usize>>>;

/// Whether the ends of a text are also the ends of a line.
#[derive(Clone, Copy)]
pub struct Ends {
    pub starts_line: bool,
    pub ends_line: bool,
}

/// How a string holds a character.
trait Unit: Copy + Into<char> {
    fn as_bytes(units: &[Self]) -> Option<&[u8]>;
}

impl Unit for u8 {
    fn as_bytes(units: &[u8]) -> Option<&[u8]> {
        Some(units)
    }
}

impl Unit for char {
    fn as_bytes(_: &[char]) -> Option<&[u8]> {
        None
    }
}

/// One search: the text, and the work done on it since the last poll.
struct Search<'a, T> {
    program: &'a Program,
    text: &'a [T],
    ends: Ends,
    work: Work,
}

impl<T: Unit> Search<'_, T> {
    fn before(&self, at: usize) -> Side {
        let side = at.checked_sub(1).map(|at| self.program.side(self.text[at].into()));
        side.unwrap_or(Side::edge(self.ends.starts_line))
    }

    fn after(&self, at: usize) -> Side {
        let side = self.text.get(at).map(|&unit| self.program.side(unit.into()));
        side.unwrap_or(Side::edge(self.ends.ends_line))
    }
}

#[derive(Default)]
struct Work(usize);

impl Work {
    #[inline]
    fn add(&mut self, steps: usize) -> Result<()> {
        self.0 += steps;
        if self.0 < STEPS_PER_POLL {
            return Ok(());
        }
        self.0 = 0;
        runtime::poll()
    }
}

/// Count memory that a pattern keeps, against limits and towards the next collection.
fn account_for(bytes: usize) {
    gc::charge(bytes, false);
    gc::expect_malloc(bytes);
    gc::register_external_allocation(bytes);
}

/// Nothing that can start a collection happens under these locks.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Pattern {
    source: Vec<char>,
    syntax: Syntax,
    program: Program,
    /// The forward and backward automata. A search takes a pair out, so that other threads, and
    /// asyncs that it runs, can use the pattern meanwhile.
    #[expect(clippy::vec_box, reason = "a pair is too large to move at each search")]
    spare: Mutex<Vec<Box<[Automaton; 2]>>>,
}

#[derive(Trace)]
pub struct Regexp(#[trace(skip)] Arc<Pattern>);
native_type!(Regexp, "regexp");

impl Regexp {
    /// Compile a pattern. The inner error says what is wrong with it.
    pub fn new(source: Text, syntax: Syntax) -> Result<Result<Regexp, &'static str>> {
        static RECENT: Mutex<VecDeque<Arc<Pattern>>> = Mutex::new(VecDeque::new());
        let is_same = |it: &&Arc<Pattern>| it.syntax == syntax && Text::Wide(&it.source) == source;
        if let Some(pattern) = lock(&RECENT).iter().find(is_same) {
            return Ok(Ok(Regexp(pattern.clone())));
        } else if source.len() > parse::LONGEST_PATTERN {
            return Ok(Err(build::TOO_BIG));
        }
        let source: Vec<char> = source.chars().collect();
        let program = match parse::compile(&source, syntax) {
            Ok(program) => program,
            Err(Fault::Syntax(message)) => return Ok(Err(message)),
            Err(Fault::Stopped(error)) => return Err(error),
        };
        let bytes = size_of::<Pattern>() + size_of_val(&source[..]) + program.bytes();
        account_for(bytes);
        let pattern = Arc::new(Pattern { source, syntax, program, spare: Mutex::default() });
        if bytes <= LARGEST_REMEMBERED_BYTES {
            let mut recent = lock(&RECENT);
            recent.truncate(REMEMBERED_PATTERNS - 1);
            recent.push_front(pattern.clone());
        }
        Ok(Ok(Regexp(pattern)))
    }

    /// The longest of the matches that start first.
    pub fn find(&self, subject: Text, ends: Ends) -> Result<Option<Spans>> {
        match subject {
            Text::Narrow(text) => self.0.find(text, ends),
            Text::Wide(text) => self.0.find(text, ends),
        }
    }
}

impl Pattern {
    fn find<T: Unit>(&self, text: &[T], ends: Ends) -> Result<Option<Spans>> {
        let mut search = Search { program: &self.program, text, ends, work: Work::default() };
        if self.program.has_references() {
            return search.with_references();
        }
        let spare = lock(&self.spare).pop();
        let mut automata = spare.unwrap_or_default();
        let span = search.span(&mut automata)?;
        lock(&self.spare).push(automata);
        match span {
            Some(span) if self.program.groups > 0 => search.groups_within(span),
            span => Ok(span.map(|span| vec![Some(span)])),
        }
    }
}
