//! POSIX regular expressions.

use crate::types::bounds;
use crate::types::regexp::Regexp;
use crate::types::text::CharTest;
use crate::value::{Error, Native, Result, Str, Text, Value, Vector, cons, list, sym};
use libscheme_macros::primitive;

/// The value of `regexp/basic`. The other flags have the C library's values.
const BASIC: i32 = 0;

fn syntax_error(procedure: &str, message: String, pattern: Str) -> Error {
    let arguments = [procedure.into(), message.into(), Value::FALSE, list(&[pattern.into()])];
    Error::throw(sym!("regular-expression-syntax"), list(&arguments))
}

/// `text`, unless it has a null character, which the C library would take for its end.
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
    let mut combined = libc::REG_EXTENDED;
    for flag in flags {
        match flag.to()? {
            BASIC => combined &= !libc::REG_EXTENDED,
            flag => combined |= flag & (libc::REG_EXTENDED | libc::REG_ICASE | libc::REG_NEWLINE),
        }
    }
    let regexp = Regexp::new(without_null(pattern.text(), pattern)?.to_string(), combined);
    regexp.map(Native::new).map_err(|message| syntax_error("make-regexp", message, pattern))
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
    let flags = flags.unwrap_or(0) & (libc::REG_NOTBOL | libc::REG_NOTEOL);
    let found = regexp.find(without_null(string.text().slice(range.clone()), string)?, flags);
    let spans = found.map_err(|message| syntax_error("regexp-exec", message, string))?;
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
