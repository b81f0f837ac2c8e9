//! Wraps: the marks and ribs that have been applied to a piece of syntax, outermost first.

use super::tree::GlobalName;
use super::{Form, Macro};
use crate::gc::{GcVec, Trace};
use crate::types::module::Module;
use crate::types::syntax::Syntax;
use crate::types::table::Table;
use crate::value::{Native, Symbol, Value, cons, native_type, record};
use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Put on a transformer's input, so that its output shows which parts came from there.
pub const ANTI_MARK: Value = Value::FALSE;
/// Beyond this many bindings a rib is indexed by name.
const SMALL_RIB: usize = 12;
/// A wrap of up to this many layers is copied by recursion.
const SHALLOW_WRAP: usize = 64;

record!(
    /// One layer of a wrap; the empty wrap is `()`. `entry` is a mark or a rib, and `marks` lists
    /// the marks from here inwards.
    Wrap, "wrap", 3, { entry: 0, inner: 1, marks: 2 }
);
record!(
    /// The bindings of one scope: the newest of them, or a table from name to the newest.
    Rib, "rib", 2, { bindings: 0, count: 1 }
);

/// What an identifier stands for.
#[derive(Clone, Copy, Trace)]
pub enum Meaning {
    /// A variable, by the expansion that made it and its number there.
    Local {
        unit: u64,
        index: usize,
    },
    /// An element of the vector of matches that a variable holds.
    Pattern {
        unit: u64,
        index: usize,
        slot: usize,
        depth: usize,
    },
    Macro(Macro),
    Global(GlobalName),
    /// The identifier that `with-ellipsis` chose.
    Ellipsis(Value),
}

impl Meaning {
    /// A variable of no expansion, so that any use of it is outside its scope.
    pub const DISPLACED: Meaning = Meaning::Local { unit: 0, index: 0 };
}

#[derive(Trace)]
pub struct BindingData {
    pub name: Symbol,
    pub marks: Value,
    older: Option<Binding>,
    /// Its position in its rib.
    pub number: usize,
    pub meaning: Cell<Meaning>,
}
native_type!(BindingData, "binding");
pub type Binding = Native<BindingData>;

pub fn next_serial() -> u64 {
    static SERIAL: AtomicU64 = AtomicU64::new(1);
    SERIAL.fetch_add(1, Relaxed)
}

pub fn fresh_mark() -> Value {
    next_serial().into()
}

/// An identifier that no other is the same as.
pub fn fresh_identifier(module: Module) -> Value {
    let name = Symbol::new(&format!("t-{:x}", next_serial()));
    Syntax::new(name.into(), add(fresh_mark(), Value::NULL), module.into(), None).into()
}

pub fn marks(wrap: Value) -> Value {
    wrap.cast::<Wrap>().map_or(Value::NULL, Wrap::marks)
}

pub fn same_marks(mut left: Value, mut right: Value) -> bool {
    while left != right {
        match (left.uncons(), right.uncons()) {
            (Some(one), Some(other)) if one.0 == other.0 => (left, right) = (one.1, other.1),
            _ => return false,
        }
    }
    true
}

/// `wrap` with a mark or a rib around it.
pub fn add(entry: impl Into<Value>, wrap: Value) -> Value {
    let entry = entry.into();
    let marks = if entry.is_heap() { marks(wrap) } else { cons(entry, marks(wrap)) };
    Wrap::from_slots([entry, wrap, marks]).into()
}

fn layers(wrap: Value) -> impl Iterator<Item = Wrap> {
    std::iter::successors(wrap.cast::<Wrap>(), |layer| layer.inner().cast())
}

pub fn is_deeper_than(wrap: Value, count: usize) -> bool {
    layers(wrap).nth(count).is_some()
}

/// The marks and ribs of `wrap`.
pub fn entries(wrap: Value) -> impl Iterator<Item = Value> {
    layers(wrap).map(Wrap::entry)
}

/// `inner` with all of `outer` around it.
pub fn join(outer: Value, inner: Value) -> Value {
    fn shallow(outer: Value, inner: Value) -> Value {
        outer.cast::<Wrap>().map_or(inner, |it| add(it.entry(), shallow(it.inner(), inner)))
    }
    if inner == Value::NULL {
        outer
    } else if !is_deeper_than(outer, SHALLOW_WRAP) {
        shallow(outer, inner)
    } else {
        let entries: GcVec<Value> = entries(outer).collect();
        entries.iter().rfold(inner, |wrap, &entry| add(entry, wrap))
    }
}

