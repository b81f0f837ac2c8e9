//! The contents of a compiled file.

use crate::bytecode::bytes::{Input, Output};
use crate::compile;
use crate::gc::{GcVec, Trace};
use crate::types::table::Table;
use crate::value::Symbol;
use xxhash_rust::xxh3::{xxh3_128, xxh3_128_with_seed};

/// Its last byte counts changes to the layout of a [`Frame`], which every build has to understand.
pub const MAGIC: &[u8] = b"\0lscheme\x01";

/// The program's text, which a file that is compiled by hand takes along.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub file_name: &'a str,
    pub encoding: &'a str,
    pub bytes: &'a [u8],
}

impl Text<'_> {
    /// Stands for all that the code of any form depends on: the text, and this build.
    pub fn key(self) -> u128 {
        let (build, optimises) = (env!("LIBSCHEME_BUILD"), compile::is_optimising());
        let setting = format!("{build} {optimises} {}", self.encoding);
        xxh3_128_with_seed(self.bytes, xxh3_128(setting.as_bytes()) as u64)
    }
}

pub struct Frame<'a> {
    pub text: Option<Text<'a>>,
    pub key: u128,
    /// The [`Image`], which only the build that wrote it can read.
    pub body: &'a [u8],
}

impl<'a> Frame<'a> {
    /// None if the bytes are damaged.
    pub fn parse(bytes: &'a [u8]) -> Option<Frame<'a>> {
        let (rest, checksum) = bytes.strip_prefix(MAGIC)?.split_last_chunk()?;
        let mut input =
            (xxh3_128(rest) == u128::from_le_bytes(*checksum)).then_some(Input(rest))?;
        let text = match input.byte()? {
            0 => None,
            _ => Some(Text {
                file_name: input.text()?,
                encoding: input.text()?,
                bytes: input.run()?,
            }),
        };
        let (key, body) = input.0.split_first_chunk()?;
        Some(Frame { text, key: u128::from_le_bytes(*key), body })
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut out = Output(MAGIC.to_vec());
        out.byte(self.text.is_some().into());
        if let Some(text) = self.text {
            out.run(text.file_name.as_bytes());
            out.run(text.encoding.as_bytes());
            out.run(text.bytes);
        }
        out.0.extend(self.key.to_le_bytes());
        out.0.extend(self.body);
        out.0.extend(xxh3_128(&out.0[MAGIC.len()..]).to_le_bytes());
        out.0
    }
}

/// The symbols that entries refer to by number. They are only ever added to.
#[derive(Default, Trace)]
pub struct Symbols {
    all: GcVec<Symbol>,
    /// Made when something is first written.
    numbers: Option<Table>,
}

impl Symbols {
    pub fn number_of(&mut self, symbol: Symbol) -> usize {
        let numbers = *self.numbers.get_or_insert_with(|| {
            let numbers = Table::new();
            self.all.iter().enumerate().for_each(|(number, &it)| numbers.set_eq(it, number));
            numbers
        });
        numbers.get_eq(symbol).and_then(|number| number.cast()).unwrap_or_else(|| {
            numbers.set_eq(symbol, self.all.len());
            self.all.push(symbol);
            self.all.len() - 1
        })
    }

    pub fn as_slice(&self) -> &[Symbol] {
        &self.all
    }
}

#[derive(Default, Trace)]
pub struct Image {
    pub symbols: Symbols,
    /// In order: the offset in the text at which the reader starts on a form, and its entry.
    entries: GcVec<(usize, &'static [u8])>,
}

impl Image {
    pub fn parse(body: &'static [u8]) -> Option<Image> {
        let (mut input, mut image) = (Input(body), Image::default());
        let count = input.count()?;
        image.symbols.all.reserve(count);
        for _ in 0..count {
            image.symbols.all.push(Symbol::new(input.text()?));
        }
        let count = input.count()?;
        image.entries.reserve(count);
        for _ in 0..count {
            image.entries.push((input.number()?, input.run()?));
        }
        Some(image)
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut out = Output::default();
        out.number(self.symbols.all.len());
        self.symbols.all.iter().for_each(|symbol| out.run(symbol.to_string().as_bytes()));
        out.number(self.entries.len());
        for &(offset, entry) in &self.entries {
            out.number(offset);
            out.run(entry);
        }
        out.0
    }

    pub fn entry(&self, offset: usize) -> Option<&'static [u8]> {
        self.entries.binary_search_by_key(&offset, |it| it.0).ok().map(|at| self.entries[at].1)
    }

    pub fn set_entry(&mut self, offset: usize, entry: &'static [u8]) {
        match self.entries.binary_search_by_key(&offset, |it| it.0) {
            Ok(at) => self.entries[at].1 = entry,
            Err(at) => {
                self.entries.push((offset, entry));
                self.entries[at..].rotate_right(1);
            }
        }
    }
}
