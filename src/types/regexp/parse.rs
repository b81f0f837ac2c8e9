//! The basic and extended syntaxes. What POSIX leaves open, and the messages, are as in glibc.

use super::build::{Builder, Part, TOO_BIG};
use super::program::{Anchor, Op, Program};
use super::set::{Class, Members};
use super::{Work, bracket};
use crate::types::chars;
use crate::value::Error;
use std::mem::take;

pub const LONGEST_PATTERN: usize = 1 << 20;
const LARGEST_COUNT: usize = 0x7fff;

const UNMATCHED_PARENTHESIS: &str = "Unmatched ( or \\(";
const NOTHING_TO_REPEAT: &str = "Invalid preceding regular expression";
const BAD_COUNT: &str = "Invalid content of \\{\\}";

#[derive(Clone, Copy, PartialEq)]
pub struct Syntax {
    pub is_extended: bool,
    pub ignores_case: bool,
    /// Whether a newline ends a line, and is matched by neither `.` nor `[^...]`.
    pub is_multiline: bool,
}

pub enum Fault {
    Syntax(&'static str),
    /// A poll has failed.
    Stopped(Error),
}

type Parsed<T> = Result<T, &'static str>;

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Literal(char),
    /// One of `.[^$*+?{}()|`, written as the syntax needs for it to be special.
    Operator(char),
    /// Any other character after a backslash.
    Escaped(char),
    TrailingBackslash,
}

/// A group that is still open, or the whole pattern.
#[derive(Default)]
struct Group {
    /// Its number, and the node that notes its start.
    opening: Option<(u32, Part)>,
    branches: Vec<Option<Part>>,
    current: Option<Part>,
    /// As `Parser::closed`: at its start, and in any of its earlier branches.
    closed_before: u16,
    closed_in_branches: u16,
}

struct Parser<'a> {
    rest: &'a [char],
    syntax: Syntax,
    builder: Builder,
    group: Group,
    outer: Vec<Group>,
    group_count: u32,
    /// A bit for each group that a back-reference here could name.
    closed: u16,
    is_at_branch_start: bool,
}

pub fn compile(source: &[char], syntax: Syntax) -> Result<Program, Fault> {
    let mut parser = Parser {
        rest: source,
        syntax,
        builder: Builder::default(),
        group: Group::default(),
        outer: Vec::new(),
        group_count: 0,
        closed: 0,
        is_at_branch_start: true,
    };
    let mut work = Work::default();
    while let Some(token) = parser.next() {
        parser.expression(token).map_err(Fault::Syntax)?;
        work.add(take(&mut parser.builder.work) + 1).map_err(Fault::Stopped)?;
    }
    parser.finish().map_err(Fault::Syntax)
}

