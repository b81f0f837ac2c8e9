//! Fluids and dynamic states.
//!
//! Binding is shallow: each thread has a weak table from fluid to binding, and `with-fluids` swaps
//! the value in the binding. A fluid caches one thread's binding, so most reads skip the table.

use super::table::{Table, Weakness};
use crate::gc;
use crate::value::{Value, cons, record};

record!(Fluid, "fluid", 3, { default: 0 });
record!(FluidBinding, "fluid binding", 2, { value: 0, owner: 1 });
record!(
    /// A snapshot of the fluids that are not thread-local, as an association list.
    DynamicState, "dynamic state", 1, { bindings: 0 }
);

const CACHE: usize = 1;
const THREAD_LOCAL: usize = 2;

/// This thread's bindings.
fn bindings() -> Table {
    let slot = &gc::current().fluids;
    slot.get().cast().unwrap_or_else(|| {
        let table = Table::with(Weakness::Key, 32);
        slot.set(table.into());
        table
    })
}

impl Fluid {
    /// For native code: the word of a fluid's cached binding, and those of its value and its owner.
    pub const LAYOUT: [usize; 3] = [1 + CACHE, 1, 2];

    /// A fluid with this default, or none if that is [`Value::UNDEFINED`].
    pub fn new(default: Value) -> Fluid {
        Fluid::from_slots([default, Value::FALSE, Value::FALSE])
    }

    /// A fluid that dynamic states and new threads do not capture.
    pub fn thread_local(default: Value) -> Fluid {
        Fluid::from_slots([default, Value::FALSE, Value::TRUE])
    }

    pub fn is_thread_local(self) -> bool {
        self.0.get(THREAD_LOCAL).is_true()
    }

    #[inline]
    fn binding(self) -> FluidBinding {
        match self.0.get(CACHE).cast::<FluidBinding>() {
            Some(cached) if cached.owner() == gc::current().fluids.get() => cached,
            _ => self.find_binding(),
        }
    }

    fn find_binding(self) -> FluidBinding {
        let table = bindings();
        let binding = table.get_eq(self).and_then(Value::cast).unwrap_or_else(|| {
            let binding = FluidBinding::from_slots([self.default(), table.into()]);
            table.set_eq(self, binding);
            binding
        });
        // The first thread keeps the cache: taking turns would bounce it between processors.
        if self.0.get(CACHE).is_false() {
            self.0.set(CACHE, binding);
        }
        binding
    }

    /// The value in this thread, which is [`Value::UNDEFINED`] if the fluid is unbound.
    #[inline]
    pub fn get(self) -> Value {
        self.binding().value()
    }

    #[inline]
    pub fn set(self, value: impl Into<Value>) {
        self.binding().0.set(0, value);
    }

    /// Set the value, and return the old one.
    #[inline]
    pub fn replace(self, value: Value) -> Value {
        let binding = self.binding();
        let old = binding.value();
        binding.0.set(0, value);
        old
    }
}

fn shared_fluids() -> impl Iterator<Item = Fluid> {
    bindings()
        .entries()
        .filter_map(|it| it.key().cast::<Fluid>())
        .filter(|it| !it.is_thread_local())
}

impl DynamicState {
    pub fn capture() -> DynamicState {
        let changed = shared_fluids().filter(|fluid| fluid.get() != fluid.default());
        DynamicState::from_slots([changed.map(|fluid| cons(fluid, fluid.get())).collect()])
    }

    /// Make this the state of the calling thread, and return the state that it had.
    pub fn install(self) -> DynamicState {
        let previous = DynamicState::capture();
        shared_fluids().for_each(|fluid| fluid.set(fluid.default()));
        for (fluid, value) in self.bindings().items().filter_map(Value::uncons) {
            fluid.cast::<Fluid>().inspect(|fluid| fluid.set(value));
        }
        previous
    }
}
