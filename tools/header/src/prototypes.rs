//! Finding every exported function, with its C prototype and its description.

use cbindgen::{Builder, Config, DocumentationStyle, ItemType, Language, Style};
use libscheme_declarations::{Catalogue, families, files_under, generate};
use std::error::Error;
use std::path::Path;
use std::{env, fs, process};

pub struct Function {
    pub doc: String,
    pub prototype: String,
}

pub struct Section {
    pub title: String,
    pub notes: String,
    pub functions: Vec<Function>,
}

const VARIADIC: &str = include_str!("../preamble/variadic.h");
/// The C library's structures that have no typedef.
const STRUCTS: [&str; 3] = ["sockaddr", "timespec", "timeval"];

#[allow(clippy::field_reassign_with_default, reason = "most of the fields are nested")]
fn configuration() -> Config {
    let mut config = Config::default();
    config.language = Language::C;
    config.style = Style::Type;
    config.no_includes = true;
    config.usize_is_size_t = true;
    config.documentation_style = DocumentationStyle::C99;
    config.export.item_types = vec![ItemType::Functions];
    config.export.rename = STRUCTS.map(|name| (name.into(), format!("struct {name}"))).into();
    config.function.no_return = Some("SCM_NORETURN".into());
    config
}

/// The functions in C text where each is a paragraph that starts with `//` comments.
fn functions_in(text: &str) -> Vec<Function> {
    let paragraphs = text.split("\n\n").map(str::trim).filter(|it| !it.is_empty());
    let function = |paragraph: &str| {
        let (doc, code): (Vec<_>, Vec<_>) = paragraph.lines().partition(|it| it.starts_with("//"));
        let doc: Vec<_> = doc.iter().flat_map(|line| line[2..].split_whitespace()).collect();
        Function { doc: doc.join(" "), prototype: code.join("\n") }
    };
    paragraphs.map(function).collect()
}

fn declare(rust: &str) -> Result<Vec<Function>, Box<dyn Error>> {
    // cbindgen reads only files, and would follow `mod` lines to others that are read on their own.
    let is_submodule = |line: &&str| line.ends_with(';') && line.split(' ').any(|it| it == "mod");
    let file = env::temp_dir().join(format!("libscheme-header-{}.rs", process::id()));
    fs::write(
        &file,
        rust.lines().filter(|line| !is_submodule(line)).collect::<Vec<_>>().join("\n"),
    )?;
    let bindings = Builder::new().with_config(configuration()).with_src(&file).generate();
    fs::remove_file(&file)?;
    let mut text = Vec::new();
    bindings?.write(&mut text);
    // The underscore that marks an unused parameter means nothing to a caller.
    let text = String::from_utf8(text)?.replace("*_", "*").replace(" _", " ");
    let mut functions = functions_in(&text);
    // What Rust imports is declared too.
    functions.retain(|it| !it.prototype.starts_with("extern "));
    Ok(functions)
}

/// A file's functions, under the first line of its opening comment.
fn section(rust: &str) -> Result<Section, Box<dyn Error>> {
    let mut opening = rust.lines().map_while(|line| line.strip_prefix("//!")).map(str::trim);
    let title = opening.next().unwrap_or_default().trim_end_matches('.').into();
    let notes = opening.collect::<Vec<_>>().join(" ").trim().into();
    Ok(Section { title, notes, functions: declare(rust)? })
}

pub fn read(src: &Path) -> Result<Vec<Section>, Box<dyn Error>> {
    let mut sections = Vec::new();
    for file in files_under(src, "rs") {
        let rust = fs::read_to_string(file)?;
        if rust.contains("#[unsafe(no_mangle)]") {
            sections.push(section(&rust)?);
        }
    }
    let others = [
        ("Functions of any number of arguments", functions_in(VARIADIC)),
        ("Calls and conversions, by count, type and encoding", declare(&families::exports())?),
        ("Scheme procedures", declare(&generate::exports(&Catalogue::read(src)?))?),
    ];
    let untitled = |(title, functions): (&str, _)| Section {
        title: title.into(),
        notes: String::new(),
        functions,
    };
    sections.extend(others.map(untitled));
    Ok(sections)
}
