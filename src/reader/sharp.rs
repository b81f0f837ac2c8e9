//! What starts with `#`.

use super::lexer::{Lexer, Opening, Prefix, Token, quotation};
use super::{Options, arrays, hash_procedures};
use crate::types::{number, runtime};
use crate::value::{Result, Text, Value, sym};

impl Lexer {
    /// The token that `#` starts, or nothing for a comment.
    pub fn sharp(&mut self) -> Result<Option<Token>> {
        let c = self.require("after #")?;
        if let Some(procedure) = hash_procedures().get().assq_ref(c) {
            let datum =
                self.input.with_port(|port| runtime::call(procedure, &[c.into(), port.into()]))?;
            self.options = Options::of(self.input.port());
            return Ok(Some(Token::Datum(datum)));
        }
        Ok(Some(match c {
            '(' => Token::Open(Opening::Vector),
            '\\' => Token::Datum(self.character()?.into()),
            ':' => Token::Prefix(Prefix::Keyword),
            ';' => Token::Prefix(Prefix::Comment),
            '.' => Token::Prefix(Prefix::Evaluation),
            '{' => Token::Datum(self.braced_symbol()?),
            '|' => return self.skip_block().map(|()| None),
            '!' => return self.skip_directive().map(|()| None),
            '\'' => quotation(sym!("syntax"), &"syntax expression"),
            '`' => quotation(sym!("quasisyntax"), &"quasisyntax expression"),
            ',' if self.input.eat('@')? => {
                quotation(sym!("unsyntax-splicing"), &"unsyntax-splicing expression")
            }
            ',' => quotation(sym!("unsyntax"), &"unsyntax expression"),
            'f' if matches!(self.input.peek()?, Some('3' | '6')) => self.array(c.into())?,
            't' | 'T' => self.boolean(true, "rue")?,
            'f' | 'F' => self.boolean(false, "alse")?,
            'n' => self.nil()?,
            '*' => self.bits()?,
            'v' => self.bytevector()?,
            '0'..='9' => self.label_or_array(c)?,
            's' | 'u' | 'c' | '@' => self.array(c.into())?,
            _ if "iebodxIEBODX".contains(c) => {
                let text = self.rest_of_token(format!("#{c}"))?;
                let number = number::parse_strictly(&text, 10)?;
                Token::Datum(
                    number.ok_or_else(|| self.error("unknown # object: ~S", &[text.into()]))?,
                )
            }
            _ => return Err(self.error("Unknown # object: ~S", &[format!("#{c}").into()])),
        }))
    }

    /// The long spelling is taken only if it is all there.
    fn boolean(&mut self, truth: bool, rest: &str) -> Result<Token> {
        let mut taken = String::new();
        for letter in rest.chars() {
            if self.input.peek()?.is_some_and(|c| c.eq_ignore_ascii_case(&letter)) {
                taken.extend(self.input.read()?);
            } else if taken.is_empty() {
                break;
            } else {
                self.input.with_port(|port| port.unread_text(Text::Narrow(taken.as_bytes())))?;
                break;
            }
        }
        Ok(Token::Datum(truth.into()))
    }

    fn nil(&mut self) -> Result<Token> {
        let name = self.rest_of_token("n".into())?;
        match self.symbol(&name) {
            name if name == sym!("nil") => Ok(Token::Datum(Value::NIL)),
            name => Err(self.error("unexpected input while reading #nil: ~a", &[name.into()])),
        }
    }

    fn bits(&mut self) -> Result<Token> {
        let mut bits = Vec::new();
        while matches!(self.input.peek()?, Some('0' | '1')) {
            bits.push(self.input.read()? == Some('1'));
        }
        Ok(Token::Datum(arrays::bitvector(&bits)))
    }

    fn bytevector(&mut self) -> Result<Token> {
        for expected in "u8(".chars() {
            if self.input.read()? != Some(expected) {
                return Err(self.error("invalid bytevector prefix", &[expected.into()]));
            }
        }
        Ok(Token::Open(Opening::Array("vu8".into())))
    }

    fn label_or_array(&mut self, first: char) -> Result<Token> {
        let mut digits = String::from(first);
        while self.input.peek()?.is_some_and(|c| c.is_ascii_digit()) {
            digits.extend(self.input.read()?);
        }
        match digits.parse::<u32>() {
            Ok(label) if self.input.eat('=')? => Ok(Token::Prefix(Prefix::Label(label.into()))),
            Ok(label) if self.input.eat('#')? => Ok(Token::Reference(label.into())),
            _ => self.array(digits),
        }
    }

    fn array(&mut self, start: String) -> Result<Token> {
        let prefix = self.rest_of_token(start)?;
        match self.require("while reading array")? {
            '(' => Ok(Token::Open(Opening::Array(prefix.into()))),
            _ => Err(self.error("missing '(' in vector or array literal", &[])),
        }
    }
}
