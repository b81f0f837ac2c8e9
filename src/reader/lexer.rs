//! Tokens, and the atoms that need no quoting.

use super::Options;
use crate::types::number;
use crate::types::port::{Cursor, Port, Position};
use crate::value::{Bytevector, Error, Result, Symbol, Text, Value, list, sym};

pub(super) enum Token {
    Datum(Value),
    Open(Opening),
    Close(char),
    Prefix(Prefix),
    /// `#N#`.
    Reference(i64),
    /// A lone `.`, which is a symbol outside a list.
    Dot,
    End,
}

/// What a sequence of data between brackets stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Opening {
    Round,
    Square,
    Curly,
    /// Square brackets when curly infix is on and they are not parentheses.
    BracketList,
    Vector,
    /// The string is what came between `#` and the parenthesis.
    Array(Value),
}

impl Opening {
    #[inline]
    pub fn closer(self) -> char {
        match self {
            Opening::Square | Opening::BracketList => ']',
            Opening::Curly => '}',
            _ => ')',
        }
    }
}

/// Something that applies to the next datum.
#[derive(Clone, Copy)]
pub(super) enum Prefix {
    /// An abbreviation such as `'`, with what an error message calls it.
    Quotation(Symbol, &'static &'static str),
    Comment,
    Keyword,
    Evaluation,
    /// `#N=`.
    Label(i64),
}

pub(super) struct Lexer {
    pub input: Cursor,
    pub options: Options,
    /// Where the last token began.
    pub start: Position,
    /// The text is a program's file. Its errors may say more than those that `read` is known for.
    pub is_program: bool,
    /// What its positions have for a file.
    pub origin: Value,
}

const SPACE: u8 = 1;
const DELIMITER: u8 = 2;
/// A printing character that is part of a token under any options.
const CONSTITUENT: u8 = 4;

static CLASSES: [u8; 256] = {
    let (mut classes, mut byte) = ([0; 256], 0);
    while byte < 128 {
        classes[byte] = match byte as u8 {
            b' ' | b'\t' | b'\n' | b'\r' | 0x0c => SPACE | DELIMITER,
            b'(' | b')' | b';' | b'"' => DELIMITER,
            b'[' | b']' | b'{' | b'}' | ..b' ' => 0,
            _ => CONSTITUENT,
        };
        byte += 1;
    }
    classes
};

#[inline(always)]
fn is(class: u8, byte: u8) -> bool {
    CLASSES[usize::from(byte)] & class != 0
}

impl Lexer {
    pub fn new(port: Port, is_program: bool) -> Lexer {
        let input = Cursor::new(port);
        let text = || port.payload().cast::<Bytevector>().filter(|_| is_program).into();
        let origin = port.file_name().if_true().unwrap_or_else(text);
        Lexer { start: input.position(), input, options: Options::of(port), is_program, origin }
    }

    /// A `read-error` at the current position.
    #[cold]
    pub fn error(&self, message: &str, irritants: &[Value]) -> Error {
        let Position { line, column } = self.input.position();
        self.error_about(Position { line, column: column.saturating_sub(1) }, message, irritants)
    }

    /// The message's source properties are the place to show: only the reader can vouch for one.
    fn error_about(&self, culprit: Position, message: &str, irritants: &[Value]) -> Error {
        let name = self.input.port().file_name();
        let file = name.cast::<String>().or_else(|| Some(name.cast::<Symbol>()?.to_string()));
        let file = file.map_or("#<unknown port>".into(), |file| file.replace('~', "~~"));
        let Position { line, column } = self.input.position();
        let message: Value =
            format!("{file}:{}:{}: {message}", line.wrapping_add(1), column.wrapping_add(1)).into();
        let [line, column] = [culprit.line, culprit.column].map(|it| it.max(0) as usize);
        super::properties::record(message, self.origin, line, column);
        Error::throw(
            sym!("read-error"),
            list(&[Value::FALSE, message, list(irritants), Value::FALSE]),
        )
    }

    /// The error that the input ends inside something that began at `start`.
    #[cold]
    pub fn unclosed(&self, message: &str, irritants: &[Value], start: Position) -> Error {
        if !self.is_program {
            return self.error(message, irritants);
        }
        let (line, column) = (start.line.wrapping_add(1), start.column.wrapping_add(1));
        let message = format!("{message} (opened at line {line}, column {column})");
        self.error_about(start, &message, irritants)
    }

    /// The next character, or the error that the input ends in `place`.
    #[inline]
    pub fn require(&mut self, place: &str) -> Result<char> {
        let next = self.input.read()?;
        next.ok_or_else(|| {
            self.unclosed(&format!("unexpected end of input {place}"), &[], self.start)
        })
    }

