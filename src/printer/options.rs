//! The printer's options.

use crate::gc::Lock;
use crate::value::Value;

/// Whether to quote a symbol that starts or ends with a colon.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KeywordQuoting {
    Never,
    Always,
    /// If the reader would take it for a keyword.
    AsReader,
}

#[derive(Clone, Copy)]
pub struct Options {
    pub escape_newlines: bool,
    pub r7rs_symbols: bool,
    pub keyword_quoting: KeywordQuoting,
    /// What goes before and after a highlighted value, if not braces.
    pub highlight: [Option<Value>; 2],
}

static CURRENT: Lock<Options> = Lock::new(Options {
    escape_newlines: true,
    r7rs_symbols: false,
    keyword_quoting: KeywordQuoting::AsReader,
    highlight: [None; 2],
});

impl Options {
    pub fn current() -> Options {
        *CURRENT.lock()
    }

    pub fn make_current(self) {
        *CURRENT.lock() = self;
    }
}
