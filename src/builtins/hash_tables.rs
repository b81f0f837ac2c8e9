//! Hash tables, strong and weak, and the hash functions.

use crate::types::equal::{ByEq, ByEqual, ByEqv, Equivalence, mix};
use crate::types::table::{Entry, Table, Weakness};
use crate::types::{bounds, runtime};
use crate::value::{Global, Pair, Procedure, Result, Value, Vector, cons};
use libscheme_macros::primitive;

/// The size given to a program's own hash function: a prime whose square is nearly a fixnum.
const CUSTOM_HASH_SIZE: i64 = (1 << 30) - 35;

const STRONG: u8 = Weakness::None as u8;
const WEAK_KEY: u8 = Weakness::Key as u8;
const WEAK_VALUE: u8 = Weakness::Value as u8;
const DOUBLY_WEAK: u8 = Weakness::Both as u8;

/// Return a new hash table with room for about SIZE entries. It grows as needed. The name says
/// whether an entry goes when its key, its value or either is no longer otherwise in use.
#[primitive("make-hash-table", c = "scm_make_hash_table", with = "STRONG")]
#[primitive("make-weak-key-hash-table", c = "scm_make_weak_key_hash_table", with = "WEAK_KEY")]
#[primitive(
    "make-weak-value-hash-table",
    c = "scm_make_weak_value_hash_table",
    with = "WEAK_VALUE"
)]
#[primitive(
    "make-doubly-weak-hash-table",
    c = "scm_make_doubly_weak_hash_table",
    with = "DOUBLY_WEAK"
)]
fn make_table<const WEAKNESS: u8>(size: Option<usize>) -> Table {
    let weakness = match WEAKNESS {
        STRONG => Weakness::None,
        WEAK_KEY => Weakness::Key,
        WEAK_VALUE => Weakness::Value,
        _ => Weakness::Both,
    };
    Table::with(weakness, size.unwrap_or(0))
}

/// Return #t if OBJ is a hash table, weak or not.
#[primitive("hash-table?", c = "scm_hash_table_p")]
fn is_table(obj: Value) -> bool {
    obj.is::<Table>()
}

/// Return #t if OBJ is a hash table that is weak in just the way that the name says.
#[primitive("weak-key-hash-table?", c = "scm_weak_key_hash_table_p", with = "WEAK_KEY")]
#[primitive("weak-value-hash-table?", c = "scm_weak_value_hash_table_p", with = "WEAK_VALUE")]
#[primitive("doubly-weak-hash-table?", c = "scm_doubly_weak_hash_table_p", with = "DOUBLY_WEAK")]
fn is_weak_table<const WEAKNESS: u8>(obj: Value) -> bool {
    obj.cast::<Table>().is_some_and(|table| table.weakness() as u8 == WEAKNESS)
}

/// Remove every entry from TABLE.
#[primitive("hash-clear!", c = "scm_hash_clear_x")]
fn clear(table: Table) {
    table.clear();
}

/// `hash` brought below the positive integer `size`.
fn reduce(hash: u64, size: Value) -> Result<u64> {
    match size.cast::<u64>() {
        Some(size @ 1..) => Ok(hash % size),
        _ => bounds::between(size, 1, usize::MAX >> 1).map(|size| hash % size as u64),
    }
}

/// `hash` brought below `bound`, or to a fixnum if that is omitted or zero.
pub(super) fn bounded_hash(hash: u64, bound: Option<Value>) -> Result<u64> {
    let bound = bound.filter(|&bound| bound != Value::fixnum(0));
    reduce(hash, bound.unwrap_or(Value::fixnum(Value::FIXNUM_MAX)))
}

/// Return an integer below SIZE that is the same for all keys that are the same as KEY: by `eq?`
/// for `hashq`, by `eqv?` for `hashv` and by `equal?` for `hash`.
#[primitive("hashq", c = "scm_hashq", with = "ByEq")]
#[primitive("hashv", c = "scm_hashv", with = "ByEqv")]
#[primitive("hash", c = "scm_hash", with = "ByEqual")]
fn hash<E: Equivalence>(key: Value, size: Value) -> Result<u64> {
    reduce(E::hash(key), size)
}

