//! Hash tables, strong and weak.
//!
//! Open addressing with linear probing over `[hash, key, value]` triples. The caller brings the
//! hash and the equality, so one table serves `hashq`, `hashv`, `hash` and `hashx`. An entry gets a
//! handle, a pair that then holds its value, only when one is asked for.
//!
//! Readers take no lock: an entry's hash is written last, and growing swaps in a whole new array.

use crate::gc::{self, Lock, Marker, Trace, WeakHooks};
use crate::value::{
    Error, FromValue, Native, Pair, Result, Slot, Tag, Value, Vector, WeakSlots, native_type,
};
use std::cell::Cell;

const EMPTY: Value = Value::FALSE;
const REMOVED: Value = Value::TRUE;
/// The bit of a stored hash that says that the value's slot holds a handle.
const HAS_HANDLE: i64 = 1 << 60;
const MINIMUM_CAPACITY: usize = 8;

/// Which references do not keep an entry alive.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Trace)]
pub enum Weakness {
    None,
    Key,
    Value,
    Both,
}

#[derive(Trace)]
pub struct TableData {
    storage: Slot,
    count: Cell<usize>,
    /// Entries that are in use or removed.
    occupied: Cell<usize>,
    weakness: Weakness,
    writing: Lock<()>,
}
native_type!(TableData, "hash-table", Tag::HashTable);

#[derive(Clone, Copy, PartialEq, Trace)]
pub struct Table(Native<TableData>);

/// One entry of a table, good until the table next changes.
#[derive(Clone, Copy)]
pub struct Entry(&'static [Slot; 3]);

impl Entry {
    #[inline]
    fn stored_hash(self) -> Option<i64> {
        self.0[0].get().as_fixnum()
    }

    #[inline]
    fn existing_handle(self) -> Option<Pair> {
        self.stored_hash()
            .filter(|hash| hash & HAS_HANDLE != 0)
            .and_then(|_| self.0[2].get().cast())
    }

    #[inline]
    pub fn key(self) -> Value {
        self.0[1].get()
    }

    #[inline]
    pub fn value(self) -> Value {
        self.existing_handle().map_or(self.0[2].get(), Pair::cdr)
    }

    #[inline]
    pub fn set_value(self, value: Value) {
        match self.existing_handle() {
            Some(handle) => handle.set_cdr(value),
            None => self.0[2].set(value),
        }
    }

    /// The pair of key and value, through which the value can be changed. Not for weak tables.
    pub fn handle(self) -> Pair {
        self.existing_handle().unwrap_or_else(|| {
            let handle = Pair::new(self.key(), self.value());
            if let Some(hash) = self.stored_hash() {
                self.0[2].set(handle);
                self.0[0].set(Value::fixnum(hash | HAS_HANDLE));
            }
            handle
        })
    }

    fn fill(self, hash: Value, key: Value, value: Value) {
        self.0[1].set(key);
        self.0[2].set(value);
        std::sync::atomic::fence(std::sync::atomic::Ordering::Release);
        self.0[0].set(hash);
    }
}

/// The hash that goes with `eq?`. Objects never move, so their addresses will do.
#[inline]
pub fn hash_eq(value: Value) -> u64 {
    let (high, low) = crate::value::hash::scramble(value.bits() as u64);
    high ^ low.rotate_left(32)
}

#[inline]
fn stored_form(hash: u64) -> i64 {
    hash as i64 & (HAS_HANDLE - 1)
}

/// The entries in the order in which to look for `hash`.
#[inline]
fn probe(entries: &'static [[Slot; 3]], hash: i64) -> impl Iterator<Item = Entry> {
    let mask = entries.len() - 1;
    (0..entries.len()).map(move |step| Entry(&entries[(hash as usize + step) & mask]))
}

fn entries_of(storage: Value) -> &'static [[Slot; 3]] {
    let slots = match storage.cast::<Vector>() {
        Some(vector) => vector.slots(),
        None => storage.cast().map_or(&[][..], WeakSlots::slots),
    };
    slots.as_chunks().0
}

