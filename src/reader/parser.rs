//! Tokens to data, with no recursion.

use super::infix::{self, unwrapped};
use super::labels::Labels;
use super::lexer::{Lexer, Opening, Prefix, Token};
use super::{arrays, evaluation_allowed, properties, supports_properties};
use crate::gc::GcVec;
use crate::types::port::{InputPort, Port, Position};
use crate::types::runtime;
use crate::types::syntax::{Source, Syntax};
use crate::value::{
    Error, FromValue, List, ListBuilder, Result, Symbol, Value, Vector, cons, list, sym,
};

/// What becomes of the place at which each datum starts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Positions {
    Dropped,
    Recorded,
    OnLists,
    OnEverything,
}

#[derive(Clone, Copy)]
enum Tail {
    None,
    Expected,
    Read(Value),
}

#[derive(Clone, Copy)]
enum Form {
    /// Nothing is open.
    Top,
    /// `head` is the expression that the bracket follows in curly-infix notation.
    Sequence {
        opening: Opening,
        items: ListBuilder,
        tail: Tail,
        head: Option<Value>,
    },
    Prefixed(Prefix),
}

/// An unfinished form, and the rules for the data inside it.
#[derive(Clone, Copy)]
struct Frame {
    form: Form,
    start: Position,
    positions: Positions,
    is_neoteric: bool,
}

pub(super) struct Parser {
    lexer: Lexer,
    /// The innermost frame; `outer` has the others.
    frame: Frame,
    outer: GcVec<Frame>,
    labels: Labels,
}

impl Parser {
    pub fn new(port: Port, positions: Positions) -> Result<Parser> {
        InputPort::cast(port.into()).ok_or_else(|| InputPort::mismatch(port.into(), 1))?;
        Ok(Parser {
            lexer: Lexer::new(port, positions == Positions::OnLists),
            frame: Frame {
                form: Form::Top,
                start: Position::default(),
                positions,
                is_neoteric: false,
            },
            outer: GcVec::new(),
            labels: Labels::default(),
        })
    }

    pub fn read(&mut self) -> Result<Value> {
        self.datum().map_err(|error| {
            if !self.lexer.is_program || !self.lexer.input.met_invalid_bytes {
                return error;
            }
            let message = "these bytes are not valid ~A; save the file in that encoding, or name \
                           its own in a comment such as `;; coding: iso-8859-1'";
            self.lexer.error(message, &[self.lexer.input.port().encoding().name().into()])
        })
    }

    fn datum(&mut self) -> Result<Value> {
        loop {
            let token = self.lexer.next()?;
            let mut start = self.lexer.start;
            let datum = match (token, &mut self.frame.form) {
                (Token::Close(c), &mut Form::Sequence { opening, items, tail, head })
                    if c == opening.closer() && !matches!(tail, Tail::Expected) =>
                {
                    start = self.leave();
                    self.sequence(opening, items, tail, head)?
                }
                (Token::Prefix(Prefix::Comment), _) => {
                    self.enter(Form::Prefixed(Prefix::Comment), start);
                    continue;
                }
                (Token::End, Form::Top) => return Ok(Value::EOF),
                (token, Form::Sequence { tail: Tail::Read(_), .. }) => {
                    return Err(self.missing_closer(token));
                }
                (Token::Datum(datum), _) => datum,
                (Token::Open(opening), _) => {
                    self.open(opening, None, start);
                    continue;
                }
                (Token::Prefix(prefix), _) => {
                    self.enter(Form::Prefixed(prefix), start);
                    continue;
                }
                (Token::Dot, Form::Sequence { tail: tail @ Tail::None, .. }) => {
                    *tail = Tail::Expected;
                    continue;
                }
                (Token::Dot, _) => sym!(".").into(),
                (Token::Reference(label), _) => self.labels.get(label).ok_or_else(|| {
                    self.lexer.error("undefined datum label: #~A#", &[label.into()])
                })?,
                (Token::Close(c), _) => return Err(self.stray_closer(c)),
                (Token::End, _) => return Err(self.early_end()),
            };
            if let Some(datum) = self.deliver(datum, start)? {
                self.labels.resolve(datum);
                return Ok(datum);
            }
        }
    }

    #[inline]
    fn open(&mut self, opening: Opening, head: Option<Value>, start: Position) {
        let items = ListBuilder::new();
        self.enter(Form::Sequence { opening, items, tail: Tail::None, head }, start);
        self.frame.is_neoteric |= opening == Opening::Curly;
    }

    #[inline]
    fn enter(&mut self, form: Form, start: Position) {
        self.outer.push(self.frame);
        (self.frame.form, self.frame.start) = (form, start);
        let holds_plain_data = matches!(
            form,
            Form::Sequence { opening: Opening::Vector | Opening::Array(_), .. }
                | Form::Prefixed(Prefix::Keyword | Prefix::Evaluation | Prefix::Label(_))
        );
        if holds_plain_data && self.frame.positions != Positions::Recorded {
            self.frame.positions = Positions::Dropped;
        }
        if let Form::Prefixed(Prefix::Label(label)) = form {
            self.labels.begin(label);
        }
    }

    /// Finish the innermost frame, and return where it began.
    #[inline]
    fn leave(&mut self) -> Position {
        let start = self.frame.start;
        self.frame = self.outer.pop().expect("the top frame is never left");
        start
    }

