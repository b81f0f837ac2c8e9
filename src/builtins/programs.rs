//! What `(system vm program)` knows of compiled procedures. Addresses are in bytes.

use crate::bytecode::{self, ClauseInfo, Program};
use crate::gc::GcVec;
use crate::types::syntax::Source;
use crate::value::{
    Error, Keyword, Procedure, Result, Slot, Symbol, Value, Variable, cons, list, list_with_tail,
    sym,
};
use libscheme_macros::primitive;

const WORD: u32 = size_of::<bytecode::Word>() as u32;

/// Return #t if OBJ is a compiled procedure.
#[primitive("program?", internal, c = "scm_program_p")]
fn is_program(obj: Value) -> bool {
    obj.is::<Program>()
}

/// Return the address of the code of PROGRAM.
#[primitive("program-code", internal, c = "scm_program_code")]
fn program_code(program: Program) -> usize {
    program.code().start().map_or(Value::from(program.code()).bits(), |start| start.address())
}

/// Those of procedures written in Rust are not for Scheme code to see.
fn free_variables(program: Program) -> &'static [Slot] {
    if program.code().start().is_some() { program.free() } else { &[] }
}

fn free_variable(program: Program, index: usize) -> Result<&'static Slot> {
    free_variables(program).get(index).ok_or_else(|| Error::out_of_range(2, index))
}

/// Return how many variables PROGRAM has captured.
#[primitive("program-num-free-variables", internal, c = "scm_program_num_free_variables")]
fn free_variable_count(program: Program) -> usize {
    free_variables(program).len()
}

/// Return the Nth variable that PROGRAM has captured. One that is assigned is in a variable object.
#[primitive("program-free-variable-ref", internal, c = "scm_program_free_variable_ref")]
fn free_variable_ref(program: Program, n: usize) -> Result<Value> {
    free_variable(program, n).map(Slot::get)
}

/// Replace the Nth variable that PROGRAM has captured. A variable object must be replaced by another.
#[primitive("program-free-variable-set!", internal, c = "scm_program_free_variable_set_x")]
fn free_variable_set(program: Program, n: usize, val: Value) -> Result<()> {
    let slot = free_variable(program, n)?;
    if slot.get().is::<Variable>() && !val.is::<Variable>() {
        return Err(Error::wrong_type(3, "variable", val));
    }
    slot.set(val);
    crate::jit::closure_changed();
    Ok(())
}

/// Return the source positions of PROGRAM, each as (address file line . column).
#[primitive("program-sources", internal)]
fn program_sources(program: Program) -> Value {
    let entry = |(index, source): (usize, Source)| {
        list_with_tail(
            &[(index as u32 * WORD).into(), source.file(), source.line().into()],
            source.column().into(),
        )
    };
    program.code().sources.iter().map(entry).collect()
}

/// The clauses of any program. The parameters of those not written in Scheme have no names.
pub(crate) fn clauses(program: Program) -> GcVec<ClauseInfo> {
    let code = program.code();
    if code.start().is_some() {
        return code.clauses.into();
    }
    let unnamed = |count| (0..count).map(|_| sym!("_")).collect::<GcVec<_>>().leak();
    let (required, optional) = (unnamed(code.arity.required), unnamed(code.arity.optional));
    let rest = code.arity.rest.then(|| sym!("_")).into();
    [ClauseInfo {
        start: 0,
        end: 0,
        required,
        optional,
        rest,
        keywords: &[],
        allow_other_keys: false,
    }]
    .into_iter()
    .collect()
}

fn keyword_indexes(clause: &ClauseInfo) -> Value {
    clause
        .keywords
        .iter()
        .zip(clause.first_keyword_register()..)
        .map(|(&it, index)| cons(it, index))
        .collect()
}

/// Return a list with an arity for each clause of PROGRAM.
#[primitive("program-arities", internal, c = "scm_program_arities")]
fn program_arities(program: Program) -> Value {
    let arity = |clause: &ClauseInfo| {
        let (start, end) = ((clause.start * WORD).into(), (clause.end * WORD).into());
        let (required, optional) = (clause.required.len().into(), clause.optional.len().into());
        let (rest, others) = (clause.rest.is_true().into(), clause.allow_other_keys.into());
        list(&[start, end, required, optional, rest, keyword_indexes(clause), others])
    };
    clauses(program).iter().map(arity).collect()
}

/// The clause that contains an address, which may be relative to the code; or the first clause.
fn clause_at(procedure: Procedure, address: Option<usize>) -> Option<ClauseInfo> {
    let program = Value::from(procedure).cast::<Program>()?;
    let offset =
        address.map(|it| it.checked_sub(program_code(program)).unwrap_or(it) / WORD as usize);
    let contains = |clause: &&ClauseInfo| {
        offset.is_none_or(|it| (clause.start as usize..clause.end as usize).contains(&it))
    };
    clauses(program).iter().find(contains).copied()
}

fn arguments_alist(clause: &ClauseInfo) -> Value {
    let names = |names: &[Symbol]| names.iter().copied().collect::<Value>();
    list(&[
        cons(sym!("required"), names(clause.required)),
        cons(sym!("optional"), names(clause.optional)),
        cons(sym!("keyword"), keyword_indexes(clause)),
        cons(sym!("allow-other-keys?"), clause.allow_other_keys),
        cons(sym!("rest"), clause.rest),
    ])
}

/// Return the parameters of PROGRAM, or of its clause at IP, as an association list; or #f.
#[primitive("program-arguments-alist", internal)]
fn program_arguments_alist(program: Procedure, ip: Option<usize>) -> Option<Value> {
    clause_at(program, ip).as_ref().map(arguments_alist)
}

/// Return what `program-arguments-alist` does for each clause of PROGRAM.
#[primitive("program-arguments-alists", internal)]
fn program_arguments_alists(program: Program) -> Value {
    clauses(program).iter().map(arguments_alist).collect()
}

pub(crate) fn lambda_list(clause: &ClauseInfo) -> Value {
    let mut parts: GcVec<Value> = clause.required.iter().map(|&name| name.into()).collect();
    if !clause.optional.is_empty() {
        parts.push(Keyword::new("optional").into());
        parts.extend(clause.optional.iter().map(|&name| Value::from(name)));
    }
    if !clause.keywords.is_empty() {
        parts.push(Keyword::new("key").into());
        parts.extend(clause.keywords.iter().map(|keyword| Value::from(keyword.symbol())));
    }
    list_with_tail(&parts, clause.rest.if_true().unwrap_or(Value::NULL))
}

/// Return the parameters of PROGRAM, or of its clause at IP, as a lambda list; or #f.
#[primitive("program-lambda-list", internal)]
fn program_lambda_list(program: Procedure, ip: Option<usize>) -> Option<Value> {
    clause_at(program, ip).as_ref().map(lambda_list)
}

/// Return the instructions of PROGRAM as text.
#[primitive("program-disassembly", internal)]
fn program_disassembly(program: Program) -> Result<String> {
    bytecode::disassemble(&program.code())
}
