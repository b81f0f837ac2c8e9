//! Source properties, in a weak table. An entry is a bare position until someone changes it.
//!
//! Few programs ever ask where their data were read, so the reader only adds to a weak log. That is
//! moved into the table when a question comes.

use crate::gc::{self, GcVec, Lock};
use crate::types::syntax::Source;
use crate::types::table::{Table, Weakness};
use crate::types::weak::new_weak_vector;
use crate::value::{Global, Keyword, Slot, Symbol, Value, WeakSlots};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const PAGE_ENTRIES: usize = 256;

/// Part of the log: pairs of an object, or false once it has died, and its place in one file.
#[derive(Clone, Copy)]
struct Page {
    file: Value,
    slots: WeakSlots,
    length: usize,
}

impl Page {
    fn live_entries(&self) -> impl Iterator<Item = (Value, Value)> + use<> {
        let entries: &[[Slot; 2]] = &self.slots.slots().as_chunks().0[..self.length];
        entries
            .iter()
            .map(|[object, place]| (object.get(), place.get()))
            .filter(|it| it.0.is_heap())
    }
}

struct Log {
    pages: GcVec<Page>,
    /// The number of collections at the last compaction.
    collections: usize,
}

impl Log {
    fn add(&mut self, object: Value, file: Value, place: Value) {
        let last = self.pages.last().copied();
        let room = |page: Page| page.slots.slots().len() / 2;
        if last.is_none_or(|page| page.file != file || page.length == room(page)) {
            // Pages start small, since a program may read from several files in turn.
            let entries = last.map_or(1, |page| page.length * 2).min(PAGE_ENTRIES);
            let slots = new_weak_vector(2 * entries, Value::FALSE);
            self.pages.push(Page { file, slots, length: 0 });
        }
        if let Some(page) = self.pages.last_mut() {
            page.slots.slots()[2 * page.length].set(object);
            page.slots.slots()[2 * page.length + 1].set(place);
            page.length += 1;
        }
    }

    /// Drop the pages that a collection has left less than half full.
    fn compact(&mut self) {
        let collections = gc::statistics().collections;
        if std::mem::replace(&mut self.collections, collections) == collections {
            return;
        }
        for page in &std::mem::take(&mut self.pages) {
            if page.live_entries().count() * 2 > page.length {
                self.pages.push(*page);
            } else {
                page.live_entries().for_each(|(object, place)| self.add(object, page.file, place));
            }
        }
    }
}

static LOG: Lock<Log> = Lock::new(Log { pages: GcVec::new(), collections: 0 });
/// Until then the expander need not ask about each form.
static IS_USED: AtomicBool = AtomicBool::new(false);
static PROPERTIES: Global<Table> = Global::new();

/// Note where the reader has found `object`, which it has just made.
pub(super) fn record(object: Value, file: Value, line: usize, column: usize) {
    IS_USED.store(true, Relaxed);
    let mut log = LOG.lock();
    let pages = log.pages.len();
    log.add(object, file, Source::place(line, column));
    if log.pages.len() != pages {
        log.compact();
    }
}

fn table() -> Table {
    let table = PROPERTIES.get_or_init(|| Table::with(Weakness::Key, 0));
    let mut log = LOG.lock();
    for page in &std::mem::take(&mut log.pages) {
        for (object, place) in page.live_entries() {
            table.set_eq(object, Source::with_place(page.file, place));
        }
    }
    table
}

pub fn supports_properties(value: Value) -> bool {
    value.is_heap() && !value.is::<Symbol>() && !value.is::<Keyword>()
}

fn as_position(entry: Value) -> Option<Source> {
    entry.uncons().filter(|(_, rest)| rest.is_fixnum()).and_then(|_| Source::from_value(entry))
}

/// Where `value` was read from, if that was recorded.
pub fn source_of(value: Value) -> Option<Source> {
    let entry = IS_USED.load(Relaxed).then(table)?.get_eq(value)?;
    as_position(entry).or_else(|| Source::from_alist(entry))
}

/// The source properties of `value`, as an association list.
pub fn properties_of(value: Value) -> Value {
    let entry = table().get_eq(value).unwrap_or(Value::NULL);
    as_position(entry).map_or(entry, Source::to_alist)
}

/// `properties` is a proper association list or a [`Source`].
pub fn set_properties(value: Value, properties: impl Into<Value>) {
    IS_USED.store(true, Relaxed);
    table().set_eq(value, properties);
}

/// `source` as the association list of a syntax error. It is its own source, which tells it from one
/// that a script has made up.
pub fn vouch_for(source: Source) -> Value {
    let alist = source.to_alist();
    record(alist, source.origin(), source.line(), source.column());
    alist
}
