//! Syntax objects and macros.

use crate::bytecode::Program;
use crate::expand::{self, CompiledPattern, CompiledTemplate, Form, Macro, Rules};
use crate::gc::GcVec;
use crate::reader;
use crate::types::module::{Field, Module};
use crate::types::syntax::{Source, Syntax};
use crate::value::{
    Arity, Error, Keyword, Native, Procedure, Result, Symbol, Value, Vector, cons, list,
};
use libscheme_macros::primitive;

fn form(syntax: Value) -> Form {
    Form::new(syntax, Module::current())
}

fn identifier(value: Value, position: usize) -> Result<Form> {
    if is_identifier(value) {
        Ok(form(value))
    } else {
        Err(Error::wrong_type(position, "identifier", value))
    }
}

/// Return #t if OBJ is a syntax object.
#[primitive("syntax?", internal)]
fn is_syntax(obj: Value) -> bool {
    obj.is::<Syntax>()
}

/// Return #t if OBJ is a syntax object for a symbol.
#[primitive("identifier?")]
fn is_identifier(obj: Value) -> bool {
    obj.is::<Syntax>() && form(obj).is_identifier()
}

/// Return SYNTAX as plain data.
#[primitive("syntax->datum")]
fn syntax_to_datum(syntax: Value) -> Value {
    expand::strip(syntax)
}

/// As `syntax-source', for a syntax error whose report may quote that place.
#[primitive("vouched-source", internal)]
fn vouched_source(obj: Value) -> Option<Value> {
    obj.cast().and_then(Syntax::source).map(reader::vouch_for)
}

/// Return what the syntax object OBJ wraps, whose parts may be syntax objects in turn.
#[primitive("syntax-expression", internal)]
fn syntax_expression(obj: Syntax) -> Value {
    obj.datum()
}

/// Return DATUM as syntax that means what it would where CONTEXT was written.
/// The keyword #:source gives its position, as source properties or a syntax object.
#[primitive("datum->syntax")]
fn datum_to_syntax(context: Value, datum: Value, options: &[Value]) -> Result<Syntax> {
    let source = match *options {
        [] => reader::source_of(datum),
        [keyword, source] if keyword == Keyword::new("source").into() => position(source),
        [keyword, ..] => return Err(Error::keyword_argument("Unrecognized keyword", keyword)),
    };
    // A constant in a template has no context to give.
    if context.is_pair() || context.is::<Symbol>() {
        return Err(Error::wrong_type(1, "syntax object", context));
    }
    // A sandbox must not forge a name in the module of an identifier that a macro has handed it,
    // nor a position, whose file an error report would quote.
    let module = Module::current();
    if module.is_sandbox() {
        let wrap = context.cast::<Syntax>().map_or(Value::NULL, Syntax::wrap);
        return Ok(Syntax::new(datum, wrap, module.into(), None));
    }
    Ok(match context.cast::<Syntax>() {
        Some(context) => Syntax::new(datum, context.wrap(), context.module(), source),
        None => Syntax::new(datum, Value::NULL, Value::FALSE, source),
    })
}

fn position(source: Value) -> Option<Source> {
    match (source.cast::<Syntax>(), source.cast::<Vector>()) {
        (Some(syntax), _) => syntax.source(),
        (_, Some(parts)) => {
            Some(Source::new(parts.get(0)?, parts.get(1)?.cast()?, parts.get(2)?.cast()?))
        }
        _ => Source::from_alist(source),
    }
}

/// Return the position of SYNTAX as source properties, or #f.
#[primitive("syntax-source")]
fn syntax_source(syntax: Value) -> Option<Value> {
    syntax.cast::<Syntax>()?.source().map(Source::to_alist)
}

/// Return the name of the module that the identifier ID was written in.
#[primitive("syntax-module", internal)]
fn syntax_module(id: Value) -> Result<Value> {
    Ok(identifier(id, 1)?.module.field(Field::Name).get())
}

/// Return #t if the identifiers A and B refer to the same binding.
#[primitive("free-identifier=?")]
fn free_identifier_eq(a: Value, b: Value) -> Result<bool> {
    identifier(a, 1)?.means_same_as(identifier(b, 2)?)
}

/// Return #t if a binding of either of the identifiers A and B would capture the other.
#[primitive("bound-identifier=?")]
fn bound_identifier_eq(a: Value, b: Value) -> Result<bool> {
    Ok(identifier(a, 1)?.binds_same_as(identifier(b, 2)?))
}

