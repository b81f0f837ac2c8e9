//! Datum labels: `#N=` and `#N#`.

use crate::gc::GcVec;
use crate::types::array::{Array, Storage};
use crate::types::syntax::Syntax;
use crate::types::table::Table;
use crate::value::{Pair, Value, Variable};

/// Each label has a variable, which stands in for its datum until that is complete.
#[derive(Default)]
pub(super) struct Labels {
    variables: Option<Table>,
    has_stand_ins: bool,
}

impl Labels {
    pub fn begin(&mut self, label: i64) {
        self.variables.get_or_insert_default().set_eq(label, Variable::new(Value::UNDEFINED));
    }

    fn variable(&self, label: i64) -> Option<Variable> {
        self.variables?.get_eq(label)?.cast()
    }

    /// False if the label names nothing but an unfinished label.
    pub fn finish(&mut self, label: i64, datum: Value) -> bool {
        let variable = self.variable(label).filter(|&variable| datum != variable.into());
        variable.map(|variable| variable.set(datum)).is_some()
    }

    pub fn get(&mut self, label: i64) -> Option<Value> {
        let variable = self.variable(label)?;
        self.has_stand_ins |= !variable.is_bound();
        Some(variable.peek().if_defined().unwrap_or(variable.into()))
    }

    /// Replace the stand-ins in a complete datum.
    #[inline]
    pub fn resolve(&self, datum: Value) {
        if self.has_stand_ins {
            tie_cycles(datum);
        }
    }
}

fn tie_cycles(datum: Value) {
    let (seen, mut pending) = (Table::new(), GcVec::from(&[datum][..]));
    while let Some(next) = pending.pop() {
        let mut resolved = |part: Value| {
            let part =
                part.cast::<Variable>().and_then(|it| it.peek().if_defined()).unwrap_or(part);
            if part.is_heap() && seen.get_eq(part).is_none() {
                seen.set_eq(part, true);
                pending.push(part);
            }
            part
        };
        if let Some(pair) = next.cast::<Pair>() {
            pair.set_car(resolved(pair.car()));
            pair.set_cdr(resolved(pair.cdr()));
        } else if let Some(Storage::Values(vector)) = next.cast().map(Array::root) {
            vector.slots().iter().for_each(|slot| slot.set(resolved(slot.get())));
        } else if let Some(syntax) = next.cast::<Syntax>() {
            resolved(syntax.datum());
        }
    }
}
