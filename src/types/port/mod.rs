//! Ports: buffered byte streams over a [`Backend`], with an encoding for their text.
//!
//! A lock guards the buffers, and is never held while a backend runs: a buffer is taken out of the
//! port for the call and put back afterwards. So a backend may block, throw or use the port itself,
//! and threads may share a port.
//!
//! A port has no destructor. Those that own a resource ask for a finalizer with
//! [`Port::close_when_collected`].

mod backend;
mod buffer;
mod checked;
mod current;
mod cursor;
mod encoding;
mod file;
mod input;
mod memory;
mod output;
mod position;
mod procedural;
mod registry;
mod source;
pub mod stoppable;

pub use backend::{Backend, Mode};
pub use checked::{FilePort, InputPort, OpenPort, OutputPort};
pub use current::{
    current_error, current_input, current_output, default_encoding_fluid, default_strategy_fluid,
    error_fluid, input_fluid, output_fluid, warning_fluid,
};
pub use cursor::Cursor;
pub use encoding::{Encoding, Strategy, push_escape, set_r6rs_escapes};
pub use file::{FileMode, from_c_bytes, retry, to_c_string, with_descriptors};
pub use position::Position;
pub use procedural::Custom;
pub use registry::{flush_all, open_ports, open_ports_with_standard};

use crate::gc::{Guard, Lock, Trace};
use crate::value::{FromValue, PortCell, Result, Slot, Tag, Value, cons, native_type};
use buffer::Buffer;
use checked::check;
use std::cell::Cell;

/// When output leaves the buffer, and how far input is read ahead.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Trace)]
pub enum Buffering {
    None,
    Line(usize),
    Block(usize),
}

impl Buffering {
    pub const DEFAULT_SIZE: usize = 8192;

    fn size(self) -> usize {
        match self {
            Buffering::None => 1,
            Buffering::Line(size) | Buffering::Block(size) => size.max(1),
        }
    }
}

#[derive(Trace)]
struct State {
    input: Buffer,
    output: Buffer,
    /// The backend reported an end that follows the buffered input, and nobody has read it yet.
    pending_eof: bool,
    /// No text has been read, so a byte-order mark may come next.
    reading_from_start: bool,
    /// No text has been written, so a byte-order mark may be due.
    writing_from_start: bool,
    buffering: Buffering,
    encoding: Encoding,
    strategy: Strategy,
    position: Position,
}

#[derive(Trace)]
pub struct PortData {
    backend: &'static dyn Backend,
    /// For the backend's own state, like the stream word.
    payload: Slot,
    mode: Mode,
    /// Output is the port's contents, and never leaves the buffer.
    keeps_output: bool,
    /// Reads and writes share one position, so a change of direction must empty a buffer.
    shares_position: Cell<bool>,
    revealed: Cell<usize>,
    read_options: Cell<u32>,
    file_name: Slot,
    properties: Slot,
    state: Lock<State>,
    /// Held while a descriptor is written to, so that each thread's output stays in order.
    flushing: Lock<()>,
}
native_type!(PortData, "port", Tag::Port);

#[derive(Clone, Copy, PartialEq, Trace)]
pub struct Port(PortCell<PortData>);

impl Port {
    /// A port with the default conversion strategy. `stream` and `payload` are the backend's.
    pub fn new(
        backend: &'static dyn Backend,
        mode: Mode,
        encoding: Encoding,
        stream: usize,
        payload: Value,
    ) -> Port {
        let port = Port(PortCell::new(
            mode.reads,
            mode.writes,
            stream,
            PortData {
                backend,
                payload: Slot::new(payload),
                mode,
                keeps_output: backend.keeps_output(),
                shares_position: Cell::new(false),
                revealed: Cell::new(0),
                read_options: Cell::new(0),
                file_name: Slot::new(Value::FALSE),
                properties: Slot::new(Value::NULL),
                state: Lock::new(State {
                    input: Buffer::EMPTY,
                    output: Buffer::EMPTY,
                    pending_eof: false,
                    reading_from_start: true,
                    writing_from_start: true,
                    buffering: mode.buffering,
                    encoding,
                    strategy: Strategy::current_default(),
                    position: Position::default(),
                }),
                flushing: Lock::new(()),
            },
        ));
        port.0.shares_position.set(mode.reads && mode.writes && backend.is_random_access(port));
        port
    }

