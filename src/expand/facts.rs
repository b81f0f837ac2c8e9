//! What the compilation of a form learnt from the running program.
//!
//! The code for a form follows from its text and from the answers to a few questions about
//! top-level names. Whatever asks one calls [`note`], and whatever depends on or changes anything
//! else calls [`note_unrepeatable`]. Code can be used again for as long as its facts hold.

use super::fingerprint::Fingerprint;
use super::macros::{auxiliary_keyword, global_macro};
use super::tree::{Expr, GlobalName, Node};
use super::{Macro, form, purity};
use crate::gc::{GcVec, Trace};
use crate::types::module::{Field, Module};
use crate::types::runtime;
use crate::types::table::Table;
use crate::value::{Native, Result, Symbol, Value, cons, list, native_type, sym};
use std::cell::{Cell, RefCell};

#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    /// Which macro is the name bound to?
    Keyword(GlobalName),
    /// Is it bound, and to which special form?
    Auxiliary(GlobalName),
    /// Has it a value?
    Bound(GlobalName),
    /// Do the names have one binding?
    Same(GlobalName, GlobalName),
    /// Is it a core procedure that has an instruction?
    Intrinsic(GlobalName),
    /// Whose variable is it?
    Origin(GlobalName),
    /// Can it be exported with no effect on other answers? If so, that is done.
    Export(GlobalName),
}

impl Question {
    pub fn subject(self) -> GlobalName {
        use Question::*;
        let (Keyword(it)
        | Auxiliary(it)
        | Bound(it)
        | Same(it, _)
        | Intrinsic(it)
        | Question::Origin(it)
        | Export(it)) = self;
        it
    }
}

/// The modules and macros that a form has come upon. Stored code refers to them by position, so
/// they need no names.
#[derive(Clone, Trace)]
pub struct Surroundings {
    pub modules: GcVec<Module>,
    pub macros: GcVec<Native<Fingerprint>>,
}

impl Surroundings {
    pub fn of_current_module() -> Surroundings {
        let modules = GcVec::from(&[Module::core(), Module::current()][..]);
        Surroundings { modules, macros: GcVec::new() }
    }

    /// Take in what a name is bound to, and return the answer that stands for it.
    fn admit(&mut self, keyword: Option<Macro>) -> Option<u64> {
        let Some(keyword) = keyword else { return Some(0) };
        if let Some(special) = keyword.special() {
            return Some(1 + special as u64);
        }
        let is_intact =
            |it: &Native<Fingerprint>| purity::are_intact(&it.variables).unwrap_or(false);
        let fingerprint = keyword.fingerprint().filter(is_intact)?;
        let own = self.macros.position_or_push(fingerprint);
        let modules = fingerprint.modules.iter().map(|&it| self.modules.position_or_push(it));
        let mix = |hash: u64, place| {
            xxhash_rust::xxh3::xxh3_64_with_seed(&usize::to_le_bytes(place), hash)
        };
        Some(modules.fold(mix(fingerprint.hash, own), mix))
    }

    /// Ask again one of the expander's own questions.
    pub fn answer(&mut self, question: Question) -> Result<Option<u64>> {
        Ok(match question {
            Question::Keyword(global) => self.admit(global_macro(global)?),
            Question::Auxiliary(global) => Some(auxiliary_answer(auxiliary_keyword(global))),
            Question::Bound(global) => Some(form::bound_variable(global)?.is_some().into()),
            Question::Origin(global) => Some(origin(global)? as u64),
            Question::Same(one, other) => Some(form::same_binding(one, other)?.into()),
            Question::Export(global) if exports_harmlessly(global)? => {
                let arguments = [global.module.into(), list(&[global.name.into()])];
                runtime::call(runtime::core_value("module-export!")?, &arguments)?;
                Some(1)
            }
            Question::Export(_) | Question::Intrinsic(_) => None,
        })
    }
}

pub(super) fn auxiliary_answer(binding: Option<Option<super::Special>>) -> u64 {
    binding.map_or(0, |special| special.map_or(1, |it| 2 + it as u64))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Core,
    Library,
    /// The module binds the name itself, or may come to.
    Program,
}

pub fn origin(global: GlobalName) -> Result<Origin> {
    let GlobalName { module, name } = global;
    let origin = match module.variable(name)? {
        None => Origin::Program,
        variable if variable == Module::core().own_variable(name) => Origin::Core,
        variable if variable == module.own_variable(name) => Origin::Program,
        _ => Origin::Library,
    };
    note(Question::Origin(global), origin as u64);
    Ok(origin)
}

/// The questions that a form's compilation asked, in order, with their answers.
#[derive(Clone, Trace)]
pub struct Facts {
    pub answers: GcVec<(Question, u64)>,
    pub surroundings: Surroundings,
    /// What `gensym` has made. Stored code may have these only as the names of local variables.
    pub generated: GcVec<Symbol>,
}

#[derive(Trace)]
struct Recorder {
    facts: RefCell<Facts>,
    /// From a name to the positions of the questions about it.
    asked: Table,
    is_repeatable: Cell<bool>,
}
native_type!(Recorder, "recorder");