/// The outcome of looking for a key.
struct Search {
    table: Table,
    key: Value,
    hash: u64,
    found: Option<Entry>,
}

impl Search {
    #[inline(always)]
    fn standard<E: Equivalence>(table: Table, key: Value) -> Result<Search> {
        let hash = E::hash(key);
        Ok(Search { table, key, hash, found: table.find(hash, |other| E::test(key, other))? })
    }

    /// `assoc` chooses among the entries that have the same hash as `key`.
    fn custom(hasher: Procedure, assoc: Procedure, table: Table, key: Value) -> Result<Search> {
        let hash = custom_hash(hasher.into(), key)?;
        let candidates = table.entries_with(hash).map(|it| cons(it.key(), it.value())).collect();
        let found = match runtime::call(assoc, &[key, candidates])?.if_true() {
            Some(chosen) => {
                let chosen = chosen.to::<Pair>()?.car();
                table.find(hash, |other| Ok(other == chosen))?
            }
            None => None,
        };
        Ok(Search { table, key, hash, found })
    }

    #[inline(always)]
    fn value(self, default: Option<Value>) -> Value {
        self.found.map_or(default.unwrap_or(Value::FALSE), Entry::value)
    }

    #[inline(always)]
    fn set(self, value: Value) -> Value {
        match self.found {
            Some(entry) => entry.set_value(value),
            None => _ = self.table.add(self.hash, self.key, value),
        }
        value
    }

    fn remove(self) -> Option<Value> {
        let entry = self.found?;
        let is_strong = self.table.weakness() == Weakness::None;
        let removed = is_strong.then(|| entry.handle().into());
        self.table.remove(entry);
        removed
    }

    fn handle(self) -> Result<Option<Pair>> {
        self.table.check_has_handles(1)?;
        Ok(self.found.map(Entry::handle))
    }

    fn ensure_handle(self, initial: Value) -> Result<Pair> {
        self.table.check_has_handles(1)?;
        Ok(self.found.unwrap_or_else(|| self.table.add(self.hash, self.key, initial)).handle())
    }
}

/// The standard hash functions need no call, and so agree with `hash-ref` and its kin.
fn custom_hash(hasher: Value, key: Value) -> Result<u64> {
    static PROCEDURES: [Global<Value>; 3] = [const { Global::new() }; 3];
    let standard =
        [("hash", ByEqual::hash as fn(_) -> _), ("hashv", ByEqv::hash), ("hashq", ByEq::hash)];
    for (procedure, (name, hash)) in PROCEDURES.iter().zip(standard) {
        if procedure.get_or_try_init(|| runtime::core_value(name))? == hasher {
            return Ok(hash(key));
        }
    }
    let hash = runtime::call(hasher, &[key, Value::fixnum(CUSTOM_HASH_SIZE)])?;
    Ok(mix(0, bounds::index(hash, CUSTOM_HASH_SIZE as usize)? as u64))
}

/// Return the value under KEY in TABLE, or else DEFAULT or #f.
#[primitive("hashq-ref", c = "scm_hashq_ref", with = "ByEq")]
#[primitive("hashv-ref", c = "scm_hashv_ref", with = "ByEqv")]
#[primitive("hash-ref", c = "scm_hash_ref", with = "ByEqual")]
fn get<E: Equivalence>(table: Table, key: Value, default: Option<Value>) -> Result<Value> {
    Ok(Search::standard::<E>(table, key)?.value(default))
}

/// Store VALUE under KEY in TABLE, and return it.
#[primitive("hashq-set!", c = "scm_hashq_set_x", with = "ByEq")]
#[primitive("hashv-set!", c = "scm_hashv_set_x", with = "ByEqv")]
#[primitive("hash-set!", c = "scm_hash_set_x", with = "ByEqual")]
fn set<E: Equivalence>(table: Table, key: Value, value: Value) -> Result<Value> {
    Ok(Search::standard::<E>(table, key)?.set(value))
}

