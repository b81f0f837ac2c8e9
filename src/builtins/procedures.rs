//! Procedures: their arity, their properties and their setters.

use crate::bytecode::Program;
use crate::types::table::{Table, Weakness};
use crate::value::{
    Arity, Error, Global, List, Procedure, Result, Struct, Value, Vtable, cons, list, sym,
};
use libscheme_macros::primitive;

/// The property lists that have been changed; the others are in the procedures' code.
fn changed_properties() -> Table {
    static PROPERTIES: Global<Table> = Global::new();
    PROPERTIES.get_or_init(|| Table::with(Weakness::Key, 0))
}

fn changed_arities() -> Table {
    static ARITIES: Global<Table> = Global::new();
    ARITIES.get_or_init(|| Table::with(Weakness::Key, 0))
}

/// A procedure, and then what it applies in turn.
fn layers(procedure: Value) -> impl Iterator<Item = Value> {
    const MOST_LAYERS: usize = 100;
    let inner =
        |it: &Value| it.cast::<Struct>().filter(|it| it.is_applicable()).map(|it| it.slot(0).get());
    std::iter::successors(Some(procedure), inner).take(MOST_LAYERS)
}

fn declared_properties(program: Program) -> Value {
    let code = program.code();
    let name = code.name.if_true().filter(|_| code.properties.assq_ref(sym!("name")).is_none());
    let name = name.map(|name| (sym!("name").into(), name));
    let doc = program
        .as_primitive()
        .map(|primitive| (sym!("documentation").into(), primitive.doc.into()));
    let declared = code.properties.items().filter_map(Value::uncons);
    name.into_iter()
        .chain(doc)
        .chain(declared)
        .map(|(key, value): (Value, Value)| cons(key, value))
        .collect()
}

pub(crate) fn set_properties(procedure: Value, properties: Value) {
    changed_properties().set_eq(procedure, properties);
}

/// Return #t if OBJ can be called.
#[primitive("procedure?", c = "scm_procedure_p")]
fn is_procedure(obj: Value) -> bool {
    obj.is::<Procedure>()
}

/// Return #t if OBJ is a procedure that can be called with no arguments.
#[primitive("thunk?", c = "scm_thunk_p")]
fn is_thunk(obj: Value) -> bool {
    obj.cast().and_then(minimum_arity).is_some_and(|arity| arity.required == 0)
}

/// Return the properties of PROC, as an association list.
#[primitive("procedure-properties", c = "scm_procedure_properties")]
fn procedure_properties(proc: Procedure) -> Value {
    let own = |layer: Value| {
        changed_properties().get_eq(layer).or_else(|| layer.cast().map(declared_properties))
    };
    layers(proc.into()).find_map(own).unwrap_or(Value::NULL)
}

/// Replace the properties of PROC with the association list ALIST.
#[primitive("set-procedure-properties!", c = "scm_set_procedure_properties_x")]
fn set_procedure_properties(proc: Procedure, alist: List) {
    set_properties(proc.into(), alist.into());
}

/// Return the property of PROC named KEY, or #f if it has none.
#[primitive("procedure-property", c = "scm_procedure_property")]
pub(crate) fn procedure_property(proc: Procedure, key: Value) -> Option<Value> {
    procedure_properties(proc).assq_ref(key)
}

/// Give PROC the property named KEY, with VALUE.
#[primitive("set-procedure-property!", c = "scm_set_procedure_property_x")]
pub(crate) fn set_procedure_property(proc: Procedure, key: Value, value: Value) {
    let others =
        procedure_properties(proc).items().filter(|it| it.uncons().is_none_or(|it| it.0 != key));
    set_properties(proc.into(), cons(cons(key, value), others.collect::<Value>()));
}

/// Return the name of PROC, or #f if it has none.
#[primitive("procedure-name", c = "scm_procedure_name")]
pub(crate) fn procedure_name(proc: Procedure) -> Option<Value> {
    procedure_property(proc, sym!("name").into())
}

