//! `read`, its extensions, and source properties.

use crate::reader;
use crate::types::fluid::Fluid;
use crate::types::port::InputPort;
use crate::value::{Error, List, Procedure, Result, Value, cons};
use libscheme_macros::primitive;

/// Read a datum from PORT, or return the end-of-file object.
#[primitive("read", c = "scm_read")]
#[primitive("primitive-read", c = "scm_primitive_read")]
fn read(port: Option<InputPort>) -> Result<Value> {
    reader::read(InputPort::or_current(port)?)
}

/// As `read', but return a syntax object in which each part has its position.
#[primitive("read-syntax")]
fn read_syntax(port: Option<InputPort>) -> Result<Value> {
    reader::read_syntax(InputPort::or_current(port)?)
}

/// Return the fluid that holds the reader's extensions.
#[primitive("%read-hash-fluid", internal)]
fn hash_fluid() -> Fluid {
    reader::hash_procedures()
}

/// Return the fluid that allows `#.' to evaluate.
#[primitive("%read-eval-fluid", internal)]
fn evaluation_fluid() -> Fluid {
    reader::evaluation_allowed()
}

/// A copy of an association list without the entries for `key`.
fn without(entries: Value, key: Value) -> Result<Value> {
    let is_other = |entry: &Value| entry.uncons().is_none_or(|(other, _)| other != key);
    Ok(entries.to::<List>()?.iter().filter(is_other).collect())
}

/// Have the reader call PROC with CHAR and the port when it meets `#' and CHAR, and take the result
/// as the datum. If PROC is #f, stop doing so.
#[primitive("read-hash-extend", c = "scm_read_hash_extend")]
fn read_hash_extend(char: char, proc: Value) -> Result<()> {
    if proc.is_true() && !proc.is::<Procedure>() {
        return Err(Error::wrong_type(2, "", proc));
    }
    let others = without(hash_fluid().get(), char.into())?;
    hash_fluid().set(proc.if_true().map_or(others, |proc| cons(cons(char, proc), others)));
    Ok(())
}

/// Return the procedure that `read-hash-extend' set for CHAR, or #f.
#[primitive("read-hash-procedure")]
fn read_hash_procedure(char: Value) -> Option<Value> {
    hash_fluid().get().assq_ref(char)
}

/// Return #t if OBJ can have source properties.
#[primitive("supports-source-properties?", c = "scm_supports_source_properties_p")]
fn supports_source_properties(obj: Value) -> bool {
    reader::supports_properties(obj)
}

/// Return the source properties of OBJ, as an association list.
#[primitive("source-properties", c = "scm_source_properties")]
fn source_properties(obj: Value) -> Value {
    reader::properties_of(obj)
}

/// Return the source property of OBJ named KEY, or #f.
#[primitive("source-property", c = "scm_source_property")]
fn source_property(obj: Value, key: Value) -> Option<Value> {
    reader::properties_of(obj).assq_ref(key)
}

/// Make the association list ALIST the source properties of OBJ.
#[primitive("set-source-properties!", c = "scm_set_source_properties_x")]
fn set_source_properties(obj: Value, alist: List) -> Result<()> {
    if !obj.is_heap() {
        return Err(Error::wrong_type(1, "non-immediate", obj));
    }
    reader::set_properties(obj, alist.iter().collect::<Value>());
    Ok(())
}

/// Give OBJ the source property named KEY.
#[primitive("set-source-property!", c = "scm_set_source_property_x")]
fn set_source_property(obj: Value, key: Value, datum: Value) -> Result<()> {
    let others = without(reader::properties_of(obj), key)?;
    set_source_properties(obj, cons(cons(key, datum), others).to()?)
}

/// Return a new pair of CAR and CDR that has the source properties of ORIGINAL.
#[primitive("cons-source", c = "scm_cons_source")]
fn cons_source(original: Value, car: Value, cdr: Value) -> Value {
    let (pair, properties) = (cons(car, cdr), reader::properties_of(original));
    if properties.is_pair() {
        reader::set_properties(pair, properties);
    }
    pair
}
