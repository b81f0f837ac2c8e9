//! Making strings, taking them apart and changing them.

use crate::types::text::part;
use crate::types::{bounds, runtime};
use crate::value::{
    Error, List, Result, Str, Symbol, Text, Value, cons, list, list_with_tail, sym,
};
use libscheme_macros::primitive;

/// Return #t if OBJ is a string.
#[primitive("string?", c = "scm_string_p")]
fn is_string(obj: Value) -> bool {
    obj.is::<Str>()
}

/// Return #t if STRING has no characters.
#[primitive("string-null?", c = "scm_string_null_p")]
fn is_null(string: Str) -> bool {
    string.is_empty()
}

/// Return the number of characters in STRING.
#[primitive("string-length", c = "scm_string_length")]
fn length(string: Str) -> usize {
    string.len()
}

/// Return the number of bytes that STRING takes in UTF-8.
#[primitive("string-utf8-length", c = "scm_string_utf8_length")]
fn utf8_length(string: Str) -> usize {
    string.text().chars().map(char::len_utf8).sum()
}

/// Return the number of bytes in which STRING stores each character: 1 or 4.
#[primitive("string-bytes-per-char", c = "scm_string_bytes_per_char")]
fn bytes_per_char(string: Str) -> u8 {
    if string.is_wide() { 4 } else { 1 }
}

/// Return a new string of K characters, each of them FILL or else the null character.
#[primitive("make-string", c = "scm_make_string")]
fn make_string(k: usize, fill: Option<char>) -> Str {
    Str::filled(k, fill.unwrap_or('\0'))
}

/// A string of `length` characters, which are stored from its end if `reversed`.
#[inline]
fn from_chars(chars: impl Iterator<Item = Value>, length: usize, reversed: bool) -> Result<Str> {
    let string = Str::filled(length, '\0');
    for (at, c) in (0..length).zip(chars) {
        string.set(if reversed { length - 1 - at } else { at }, c.to()?)?;
    }
    Ok(string)
}

/// Return a new string of the CHARS.
#[primitive("string")]
fn string(chars: &[Value]) -> Result<Str> {
    from_chars(chars.iter().copied(), chars.len(), false)
}

/// Return a new string of the characters in the list CHARS, backwards if the name says so.
#[primitive("list->string", c = "scm_string", with = "false")]
#[primitive("reverse-list->string", c = "scm_reverse_list_to_string", with = "true")]
fn list_to_string<const REVERSED: bool>(chars: List) -> Result<Str> {
    from_chars(chars.iter(), chars.len(), REVERSED)
}

/// Return a new list of the characters of STRING from START up to END.
#[primitive("string->list", c = "scm_substring_to_list")]
fn to_list(string: Str, start: Option<Value>, end: Option<Value>) -> Result<Value> {
    Ok(part(string, start, end)?.chars().rfold(Value::NULL, |rest, c| cons(c, rest)))
}

/// Return a new list of the characters of STRING.
#[primitive("%whole-string->list", c = "scm_string_to_list", internal)]
fn whole_to_list(string: Str) -> Result<Value> {
    to_list(string, None, None)
}

#[inline]
fn index_in(string: Str, k: Value) -> Result<usize> {
    match string.len() {
        0 => bounds::index(k, 0),
        length => bounds::between(k, 0, length - 1),
    }
}

/// Return character K of STRING, counting from zero.
#[primitive("string-ref", c = "scm_string_ref")]
fn string_ref(string: Str, k: Value) -> Result<char> {
    Ok(string.text().at(index_in(string, k)?))
}

/// Make CHR character K of STRING.
#[primitive("string-set!", c = "scm_string_set_x")]
fn string_set(string: Str, k: Value, chr: char) -> Result<()> {
    string.set(index_in(string, k)?, chr)
}

/// Return a new string of the characters of STRING from START up to END.
#[primitive("substring", c = "scm_substring")]
fn substring(string: Str, start: Value, end: Option<Value>) -> Result<Str> {
    Ok(string.substring(bounds::range(Some(start), end, string.len())?))
}

/// Like `substring`, but copy the characters at once, so that the rest of STRING can be collected.
#[primitive("substring/copy", c = "scm_substring_copy")]
fn substring_copy(string: Str, start: Value, end: Option<Value>) -> Result<Str> {
    copy(string, Some(start), end)
}

