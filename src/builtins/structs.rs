//! Structs and vtables.

use crate::value::{Error, Global, Result, Str, Struct, Symbol, Value, Vtable, sym};
use libscheme_macros::primitive;

/// Return #t if OBJ is a struct.
#[primitive("struct?", c = "scm_struct_p")]
fn is_struct(obj: Value) -> bool {
    obj.is::<Struct>()
}

/// Return #t if OBJ is a vtable.
#[primitive("struct-vtable?", c = "scm_struct_vtable_p")]
fn is_vtable(obj: Value) -> bool {
    obj.is::<Vtable>()
}

/// Return #t if OBJ is a struct whose vtable is VTABLE.
#[primitive("direct-instance?", internal)]
fn is_direct_instance(obj: Value, vtable: Value) -> bool {
    obj.cast::<Struct>().is_some_and(|it| Value::from(it.vtable()) == vtable)
}

/// Return the vtable of the struct HANDLE.
#[primitive("struct-vtable", c = "scm_struct_vtable")]
fn struct_vtable(handle: Struct) -> Vtable {
    handle.vtable()
}

/// Return the symbol that describes the fields of the struct HANDLE.
#[primitive("struct-layout")]
fn struct_layout(handle: Struct) -> Value {
    handle.vtable().layout()
}

/// Return the layout symbol for the string FIELDS, which has two letters for each field.
#[primitive("make-struct-layout", c = "scm_make_struct_layout")]
fn make_struct_layout(fields: Str) -> Result<Symbol> {
    let problem = |(index, letter): (usize, char)| match index % 2 {
        0 => (!"pu".contains(letter)).then_some(("unrecognized field type: ~S", letter)),
        _ => (!"wrh".contains(letter)).then_some(("unrecognized ref specification: ~S", letter)),
    };
    if fields.len() % 2 == 1 {
        return Err(Error::misc("odd length field specification: ~S", &[fields.into()]));
    }
    match fields.text().chars().enumerate().find_map(problem) {
        Some((message, letter)) => Err(Error::misc(message, &[letter.into()])),
        None => Ok(Symbol::intern(fields.text())),
    }
}

/// Return a vtable for structs with the layout FIELDS, which PRINTER prints.
#[primitive("make-vtable", c = "scm_make_vtable")]
fn make_vtable(fields: Str, printer: Option<Value>) -> Result<Struct> {
    Struct::new(Vtable::standard(), [make_struct_layout(fields)?.into(), printer.into()])
}

/// Return an instance of VTABLE whose first fields are INIT; the others are #f or 0.
#[primitive("make-struct/no-tail", c = "scm_make_struct_no_tail")]
fn make_struct(vtable: Vtable, init: &[Value]) -> Result<Struct> {
    Struct::new(vtable, init.iter().copied())
}

/// Return an instance of VTABLE, which has no unboxed fields, with exactly the fields INIT.
#[primitive("make-struct/simple", c = "scm_make_struct_simple")]
fn make_simple_struct(vtable: Vtable, init: &[Value]) -> Result<Struct> {
    Struct::simple(vtable, init)
        .ok_or_else(|| Error::misc("Wrong number of initializers for ~S", &[vtable.into()]))
}

/// Return the field at POS of the struct HANDLE.
#[primitive("struct-ref", c = "scm_struct_ref")]
fn struct_ref(handle: Struct, pos: usize) -> Result<Value> {
    handle.get(pos)
}

/// Store VAL in the field at POS of the struct HANDLE, and return it.
#[primitive("struct-set!", c = "scm_struct_set_x")]
fn struct_set(handle: Struct, pos: usize, val: Value) -> Result<Value> {
    handle.set(pos, val).map(|()| val)
}

/// Return the unboxed field at POS of the struct HANDLE.
#[primitive("struct-ref/unboxed", c = "scm_struct_ref_unboxed")]
fn struct_ref_unboxed(handle: Struct, pos: usize) -> Result<usize> {
    handle.get_unboxed(pos)
}

/// Store the integer VAL in the unboxed field at POS of the struct HANDLE, and return it.
#[primitive("struct-set!/unboxed", c = "scm_struct_set_x_unboxed")]
fn struct_set_unboxed(handle: Struct, pos: usize, val: usize) -> Result<usize> {
    handle.set_unboxed(pos, val).map(|()| val)
}

/// Return the name of VTABLE.
#[primitive("struct-vtable-name", c = "scm_struct_vtable_name")]
fn vtable_name(vtable: Vtable) -> Value {
    vtable.name()
}

/// Set the name of VTABLE to the symbol NAME.
#[primitive("set-struct-vtable-name!", c = "scm_set_struct_vtable_name_x")]
fn set_vtable_name(vtable: Vtable, name: Symbol) -> Result<()> {
    vtable.as_struct().set(Vtable::NAME, name.into())
}

/// Return the vtable of plain vtables.
#[primitive("standard-metatype", internal)]
fn standard_metatype() -> Vtable {
    Vtable::standard()
}

fn flagged_metatype(cache: &Global<Vtable>, name: Symbol, flag: usize) -> Result<Vtable> {
    let make = || Vtable::standard().derive(name.into(), Vtable::BASE_LAYOUT, &[]);
    cache.get_or_try_init(|| Ok(make()?.with_flag(flag)))
}

/// Return the vtable of the vtables of applicable structs.
#[primitive("applicable-metatype", internal)]
fn applicable_metatype() -> Result<Vtable> {
    static METATYPE: Global<Vtable> = Global::new();
    flagged_metatype(&METATYPE, sym!("<applicable-struct-vtable>"), Vtable::OF_APPLICABLE_VTABLES)
}

/// Return the vtable of the vtables of applicable structs that have a setter.
#[primitive("setter-metatype", internal)]
pub(crate) fn setter_metatype() -> Result<Vtable> {
    static METATYPE: Global<Vtable> = Global::new();
    flagged_metatype(
        &METATYPE,
        sym!("<applicable-struct-with-setter-vtable>"),
        Vtable::OF_SETTER_VTABLES,
    )
}
