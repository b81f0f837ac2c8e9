//! Comments, and the directives that look like them. Bytes in a comment need not fit the encoding.

use super::Options;
use super::lexer::Lexer;
use crate::types::port::Position;
use crate::value::{Result, Text};

/// The options that a directive switches on, and those that it switches off.
fn directive(name: &str) -> Option<(u32, u32)> {
    Some(match name {
        "fold-case" => (Options::CASE_INSENSITIVE, 0),
        "no-fold-case" => (0, Options::CASE_INSENSITIVE),
        "curly-infix" => (Options::CURLY_INFIX, 0),
        "curly-infix-and-bracket-lists" => (Options::CURLY_INFIX, Options::SQUARE_BRACKETS),
        "r6rs" => (
            Options::R6RS_HEX_ESCAPES | Options::SQUARE_BRACKETS | Options::HUNGRY_EOL_ESCAPES,
            Options::CASE_INSENSITIVE | Options::PREFIX_KEYWORDS | Options::POSTFIX_KEYWORDS,
        ),
        _ => return None,
    })
}

/// Whether the text between a file's opening `#!` and its first `!#` is really the start of the
/// program: it holds code, and the `!#` belongs to a string or to a later comment.
fn is_program(text: &str) -> bool {
    text.contains("\n(")
        && (!text.trim_end_matches([' ', '\t']).ends_with('\n') || text.contains("\n#!"))
}

impl Lexer {
    fn comment_char(&mut self) -> Result<Option<char>> {
        self.input.is_lenient = true;
        let c = self.input.read();
        self.input.is_lenient = false;
        c
    }

    pub fn skip_line(&mut self) -> Result<()> {
        loop {
            self.input.read_run(usize::MAX, |byte| byte != b'\n');
            if matches!(self.comment_char()?, None | Some('\n')) {
                return Ok(());
            }
        }
    }

    /// The rest of `#| ... |#`, which nests.
    pub fn skip_block(&mut self) -> Result<()> {
        let (mut depth, mut previous) = (1usize, ' ');
        while depth > 0 {
            let Some(c) = self.comment_char()? else {
                return Err(self.unclosed("unterminated `#| ... |#' comment", &[], self.start));
            };
            (depth, previous) = match (previous, c) {
                ('|', '#') => (depth - 1, ' '),
                ('#', '|') => (depth + 1, ' '),
                _ => (depth, c),
            };
        }
        Ok(())
    }

    /// What follows `#!`: a directive, a comment up to `!#`, or a script's plain first line.
    pub fn skip_directive(&mut self) -> Result<()> {
        let mut text = String::new();
        while self.input.peek()?.is_some_and(|c| c == '-' || c.is_alphanumeric()) {
            text.extend(self.input.read()?);
        }
        if let Some((on, off)) = directive(&text) {
            Options::set_for(self.input.port(), on, off);
            self.options = Options::of(self.input.port());
            return Ok(());
        }
        while !text.ends_with("!#") {
            let Some(c) = self.comment_char()? else { break };
            text.push(c);
        }
        let names_interpreter =
            self.start == Position::default() && text.trim_start().starts_with('/');
        match text.strip_suffix("!#") {
            Some(inside) if !(names_interpreter && is_program(inside)) => Ok(()),
            None if !names_interpreter => Err(self.error("unterminated `#! ... !#' comment", &[])),
            _ => self.input.with_port(|port| {
                let program = text.split_once('\n').map_or("", |(_, program)| program);
                Text::with(program, |program| port.unread_text(program))?;
                port.set_position(Position { line: 1, column: 0 });
                Ok(())
            }),
        }
    }
}
