//! Syntax objects and source positions, which the reader makes and the expander consumes.

use crate::gc::Trace;
use crate::value::{Bytevector, List, Pair, Value, cons, list, record, sym};

/// Where a form starts. Lines and columns count from zero.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Trace)]
pub struct Source(Pair);

const COLUMN_BITS: u32 = 24;

impl Source {
    /// `file` is a name; or for code from a string its UTF-8 text, as a bytevector; or false.
    pub fn new(file: Value, line: usize, column: usize) -> Source {
        Source::with_place(file, Source::place(line, column))
    }

    /// A line and a column, as one fixnum.
    pub fn place(line: usize, column: usize) -> Value {
        (line.min(u32::MAX as usize) << COLUMN_BITS | column.min((1 << COLUMN_BITS) - 1)).into()
    }

    pub fn with_place(file: Value, place: Value) -> Source {
        Source(Pair::new(file, place))
    }

    /// The position that `Value::from` turned into `value`.
    pub fn from_value(value: Value) -> Option<Source> {
        value.cast().map(Source)
    }

    /// The position that a list of source properties gives.
    pub fn from_alist(properties: Value) -> Option<Source> {
        properties.cast::<List>()?;
        let file = properties.assq_ref(sym!("filename")).unwrap_or(Value::FALSE);
        let line = properties.assq_ref(sym!("line"))?.cast()?;
        Some(Source::new(file, line, properties.assq_ref(sym!("column"))?.cast()?))
    }

    pub fn to_alist(self) -> Value {
        let line = cons(sym!("line"), self.line());
        list(&[cons(sym!("filename"), self.file()), line, cons(sym!("column"), self.column())])
    }

    /// The name of the file, or false.
    pub fn file(self) -> Value {
        if self.origin().is::<Bytevector>() { Value::FALSE } else { self.origin() }
    }

    /// The `file` that it was made with.
    pub fn origin(self) -> Value {
        self.0.car()
    }

    /// The list of its origin, line and column, which error reports work with.
    pub fn to_place(self) -> Value {
        list(&[self.origin(), self.line().into(), self.column().into()])
    }

    pub fn line(self) -> usize {
        self.0.cdr().cast::<usize>().unwrap_or(0) >> COLUMN_BITS
    }

    pub fn column(self) -> usize {
        self.0.cdr().cast::<usize>().unwrap_or(0) & ((1 << COLUMN_BITS) - 1)
    }
}

impl From<Source> for Value {
    fn from(source: Source) -> Value {
        source.0.into()
    }
}

record!(
    /// A datum with its lexical context. The datum may contain further syntax objects.
    Syntax, "syntax object", 4, { datum: 0, wrap: 1, module: 2 }
);

impl Syntax {
    pub fn new(datum: Value, wrap: Value, module: Value, source: Option<Source>) -> Syntax {
        Syntax::from_slots([datum, wrap, module, source.into()])
    }

    /// A datum with a position and no context yet.
    pub fn annotate(datum: Value, source: Source) -> Syntax {
        Syntax::new(datum, Value::NULL, Value::FALSE, Some(source))
    }

    pub fn source(self) -> Option<Source> {
        Source::from_value(self.0.get(3))
    }
}
