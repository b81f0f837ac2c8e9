//! Character encodings. The Unicode ones, Latin-1 and ASCII are done here; the rest go to iconv.

use super::{default_encoding_fluid, default_strategy_fluid};
use crate::gc::{Lock, Trace};
use crate::sys::{self, iconv::Iconv};
use crate::types::text::stoppable_chars;
use crate::value::{Error, FromValue, Native, Result, Str, Symbol, Value, list, native_type, sym};
use std::fmt::Write;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// What to do with a character that an encoding lacks, or with bytes that it does not allow.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Trace)]
pub enum Strategy {
    Error,
    Substitute,
    Escape,
}

impl Strategy {
    pub fn current_default() -> Strategy {
        default_strategy_fluid().get().cast().unwrap_or(Strategy::Substitute)
    }
}

impl FromValue for Strategy {
    const EXPECTED: &'static str = "symbol";

    fn cast(value: Value) -> Option<Strategy> {
        [Strategy::Substitute, Strategy::Error, Strategy::Escape]
            .into_iter()
            .find(|&strategy| Value::from(strategy) == value)
    }

    fn mismatch(value: Value, _: usize) -> Error {
        Error::misc("unknown conversion strategy ~s", &[value])
    }
}

impl From<Strategy> for Value {
    fn from(strategy: Strategy) -> Value {
        match strategy {
            Strategy::Error => sym!("error").into(),
            Strategy::Substitute => sym!("substitute").into(),
            Strategy::Escape => sym!("escape").into(),
        }
    }
}

static R6RS_ESCAPES: AtomicBool = AtomicBool::new(false);

/// Choose the form of [`push_escape`], to suit the reader.
pub fn set_r6rs_escapes(enabled: bool) {
    R6RS_ESCAPES.store(enabled, Relaxed);
}

/// Append the escape sequence that stands for `c` in a string literal.
pub fn push_escape(text: &mut String, c: char) {
    _ = match u32::from(c) {
        code if R6RS_ESCAPES.load(Relaxed) => write!(text, "\\x{code:x};"),
        code @ ..0x100 => write!(text, "\\x{code:02x}"),
        code @ ..0x10000 => write!(text, "\\u{code:04x}"),
        code => write!(text, "\\U{code:06x}"),
    };
}

/// The descriptors for one stream in a foreign encoding, which may have a shift state.
#[derive(Trace)]
pub struct Converter {
    name: Symbol,
    #[trace(skip)]
    decoder: Lock<Iconv>,
    #[trace(skip)]
    encoder: Lock<Iconv>,
    /// Tries characters out, so that the encoder's state is not disturbed.
    #[trace(skip)]
    prober: Lock<Iconv>,
}
native_type!(Converter, "converter");

#[derive(Clone, Copy, PartialEq, Trace)]
pub enum Encoding {
    Utf8,
    Latin1,
    Ascii,
    /// UTF-16 or UTF-32. If `marked`, a byte-order mark starts the stream and settles its order.
    Units {
        width: u8,
        big_endian: bool,
        marked: bool,
    },
    Foreign(Native<Converter>),
}

/// What the front of some bytes holds, and how many bytes that takes.
pub(super) enum Decoded {
    Char(char, usize),
    Invalid(usize),
    Incomplete,
}

const fn units(width: u8, big_endian: bool, marked: bool) -> Encoding {
    Encoding::Units { width, big_endian, marked }
}

const NAMES: [(&str, Encoding); 9] = [
    ("UTF-8", Encoding::Utf8),
    ("ISO-8859-1", Encoding::Latin1),
    ("US-ASCII", Encoding::Ascii),
    ("UTF-16", units(2, true, true)),
    ("UTF-16BE", units(2, true, false)),
    ("UTF-16LE", units(2, false, false)),
    ("UTF-32", units(4, true, true)),
    ("UTF-32BE", units(4, true, false)),
    ("UTF-32LE", units(4, false, false)),
];

