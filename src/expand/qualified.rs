//! `@` and `@@`: names and forms that belong to another module.

use super::macros::global_macro;
use super::tree::GlobalName;
use super::{Expander, Form, Special, facts, strip};
use crate::types::module::Module;
use crate::types::runtime;
use crate::types::syntax::Syntax;
use crate::value::{Error, ListBuilder, Result, Value, Vector, sym};

/// `syntax`, with every identifier in it looked up in `module` when it is free.
pub fn in_module(syntax: Value, module: Module) -> Result<Value> {
    Error::check_stack()?;
    if let Some(it) = syntax.cast::<Syntax>() {
        let datum = in_module(it.datum(), module)?;
        Ok(Syntax::new(datum, it.wrap(), module.into(), it.source()).into())
    } else if let Some(vector) = syntax.cast::<Vector>() {
        Ok(Vector::from_list(in_module(vector.iter().collect(), module)?).into())
    } else if syntax.is_pair() && Form::new(syntax, module).pair_count().is_some() {
        let (mut elements, mut rest) = (ListBuilder::new(), syntax);
        while let Some((first, next)) = rest.uncons() {
            elements.push(in_module(first, module)?);
            rest = next;
        }
        Ok(elements.finish_with(in_module(rest, module)?))
    } else {
        Ok(syntax)
    }
}

impl Expander<'_> {
    /// The module, or the interface for `@`, that `path` names in `form`.
    fn named_module(&self, form: Form, path: Form, special: Special) -> Result<Module> {
        if !self.elements(path).is_some_and(|it| it.iter().all(|part| part.is_identifier())) {
            return Err(form.unmatched());
        }
        facts::note_unrepeatable();
        let resolver =
            if special == Special::Public { "resolve-interface" } else { "resolve-module" };
        runtime::call(runtime::core_value(resolver)?, &[strip(path.datum)])?.to()
    }

    /// The form that `(@@ @@ module form)` stands for.
    pub(super) fn moved_to_module(&self, form: Form) -> Result<Option<Form>> {
        let [marker, path, inner] = *self.operands(form)? else { return Ok(None) };
        if !marker.is(Special::Private) {
            return Ok(None);
        }
        let module = self.named_module(form, path, Special::Private)?;
        Ok(Some(Form { module, ..inner }.part(in_module(inner.datum, module)?)))
    }

    /// The identifier that `(@ module name)` or `(@@ module name)` stands for.
    pub(super) fn module_reference(&self, form: Form, special: Special) -> Result<Form> {
        match *self.operands(form)? {
            _ if self.primitive(form).is_some() => {
                Err(form.error("", "primitive not in operator position"))
            }
            [path, name] if name.is_identifier() => {
                let module = self.named_module(form, path, special)?;
                Ok(Form { wrap: Value::NULL, module, ..name })
            }
            _ => Err(form.unmatched()),
        }
    }

    /// The builtin that `(@@ primitive name)` stands for, which it does only within `(guile)`.
    fn primitive(&self, form: Form) -> Option<Form> {
        facts::note_unrepeatable();
        let [_, marker, name] = *self.elements(form)? else { return None };
        let is_primitive = marker.datum == sym!("primitive").into() && name.is_identifier();
        (is_primitive && name.module == Module::root())
            .then_some(Form { wrap: Value::NULL, ..name })
    }

    /// The keyword or builtin that an operator such as `(@ module name)` refers to, if it does.
    pub(super) fn qualified_operator(&self, operator: Form) -> Result<Option<Form>> {
        let Some(head) = operator.head() else { return Ok(None) };
        let Some(special @ (Special::Public | Special::Private)) =
            head.keyword()?.and_then(|keyword| keyword.special())
        else {
            return Ok(None);
        };
        if let found @ Some(_) = self.primitive(operator) {
            return Ok(found);
        } else if self.operands(operator)?.len() != 2 {
            return Ok(None);
        }
        let reference = self.module_reference(operator, special)?;
        let Some(name) = reference.symbol() else { return Ok(None) };
        Ok(global_macro(GlobalName { module: reference.module, name })?.map(|_| reference))
    }
}
