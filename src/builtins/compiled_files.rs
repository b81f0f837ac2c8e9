//! Loading through the cache of compiled code, and compiling files by hand.

use super::eval::compile_form;
use crate::bytecode::Program;
use crate::cache::{self, Actor, Unit};
use crate::modules::lazy;
use crate::types::port::{FileMode, Port};
use crate::types::runtime::core_value;
use crate::value::{Native, Result, Str};
use libscheme_macros::primitive;

/// Return the name that the compiled code of FILE has in the cache, or #f if there is no cache.
#[primitive("cached-file-name", internal)]
fn cached_file_name(file: String) -> Result<Option<String>> {
    let folder = core_value("%compile-fallback-path")?.cast::<String>();
    Ok(folder.and_then(|folder| cache::cached_file_name(&folder, &file)))
}

/// Return the cache's unit for PORT, which is at the start of FILE; #f if that is not to be cached.
#[primitive("open-cached-unit", internal)]
fn open_cached_unit(port: Port, file: String) -> Result<Option<Native<Unit>>> {
    if !Unit::is_worth_caching(port)
        || core_value("%load-should-auto-compile")?.is_false()
        || !std::path::Path::new(&file).is_file()
    {
        return Ok(None);
    }
    let is_fresh = core_value("%fresh-auto-compile")?.is_true();
    cached_file_name(file)?.map(|path| Unit::cached(port, &path, is_fresh)).transpose()
}

/// Return a unit with no code yet for the source FILE.
#[primitive("open-source-unit", internal)]
fn open_source_unit(file: String) -> Result<Native<Unit>> {
    Unit::new(Port::open_source_file(&file)?).map(Native::new)
}

/// Return the unit in FILE, which `compile-file' wrote.
#[primitive("open-compiled-unit", internal)]
fn open_compiled_unit(file: String) -> Result<Native<Unit>> {
    let port = Port::open_file(Str::new(&file), FileMode::parse("rbe")?)?;
    let contents = port.read_to_end();
    port.close()?;
    Unit::compiled_by_hand(contents?, &file).map_err(|error| error.in_procedure("load-compiled"))
}

/// Return the port on the source text of UNIT.
#[primitive("unit-port", internal)]
fn unit_port(unit: Native<Unit>) -> Port {
    unit.port
}

/// Return a thunk that evaluates the next form of UNIT; #f at the end.
#[primitive("unit-next", internal)]
fn unit_next(unit: Native<Unit>) -> Result<Option<Program>> {
    unit.next(Actor { compile: compile_form, define: lazy::define_stored })
}

/// Write the code of UNIT to the cache, if it belongs there and has changed.
#[primitive("save-unit", internal)]
fn save_unit(unit: Native<Unit>) {
    unit.save();
}

/// Write UNIT to FILE, for `load-compiled'.
#[primitive("write-unit", internal)]
fn write_unit(unit: Native<Unit>, file: String) -> Result<()> {
    unit.save_with_text(&file).map_err(|error| error.in_procedure("compile-file"))
}