impl Encoding {
    /// The encoding with this name, in any case, ready for one stream.
    pub fn named(name: &str) -> Result<Encoding> {
        if let Some((_, encoding)) = NAMES.iter().find(|it| it.0.eq_ignore_ascii_case(name)) {
            return Ok(*encoding);
        }
        let upper = name.to_ascii_uppercase();
        // Editors write names such as `latin-1` and `utf-8-unix`, which iconv does not know.
        let bare = ["-UNIX", "-DOS", "-MAC"].iter().find_map(|end| upper.strip_suffix(end));
        let known = bare.unwrap_or(&upper).replace("LATIN-", "LATIN");
        let open = || {
            let encoder = || Iconv::open(&known, "UTF-32LE").map(Lock::new);
            let decoder = Lock::new(Iconv::open("UTF-32LE", &known)?);
            let name = Symbol::new(&upper);
            Some(Converter { name, decoder, encoder: encoder()?, prober: encoder()? })
        };
        let converter = open().filter(|_| !known.is_empty());
        let unknown = || Error::misc("invalid or unknown character encoding ~s", &[name.into()]);
        Ok(Encoding::Foreign(Native::new(converter.ok_or_else(unknown)?)))
    }

    /// The encoding that a string names; false stands for Latin-1.
    pub fn from_value(name: Value) -> Result<Encoding> {
        if name.is_false() {
            return Ok(Encoding::Latin1);
        }
        let name = name.to::<Str>()?;
        name.text().as_ascii().map_or_else(|| Encoding::named(&name.to_string()), Encoding::named)
    }

    /// The encoding that `%default-port-encoding` names.
    pub fn current_default() -> Result<Encoding> {
        Encoding::from_value(default_encoding_fluid().get())
    }

    /// The encoding of the locale, which is UTF-8 unless the host has set one that has another.
    pub fn of_locale() -> Encoding {
        let legacy = sys::locale::legacy_encoding();
        legacy.and_then(|name| Encoding::named(&name).ok()).unwrap_or(Encoding::Utf8)
    }

    pub fn name(self) -> String {
        let named = match self {
            Encoding::Foreign(converter) => return converter.name.to_string(),
            Encoding::Units { width, marked: true, .. } => units(width, true, true),
            _ => self,
        };
        NAMES.iter().find(|it| it.1 == named).map_or("", |it| it.0).to_owned()
    }

    /// Whether a byte below 128 is always the ASCII character.
    #[inline(always)]
    pub fn extends_ascii(self) -> bool {
        matches!(self, Encoding::Utf8 | Encoding::Latin1 | Encoding::Ascii)
    }

    pub fn can_encode(self, c: char) -> bool {
        match self {
            Encoding::Utf8 | Encoding::Units { .. } => true,
            Encoding::Latin1 => c <= '\u{ff}',
            Encoding::Ascii => c.is_ascii(),
            Encoding::Foreign(converter) => {
                let input = u32::from(c).to_le_bytes();
                converter.prober.lock().convert(Some(&input), &mut [0; 16]).outcome.is_ok()
            }
        }
    }

    /// The bytes of `c`, if the encoding has it.
    #[inline]
    fn encode(self, c: char, bytes: &mut [u8; 16]) -> Option<&[u8]> {
        let length = match self {
            Encoding::Utf8 => c.encode_utf8(bytes).len(),
            Encoding::Latin1 | Encoding::Ascii => {
                bytes[0] = c as u8;
                self.can_encode(c).then_some(1)?
            }
            Encoding::Units { width: 2, big_endian, .. } => {
                for (unit, to) in c.encode_utf16(&mut [0; 2]).iter().zip(bytes.as_chunks_mut().0) {
                    *to = if big_endian { unit.to_be_bytes() } else { unit.to_le_bytes() };
                }
                2 * c.len_utf16()
            }
            Encoding::Units { big_endian, .. } => {
                let code = if big_endian { u32::from(c) } else { u32::from(c).swap_bytes() };
                bytes[..4].copy_from_slice(&code.to_be_bytes());
                4
            }
            Encoding::Foreign(converter) => {
                let input = u32::from(c).to_le_bytes();
                let progress = converter.encoder.lock().convert(Some(&input), bytes);
                progress.outcome.ok().map(|()| progress.produced)?
            }
        };
        Some(&bytes[..length])
    }

    /// Pass `emit` the bytes of `c` or of its replacement. False if the strategy allows none.
    #[inline]
    pub(super) fn emit(self, c: char, strategy: Strategy, mut emit: impl FnMut(&[u8])) -> bool {
        let mut emit_char = |c| self.encode(c, &mut [0; 16]).map(&mut emit).is_some();
        emit_char(c)
            || match strategy {
                Strategy::Error => false,
                Strategy::Substitute => emit_char('?'),
                Strategy::Escape => {
                    let mut escape = String::new();
                    push_escape(&mut escape, c);
                    escape.chars().all(emit_char)
                }
            }
    }

