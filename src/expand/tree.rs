//! The tree that the expander makes and the compiler rewrites. It lives in an arena.
//!
//! Each local variable is one [`Var`], so names play no further part and code can be moved freely.

use crate::gc::Trace;
use crate::types::module::Module;
use crate::types::syntax::Source;
use crate::value::{Keyword, Symbol, Value, Variable};
use bumpalo::Bump;
use std::cell::Cell;

pub type Expr<'a> = &'a Located<'a>;

#[derive(Clone, Copy)]
pub struct Located<'a> {
    pub node: Node<'a>,
    pub source: Option<Source>,
}

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Constant(Value),
    Local(&'a Var<'a>),
    SetLocal(&'a Var<'a>, Expr<'a>),
    Global(GlobalName),
    SetGlobal(GlobalName, Expr<'a>),
    Define(GlobalName, Expr<'a>),
    If(Expr<'a>, Expr<'a>, Expr<'a>),
    /// The first value if it is true, or else the second.
    Or(Expr<'a>, Expr<'a>),
    Lambda(&'a Lambda<'a>),
    Call(Expr<'a>, &'a [Expr<'a>]),
    /// The steps in order, each in the scope of those before, and then the result.
    Block(&'a [Step<'a>], Expr<'a>),
    /// Only before the compiler's first pass.
    Letrec(&'a Letrec<'a>),
    /// The compiler makes the rest. A core procedure that has an instruction.
    Intrinsic(&'a Intrinsic, &'a [Expr<'a>]),
    /// The result of core procedures on constants, and their calls in case one is redefined.
    Folded(Value, Expr<'a>),
    /// A call whose last argument is a list of further ones.
    Apply(Expr<'a>, &'a [Expr<'a>]),
    Values(&'a [Expr<'a>]),
    /// All the values of an expression, packed as one.
    Pack(Expr<'a>),
    /// Bind the values of an expression to the parameters of a clause, and run its body.
    Receive(Expr<'a>, &'a Clause<'a>),
}

#[derive(Clone, Copy)]
pub enum Step<'a> {
    Effect(Expr<'a>),
    Bind(&'a Var<'a>, Expr<'a>),
    /// Procedures that may refer to each other, bound to variables that are never assigned.
    Fix(&'a [Function<'a>]),
}

pub type Function<'a> = (&'a Var<'a>, &'a Lambda<'a>);

pub struct Letrec<'a> {
    /// An entry without a variable is an expression between definitions.
    pub bindings: &'a [(Option<&'a Var<'a>>, Expr<'a>)],
    /// Whether each variable is set before the next initialiser runs, as in `letrec*`.
    pub in_order: bool,
    pub body: Expr<'a>,
}

#[derive(Clone, Copy, PartialEq, Trace)]
pub struct GlobalName {
    pub module: Module,
    pub name: Symbol,
}

/// A use of a core procedure, and how the program named it.
#[derive(Clone, Copy)]
pub struct Intrinsic {
    pub core_name: &'static str,
    /// The compiler's number for it.
    pub place: usize,
    pub global: GlobalName,
    pub variable: Variable,
}

pub struct Lambda<'a> {
    /// A symbol, or false.
    pub name: Cell<Value>,
    /// The properties that the body declares, as an association list.
    pub properties: Value,
    pub clauses: &'a [Clause<'a>],
    pub source: Option<Source>,
    /// The variables of enclosing procedures that it uses, once the compiler knows them.
    pub free: Cell<&'a [&'a Var<'a>]>,
}

#[derive(Clone, Copy)]
pub struct Clause<'a> {
    pub required: &'a [&'a Var<'a>],
    pub optional: &'a [Defaulted<'a>],
    pub rest: Option<&'a Var<'a>>,
    pub keywords: Option<Keywords<'a>>,
    pub body: Expr<'a>,
}

#[derive(Clone, Copy)]
pub struct Defaulted<'a> {
    pub variable: &'a Var<'a>,
    pub default: Expr<'a>,
}

#[derive(Clone, Copy)]
pub struct Keywords<'a> {
    pub parameters: &'a [(Keyword, Defaulted<'a>)],
    pub allow_others: bool,
}

pub struct Var<'a> {
    pub name: Symbol,
    pub assigned: Cell<bool>,
    /// It may be read before its `letrec` has set it.
    pub checked: Cell<bool>,
    /// How often it is read, and how many of those reads are calls that fit its procedure.
    pub reads: Cell<u32>,
    pub calls: Cell<u32>,
    /// The procedure that a `letrec` or `let` binds it to.
    pub procedure: Cell<Option<&'a Lambda<'a>>>,
    /// Where the pass that is running keeps its facts about this variable; zero for none.
    pub index: Cell<u32>,
}

impl<'a> Step<'a> {
    /// The variables that the step binds.
    pub fn variables(self) -> impl Iterator<Item = &'a Var<'a>> {
        let (single, functions) = match self {
            Step::Effect(_) => (None, &[][..]),
            Step::Bind(variable, _) => (Some(variable), &[][..]),
            Step::Fix(functions) => (None, functions),
        };
        single.into_iter().chain(functions.iter().map(|function| function.0))
    }
}

