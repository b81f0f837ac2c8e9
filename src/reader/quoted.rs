//! Strings, characters, and symbols between bars or braces.

use super::Options;
use super::lexer::Lexer;
use crate::types::chars;
use crate::value::{Error, Result, Str, Symbol, Text, Value};

const IN_STRING: &str = "while reading string";
const DOTTED_CIRCLE: char = '\u{25cc}';

fn code_point(code: u32) -> Result<char> {
    char::from_u32(code).ok_or_else(|| Error::out_of_range(1, code).in_procedure("integer->char"))
}

impl Lexer {
    /// The rest of a string whose opening quote has been read.
    pub fn string(&mut self) -> Result<Str> {
        let run = self.input.read_run(usize::MAX, |byte| byte != b'"' && byte != b'\\');
        if self.input.visible().first() == Some(&b'"') {
            self.input.skip_printing(1);
            return Ok(Str::from_text(Text::Narrow(run)));
        }
        self.escaped_text(String::from_utf8_lossy(run).into_owned(), '"').map(|it| Str::new(&it))
    }

    pub fn barred_symbol(&mut self) -> Result<Value> {
        Ok(Symbol::new(&self.escaped_text(String::new(), '|')?).into())
    }

    fn escaped_text(&mut self, mut text: String, closer: char) -> Result<String> {
        loop {
            match self.require(IN_STRING)? {
                '\\' => text.extend(self.escape(closer)?),
                c if c == closer => return Ok(text),
                c => text.push(c),
            }
        }
    }

    /// What follows a backslash stands for a character, or for nothing at the end of a line.
    fn escape(&mut self, closer: char) -> Result<Option<char>> {
        Ok(Some(match self.require(IN_STRING)? {
            c @ ('"' | '\\' | '|' | '(') => c,
            '0' => '\0',
            'a' => '\x07',
            'b' => '\x08',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\x0b',
            'x' if closer == '|' || self.options.has(Options::R6RS_HEX_ESCAPES) => {
                self.hex_escape(None)?
            }
            'x' => self.hex_escape(Some(2))?,
            'u' => self.hex_escape(Some(4))?,
            'U' => self.hex_escape(Some(6))?,
            c => return self.line_continuation(c).map(|()| None),
        }))
    }

    fn line_continuation(&mut self, first: char) -> Result<()> {
        let is_hungry = self.options.has(Options::HUNGRY_EOL_ESCAPES);
        let is_blank = |c: char| c == '\t' || c.is_whitespace() && !c.is_control();
        let mut c = first;
        while is_hungry && is_blank(c) {
            c = self.require(IN_STRING)?;
        }
        if c != '\n' && !(c == '\r' && self.input.eat('\n')?) {
            return Err(self.invalid_escape(first));
        }
        while is_hungry && self.input.peek()?.is_some_and(is_blank) {
            self.input.read()?;
        }
        Ok(())
    }

    fn invalid_escape(&self, c: char) -> Error {
        self.error("invalid character in escape sequence: ~S", &[c.into()])
    }

    /// So many hexadecimal digits, or else any number of them and a semicolon.
    fn hex_escape(&mut self, digits: Option<usize>) -> Result<char> {
        let mut code = 0u32;
        for count in 0..digits.unwrap_or(usize::MAX) {
            let c = self.require("in character escape sequence")?;
            match c.to_digit(16) {
                Some(digit) => code = code.saturating_mul(16).saturating_add(digit),
                None if c == ';' && count > 0 && digits.is_none() => break,
                None => return Err(self.invalid_escape(c)),
            }
        }
        code_point(code)
    }

    /// The rest of `#{...}#`.
    pub fn braced_symbol(&mut self) -> Result<Value> {
        let mut name = String::new();
        let next = |lexer: &mut Lexer| {
            let c = lexer.input.read()?;
            c.ok_or_else(|| lexer.error("end of input while reading symbol", &[]))
        };
        loop {
            name.push(match next(self)? {
                '}' if self.input.eat('#')? => return Ok(Symbol::new(&name).into()),
                '\\' => match next(self)? {
                    'x' => self.hex_escape(None)?,
                    c => c,
                },
                c => c,
            });
        }
    }

    /// The rest of `#\...`.
    pub fn character(&mut self) -> Result<char> {
        let first = self.require("after #\\")?;
        if self.is_delimiter(first) || self.input.peek()?.is_none_or(|c| self.is_delimiter(c)) {
            return Ok(first);
        }
        let name = self.rest_of_token(first.into())?;
        let rest = &name[first.len_utf8()..];
        let code = match (first, rest.parse::<char>()) {
            (DOTTED_CIRCLE, Ok(c)) | (c, Ok(DOTTED_CIRCLE)) => return Ok(c),
            ('0'..='7', _) => u32::from_str_radix(&name, 8).ok(),
            ('x', _) => u32::from_str_radix(rest, 16).ok(),
            _ => None,
        };
        match code {
            Some(code) => code_point(code),
            None => chars::from_name(&name)
                .ok_or_else(|| self.error("unknown character name ~a", &[name.into()])),
        }
    }
}