    #[inline(always)]
    fn state(self) -> Guard<'static, State> {
        self.0.get().state.lock()
    }

    pub fn backend(self) -> &'static dyn Backend {
        self.0.backend
    }

    /// The backend, if it is a `B`.
    pub fn backend_as<B: Backend>(self) -> Option<&'static B> {
        (self.0.backend as &dyn std::any::Any).downcast_ref()
    }

    pub fn stream(self) -> usize {
        self.0.words().stream.get()
    }

    pub fn set_stream(self, stream: usize) {
        self.0.words().stream.set(stream);
    }

    /// Record the address that C code knows the backend by.
    pub fn set_c_type(self, address: usize) {
        self.0.words().c_type.set(address);
    }

    /// How the port's printed form starts.
    pub fn describe_mode(self) -> &'static str {
        match (self.is_open(), self.is_input(), self.is_output()) {
            (false, ..) => "closed: ",
            (_, true, true) => "input-output: ",
            (_, true, false) => "input: ",
            (_, false, true) => "output: ",
            (_, false, false) => "bogus: ",
        }
    }

    pub fn payload(self) -> Value {
        self.0.payload.get()
    }

    #[inline(always)]
    pub fn is_open(self) -> bool {
        self.0.is_open()
    }

    #[inline(always)]
    pub fn is_input(self) -> bool {
        self.0.mode.reads
    }

    #[inline(always)]
    pub fn is_output(self) -> bool {
        self.0.mode.writes
    }

    /// A string or symbol, or false.
    pub fn file_name(self) -> Value {
        self.0.file_name.get()
    }

    pub fn set_file_name(self, name: impl Into<Value>) {
        self.0.file_name.set(name);
    }

    pub fn position(self) -> Position {
        self.state().position
    }

    pub fn set_position(self, position: Position) {
        self.state().position = position;
    }

    pub fn encoding(self) -> Encoding {
        self.state().encoding
    }

    /// Change the encoding. What follows counts as the start of a stream for byte-order marks.
    pub fn set_encoding(self, encoding: Encoding) {
        let mut state = self.state();
        state.encoding = encoding;
        (state.reading_from_start, state.writing_from_start) = (true, true);
    }

    pub fn strategy(self) -> Strategy {
        self.state().strategy
    }

    pub fn set_strategy(self, strategy: Strategy) {
        self.state().strategy = strategy;
    }

    /// Make text that does not fit the encoding an error, whatever the default is.
    pub fn strict(self) -> Port {
        self.set_strategy(Strategy::Error);
        self
    }

    pub fn buffering(self) -> Buffering {
        self.state().buffering
    }

    pub fn set_buffering(self, buffering: Buffering) -> Result<()> {
        self.flush()?;
        self.state().buffering = buffering;
        Ok(())
    }

    /// The reader's options for this port alone, in the reader's own format.
    pub fn read_options(self) -> &'static Cell<u32> {
        &self.0.get().read_options
    }

    pub fn property(self, key: Value) -> Option<Value> {
        self.0.properties.get().assq_ref(key)
    }

    pub fn set_property(self, key: Value, value: Value) {
        let _state = self.state();
        let is_other = |entry: &Value| entry.uncons().is_some_and(|(other, _)| other != key);
        let others: Value = self.0.properties.get().items().filter(is_other).collect();
        self.0.properties.set(cons(cons(key, value), others));
    }

    /// Move to another byte of the stream, and return its offset.
    pub fn seek(self, offset: i64, whence: i32) -> Result<i64> {
        let backend = self.backend();
        if whence == libc::SEEK_CUR && offset == 0 {
            let at = backend.seek(self, 0, whence)?;
            let state = self.state();
            let unwritten = if self.0.keeps_output { 0 } else { state.output.len() };
            return Ok(at.saturating_add(unwritten as i64 - state.input.len() as i64));
        }
        self.flush()?;
        let unread = if whence == libc::SEEK_CUR { self.buffered_input() as i64 } else { 0 };
        let at = backend.seek(self, offset.saturating_sub(unread), whence)?;
        let mut state = self.state();
        state.input.clear();
        state.pending_eof = false;
        (state.reading_from_start, state.writing_from_start) = (at == 0, at == 0);
        Ok(at)
    }

    pub fn truncate(self, length: i64) -> Result<()> {
        self.flush()?;
        self.return_input()?;
        self.backend().truncate(self, length)
    }

    /// Flush and close the port, and return whether it was open. It is closed even on an error.
    pub fn close(self) -> Result<bool> {
        if !self.is_open() {
            return Ok(false);
        }
        let flushed = self.end_shift_state().and_then(|()| self.flush());
        if !self.abandon() {
            return flushed.map(|()| false);
        }
        let closed = self.backend().close(self);
        flushed.and(closed).map(|()| true)
    }

    /// Mark the port closed without telling the backend, and return whether it was open.
    pub fn abandon(self) -> bool {
        let mut state = self.state();
        state.input = Buffer::EMPTY;
        if !self.0.keeps_output {
            state.output = Buffer::EMPTY;
        }
        self.0.mark_closed()
    }
}

impl FromValue for Port {
    const EXPECTED: &'static str = "port";
    #[inline(always)]
    fn cast(value: Value) -> Option<Port> {
        value.cast().map(Port)
    }
}

impl From<Port> for Value {
    #[inline(always)]
    fn from(port: Port) -> Value {
        port.0.into()
    }
}