fn new_storage(weakness: Weakness, capacity: usize) -> Value {
    match weakness {
        Weakness::None => Vector::new(capacity * 3, EMPTY).into(),
        _ => WeakSlots::new(capacity * 3, EMPTY).into(),
    }
}

impl Table {
    pub fn new() -> Table {
        Table::with(Weakness::None, 0)
    }

    /// A table with room for about `expected` entries.
    pub fn with(weakness: Weakness, expected: usize) -> Table {
        static HOOKS: WeakHooks = WeakHooks { trace: Table::trace, clear: Table::clear_dead };
        let capacity = expected.clamp(MINIMUM_CAPACITY, 1 << 20).next_power_of_two();
        let table = Table(Native::new(TableData {
            storage: Slot::new(new_storage(weakness, capacity)),
            count: Cell::new(0),
            occupied: Cell::new(0),
            weakness,
            writing: Lock::new(()),
        }));
        if weakness != Weakness::None {
            gc::register_weak(table.into(), &HOOKS);
        }
        table
    }

    pub fn weakness(self) -> Weakness {
        self.0.weakness
    }

    /// Refuse a weak table, the argument at `position`: the collector would not keep its handles.
    pub fn check_has_handles(self, position: usize) -> Result<()> {
        match self.weakness() {
            Weakness::None => Ok(()),
            _ => Err(Error::wrong_type(position, "hash-table", self)),
        }
    }

    pub fn len(self) -> usize {
        self.0.count.get()
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    pub fn capacity(self) -> usize {
        self.all_entries().len()
    }

    #[inline]
    fn all_entries(self) -> &'static [[Slot; 3]] {
        entries_of(self.0.storage.get())
    }

    /// The entries in use. Allocating is fine meanwhile, but adding to the table is not.
    pub fn entries(self) -> impl Iterator<Item = Entry> {
        self.all_entries().iter().map(Entry).filter(|entry| entry.stored_hash().is_some())
    }

    /// A vector of `[hash, key, value]` triples, for the loops that are written in Scheme.
    ///
    /// A triple is in use if its hash is a fixnum, and holds a handle if that is 2^60 or more. It is
    /// the table's own storage unless that is weak, and stays well formed however the table changes.
    pub fn triples(self) -> Vector {
        self.0.storage.get().cast().unwrap_or_else(|| {
            let copy = Vector::new(self.len() * 3, EMPTY);
            for (triple, entry) in copy.slots().as_chunks().0.iter().zip(self.entries()) {
                Entry(triple).fill(Value::fixnum(0), entry.key(), entry.value());
            }
            copy
        })
    }

    /// The entries that have this hash. Adding to the table meanwhile is not allowed.
    pub fn entries_with(self, hash: u64) -> impl Iterator<Item = Entry> {
        let hash = stored_form(hash);
        probe(self.all_entries(), hash)
            .take_while(|entry| entry.0[0].get() != EMPTY)
            .filter(move |entry| entry.stored_hash().is_some_and(|it| it & !HAS_HANDLE == hash))
    }

