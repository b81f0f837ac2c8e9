//! Finding, trimming, splitting and filtering the characters of strings.
//!
//! A TEST is a character, a character set or a predicate.

use crate::types::char_set::CharSet;
use crate::types::text::{CharTest, part, stoppable_chars};
use crate::types::{bounds, chars};
use crate::value::{ListBuilder, Result, Str, Value};
use libscheme_macros::primitive;

/// Return the index of the first character of STRING, from START up to END, that passes TEST (for
/// `string-index`) or fails it (for `string-skip`). Return #f if there is none.
#[primitive("string-index", c = "scm_string_index", with = "true")]
#[primitive("string-skip", c = "scm_string_skip", with = "false")]
fn first<const PASSING: bool>(
    string: Str,
    test: CharTest,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Option<usize>> {
    let range = bounds::range(start, end, string.len())?;
    Ok(test.first(string.text().slice(range.clone()), PASSING)?.map(|at| range.start + at))
}

/// Like `string-index` or `string-skip`, but find the last such character.
#[primitive("string-index-right", c = "scm_string_index_right", with = "true")]
#[primitive("string-rindex", c = "scm_string_rindex", with = "true")]
#[primitive("string-skip-right", c = "scm_string_skip_right", with = "false")]
fn last<const PASSING: bool>(
    string: Str,
    test: CharTest,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Option<usize>> {
    let range = bounds::range(start, end, string.len())?;
    Ok(test.last(string.text().slice(range.clone()), PASSING)?.map(|at| range.start + at))
}

/// Return how many characters of STRING, from START up to END, pass TEST.
#[primitive("string-count", c = "scm_string_count")]
fn count(string: Str, test: CharTest, start: Option<Value>, end: Option<Value>) -> Result<usize> {
    test.count(part(string, start, end)?)
}

/// Return STRING from START up to END, less the characters that pass TEST, by default white space,
/// at its left, its right or both ends.
#[primitive("string-trim", c = "scm_string_trim", with = "true, false")]
#[primitive("string-trim-right", c = "scm_string_trim_right", with = "false, true")]
#[primitive("string-trim-both", c = "scm_string_trim_both", with = "true, true")]
fn trim<const LEFT: bool, const RIGHT: bool>(
    string: Str,
    test: Option<CharTest>,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Str> {
    let test = test.unwrap_or(CharTest::Class(chars::is_whitespace));
    let mut text = part(string, start, end)?;
    if LEFT {
        text = text.slice(test.first(text, false)?.unwrap_or(text.len())..text.len());
    }
    if RIGHT {
        text = text.slice(0..test.last(text, false)?.map_or(0, |at| at + 1));
    }
    Ok(Str::from_text(text))
}

/// Return the characters of STRING, from START up to END, that pass TEST (for `string-filter`) or
/// fail it (for `string-delete`).
#[primitive("string-filter", c = "scm_string_filter", with = "true")]
#[primitive("string-delete", c = "scm_string_delete", with = "false")]
fn filter<const PASSING: bool>(
    test: CharTest,
    string: Str,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Str> {
    let keep = |c| test.passes(c).map(|passes| (passes == PASSING).then_some(c)).transpose();
    stoppable_chars(part(string, start, end)?).filter_map(keep).collect()
}

/// Return a list of the parts of STRING between the characters that pass TEST, empty ones included.
#[primitive("string-split", c = "scm_string_split")]
fn split(string: Str, test: CharTest) -> Result<Value> {
    let (mut rest, mut parts) = (string.text(), ListBuilder::new());
    while let Some(at) = test.first(rest, true)? {
        parts.push(Str::from_text(rest.slice(0..at)));
        rest = rest.slice(at + 1..rest.len());
    }
    parts.push(Str::from_text(rest));
    Ok(parts.finish())
}

/// Return a list of the runs of characters in TOKEN-SET, by default the graphic ones, that STRING
/// has from START up to END.
#[primitive("string-tokenize", c = "scm_string_tokenize")]
fn tokenize(
    string: Str,
    token_set: Option<CharSet>,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Value> {
    let test = token_set.map_or(CharTest::Class(chars::is_graphic), CharTest::from);
    let (mut rest, mut tokens) = (part(string, start, end)?, ListBuilder::new());
    while let Some(at) = test.first(rest, true)? {
        rest = rest.slice(at..rest.len());
        let length = test.first(rest, false)?.unwrap_or(rest.len());
        tokens.push(Str::from_text(rest.slice(0..length)));
        rest = rest.slice(length..rest.len());
    }
    Ok(tokens.finish())
}
