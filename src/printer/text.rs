//! Characters, strings and symbols.

use super::KeywordQuoting;
use super::walk::Printer;
use crate::reader;
use crate::types::chars::{self, is_graphic};
use crate::types::number;
use crate::types::port::push_escape;
use crate::types::text::stoppable_chars;
use crate::value::{Symbol, Text, Value};
use std::fmt::Write;
use unicode_general_category::{GeneralCategory::*, get_general_category};
use unicode_normalization::char::canonical_combining_class;

pub(super) fn decimal(n: i64, digits: &mut [u8; 20]) -> &str {
    let (mut rest, mut start) = (n.unsigned_abs(), digits.len());
    while rest != 0 || start == digits.len() {
        start -= 1;
        digits[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    if n < 0 {
        start -= 1;
        digits[start] = b'-';
    }
    Text::Narrow(&digits[start..]).as_ascii().unwrap_or_default()
}

fn is_bracket(c: char) -> bool {
    matches!(
        get_general_category(c),
        OpenPunctuation | ClosePunctuation | InitialPunctuation | FinalPunctuation
    )
}

#[inline]
fn can_continue_symbol(c: char) -> bool {
    match c {
        '(' | ')' | '[' | ']' | '{' | '}' | '"' | ';' | '#' => false,
        '!'..='~' => true,
        _ => (is_graphic(c) || get_general_category(c) == PrivateUse) && !is_bracket(c),
    }
}

fn can_start_symbol(c: char) -> bool {
    !matches!(c, '\'' | '`' | ',')
        && (c.is_ascii()
            || !matches!(get_general_category(c), DecimalNumber | SpacingMark | EnclosingMark))
}

fn mnemonic(c: char) -> Option<&'static str> {
    Some(match c {
        '\x07' => "\\a",
        '\x08' => "\\b",
        '\t' => "\\t",
        '\n' => "\\n",
        '\r' => "\\r",
        _ => return None,
    })
}

impl Printer {
    pub fn verbatim(&mut self, text: Text) {
        match text.as_ascii() {
            Some(ascii) => self.text.push_str(ascii),
            None => self.text.extend(text.chars()),
        }
    }

    pub fn character(&mut self, c: char) {
        if !self.is_writing {
            return self.text.push(c);
        }
        self.text.push_str("#\\");
        if is_graphic(c) && self.encoding.can_encode(c) {
            // A combining mark would otherwise sit on the backslash.
            if canonical_combining_class(c) != 0 && self.encoding.can_encode('\u{25cc}') {
                self.text.push('\u{25cc}');
            }
            self.text.push(c);
        } else if let Some(name) = chars::name_of(c) {
            self.text.push_str(name);
        } else if reader::Options::global().has(reader::Options::R6RS_HEX_ESCAPES) {
            _ = write!(self.text, "x{:x}", u32::from(c));
        } else {
            _ = write!(self.text, "{:o}", u32::from(c));
        }
    }

    pub fn string(&mut self, text: Text) {
        if !self.is_writing {
            return self.verbatim(text);
        }
        self.text.push('"');
        for c in stoppable_chars(text) {
            match c {
                '"' | '\\' => self.text.extend(['\\', c]),
                ' '..='~' => self.text.push(c),
                '\n' if !self.options.escape_newlines => self.text.push(c),
                '\x0b' => self.text.push_str("\\v"),
                '\x0c' => self.text.push_str("\\f"),
                _ if is_graphic(c) && self.encoding.can_encode(c) => self.text.push(c),
                _ => match mnemonic(c) {
                    Some(escape) => self.text.push_str(escape),
                    None => push_escape(&mut self.text, c),
                },
            }
        }
        self.text.push('"');
    }

    fn needs_quoting(&self, name: Text) -> bool {
        let Some(first) = name.chars().next() else { return true };
        let quotes = |style| match self.options.keyword_quoting {
            KeywordQuoting::AsReader => reader::Options::global().has(style),
            quoting => quoting == KeywordQuoting::Always,
        };
        let is_number =
            |text: &str| text == "." || !matches!(number::parse_strictly(text, 10), Ok(None));
        !can_start_symbol(first)
            || !name.chars().all(can_continue_symbol)
            || self.options.r7rs_symbols && name.chars().any(|c| c == '|' || c == '\\')
            || first == ':' && quotes(reader::Options::PREFIX_KEYWORDS)
            || name.at(name.len() - 1) == ':' && quotes(reader::Options::POSTFIX_KEYWORDS)
            || matches!(first, '0'..='9' | '+' | '-' | '.')
                && name.as_ascii().is_some_and(is_number)
    }

    pub fn symbol(&mut self, symbol: Symbol) {
        if symbol.is_interned() {
            return self.symbol_name(symbol.name().text());
        }
        self.text.push_str("#<uninterned-symbol ");
        self.symbol_name(symbol.name().text());
        _ = write!(self.text, " {:x}>", Value::from(symbol).bits());
    }

    fn symbol_name(&mut self, name: Text) {
        if !self.needs_quoting(name) {
            return self.verbatim(name);
        }
        let has_bars = self.options.r7rs_symbols;
        self.text.push_str(if has_bars { "|" } else { "#{" });
        for c in name.chars() {
            let is_visible = is_graphic(c) || get_general_category(c) == SpaceSeparator;
            match mnemonic(c).or((c == '|').then_some("\\|")).filter(|_| has_bars) {
                Some(escape) => self.text.push_str(escape),
                None if is_visible && c != '\\' && (has_bars || !is_bracket(c)) => {
                    self.text.push(c)
                }
                None => _ = write!(self.text, "\\x{:x};", u32::from(c)),
            }
        }
        self.text.push_str(if has_bars { "|" } else { "}#" });
    }
}