impl<'a> Lambda<'a> {
    /// The clause, if there is just one and it has only required parameters.
    pub fn simple_clause(&self) -> Option<&'a Clause<'a>> {
        match self.clauses {
            [clause] if clause.is_positional() && clause.rest.is_none() => Some(clause),
            _ => None,
        }
    }

    pub fn with_clauses(&self, arena: &'a Bump, clauses: &'a [Clause<'a>]) -> &'a Lambda<'a> {
        arena.alloc(Lambda { name: self.name.clone(), clauses, free: Cell::new(&[]), ..*self })
    }
}

impl<'a> Clause<'a> {
    pub fn simple(required: &'a [&'a Var<'a>], body: Expr<'a>) -> Clause<'a> {
        Clause { required, optional: &[], rest: None, keywords: None, body }
    }

    /// Whether it has neither optional nor keyword parameters.
    pub fn is_positional(&self) -> bool {
        self.optional.is_empty() && self.keywords.is_none()
    }

    pub fn keyword_parameters(&self) -> &'a [(Keyword, Defaulted<'a>)] {
        self.keywords.map_or(&[], |keywords| keywords.parameters)
    }

    /// The optional and keyword parameters.
    pub fn defaulted(&self) -> impl Iterator<Item = Defaulted<'a>> + use<'a> {
        self.optional.iter().copied().chain(self.keyword_parameters().iter().map(|it| it.1))
    }

    /// Every parameter, in the order of the frame.
    pub fn parameters(&self) -> impl Iterator<Item = &'a Var<'a>> + use<'a> {
        let optional = self.optional.iter().map(|it| it.variable);
        let keywords = self.keyword_parameters().iter().map(|it| it.1.variable);
        self.required.iter().copied().chain(optional).chain(self.rest).chain(keywords)
    }
}

/// Makes nodes that have one source position.
#[derive(Clone, Copy)]
pub struct Builder<'a> {
    pub arena: &'a Bump,
    pub source: Option<Source>,
}

impl<'a> Builder<'a> {
    pub fn node(self, node: Node<'a>) -> Expr<'a> {
        self.arena.alloc(Located { node, source: self.source })
    }

    pub fn variable(self, name: Symbol) -> &'a Var<'a> {
        self.arena.alloc(Var {
            name,
            assigned: Cell::new(false),
            checked: Cell::new(false),
            reads: Cell::new(0),
            calls: Cell::new(0),
            procedure: Cell::new(None),
            index: Cell::new(0),
        })
    }

    pub fn constant(self, value: impl Into<Value>) -> Expr<'a> {
        self.node(Node::Constant(value.into()))
    }

    pub fn local(self, variable: &'a Var<'a>) -> Expr<'a> {
        self.node(Node::Local(variable))
    }

    pub fn assign(self, variable: &'a Var<'a>, value: Expr<'a>) -> Expr<'a> {
        variable.assigned.set(true);
        self.node(Node::SetLocal(variable, value))
    }

    pub fn branch(self, test: Expr<'a>, then: Expr<'a>, otherwise: Expr<'a>) -> Expr<'a> {
        self.node(Node::If(test, then, otherwise))
    }

    pub fn call(self, procedure: Expr<'a>, arguments: &[Expr<'a>]) -> Expr<'a> {
        self.node(Node::Call(procedure, self.arena.alloc_slice_copy(arguments)))
    }

    /// A call of a builtin, whatever the program has done to its name.
    pub fn call_core(self, name: Symbol, arguments: &[Expr<'a>]) -> Expr<'a> {
        self.call(self.node(Node::Global(GlobalName { module: Module::core(), name })), arguments)
    }

    pub fn block(self, steps: &[Step<'a>], result: Expr<'a>) -> Expr<'a> {
        match steps {
            [] => result,
            _ => self.node(Node::Block(self.arena.alloc_slice_copy(steps), result)),
        }
    }

    /// The expressions in order, with the value of the last.
    pub fn sequence(self, expressions: &[Expr<'a>]) -> Expr<'a> {
        match expressions {
            [] => self.constant(()),
            [only] => only,
            [effects @ .., last] => {
                let steps =
                    self.arena.alloc_slice_fill_iter(effects.iter().map(|it| Step::Effect(it)));
                self.node(Node::Block(steps, last))
            }
        }
    }

    pub fn lambda(self, name: Value, properties: Value, clauses: &[Clause<'a>]) -> Expr<'a> {
        self.node(Node::Lambda(self.arena.alloc(Lambda {
            name: Cell::new(name),
            properties,
            clauses: self.arena.alloc_slice_copy(clauses),
            source: self.source,
            free: Cell::new(&[]),
        })))
    }

    /// Bind the variables to the values, all at once, around `body`.
    pub fn bind(
        self,
        variables: &'a [&'a Var<'a>],
        values: &[Expr<'a>],
        body: Expr<'a>,
    ) -> Expr<'a> {
        self.call(
            self.lambda(Value::FALSE, Value::NULL, &[Clause::simple(variables, body)]),
            values,
        )
    }

    pub fn letrec(
        self,
        bindings: &'a [(Option<&'a Var<'a>>, Expr<'a>)],
        in_order: bool,
        body: Expr<'a>,
    ) -> Expr<'a> {
        self.node(Node::Letrec(self.arena.alloc(Letrec { bindings, in_order, body })))
    }
}