/// Like `substring`, but the result cannot be changed.
#[primitive("substring/read-only", c = "scm_substring_read_only")]
fn substring_read_only(string: Str, start: Value, end: Option<Value>) -> Result<Str> {
    substring(string, start, end).map(Str::freeze)
}

/// Return the part of STRING from START up to END, such that a change to either shows in both.
#[primitive("substring/shared", c = "scm_substring_shared")]
fn substring_shared(string: Str, start: Value, end: Option<Value>) -> Result<Str> {
    let range = bounds::range(Some(start), end, string.len())?;
    Ok(if range.len() == string.len() { string } else { string.share(range) })
}

/// Return a new string of the characters of STRING from START up to END.
#[primitive("string-copy")]
fn copy(string: Str, start: Option<Value>, end: Option<Value>) -> Result<Str> {
    part(string, start, end).map(Str::from_text)
}

/// Return a new string of the characters of STRING.
#[primitive("%whole-string-copy", c = "scm_string_copy", internal)]
fn copy_whole(string: Str) -> Str {
    Str::from_text(string.text())
}

/// Return the N characters at one end of STRING (take), or all but those (drop).
#[primitive("string-take", c = "scm_string_take", with = "true, false")]
#[primitive("string-drop", c = "scm_string_drop", with = "false, false")]
#[primitive("string-take-right", c = "scm_string_take_right", with = "true, true")]
#[primitive("string-drop-right", c = "scm_string_drop_right", with = "false, true")]
fn cut<const TAKE: bool, const RIGHT: bool>(string: Str, n: Value) -> Result<Str> {
    let count = bounds::between(n, 0, string.len())?;
    let at = if RIGHT { string.len() - count } else { count };
    Ok(string.substring(if TAKE == RIGHT { at..string.len() } else { 0..at }))
}

/// Return STRING from START up to END, brought to LENGTH characters by dropping some, or adding
/// copies of FILL or else spaces, at its left or its right.
#[primitive("string-pad", c = "scm_string_pad", with = "false")]
#[primitive("string-pad-right", c = "scm_string_pad_right", with = "true")]
fn pad<const RIGHT: bool>(
    string: Str,
    length: usize,
    fill: Option<char>,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Str> {
    let text = part(string, start, end)?;
    let kept = text.len().min(length);
    let (from, to) = if RIGHT { (0, 0) } else { (text.len() - kept, length - kept) };
    let padded = Str::filled(length, fill.unwrap_or(' '));
    padded.copy_from(to, text.slice(from..from + kept))?;
    Ok(padded)
}

/// The texts of `strings`, once each is known to be a string.
#[inline]
fn texts(
    strings: impl Iterator<Item = Value> + Clone,
) -> Result<impl Iterator<Item = Text<'static>> + Clone> {
    strings.clone().try_for_each(|string| string.to::<Str>().map(drop))?;
    Ok(strings
        .filter_map(Value::cast)
        .map(Str::text)
        .inspect(|it| runtime::checkpoint_for(it.len())))
}

/// Return a new string of the characters of all the STRINGS.
#[primitive("string-append", c = "scm_string_append")]
fn append(strings: &[Value]) -> Result<Str> {
    texts(strings.iter().copied()).map(Str::concat)
}

/// Like `string-append`, but if only one of the STRINGS has characters, return it.
#[primitive("string-append/shared", c = "scm_string_append_shared")]
fn append_shared(strings: &[Value]) -> Result<Str> {
    let mut filled = strings.iter().filter(|it| !it.cast().is_some_and(Str::is_empty));
    match (filled.next(), filled.next()) {
        (Some(only), None) => only.to(),
        _ => append(strings),
    }
}

/// Return a new string of the characters of all the strings in the list STRINGS.
#[primitive("string-concatenate", c = "scm_string_concatenate")]
fn concatenate(strings: List) -> Result<Str> {
    texts(strings.iter()).map(Str::concat)
}

/// Like `string-concatenate`, but the result may be one of the STRINGS.
#[primitive("string-concatenate/shared", c = "scm_string_concatenate_shared")]
fn concatenate_shared(strings: List) -> Result<Str> {
    append_shared(&strings.to_vec())
}

