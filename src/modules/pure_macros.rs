//! The embedded procedural macros whose uses can be cached.

use crate::expand::{Fingerprint, Form, Macro};
use crate::gc::GcVec;
use crate::types::module::{Field, Module};
use crate::types::runtime;
use crate::value::{Result, Symbol, Value, sym};

/// Each has a result that follows from its input and from comparing identifiers, and no effect that
/// running its result does not have too.
const PURE: &[&str] = &[
    "*unspecified*",
    "and-let*",
    "cut",
    "cute",
    "define-immutable-record-type",
    "define-record-type",
    "define-values",
    "let-keywords",
    "let-keywords*",
    "let-optional",
    "let-optional*",
    "let-values",
    "match",
    "match-let",
    "match-letrec",
    "note-getters",
    "quasisyntax",
    "while",
];

fn defined_keyword(form: Form) -> Option<Symbol> {
    let (_, rest) = form.uncons().filter(|it| it.0.symbol() == Some(sym!("define-syntax")))?;
    rest.uncons()?.0.symbol()
}

/// If the embedded `form` has just defined one of them in `module`, give that a fingerprint.
pub fn note_definition(form: Value, module: Module) -> Result<()> {
    let Some(name) = defined_keyword(Form::new(form, module)) else { return Ok(()) };
    let text = name.to_string();
    let keyword = module.own_variable(name).and_then(|variable| variable.peek().cast::<Macro>());
    let Some(keyword) = keyword.filter(|_| PURE.contains(&&*text)) else { return Ok(()) };
    // Its helpers introduce identifiers of the modules that they are in.
    let mut modules = GcVec::from(&[module][..]);
    for interface in module.field(Field::Uses).get().items().filter_map(Value::cast::<Module>) {
        let arguments = [interface.field(Field::Name).get(), Value::FALSE];
        modules.extend(runtime::call(runtime::core_value("resolve-module")?, &arguments)?.cast());
    }
    keyword.set_fingerprint(Some(Fingerprint::of_builtin(&text, &modules)));
    Ok(())
}
