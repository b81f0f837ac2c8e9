//! The keywords that the expander implements itself.

use super::Macro;
use crate::value::{Symbol, Value};

macro_rules! special_forms {
    ($($variant:ident $name:literal $documentation:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub enum Special { $($variant,)* }

        impl Special {
            pub const ALL: &[Special] = &[$(Special::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Special::$variant => $name,)* }
            }

            pub fn documentation(self) -> &'static str {
                match self { $(Special::$variant => $documentation,)* }
            }

            pub fn named(name: &str) -> Option<Special> {
                match name { $($name => Some(Special::$variant),)* _ => None }
            }
        }
    };
}

special_forms! {
    And "and"
        "(and TEST ...): the first value that is false, or else the last.",
    Arrow "=>"
        "In a clause of `cond' or `case', pass the value that was tested to a procedure.",
    Begin "begin"
        "(begin FORM ...): evaluate the forms in order, and return the values of the last.",
    Case "case"
        "(case KEY ((DATUM ...) BODY ...) ...): run the first clause with a datum `eqv?' to KEY.",
    CaseLambda "case-lambda"
        "(case-lambda (FORMALS BODY ...) ...): a procedure that runs the first clause to fit.",
    CaseLambdaStar "case-lambda*"
        "Like `case-lambda', with the parameters of `lambda*'.",
    Cond "cond"
        "(cond (TEST BODY ...) ...): run the first clause whose test is true.",
    Define "define"
        "(define NAME VALUE) or (define (NAME . FORMALS) BODY ...): bind a variable.",
    DefineStar "define*"
        "Like `define', with the parameters of `lambda*'.",
    DefineSyntax "define-syntax"
        "(define-syntax NAME TRANSFORMER): bind a macro.",
    DefineSyntaxParameter "define-syntax-parameter"
        "Like `define-syntax', for a macro that `syntax-parameterize' can adjust.",
    Do "do"
        "(do ((NAME INIT STEP) ...) (TEST RESULT ...) BODY ...): loop until TEST is true.",
    Ellipsis "..."
        "In a pattern or a template, repeat what comes before.",
    Else "else"
        "Start the clause of `cond' or `case' that is taken when no other is.",
    EvalWhen "eval-when"
        "(eval-when (PHASE ...) FORM ...): evaluate in the phases: expand, load, eval, compile.",
    If "if"
        "(if TEST CONSEQUENT [ALTERNATIVE]): evaluate one of two expressions.",
    Lambda "lambda"
        "(lambda FORMALS BODY ...): make a procedure.",
    LambdaStar "lambda*"
        "Like `lambda', with #:optional, #:key, #:allow-other-keys and #:rest parameters.",
    Let "let"
        "(let [LOOP] ((NAME VALUE) ...) BODY ...): bind variables, and LOOP to run BODY again.",
    LetStar "let*"
        "Like `let', but each value can use the variables before it.",
    LetSyntax "let-syntax"
        "(let-syntax ((NAME TRANSFORMER) ...) BODY ...): bind local macros.",
    Letrec "letrec"
        "Like `let', but the values can refer to all the variables.",
    LetrecStar "letrec*"
        "Like `letrec', but the variables get their values in order.",
    LetrecSyntax "letrec-syntax"
        "Like `let-syntax', but the macros can use each other.",
    Or "or"
        "(or TEST ...): the first value that is true, or else #f.",
    Private "@@"
        "(@@ MODULE NAME): a variable of a module, exported or not.",
    Public "@"
        "(@ MODULE NAME): a variable that a module exports.",
    Quasiquote "quasiquote"
        "(quasiquote TEMPLATE): like `quote', but evaluate the unquoted parts.",
    Quote "quote"
        "(quote DATUM): the datum itself.",
    QuoteSyntax "quote-syntax"
        "(quote-syntax FORM): the form as a syntax object, with no substitution.",
    Set "set!"
        "(set! NAME VALUE): assign to a variable. (set! (PROC ARG ...) VALUE) calls a setter.",
    Syntax "syntax"
        "(syntax TEMPLATE): a syntax object, with the pattern variables filled in.",
    SyntaxCase "syntax-case"
        "(syntax-case FORM (LITERAL ...) (PATTERN [GUARD] RESULT) ...): match syntax.",
    SyntaxParameterize "syntax-parameterize"
        "Like `let-syntax', but adjust syntax parameters while the body expands.",
    SyntaxRules "syntax-rules"
        "(syntax-rules (LITERAL ...) (PATTERN TEMPLATE) ...): a transformer that rewrites.",
    TheEnvironment "the-environment"
        "(the-environment): the bindings here, for `local-eval'.",
    Underscore "_"
        "In a pattern, match anything.",
    Unless "unless"
        "(unless TEST BODY ...): run BODY if TEST is false.",
    Unquote "unquote"
        "Inside `quasiquote', stand for the value of an expression.",
    UnquoteSplicing "unquote-splicing"
        "Inside `quasiquote', stand for the elements of a list.",
    When "when"
        "(when TEST BODY ...): run BODY if TEST is true.",
    WithEllipsis "with-ellipsis"
        "(with-ellipsis NAME BODY ...): use NAME in place of ... in patterns and templates.",
}

impl Special {
    /// Whether the default environment has the keyword.
    pub fn is_public(self) -> bool {
        self != Special::TheEnvironment
    }

    /// The value that the keyword's name is bound to.
    pub fn to_macro(self) -> Macro {
        Macro::new(Symbol::new(self.name()).into(), Value::FALSE, (self as u8).into())
    }
}