/// Return the strings in the list STRINGS joined from last to first, then LAST up to END.
#[primitive("string-concatenate-reverse", c = "scm_string_concatenate_reverse")]
#[primitive("string-concatenate-reverse/shared", c = "scm_string_concatenate_reverse_shared")]
fn concatenate_reverse(strings: List, last: Option<Str>, end: Option<Value>) -> Result<Str> {
    let last = last.map(|last| part(last, None, end)).transpose()?;
    Ok(Str::concat(texts(strings.to_vec().iter().rev().copied())?.chain(last)))
}

/// Join the list STRINGS with DELIMITER, by default a space. GRAMMAR says where that goes: between
/// them (`infix`, or `strict-infix` to refuse an empty list), or as a `prefix` or `suffix` of each.
#[primitive("string-join", c = "scm_string_join")]
fn join(strings: List, delimiter: Option<Str>, grammar: Option<Value>) -> Result<Str> {
    let delimiter = delimiter.map_or(Text::Narrow(b" "), Str::text);
    let is = |name: Symbol| grammar == Some(name.into());
    let texts = texts(strings.iter())?.inspect(|_| runtime::checkpoint_for(delimiter.len()));
    if is(sym!("suffix")) {
        return Ok(Str::concat(texts.flat_map(|text| [text, delimiter])));
    }
    let skipped = if grammar.is_none() || is(sym!("infix")) {
        1
    } else if is(sym!("prefix")) {
        0
    } else if !is(sym!("strict-infix")) {
        return Err(Error::wrong_type(3, "", grammar));
    } else if strings.is_empty() {
        return Err(Error::misc("strict-infix grammar requires non-empty list", &[]));
    } else {
        1
    };
    Ok(Str::concat(texts.flat_map(|text| [delimiter, text]).skip(skipped)))
}

/// Return a copy of S1 whose part from START1 up to END1 is that of S2 from START2 up to END2.
#[primitive("string-replace", c = "scm_string_replace")]
fn replace(
    s1: Str,
    s2: Str,
    start1: Option<Value>,
    end1: Option<Value>,
    start2: Option<Value>,
    end2: Option<Value>,
) -> Result<Str> {
    let (text, gap) = (s1.text(), bounds::range(start1, end1, s1.len())?);
    let middle = part(s2, start2, end2)?;
    Ok(Str::concat([text.slice(0..gap.start), middle, text.slice(gap.end..s1.len())].into_iter()))
}

/// Reverse the characters of STRING from START up to END.
#[primitive("string-reverse!", c = "scm_string_reverse_x")]
fn reverse_in_place(string: Str, start: Option<Value>, end: Option<Value>) -> Result<()> {
    let range = bounds::range(start, end, string.len())?;
    match string.text().slice(range.clone()) {
        Text::Narrow(bytes) => string.copy_from(range.start, Text::Narrow(&reversed(bytes))),
        Text::Wide(chars) => string.copy_from(range.start, Text::Wide(&reversed(chars))),
    }
}

fn reversed<T: Copy>(elements: &[T]) -> Vec<T> {
    elements.iter().rev().copied().collect()
}

/// Return a copy of STRING whose characters from START up to END are reversed.
#[primitive("string-reverse", c = "scm_string_reverse")]
fn reverse(string: Str, start: Option<Value>, end: Option<Value>) -> Result<Str> {
    let copy = copy_whole(string);
    reverse_in_place(copy, start, end).map(|()| copy)
}

/// Store CHR in STRING from START up to END.
#[primitive("string-fill!", c = "scm_substring_fill_x")]
fn fill(string: Str, chr: char, start: Option<Value>, end: Option<Value>) -> Result<()> {
    string.fill(bounds::range(start, end, string.len())?, chr)
}

/// Store CHR throughout STRING.
#[primitive("%whole-string-fill!", c = "scm_string_fill_x", internal)]
fn fill_whole(string: Str, chr: char) -> Result<()> {
    fill(string, chr, None, None)
}

/// Store CHR in STRING from START up to END.
#[primitive("substring-fill!")]
fn fill_part(string: Str, start: Value, end: Value, chr: char) -> Result<()> {
    fill(string, chr, Some(start), Some(end))
}

