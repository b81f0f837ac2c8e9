//! The reader's options: global ones, which directives such as `#!fold-case` override for a port.

use crate::types::port::{self, Port};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A set of the flags below.
#[derive(Clone, Copy)]
pub struct Options(pub u32);

const DEFAULTS: u32 = Options::POSITIONS | Options::SQUARE_BRACKETS;
static GLOBAL: AtomicU32 = AtomicU32::new(DEFAULTS);

/// A port's word has the values of its own options, and above them which ones those are.
const MASK_SHIFT: u32 = 16;

impl Options {
    pub const POSITIONS: u32 = 1;
    pub const CASE_INSENSITIVE: u32 = 1 << 1;
    pub const PREFIX_KEYWORDS: u32 = 1 << 2;
    pub const POSTFIX_KEYWORDS: u32 = 1 << 3;
    pub const R6RS_HEX_ESCAPES: u32 = 1 << 4;
    pub const SQUARE_BRACKETS: u32 = 1 << 5;
    pub const HUNGRY_EOL_ESCAPES: u32 = 1 << 6;
    pub const CURLY_INFIX: u32 = 1 << 7;
    pub const R7RS_SYMBOLS: u32 = 1 << 8;

    pub fn global() -> Options {
        Options(GLOBAL.load(Relaxed))
    }

    pub fn make_global(self) {
        GLOBAL.store(self.0, Relaxed);
        port::set_r6rs_escapes(self.has(Options::R6RS_HEX_ESCAPES));
    }

    pub fn of(port: Port) -> Options {
        let own = port.read_options().get();
        let mask = own >> MASK_SHIFT;
        Options(Options::global().0 & !mask | own & mask)
    }

    /// Switch some options on and others off, for this port alone.
    pub fn set_for(port: Port, on: u32, off: u32) {
        port.read_options().update(|own| (own | on | (on | off) << MASK_SHIFT) & !off);
    }

    /// Have `port` read with the default options, whatever the global ones are.
    pub fn fix_defaults(port: Port) {
        Options::set_for(port, DEFAULTS, !DEFAULTS & ((1 << MASK_SHIFT) - 1));
    }

    #[inline(always)]
    pub fn has(self, flag: u32) -> bool {
        self.0 & flag != 0
    }
}
