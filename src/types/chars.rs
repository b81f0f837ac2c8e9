//! Characters: their names, classes and simple case mappings.

use unicode_general_category::{GeneralCategory, get_general_category};

/// The names that are printed for the codes up to that of the space.
const LOW_NAMES: [&str; 33] = [
    "nul",
    "soh",
    "stx",
    "etx",
    "eot",
    "enq",
    "ack",
    "alarm",
    "backspace",
    "tab",
    "newline",
    "vtab",
    "page",
    "return",
    "so",
    "si",
    "dle",
    "dc1",
    "dc2",
    "dc3",
    "dc4",
    "nak",
    "syn",
    "etb",
    "can",
    "em",
    "sub",
    "esc",
    "fs",
    "gs",
    "rs",
    "us",
    "space",
];

const OTHER_NAMES: [(&str, char); 15] = [
    ("delete", '\x7f'),
    ("del", '\x7f'),
    ("null", '\0'),
    ("escape", '\x1b'),
    ("linefeed", '\n'),
    ("nl", '\n'),
    ("lf", '\n'),
    ("np", '\x0c'),
    ("ff", '\x0c'),
    ("bel", '\x07'),
    ("bs", '\x08'),
    ("ht", '\t'),
    ("vt", '\x0b'),
    ("cr", '\r'),
    ("sp", ' '),
];

/// The name with which `write` prints `c`, if it has one.
pub fn name_of(c: char) -> Option<&'static str> {
    LOW_NAMES.get(c as usize).copied().or((c == '\x7f').then_some("delete"))
}

/// The character that has this name, in any case.
pub fn from_name(name: &str) -> Option<char> {
    let mut names = LOW_NAMES.into_iter().zip('\0'..).chain(OTHER_NAMES);
    names.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, c)| c)
}

/// The two letters that Unicode uses for the general category of `c`.
pub fn category(c: char) -> &'static str {
    get_general_category(c).abbreviation()
}

#[inline]
pub fn is_letter(c: char) -> bool {
    use GeneralCategory::*;
    match c.is_ascii() {
        true => c.is_ascii_alphabetic(),
        false => matches!(
            get_general_category(c),
            UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
        ),
    }
}

#[inline]
pub fn is_digit(c: char) -> bool {
    get_general_category(c) == GeneralCategory::DecimalNumber
}

#[inline]
pub fn is_upper_case(c: char) -> bool {
    get_general_category(c) == GeneralCategory::UppercaseLetter
}

#[inline]
pub fn is_lower_case(c: char) -> bool {
    get_general_category(c) == GeneralCategory::LowercaseLetter
}

/// The separators and the ASCII controls that space text: Unicode's white space less U+0085.
#[inline]
pub fn is_whitespace(c: char) -> bool {
    c.is_whitespace() && c != '\u{85}'
}

/// Whether `c` puts ink on paper: a letter, mark, number, punctuation or symbol.
#[inline]
pub fn is_graphic(c: char) -> bool {
    use GeneralCategory::*;
    c.is_ascii_graphic()
        || !matches!(
            get_general_category(c),
            SpaceSeparator
                | LineSeparator
                | ParagraphSeparator
                | Control
                | Format
                | Surrogate
                | PrivateUse
                | Unassigned
        )
}

fn offset(c: char, by: u32) -> char {
    char::from_u32(c as u32 + by).unwrap_or(c)
}

/// The upper case of `c`, where that is one character.
#[inline]
pub fn upcase(c: char) -> char {
    match c {
        '\0'..='\x7f' => c.to_ascii_uppercase(),
        // Greek letters with an iota below have a one-letter mapping beside their full one.
        '\u{1f80}'..='\u{1faf}' if c as u32 & 8 == 0 => offset(c, 8),
        '\u{1fb3}' | '\u{1fc3}' | '\u{1ff3}' => offset(c, 9),
        _ => Some(c.to_uppercase())
            .filter(|it| it.len() == 1)
            .and_then(|mut it| it.next())
            .unwrap_or(c),
    }
}

#[inline]
pub fn downcase(c: char) -> char {
    if c.is_ascii() { c.to_ascii_lowercase() } else { c.to_lowercase().next().unwrap_or(c) }
}

pub fn titlecase(c: char) -> char {
    match c {
        'Ǆ'..='ǆ' => 'ǅ',
        'Ǉ'..='ǉ' => 'ǈ',
        'Ǌ'..='ǌ' => 'ǋ',
        'Ǳ'..='ǳ' => 'ǲ',
        // Georgian has capitals, but does not begin words with them.
        '\u{10d0}'..='\u{10ff}' => c,
        _ => upcase(c),
    }
}

/// One character for all the cases of `c`.
#[inline]
pub fn foldcase(c: char) -> char {
    if c.is_ascii() { c.to_ascii_lowercase() } else { downcase(upcase(c)) }
}