/// Copy the characters of SOURCE from START up to END into TARGET, from index AT on.
#[primitive("string-copy!", c = "scm_string_copy_x")]
fn copy_into(
    target: Str,
    at: Value,
    source: Str,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<()> {
    let (at, text) = (bounds::between(at, 0, target.len())?, part(source, start, end)?);
    match text.len() {
        0 => Ok(()),
        length if length > target.len() - at => Err(Error::out_of_range(3, source)),
        _ => target.copy_from(at, text),
    }
}

/// Copy the characters of SOURCE from START up to END into TARGET, from index AT on.
#[primitive("substring-move!", c = "scm_substring_move_x")]
fn move_part(source: Str, start: Value, end: Value, target: Str, at: Value) -> Result<()> {
    copy_into(target, at, source, Some(start), Some(end))
}

/// Repeat STRING from START up to END without end in both directions, and return the characters
/// from index FROM up to TO; by default, as many as one repetition has.
#[primitive("xsubstring", c = "scm_xsubstring")]
fn xsubstring(
    string: Str,
    from: i64,
    to: Option<i64>,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Str> {
    let text = part(string, start, end)?;
    let length = match to {
        Some(to) if to < from => return Err(Error::out_of_range(3, to)),
        Some(to) => to.abs_diff(from) as usize,
        None => text.len(),
    };
    if text.is_empty() && length > 0 {
        return Err(Error::misc("start and end indices must not be equal", &[]));
    }
    let (result, mut at) = (Str::filled(length, '\0'), 0);
    let mut offset = from.checked_rem_euclid(text.len() as i64).unwrap_or(0) as usize;
    for step in 0.. {
        runtime::checkpoint_now_and_then(step);
        let count = (text.len() - offset).min(length - at);
        if count == 0 {
            break;
        }
        result.copy_from(at, text.slice(offset..offset + count))?;
        (at, offset) = (at + count, 0);
    }
    Ok(result)
}

/// Copy what `xsubstring` gives for the other arguments into TARGET, from index AT on.
#[primitive("string-xcopy!", c = "scm_string_xcopy_x")]
fn xcopy(
    target: Str,
    at: Value,
    string: Str,
    from: i64,
    to: Option<i64>,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<()> {
    copy_into(target, at, xsubstring(string, from, to, start, end)?, None, None)
}

/// Return the first index and the end of the part of STRING that START and END select, where #f
/// stands for an omitted one. Errors name the procedure WHO, and STRING as its argument POSITION.
#[primitive("%string-range", internal)]
fn range(who: Value, position: usize, string: Value, start: Value, end: Value) -> Result<Value> {
    let string = string.cast::<Str>().ok_or_else(|| Error::wrong_type(position, "string", string));
    let range = string.and_then(|it| bounds::range(start.if_true(), end.if_true(), it.len()));
    range.map(|it| cons(it.start, it.end)).map_err(|error| error.in_procedure(who))
}

fn storage_facts(string: Str) -> Value {
    list(&[
        cons(sym!("stringbuf-chars"), copy_whole(string)),
        cons(sym!("stringbuf-length"), string.len()),
        cons(sym!("stringbuf-mutable"), !string.is_read_only()),
        cons(sym!("stringbuf-wide"), string.is_wide()),
    ])
}

/// Return an association list that describes how STRING is stored, for debugging.
#[primitive("%string-dump", c = "scm_sys_string_dump")]
fn dump_string(string: Str) -> Value {
    let facts = [
        cons(sym!("string"), string),
        cons(sym!("start"), 0),
        cons(sym!("length"), string.len()),
        cons(sym!("read-only"), string.is_read_only()),
    ];
    list_with_tail(&facts, storage_facts(string))
}

/// Return an association list that describes how SYMBOL is stored, for debugging.
#[primitive("%symbol-dump", c = "scm_sys_symbol_dump")]
fn dump_symbol(symbol: Symbol) -> Value {
    let facts = [
        cons(sym!("symbol"), symbol),
        cons(sym!("hash"), symbol.hash()),
        cons(sym!("interned"), symbol.is_interned()),
    ];
    list_with_tail(&facts, storage_facts(symbol.name()))
}
