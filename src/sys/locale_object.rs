//! Locales as objects, apart from the one that the process has set.

use super::{Outcome, copied, errno};
use crate::gc::Trace;
use libc::{locale_t, wchar_t};
use std::cmp::Ordering;
use std::ffi::{CStr, c_int, c_long};
use std::ops::Range;

unsafe extern "C" {
    fn wcscoll(left: *const wchar_t, right: *const wchar_t) -> c_int;
    fn wcstod(text: *const wchar_t, end: *mut *const wchar_t) -> f64;
    fn wcstol(text: *const wchar_t, end: *mut *const wchar_t, base: c_int) -> c_long;
}

/// `LC_GLOBAL_LOCALE`.
const GLOBAL: locale_t = usize::MAX as locale_t;
/// An item of `nl_langinfo` has its category above this many bits of index.
const INDEX_BITS: u32 = 16;
/// The index that every category has for the name of its locale.
const NAME_INDEX: u16 = u16::MAX;

/// A category, the indices of the strings that it starts with, and that of their encoding's name.
/// Other items may be integers in the guise of pointers.
type Category = (c_int, Range<u16>, u16);
const CATEGORIES: [Category; 5] = [
    (libc::LC_CTYPE, 0..0, 14),
    (libc::LC_NUMERIC, 0..3, 5),
    (libc::LC_TIME, 0..50, 110),
    (libc::LC_MONETARY, 0..22, 45),
    (libc::LC_MESSAGES, 0..2, 4),
];

#[derive(Trace)]
pub struct Locale(#[trace(skip)] locale_t);

impl Drop for Locale {
    fn drop(&mut self) {
        if self.0 != GLOBAL {
            // SAFETY: this owns the locale, which no thread is left using.
            unsafe { libc::freelocale(self.0) }
        }
    }
}

fn wide(text: &str) -> Vec<wchar_t> {
    text.chars().map(|c| c as wchar_t).chain([0]).collect()
}

impl Locale {
    /// Stands for whatever the process has set at the time of each use.
    pub fn global() -> Locale {
        Locale(GLOBAL)
    }

    /// The categories in `mask` of the locale `name`, and the others of `base` or else of "C".
    pub fn new(mask: c_int, name: &CStr, base: Option<&Locale>) -> Outcome<Locale> {
        let owned = |raw: locale_t| if raw.is_null() { Err(errno()) } else { Ok(Locale(raw)) };
        // SAFETY: the base is a valid locale.
        let base = base.map(|base| owned(unsafe { libc::duplocale(base.0) })).transpose()?;
        let raw_base = base.as_ref().map_or(std::ptr::null_mut(), |base| base.0);
        // SAFETY: the name is a C string. The call takes over the copy, but only if it succeeds.
        let made = owned(unsafe { libc::newlocale(mask, name.as_ptr(), raw_base) })?;
        std::mem::forget(base);
        Ok(made)
    }

    /// Run `body` with this as the thread's locale. Unlike the functions that end in `_l`, that
    /// works for the global one too.
    fn using<T>(&self, body: impl FnOnce() -> T) -> T {
        // SAFETY: the locale is valid until the previous one is put back.
        let previous = unsafe { libc::uselocale(self.0) };
        let result = body();
        // SAFETY: it was in use a moment ago.
        unsafe { libc::uselocale(previous) };
        result
    }

    /// The bytes of an item of `nl_langinfo`, up to the first zero. Empty if it is not a string.
    pub fn item(&self, category: c_int, index: u16) -> Vec<u8> {
        let is_string =
            |it: &Category| it.0 == category && (it.1.contains(&index) || it.2 == index);
        if index != NAME_INDEX && !CATEGORIES.iter().any(is_string) {
            return Vec::new();
        }
        let item = category << INDEX_BITS | c_int::from(index);
        // SAFETY: the result is a C string, which is copied at once.
        self.using(|| unsafe { copied(libc::nl_langinfo(item)) }).unwrap_or_default()
    }

    /// The name of the locale that `category` comes from.
    pub fn name(&self, category: c_int) -> Vec<u8> {
        self.item(category, NAME_INDEX)
    }

    /// The name of the encoding of the strings of `category`, which may differ from the others'.
    pub fn encoding(&self, category: c_int) -> String {
        let index = CATEGORIES.iter().find(|it| it.0 == category).map(|it| it.2);
        String::from_utf8(index.map_or_else(Vec::new, |it| self.item(category, it)))
            .unwrap_or_default()
    }

    /// The order of two texts, neither of which has a null character.
    pub fn collate(&self, left: &str, right: &str) -> Ordering {
        let (left, right) = (wide(left), wide(right));
        // SAFETY: both are terminated.
        self.using(|| unsafe { wcscoll(left.as_ptr(), right.as_ptr()) }).cmp(&0)
    }

    /// The real number at the start of `text`, and how many characters it takes.
    pub fn parse_real(&self, text: &str) -> Option<(f64, usize)> {
        // SAFETY: `parse` passes a terminated text and a place for its end.
        self.parse(text, |start, end| unsafe { wcstod(start, end) })
    }

    /// The same for an integer. `base` is from 2 to 36, or zero to go by a prefix.
    pub fn parse_integer(&self, text: &str, base: c_int) -> Option<(c_long, usize)> {
        // SAFETY: as for `parse_real`.
        self.parse(text, |start, end| unsafe { wcstol(start, end, base) })
    }

    fn parse<T>(
        &self,
        text: &str,
        convert: impl FnOnce(*const wchar_t, &mut *const wchar_t) -> T,
    ) -> Option<(T, usize)> {
        let text = wide(text);
        let mut end = text.as_ptr();
        let number = self.using(|| convert(text.as_ptr(), &mut end));
        let length = (end as usize - text.as_ptr() as usize) / size_of::<wchar_t>();
        (length > 0).then_some((number, length))
    }
}
