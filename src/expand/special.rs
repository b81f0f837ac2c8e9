//! The keywords that the expander implements itself.

use super::Macro;
use crate::value::{Symbol, Value};

macro_rules! special_forms {
    ($($variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub enum Special { $($variant,)* }

        impl Special {
            pub const ALL: &[Special] = &[$(Special::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Special::$variant => $name,)* }
            }

            pub fn named(name: &str) -> Option<Special> {
                match name { $($name => Some(Special::$variant),)* _ => None }
            }
        }
    };
}

special_forms! {
    And "and",
    Arrow "=>",
    Begin "begin",
    Case "case",
    CaseLambda "case-lambda",
    CaseLambdaStar "case-lambda*",
    Cond "cond",
    Define "define",
    DefineStar "define*",
    DefineSyntax "define-syntax",
    DefineSyntaxParameter "define-syntax-parameter",
    Do "do",
    Ellipsis "...",
    Else "else",
    EvalWhen "eval-when",
    If "if",
    Lambda "lambda",
    LambdaStar "lambda*",
    Let "let",
    LetStar "let*",
    LetSyntax "let-syntax",
    Letrec "letrec",
    LetrecStar "letrec*",
    LetrecSyntax "letrec-syntax",
    Or "or",
    Private "@@",
    Public "@",
    Quasiquote "quasiquote",
    Quote "quote",
    QuoteSyntax "quote-syntax",
    Set "set!",
    Syntax "syntax",
    SyntaxCase "syntax-case",
    SyntaxParameterize "syntax-parameterize",
    SyntaxRules "syntax-rules",
    TheEnvironment "the-environment",
    Underscore "_",
    Unless "unless",
    Unquote "unquote",
    UnquoteSplicing "unquote-splicing",
    When "when",
    WithEllipsis "with-ellipsis",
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
