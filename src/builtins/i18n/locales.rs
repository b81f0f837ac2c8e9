//! Locale objects, what they say, and reading numbers by them.

use crate::gc;
use crate::sys::locale_object::Locale;
use crate::types::port::{Encoding, Strategy, to_c_string};
use crate::value::{
    Error, Global, List, Native, Result, Str, Value, list, native_type, sym, values,
};
use libscheme_macros::primitive;

native_type!(Locale, "locale");

/// Return the locale object that stands for whatever `setlocale` has chosen.
#[primitive("the-global-locale", internal)]
pub(crate) fn global() -> Native<Locale> {
    static GLOBAL: Global<Native<Locale>> = Global::new();
    GLOBAL.get_or_init(|| Native::new(Locale::global()))
}

pub(super) fn or_global(locale: Option<Native<Locale>>) -> &'static Locale {
    locale.unwrap_or_else(global).get()
}

/// Return #t if OBJ is a locale object.
#[primitive("locale?", c = "scm_locale_p", internal)]
fn is_locale(obj: Value) -> bool {
    obj.is::<Native<Locale>>()
}

fn mask_of(category: Value) -> Result<i32> {
    match category.cast::<i32>() {
        Some(libc::LC_ALL) => Ok(libc::LC_ALL_MASK),
        Some(number @ libc::LC_CTYPE..=libc::LC_IDENTIFICATION) => Ok(1 << number),
        _ => Err(Error::wrong_type(1, "locale category", category)),
    }
}

/// Return a locale object that has CATEGORIES, one such as LC_TIME or a list of them, from the
/// locale called NAME. The other categories come from the object BASE, or else from "C".
#[primitive("make-locale", c = "scm_make_locale", internal)]
fn make_locale(
    categories: Value,
    name: Str,
    base: Option<Native<Locale>>,
) -> Result<Native<Locale>> {
    let mask = match categories.cast::<List>() {
        Some(all) => all.iter().try_fold(0, |mask, it| mask_of(it).map(|own| mask | own))?,
        None => mask_of(categories)?,
    };
    let (text, base) = (to_c_string(name)?, base.map(Native::get));
    let locale = gc::blocking(|| Locale::new(mask, &text, base));
    locale.map(Native::new).map_err(|errno| {
        Error::new(sym!("system-error"), "Failed to install locale", &[], list(&[errno.into()]))
    })
}

/// Return the name of the character encoding of LOCALE.
#[primitive("locale-encoding", internal)]
fn encoding(locale: Option<Native<Locale>>) -> String {
    or_global(locale).encoding(libc::LC_CTYPE)
}

/// Return the string that LOCALE has at INDEX of CATEGORY, as `langinfo.h` numbers them.
#[primitive("locale-text", internal)]
fn text(locale: Native<Locale>, category: i32, index: u16) -> Result<Str> {
    let bytes = locale.item(category, index);
    let encoding = match bytes.is_ascii() {
        true => Encoding::Ascii,
        false => Encoding::named(&locale.encoding(category))?,
    };
    encoding.decode_all(&bytes, Strategy::Substitute)
}

/// Like `locale-text`, but return the list of its bytes.
#[primitive("locale-bytes", internal)]
fn bytes(locale: Native<Locale>, category: i32, index: u16) -> Value {
    locale.item(category, index).into_iter().collect()
}

fn number_and_length(found: Option<(impl Into<Value>, usize)>) -> Value {
    let (number, length) = found.map_or((Value::FALSE, 0), |(it, length)| (it.into(), length));
    values(&[number, length.into()])
}

/// Return the integer at the start of TEXT, in BASE or else decimal, and how many characters it
/// takes; or #f and 0. It is read as `strtol` does in LOCALE.
#[primitive("locale-string->integer", c = "scm_locale_string_to_integer", internal)]
fn parse_integer(text: String, base: Option<i32>, locale: Option<Native<Locale>>) -> Result<Value> {
    match base.unwrap_or(10) {
        base @ (0 | 2..=36) => Ok(number_and_length(or_global(locale).parse_integer(&text, base))),
        base => Err(Error::out_of_range(2, base)),
    }
}

/// Return the real number at the start of TEXT, and how many characters it takes; or #f and 0. It
/// is read as `strtod` does in LOCALE.
#[primitive("locale-string->inexact", c = "scm_locale_string_to_inexact", internal)]
fn parse_real(text: String, locale: Option<Native<Locale>>) -> Value {
    number_and_length(or_global(locale).parse_real(&text))
}
