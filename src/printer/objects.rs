//! Everything but atoms, lists and vectors.

use super::walk::{Printer, Task};
use crate::gc::GcVec;
use crate::types::array::Array;
use crate::types::char_set::CharSet;
use crate::types::fluid::{DynamicState, Fluid};
use crate::types::hook::Hook;
use crate::types::module::Module;
use crate::types::port::Port;
use crate::types::record::RecordType;
use crate::types::runtime;
use crate::types::syntax::Syntax;
use crate::types::table::{Table, Weakness};
use crate::value::{
    Error, Native, Object, Procedure, Result, Shape, Str, Struct, Symbol, Tag, Value, Values,
    Variable, Vtable, WeakSlots, native_class_of, sym,
};
use std::fmt::Write;
use std::sync::OnceLock;

/// Prints a smob on a port, for `write` if the flag is set. False leaves it to the printer.
type SmobPrinter = fn(Value, Port, bool) -> Result<bool>;

static SMOB_PRINTER: OnceLock<SmobPrinter> = OnceLock::new();

pub fn set_smob_printer(print: SmobPrinter) {
    let _ = SMOB_PRINTER.set(print);
}

impl Printer {
    pub fn object(&mut self, value: Value) -> Result<()> {
        let address = value.bits();
        if let Some(instance) = value.cast::<Struct>() {
            self.structure(instance)?;
        } else if let Some(array) = value.cast::<Array>() {
            self.array(array)?;
        } else if let Some(port) = value.cast::<Port>() {
            self.port(port)?;
        } else if let Some(syntax) = value.cast::<Syntax>() {
            self.syntax(syntax);
        } else if let Some(variable) = value.cast::<Variable>() {
            self.holder(value, &format!("#<variable {address:x} value: "), variable.peek());
        } else if let Some(cell) = Object::<1>::cast(value, Shape::AtomicBox) {
            self.holder(value, &format!("#<atomic-box {address:x} value: "), cell.get(0));
        } else if let Some(values) = value.cast::<Values>() {
            self.holder(value, "#<values ", values.as_slice().iter().copied().collect());
        } else if let Some(weak) = value.cast::<WeakSlots>() {
            self.sequence(value, "#w(", weak.slots());
        } else if let Some(table) = value.cast::<Table>() {
            let (count, size) = (table.len(), table.capacity());
            _ = match table.weakness() {
                Weakness::None => write!(self.text, "#<hash-table {address:x} {count}/{size}>"),
                _ => write!(self.text, "#<weak-table {count}/{size}>"),
            };
        } else if let Some(set) = value.cast::<CharSet>() {
            self.char_set(set);
        } else if let Some(hook) = value.cast::<Native<Hook>>() {
            _ = write!(self.text, "#<hook {} {address:x}", hook.arity);
            for procedure in hook.procedures.get().items() {
                let name = runtime::call(runtime::core_value("procedure-name")?, &[procedure])?;
                _ = write!(self.text, " {}", name.cast::<Symbol>().unwrap_or(sym!("?")));
            }
            self.text.push('>');
        } else if !self.smob(value)? {
            self.opaque(value);
        }
        Ok(())
    }

    /// Print `opener`, `contents` and `>`.
    fn holder(&mut self, value: Value, opener: &str, contents: Value) {
        if self.enter(value, ">") {
            self.text.push_str(opener);
            self.tasks.push(Task::Print(contents));
        }
    }

    fn smob(&mut self, value: Value) -> Result<bool> {
        let Some(print) = SMOB_PRINTER.get().filter(|_| value.has_tag(Tag::Smob)) else {
            return Ok(false);
        };
        Error::check_stack()?;
        let is_writing = self.is_writing;
        Ok(!self.enter(value, "") || self.call_out(|port| print(value, port, is_writing))?)
    }

    fn opaque(&mut self, value: Value) {
        if let Some(description) = runtime::describe(value) {
            return self.text.push_str(&description);
        }
        let name = match native_class_of(value) {
            Some(class) => class.name,
            None if value.is::<Fluid>() => "fluid",
            None if value.is::<DynamicState>() => "dynamic-state",
            None => "object",
        };
        _ = write!(self.text, "#<{name} {:x}>", value.bits());
    }

