//! A file that is being loaded or compiled, with the code that is stored for it.

use super::facts::Checked;
use super::image::{Frame, Image, MAGIC, Text};
use super::read::{Action, Definition, Reader};
use super::{files, write};
use crate::bytecode::Program;
use crate::bytecode::bytes::{Input, Output};
use crate::expand::facts;
use crate::gc::{GcVec, Trace};
use crate::reader::{self, Options};
use crate::types::module::Module;
use crate::types::port::{Encoding, Port, Position};
use crate::value::{
    Arity, Bytevector, Error, Global, Native, Result, Str, Symbol, Value, native_type,
};
use std::cell::{Cell, RefCell};

/// A shorter text is compiled in about the time that it takes to find and check its code.
const SHORTEST_CACHED: usize = 8 * 1024;

#[derive(Trace)]
pub struct Unit {
    pub port: Port,
    text: Bytevector,
    file_name: Value,
    encoding: Encoding,
    key: u128,
    /// Never borrowed while Scheme code runs.
    image: RefCell<Image>,
    /// The symbols of the entries that were read from disk.
    stored_symbols: Cell<&'static [Symbol]>,
    checked: Cell<Checked>,
    /// Its place in the cache.
    cached_as: Option<Str>,
    has_changed: Cell<bool>,
    has_saved: Cell<bool>,
}
native_type!(Unit, "compiled-unit");

/// What later stages do for a unit.
pub struct Actor {
    pub compile: fn(Value) -> Result<Program>,
    /// Define a name in the current module. Returns whether it only gave the name its first value.
    pub define: fn(Symbol, Definition) -> Result<bool>,
}

/// What the reader goes by, besides the text.
#[derive(Clone, Copy, PartialEq)]
struct Place {
    offset: usize,
    line: i64,
    column: i64,
    port_options: u32,
    global_options: u32,
}

impl Place {
    fn write(self, out: &mut Output) {
        out.number(self.offset);
        out.signed(self.line);
        out.signed(self.column);
        out.number(self.port_options as usize);
        out.number(self.global_options as usize);
    }

    fn read(input: &mut Input) -> Option<Place> {
        Some(Place {
            offset: input.number()?,
            line: input.signed()?,
            column: input.signed()?,
            port_options: input.narrow()?,
            global_options: input.narrow()?,
        })
    }
}

fn idle_thunk() -> Program {
    static IDLE: Global<Program> = Global::new();
    let run = |_, _: &[Value]| Ok(Value::UNSPECIFIED);
    IDLE.get_or_init(|| Program::builtin(Value::FALSE, Arity::default(), run, &[]))
}

impl Unit {
    /// A unit with no code yet. `port` has just come from [`Port::open_source_file`].
    pub fn new(port: Port) -> Result<Unit> {
        let (text, encoding) = (port.payload().to::<Bytevector>()?, port.encoding());
        Ok(Unit {
            port,
            text,
            file_name: port.file_name(),
            encoding,
            key: Text { file_name: "", encoding: &encoding.name(), bytes: text.bytes() }.key(),
            image: RefCell::default(),
            stored_symbols: Cell::new(&[]),
            checked: Cell::default(),
            cached_as: None,
            has_changed: Cell::new(false),
            has_saved: Cell::new(false),
        })
    }

    pub fn is_worth_caching(port: Port) -> bool {
        port.payload().cast::<Bytevector>().is_some_and(|text| text.len() >= SHORTEST_CACHED)
    }

    /// A unit that is kept at `path`, and starts with the code that is there unless `is_fresh`.
    pub fn cached(port: Port, path: &str, is_fresh: bool) -> Result<Native<Unit>> {
        let unit = Unit { cached_as: Some(Str::new(path)), ..Unit::new(port)? };
        let stored = if is_fresh { None } else { files::read_cached(path) };
        stored.and_then(|it| Frame::parse(it.bytes())).inspect(|frame| unit.adopt(frame));
        Ok(Native::new(unit))
    }

    /// The unit in `contents`, which [`Unit::save_with_text`] wrote to `path`.
    pub fn compiled_by_hand(contents: Bytevector, path: &str) -> Result<Native<Unit>> {
        let refuse = |why| Error::misc(why, &[path.into()]);
        if contents.bytes().starts_with(b"\x7fELF") {
            return Err(refuse("~S holds Guile's own bytecode; load its source instead"));
        } else if !contents.bytes().starts_with(MAGIC) {
            return Err(refuse("~S is not a file that `compile-file' wrote"));
        }
        let frame = Frame::parse(contents.bytes());
        let frame = frame.ok_or_else(|| refuse("~S is damaged; compile its source again"))?;
        let text = frame.text.ok_or_else(|| refuse("~S is part of the cache; load its source"))?;
        let encoding = Encoding::named(text.encoding)?;
        let port = Port::from_bytevector(Bytevector::from_bytes(text.bytes), encoding).strict();
        port.set_file_name(text.file_name);
        let unit = Unit::new(port)?;
        unit.adopt(&frame);
        Ok(Native::new(unit))
    }

