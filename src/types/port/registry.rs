//! The ports that own a resource, and their ends: collection and exit.

use super::Port;
use crate::gc::{self, Finalizer, GcVec, Lock, Marker};
use crate::sys;
use crate::types::weak::GuardianQueue;
use crate::value::Value;
use std::sync::Once;

/// Not scanned, and so weak. Unlike a weak table it keeps a port that awaits its finalizer, whose
/// output would be lost at exit otherwise. The lock is never held across a safepoint.
static PORTS: Lock<Vec<Port>> = Lock::new(Vec::new());

/// What a port is said to cost, so that dropping many brings on a collection in good time.
const EXTERNAL_COST: usize = 16 * 1024;

impl Port {
    /// List this port for [`open_ports`] and [`flush_all`], and close it once it is unreachable.
    pub fn close_when_collected(self) {
        static HOOKS: Once = Once::new();
        if !HOOKS.is_completed() {
            // Registering twice does no harm, and waiting in a `Once` would hold up a collection.
            gc::on_collection(forget_dead_ports);
            HOOKS.call_once(|| sys::at_exit(flush_at_exit));
        }
        PORTS.lock().push(self);
        gc::add_finalizer(self.into(), Finalizer { run: finalize, data: Value::FALSE });
        gc::register_external_allocation(EXTERNAL_COST);
    }
}

fn forget_dead_ports(marker: &Marker) {
    PORTS.lock().retain(|&port| marker.is_live(port.into()) && port.is_open());
}

/// A guardian may be saving the port at this moment, so while there are any it is closed only when
/// it is found dead a second time. There is nobody to report an error to.
fn finalize(object: Value, found_dead_before: Value) {
    let Some(port) = object.cast::<Port>().filter(|port| port.is_open()) else { return };
    if found_dead_before.is_false() && GuardianQueue::is_in_use() {
        gc::add_finalizer(object, Finalizer { run: finalize, data: Value::TRUE });
    } else if port.revealed() == 0 {
        _ = port.close();
    }
    _ = port.flush();
}

/// The listed ports that are open.
pub fn open_ports() -> GcVec<Port> {
    let count = PORTS.lock().len();
    let mut open = GcVec::with_capacity(count);
    PORTS.lock().iter().filter(|port| port.is_open()).take(count).for_each(|&port| open.push(port));
    open
}

/// The same, after making any standard port that nobody has used yet.
pub fn open_ports_with_standard() -> GcVec<Port> {
    _ = (super::input_fluid(), super::output_fluid(), super::error_fluid());
    open_ports()
}

/// One port's failure must not cost the others their output, so errors are ignored.
fn flush_where(is_wanted: impl Fn(Port) -> bool) {
    for &port in &open_ports() {
        if is_wanted(port) && port.has_unwritten_output() {
            _ = port.write_out();
        }
    }
}

/// Flush every listed port.
pub fn flush_all() {
    flush_where(|_| true);
}

extern "C" fn flush_at_exit() {
    // The host may exit from any thread, in Guile mode or not, so no Scheme code can run here.
    let mutator = gc::try_current().unwrap_or_else(|| gc::attach(size_of::<gc::Mutator>()));
    let state = mutator.state();
    gc::resume_as(mutator, gc::State::Running);
    flush_where(|port| port.descriptor().is_some() && !port.0.state.is_held());
    mutator.set_state(state);
}
