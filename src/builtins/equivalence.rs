//! Equivalence, and the predicates on immediate values.

use crate::types::equal::{ByEq, ByEqual, ByEqv, Equivalence};
use crate::value::{Result, Value};
use libscheme_macros::primitive;

/// Return #t if all the OBJECTS are the same, in the sense that the procedure's name gives.
#[primitive("eq?", with = "ByEq")]
#[primitive("eqv?", with = "ByEqv")]
#[primitive("equal?", with = "ByEqual")]
fn all_same<E: Equivalence>(objects: &[Value]) -> Result<bool> {
    for neighbours in objects.windows(2) {
        if !E::test(neighbours[0], neighbours[1])? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Return #t if X and Y are the same, in the sense that the procedure's name gives.
#[primitive("%binary-eq?", c = "scm_eq_p", internal, with = "ByEq")]
#[primitive("%binary-eqv?", c = "scm_eqv_p", internal, with = "ByEqv")]
#[primitive("%binary-equal?", c = "scm_equal_p", internal, with = "ByEqual")]
fn same<E: Equivalence>(x: Value, y: Value) -> Result<bool> {
    E::test(x, y)
}

/// Return #t if OBJ is false, and #f otherwise.
#[primitive("not", c = "scm_not")]
fn not(obj: Value) -> bool {
    obj.is_false()
}

/// Return #f if OBJ is false, and #t otherwise.
#[primitive("->bool")]
fn to_bool(obj: Value) -> bool {
    obj.is_true()
}

/// Return #t if OBJ is #t, #f or #nil.
#[primitive("boolean?", c = "scm_boolean_p")]
fn is_boolean(obj: Value) -> bool {
    obj.is_boolean()
}

/// Return #t if OBJ is #nil, #f or the empty list.
#[primitive("nil?", c = "scm_nil_p")]
fn is_nil(obj: Value) -> bool {
    obj.is_false() || obj.is_null()
}

/// Return #t if OBJ is the value of expressions that have no useful one.
#[primitive("unspecified?")]
fn is_unspecified(obj: Value) -> bool {
    obj == Value::UNSPECIFIED
}
