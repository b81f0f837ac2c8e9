//! Telling that a procedural macro always expands the same input alike, and does nothing else.
//!
//! That is so if its transformer keeps no state, and names nothing at top level but macros that are
//! themselves repeatable and builtins that neither change anything nor depend on anything.

use super::facts::{Facts, Question};
use super::tree::{Expr, GlobalName, Node};
use crate::gc::GcVec;
use crate::types::module::{Field, Module};
use crate::value::{Result, Symbol, Value, sym};
use std::collections::HashSet;
use std::sync::LazyLock;

/// Each makes a transformer of its arguments, and has no state of its own.
const MAKERS: [&str; 3] = ["make-variable-transformer", "unhygienic-transformer", "loop-exit"];

const PURE: &str = "* + - / 1+ 1- < <= = > >= abs acons and=> and-map any append append-map apply \
    ash assoc assoc-ref assq assq-ref assv assv-ref boolean? bound-identifier=? break \
    call-with-values char->integer char-downcase char-upcase char=? char? concatenate cons cons* \
    count datum->syntax delete delete-duplicates drop eq? equal? eqv? error even? every \
    exact-integer? expt filter filter-map find first fold fold-right for-each free-identifier=? \
    generate-temporaries gensym identifier? identity integer->char integer? iota keyword->symbol \
    keyword? last last-pair length list list->string list->vector list-copy list-head list-index \
    list-ref list-tail list? logand logior make-list map max member memq memv min modulo negative? \
    not null? number->string number? odd? or-map pair? partition positive? quotient reduce \
    remainder remove reverse second span string string->list string->number string->symbol \
    string-append string-concatenate string-downcase string-drop string-index string-join \
    string-length string-null? string-prefix? string-ref string-split string-suffix? string-take \
    string-upcase string<? string=? string? substring symbol->keyword symbol->string symbol-append \
    symbol? syntax->datum syntax-source syntax-violation take third values vector vector->list \
    vector-length vector-ref vector? zero? zip";

fn has_pure_name(name: Symbol) -> bool {
    static NAMES: LazyLock<HashSet<&str>> =
        LazyLock::new(|| PURE.split_ascii_whitespace().chain(MAKERS).collect());
    let is_selector = |name: &str| {
        let path = name.strip_prefix('c').and_then(|it| it.strip_suffix('r'));
        path.is_some_and(|path| path.bytes().all(|step| matches!(step, b'a' | b'd')))
    };
    name.name().text().as_ascii().is_some_and(|name| NAMES.contains(name) || is_selector(name))
}

fn is_list_library(interface: &Module) -> bool {
    let name = [sym!("srfi"), sym!("srfi-1")].map(Value::from);
    interface.field(Field::Name).get().items().eq(name)
}

/// Whether `global` is a procedure of the core or of SRFI 1, and the program has left it so.
fn is_intact(GlobalName { module, name }: GlobalName) -> Result<bool> {
    let Some(variable) = module.variable(name)? else { return Ok(false) };
    let imports = module.field(Field::Uses).get().items().filter_map(Value::cast::<Module>);
    let mut owners = [Module::core()].into_iter().chain(imports.filter(is_list_library));
    if !owners.any(|it| it.own_variable(name) == Some(variable)) {
        return Ok(false);
    }
    // Its first value must not count as a change.
    variable.get()?;
    variable.watch();
    Ok(!variable.is_volatile())
}

fn is_stateless(tree: Expr) -> bool {
    let is_maker =
        |it: GlobalName| it.name.name().text().as_ascii().is_some_and(|it| MAKERS.contains(&it));
    let is_plain = |tree: &Expr| matches!(tree.node, Node::Lambda(_) | Node::Constant(_));
    match tree.node {
        Node::Call(operator, operands) => {
            matches!(operator.node, Node::Global(it) if is_maker(it))
                && operands.iter().all(is_plain)
        }
        node => matches!(node, Node::Lambda(_)),
    }
}

/// The variables that the transformer `tree` may use, if it is pure. Expanding it gave `facts`.
pub(super) fn pure_variables(tree: Expr, facts: &Facts) -> Result<Option<GcVec<GlobalName>>> {
    let variable = |&fact| if let (Question::Keyword(it), 0) = fact { Some(it) } else { None };
    let variables: GcVec<GlobalName> = facts.answers.iter().filter_map(variable).collect();
    let may_be_pure = is_stateless(tree) && variables.iter().all(|it| has_pure_name(it.name));
    Ok((may_be_pure && are_intact(&variables)?).then_some(variables))
}

pub(super) fn are_intact(variables: &[GlobalName]) -> Result<bool> {
    variables.iter().try_fold(true, |so_far, &it| Ok(so_far && is_intact(it)?))
}
