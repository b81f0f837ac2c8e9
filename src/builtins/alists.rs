//! Association lists.

use super::lists::unlink;
use crate::types::equal::{ByEq, ByEqual, ByEqv, Equivalence};
use crate::types::walk::Walk;
use crate::value::{Error, Pair, Result, Value, cons};
use libscheme_macros::primitive;

/// Return ALIST with a new entry for KEY and VALUE in front.
#[primitive("acons", c = "scm_acons")]
fn acons(key: Value, value: Value, alist: Value) -> Value {
    cons(cons(key, value), alist)
}

/// Return the first entry of ALIST whose key is KEY, or #f.
#[primitive("assq", c = "scm_assq", with = "ByEq")]
#[primitive("assv", c = "scm_assv", with = "ByEqv")]
#[primitive("assoc", c = "scm_assoc", with = "ByEqual")]
fn find_entry<E: Equivalence>(key: Value, alist: Value) -> Result<Option<Pair>> {
    let malformed = || Error::wrong_type(2, "association list", alist);
    let mut walk = Walk::new(alist);
    let by_identity = E::is_identity_for(key);
    for pair in walk.by_ref() {
        let entry = pair.car().cast::<Pair>().ok_or_else(malformed)?;
        if entry.car() == key || (!by_identity && E::test(key, entry.car())?) {
            return Ok(Some(entry));
        }
    }
    if walk.rest().is_null() { Ok(None) } else { Err(malformed()) }
}

/// Return the first entry of ALIST whose key is KEY, or #f. What is not an entry is ignored.
#[primitive("sloppy-assq", c = "scm_sloppy_assq", with = "ByEq")]
#[primitive("sloppy-assv", c = "scm_sloppy_assv", with = "ByEqv")]
#[primitive("sloppy-assoc", c = "scm_sloppy_assoc", with = "ByEqual")]
fn find_leniently<E: Equivalence>(key: Value, alist: Value) -> Result<Option<Pair>> {
    let by_identity = E::is_identity_for(key);
    for entry in Walk::new(alist).filter_map(|pair| pair.car().cast::<Pair>()) {
        if entry.car() == key || (!by_identity && E::test(key, entry.car())?) {
            return Ok(Some(entry));
        }
    }
    Ok(None)
}

/// Return the value under KEY in ALIST, or #f.
#[primitive("assq-ref", c = "scm_assq_ref", with = "ByEq")]
#[primitive("assv-ref", c = "scm_assv_ref", with = "ByEqv")]
#[primitive("assoc-ref", c = "scm_assoc_ref", with = "ByEqual")]
pub(super) fn lookup<E: Equivalence>(alist: Value, key: Value) -> Result<Option<Value>> {
    Ok(find_leniently::<E>(key, alist)?.map(Pair::cdr))
}

/// Change the entry for KEY in ALIST to VALUE, or add one in front, and return the result.
#[primitive("assq-set!", c = "scm_assq_set_x", with = "ByEq")]
#[primitive("assv-set!", c = "scm_assv_set_x", with = "ByEqv")]
#[primitive("assoc-set!", c = "scm_assoc_set_x", with = "ByEqual")]
pub(super) fn store<E: Equivalence>(alist: Value, key: Value, value: Value) -> Result<Value> {
    let entry = find_leniently::<E>(key, alist)?.inspect(|entry| entry.set_cdr(value));
    Ok(if entry.is_some() { alist } else { acons(key, value, alist) })
}

/// Unlink the first entry for KEY from ALIST, and return what is left.
#[primitive("assq-remove!", c = "scm_assq_remove_x", with = "ByEq")]
#[primitive("assv-remove!", c = "scm_assv_remove_x", with = "ByEqv")]
#[primitive("assoc-remove!", c = "scm_assoc_remove_x", with = "ByEqual")]
fn remove<E: Equivalence>(alist: Value, key: Value) -> Result<Value> {
    unlink(alist, true, |entry| entry.uncons().map_or(Ok(false), |entry| E::test(key, entry.0)))
}
