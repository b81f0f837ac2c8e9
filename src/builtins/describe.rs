//! The printed forms of the objects that the printer does not know.

use super::stacks::SavedFrame;
use super::threads::ThreadObject;
use super::{procedures, programs};
use crate::bytecode::Program;
use crate::expand::Macro;
use crate::ffi::Pointer;
use crate::printer;
use crate::types::module::{Field, Module};
use crate::types::record::RecordType;
use crate::value::{Native, Struct, Value, Vtable};
use crate::vm;

fn display(value: Value) -> Option<String> {
    printer::to_string(value, false).ok()
}

pub(crate) fn describe(value: Value) -> Option<String> {
    let address = value.bits();
    if let Some(program) = value.cast::<Program>() {
        describe_program(program)
    } else if let Some(pointer) = value.cast::<Pointer>() {
        Some(format!("#<pointer {:#x}>", pointer.address()))
    } else if let Some(thread) = value.cast::<Native<ThreadObject>>() {
        Some(format!("#<thread {} ({address:x})>", thread.number))
    } else if let Some(frame) = value.cast::<Native<SavedFrame>>() {
        let name = frame.name.if_true().and_then(display);
        Some(format!("#<frame {address:x}{}>", name.map_or(String::new(), |it| format!(" {it}"))))
    } else if let Some(keyword) = value.cast::<Macro>() {
        Some(format!("#<syntax-transformer {}>", display(keyword.name())?))
    } else if let Some(record_type) = value.cast::<RecordType>() {
        Some(format!("#<record-type {}>", display(record_type.vtable().name())?))
    } else if let Some(module) = value.cast::<Module>() {
        let kind =
            module.field(Field::Kind).get().if_true().map_or(Some("module".to_owned()), display)?;
        let name = module.field(Field::Name).get().if_true().and_then(display);
        Some(format!("#<{kind} {}{address:x}>", name.map_or(String::new(), |name| name + " ")))
    } else {
        let procedure = value.cast::<Struct>().filter(|it| it.vtable().has_flag(Vtable::SETTER))?;
        let (getter, setter) =
            (display(procedure.slot(0).get())?, display(procedure.slot(1).get())?);
        Some(format!("#<procedure-with-setter {getter} {setter}>"))
    }
}

fn describe_program(program: Program) -> Option<String> {
    let address = Value::from(program).bits();
    if let Some(is_full) = vm::is_continuation(program) {
        return Some(format!(
            "#<{}continuation {address:x}>",
            if is_full { "" } else { "partial-" }
        ));
    }
    let identity =
        match (procedures::procedure_name(Value::from(program).cast()?), program.code().source()) {
            (Some(name), _) => display(name)?,
            (None, Some(source)) => {
                let file =
                    source.file().if_true().map_or(Some("<unknown port>".to_owned()), display)?;
                format!("{address:x} at {file}:{}:{}", source.line() + 1, source.column())
            }
            (None, None) => format!("{address:x}"),
        };
    let clauses = programs::clauses(program);
    let lists: Option<Vec<String>> =
        clauses.iter().map(|it| display(programs::lambda_list(it))).collect();
    Some(format!("#<procedure {identity} {}>", lists?.join(" | ")))
}
