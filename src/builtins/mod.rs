//! The procedures that are written in Rust, a file to a topic.
//!
//! The build script finds each `#[primitive]` here, so every module is `pub(crate)`.

pub(crate) mod alists;
pub(crate) mod arrays;
pub(crate) mod assistance;
pub(crate) mod char_sets;
pub(crate) mod chars;
pub(crate) mod command_line;
pub(crate) mod compiled_files;
pub(crate) mod control;
pub(crate) mod describe;
pub(crate) mod equivalence;
pub(crate) mod eval;
pub(crate) mod fluids;
pub(crate) mod foreign;
pub(crate) mod foreign_objects;
pub(crate) mod hash_tables;
pub(crate) mod hooks;
pub(crate) mod limits;
pub(crate) mod line_editor;
pub(crate) mod lists;
pub(crate) mod memory;
pub(crate) mod modules;
pub(crate) mod network;
pub(crate) mod numbers;
pub(crate) mod options;
pub(crate) mod pairs;
pub(crate) mod ports;
pub(crate) mod posix;
pub(crate) mod printing;
pub(crate) mod procedures;
pub(crate) mod programs;
pub(crate) mod reading;
pub(crate) mod regexps;
pub(crate) mod stacks;
pub(crate) mod string_case;
pub(crate) mod string_comparison;
pub(crate) mod string_search;
pub(crate) mod strings;
pub(crate) mod structs;
pub(crate) mod symbols;
pub(crate) mod syntax;
pub(crate) mod threads;
pub(crate) mod variables;
pub(crate) mod vectors;
pub(crate) mod weak;
