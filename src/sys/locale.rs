//! The C locale, and translated messages.

use super::{Plain, copied};
use std::ffi::{CStr, c_char, c_int, c_ulong};

type Text = *const c_char;

unsafe extern "C" {
    fn dcgettext(domain: Text, message: Text, category: c_int) -> Text;
    fn dcngettext(domain: Text, one: Text, many: Text, count: c_ulong, category: c_int) -> Text;
    fn textdomain(domain: Text) -> Text;
    fn bindtextdomain(domain: Text, directory: Text) -> Text;
    fn bind_textdomain_codeset(domain: Text, encoding: Text) -> Text;
}

/// Set a category of the locale, or just ask for it. Returns its name.
pub fn set(category: i32, name: Option<&CStr>) -> Option<String> {
    // SAFETY: the name is null or a C string, and so is the result, which is copied at once.
    unsafe {
        let result = libc::setlocale(category, name.raw());
        (!result.is_null()).then(|| CStr::from_ptr(result).to_string_lossy().into_owned())
    }
}

/// The locale's encoding, unless that is UTF-8 or the ASCII of a program that has set no locale.
pub fn legacy_encoding() -> Option<String> {
    // SAFETY: the result is always a C string.
    let name = unsafe { CStr::from_ptr(libc::nl_langinfo(libc::CODESET)) };
    let is_default = matches!(name.to_bytes(), b"UTF-8" | b"ANSI_X3.4-1968" | b"US-ASCII" | b"");
    (!is_default).then(|| name.to_string_lossy().into_owned())
}

/// The translation of `message`, or of the form that suits a count if a plural is given.
pub fn translate(
    domain: Option<&CStr>,
    message: &CStr,
    plural: Option<(&CStr, u64)>,
    category: i32,
) -> Vec<u8> {
    // SAFETY: the arguments are C strings or null, and the result is a C string.
    let translation = unsafe {
        copied(match plural {
            Some((many, count)) => {
                dcngettext(domain.raw(), message.raw(), many.raw(), count, category)
            }
            None => dcgettext(domain.raw(), message.raw(), category),
        })
    };
    translation.unwrap_or_default()
}

/// Set the default domain of messages, or just ask for it.
pub fn text_domain(domain: Option<&CStr>) -> Option<Vec<u8>> {
    // SAFETY: the argument and the result are C strings or null.
    unsafe { copied(textdomain(domain.raw())) }
}

/// Set the directory of a domain's catalogues, or just ask for it.
pub fn domain_directory(domain: &CStr, directory: Option<&CStr>) -> Option<Vec<u8>> {
    // SAFETY: the arguments and the result are C strings or null.
    unsafe { copied(bindtextdomain(domain.raw(), directory.raw())) }
}

/// Set the encoding of a domain's translations, or just ask for it.
pub fn domain_encoding(domain: &CStr, encoding: Option<&CStr>) -> Option<Vec<u8>> {
    // SAFETY: the arguments and the result are C strings or null.
    unsafe { copied(bind_textdomain_codeset(domain.raw(), encoding.raw())) }
}