    fn char_set(&mut self, set: CharSet) {
        let was_writing = std::mem::replace(&mut self.is_writing, true);
        self.text.push_str("#<charset {");
        for (index, run) in set.members().runs().enumerate() {
            self.text.extend((index != 0).then_some(' '));
            self.character(*run.start());
            if run.start() != run.end() {
                self.text.push_str("..");
                self.character(*run.end());
            }
        }
        self.text.push_str("}>");
        self.is_writing = was_writing;
    }

    fn structure(&mut self, instance: Struct) -> Result<()> {
        let (value, vtable) = (Value::from(instance), instance.vtable());
        if !self.enter(value, "") {
            return Ok(());
        }
        if Module::core()
            .own_variable(sym!("print-record"))
            .is_some_and(|it| it.peek() == vtable.printer())
            && let Some(record_type) = RecordType::of(value)
        {
            return self.record(instance, record_type);
        }
        if let Some(print) = vtable.printer().cast::<Procedure>() {
            Error::check_stack()?;
            return self.call_out(|port| runtime::call(print, &[value, port.into()])).map(drop);
        }
        if let Some(description) = runtime::describe(value) {
            self.text.push_str(&description);
            return Ok(());
        }
        let name_of = |name: Value| name.cast::<Symbol>().map(|name| name.to_string());
        _ = match name_of(vtable.name()) {
            Some(name) => write!(self.text, "#<{name} "),
            None => {
                let kind = if value.is::<Vtable>() { "vtable" } else { "struct" };
                let layout = name_of(vtable.layout()).unwrap_or_default();
                write!(self.text, "#<{kind}:{:x} {layout} ", Value::from(vtable).bits())
            }
        };
        _ = write!(self.text, "{:x}", value.bits());
        self.tasks.push(Task::Text(">"));
        for (flag, label, field) in
            [(Vtable::SETTER, " setter: ", 1), (Vtable::APPLICABLE, " proc: ", 0)]
        {
            if vtable.has_flag(flag) {
                self.tasks.extend([Task::Print(instance.get(field)?), Task::Text(label)]);
            }
        }
        Ok(())
    }

    /// Print the name of the type and, as `write` would, the fields.
    pub fn record(&mut self, instance: Struct, record_type: RecordType) -> Result<()> {
        self.text.push_str("#<");
        self.tasks.extend([Task::Writing(self.is_writing), Task::Text(">")]);
        let names: GcVec<Value> = record_type.fields().items().take(instance.len()).collect();
        for (index, &name) in names.iter().enumerate().rev() {
            self.tasks.extend([Task::Print(instance.get(index)?), Task::Writing(true)]);
            self.tasks.extend([
                Task::Text(": "),
                Task::Print(name),
                Task::Writing(false),
                Task::Text(" "),
            ]);
        }
        self.tasks.extend([Task::Print(instance.vtable().name()), Task::Writing(false)]);
        Ok(())
    }

    fn port(&mut self, port: Port) -> Result<()> {
        let is_foreign = port.descriptor().is_none();
        if is_foreign && self.call_out(|to| port.backend().print(port, to))? {
            return Ok(());
        }
        self.text.push_str("#<");
        self.text.push_str(port.describe_mode());
        let fd = port.descriptor().filter(|_| port.is_open());
        let name = fd.map_or(Value::FALSE, |_| port.file_name());
        match (name.cast::<Str>(), name.cast::<Symbol>()) {
            (Some(name), _) => self.verbatim(name.text()),
            (_, Some(name)) => self.symbol(name),
            _ => self.text.push_str(port.backend().name()),
        }
        _ = match fd {
            Some(fd) => write!(self.text, " {fd}>"),
            None => write!(self.text, " {:x}>", Value::from(port).bits()),
        };
        Ok(())
    }

    fn syntax(&mut self, syntax: Syntax) {
        let place = syntax.source().map(|source| {
            let file = source.file().cast::<String>().unwrap_or_else(|| "unknown file".into());
            let base = file.rsplit('/').next().unwrap_or_default();
            format!(":{base}:{}:{}", source.line() + 1, source.column())
        });
        let opener = format!("#<syntax{} ", place.unwrap_or_default());
        self.holder(syntax.into(), &opener, syntax.datum());
    }
}
