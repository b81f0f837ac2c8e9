//! A tree as Scheme code, for people to read.

use crate::expand::tree::{Clause, Defaulted, Expr, Lambda, Node, Step, Var};
use crate::value::{
    Error, Keyword, ListBuilder, Result, Symbol, Value, cons, list, list_with_tail,
};

fn form(keyword: &str, parts: &[Value]) -> Value {
    cons(Symbol::new(keyword), list(parts))
}

fn all(expressions: &[Expr]) -> Result<Value> {
    expressions.iter().map(|expr| unparse(expr)).collect()
}

/// Variables keep their names, so two that a macro kept apart may look the same.
pub fn unparse(expr: Expr) -> Result<Value> {
    Error::check_stack()?;
    let keyword = |name: &str, operands| Ok(cons(Symbol::new(name), all(operands)?));
    Ok(match expr.node {
        Node::Constant(Value::UNSPECIFIED | Value::UNDEFINED) => form("if", &[Value::FALSE; 2]),
        Node::Constant(value) if value.is_pair() || value.is_null() || value.is::<Symbol>() => {
            form("quote", &[value])
        }
        Node::Constant(value) | Node::Folded(value, _) => value,
        Node::Local(variable) => variable.name.into(),
        Node::Global(global) => global.name.into(),
        Node::SetLocal(variable, value) => form("set!", &[variable.name.into(), unparse(value)?]),
        Node::SetGlobal(global, value) => form("set!", &[global.name.into(), unparse(value)?]),
        Node::Define(global, value) => form("define", &[global.name.into(), unparse(value)?]),
        Node::If(test, then, otherwise)
            if matches!(otherwise.node, Node::Constant(Value::UNSPECIFIED)) =>
        {
            form("if", &[unparse(test)?, unparse(then)?])
        }
        Node::If(test, then, otherwise) => {
            form("if", &[unparse(test)?, unparse(then)?, unparse(otherwise)?])
        }
        Node::Or(first, second) => form("or", &[unparse(first)?, unparse(second)?]),
        Node::Lambda(lambda) => procedure(lambda)?,
        Node::Call(operator, operands) => match operator.node {
            Node::Lambda(lambda)
                if let Some(clause) = lambda.simple_clause()
                    && clause.required.len() == operands.len() =>
            {
                let pairs = clause.required.iter().zip(operands);
                let bindings: Result<Value> =
                    pairs.map(|(it, value)| Ok(list(&[it.name.into(), unparse(value)?]))).collect();
                form("let", &[bindings?, unparse(clause.body)?])
            }
            _ => cons(unparse(operator)?, all(operands)?),
        },
        Node::Apply(operator, operands) => {
            list_with_tail(&[Symbol::new("apply").into(), unparse(operator)?], all(operands)?)
        }
        Node::Intrinsic(intrinsic, operands) => return keyword(intrinsic.core_name, operands),
        Node::Values(operands) => return keyword("values", operands),
        Node::Pack(producer) => form("pack", &[unparse(producer)?]),
        Node::Receive(producer, clause) => {
            form("receive", &[formals(clause)?, unparse(producer)?, unparse(clause.body)?])
        }
        Node::Block(steps, result) => {
            steps.iter().try_rfold(unparse(result)?, |rest, step| before(*step, rest))?
        }
        Node::Letrec(letrec) if letrec.bindings.is_empty() => unparse(letrec.body)?,
        Node::Letrec(letrec) => {
            let name = |variable: Option<&Var>| variable.map_or(Symbol::new("_"), |it| it.name);
            let bindings = letrec
                .bindings
                .iter()
                .map(|&(it, value)| Ok(list(&[name(it).into(), unparse(value)?])));
            let keyword = if letrec.in_order { "letrec*" } else { "letrec" };
            form(keyword, &[bindings.collect::<Result<_>>()?, unparse(letrec.body)?])
        }
    })
}

fn before(step: Step, rest: Value) -> Result<Value> {
    Ok(match step {
        Step::Effect(value) => match rest.uncons() {
            Some((head, more)) if head == Symbol::new("begin").into() => {
                list_with_tail(&[head, unparse(value)?], more)
            }
            _ => form("begin", &[unparse(value)?, rest]),
        },
        Step::Bind(variable, value) => {
            form("let", &[list(&[list(&[variable.name.into(), unparse(value)?])]), rest])
        }
        Step::Fix(functions) => {
            let bindings = functions
                .iter()
                .map(|(it, lambda)| Ok(list(&[it.name.into(), procedure(lambda)?])));
            form("letrec", &[bindings.collect::<Result<_>>()?, rest])
        }
    })
}

fn procedure(lambda: &Lambda) -> Result<Value> {
    let star = if lambda.clauses.iter().all(Clause::is_positional) { "" } else { "*" };
    let clause = |clause: &Clause| Ok(list(&[formals(clause)?, unparse(clause.body)?]));
    Ok(match lambda.clauses {
        [only] => cons(Symbol::new(&format!("lambda{star}")), clause(only)?),
        many => cons(
            Symbol::new(&format!("case-lambda{star}")),
            many.iter().map(clause).collect::<Result<Value>>()?,
        ),
    })
}

fn formals(clause: &Clause) -> Result<Value> {
    let mut formals = ListBuilder::new();
    clause.required.iter().for_each(|variable| formals.push(variable.name));
    for (index, Defaulted { variable, default }) in clause.defaulted().enumerate() {
        if index == clause.optional.len() {
            formals.push(Keyword::new("key"));
        } else if index == 0 {
            formals.push(Keyword::new("optional"));
        }
        formals.push(list(&[variable.name.into(), unparse(default)?]));
    }
    if clause.keywords.is_some_and(|keywords| keywords.allow_others) {
        formals.push(Keyword::new("allow-other-keys"));
    }
    Ok(formals.finish_with(clause.rest.map_or(Value::NULL, |rest| rest.name.into())))
}