/// Return a list with a new identifier for each element of the list or syntax ITEMS.
#[primitive("generate-temporaries")]
fn generate_temporaries(items: Value) -> Result<Value> {
    let count =
        expand::strip(items).list_length().ok_or_else(|| Error::wrong_type(1, "list", items))?;
    Ok((0..count).map(|_| expand::fresh_identifier(Module::current())).collect())
}

/// Return the kind of binding that the identifier ID has, and the details of it.
#[primitive("identifier-binding", internal)]
fn identifier_binding(id: Value, resolve_parameters: bool) -> Result<Value> {
    expand::local_binding(identifier(id, 1)?, resolve_parameters)
}

/// Return the identifiers that are bound in the scopes around ID, the outermost first.
#[primitive("syntax-locally-bound-identifiers", internal)]
fn syntax_locally_bound_identifiers(id: Value) -> Result<Value> {
    Ok(expand::locally_bound_identifiers(identifier(id, 1)?))
}

/// Return an object that stands for the binding of ID, or #f.
#[primitive("binding-identity", internal)]
fn binding_identity(id: Value) -> Result<Value> {
    expand::binding_identity(identifier(id, 1)?)
}

/// Return the top-level name that ID is being defined as; or if it is local, its `binding-identity'.
#[primitive("defined-binding", internal)]
fn defined_binding(id: Value) -> Result<Value> {
    expand::defined_binding(identifier(id, 1)?)
}

/// Return an identifier for the top-level NAME of the current module.
#[primitive("top-level-identifier", internal)]
fn top_level_identifier(name: Symbol) -> Syntax {
    Syntax::new(name.into(), Value::NULL, Module::current().into(), None)
}

/// Return SYNTAX with its free identifiers looked up in MODULE.
#[primitive("syntax-in-module", internal)]
fn syntax_in_module(syntax: Value, module: Module) -> Result<Value> {
    expand::in_module(syntax, module)
}

/// Return the vector of what the variables of PATTERN match in SYNTAX, or #f.
#[primitive("match-syntax", internal)]
fn match_syntax(pattern: Native<CompiledPattern>, syntax: Value) -> Result<Option<Vector>> {
    pattern.apply(syntax)
}

/// Return the syntax that TEMPLATE describes, given the MATCHES of its variables.
#[primitive("build-syntax", internal)]
fn build_syntax(template: Native<CompiledTemplate>, matches: &[Value]) -> Result<Value> {
    template.apply(&GcVec::from(matches))
}

/// Report that no clause of a `syntax-case` matches SYNTAX.
#[primitive("unmatched-syntax", internal)]
fn unmatched_syntax(syntax: Value) -> Result<()> {
    Err(form(syntax).error("", "source expression failed to match any pattern"))
}

/// Return the transformer procedure for compiled RULES.
#[primitive("rules->procedure", internal)]
fn rules_to_procedure(rules: Native<Rules>) -> Program {
    let transform = |program: Program, arguments: &[Value]| {
        program.free()[0].get().to::<Native<Rules>>()?.transform(form(arguments[0]))
    };
    let program = Program::builtin(Value::FALSE, Arity::exactly(1), transform, &[rules.into()]);
    if rules.documentation.is_true() {
        super::procedures::set_properties(
            program.into(),
            list(&[cons(Symbol::new("documentation"), rules.documentation)]),
        );
    }
    program
}

/// Return a macro called NAME, of the given TYPE, whose transformer is BINDING.
#[primitive("make-syntax-transformer", c = "scm_make_syntax_transformer")]
fn make_syntax_transformer(name: Value, r#type: Symbol, binding: Value) -> Result<Macro> {
    let transformer = binding.to::<Procedure>()?;
    Ok(Macro::new(name, r#type.into(), transformer.into()))
}

/// Return #t if OBJ is a macro.
#[primitive("macro?", c = "scm_macro_p")]
fn is_macro(obj: Value) -> bool {
    obj.is::<Macro>()
}

/// Return the name of the macro M.
#[primitive("macro-name", c = "scm_macro_name")]
fn macro_name(m: Macro) -> Value {
    m.name()
}

/// Return the symbol `macro` or `syntax-parameter` for the macro M, or #f if it is built in.
#[primitive("macro-type", c = "scm_macro_type")]
fn macro_type(m: Macro) -> Value {
    m.kind()
}

/// Return the procedure that transforms uses of the macro M, or #f if it is built in.
#[primitive("macro-transformer", c = "scm_macro_transformer")]
#[primitive("macro-binding", c = "scm_macro_binding")]
fn macro_transformer(m: Macro) -> Option<Value> {
    let transformer = m.transformer();
    transformer
        .cast()
        .map(|rules| rules_to_procedure(rules).into())
        .or(transformer.is_heap().then_some(transformer))
}
