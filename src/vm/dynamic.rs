//! The dynamic stack: what is in effect around the running code, and is undone on leaving it.

use super::stack::return_address;
use super::{Thread, call};
use crate::gc::GcVec;
use crate::types::fluid::Fluid;
use crate::value::{Error, Reason, Result, Value, Variable, cons, list};

#[derive(Clone, Copy)]
pub enum Extent {
    /// `frame` is the offset of the frame that the handler replaces.
    Prompt {
        tag: Value,
        handler: Value,
        frame: usize,
    },
    /// An exception handler that unwinds first. `key` is true, a symbol or an exception type. The
    /// handler gets a key, a list of arguments and, if there is one yet, the exception object. One
    /// that Rust code made has no frame.
    Catch {
        key: Value,
        handler: Value,
        frame: Option<usize>,
    },
    /// An exception handler that runs where the exception is raised.
    Handler(Value),
    /// Hides the handlers from here down to the entry with this serial, which is running.
    Mask(u64),
    Wind {
        before: Value,
        after: Value,
    },
    /// `other` holds the value that the fluid does not have at the moment.
    Fluid {
        fluid: Fluid,
        other: Variable,
    },
    /// No continuation may cross it.
    Barrier,
    /// The start of a limited call, which a passed limit escapes to.
    Limited,
    /// The start of a context of C's `scm_dynwind_begin`.
    Context,
    /// Something that Rust or C code undoes. `on_return` asks for that on a normal exit too.
    Cleanup {
        run: fn([usize; 2]) -> Result<()>,
        data: [usize; 2],
        on_return: bool,
    },
}

#[derive(Clone, Copy)]
pub struct Entry {
    /// The same in every copy that continuations make.
    pub serial: u64,
    pub extent: Extent,
}

fn swap(fluid: Fluid, other: Variable) {
    other.set(fluid.replace(other.peek()));
}

impl Thread {
    #[inline]
    pub fn dynamic_height(&self) -> usize {
        self.dynamic.borrow().len()
    }

    /// Where in the record the height is, for native code.
    pub(crate) fn dynamic_height_offset(&self) -> usize {
        self.dynamic.as_ptr() as usize + GcVec::<Entry>::LENGTH_OFFSET
            - std::ptr::from_ref(self) as usize
    }

    #[inline]
    pub fn dynamic_entry(&self, index: usize) -> Option<Entry> {
        self.dynamic.borrow().get(index).copied()
    }

    /// The entries below `height`, innermost first, with their indexes.
    pub fn dynamic_entries(&self, height: usize) -> impl Iterator<Item = (usize, Entry)> {
        (0..height).rev().filter_map(|index| Some((index, self.dynamic_entry(index)?)))
    }

    #[inline]
    pub fn push(&self, extent: Extent) {
        self.dynamic.borrow_mut().push(Entry { serial: self.next_serial(), extent });
    }

    pub fn bind_fluid(&self, fluid: Fluid, value: Value) {
        let other = Variable::new(value);
        self.push(Extent::Fluid { fluid, other });
        swap(fluid, other);
    }

    /// Leave the innermost extent normally, and return it. A wind's `after` is left to the caller.
    #[inline]
    pub fn pop(&self) -> Result<Option<Extent>> {
        let extent = self.dynamic.borrow_mut().pop().map(|entry| entry.extent);
        match extent {
            Some(Extent::Fluid { fluid, other }) => swap(fluid, other),
            Some(Extent::Cleanup { run, data, on_return: true }) => run(data)?,
            _ => {}
        }
        Ok(extent)
    }

