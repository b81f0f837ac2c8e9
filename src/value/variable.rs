//! Variables: `[header, value]`. They hold top-level bindings and assigned locals.

use super::layout::FLAG_SHIFT;
use super::{Result, Slot, Tag, Value, handle};
use crate::gc::Kind;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::SeqCst;

handle!(Variable, "variable", |value| value.has_tag(Tag::Variable));

/// How later stages hear of the two kinds of special variable.
pub struct VariableHooks {
    /// Define the builtin with this index, whose variable is being read for the first time.
    pub define_builtin: fn(Variable, usize) -> Result<()>,
    /// A variable that compiled code relied on has changed.
    pub changed: fn(Variable),
}

static HOOKS: OnceLock<VariableHooks> = OnceLock::new();

impl Variable {
    pub const HEADER: usize = Tag::Variable.header(0, 1);
    /// Some code assumes that the value will not change.
    pub const WATCHED: usize = 1 << FLAG_SHIFT;
    /// It changed while watched, so assuming that again would be unwise.
    const VOLATILE: usize = 2 << FLAG_SHIFT;
    /// A third word holds the index of the builtin that gives the value.
    const LAZY: usize = 4 << FLAG_SHIFT;

    /// Some code has a `set!` of it.
    const ASSIGNED: usize = 8 << FLAG_SHIFT;

    pub fn set_hooks(hooks: VariableHooks) {
        let _ = HOOKS.set(hooks);
    }

    /// A variable that holds `value`, or is unbound if that is [`Value::UNDEFINED`].
    #[inline(always)]
    pub fn new(value: Value) -> Variable {
        // SAFETY: the header declares one slot.
        Variable(unsafe { Value::from_words(Kind::Object, [Variable::HEADER, value.bits()]) })
    }

    /// The variable of a builtin that is defined when it is first read, and holds `meanwhile`.
    pub fn lazy(builtin: usize, meanwhile: Value) -> Variable {
        let words = [Variable::HEADER | Variable::LAZY, meanwhile.bits(), builtin];
        // SAFETY: the header declares one slot.
        Variable(unsafe { Value::from_words(Kind::Object, words) })
    }

    #[inline(always)]
    fn word(&self, index: usize) -> &Slot {
        // SAFETY: a variable has two words. The header is only used as bits.
        unsafe { self.0.slot(index) }
    }

    /// What the variable holds now: [`Value::UNDEFINED`] if it is unbound or still lazy.
    #[inline(always)]
    pub fn peek(self) -> Value {
        self.word(1).get()
    }

    /// The value, if it is bound. The first read of a builtin's variable may run Scheme code.
    #[inline]
    pub fn get(self) -> Result<Option<Value>> {
        if self.0.header() & Variable::LAZY != 0 {
            self.define_builtin()?;
        }
        Ok(self.peek().if_defined())
    }

    /// Give a lazy variable its value.
    #[cold]
    pub fn define_builtin(self) -> Result<()> {
        match (self.pending_builtin(), HOOKS.get()) {
            (Some(builtin), Some(hooks)) => (hooks.define_builtin)(self, builtin),
            _ => Ok(()),
        }
    }

    /// The index of the builtin that has yet to give this variable its value.
    pub fn pending_builtin(self) -> Option<usize> {
        // SAFETY: a lazy variable has a third word.
        (self.0.header() & Variable::LAZY != 0).then(|| unsafe { *self.0.words().add(2) })
    }

    pub fn is_bound(self) -> bool {
        !self.peek().is_undefined() || self.pending_builtin().is_some()
    }

    #[inline]
    pub fn set(self, value: Value) {
        let old = self.peek();
        self.word(1).set(value);
        if self.0.header() & (Variable::WATCHED | Variable::LAZY) != 0 && old != value {
            self.note_change();
        }
    }

    #[cold]
    fn note_change(self) {
        let header = self.word(0).as_atomic();
        if header.fetch_and(!(Variable::WATCHED | Variable::LAZY), SeqCst) & Variable::WATCHED != 0
        {
            header.fetch_or(Variable::VOLATILE, SeqCst);
            HOOKS.get().inspect(|hooks| (hooks.changed)(self));
        }
    }

    /// Ask to hear of the next change.
    pub fn watch(self) {
        self.word(0).as_atomic().fetch_or(Variable::WATCHED, SeqCst);
    }

    pub fn note_assigned(self) {
        self.word(0).as_atomic().fetch_or(Variable::ASSIGNED, SeqCst);
    }

    pub fn is_assigned(self) -> bool {
        self.0.header() & Variable::ASSIGNED != 0
    }

    /// Whether the variable has ever changed while it was watched.
    pub fn is_volatile(self) -> bool {
        self.0.header() & Variable::VOLATILE != 0
    }
}
