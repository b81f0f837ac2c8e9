//! Symbols, keywords, and the weak table that interns them.
//!
//! A symbol is `[header, name, hash, keyword]`; the last is its keyword once one exists.

use super::layout::FLAG_SHIFT;
use super::{Str, Tag, Text, Value, handle};
use crate::gc::{self, Kind, Lock, Marker};
use std::fmt;
use std::sync::atomic::Ordering::{AcqRel, Acquire};

const UNINTERNED: usize = 1 << FLAG_SHIFT;
const EMPTY: Value = Value::FALSE;
const REMOVED: Value = Value::TRUE;

handle!(Symbol, "symbol", |value| value.has_tag(Tag::Symbol));
handle!(Keyword, "keyword", |value| value.has_tag(Tag::Keyword));

/// Open addressing, in memory that the collector does not scan. The lock is never held across a
/// safepoint, so a collection always finds it free.
struct Interned {
    /// Each has its hash, which spares a search and a rebuilding from visiting the symbols.
    entries: Vec<(usize, Value)>,
    occupied: usize,
}

static INTERNED: Lock<Interned> = Lock::new(Interned { entries: Vec::new(), occupied: 0 });

impl Interned {
    /// The symbol with this name, or else the index at which to add it.
    fn find(&self, name: Text, hash: usize) -> Result<Symbol, usize> {
        let mask = self.entries.len() - 1;
        let (mut index, mut vacancy) = (hash & mask, None);
        loop {
            match self.entries[index] {
                (_, EMPTY) => return Err(vacancy.unwrap_or(index)),
                (_, REMOVED) => vacancy = vacancy.or(Some(index)),
                (own, it) if own == hash && Symbol(it).name().text() == name => {
                    return Ok(Symbol(it));
                }
                _ => {}
            }
            index = (index + 1) & mask;
        }
    }

    fn add(&mut self, symbol: Symbol) -> Symbol {
        if self.occupied * 4 > self.entries.len() * 3 {
            self.rebuild();
        }
        self.find(symbol.name().text(), symbol.hash()).unwrap_or_else(|index| {
            self.occupied += usize::from(self.entries[index].1 == EMPTY);
            self.entries[index] = (symbol.hash(), symbol.0);
            symbol
        })
    }

    fn rebuild(&mut self) {
        let is_live = |entry: &(usize, Value)| entry.1.is_heap();
        let count = self.entries.iter().copied().filter(is_live).count();
        let capacity = (count * 2).next_power_of_two().max(512);
        gc::expect_malloc(capacity * size_of::<(usize, Value)>());
        self.occupied = count;
        let old = std::mem::replace(&mut self.entries, vec![(0, EMPTY); capacity]);
        for entry in old.into_iter().filter(is_live) {
            let mut index = entry.0 & (capacity - 1);
            while self.entries[index].1 != EMPTY {
                index = (index + 1) & (capacity - 1);
            }
            self.entries[index] = entry;
        }
    }
}

fn forget_dead_symbols(marker: &Marker) {
    for entry in INTERNED.lock().entries.iter_mut().filter(|entry| !marker.is_live(entry.1)) {
        entry.1 = REMOVED;
    }
}

impl Symbol {
    /// Prepare the table, before the first symbol is made.
    pub fn initialise() {
        INTERNED.lock().rebuild();
        gc::on_collection(forget_dead_symbols);
    }

    pub fn new(name: &str) -> Symbol {
        Text::with(name, Symbol::intern)
    }

    pub fn intern(name: Text) -> Symbol {
        let hash = Symbol::hash_of(name);
        let found = INTERNED.lock().find(name, hash);
        found.unwrap_or_else(|_| {
            let symbol = Symbol::allocate(name, hash, 0);
            INTERNED.lock().add(symbol)
        })
    }

    pub fn uninterned(name: Text) -> Symbol {
        Symbol::allocate(name, Symbol::hash_of(name), UNINTERNED)
    }

    fn hash_of(name: Text) -> usize {
        (name.hash() >> 3) as usize
    }

    fn allocate(name: Text, hash: usize, flags: usize) -> Symbol {
        let slots =
            [Str::from_text(name).freeze().into(), Value::fixnum(hash as i64), Value::FALSE];
        // SAFETY: the header declares three slots.
        Symbol(unsafe { Value::with_slots(Tag::Symbol.header(0, 3) | flags, 3, |at| slots[at]) })
    }

    /// The name, which is read-only.
    #[inline]
    pub fn name(self) -> Str {
        // SAFETY: word 1 is a string.
        unsafe { *self.0.words().add(1).cast() }
    }

    /// A hash of the name; it fits a fixnum.
    #[inline]
    pub fn hash(self) -> usize {
        // SAFETY: word 2 is a fixnum.
        unsafe { *self.0.words().add(2) >> 2 }
    }

    pub fn is_interned(self) -> bool {
        self.0.header() & UNINTERNED == 0
    }

    pub fn keyword(self) -> Keyword {
        // SAFETY: word 3 is false or a keyword, and a keyword's header declares one slot.
        unsafe {
            let slot = self.0.slot(3);
            if slot.get().is_false() {
                let new =
                    Value::from_words(Kind::Object, [Tag::Keyword.header(0, 1), self.0.bits()]);
                // If another thread got there first, its keyword stands.
                _ = slot.as_atomic().compare_exchange(EMPTY.bits(), new.bits(), AcqRel, Acquire);
            }
            Keyword(slot.get())
        }
    }
}

impl Keyword {
    pub fn new(name: &str) -> Keyword {
        Symbol::new(name).keyword()
    }

    pub fn symbol(self) -> Symbol {
        // SAFETY: word 1 is a symbol.
        unsafe { *self.0.words().add(1).cast() }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.name().fmt(f)
    }
}

/// The [`Symbol`] with a literal name, interned once.
macro_rules! sym {
    ($name:literal) => {{
        static SYMBOL: $crate::value::Global<$crate::value::Symbol> = $crate::value::Global::new();
        SYMBOL.get_or_init(|| $crate::value::Symbol::new($name))
    }};
}
pub(crate) use sym;
