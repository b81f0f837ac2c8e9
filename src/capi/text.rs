//! Converting strings to and from C.
//!
//! The locale's encoding is UTF-8 unless the host has set a locale that has another.

use super::SCM;
use super::arguments::{TERMINATED, argument, bytes, character, elements, store};
use super::entry::{enter, enter_as};
use super::types::{scm_t_string_failed_conversion_handler, scm_t_wchar};
use crate::types::port::{Encoding, OpenPort, Strategy};
use crate::value::{Error, Result, Str, Symbol, Text};
use std::borrow::Cow;
use std::ffi::c_char;

/// C text that must be UTF-8.
#[inline]
pub(super) unsafe fn utf8<'a>(text: *const c_char, length: usize) -> Result<&'a str> {
    let bytes = bytes(text, length)?;
    str::from_utf8(bytes).map_err(|_| {
        let refused = Encoding::Utf8.decode_all(bytes, Strategy::Error);
        refused.err().unwrap_or_else(|| Error::misc("invalid UTF-8", &[]))
    })
}

/// The encodings that have functions of their own.
#[derive(Clone, Copy)]
pub(super) enum Charset {
    Locale,
    Utf8,
    Latin1,
}

impl Charset {
    fn conversion(self) -> (Encoding, Strategy) {
        match self {
            Charset::Locale => (Encoding::of_locale(), Strategy::current_default()),
            Charset::Utf8 => (Encoding::Utf8, Strategy::Error),
            Charset::Latin1 => (Encoding::Latin1, Strategy::Error),
        }
    }

    #[inline]
    pub unsafe fn string(self, text: *const c_char, length: usize) -> Result<Str> {
        let bytes = bytes(text, length)?;
        if bytes.is_ascii() {
            return Ok(Str::from_text(Text::Narrow(bytes)));
        }
        let (encoding, strategy) = self.conversion();
        encoding.decode_all(bytes, strategy)
    }

    #[inline]
    pub unsafe fn symbol(self, text: *const c_char, length: usize) -> Result<Symbol> {
        match bytes(text, length)? {
            ascii if ascii.is_ascii() => Ok(Symbol::intern(Text::Narrow(ascii))),
            _ => Ok(Symbol::intern(self.string(text, length)?.text())),
        }
    }

    #[inline]
    fn encode(self, string: Str) -> Result<Cow<'static, [u8]>> {
        match string.text() {
            Text::Narrow(bytes) if matches!(self, Charset::Latin1) || bytes.is_ascii() => {
                Ok(bytes.into())
            }
            _ => match self.conversion() {
                (Encoding::Utf8, _) => {
                    Ok(string.text().chars().collect::<String>().into_bytes().into())
                }
                (encoding, strategy) => encoding.encode_all(string, strategy).map(Cow::from),
            },
        }
    }

    #[inline]
    pub unsafe fn export(self, string: SCM, length: *mut usize) -> Result<*mut c_char> {
        hand_over(string, &self.encode(string.to()?)?, length).map(|copy| copy.cast())
    }
}

pub(super) unsafe fn locale_string(text: *const c_char, length: usize) -> Result<Str> {
    Charset::Locale.string(text, length)
}

/// A terminated copy, from `malloc`, of the units that encode `string`. Unless the caller takes the
/// length, there must be no other zero.
#[inline]
unsafe fn hand_over<T: Copy + Default + PartialEq>(
    string: SCM,
    units: &[T],
    length: *mut usize,
) -> Result<*mut T> {
    if length.is_null() && units.contains(&T::default()) {
        return Err(Error::misc("string contains #\\nul character: ~S", &[string]));
    }
    let copy = libc::malloc(size_of_val(units) + size_of::<T>()).cast::<T>();
    if copy.is_null() {
        return Err(Error::out_of_memory());
    }
    copy.copy_from_nonoverlapping(units.as_ptr(), units.len());
    copy.add(units.len()).write(T::default());
    store(length, units.len());
    Ok(copy)
}

unsafe fn conversion(
    encoding: *const c_char,
    handler: scm_t_string_failed_conversion_handler,
) -> Result<(Encoding, Strategy)> {
    let strategies = [Strategy::Error, Strategy::Substitute, Strategy::Escape];
    let strategy =
        *strategies.get(handler as usize).ok_or_else(|| Error::out_of_range(4, handler))?;
    match encoding.is_null() {
        true => Ok((Encoding::Latin1, strategy)),
        false => Ok((Encoding::named(utf8(encoding, TERMINATED)?)?, strategy)),
    }
}

/// Return the string that the LEN bytes at TEXT spell in ENCODING. HANDLER says what to do with
/// bytes that it does not allow.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_stringn(
    text: *const c_char,
    len: usize,
    encoding: *const c_char,
    handler: scm_t_string_failed_conversion_handler,
) -> SCM {
    enter(|| {
        let (encoding, strategy) = conversion(encoding, handler)?;
        Ok(encoding.decode_all(bytes(text, len)?, strategy)?.into())
    })
}