/// What is inside the anti-mark, if that is outermost.
pub fn without_anti_mark(wrap: Value) -> Option<Value> {
    wrap.cast::<Wrap>().filter(|layer| layer.entry() == ANTI_MARK).map(Wrap::inner)
}

/// The innermost binding of `name` that `wrap` can see.
pub fn resolve(name: Symbol, wrap: Value) -> Option<Binding> {
    layers(wrap).find_map(|layer| layer.entry().cast::<Rib>()?.find(name, layer.marks()))
}

/// The binding `newest`, if it is one, and the older ones that it leads to.
fn chain(newest: Value) -> impl Iterator<Item = Binding> {
    std::iter::successors(newest.cast(), |binding: &Binding| binding.older)
}

/// Every binding in the ribs of `wrap`, the innermost scope first.
pub fn bindings(wrap: Value) -> GcVec<(Rib, Binding)> {
    let (mut all, seen) = (GcVec::new(), Table::new());
    for rib in layers(wrap).filter_map(|layer| layer.entry().cast::<Rib>()) {
        let newest: GcVec<Value> = match rib.bindings().cast::<Table>() {
            Some(table) => table.entries().map(|entry| entry.value()).collect(),
            None => [rib.bindings()].into_iter().collect(),
        };
        for binding in newest.iter().copied().flat_map(chain) {
            if seen.get_eq(binding).is_none() {
                seen.set_eq(binding, true);
                all.push((rib, binding));
            }
        }
    }
    all
}

/// An identifier that refers to `binding`, as if it were part of a transformer's input.
pub fn identifier_for(rib: Rib, binding: Binding, scope: Form) -> Value {
    let marks: GcVec<Value> = binding.marks.items().collect();
    let mut wrap = add(rib, marks.iter().rfold(Value::NULL, |wrap, &mark| add(mark, wrap)));
    // A further mark keeps a shadowed name from the binding that shadows it.
    let is_shadow = |it: Binding| it != binding && same_marks(it.marks, binding.marks);
    if resolve(binding.name, scope.wrap).is_some_and(is_shadow) {
        wrap = add(fresh_mark(), wrap);
    }
    Syntax::new(binding.name.into(), add(ANTI_MARK, wrap), scope.module.into(), None).into()
}

impl Rib {
    pub fn new() -> Rib {
        Rib::from_slots([Value::FALSE, Value::fixnum(0)])
    }

    pub fn len(self) -> usize {
        self.count().cast().unwrap_or(0)
    }

    fn newest(self, name: Symbol) -> Option<Binding> {
        match self.len() {
            0 => None,
            1..=SMALL_RIB => self.bindings().cast(),
            _ => self.bindings().cast::<Table>()?.get_eq(name)?.cast(),
        }
    }

    pub fn find(self, name: Symbol, marks: Value) -> Option<Binding> {
        std::iter::successors(self.newest(name), |binding| binding.older)
            .find(|binding| binding.name == name && same_marks(binding.marks, marks))
    }

    /// Whether some name has more than `count` bindings here, each with marks of its own.
    pub fn has_more_namesakes_than(self, count: usize) -> bool {
        let table = self.bindings().cast::<Table>().filter(|_| self.len() > count);
        table.is_some_and(|it| it.entries().any(|entry| chain(entry.value()).nth(count).is_some()))
    }

    pub fn bind(self, name: Symbol, marks: Value, meaning: Meaning) -> Binding {
        let (number, older) = (self.len(), self.newest(name));
        let binding =
            Native::new(BindingData { name, marks, older, number, meaning: meaning.into() });
        if number < SMALL_RIB {
            self.0.set(0, binding);
        } else if let Some(table) = self.bindings().cast::<Table>() {
            table.set_eq(name, binding);
        } else {
            let table = Table::new();
            for each in chain(binding.into()) {
                if table.get_eq(each.name).is_none() {
                    table.set_eq(each.name, each);
                }
            }
            self.0.set(0, table);
        }
        self.0.set(1, number + 1);
        binding
    }
}
