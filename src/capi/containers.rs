//! Pairs, vectors, structs and hash tables.

use super::SCM;
use super::arguments::{argument, elements, index_below};
use super::entry::{builtin, enter, enter_as};
use super::types::scm_t_bits;
use crate::types::table::{Table, Weakness};
use crate::types::weak::new_weak_vector;
use crate::value::{Error, Struct, Value, Vector, Vtable, WeakSlots, cons};
use crate::vm::foreign;
use std::ffi::{c_int, c_long, c_ulong, c_void};

/// Return a new pair of X and Y.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_cons(x: SCM, y: SCM) -> SCM {
    enter(|| Ok(cons(x, y)))
}

/// Return whether OBJ is a pair.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_pair(obj: SCM) -> c_int {
    obj.is_pair().into()
}

/// Return the length of OBJ, or -1 if it is not a proper list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_ilength(obj: SCM) -> c_long {
    obj.list_length().map_or(-1, |length| length as c_long)
}

/// Return the first tail of LIST whose head is `eq?` to OBJ, or #f. LIST is not checked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_memq(obj: SCM, list: SCM) -> SCM {
    list.pairs().find(|pair| pair.car() == obj).into()
}

/// Return whether OBJ is a vector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_vector(obj: SCM) -> c_int {
    obj.is::<Vector>().into()
}

/// The same as `scm_is_vector`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_simple_vector(obj: SCM) -> c_int {
    scm_is_vector(obj)
}

/// Return a vector of K elements that are all FILL, which may be SCM_UNDEFINED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_vector(k: usize, fill: SCM) -> SCM {
    enter_as("make-vector", || {
        if k > Vector::MAXIMUM_LENGTH {
            return Err(Error::out_of_range(1, k));
        }
        Ok(Vector::new(k, fill.if_defined().unwrap_or(Value::UNSPECIFIED)).into())
    })
}

/// Return the number of elements in the vector V.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_vector_length(v: SCM) -> usize {
    enter_as("vector-length", || Ok(argument::<Vector>(v, 1)?.len()))
}

/// Return the element of the vector V at index K.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_vector_ref(v: SCM, k: usize) -> SCM {
    enter_as("vector-ref", || {
        let slots = argument::<Vector>(v, 1)?.slots();
        Ok(slots[index_below(k, slots.len())?].get())
    })
}

/// Store OBJ in the vector V at index K.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_vector_set_x(v: SCM, k: usize, obj: SCM) {
    enter_as("vector-set!", || {
        let vector = v.cast::<Vector>().filter(|vector| vector.is_mutable());
        let slots = vector.ok_or_else(|| Error::wrong_type(1, "mutable vector", v))?.slots();
        slots[index_below(k, slots.len())?].set(obj);
        Ok(())
    })
}

/// Return whether OBJ is a weak vector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_weak_vector(obj: SCM) -> c_int {
    obj.is::<WeakSlots>().into()
}

/// Return a weak vector of LEN elements that are all FILL, which may be SCM_UNDEFINED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_weak_vector(len: usize, fill: SCM) -> SCM {
    enter(|| Ok(new_weak_vector(len, fill.if_defined().unwrap_or(Value::UNSPECIFIED)).into()))
}

/// Return the number of elements in the weak vector V.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_weak_vector_length(v: SCM) -> usize {
    enter(|| Ok(argument::<WeakSlots>(v, 1)?.slots().len()))
}

/// Return the element of the weak vector V at index K, which is #f if it has been collected.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_weak_vector_ref(v: SCM, k: usize) -> SCM {
    enter(|| builtin!("weak-vector-ref", v, k))
}

/// Store OBJ in the weak vector V at index K.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_weak_vector_set_x(v: SCM, k: usize, obj: SCM) {
    enter(|| builtin!("weak-vector-set!", v, k, obj));
}

/// Return a struct of the type VTABLE whose first fields get the N_INIT values in INIT. N_TAIL
/// must be zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_structv(
    vtable: SCM,
    n_tail: usize,
    n_init: usize,
    init: *mut scm_t_bits,
) -> SCM {
    enter_as("make-struct", || {
        if n_tail != 0 {
            return Err(Error::misc("tail array not allowed", &[]));
        }
        let fields = elements(init.cast::<SCM>(), n_init)?.iter().copied();
        Ok(Struct::new(argument::<Vtable>(vtable, 1)?, fields)?.into())
    })
}

/// Return an empty hash table with room for about K entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_hash_table(k: c_ulong) -> SCM {
    enter(|| Ok(Table::with(Weakness::None, k as usize).into()))
}

/// Return an integer below N that is the same for all objects that are `eq?` to OBJ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_ihashq(obj: SCM, n: c_ulong) -> c_ulong {
    enter(|| builtin!("hashq", obj, n)?.to())
}

/// Return an integer below N that is the same for all objects that are `eqv?` to OBJ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_ihashv(obj: SCM, n: c_ulong) -> c_ulong {
    enter(|| builtin!("hashv", obj, n)?.to())
}

/// Return an integer below N that is the same for all objects that are `equal?` to OBJ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_ihash(obj: SCM, n: c_ulong) -> c_ulong {
    enter(|| builtin!("hash", obj, n)?.to())
}

/// Call FUNC with DATA, each key of the hash table TABLE, its value, and the result so far, which
/// starts as INIT. Return the last result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_internal_hash_fold(
    func: unsafe extern "C" fn(*mut c_void, SCM, SCM, SCM) -> SCM,
    data: *mut c_void,
    init: SCM,
    table: SCM,
) -> SCM {
    enter_as("hash-fold", || {
        argument::<Table>(table, 3)?.entries().try_fold(init, |result, entry| {
            let words = [data as usize, entry.key().bits(), entry.value().bits(), result.bits()];
            foreign::call_for_value(func as usize, &words)
        })
    })
}

/// Call FUNC with DATA and the pair of each key and value of the hash table TABLE, which must not
/// be weak.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_internal_hash_for_each_handle(
    func: unsafe extern "C" fn(*mut c_void, SCM) -> SCM,
    data: *mut c_void,
    table: SCM,
) {
    enter_as("hash-for-each-handle", || {
        let table = argument::<Table>(table, 2)?;
        table.check_has_handles(2)?;
        table.entries().try_for_each(|entry| {
            foreign::call(func as usize, &[data as usize, Value::from(entry.handle()).bits()])
                .map(drop)
        })
    })
}
