//! Strings, symbols and keywords.

use super::SCM;
use super::arguments::{argument, elements, index_below};
use super::entry::{builtin, enter, enter_as};
use crate::value::{Keyword, Str, Symbol, Text};
use std::ffi::c_int;

/// Return whether OBJ is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_string(obj: SCM) -> c_int {
    obj.is::<Str>().into()
}

/// Return whether OBJ is a keyword.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_keyword(obj: SCM) -> c_int {
    obj.is::<Keyword>().into()
}

/// Return a string of LEN copies of the character CHR, which may be SCM_UNDEFINED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_string(len: usize, chr: SCM) -> SCM {
    enter(|| Ok(Str::filled(len, chr.if_defined().map_or(Ok('\0'), |it| argument(it, 2))?).into()))
}

/// Return the number of characters in STRING.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_string_length(string: SCM) -> usize {
    enter(|| Ok(string.to::<Str>()?.len()))
}

/// Return the number of bytes that STRING takes in UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_string_utf8_length(string: SCM) -> usize {
    enter(|| Ok(string.to::<Str>()?.text().chars().map(char::len_utf8).sum()))
}

/// Return the character of STRING at index POS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_string_ref(string: SCM, pos: usize) -> SCM {
    enter_as("string-ref", || {
        let string = argument::<Str>(string, 1)?;
        Ok(string.text().at(index_below(pos, string.len())?).into())
    })
}

/// Store the character CHR in STRING at index POS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_string_set_x(string: SCM, pos: usize, chr: SCM) {
    enter_as("string-set!", || {
        let string = argument::<Str>(string, 1)?;
        string.set(index_below(pos, string.len())?, argument(chr, 3)?)
    })
}

/// Return a new string of the characters of STRING from START up to END.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_substring(string: SCM, start: usize, end: usize) -> SCM {
    enter(|| builtin!("substring", string, start, end))
}

/// The same as `scm_c_substring`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_substring_copy(string: SCM, start: usize, end: usize) -> SCM {
    scm_c_substring(string, start, end)
}

/// Like `scm_c_substring`, but the result cannot be changed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_substring_read_only(string: SCM, start: usize, end: usize) -> SCM {
    enter(|| builtin!("substring/read-only", string, start, end))
}

/// Like `scm_c_substring`, but a change to either string shows in the other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_substring_shared(string: SCM, start: usize, end: usize) -> SCM {
    enter(|| builtin!("substring/shared", string, start, end))
}

/// Return the number of characters in the name of the symbol SYM.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_symbol_length(sym: SCM) -> usize {
    enter(|| Ok(argument::<Symbol>(sym, 1)?.name().len()))
}

/// A string that Guile's SCM_SYMBOL has put in a client's own data, in Guile's layout.
#[repr(C)]
struct CompiledString {
    header: usize,
    /// Two words, and then Latin-1 characters.
    buffer: *const [usize; 2],
    start: usize,
    length: usize,
}

/// No string of ours has this header.
const COMPILED_STRING: usize = 0x215;

/// Return the symbol whose name is the string NAME.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_string_to_symbol(name: SCM) -> SCM {
    enter_as("string->symbol", || {
        let text = if name.header() == COMPILED_STRING {
            let string = &*name.words().cast::<CompiledString>();
            Text::Narrow(elements(
                string.buffer.add(1).cast::<u8>().add(string.start),
                string.length,
            )?)
        } else {
            argument::<Str>(name, 1)?.text()
        };
        Ok(Symbol::intern(text).into())
    })
}
