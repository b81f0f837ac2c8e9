//! Source properties, in a weak table. An entry is a bare position until someone changes it.

use crate::types::syntax::Source;
use crate::types::table::{Table, Weakness};
use crate::value::{Global, Keyword, Symbol, Value};

static PROPERTIES: Global<Table> = Global::new();

pub fn supports_properties(value: Value) -> bool {
    value.is_heap() && !value.is::<Symbol>() && !value.is::<Keyword>()
}

fn as_position(entry: Value) -> Option<Source> {
    entry.uncons().filter(|(_, rest)| rest.is_fixnum()).and_then(|_| Source::from_value(entry))
}

/// Where `value` was read from, if that was recorded.
pub fn source_of(value: Value) -> Option<Source> {
    let entry = PROPERTIES.get()?.get_eq(value)?;
    as_position(entry).or_else(|| Source::from_alist(entry))
}

/// The source properties of `value`, as an association list.
pub fn properties_of(value: Value) -> Value {
    let entry = PROPERTIES.get().and_then(|table| table.get_eq(value)).unwrap_or(Value::NULL);
    as_position(entry).map_or(entry, Source::to_alist)
}

/// `properties` is a proper association list or a [`Source`].
pub fn set_properties(value: Value, properties: impl Into<Value>) {
    PROPERTIES.get_or_init(|| Table::with(Weakness::Key, 0)).set_eq(value, properties);
}
