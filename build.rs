//! Writes the tables and C exports that follow from the declarations, and compiles the C shims.

use libscheme_declarations::{Catalogue, families, files_under, generate};
use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let src = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("src");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-changed=src/builtins");
    println!("cargo::rerun-if-changed=src/modules");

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