    fn adopt(&self, frame: &Frame<'static>) {
        if let Some(image) = (frame.key == self.key).then(|| Image::parse(frame.body)).flatten() {
            self.stored_symbols.set(GcVec::from(image.symbols.as_slice()).leak());
            self.image.replace(image);
        }
    }

    /// Where the reader is; none if the program has a hand in the reading, or the module has rules
    /// of its own.
    fn place(&self) -> Option<Place> {
        let port = self.port;
        let is_plain = reader::hash_procedures().get().is_null()
            && reader::evaluation_allowed().get().is_false()
            && port.is_open()
            && port.file_name() == self.file_name
            && port.encoding() == self.encoding
            && Module::current() != Module::core()
            && !Module::current().is_sandbox();
        let (offset, Position { line, column }) = (port.source_offset()?, port.position());
        let (port_options, global_options) = (port.read_options().get(), Options::global().0);
        is_plain.then_some(Place { offset, line, column, port_options, global_options })
    }

    /// A thunk that evaluates the next form; none at the end. Stored definitions are made on the way.
    pub fn next(&self, Actor { compile, define }: Actor) -> Result<Option<Program>> {
        let mut checked = self.checked.take();
        let stored = facts::unrecorded(|| self.stored_forms(&mut checked, define));
        self.checked.set(checked);
        if let Some(thunk) = stored? {
            return Ok(Some(thunk));
        }
        let start = self.place();
        let form = reader::read_code(self.port)?;
        if form == Value::EOF {
            return Ok(None);
        }
        let Some((start, end)) = start.zip(self.place()) else { return compile(form).map(Some) };
        let (thunk, facts) = facts::record(|| compile(form));
        let thunk = thunk?;
        facts.inspect(|facts| self.store(start, end, facts, thunk));
        // The last form of a program often never returns.
        let is_last = || memchr::memmem::find(&self.text.bytes()[end.offset..], b"\n(").is_none();
        if !self.has_saved.get() && is_last() {
            self.save();
        }
        Ok(Some(thunk))
    }

    /// The next stored thunk, or one that stands for the run of definitions that has been made.
    fn stored_forms(
        &self,
        checked: &mut Checked,
        define: fn(Symbol, Definition) -> Result<bool>,
    ) -> Result<Option<Program>> {
        checked.forget_all();
        let mut has_defined = false;
        while let Some(action) = self.stored(checked)? {
            let (number, name, definition) = match action {
                Action::Run(thunk) => return Ok(Some(thunk)),
                Action::Define(number, name, definition) => (number, name, definition),
            };
            has_defined = true;
            if !define(name, definition)? {
                break;
            }
            checked.forget(number);
        }
        Ok(has_defined.then(idle_thunk))
    }

    fn stored(&self, checked: &mut Checked) -> Result<Option<Action>> {
        let Some(start) = self.place() else { return Ok(None) };
        let mut input = Input(self.image.borrow().entry(start.offset).unwrap_or_default());
        let places = Place::read(&mut input).zip(Place::read(&mut input));
        let Some((_, end)) = places.filter(|places| places.0 == start) else { return Ok(None) };
        let mut reader = Reader::new(input, self.stored_symbols.get(), self.file_name);
        let action = reader.facts_hold(checked)?.then(|| reader.action()).flatten();
        if action.is_some() {
            self.port.skip_source(end.offset, Position { line: end.line, column: end.column });
            self.port.read_options().set(end.port_options);
        }
        Ok(action)
    }

    fn store(&self, start: Place, end: Place, facts: &facts::Facts, thunk: Program) {
        let (mut out, mut image) = (Output::default(), self.image.borrow_mut());
        start.write(&mut out);
        end.write(&mut out);
        if write::write(&mut out, &mut image.symbols, self.file_name, facts, thunk).is_some() {
            image.set_entry(start.offset, Bytevector::from_bytes(&out.0).bytes());
            self.has_changed.set(true);
        }
    }

    fn to_bytes(&self, text: Option<Text>) -> Vec<u8> {
        Frame { text, key: self.key, body: &self.image.borrow().to_bytes() }.to_bytes()
    }

    /// Bring the cache up to date, if that can be done.
    pub fn save(&self) {
        if let Some(path) = self.cached_as.filter(|_| self.has_changed.take()) {
            self.has_saved.set(true);
            _ = files::replace(&path.to_string(), &self.to_bytes(None), true);
        }
    }

    /// Write a file that can be loaded without the source.
    pub fn save_with_text(&self, path: &str) -> Result<()> {
        let (file_name, encoding) = (self.file_name.to::<String>()?, self.encoding.name());
        let text = Text { file_name: &file_name, encoding: &encoding, bytes: self.text.bytes() };
        files::replace(path, &self.to_bytes(Some(text)), false)
            .map_err(|error| Error::system_about(error.raw_os_error().unwrap_or(libc::EIO), path))
    }
}