    #[inline]
    fn sequence(
        &self,
        opening: Opening,
        items: ListBuilder,
        tail: Tail,
        head: Option<Value>,
    ) -> Result<Value> {
        let items = match tail {
            Tail::Read(tail) if unwrapped(tail).is_pair() || items.finish().is_null() => {
                items.finish_with(unwrapped(tail))
            }
            Tail::Read(tail) => items.finish_with(tail),
            _ => items.finish(),
        };
        let elements = || {
            let improper =
                || Error::new(sym!("wrong-type-arg"), "Not a list: ~S", &[items], Value::FALSE);
            items.cast::<List>().ok_or_else(improper)
        };
        match (head, opening) {
            (Some(head), _) => infix::application(head, opening, items),
            (_, Opening::Round | Opening::Square) => Ok(items),
            (_, Opening::Curly) => infix::curly_list(items),
            (_, Opening::BracketList) => Ok(cons(sym!("$bracket-list$"), items)),
            (_, Opening::Vector) => Ok(Vector::from_list(elements()?.into()).into()),
            (_, Opening::Array(prefix)) => {
                arrays::array(&self.lexer, &prefix.to::<String>()?, elements()?)
            }
        }
    }

    #[inline(always)]
    fn locate(&self, datum: Value, start: Position) -> Value {
        let source = || Source::new(self.lexer.origin, start.line as usize, start.column as usize);
        match self.frame.positions {
            Positions::OnLists if datum.is_pair() => Syntax::annotate(datum, source()).into(),
            Positions::OnEverything => Syntax::annotate(datum, source()).into(),
            Positions::Recorded if supports_properties(datum) => {
                properties::record(
                    datum,
                    self.lexer.origin,
                    start.line as usize,
                    start.column as usize,
                );
                datum
            }
            _ => datum,
        }
    }

    /// Give a complete datum to the forms that await it. Returns the result once none is left.
    #[inline(always)]
    fn deliver(&mut self, mut datum: Value, mut start: Position) -> Result<Option<Value>> {
        loop {
            datum = self.locate(datum, start);
            if self.frame.is_neoteric && self.open_suffix(datum, start)? {
                return Ok(None);
            }
            match &mut self.frame.form {
                Form::Sequence { items, tail: Tail::None, .. } => items.push(datum),
                Form::Sequence { tail, .. } => *tail = Tail::Read(datum),
                Form::Top => return Ok(Some(datum)),
                &mut Form::Prefixed(prefix) => {
                    start = self.leave();
                    if let Some(prefixed) = self.apply(prefix, datum)? {
                        datum = prefixed;
                        continue;
                    }
                }
            }
            return Ok(None);
        }
    }

    fn open_suffix(&mut self, head: Value, start: Position) -> Result<bool> {
        let opening = match self.lexer.input.peek()? {
            _ if matches!(self.frame.form, Form::Prefixed(Prefix::Keyword)) => return Ok(false),
            Some('(') => Opening::Round,
            Some('[') => Opening::Square,
            Some('{') => Opening::Curly,
            _ => return Ok(false),
        };
        self.lexer.input.read()?;
        self.open(opening, Some(head), start);
        Ok(true)
    }

    fn apply(&mut self, prefix: Prefix, datum: Value) -> Result<Option<Value>> {
        Ok(Some(match prefix {
            Prefix::Quotation(keyword, _) => list(&[keyword.into(), datum]),
            Prefix::Comment => return Ok(None),
            Prefix::Keyword => match datum.cast::<Symbol>() {
                Some(name) => name.keyword().into(),
                None => {
                    let message = "keyword prefix #: not followed by a symbol: ~a";
                    return Err(self.lexer.error(message, &[datum]));
                }
            },
            Prefix::Evaluation if evaluation_allowed().get().is_true() => {
                let evaluate = runtime::core_value("primitive-eval")?;
                self.lexer.input.with_port(|_| runtime::call(evaluate, &[datum]))?
            }
            Prefix::Evaluation => {
                let message = "#. read expansion found and read-eval? is #f.";
                return Err(Error::misc(message, &[]).anonymous());
            }
            Prefix::Label(label) if self.labels.finish(label, datum) => datum,
            Prefix::Label(label) => {
                return Err(self
                    .lexer
                    .error("datum label #~A= names only itself", &[label.into()]));
            }
        }))
    }

    #[cold]
    fn missing_closer(&self, found: Token) -> Error {
        let found = match found {
            Token::Datum(datum) => datum,
            Token::Close(c) => c.into(),
            Token::Open(_) => '('.into(),
            Token::Dot => '.'.into(),
            Token::Prefix(Prefix::Quotation(keyword, _)) => keyword.into(),
            Token::Prefix(_) | Token::Reference(_) => '#'.into(),
            Token::End => Value::EOF,
        };
        self.lexer.error("missing close paren: ~A", &[found])
    }

    #[cold]
    fn stray_closer(&self, c: char) -> Error {
        match self.frame.form {
            Form::Sequence { tail: Tail::None, .. } => {
                self.lexer.error("mismatched close paren: ~A", &[c.into()])
            }
            _ => self.lexer.error(&format!("unexpected \"{c}\""), &[]),
        }
    }

    #[cold]
    fn early_end(&self) -> Error {
        let what = match self.frame.form {
            Form::Sequence { opening, tail: Tail::None, .. } => {
                let message = "unexpected end of input while searching for: ~A";
                return self.lexer.unclosed(message, &[opening.closer().into()], self.frame.start);
            }
            Form::Prefixed(Prefix::Quotation(_, description)) => description,
            Form::Prefixed(Prefix::Comment) => "#; comment",
            Form::Prefixed(Prefix::Keyword) => "keyword",
            Form::Prefixed(_) => "expression",
            Form::Sequence { .. } | Form::Top => "tail of improper list",
        };
        self.lexer.error(&format!("unexpected end of input while reading {what}"), &[])
    }
}
