//! The groundwork of records. Constructors and accessors are in `records.scm`.

use crate::types::record::RecordType;
use crate::value::{Error, Result, Value, Vector, Vtable};
use libscheme_macros::primitive;

/// Return the vtable of record types.
#[primitive("record-metatype", internal)]
fn record_metatype() -> Vtable {
    RecordType::metatype()
}

/// Return a record type. FIELDS includes those of PARENT, and MUTABLE has a bit for each.
#[primitive("new-record-type", internal)]
fn new_record_type(
    name: Value,
    fields: Value,
    mutable: Value,
    parent: Value,
    properties: Value,
) -> Result<RecordType> {
    RecordType::new(name, fields, mutable, parent.if_true().map(Value::to).transpose()?, properties)
}

/// Return #t if OBJ is a record type.
#[primitive("record-type?")]
fn is_record_type(obj: Value) -> bool {
    obj.is::<RecordType>()
}

/// Return #t if OBJ is a record.
#[primitive("record?")]
fn is_record(obj: Value) -> bool {
    RecordType::of(obj).is_some()
}

/// Return #t if OBJ is a record of type RTD, or of a type derived from it.
#[primitive("record-instance?", internal)]
fn is_record_instance(obj: Value, rtd: RecordType) -> bool {
    rtd.has_instance(obj)
}

/// Return the type of RECORD.
#[primitive("record-type-descriptor")]
fn record_type_descriptor(record: Value) -> Result<RecordType> {
    RecordType::of(record).ok_or_else(|| Error::misc("~A ~S", &["not a record".into(), record]))
}

/// Return the name of the record type RTD.
#[primitive("record-type-name")]
fn record_type_name(rtd: RecordType) -> Value {
    rtd.vtable().name()
}

/// Return the names of the fields of the record type RTD.
#[primitive("record-type-fields")]
fn record_type_fields(rtd: RecordType) -> Value {
    rtd.fields()
}

/// Return the properties of the record type RTD, as an association list.
#[primitive("record-type-properties")]
fn record_type_properties(rtd: RecordType) -> Value {
    rtd.properties()
}

/// Return the vector of the types that the record type RTD derives from, oldest first.
#[primitive("record-type-parents")]
fn record_type_parents(rtd: RecordType) -> Vector {
    rtd.ancestors()
}

/// Return an integer with a bit set for each field of the record type RTD that may be changed.
#[primitive("record-type-mutable-fields")]
fn record_type_mutable_fields(rtd: RecordType) -> Value {
    rtd.mutable_fields()
}
