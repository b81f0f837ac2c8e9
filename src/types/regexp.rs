//! Regular expressions over strings of any characters, with positions counted in characters.

use crate::gc;
use crate::sys::regex::{Encoding, Regex};
use crate::value::{Text, native_type};
use std::collections::VecDeque;
use std::ffi::CString;
use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// `string-match` compiles its pattern at each call, which costs far more than most matches.
const REMEMBERED_PATTERNS: usize = 32;
/// The C library recurses on the nesting of groups.
const MAXIMUM_NESTING: usize = 256;
/// A rough size for a compiled pattern, so that the collector frees them in time.
const COMPILED_SIZE: usize = 16 << 10;

struct Pattern {
    text: String,
    flags: i32,
    /// Present if the pattern is ASCII, and used on subjects that are.
    ascii: Option<Regex>,
    utf8: OnceLock<Result<Regex, String>>,
}

pub struct Regexp(Arc<Pattern>);
native_type!(Regexp, "regexp");

impl Pattern {
    fn new(text: String, flags: i32) -> Result<Pattern, String> {
        let mut pattern = Pattern { text, flags, ascii: None, utf8: OnceLock::new() };
        if pattern.text.is_ascii() {
            pattern.ascii = Some(pattern.compile(Encoding::Ascii)?);
        } else {
            pattern.utf8()?;
        }
        Ok(pattern)
    }

    fn compile(&self, encoding: Encoding) -> Result<Regex, String> {
        let source = prepare(&self.text, self.flags & libc::REG_EXTENDED != 0)?;
        let source = CString::new(source).map_err(|_| "Null character in regular expression")?;
        Regex::new(&source, self.flags, encoding)
    }

    fn utf8(&self) -> Result<&Regex, String> {
        self.utf8.get_or_init(|| self.compile(Encoding::Utf8)).as_ref().map_err(String::clone)
    }
}

/// The pattern for the C library, which refuses ranges beyond ASCII: those are spelled out.
fn prepare(pattern: &str, is_extended: bool) -> Result<String, String> {
    let (mut source, mut rest, mut nesting) = (String::new(), pattern, 0usize);
    while let Some(first) = rest.chars().next() {
        let is_escaped = first == '\\';
        let token =
            rest.char_indices().nth(1 + usize::from(is_escaped)).map_or(rest, |it| &rest[..it.0]);
        source += token;
        rest = &rest[token.len()..];
        match token.chars().next_back() {
            Some('[') if !is_escaped => rest = copy_bracket(rest, &mut source),
            Some('(') if is_escaped != is_extended => nesting += 1,
            Some(')') if is_escaped != is_extended => nesting = nesting.saturating_sub(1),
            _ => {}
        }
        if nesting > MAXIMUM_NESTING {
            return Err("Regular expression too big".to_owned());
        }
    }
    Ok(source)
}

/// Copy the inside of a bracket expression, and return what is left, from its closing bracket on.
fn copy_bracket<'a>(mut rest: &'a str, source: &mut String) -> &'a str {
    if let Some(members) = rest.strip_prefix('^') {
        source.push('^');
        rest = members;
    }
    let whole = rest.len();
    loop {
        let mut ahead = rest.chars();
        let length = match (ahead.next(), ahead.next(), ahead.next()) {
            (None, ..) => return rest,
            (Some(']'), ..) if rest.len() < whole => return rest,
            (Some('['), Some(kind @ (':' | '.' | '=')), _) => {
                rest[2..].find(&format!("{kind}]")).map_or(rest.len(), |at| at + 4)
            }
            (Some(low), Some('-'), Some(high)) if !high.is_ascii() && low <= high => {
                if low.is_ascii() {
                    source.extend([low, '-', '\x7f']);
                }
                source.extend(low.max('\u{80}')..=high);
                rest = ahead.as_str();
                continue;
            }
            (Some(member), ..) => member.len_utf8(),
        };
        *source += &rest[..length];
        rest = &rest[length..];
    }
}

impl Regexp {
    /// Compile with the flags of `regcomp`, or say what is wrong with the pattern.
    pub fn new(text: String, flags: i32) -> Result<Regexp, String> {
        // Nothing that can start a collection happens under this lock.
        static RECENT: Mutex<VecDeque<Arc<Pattern>>> = Mutex::new(VecDeque::new());
        let recent = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        let known = recent().iter().find(|it| it.flags == flags && it.text == text).cloned();
        if let Some(pattern) = known {
            return Ok(Regexp(pattern));
        }
        gc::register_external_allocation(COMPILED_SIZE);
        let pattern = Arc::new(Pattern::new(text, flags)?);
        let mut recent = recent();
        recent.truncate(REMEMBERED_PATTERNS - 1);
        recent.push_front(pattern.clone());
        Ok(Regexp(pattern))
    }

    /// The characters that the first match spans, followed by those of each group that took part.
    pub fn find(
        &self,
        subject: Text,
        flags: i32,
    ) -> Result<Option<Vec<Option<Range<usize>>>>, String> {
        if subject.len() > i32::MAX as usize / 4 {
            return Err("String too long to match".to_owned());
        } else if let (Some(regex), Some(ascii)) = (&self.0.ascii, subject.as_ascii()) {
            return Ok(regex.find(ascii.as_bytes(), flags));
        }
        let encoded: String = subject.chars().collect();
        let position =
            |offset: usize| encoded.char_indices().take_while(|it| it.0 < offset).count();
        let convert =
            |span: Option<Range<usize>>| span.map(|it| position(it.start)..position(it.end));
        let spans = self.0.utf8()?.find(encoded.as_bytes(), flags);
        Ok(spans.map(|spans| spans.into_iter().map(convert).collect()))
    }
}