thread_local! {
    /// The frame of [`record`] keeps it alive.
    static RECORDER: Cell<Option<Native<Recorder>>> = const { Cell::new(None) };
}

fn with_recorder<T>(recorder: Option<Native<Recorder>>, body: impl FnOnce() -> T) -> T {
    struct Restore(Option<Native<Recorder>>);
    impl Drop for Restore {
        fn drop(&mut self) {
            RECORDER.set(self.0);
        }
    }
    let _restore = Restore(RECORDER.replace(recorder));
    body()
}

fn recorder() -> Option<Native<Recorder>> {
    RECORDER.get().filter(|recorder| recorder.is_repeatable.get())
}

/// Run `compile`, and return its facts too, if its result depends on nothing else.
pub fn record<T>(compile: impl FnOnce() -> T) -> (T, Option<Facts>) {
    let surroundings = Surroundings::of_current_module();
    let facts = Facts { answers: GcVec::new(), surroundings, generated: GcVec::new() };
    let recorder = Native::new(Recorder {
        facts: facts.into(),
        asked: Table::new(),
        is_repeatable: true.into(),
    });
    let result = with_recorder(Some(recorder), compile);
    (result, recorder.is_repeatable.get().then(|| recorder.facts.borrow().clone()))
}

/// Run `body`, which is no part of the form that is being compiled.
pub fn unrecorded<T>(body: impl FnOnce() -> T) -> T {
    with_recorder(None, body)
}

pub fn note_unrepeatable() {
    RECORDER.get().inspect(|recorder| recorder.is_repeatable.set(false));
}

impl Recorder {
    fn earlier_answer(&self, question: Question) -> Option<u64> {
        let (facts, places) = (self.facts.borrow(), self.asked.get_eq(question.subject().name)?);
        let mut earlier =
            places.items().filter_map(Value::cast::<usize>).map(|it| facts.answers[it]);
        earlier.find(|it| it.0 == question).map(|it| it.1)
    }
}

pub fn note(question: Question, answer: u64) {
    let Some(recorder) = recorder() else { return };
    match recorder.earlier_answer(question) {
        Some(earlier) => recorder.is_repeatable.set(earlier == answer),
        None => {
            let (name, mut facts) = (question.subject().name, recorder.facts.borrow_mut());
            let others = recorder.asked.get_eq(name).unwrap_or(Value::NULL);
            recorder.asked.set_eq(name, cons(facts.answers.len(), others));
            facts.answers.push((question, answer));
        }
    }
}

/// Take on the facts of a part that was recorded by itself.
pub(super) fn note_all(facts: &Facts) -> Result<()> {
    for &(question, answer) in &facts.answers {
        match question {
            // The answer depends on the order in which macros are met.
            Question::Keyword(global) => _ = global_macro(global)?,
            _ => note(question, answer),
        }
    }
    facts.generated.iter().for_each(|&symbol| note_generated(symbol));
    Ok(())
}

/// `symbol` is new, but another process would give its name to something else.
pub fn note_generated(symbol: Symbol) {
    recorder().inspect(|recorder| recorder.facts.borrow_mut().generated.push(symbol));
}

pub(super) fn note_keyword(global: GlobalName, keyword: Option<Macro>) {
    let Some(recorder) = recorder() else { return };
    let answer = recorder.facts.borrow_mut().surroundings.admit(keyword);
    answer.map_or_else(note_unrepeatable, |answer| note(Question::Keyword(global), answer));
}

/// Whether exporting the name hides no import. Then doing it early, or twice, changes nothing.
fn exports_harmlessly(GlobalName { module, name }: GlobalName) -> Result<bool> {
    let is_watched = module.field(Field::Observers).get().is_pair();
    Ok(!is_watched && (module.own_variable(name).is_some() || module.variable(name)?.is_none()))
}

/// The name in `tree`, if that is what `export` makes of one name.
fn exported_name(tree: Expr) -> Option<Symbol> {
    let is_core = |operator: Expr, name| {
        let core = GlobalName { module: Module::core(), name };
        matches!(operator.node, Node::Global(it) if it == core)
    };
    let Node::Call(export, [module, names]) = tree.node else { return None };
    let (Node::Call(current, []), Node::Constant(names)) = (module.node, names.node) else {
        return None;
    };
    let is_export =
        is_core(export, sym!("module-export!")) && is_core(current, sym!("current-module"));
    names.uncons().filter(|(_, rest)| is_export && rest.is_null())?.0.cast()
}

/// `tree` is about to be evaluated by the expander. Only the export in `define-public` can be
/// repeated.
pub(super) fn note_evaluation(tree: Expr) -> Result<()> {
    let Some(recorder) = recorder() else { return Ok(()) };
    let global = exported_name(tree).map(|name| GlobalName { module: Module::current(), name });
    match global.filter(|&it| recorder.earlier_answer(Question::Keyword(it)) == Some(0)) {
        Some(global) if exports_harmlessly(global)? => note(Question::Export(global), 1),
        _ => note_unrepeatable(),
    }
    Ok(())
}
