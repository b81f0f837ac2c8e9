//! What macros may ask about the bindings of identifiers.

use super::wrap::{self, Meaning};
use super::{Form, facts};
use crate::types::module::Field;
use crate::value::{Result, Value, cons, sym, values};

/// An identifier from a transformer's input, as it was where the macro is used.
fn as_written(identifier: Form) -> Form {
    Form { wrap: wrap::without_anti_mark(identifier.wrap).unwrap_or(identifier.wrap), ..identifier }
}

/// The two values of `syntax-local-binding`: the kind of an identifier's binding, and its details.
pub fn local_binding(identifier: Form, resolve_parameters: bool) -> Result<Value> {
    facts::note_unrepeatable();
    let identifier = as_written(identifier);
    let (kind, details) = match identifier.denotation()? {
        Some(Meaning::Local { .. }) => (sym!("lexical"), identifier.binding().into()),
        Some(Meaning::Pattern { depth, .. }) => {
            (sym!("pattern-variable"), cons(identifier.binding(), depth))
        }
        Some(Meaning::Global(global)) => {
            let module = global.module.field(Field::Name).get();
            (sym!("global"), cons(global.name, module))
        }
        Some(Meaning::Ellipsis(ellipsis)) => (sym!("ellipsis"), ellipsis),
        Some(Meaning::Macro(keyword)) if keyword.is_parameter() && !resolve_parameters => {
            (sym!("syntax-parameter"), keyword.into())
        }
        Some(Meaning::Macro(keyword)) if keyword.special().is_none() => {
            (sym!("macro"), keyword.in_effect().into())
        }
        _ => (sym!("other"), Value::FALSE),
    };
    Ok(values(&[kind.into(), details]))
}

/// The identifiers of the scopes around `identifier`, the outermost first.
pub fn locally_bound_identifiers(identifier: Form) -> Value {
    let bindings = wrap::bindings(identifier.wrap);
    let named = bindings.iter().rev().filter(|(_, binding)| {
        !matches!(binding.meaning.get(), Meaning::Ellipsis(_) | Meaning::Global(_))
    });
    named.map(|&(rib, binding)| wrap::identifier_for(rib, binding, identifier)).collect()
}

/// The name of `identifier` if it is a top-level one; or else its local binding.
pub fn defined_binding(identifier: Form) -> Result<Value> {
    let identifier = as_written(identifier);
    Ok(match identifier.denotation()? {
        Some(Meaning::Global(global)) => global.name.into(),
        _ => identifier.binding().into(),
    })
}

/// The local binding or the variable of `identifier`, or false.
pub fn binding_identity(identifier: Form) -> Result<Value> {
    facts::note_unrepeatable();
    let identifier = as_written(identifier);
    Ok(match identifier.denotation()? {
        Some(Meaning::Global(global)) => global.module.variable(global.name)?.into(),
        _ => identifier.binding().into(),
    })
}
