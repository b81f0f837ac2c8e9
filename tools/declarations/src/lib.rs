//! Reads the declarations of builtins, in Rust and in Scheme, and writes what follows from them.
//!
//! The `#[primitive]` attribute, the build script and the header generator all go through this
//! crate, so they cannot disagree.

pub mod families;
pub mod generate;
pub mod rust;
pub mod scheme;

use std::path::{Path, PathBuf};

/// A procedure's parameter names, by role.
#[derive(Clone, Debug, Default)]
pub struct Parameters {
    pub required: Vec<String>,
    pub optional: Vec<String>,
    pub rest: Option<String>,
}

impl Parameters {
    /// Every name, in order.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.required.iter().chain(&self.optional).chain(&self.rest)
    }
}

/// What is declared of one builtin.
#[derive(Clone, Debug, Default)]
pub struct Declaration {
    pub name: String,
    pub c_names: Vec<String>,
    /// Left out of the default environment; library modules export it.
    pub internal: bool,
    pub parameters: Parameters,
    pub doc: String,
}

/// Every declaration in a source tree.
pub struct Catalogue {
    pub primitives: Vec<rust::Primitive>,
    pub core: Vec<scheme::Definition>,
    /// Only those definitions of library modules that have a C function.
    pub library: Vec<scheme::Definition>,
    /// Each library module's path without its extension, and its file.
    pub modules: Vec<(String, PathBuf)>,
}

impl Catalogue {
    /// Read the tree whose `src` folder is given.
    pub fn read(src: &Path) -> Result<Catalogue, String> {
        let mut catalogue =
            Catalogue { primitives: vec![], core: vec![], library: vec![], modules: vec![] };
        for file in files_under(&src.join("builtins"), "rs") {
            let module = stem_under(src, &file).trim_end_matches("/mod").replace('/', "::");
            catalogue.primitives.extend(read_with(&file, |text| rust::scan(text, &module))?);
        }
        for file in files_under(&src.join("modules/core"), "scm") {
            catalogue.core.extend(read_with(&file, |text| scheme::scan_core(text, &file))?);
        }
        let library = src.join("modules/lib");
        for file in files_under(&library, "scm") {
            let module = stem_under(&library, &file);
            let exported = read_with(&file, |text| scheme::scan_library(text, &file, &module))?;
            catalogue.library.extend(exported);
            catalogue.modules.push((module, file));
        }
        catalogue.modules.sort();
        Ok(catalogue)
    }
}

fn read_with<T>(file: &Path, scan: impl Fn(&str) -> Result<T, String>) -> Result<T, String> {
    std::fs::read_to_string(file)
        .map_err(|error| error.to_string())
        .and_then(|text| scan(&text))
        .map_err(|error| format!("{}: {error}", file.display()))
}

fn stem_under(folder: &Path, file: &Path) -> String {
    file.strip_prefix(folder).unwrap_or(file).with_extension("").to_string_lossy().into_owned()
}

/// The files below `folder` with the given extension, sorted.
pub fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
    {
        if path.is_dir() {
            found.extend(files_under(&path, extension));
        } else if path.extension().is_some_and(|actual| actual == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}
