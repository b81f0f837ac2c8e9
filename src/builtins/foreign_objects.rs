//! Foreign objects: structs of unboxed words, whose type may have a finalizer.

use crate::gc::{self, Finalizer};
use crate::value::{
    Error, FromValue, Global, List, Procedure, Result, Struct, Symbol, Value, Vtable, sym,
};
use crate::vm;
use libscheme_macros::primitive;

/// The field of a type that holds its finalizer, or false.
const FINALIZER: usize = Vtable::USER;

fn type_of_types() -> Result<Vtable> {
    static VTABLE: Global<Vtable> = Global::new();
    VTABLE.get_or_try_init(|| {
        let layout = format!("{}pw", Vtable::BASE_LAYOUT);
        Vtable::standard().derive(sym!("<foreign-class>").into(), &layout, &[])
    })
}

#[derive(Clone, Copy)]
pub(crate) struct ForeignType(pub Vtable);

impl FromValue for ForeignType {
    const EXPECTED: &'static str = "foreign object type";

    fn cast(value: Value) -> Option<Self> {
        let vtable = value.cast::<Vtable>()?;
        (vtable.as_struct().vtable() == type_of_types().ok()?).then_some(ForeignType(vtable))
    }
}

impl ForeignType {
    /// An object whose first slots hold `words`; the rest hold zero.
    pub fn instantiate(self, words: &[usize]) -> Result<Struct> {
        if words.len() > self.0.instance_size() {
            return Err(Error::out_of_range(0, words.len()));
        }
        let object = Struct::new(self.0, [])?;
        words.iter().enumerate().try_for_each(|(slot, &word)| object.set_unboxed(slot, word))?;
        if let Some(data) = self.0.as_struct().get(FINALIZER)?.if_true() {
            let run = |object, finalizer| vm::contain_finalizer(|| vm::call(finalizer, &[object]));
            gc::add_finalizer(object.into(), Finalizer { run, data });
            gc::run_due_finalizers();
        }
        Ok(object)
    }
}

/// Return a type of foreign object called NAME, with a word for each of the symbols SLOTS.
/// FINALIZER, unless it is #f, is called with each object that has become unreachable.
#[primitive("%make-foreign-object-type", internal)]
pub(crate) fn make_type(name: Symbol, slots: List, finalizer: Value) -> Result<Vtable> {
    if let Some(slot) = slots.iter().find(|slot| !slot.is::<Symbol>()) {
        return Err(Error::wrong_type(2, "symbol", slot));
    }
    if finalizer.is_true() && !finalizer.is::<Procedure>() {
        return Err(Error::wrong_type(3, "procedure", finalizer));
    }
    type_of_types()?.derive(name.into(), &"uw".repeat(slots.len()), &[finalizer])
}

/// Return a foreign object of the type KIND whose slots hold the integers WORDS.
#[primitive("%make-foreign-object", internal)]
fn make_object(kind: ForeignType, words: &[Value]) -> Result<Struct> {
    kind.instantiate(&words.iter().map(|word| word.to()).collect::<Result<Vec<usize>>>()?)
}
