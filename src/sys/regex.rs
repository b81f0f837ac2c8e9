//! The C library's POSIX regular expressions, in a locale of our choosing.
//!
//! The program's locale is never consulted, so a pattern means the same everywhere.

use std::ffi::CStr;
use std::mem::MaybeUninit;
use std::ops::Range;
use std::sync::OnceLock;

/// Which word of glibc's `regex_t` is `re_nsub`; the libc crate keeps the field private.
const GROUP_COUNT_WORD: usize = 6;

/// How the bytes of a pattern and its subjects are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    /// Several times faster, where it will do.
    Ascii,
    Utf8,
}

pub struct Regex {
    compiled: Box<libc::regex_t>,
    encoding: Encoding,
}

// SAFETY: POSIX lets several threads match with one compiled pattern.
unsafe impl Send for Regex {}
// SAFETY: as above.
unsafe impl Sync for Regex {}

/// Run `body` with this thread's locale set for `encoding`. Without a UTF-8 locale, bytes are used.
fn in_locale<T>(encoding: Encoding, body: impl FnOnce() -> T) -> T {
    static LOCALES: [OnceLock<usize>; 2] = [const { OnceLock::new() }; 2];
    let names: &[&CStr] = match encoding {
        Encoding::Ascii => &[c"C"],
        Encoding::Utf8 => &[c"C.UTF-8", c"en_US.UTF-8", c"C"],
    };
    // SAFETY: the names are C strings, the locales are never freed, and a null one changes nothing.
    unsafe {
        let open = |name: &&CStr| {
            libc::newlocale(libc::LC_CTYPE_MASK, name.as_ptr(), std::ptr::null_mut()) as usize
        };
        let locale = LOCALES[encoding as usize]
            .get_or_init(|| names.iter().map(open).find(|&it| it != 0).unwrap_or(0));
        let previous = libc::uselocale(*locale as libc::locale_t);
        let result = body();
        libc::uselocale(previous);
        result
    }
}

impl Regex {
    /// Compile with the `REG_` flags of `regcomp`, or say what is wrong with the pattern.
    pub fn new(pattern: &CStr, flags: i32, encoding: Encoding) -> Result<Regex, String> {
        let mut compiled = Box::new(MaybeUninit::zeroed());
        // SAFETY: the buffers are valid, and `compiled` is used only if `regcomp` filled it.
        in_locale(encoding, || unsafe {
            match libc::regcomp(compiled.as_mut_ptr(), pattern.as_ptr(), flags) {
                0 => Ok(Regex { compiled: compiled.assume_init(), encoding }),
                code => {
                    let mut message = [0; 128];
                    libc::regerror(code, compiled.as_ptr(), message.as_mut_ptr(), message.len());
                    Err(CStr::from_ptr(message.as_ptr()).to_string_lossy().into_owned())
                }
            }
        })
    }

    fn group_count(&self) -> usize {
        const { assert!(size_of::<libc::regex_t>() == size_of::<[usize; 8]>()) };
        // SAFETY: the word is within the struct, as just asserted.
        unsafe { *std::ptr::from_ref(&*self.compiled).cast::<usize>().add(GROUP_COUNT_WORD) }
    }

    /// The bytes that the first match spans, followed by those of each group that took part.
    ///
    /// `flags` are those of `regexec`. The subject may contain zeros, and must be under 2 GiB.
    pub fn find(&self, subject: &[u8], flags: i32) -> Option<Vec<Option<Range<usize>>>> {
        let whole = libc::regmatch_t { rm_so: 0, rm_eo: subject.len().try_into().ok()? };
        let mut spans = vec![whole; self.group_count() + 1];
        let (text, flags) = (subject.as_ptr().cast(), flags | libc::REG_STARTEND);
        // SAFETY: with `REG_STARTEND`, only the bytes that the first span covers are read.
        let code = in_locale(self.encoding, || unsafe {
            libc::regexec(&*self.compiled, text, spans.len(), spans.as_mut_ptr(), flags)
        });
        let range =
            |it: &libc::regmatch_t| Some(it.rm_so.try_into().ok()?..it.rm_eo.try_into().ok()?);
        (code == 0).then(|| spans.iter().map(range).collect())
    }
}

impl Drop for Regex {
    fn drop(&mut self) {
        // SAFETY: `regcomp` filled it, and nothing uses it after this.
        unsafe { libc::regfree(&mut *self.compiled) };
    }
}