impl Parser<'_> {
    /// The next token and its length.
    fn ahead(&self) -> Option<(Token, usize)> {
        let is_extended = self.syntax.is_extended;
        Some(match *self.rest {
            ['\\', c, ..] if !is_extended && "+?{}()|".contains(c) => (Token::Operator(c), 2),
            ['\\', c, ..] => (Token::Escaped(c), 2),
            ['\\'] => (Token::TrailingBackslash, 1),
            [c, ..] if ".[^$*".contains(c) => (Token::Operator(c), 1),
            [c, ..] if is_extended && "+?{}()|".contains(c) => (Token::Operator(c), 1),
            [c, ..] => (Token::Literal(c), 1),
            [] => return None,
        })
    }

    fn peek(&self) -> Option<Token> {
        self.ahead().map(|(token, _)| token)
    }

    fn next(&mut self) -> Option<Token> {
        let (token, length) = self.ahead()?;
        self.rest = &self.rest[length..];
        Some(token)
    }

    fn finish(mut self) -> Parsed<Program> {
        if !self.outer.is_empty() {
            return Err(UNMATCHED_PARENTHESIS);
        }
        let whole = self.alternatives()?;
        self.builder.finish(whole, self.group_count as usize, self.syntax)
    }

    /// Take in `token`, and the repeats that follow it.
    fn expression(&mut self, token: Token) -> Parsed<()> {
        let part = match (self.anchor(token), token) {
            (Some(anchor), _) => Some(self.builder.single(Op::Anchor(anchor))?),
            (_, Token::Operator('(')) => return self.open_group(),
            (_, Token::Operator('|')) => {
                self.end_branch();
                (self.closed, self.is_at_branch_start) = (self.group.closed_before, true);
                return Ok(());
            }
            _ => self.atom(token).and_then(|atom| self.repeats(atom))?,
        };
        self.is_at_branch_start = false;
        if let Some(part) = part {
            self.group.current = Some(self.builder.sequence(self.group.current, part));
        }
        Ok(())
    }

    fn anchor(&self, token: Token) -> Option<Anchor> {
        let is_extended = self.syntax.is_extended;
        let ends_branch = || matches!(self.peek(), None | Some(Token::Operator(')' | '|')));
        Some(match token {
            Token::Operator('^') if is_extended || self.is_at_branch_start => Anchor::LineStart,
            Token::Operator('$') if is_extended || ends_branch() => Anchor::LineEnd,
            Token::Escaped('`') => Anchor::TextStart,
            Token::Escaped('\'') => Anchor::TextEnd,
            Token::Escaped('<') => Anchor::WordStart,
            Token::Escaped('>') => Anchor::WordEnd,
            Token::Escaped('b') => Anchor::WordBoundary,
            Token::Escaped('B') => Anchor::NoWordBoundary,
            _ => return None,
        })
    }

    fn atom(&mut self, token: Token) -> Parsed<Part> {
        let is_extended = self.syntax.is_extended;
        let class =
            |class, is_negated| Members { classes: vec![class], is_negated, ..<_>::default() };
        let members = match token {
            Token::TrailingBackslash => return Err("Trailing backslash"),
            Token::Operator(')') if !self.outer.is_empty() => return self.close_group(),
            Token::Operator(')') if !is_extended => return Err(UNMATCHED_PARENTHESIS),
            Token::Operator('{') => return Err(NOTHING_TO_REPEAT),
            Token::Operator('*' | '+' | '?') if is_extended => return Err(NOTHING_TO_REPEAT),
            Token::Operator('[') => bracket::parse(&mut self.rest, self.syntax)?,
            Token::Operator('.') => {
                let ranges = Vec::from_iter(self.syntax.is_multiline.then_some(('\n', '\n')));
                Members { ranges, is_negated: true, ..Members::default() }
            }
            Token::Escaped(letter @ ('w' | 'W')) => class(Class::Word, letter == 'W'),
            Token::Escaped(letter @ ('s' | 'S')) => class(Class::Space, letter == 'S'),
            Token::Escaped(digit @ '1'..='9') => {
                let group = digit as u32 - '0' as u32;
                if self.closed >> group & 1 == 0 {
                    return Err("Invalid back reference");
                }
                return self.builder.single(Op::Reference(group));
            }
            Token::Literal(c) | Token::Operator(c) | Token::Escaped(c) => {
                if !self.syntax.ignores_case || chars::upcase(c) == chars::downcase(c) {
                    return self.builder.single(Op::Char(c));
                }
                let mut members = Members::none(self.syntax);
                members.add_range(c, c)?;
                members
            }
        };
        self.builder.set(members)
    }

    fn open_group(&mut self) -> Parsed<()> {
        self.group_count += 1;
        let start = self.builder.single(Op::Save(2 * self.group_count))?;
        let opening = Some((self.group_count, start));
        let inner = Group { opening, closed_before: self.closed, ..Group::default() };
        self.outer.push(std::mem::replace(&mut self.group, inner));
        self.is_at_branch_start = true;
        Ok(())
    }

    fn close_group(&mut self) -> Parsed<Part> {
        let inside = self.alternatives()?;
        let group = std::mem::replace(&mut self.group, self.outer.pop().unwrap_or_default());
        let (number, start) = group.opening.ok_or(UNMATCHED_PARENTHESIS)?;
        self.closed = group.closed_in_branches | 1u16.checked_shl(number).unwrap_or(0);
        let body = inside.map_or(start, |inside| self.builder.sequence(Some(start), inside));
        let end = self.builder.single(Op::Save(2 * number + 1))?;
        Ok(self.builder.sequence(Some(body), end))
    }

    fn end_branch(&mut self) {
        self.group.branches.push(self.group.current.take());
        self.group.closed_in_branches |= self.closed;
    }

    fn alternatives(&mut self) -> Parsed<Option<Part>> {
        self.end_branch();
        // glibc prefers the second branch to an empty first.
        if let [first @ None, second, ..] = &mut self.group.branches[..] {
            std::mem::swap(first, second);
        }
        self.builder.alternatives(&self.group.branches)
    }

    fn repeats(&mut self, atom: Part) -> Parsed<Option<Part>> {
        let (mut part, mut is_first) = (Some(atom), true);
        while let Some(Token::Operator(operator @ ('*' | '+' | '?' | '{'))) = self.peek() {
            if !take(&mut is_first) && !self.syntax.is_extended && "*{".contains(operator) {
                return Err(NOTHING_TO_REPEAT);
            }
            self.next();
            let (least, most) = match operator {
                '*' => (0, None),
                '+' => (1, None),
                '?' => (0, Some(1)),
                _ => self.interval()?,
            };
            part = part.map_or(Ok(None), |part| self.builder.repeat(part, least, most))?;
        }
        Ok(part)
    }

    /// What follows an opening brace.
    fn interval(&mut self) -> Parsed<(usize, Option<usize>)> {
        let (least, most) = match self.count()? {
            (None, true) => return Err(BAD_COUNT),
            (Some(count), true) => (count, Some(count)),
            (least, false) => match self.count()? {
                (most, true) => (least.unwrap_or(0), most),
                (_, false) => return Err(BAD_COUNT),
            },
        };
        match most.unwrap_or(least) {
            most if most < least => Err(BAD_COUNT),
            ..=LARGEST_COUNT => Ok((least, most)),
            _ => Err(TOO_BIG),
        }
    }

    /// A number or nothing, and whether the closing brace ends it rather than a comma.
    fn count(&mut self) -> Parsed<(Option<usize>, bool)> {
        let mut count = Ok(None);
        loop {
            match self.next().ok_or("Unmatched \\{")? {
                Token::Operator('}') => return Ok((count?, true)),
                Token::Literal(',') | Token::Escaped(',') => return Ok((count?, false)),
                Token::Literal(digit @ '0'..='9') | Token::Escaped(digit @ '0') => {
                    let add = |it: usize| {
                        (10 * it + (digit as usize - '0' as usize)).min(LARGEST_COUNT + 1)
                    };
                    count = count.map(|it| Some(add(it.unwrap_or(0))));
                }
                _ => count = Err(BAD_COUNT),
            }
        }
    }
}
