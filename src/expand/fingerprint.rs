//! Telling whether a macro is the one that another process expanded a form with.

use super::facts::Facts;
use super::pattern::Pattern;
use super::template::Template;
use super::tree::GlobalName;
use super::wrap::{self, Meaning, Rib};
use super::{Form, Rules};
use crate::gc::{GcVec, Trace};
use crate::reader;
use crate::types::module::Module;
use crate::types::number;
use crate::types::syntax::{Source, Syntax};
use crate::types::table::Table;
use crate::value::{Error, Keyword, Native, Str, Symbol, Value, Vector, native_type};
use xxhash_rust::xxh3::xxh3_64;

/// Macros with the same hash expand alike, but for the identity of their modules and objects.
#[derive(Default, Trace)]
pub struct Fingerprint {
    pub hash: u64,
    /// Where the identifiers that the macro introduces are looked up.
    pub modules: GcVec<Module>,
    /// What the macro is made of. Its literals are shared by all of its uses.
    pub objects: GcVec<Value>,
    places: Table,
    /// The builtins that a transformer calls, which the program might yet replace.
    pub variables: GcVec<GlobalName>,
}
native_type!(Fingerprint, "fingerprint");

impl Fingerprint {
    /// For a macro that is part of this build, and so is known by its name.
    pub fn of_builtin(name: &str, modules: &[Module]) -> Native<Fingerprint> {
        let (hash, modules) = (xxh3_64(name.as_bytes()), modules.into());
        Native::new(Fingerprint { hash, modules, ..Fingerprint::default() })
    }

    /// None if the rules hold something that means nothing to another process.
    pub(super) fn of_rules(rules: &Rules) -> Option<Native<Fingerprint>> {
        let mut walk = Walk::default();
        for (pattern, template, is_error) in rules.parts() {
            walk.note(b'R', is_error.into());
            walk.pattern(&pattern)?;
            walk.template(&template)?;
        }
        Some(walk.finish())
    }

    /// For a pure transformer, which follows from its source and the facts of expanding that.
    pub(super) fn of_procedure(
        source: Form,
        facts: &Facts,
        variables: GcVec<GlobalName>,
    ) -> Option<Native<Fingerprint>> {
        let modules = facts.surroundings.modules.clone();
        let found = Fingerprint { modules, variables, ..Fingerprint::default() };
        let mut walk = Walk { found, ..Walk::default() };
        walk.datum(source.to_syntax())?;
        facts.answers.iter().for_each(|&(_, answer)| walk.note(b'f', answer as usize));
        Some(walk.finish())
    }

    /// The position of `object` in [`Fingerprint::objects`].
    pub fn place_of(&self, object: Value) -> Option<usize> {
        self.places.get_eq(object)?.cast()
    }
}

/// Describes a macro, with modules, marks and objects numbered in the order that they are met.
#[derive(Default)]
struct Walk {
    found: Fingerprint,
    text: Vec<u8>,
    marks: GcVec<Value>,
}

impl Walk {
    fn finish(self) -> Native<Fingerprint> {
        Native::new(Fingerprint { hash: xxh3_64(&self.text), ..self.found })
    }

    fn note(&mut self, kind: u8, number: usize) {
        self.text.push(kind);
        self.text.extend(number.to_le_bytes());
    }

    fn note_text(&mut self, kind: u8, text: &str) {
        self.note(kind, text.len());
        self.text.extend(text.as_bytes());
    }

    fn pattern(&mut self, pattern: &Pattern) -> Option<()> {
        Error::check_stack().ok()?;
        let (kind, parts) = match *pattern {
            Pattern::Any => (b'_', &[][..]),
            Pattern::Variable(slot) => {
                self.note(b'v', slot);
                return Some(());
            }
            Pattern::Literal(form) => {
                self.note(b'l', 0);
                return self.datum(form.to_syntax());
            }
            Pattern::Datum(datum) => return self.datum(datum),
            Pattern::List(parts) => (b'(', parts),
            Pattern::Repeat { parts, repeated, .. } => {
                self.note(b'.', repeated);
                (b'(', parts)
            }
            Pattern::Vector(parts) => (b'#', parts),
        };
        self.note(kind, parts.len());
        parts.iter().try_for_each(|part| self.pattern(part))
    }