    /// Leave the extents above `height`, as a non-local exit does.
    pub fn unwind_to(&self, height: usize) -> Result<()> {
        while self.dynamic_height() > height {
            match self.pop()? {
                Some(Extent::Wind { after, .. }) => _ = call(after, &[])?,
                Some(Extent::Cleanup { run, data, on_return: false }) => run(data)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Enter an extent again, for a continuation.
    pub(super) fn rewind(&self, entry: Entry) -> Result<()> {
        match entry.extent {
            Extent::Wind { before, .. } => _ = call(before, &[])?,
            Extent::Fluid { fluid, other } => swap(fluid, other),
            _ => {}
        }
        self.dynamic.borrow_mut().push(entry);
        Ok(())
    }

    /// The offset of the frame that called the running primitive, which must not be a tail call.
    pub fn calling_frame(&self) -> usize {
        // SAFETY: a primitive that the machine calls has a frame.
        let call = unsafe { return_address(self.fp.get()) }.offset(-1).instruction();
        self.offset_of(self.fp.get()) - usize::from(call.a)
    }

    /// The exception handlers below `height` that are not masked, innermost first.
    pub fn handlers(&self, height: usize) -> impl Iterator<Item = (usize, Entry)> {
        let mut visible_below = height;
        self.dynamic_entries(self.dynamic_height()).filter(move |&(index, entry)| {
            match entry.extent {
                Extent::Catch { .. } | Extent::Handler(_) => index < visible_below,
                Extent::Mask(serial) => {
                    // A delimited continuation can carry a mask away from its handler.
                    let masked =
                        self.dynamic_entries(index).find(|(_, entry)| entry.serial == serial);
                    visible_below =
                        masked.map_or(visible_below, |(index, _)| index.min(visible_below));
                    false
                }
                _ => false,
            }
        })
    }

    /// The index of the innermost prompt with this tag.
    pub fn find_prompt(&self, wanted: Value) -> Option<usize> {
        let is_wanted =
            |entry: &Entry| matches!(entry.extent, Extent::Prompt { tag, .. } if tag == wanted);
        self.dynamic.borrow().iter().rposition(is_wanted)
    }

    /// Whether a continuation captured up to the entry at `index` could be called later.
    pub fn is_suspendable(&self, index: usize) -> bool {
        self.activations().next().is_some_and(|activation| activation.dynamic_base <= index)
    }
}

/// The escape that passes the list `arguments` to the handler of the entry at `index`.
pub fn escape_to(index: usize, arguments: Value) -> Error {
    Reason::Escape { target: index.into(), payload: arguments }.into()
}

/// The escape to the innermost prompt with this tag.
pub fn abort(tag: Value, arguments: &[Value]) -> Error {
    let thread = Thread::current();
    let Some(index) = thread.find_prompt(tag) else {
        return Error::misc("Abort to unknown prompt", &[tag]).in_procedure("abort");
    };
    escape_to(index, cons(super::continuation::delimited(thread, index), list(arguments)))
}

/// What a `catch` has caught.
#[derive(Clone, Copy)]
pub struct Caught {
    pub key: Value,
    pub arguments: Value,
    /// The exception object, if one was made.
    pub exception: Option<Value>,
}

/// Run `body` in `extent`, and leave that however it ends. Errors find their handlers inside it.
pub fn within<T>(extent: Extent, body: impl FnOnce() -> Result<T>) -> Result<T> {
    let thread = Thread::current();
    let height = thread.dynamic_height();
    thread.push(extent);
    finish(thread, height, body)
}

/// Run `body` with `fluid` bound to `value`.
pub fn with_fluid<T>(
    fluid: Fluid,
    value: impl Into<Value>,
    body: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let thread = Thread::current();
    let height = thread.dynamic_height();
    thread.bind_fluid(fluid, value.into());
    finish(thread, height, body)
}

fn finish<T>(thread: &Thread, height: usize, body: impl FnOnce() -> Result<T>) -> Result<T> {
    let mut result = super::guard(body).map_err(super::dispatch);
    if result.is_ok() && thread.dynamic_height() == height + 1 {
        return thread.pop().and(result);
    }
    while let Err(later) = thread.unwind_to(height) {
        result = Err(super::dispatch(later));
    }
    result
}

/// Run `body`, and catch what it throws to `key`, or to any key if that is true.
pub fn catch<T>(key: Value, body: impl FnOnce() -> Result<T>) -> Result<Result<T, Caught>> {
    let index = Thread::current().dynamic_height();
    let error = match within(Extent::Catch { key, handler: Value::FALSE, frame: None }, body) {
        Ok(result) => return Ok(Ok(result)),
        Err(error) => error,
    };
    match error.reason() {
        Reason::Escape { target, payload } if target == index.into() => {
            let mut parts = payload.items();
            let mut part = || parts.next().unwrap_or(Value::FALSE);
            Ok(Err(Caught { key: part(), arguments: part(), exception: parts.next() }))
        }
        _ => Err(error),
    }
}
