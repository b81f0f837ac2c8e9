//! The syntax of bracket expressions. Ranges go by code point.

use super::parse::Syntax;
use super::set::{Class, Forms, Members};
use crate::types::chars;

const UNMATCHED: &str = "Unmatched [, [^, [:, [., or [=";
const BAD_RANGE: &str = "Invalid range end";
const BAD_COLLATION: &str = "Invalid collation character";
const LONGEST_NAME: usize = 31;

type Parsed<T> = Result<T, &'static str>;

#[derive(Clone, Copy)]
enum Element<'a> {
    Char(char),
    /// `[.name.]`, `[=name=]` or `[:name:]`, with its mark.
    Named(char, &'a [char]),
}

impl Element<'_> {
    fn can_end_range(self) -> bool {
        matches!(self, Element::Char(_) | Element::Named('.', _))
    }

    fn char(self) -> Parsed<char> {
        match self {
            Element::Char(c) | Element::Named(_, &[c]) => Ok(c),
            Element::Named(..) => Err(BAD_COLLATION),
        }
    }
}

fn element<'a>(rest: &mut &'a [char]) -> Parsed<Element<'a>> {
    let (element, length) = match **rest {
        ['[', mark @ ('.' | '=' | ':'), ref inside @ ..] => {
            let mut pairs = inside.windows(2).take(LONGEST_NAME + 1);
            let length = pairs.position(|pair| pair == [mark, ']']).ok_or(UNMATCHED)?;
            (Element::Named(mark, &inside[..length]), length + 4)
        }
        [c, ..] => (Element::Char(c), 1),
        [] => return Err(UNMATCHED),
    };
    *rest = &rest[length..];
    Ok(element)
}

impl Members {
    pub(super) fn none(syntax: Syntax) -> Members {
        let forms = if syntax.ignores_case { Forms::Upper } else { Forms::Itself };
        Members { forms, ..Members::default() }
    }

    pub(super) fn add_range(&mut self, mut low: char, mut high: char) -> Parsed<()> {
        match self.forms {
            Forms::Itself => {}
            _ if high.is_ascii() || low == high => [low, high] = [low, high].map(chars::upcase),
            _ => self.forms = Forms::Both,
        }
        self.ranges.push((low, high));
        if low <= high { Ok(()) } else { Err(BAD_RANGE) }
    }

    fn add(&mut self, element: Element, syntax: Syntax) -> Parsed<()> {
        let Element::Named(':', name) = element else {
            return element.char().and_then(|c| self.add_range(c, c));
        };
        let class = Class::named(&String::from_iter(name), syntax.ignores_case);
        let class = class.ok_or("Invalid character class name")?;
        if !self.classes.contains(&class) {
            self.classes.push(class);
        }
        Ok(())
    }
}

/// Parse what follows an opening bracket, up to and including the closing one.
pub fn parse(rest: &mut &[char], syntax: Syntax) -> Parsed<Members> {
    let mut members = Members::none(syntax);
    if let ['^', inside @ ..] = *rest {
        (*rest, members.is_negated) = (inside, true);
        if syntax.is_multiline {
            members.add_range('\n', '\n')?;
        }
    }
    if rest.is_empty() {
        return Err("Invalid regular expression");
    }
    loop {
        let first = element(rest)?;
        match **rest {
            [] | ['-'] if first.can_end_range() => return Err(UNMATCHED),
            ['-', next, ..] if next != ']' && first.can_end_range() => {
                *rest = &rest[1..];
                let last = Some(element(rest)?).filter(|it| it.can_end_range()).ok_or(BAD_RANGE)?;
                members.add_range(first.char()?, last.char()?)?;
            }
            _ => members.add(first, syntax)?,
        }
        match *rest {
            [']', after @ ..] => {
                *rest = after;
                return Ok(members);
            }
            ['-', after @ ..] if after.first() != Some(&']') => return Err(BAD_RANGE),
            _ => {}
        }
    }
}
