//! `lambda` and its kin: parameter lists, docstrings and declared properties.

use super::tree::{Clause, Defaulted, Expr, Keywords, Var};
use super::wrap::Rib;
use super::{Expander, Form, Special, strip};
use crate::value::{Keyword, ListBuilder, Result, Str, Value, Vector, cons, sym};

/// A parameter list, taken apart but not yet bound.
#[derive(Default)]
struct Formals<'a> {
    required: &'a [Form],
    optional: &'a [Form],
    keywords: Option<&'a [Form]>,
    allow_others: bool,
    rest: Option<Form>,
}

/// Move the leading forms that are not keywords out of `forms`.
fn take_group<'a>(forms: &mut &'a [Form]) -> &'a [Form] {
    let count = forms.iter().take_while(|form| !form.datum.is::<Keyword>()).count();
    forms.split_off(..count).unwrap_or_default()
}

fn take_marker(forms: &mut &[Form], name: &str) -> bool {
    let found = forms.first().is_some_and(|first| first.datum == Keyword::new(name).into());
    found && forms.split_off_first().is_some()
}

/// Move a body's leading docstring and literal vectors into `properties`.
fn take_properties(body: &mut &[Form], properties: &mut ListBuilder) {
    while let [first, _, ..] = body {
        if first.datum.is::<Str>() {
            properties.push(cons(sym!("documentation"), first.datum));
        } else if first.datum.is::<Vector>()
            && let Some(pairs) = strip(first.datum).cast::<Vector>()
            && pairs.iter().all(Value::is_pair)
        {
            pairs.iter().for_each(|pair| properties.push(pair));
        } else {
            break;
        }
        *body = &body[1..];
    }
}

impl<'a> Expander<'a> {
    pub(super) fn lambda(&mut self, form: Form, special: Special) -> Result<Expr<'a>> {
        match self.operands(form) {
            Ok([formals, body @ ..]) if !body.is_empty() => {
                self.procedure(form, *formals, body, special == Special::LambdaStar)
            }
            _ => Err(form.error("lambda", &format!("bad {}", special.name()))),
        }
    }

    /// A procedure of one clause. `extended` allows optional and keyword parameters.
    pub(super) fn procedure(
        &mut self,
        form: Form,
        formals: Form,
        mut body: &[Form],
        extended: bool,
    ) -> Result<Expr<'a>> {
        let mut properties = ListBuilder::new();
        take_properties(&mut body, &mut properties);
        let clause = self.clause(form, formals, body, extended)?;
        Ok(self.at(form).lambda(Value::FALSE, properties.finish(), &[clause]))
    }

    pub(super) fn case_lambda(&mut self, form: Form, special: Special) -> Result<Expr<'a>> {
        let bad = || form.error("case-lambda", &format!("bad {}", special.name()));
        let mut forms = self.operands(form).map_err(|_| bad())?;
        let (mut properties, mut clauses) = (ListBuilder::new(), self.vec());
        if let Some(docstring) = forms.first().filter(|first| first.datum.is::<Str>()) {
            properties.push(cons(sym!("documentation"), docstring.datum));
            forms = &forms[1..];
        }
        for &clause in forms {
            let parts = self.elements(clause).and_then(|parts| parts.split_first());
            let (formals, mut body) = parts.filter(|(_, body)| !body.is_empty()).ok_or_else(bad)?;
            take_properties(&mut body, &mut properties);
            clauses.push(self.clause(
                clause,
                *formals,
                body,
                special == Special::CaseLambdaStar,
            )?);
        }
        Ok(self.at(form).lambda(Value::FALSE, properties.finish(), &clauses))
    }

    fn formals(&self, list: Form, extended: bool) -> Option<Formals<'a>> {
        let (mut forms, tail) = self.elements_and_tail(list);
        let rest = (!tail.is_null()).then_some(tail);
        let mut formals = Formals { required: take_group(&mut forms), rest, ..Formals::default() };
        if extended {
            if take_marker(&mut forms, "optional") {
                formals.optional = take_group(&mut forms);
            }
            if take_marker(&mut forms, "key") {
                formals.keywords = Some(take_group(&mut forms));
                formals.allow_others = take_marker(&mut forms, "allow-other-keys");
            }
            if rest.is_none() && take_marker(&mut forms, "rest") {
                formals.rest = Some(*forms.split_off_first()?);
            }
        }
        let plain = formals.required.iter().chain(&formals.rest).all(|it| it.is_identifier());
        (plain && forms.is_empty()).then_some(formals)
    }

    fn clause(
        &mut self,
        form: Form,
        list: Form,
        body: &[Form],
        extended: bool,
    ) -> Result<Clause<'a>> {
        let who = if extended { "lambda*" } else { "lambda" };
        let invalid = || form.error_at(who, "invalid argument list", list);
        let formals = self.formals(list, extended).ok_or_else(invalid)?;
        let rib = Rib::new();
        let declare = |this: &mut Self, name: Form| -> Result<&'a Var<'a>> {
            let duplicate = || form.error(who, "duplicate identifier in argument list");
            this.declare_variable(rib, name).ok_or_else(duplicate)
        };
        // A default is expanded before its own parameter is bound, so it sees only earlier ones.
        let defaulted = |this: &mut Self, parameter: Form, is_keyword: bool| -> Result<_> {
            let (name, default, keyword) = match this.elements(parameter) {
                None => (parameter, None, None),
                Some(&[name, default]) => (name, Some(default), None),
                Some(&[name, default, keyword]) if is_keyword => {
                    (name, Some(default), Some(keyword))
                }
                _ => return Err(invalid()),
            };
            let own = name.symbol().ok_or_else(invalid)?;
            let keyword =
                keyword.map_or(Some(own.keyword()), |it| it.datum.cast()).ok_or_else(invalid)?;
            let default = match default {
                Some(default) => this.expression(default.within(rib))?,
                None => this.at(form).constant(false),
            };
            Ok((keyword, Defaulted { variable: declare(this, name)?, default }))
        };

        let (mut required, mut optional, mut keywords) = (self.vec(), self.vec(), self.vec());
        for &name in formals.required {
            required.push(declare(self, name)?);
        }
        for &parameter in formals.optional {
            optional.push(defaulted(self, parameter, false)?.1);
        }
        let rest = formals.rest.map(|name| declare(self, name)).transpose()?;
        for &parameter in formals.keywords.unwrap_or_default() {
            keywords.push(defaulted(self, parameter, true)?);
        }
        let allow_others = formals.allow_others;
        let keywords = (allow_others || !keywords.is_empty())
            .then(|| Keywords { parameters: keywords.into_bump_slice(), allow_others });
        Ok(Clause {
            required: required.into_bump_slice(),
            optional: optional.into_bump_slice(),
            rest,
            keywords,
            body: self.body(form, body, rib)?,
        })
    }
}
