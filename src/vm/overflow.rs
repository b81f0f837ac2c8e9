//! The limits that `call-with-stack-overflow-handler` puts on the Scheme stack.
//!
//! A limit only lowers the address at which a call polls, so calls pay nothing for it.

use super::Thread;
use crate::types::fluid::Fluid;
use crate::value::{Global, Pair, Value};
use std::sync::atomic::Ordering::SeqCst;

/// A list of pairs: an offset in the stack, or #f while it is lifted, and the thunk to call past it.
pub fn limits() -> Fluid {
    static LIMITS: Global<Fluid> = Global::new();
    LIMITS.get_or_init(|| Fluid::thread_local(Value::NULL))
}

fn lowest() -> Option<(usize, Pair)> {
    let all = limits().get().items().filter_map(Value::cast::<Pair>);
    all.filter_map(|limit| Some((limit.car().cast()?, limit))).min_by_key(|limit| limit.0)
}

impl Thread {
    /// The address beyond which a call must poll, when nothing has asked for a poll.
    pub(super) fn quiet_poll_limit(&self) -> usize {
        let room = self.offset_of(self.stack_limit.get() as *mut Value);
        let room = room.min(self.limits.stack_end());
        self.at_offset(lowest().map_or(room, |(offset, _)| offset.min(room))) as usize
    }

    /// The thunk for a limit that a frame of this size passes. That limit is lifted meanwhile.
    pub(super) fn passed_limit(&self, frame_size: usize) -> Option<Value> {
        let end = self.offset_of(self.fp.get()) + frame_size;
        let passed = lowest().filter(|&(offset, _)| end > offset).map(|(_, limit)| {
            limit.set_car(false);
            limit.cdr()
        });
        // Zero is a request for a poll, which must not be lost.
        let renew = |old| (old != 0).then(|| self.quiet_poll_limit());
        let _ = self.mutator.poll_limit.fetch_update(SeqCst, SeqCst, renew);
        passed
    }
}
