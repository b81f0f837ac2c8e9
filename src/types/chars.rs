//! The names of characters.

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
