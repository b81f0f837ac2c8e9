//! What `(ice-9 i18n)` is made of. Where a LOCALE is optional, the default is the process's.

pub(crate) mod case;
pub(crate) mod collation;
pub(crate) mod locales;