/// Return the `source` property of PROC, or #f if it has none.
#[primitive("procedure-source", c = "scm_procedure_source")]
fn procedure_source(proc: Procedure) -> Option<Value> {
    procedure_property(proc, sym!("source").into())
}

/// Return the docstring of PROC, or #f if it has none.
#[primitive("procedure-documentation", c = "scm_procedure_documentation")]
fn procedure_documentation(proc: Procedure) -> Option<Value> {
    procedure_property(proc, sym!("documentation").into())
}

/// The most liberal summary of a procedure's clauses.
pub(crate) fn minimum_arity(procedure: Procedure) -> Option<Arity> {
    layers(procedure.into()).find_map(|layer| {
        if let Some(changed) = changed_arities().get_eq(layer) {
            let mut parts = changed.items();
            return Some(Arity {
                required: parts.next()?.cast()?,
                optional: parts.next()?.cast()?,
                rest: parts.next()?.is_true(),
            });
        }
        if let Some(applier) = Procedure::smob_applier(layer) {
            let arity = minimum_arity(applier.cast()?)?;
            return Some(Arity { required: arity.required.saturating_sub(1), ..arity });
        }
        let code = layer.cast::<Program>()?.code();
        let positional = |(index, arity): (usize, Arity)| Arity {
            rest: code.clauses.get(index).map_or(arity.rest, |clause| clause.rest.is_true()),
            ..arity
        };
        let arities = code.arities().enumerate().map(positional);
        arities.min_by_key(|arity| (arity.required, !arity.rest, u32::MAX - arity.optional))
    })
}

/// Return the numbers of required and optional parameters of PROC, and whether it has a rest list.
#[primitive("procedure-minimum-arity", c = "scm_procedure_minimum_arity")]
fn procedure_minimum_arity(proc: Value) -> Option<Value> {
    let arity = minimum_arity(proc.cast()?)?;
    Some(list(&[arity.required.into(), arity.optional.into(), arity.rest.into()]))
}

/// Change what `procedure-minimum-arity` reports for PROC.
#[primitive("set-procedure-minimum-arity!", c = "scm_set_procedure_minimum_arity_x")]
fn set_procedure_minimum_arity(proc: Procedure, req: u32, opt: u32, rest: bool) {
    changed_arities().set_eq(proc, list(&[req.into(), opt.into(), rest.into()]));
}

/// Return a procedure that acts as PROCEDURE, and has SETTER for use with `set!`.
#[primitive("make-procedure-with-setter", c = "scm_make_procedure_with_setter")]
fn make_procedure_with_setter(procedure: Procedure, setter: Procedure) -> Result<Struct> {
    static VTABLE: Global<Vtable> = Global::new();
    let vtable = VTABLE.get_or_try_init(|| {
        let name = sym!("procedure-with-setter").into();
        super::structs::setter_metatype()?.derive(name, "pwpw", &[])
    })?;
    Struct::new(vtable, [procedure.into(), setter.into()])
}

/// Return #t if OBJ is a procedure that has a setter.
#[primitive("procedure-with-setter?", c = "scm_procedure_with_setter_p")]
fn has_setter(obj: Value) -> bool {
    obj.cast::<Struct>().is_some_and(|it| it.vtable().has_flag(Vtable::SETTER))
}

/// Return the procedure that the applicable struct PROC calls.
#[primitive("procedure", c = "scm_procedure")]
fn procedure(proc: Value) -> Result<Value> {
    let applicable = proc.cast::<Struct>().filter(|it| it.is_applicable());
    applicable.ok_or_else(|| Error::wrong_type(1, "", proc))?.get(0)
}

/// Return the setter of PROC.
#[primitive("setter", c = "scm_setter")]
fn setter(proc: Value) -> Result<Value> {
    proc.cast::<Struct>()
        .filter(|_| has_setter(proc))
        .ok_or_else(|| Error::wrong_type(1, "", proc))?
        .get(1)
}