    fn template(&mut self, template: &Template) -> Option<()> {
        Error::check_stack().ok()?;
        let (kind, parts) = match *template {
            Template::Constant(constant) => return self.datum(constant),
            Template::Slot(slot) => {
                self.note(b'v', slot);
                return Some(());
            }
            Template::List(parts) => (b'(', parts),
            Template::Repeat { element, steps } => {
                for &(from, to) in steps {
                    self.note(b'<', from);
                    self.note(b'>', to);
                }
                (b'.', element)
            }
            Template::Vector(parts) => (b'#', parts),
        };
        self.note(kind, parts.len());
        parts.iter().try_for_each(|part| self.template(part))
    }

    /// Number `object`, or refer to its number if it has one.
    fn is_new(&mut self, object: Value) -> bool {
        if let Some(place) = self.found.place_of(object) {
            self.note(b'=', place);
            return false;
        }
        self.found.places.set_eq(object, self.found.objects.len());
        self.found.objects.push(object);
        true
    }

    fn datum(&mut self, mut datum: Value) -> Option<()> {
        Error::check_stack().ok()?;
        while let Some((first, rest)) = datum.uncons() {
            if !self.is_new(datum) {
                return Some(());
            }
            self.note(b'p', 0);
            self.source(reader::source_of(datum))?;
            self.datum(first)?;
            datum = rest;
        }
        if !datum.is_heap() {
            self.note(b'i', datum.bits());
        } else if let Some(symbol) = datum.cast::<Symbol>() {
            symbol.is_interned().then(|| self.note_text(b's', &symbol.to_string()))?;
        } else if let Some(keyword) = datum.cast::<Keyword>() {
            self.note(b'k', 0);
            self.datum(keyword.symbol().into())?;
        } else if let Some(module) = datum.cast::<Module>() {
            let place = self.found.modules.position_or_push(module);
            self.note(b'm', place);
        } else if self.is_new(datum) {
            self.object(datum)?;
        }
        Some(())
    }

    fn object(&mut self, object: Value) -> Option<()> {
        if let Some(syntax) = object.cast::<Syntax>() {
            self.note(b'x', 0);
            self.datum(syntax.datum())?;
            self.wrap(syntax.wrap())?;
            self.datum(syntax.module())?;
            self.source(syntax.source())?;
        } else if let Some(vector) = object.cast::<Vector>() {
            self.note(b'V', vector.len());
            vector.iter().try_for_each(|element| self.datum(element))?;
        } else if let Some(string) = object.cast::<Str>() {
            self.note_text(b'"', &string.to_string());
        } else {
            object.is_number().then(|| self.note_text(b'n', &number::to_string(object, 10)))?;
        }
        Some(())
    }

    fn source(&mut self, source: Option<Source>) -> Option<()> {
        let Some(source) = source else { return Some(()) };
        self.note(b'L', source.line());
        self.note(b'C', source.column());
        self.datum(source.file())
    }

    fn mark(&mut self, mark: Value) {
        let place = self.marks.position_or_push(mark);
        self.note(if mark == wrap::ANTI_MARK { b'A' } else { b'M' }, place);
    }

    fn wrap(&mut self, wrap: Value) -> Option<()> {
        for entry in wrap::entries(wrap) {
            if !entry.is::<Rib>() {
                self.mark(entry);
            } else if self.is_new(entry) {
                let mut bindings = wrap::bindings(wrap::add(entry, Value::NULL));
                bindings.sort_unstable_by_key(|(_, binding)| binding.number);
                self.note(b'r', bindings.len());
                for (_, binding) in &bindings {
                    let Meaning::Global(global) = binding.meaning.get() else { return None };
                    self.datum(binding.name.into())?;
                    binding.marks.items().for_each(|mark| self.mark(mark));
                    self.datum(global.module.into())?;
                    self.datum(global.name.into())?;
                }
            }
        }
        self.note(b'w', 0);
        Some(())
    }
}
