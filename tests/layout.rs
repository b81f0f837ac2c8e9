//! The source keeps to the layout in `docs/architecture.md`.

use libscheme_declarations::files_under;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// The stages that own raw memory or face C.
const UNSAFE_STAGES: [&str; 8] = ["bytecode", "capi", "ffi", "gc", "jit", "sys", "value", "vm"];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn read(file: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(file)).unwrap()
}

/// The source files with this extension, relative to the root.
fn sources(extension: &str) -> Vec<PathBuf> {
    let files = files_under(&root().join("src"), extension);
    files.iter().map(|file| file.strip_prefix(root()).unwrap().to_owned()).collect()
}

/// Each stage's row in the table of the architecture.
fn rows() -> BTreeMap<String, usize> {
    let text = read("docs/architecture.md");
    let table = text.lines().skip_while(|line| !line.starts_with("| stage |"));
    let cells = table.map_while(|line| line.strip_prefix('|')?.split('|').next());
    let stages = cells.enumerate().flat_map(|(row, cell)| {
        cell.split('`').skip(1).step_by(2).map(move |stage| (stage.to_owned(), row))
    });
    stages.collect()
}

/// The first name of the path that starts `text`, or of each path if it is a group in braces.
fn first_names(text: &str) -> Vec<&str> {
    fn name(text: &str) -> Option<&str> {
        text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next()
    }
    let (mut names, mut depth) = (Vec::from_iter(name(text)), 0);
    for (at, c) in text.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        match (depth, c) {
            (0, _) => break,
            (1, '{' | ',') => names.extend(name(&text[at + 1..])),
            _ => {}
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

/// What `code`, in a module `depth` levels down, names at the root of the crate.
fn root_names(code: &str, depth: usize) -> Vec<&str> {
    let prefixes = ["crate::".to_owned(), "super::".repeat(depth)];
    let starts = prefixes.iter().flat_map(|prefix| {
        code.match_indices(prefix.as_str()).map(|(at, prefix)| at + prefix.len())
    });
    starts.flat_map(|start| first_names(&code[start..])).collect()
}

#[test]
fn paths_are_found_in_every_spelling() {
    let code = "use crate::{gc, types::{port, table}, vm}; crate::jit::f(); super::super::ffi::g()";
    assert_eq!(root_names(code, 2), ["gc", "types", "vm", "jit", "ffi"]);
}

#[test]
fn no_stage_names_a_later_one() {
    let (rows, mut faults) = (rows(), Vec::new());
    for file in sources("rs").iter().filter(|file| !file.ends_with("src/lib.rs")) {
        let parts: Vec<_> = file.iter().skip(1).map(|part| part.to_str().unwrap()).collect();
        let own = rows.get(parts[0]).unwrap_or_else(|| panic!("{file:?} is in no stage"));
        let (code, depth) = (read(file), parts.len() - usize::from(file.ends_with("mod.rs")));
        let later = root_names(&code, depth).into_iter().filter(|&it| rows.get(it) > Some(own));
        faults.extend(later.map(|stage| format!("{} uses {stage}", file.display())));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn unsafe_is_allowed_only_in_its_stages() {
    assert!(read("Cargo.toml").contains("unsafe_code = \"deny\""));
    let mut lifting = sources("rs");
    lifting.retain(|file| read(file).contains("unsafe_code"));
    assert_eq!(lifting, [Path::new("src/lib.rs")]);

    let library = read("src/lib.rs");
    let items = library.split("unsafe_code").skip(1).filter_map(|rest| rest.lines().nth(1));
    let mut allowed: Vec<_> = items.map(|item| item.trim_start_matches("pub mod ")).collect();
    allowed.sort_unstable();
    assert_eq!(allowed, UNSAFE_STAGES.map(|stage| format!("{stage};")));
}

#[test]
fn every_file_opens_by_explaining_itself() {
    for (extension, opener) in [("rs", "//! "), ("scm", ";;; "), ("c", "/* ")] {
        let mut silent = sources(extension);
        silent.retain(|file| !read(file).starts_with(opener));
        assert!(silent.is_empty(), "{silent:#?}");
    }
}
