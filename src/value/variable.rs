//! Variables: `[header, value]`. They hold top-level bindings and assigned locals.

use super::layout::FLAG_SHIFT;
use super::{Result, Slot, Tag, Value, handle};
use crate::gc::Kind;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::SeqCst;

handle!(Variable, "variable", |value| value.has_tag(Tag::Variable));

/// How later stages hear of the two kinds of special variable.
pub struct VariableHooks {
    /// Evaluate the definition of a lazy variable that is being read for the first time.
    pub define: fn(Variable) -> Result<()>,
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
    /// Its definition has yet to be evaluated.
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

    /// Have the variable defined when it is first read.
    pub fn make_lazy(self) {
        self.word(0).as_atomic().fetch_or(Variable::LAZY, SeqCst);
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

    /// The value, if it is bound. The first read of a lazy variable runs Scheme code.
    #[inline]
    pub fn get(self) -> Result<Option<Value>> {
        if self.is_lazy()
            && let Some(hooks) = HOOKS.get()
        {
            (hooks.define)(self)?;
        }
        Ok(self.peek().if_defined())
    }

    /// This variable, after its definition has been evaluated if it is lazy.
    pub fn ready(self) -> Result<Variable> {
        self.get().map(|_| self)
    }

    #[inline]
    pub fn is_lazy(self) -> bool {
        self.0.header() & Variable::LAZY != 0
    }

    pub fn is_bound(self) -> bool {
        self.is_lazy() || !self.peek().is_undefined()
    }

    #[inline]
    pub fn set(self, value: Value) {
        let old = self.peek();
        self.word(1).set(value);
        if self.0.header() & (Variable::WATCHED | Variable::LAZY) != 0
            && (old != value || self.is_lazy())
        {
            self.note_change();
        }
    }

    /// Give a lazy variable its value, unless another thread has been quicker.
    pub fn fill(self, value: Value) {
        let unset = Value::UNDEFINED.bits();
        _ = self.word(1).as_atomic().compare_exchange(unset, value.bits(), SeqCst, SeqCst);
        self.word(0).as_atomic().fetch_and(!Variable::LAZY, SeqCst);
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