/// Return STRING in ENCODING, in memory from `malloc`, and store its length in LENP unless that is
/// NULL. HANDLER says what to do with characters that the encoding lacks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_stringn(
    string: SCM,
    lenp: *mut usize,
    encoding: *const c_char,
    handler: scm_t_string_failed_conversion_handler,
) -> *mut c_char {
    enter(|| {
        let (encoding, strategy) = conversion(encoding, handler)?;
        hand_over(string, &encoding.encode_all(string.to()?, strategy)?, lenp)
    })
    .cast()
}

/// Return the string that the LEN bytes at TEXT spell in the encoding of PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_port_stringn(text: *const c_char, len: usize, port: SCM) -> SCM {
    enter(|| {
        let port = argument::<OpenPort>(port, 3)?;
        Ok(port.encoding().decode_all(bytes(text, len)?, port.strategy())?.into())
    })
}

/// Return the string that TEXT spells in the encoding of PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_port_string(text: *const c_char, port: SCM) -> SCM {
    scm_from_port_stringn(text, TERMINATED, port)
}

/// Return STRING in the encoding of PORT, in memory from `malloc`, and store its length in LENP
/// unless that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_port_stringn(
    string: SCM,
    lenp: *mut usize,
    port: SCM,
) -> *mut c_char {
    enter(|| {
        let port = argument::<OpenPort>(port, 3)?;
        hand_over(string, &port.encoding().encode_all(string.to()?, port.strategy())?, lenp)
    })
    .cast()
}

/// Return STRING in the encoding of PORT, in memory from `malloc`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_port_string(string: SCM, port: SCM) -> *mut c_char {
    scm_to_port_stringn(string, std::ptr::null_mut(), port)
}

/// Return the string of the LEN code points at TEXT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_utf32_stringn(text: *const scm_t_wchar, len: usize) -> SCM {
    enter(|| {
        let len =
            if len == TERMINATED && !text.is_null() { libc::wcslen(text.cast()) } else { len };
        let chars: Result<Vec<char>> =
            elements(text, len)?.iter().map(|&code| character(code)).collect();
        Ok(Str::from_text(Text::Wide(&chars?)).into())
    })
}

/// Return the string of the code points at TEXT, up to a zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_utf32_string(text: *const scm_t_wchar) -> SCM {
    scm_from_utf32_stringn(text, TERMINATED)
}

/// Return the code points of STRING, in memory from `malloc`, and store their number in LENP
/// unless that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_utf32_stringn(string: SCM, lenp: *mut usize) -> *mut scm_t_wchar {
    enter(|| {
        let codes: Vec<_> = string.to::<Str>()?.text().chars().map(|c| c as scm_t_wchar).collect();
        hand_over(string, &codes, lenp)
    })
}

/// Return the code points of STRING and a zero, in memory from `malloc`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_utf32_string(string: SCM) -> *mut scm_t_wchar {
    scm_to_utf32_stringn(string, std::ptr::null_mut())
}

/// Store up to MAX_LEN bytes of STRING, in the locale's encoding, in BUF, with no terminator.
/// Return how many bytes the whole string takes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_locale_stringbuf(
    string: SCM,
    buf: *mut c_char,
    max_len: usize,
) -> usize {
    enter(|| {
        let encoded = Charset::Locale.encode(string.to()?)?;
        if !buf.is_null() {
            buf.copy_from_nonoverlapping(encoded.as_ptr().cast(), encoded.len().min(max_len));
        }
        Ok(encoded.len())
    })
}

unsafe fn take<T: Into<SCM>>(text: *mut c_char, convert: impl FnOnce() -> Result<T>) -> SCM {
    enter(|| {
        let converted = convert();
        libc::free(text.cast());
        converted.map(Into::into)
    })
}

/// Like `scm_from_locale_stringn`, and give TEXT to `free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_take_locale_stringn(text: *mut c_char, len: usize) -> SCM {
    take(text, || locale_string(text, len))
}

/// Like `scm_from_locale_string`, and give TEXT to `free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_take_locale_string(text: *mut c_char) -> SCM {
    scm_take_locale_stringn(text, TERMINATED)
}

/// Like `scm_from_locale_symboln`, and give TEXT to `free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_take_locale_symboln(text: *mut c_char, len: usize) -> SCM {
    take(text, || Charset::Locale.symbol(text, len))
}

/// Like `scm_from_locale_symbol`, and give TEXT to `free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_take_locale_symbol(text: *mut c_char) -> SCM {
    scm_take_locale_symboln(text, TERMINATED)
}

/// Return the characters of STRING, which must all be in Latin-1, to read while it is unchanged.
/// This is for old programs; use `scm_to_latin1_stringn`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_i_string_chars(string: SCM) -> *const c_char {
    enter_as("scm_i_string_chars", || {
        let own = argument::<Str>(string, 1)?;
        own.stop_borrowing();
        let mut text = own.text();
        if let Text::Wide(_) = text {
            text = Str::from_text(text).text();
        }
        match text {
            Text::Narrow(bytes) => Ok(bytes.as_ptr().cast()),
            Text::Wide(_) => {
                Err(Error::misc("Invalid read access of chars of wide string: ~s", &[string]))
            }
        }
    })
}
