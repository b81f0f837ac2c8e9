//! Top-level forms.
//!
//! Macros take effect as soon as they are seen. A name that a macro introduces gets a suffix from
//! a hash of its definition, so that it is hygienic and yet the same each time a file is loaded.

use super::bindings::named;
use super::body::Deferred;
use super::macros::global_macro;
use super::tree::{Expr, GlobalName, Node};
use super::wrap::{Meaning, Rib};
use super::{Expander, Form, Special, facts, strip};
use crate::printer;
use crate::types::module::Module;
use crate::value::{Result, Symbol, Text, Value};
use bumpalo::collections::Vec as ArenaVec;

/// When the body of an `eval-when` is to be evaluated.
pub(super) struct Situations {
    pub expand: bool,
    pub run: bool,
}

type Entries<'a> = ArenaVec<'a, (Form, Option<GlobalName>, Deferred<'a>)>;

impl<'a> Expander<'a> {
    pub(super) fn eval_when(&self, form: Form) -> Result<(Situations, &'a [Form])> {
        let [list, forms @ ..] = self.operands(form)? else { return Err(form.unmatched()) };
        let mut situations = Situations { expand: false, run: false };
        for &situation in self.elements(*list).ok_or_else(|| form.unmatched())? {
            match situation.symbol().and_then(|name| name.name().text().as_ascii()) {
                Some("expand") => situations.expand = true,
                Some("eval") => situations.run = true,
                // Guile may compile a file or interpret it, so in a file every situation arises.
                Some("load") => situations.run |= !self.is_eval,
                Some("compile") => situations.expand |= !self.is_eval,
                _ => return Err(form.error_at("eval-when", "invalid situation", situation)),
            }
        }
        Ok((situations, forms))
    }

    pub(super) fn top_level(&mut self, form: Form) -> Result<Expr<'a>> {
        self.top_level_sequence(form, &[form], Rib::new())
    }

    fn top_level_sequence(&mut self, whole: Form, forms: &[Form], rib: Rib) -> Result<Expr<'a>> {
        let (mut entries, mut expressions) = (self.vec(), self.vec());
        self.scan(forms, rib, &mut entries)?;
        for &(form, global, value) in &entries {
            let value = self.deferred(value)?;
            let define =
                |it: GlobalName| self.at(form).node(Node::Define(it, named(it.name, value)));
            expressions.push(global.map_or(value, define));
        }
        Ok(self.at(whole).sequence(&expressions))
    }

    fn scan(&mut self, forms: &[Form], rib: Rib, entries: &mut Entries<'a>) -> Result<()> {
        self.check_room()?;
        let starting_module = Module::current();
        for &form in forms {
            // An earlier form of the sequence may have been a `define-module`.
            let module =
                if form.module == starting_module { Module::current() } else { form.module };
            let (form, special) = self.expand_head(Form { module, ..form }, Some(rib))?;
            match special {
                Some(Special::Begin) => self.scan(self.operands(form)?, rib, entries)?,
                Some(special @ (Special::LetSyntax | Special::LetrecSyntax)) => {
                    let body = self.local_syntax(form, special)?;
                    self.scan(body, rib, entries)?;
                }
                Some(Special::EvalWhen) => self.scan_eval_when(form, rib, entries)?,
                Some(special @ (Special::Define | Special::DefineStar)) => {
                    let (name, value) = self.definition(form, special)?;
                    let global = self.top_level_name(form, name, rib)?;
                    if global.module != Module::core() && global_macro(global)?.is_some() {
                        facts::note_unrepeatable();
                        global.module.define(global.name, Value::UNDEFINED)?;
                    }
                    entries.push((form, Some(global), value));
                }
                Some(special @ (Special::DefineSyntax | Special::DefineSyntaxParameter)) => {
                    facts::note_unrepeatable();
                    let (name, kind, transformer) = self.syntax_definition(form, special)?;
                    let global = self.top_level_name(form, name, rib)?;
                    let keyword = self.make_macro(name, kind, transformer)?;
                    global.module.define(global.name, keyword.into())?;
                    entries.push((form, None, Deferred::Value(form, Value::UNSPECIFIED)));
                }
                _ => entries.push((form, None, Deferred::Expression(form))),
            }
        }
        Ok(())
    }

    fn scan_eval_when(&mut self, form: Form, rib: Rib, entries: &mut Entries<'a>) -> Result<()> {
        let (situations, forms) = self.eval_when(form)?;
        if !situations.expand {
            return self.scan(if situations.run { forms } else { &[] }, rib, entries);
        }
        // Evaluating once, now, serves for run time too.
        let mut own =
            Expander { is_eval: self.is_eval, ..Expander::new(self.arena, self.evaluate) };
        let tree = own.top_level_sequence(form, forms, rib)?;
        facts::note_evaluation(tree)?;
        let result = facts::unrecorded(|| (self.evaluate)(self.arena, tree))?;
        entries.push((
            form,
            None,
            Deferred::Value(form, if situations.run { result } else { ().into() }),
        ));
        Ok(())
    }

    fn top_level_name(&self, definition: Form, identifier: Form, rib: Rib) -> Result<GlobalName> {
        let module = Module::current();
        let name = identifier.datum.to::<Symbol>()?;
        if identifier.marks() == Value::NULL {
            return Ok(GlobalName { module, name });
        }
        if let Some(Meaning::Global(earlier)) =
            rib.find(name, identifier.marks()).map(|it| it.meaning.get())
        {
            return Ok(earlier);
        }
        let text = printer::to_string(strip(definition.datum), true)?;
        let hash = Text::with(&text, |text| text.hash()).wrapping_add(rib.len() as u64) >> 4;
        let global = GlobalName { module, name: Symbol::new(&format!("{name}-{hash:x}")) };
        self.declare(rib, identifier, Meaning::Global(global));
        Ok(global)
    }
}