    /// The entry with this hash whose key satisfies `is_key`.
    #[inline]
    pub fn find(
        self,
        hash: u64,
        mut is_key: impl FnMut(Value) -> Result<bool>,
    ) -> Result<Option<Entry>> {
        let (hash, mut storage) = (stored_form(hash), self.0.storage.get());
        'restart: loop {
            for entry in probe(entries_of(storage), hash) {
                match entry.stored_hash() {
                    None if entry.0[0].get() == EMPTY => break,
                    Some(stored) if stored & !HAS_HANDLE == hash => {
                        let found = is_key(entry.key())?;
                        // The test may have run code that grew the table.
                        if storage != self.0.storage.get() {
                            storage = self.0.storage.get();
                            continue 'restart;
                        } else if found {
                            return Ok(Some(entry));
                        }
                    }
                    _ => {}
                }
            }
            return Ok(None);
        }
    }

    /// Add an entry for a key that [`Table::find`] did not find.
    pub fn add(self, hash: u64, key: Value, value: Value) -> Entry {
        let _writing = self.0.writing.lock();
        if (self.0.occupied.get() + 1) * 4 > self.capacity() * 3 {
            self.rebuild();
        }
        let hash = stored_form(hash);
        let entry = vacancy(self.all_entries(), hash);
        self.0.occupied.set(self.0.occupied.get() + usize::from(entry.0[0].get() == EMPTY));
        self.0.count.set(self.len() + 1);
        entry.fill(Value::fixnum(hash), key, value);
        entry
    }

    fn rebuild(self) {
        let capacity = (self.len() * 2 + 2).next_power_of_two().max(MINIMUM_CAPACITY);
        let storage = new_storage(self.weakness(), capacity);
        let mut count = 0;
        for entry in self.entries() {
            let hash = entry.stored_hash().unwrap_or_default();
            vacancy(entries_of(storage), hash).fill(
                entry.0[0].get(),
                entry.key(),
                entry.0[2].get(),
            );
            count += 1;
        }
        self.0.storage.set(storage);
        self.0.count.set(count);
        self.0.occupied.set(count);
    }

    pub fn remove(self, entry: Entry) {
        let _writing = self.0.writing.lock();
        self.vacate(entry);
    }

    fn vacate(self, entry: Entry) {
        if entry.stored_hash().is_some() {
            entry.fill(REMOVED, EMPTY, EMPTY);
            self.0.count.set(self.len().saturating_sub(1));
        }
    }

    pub fn clear(self) {
        let _writing = self.0.writing.lock();
        self.0.storage.set(new_storage(self.weakness(), MINIMUM_CAPACITY));
        self.0.count.set(0);
        self.0.occupied.set(0);
    }

    /// The entry whose key is `eq?` to `key`.
    #[inline]
    fn find_eq(self, key: impl Into<Value>) -> Option<Entry> {
        let key = key.into();
        self.find(hash_eq(key), |candidate| Ok(candidate == key)).ok().flatten()
    }

    #[inline]
    pub fn get_eq(self, key: impl Into<Value>) -> Option<Value> {
        self.find_eq(key).map(Entry::value)
    }

    pub fn set_eq(self, key: impl Into<Value>, value: impl Into<Value>) {
        let (key, value) = (key.into(), value.into());
        match self.find_eq(key) {
            Some(entry) => entry.set_value(value),
            None => _ = self.add(hash_eq(key), key, value),
        }
    }

    pub fn remove_eq(self, key: impl Into<Value>) {
        self.find_eq(key).inspect(|&entry| self.remove(entry));
    }

    fn keeps(self, entry: Entry, marker: &Marker) -> bool {
        let weakness = self.weakness();
        (weakness == Weakness::Value || marker.is_live(entry.key()))
            && (weakness == Weakness::Key || marker.is_live(entry.value()))
    }

    /// Entries are ephemerons: the strong half is kept only for as long as the weak half is.
    fn trace(table: Value, marker: &mut Marker) {
        let Some(table) = table.cast::<Table>() else { return };
        for entry in table.entries() {
            if table.keeps(entry, marker) {
                marker.mark(entry.key());
                marker.mark(entry.value());
            }
        }
    }

    fn clear_dead(table: Value, marker: &Marker) {
        let Some(table) = table.cast::<Table>() else { return };
        table.entries().filter(|&it| !table.keeps(it, marker)).for_each(|it| table.vacate(it));
    }
}

fn vacancy(entries: &'static [[Slot; 3]], hash: i64) -> Entry {
    probe(entries, hash).find(|entry| entry.stored_hash().is_none()).expect("a table is never full")
}

impl Default for Table {
    fn default() -> Table {
        Table::new()
    }
}

impl FromValue for Table {
    const EXPECTED: &'static str = "hash-table";
    #[inline]
    fn cast(value: Value) -> Option<Table> {
        value.cast().map(Table)
    }
}

impl From<Table> for Value {
    fn from(table: Table) -> Value {
        table.0.into()
    }
}
