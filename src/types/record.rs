//! Record types: vtables with field names, single inheritance and properties.

use crate::value::{
    Error, FromValue, Global, Result, Struct, Symbol, Value, Vector, Vtable, handle, sym,
};

const FIELDS: usize = Vtable::USER;
const PROPERTIES: usize = Vtable::USER + 2;
/// A vector of the ancestors, oldest first, so that a subtype test is one comparison.
const PARENTS: usize = Vtable::USER + 3;
const MUTABLE_FIELDS: usize = Vtable::USER + 4;

handle!(RecordType, "record type", |value| {
    value.cast::<Struct>().is_some_and(|it| it.vtable() == RecordType::metatype())
        && value.is::<Vtable>()
});

impl RecordType {
    /// The vtable of every record type.
    pub fn metatype() -> Vtable {
        static METATYPE: Global<Vtable> = Global::new();
        METATYPE.get_or_init(|| {
            let layout = format!("{}{}", Vtable::BASE_LAYOUT, "pw".repeat(6));
            let metatype = Vtable::standard().derive(sym!("record-type").into(), &layout, &[]);
            metatype.expect("the layout is valid")
        })
    }

    /// `fields` includes those of the parent, and `mutable` has a bit for each.
    pub fn new(
        name: Value,
        fields: Value,
        mutable: Value,
        parent: Option<RecordType>,
        properties: Value,
    ) -> Result<RecordType> {
        let count = fields.list_length().ok_or_else(|| Error::wrong_type(2, "list", fields))?;
        let ancestors = parent.into_iter().flat_map(|it| it.ancestors().iter().chain([it.0]));
        let parents = Vector::from_list(ancestors.collect()).into();
        let own = [fields, Value::FALSE, properties, parents, mutable];
        Ok(RecordType(RecordType::metatype().derive(name, &"pw".repeat(count), &own)?.into()))
    }

    /// A type with no parent, whose fields are all mutable.
    pub fn plain(name: &str, fields: &[&str]) -> RecordType {
        let names = fields.iter().map(|field| Symbol::new(field)).collect();
        let mutable = ((1u64 << fields.len()) - 1).into();
        RecordType::new(Symbol::new(name).into(), names, mutable, None, Value::NULL)
            .expect("the fields are a list")
    }

    /// The type of `value`, if it is a record.
    pub fn of(value: Value) -> Option<RecordType> {
        Value::from(value.cast::<Struct>()?.vtable()).cast()
    }

    pub fn vtable(self) -> Vtable {
        Vtable::cast(self.0).expect("a record type is a vtable")
    }

    fn field(self, index: usize) -> Value {
        self.vtable().as_struct().slot(index).get()
    }

    pub fn fields(self) -> Value {
        self.field(FIELDS)
    }

    pub fn properties(self) -> Value {
        self.field(PROPERTIES)
    }

    pub fn mutable_fields(self) -> Value {
        self.field(MUTABLE_FIELDS)
    }

    pub fn ancestors(self) -> Vector {
        self.field(PARENTS).cast().unwrap_or_else(|| Vector::from_slice(&[]))
    }

    /// Whether `value` is a record of this type or of one derived from it.
    pub fn has_instance(self, value: Value) -> bool {
        RecordType::of(value).is_some_and(|actual| {
            actual == self || actual.ancestors().get(self.ancestors().len()) == Some(self.0)
        })
    }
}
