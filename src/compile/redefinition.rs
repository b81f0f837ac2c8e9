//! Keeping instructions right when the procedures that they stand for are redefined.
//!
//! That is rare, so nothing is checked when they run. Instead, a redefinition looks through all
//! code for the instructions concerned, and turns each into a `Redefined`, which makes the call.

use crate::bytecode::{CodeRef, Op, Site};
use crate::gc::GcVec;
use crate::types::module::Module;
use crate::types::table::{Table, Weakness};
use crate::value::{Global, Symbol, Variable};

/// The code that has any sites.
fn dependents() -> Table {
    static DEPENDENTS: Global<Table> = Global::new();
    DEPENDENTS.get_or_init(|| Table::with(Weakness::Key, 0))
}

pub(crate) fn register(code: CodeRef) {
    for site in code.sites {
        site.variable.watch();
        site.module.note_inlined(site.name);
    }
    if !code.sites.is_empty() {
        dependents().set_eq(code, true);
    }
}

/// As [`register`], for stored code, whose sites were checked some time ago.
pub(crate) fn register_late(code: CodeRef) {
    register(code);
    patch_code(code, |site| {
        let is_shadowed = site.module.own_variable(site.name).is_some_and(|it| it != site.variable);
        site.module != Module::core() && (site.variable.is_volatile() || is_shadowed)
    });
}

/// Patch the uses of a variable that has changed. Returns the code that was affected.
pub fn variable_changed(variable: Variable) -> GcVec<CodeRef> {
    patch(|site| site.variable == variable)
}

/// Patch the uses of a name that a module now binds itself. Returns the code that was affected.
pub fn name_shadowed(module: Module, name: Symbol) -> GcVec<CodeRef> {
    patch(|site| site.module == module && site.name == name)
}

fn patch(is_affected: impl Fn(&Site) -> bool) -> GcVec<CodeRef> {
    let all = dependents().entries().filter_map(|entry| entry.key().cast::<CodeRef>());
    let affected: GcVec<_> = all.filter(|code| code.sites.iter().any(&is_affected)).collect();
    affected.iter().for_each(|&code| patch_code(code, &is_affected));
    affected
}

fn patch_code(code: CodeRef, is_affected: impl Fn(&Site) -> bool) {
    for site in code.sites.iter().filter(|site| is_affected(site)) {
        code.start().inspect(|start| start.offset(site.index as isize).set_op(Op::Redefined));
    }
}