    /// The bytes that return a stream to its initial shift state.
    pub(super) fn final_bytes(self) -> Vec<u8> {
        let Encoding::Foreign(converter) = self else { return Vec::new() };
        let mut bytes = [0; 16];
        let produced = converter.encoder.lock().convert(None, &mut bytes).produced;
        bytes[..produced].to_vec()
    }

    #[inline]
    pub(super) fn decode(self, bytes: &[u8]) -> Decoded {
        let Some(&first) = bytes.first() else { return Decoded::Incomplete };
        match self {
            Encoding::Ascii if !first.is_ascii() => Decoded::Invalid(1),
            Encoding::Latin1 | Encoding::Ascii => Decoded::Char(first.into(), 1),
            Encoding::Utf8 => decode_utf8(bytes),
            Encoding::Units { width, big_endian, .. } => decode_units(bytes, width, big_endian),
            Encoding::Foreign(converter) => decode_foreign(&converter, bytes),
        }
    }

    /// Whether these last bytes of a stream hold no part of a character.
    pub(super) fn is_only_shifts(self, bytes: &[u8]) -> bool {
        bytes.is_empty()
            || matches!(self, Encoding::Foreign(converter)
                if converter.decoder.lock().convert(Some(bytes), &mut []).outcome.is_ok())
    }

    /// A whole text as bytes, with no byte-order mark.
    pub fn encode_all(self, text: Str, strategy: Strategy) -> Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(text.len());
        for c in stoppable_chars(text.text()) {
            if !self.emit(c, strategy, |encoded| bytes.extend_from_slice(encoded)) {
                return Err(encoding_error(Value::FALSE, c));
            }
        }
        bytes.extend(self.final_bytes());
        Ok(bytes)
    }
}

fn decode_utf8(bytes: &[u8]) -> Decoded {
    let length = bytes[0].leading_ones().clamp(1, 4) as usize;
    match str::from_utf8(&bytes[..length.min(bytes.len())]) {
        Ok(text) => text.chars().next().map_or(Decoded::Incomplete, |c| Decoded::Char(c, length)),
        Err(error) => error.error_len().map_or(Decoded::Incomplete, Decoded::Invalid),
    }
}

fn decode_units(bytes: &[u8], width: u8, big_endian: bool) -> Decoded {
    let width = usize::from(width);
    let mut units = bytes.chunks_exact(width).map(|unit| {
        let code = unit.iter().fold(0, |code: u32, &byte| code << 8 | u32::from(byte));
        if big_endian { code } else { code.swap_bytes() >> (32 - 8 * width) }
    });
    let (code, length) = match (units.next(), units.next()) {
        (None, _) => return Decoded::Incomplete,
        (Some(0xd800..0xdc00), None) if width == 2 => return Decoded::Incomplete,
        (Some(high @ 0xd800..0xdc00), Some(low @ 0xdc00..0xe000)) if width == 2 => {
            (0x10000 + ((high & 0x3ff) << 10 | low & 0x3ff), 4)
        }
        (Some(code), _) => (code, width),
    };
    char::from_u32(code).map_or(Decoded::Invalid(length), |c| Decoded::Char(c, length))
}

fn decode_foreign(converter: &Converter, bytes: &[u8]) -> Decoded {
    const LONGEST: usize = 16;
    let mut decoder = converter.decoder.lock();
    let (mut code, mut consumed) = ([0; 4], 0);
    // A byte at a time, so that a shift sequence after the character is left for later.
    for end in 1..=bytes.len().min(LONGEST) {
        let progress = decoder.convert(Some(&bytes[consumed..end]), &mut code);
        consumed += progress.consumed;
        match char::from_u32(u32::from_le_bytes(code)) {
            Some(c) if progress.produced != 0 => return Decoded::Char(c, consumed),
            _ if progress.outcome == Err(libc::EILSEQ) => return Decoded::Invalid(consumed + 1),
            _ => {}
        }
    }
    if bytes.len() < LONGEST { Decoded::Incomplete } else { Decoded::Invalid(1) }
}

#[cold]
pub(super) fn encoding_error(port: Value, c: char) -> Error {
    let (procedure, message) = ("put-char".into(), "conversion to port encoding failed".into());
    let arguments = [procedure, message, libc::EILSEQ.into(), port, c.into()];
    Error::throw(sym!("encoding-error"), list(&arguments))
}

#[cold]
pub(super) fn decoding_error(port: Value) -> Error {
    let arguments = ["peek-char".into(), "input decoding error".into(), libc::EILSEQ.into(), port];
    Error::throw(sym!("decoding-error"), list(&arguments))
}
