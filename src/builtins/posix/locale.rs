//! The locale, and translated messages.

use super::{optional_c_string, text};
use crate::gc::blocking;
use crate::sys::locale;
use crate::types::port::{self, Encoding, to_c_string};
use crate::value::{Error, Result, Str, Value};
use libscheme_macros::primitive;

/// Return the name of the locale for CATEGORY, such as LC_ALL, after setting it to LOCALE if that
/// is given; "" stands for the user's. The current ports and new ones then use its encoding.
#[primitive("setlocale", c = "scm_setlocale")]
fn setlocale(category: i32, locale: Option<Str>) -> Result<String> {
    let name = optional_c_string(locale)?;
    let result =
        locale::set(category, name.as_deref()).ok_or_else(|| Error::system(libc::EINVAL))?;
    if name.is_some() && matches!(category, libc::LC_ALL | libc::LC_CTYPE) {
        port::default_encoding_fluid().set(Encoding::of_locale().name());
        for port in [port::current_input(), port::current_output(), port::current_error()] {
            port.set_encoding(Encoding::of_locale());
        }
    }
    Ok(result)
}

fn translate(
    message: Str,
    plural: Option<(Str, u64)>,
    domain: Option<Str>,
    category: Option<i32>,
) -> Result<Value> {
    let (domain, one) = (optional_c_string(domain)?, to_c_string(message)?);
    let many = optional_c_string(plural.map(|it| it.0))?;
    let (forms, category) =
        (many.as_deref().zip(plural.map(|it| it.1)), category.unwrap_or(libc::LC_MESSAGES));
    let translation = blocking(|| locale::translate(domain.as_deref(), &one, forms, category));
    // A message with no translation must not suffer from the trip through the locale's encoding.
    Ok(match plural {
        _ if translation == one.as_bytes() => message.into(),
        Some((plural, _)) if many.is_some_and(|many| translation == many.as_bytes()) => {
            plural.into()
        }
        _ => text(translation),
    })
}

/// Return the translation of MESSAGE in DOMAIN for the locale's CATEGORY, or else MESSAGE.
#[primitive("gettext", c = "scm_gettext")]
fn gettext(message: Str, domain: Option<Str>, category: Option<i32>) -> Result<Value> {
    translate(message, None, domain, category)
}

/// As `gettext', for the form of MESSAGE or its PLURAL that suits the number COUNT.
#[primitive("ngettext", c = "scm_ngettext")]
fn ngettext(
    message: Str,
    plural: Str,
    count: u64,
    domain: Option<Str>,
    category: Option<i32>,
) -> Result<Value> {
    translate(message, Some((plural, count)), domain, category)
}

/// Return the default domain of `gettext', after setting it to DOMAIN if that is given.
#[primitive("textdomain", c = "scm_textdomain")]
fn textdomain(domain: Option<Str>) -> Result<Option<Value>> {
    Ok(locale::text_domain(optional_c_string(domain)?.as_deref()).map(text))
}

/// Return the directory of the catalogues of DOMAIN, after setting it if DIRECTORY is given.
#[primitive("bindtextdomain", c = "scm_bindtextdomain")]
fn bindtextdomain(domain: Str, directory: Option<Str>) -> Result<Option<Value>> {
    let directory = optional_c_string(directory)?;
    Ok(locale::domain_directory(&to_c_string(domain)?, directory.as_deref()).map(text))
}

/// Return the encoding of the translations of DOMAIN, or #f, after setting it if ENCODING is given.
#[primitive("bind-textdomain-codeset", c = "scm_bind_textdomain_codeset")]
fn bind_textdomain_codeset(domain: Str, encoding: Option<Str>) -> Result<Option<Value>> {
    let encoding = optional_c_string(encoding)?;
    Ok(locale::domain_encoding(&to_c_string(domain)?, encoding.as_deref()).map(text))
}
