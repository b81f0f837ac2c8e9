//! Writes the tables and C exports that follow from the declarations, and compiles the C shims.

use libscheme_declarations::{Catalogue, families, files_under, generate};
use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let src = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("src");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-changed=src");
    println!("cargo::rustc-env=LIBSCHEME_BUILD={:016x}", build_identity(&src)?);

    let catalogue = Catalogue::read(&src)?;
    fs::write(out.join("tables.rs"), generate::tables(&catalogue)?)?;
    fs::write(out.join("exports.rs"), generate::exports(&catalogue))?;
    fs::write(out.join("families.rs"), families::exports())?;

    // An extension that `lscheme` loads finds the API in the program itself.
    println!(
        "cargo::rustc-link-arg-bins=-Wl,--export-dynamic-symbol=scm_*,--export-dynamic-symbol=scmx_*"
    );

    let shims = files_under(&src, "c");
    for shim in &shims {
        println!("cargo::rerun-if-changed={}", shim.display());
    }
    // Nothing in Rust refers to the variadic exports, so the linker must be told to keep them.
    cc::Build::new()
        .files(&shims)
        .include("include")
        .opt_level(2)
        .warnings_into_errors(env::var_os("CI").is_some())
        .link_lib_modifier("+whole-archive")
        .try_compile("shims")?;
    Ok(())
}

/// A hash of the library's source, so that no build uses the compiled files of another.
fn build_identity(src: &Path) -> Result<u64, Box<dyn Error>> {
    let mut hasher = DefaultHasher::new();
    (env::var("CARGO_PKG_VERSION")?, env::var("TARGET")?).hash(&mut hasher);
    for file in [files_under(src, "rs"), files_under(src, "scm")].concat() {
        (file.strip_prefix(src)?, fs::read(&file)?).hash(&mut hasher);
    }
    Ok(hasher.finish())
}
