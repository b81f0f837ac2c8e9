//! POSIX regular expressions.

use crate::types::bounds;
use crate::types::regexp::{Ends, Regexp, Syntax};
use crate::types::text::CharTest;
use crate::value::{Error, Native, Result, Str, Text, Value, Vector, cons, list, sym};
use libscheme_macros::primitive;

// The values of `regexp/basic` and the other flags.
const BASIC: i32 = 0;
const EXTENDED: i32 = 1;
const ICASE: i32 = 2;
const NEWLINE: i32 = 4;
const NOTBOL: i32 = 1;
const NOTEOL: i32 = 2;

fn syntax_error(message: &str, pattern: Str) -> Error {
    let arguments = ["make-regexp".into(), message.into(), Value::FALSE, list(&[pattern.into()])];
    Error::throw(sym!("regular-expression-syntax"), list(&arguments))
}

/// `text`, unless it has a null character, which Guile refuses too.
fn without_null(text: Text, string: Str) -> Result<Text> {
    match CharTest::Char('\0').first(text, true)? {
        Some(_) => Err(Error::misc("string contains #\\nul character: ~S", &[string.into()])),
        None => Ok(text),
    }
}

/// Compile PATTERN. The FLAGS are `regexp/icase`, `regexp/newline`, and `regexp/basic` or the
/// default `regexp/extended`.
#[primitive("make-regexp", c = "scm_make_regexp")]
fn make_regexp(pattern: Str, flags: &[Value]) -> Result<Native<Regexp>> {
    let mut combined = EXTENDED;
    for flag in flags {
        match flag.to()? {
            BASIC => combined &= !EXTENDED,
            flag => combined |= flag,
        }
    }
    let [is_extended, ignores_case, is_multiline] =
        [EXTENDED, ICASE, NEWLINE].map(|flag| combined & flag != 0);
    let syntax = Syntax { is_extended, ignores_case, is_multiline };
    let regexp = Regexp::new(without_null(pattern.text(), pattern)?, syntax)?;
    regexp.map(Native::new).map_err(|message| syntax_error(message, pattern))
}

/// Return #t if OBJ is a compiled regular expression.
#[primitive("regexp?", c = "scm_regexp_p")]
fn is_regexp(obj: Value) -> bool {
    obj.is::<Native<Regexp>>()
}

/// Return the first match of REGEXP in STRING from index START on, or #f. A match is a vector of
/// STRING and a pair of indices for the whole and for each group. FLAGS may have the bits
/// `regexp/notbol` and `regexp/noteol`.
#[primitive("regexp-exec", c = "scm_regexp_exec")]
fn regexp_exec(
    regexp: Native<Regexp>,
    string: Str,
    start: Option<Value>,
    flags: Option<i32>,
) -> Result<Option<Vector>> {
    let range = bounds::range(start, None, string.len())?;
    let flags = flags.unwrap_or(0);
    let ends = Ends { starts_line: flags & NOTBOL == 0, ends_line: flags & NOTEOL == 0 };
    let spans = regexp.find(without_null(string.text().slice(range.clone()), string)?, ends)?;
    Ok(spans.map(|spans| {
        let result = Vector::new(spans.len() + 1, string.into());
        for (slot, span) in result.slots()[1..].iter().zip(spans) {
            slot.set(match span {
                Some(span) => cons(range.start + span.start, range.start + span.end),
                None => cons(-1, -1),
            });
        }
        result
    }))
}
