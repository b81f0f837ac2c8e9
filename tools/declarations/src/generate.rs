//! The Rust source that follows from a catalogue.

use crate::{Catalogue, Declaration};
use std::collections::BTreeMap;
use std::path::Path;

const RESERVED_WORDS: &str = "as auto bool box break case char class const continue default \
    delete do double else enum export false final float fn for friend if impl in int let long \
    loop match mod move namespace new operator private public ref register return self short \
    signed static struct switch template this throw true try type union unsigned use void where \
    while errno linux unix stdin stdout stderr restrict inline volatile sizeof typedef extern \
    goto and or not xor catch complex";

/// The table of core bindings, sorted by name, and the table of library modules.
pub fn tables(catalogue: &Catalogue) -> Result<String, String> {
    let primitives = catalogue.primitives.iter().map(|primitive| {
        (&primitive.declaration, format!("Origin::Primitive(&{})", primitive.path))
    });
    let mut files: Vec<&Path> = catalogue.core.iter().map(|found| found.file.as_path()).collect();
    files.dedup();
    let definitions = catalogue.core.iter().map(|found| {
        let file = files.iter().take_while(|file| **file != found.file).count();
        let origin = format!(
            "Origin::Source {{ file: {file}, start: {}, end: {}, line: {}, is_macro: {} }}",
            found.bytes.start, found.bytes.end, found.line, found.is_macro
        );
        (&found.declaration, origin)
    });
    let mut rows = BTreeMap::new();
    for (Declaration { name, internal, .. }, origin) in primitives.chain(definitions) {
        let row = format!("Builtin {{ name: {name:?}, internal: {internal}, origin: {origin} }},");
        if rows.insert(name, row).is_some() {
            return Err(format!("`{name}` is declared twice"));
        }
    }
    let embedded = |name: &str, file: &Path| format!("({name:?}, include_str!({file:?})),");
    let core_files = files.iter().map(|file| {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        embedded(&format!("libscheme/{name}"), file)
    });
    let modules = catalogue.modules.iter().map(|(name, file)| embedded(name, file));
    Ok([
        table("BUILTINS", "Builtin", rows.into_values()),
        table("CORE_FILES", "(&str, &str)", core_files),
        table("LIBRARY", "(&str, &str)", modules),
    ]
    .concat())
}

fn table(name: &str, element: &str, rows: impl Iterator<Item = String>) -> String {
    format!("static {name}: &[{element}] = &[\n{}\n];\n", rows.collect::<Vec<_>>().join("\n"))
}

/// One exported C function for each declared C name.
pub fn exports(catalogue: &Catalogue) -> String {
    let primitives = catalogue.primitives.iter().map(|primitive| {
        let kind = if primitive.declaration.parameters.rest.is_some() { "_with_rest" } else { "" };
        export(&primitive.declaration, "", &format!("call_primitive{kind}(&{},", primitive.path))
    });
    let definitions = catalogue.core.iter().chain(&catalogue.library).map(|found| {
        let Declaration { name, parameters, .. } = &found.declaration;
        let (module, rest) = (&found.module, parameters.rest.is_some());
        let link = format!("static LINK: Link = Link::new({module:?}, {name:?}, {rest});\n");
        export(&found.declaration, &link, "call_linked(&LINK,")
    });
    primitives.chain(definitions).collect()
}

fn export(declaration: &Declaration, prologue: &str, call: &str) -> String {
    let names: Vec<String> = declaration.parameters.names().map(|name| c_name(name)).collect();
    let formals: Vec<String> = names.iter().map(|name| format!("{name}: SCM")).collect();
    let (names, formals) = (names.join(", "), formals.join(", "));
    let doc = format!("{}\nScheme: `{}`.", declaration.doc, declaration.name);
    let doc: String = doc.trim().lines().map(|line| format!("/// {line}\n")).collect();
    let functions = declaration.c_names.iter().map(|function| {
        format!(
            "{doc}#[unsafe(no_mangle)]\npub unsafe extern \"C\" fn {function}({formals}) -> SCM \
             {{\n{prologue}{call} &[{names}])\n}}\n"
        )
    });
    functions.collect()
}

/// A parameter name that is valid in Rust, C and C++.
fn c_name(name: &str) -> String {
    let name = name.replace('?', "_p").replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if RESERVED_WORDS.split(' ').any(|word| word == name) { name + "_" } else { name }
}