    #[inline]
    pub fn is_delimiter(&self, c: char) -> bool {
        match c {
            '[' | ']' => self.options.has(Options::SQUARE_BRACKETS | Options::CURLY_INFIX),
            '{' | '}' => self.options.has(Options::CURLY_INFIX),
            _ => c.is_ascii() && is(DELIMITER, c as u8),
        }
    }

    #[inline(always)]
    pub fn next(&mut self) -> Result<Token> {
        loop {
            while self.input.visible().first().is_some_and(|&byte| is(SPACE, byte)) {
                self.input.read()?;
            }
            self.start = self.input.position();
            if let Some(token) = self.visible_atom()? {
                return Ok(token);
            }
            let Some(c) = self.input.read()? else { return Ok(Token::End) };
            let curly = self.options.has(Options::CURLY_INFIX);
            let square = self.options.has(Options::SQUARE_BRACKETS);
            return Ok(match c {
                '(' => Token::Open(Opening::Round),
                ')' => Token::Close(c),
                '[' if square => Token::Open(Opening::Square),
                '[' if curly => Token::Open(Opening::BracketList),
                ']' if square || curly => Token::Close(c),
                '{' if curly => Token::Open(Opening::Curly),
                '}' if curly => Token::Close(c),
                '"' => Token::Datum(self.string()?.into()),
                '\'' => quotation(sym!("quote"), &"quoted expression"),
                '`' => quotation(sym!("quasiquote"), &"quasiquoted expression"),
                ',' if self.input.eat('@')? => {
                    quotation(sym!("unquote-splicing"), &"subexpression of ,@")
                }
                ',' => quotation(sym!("unquote"), &"unquoted expression"),
                '|' if self.options.has(Options::R7RS_SYMBOLS) => {
                    Token::Datum(self.barred_symbol()?)
                }
                ':' if self.options.has(Options::PREFIX_KEYWORDS) => Token::Prefix(Prefix::Keyword),
                '#' => match self.sharp()? {
                    Some(token) => token,
                    None => continue,
                },
                ';' => {
                    self.skip_line()?;
                    continue;
                }
                _ if c.is_ascii() && is(SPACE, c as u8) => continue,
                _ => {
                    let text = self.rest_of_token(c.into())?;
                    self.atom(&text)?
                }
            });
        }
    }

    /// A symbol or number that lies whole in the buffer, which most do.
    #[inline(always)]
    fn visible_atom(&mut self) -> Result<Option<Token>> {
        let visible = self.input.visible();
        if visible.first().is_none_or(|first| b"#'`,|:".contains(first)) {
            return Ok(None);
        }
        let length = visible.iter().position(|&byte| !is(CONSTITUENT, byte)).unwrap_or(0);
        if length == 0 || !is(DELIMITER, visible[length]) {
            return Ok(None);
        }
        let bytes = &visible[..length];
        self.input.skip_printing(length);
        let is_special = self.options.has(Options::CASE_INSENSITIVE | Options::POSTFIX_KEYWORDS);
        if is_special || may_start_number(bytes[0]) {
            self.atom(Text::Narrow(bytes).as_ascii().unwrap_or_default()).map(Some)
        } else {
            Ok(Some(Token::Datum(Symbol::intern(Text::Narrow(bytes)).into())))
        }
    }

    /// `text`, and what follows up to a delimiter.
    pub fn rest_of_token(&mut self, mut text: String) -> Result<String> {
        while self.input.peek()?.is_some_and(|c| !self.is_delimiter(c)) {
            text.extend(self.input.read()?);
        }
        Ok(text)
    }

    fn atom(&self, text: &str) -> Result<Token> {
        if text == "." {
            return Ok(Token::Dot);
        }
        if may_start_number(text.as_bytes()[0])
            && let Some(number) = number::parse_strictly(text, 10)?
        {
            return Ok(Token::Datum(number));
        }
        let postfix = self.options.has(Options::POSTFIX_KEYWORDS);
        Ok(Token::Datum(match text.strip_suffix(':') {
            Some(name) if postfix && !name.is_empty() => self.symbol(name).keyword().into(),
            _ => self.symbol(text).into(),
        }))
    }

    pub fn symbol(&self, name: &str) -> Symbol {
        if self.options.has(Options::CASE_INSENSITIVE) {
            let lower = |c: char| c.to_lowercase().next().unwrap_or(c);
            Symbol::new(&name.chars().map(lower).collect::<String>())
        } else {
            Symbol::new(name)
        }
    }
}

#[inline(always)]
fn may_start_number(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.')
}

pub(super) fn quotation(keyword: Symbol, description: &'static &'static str) -> Token {
    Token::Prefix(Prefix::Quotation(keyword, description))
}