/// Remove KEY from TABLE. Return its handle, or #f if there was none.
#[primitive("hashq-remove!", c = "scm_hashq_remove_x", with = "ByEq")]
#[primitive("hashv-remove!", c = "scm_hashv_remove_x", with = "ByEqv")]
#[primitive("hash-remove!", c = "scm_hash_remove_x", with = "ByEqual")]
fn remove<E: Equivalence>(table: Table, key: Value) -> Result<Option<Value>> {
    Ok(Search::standard::<E>(table, key)?.remove())
}

/// Return the handle of KEY in TABLE, or #f. It is a pair of the key and the value, and setting its
/// cdr changes the table. Weak tables have no handles.
#[primitive("hashq-get-handle", c = "scm_hashq_get_handle", with = "ByEq")]
#[primitive("hashv-get-handle", c = "scm_hashv_get_handle", with = "ByEqv")]
#[primitive("hash-get-handle", c = "scm_hash_get_handle", with = "ByEqual")]
fn get_handle<E: Equivalence>(table: Table, key: Value) -> Result<Option<Pair>> {
    Search::standard::<E>(table, key)?.handle()
}

/// Return the handle of KEY in TABLE, after adding KEY with the value INIT if it is missing.
#[primitive("hashq-create-handle!", c = "scm_hashq_create_handle_x", with = "ByEq")]
#[primitive("hashv-create-handle!", c = "scm_hashv_create_handle_x", with = "ByEqv")]
#[primitive("hash-create-handle!", c = "scm_hash_create_handle_x", with = "ByEqual")]
fn create_handle<E: Equivalence>(table: Table, key: Value, init: Value) -> Result<Pair> {
    Search::standard::<E>(table, key)?.ensure_handle(init)
}

/// Like `hash-ref`, with HASH in place of `hash` and ASSOC in place of `assoc`.
#[primitive("hashx-ref", c = "scm_hashx_ref")]
fn custom_get(
    hash: Procedure,
    assoc: Procedure,
    table: Table,
    key: Value,
    default: Option<Value>,
) -> Result<Value> {
    Ok(Search::custom(hash, assoc, table, key)?.value(default))
}

/// Like `hash-set!`, with HASH in place of `hash` and ASSOC in place of `assoc`.
#[primitive("hashx-set!", c = "scm_hashx_set_x")]
fn custom_set(
    hash: Procedure,
    assoc: Procedure,
    table: Table,
    key: Value,
    value: Value,
) -> Result<Value> {
    Ok(Search::custom(hash, assoc, table, key)?.set(value))
}

/// Like `hash-remove!`, with HASH in place of `hash` and ASSOC in place of `assoc`.
#[primitive("hashx-remove!", c = "scm_hashx_remove_x")]
fn custom_remove(
    hash: Procedure,
    assoc: Procedure,
    table: Table,
    key: Value,
) -> Result<Option<Value>> {
    Ok(Search::custom(hash, assoc, table, key)?.remove())
}

/// Like `hash-get-handle`, with HASH in place of `hash` and ASSOC in place of `assoc`.
#[primitive("hashx-get-handle", c = "scm_hashx_get_handle")]
fn custom_get_handle(
    hash: Procedure,
    assoc: Procedure,
    table: Table,
    key: Value,
) -> Result<Option<Pair>> {
    Search::custom(hash, assoc, table, key)?.handle()
}

/// Like `hash-create-handle!`, with HASH in place of `hash` and ASSOC in place of `assoc`.
#[primitive("hashx-create-handle!", c = "scm_hashx_create_handle_x")]
fn custom_create_handle(
    hash: Procedure,
    assoc: Procedure,
    table: Table,
    key: Value,
    init: Value,
) -> Result<Pair> {
    Search::custom(hash, assoc, table, key)?.ensure_handle(init)
}

/// Return the vector of hashes, keys and values over which `%hash-table-loop` runs.
#[primitive("%hash-table-triples", internal)]
fn triples(table: Table) -> Vector {
    table.triples()
}

/// Return a list of the handles of TABLE.
#[primitive("%hash-table-handles", internal)]
fn handles(table: Table) -> Result<Value> {
    table.check_has_handles(2)?;
    Ok(table.entries().map(Entry::handle).collect())
}
