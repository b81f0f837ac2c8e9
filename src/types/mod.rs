//! The data types that are built on the value layer: numbers, text, tables, ports and the rest.

pub mod array;
pub mod bounds;
mod char_classes;
pub mod char_set;
pub mod chars;
pub mod equal;
pub mod fluid;
pub mod hook;
pub mod module;
pub mod number;
pub mod port;
pub mod record;
pub mod regexp;
pub mod runtime;
pub mod syntax;
pub mod table;
pub mod text;
pub mod walk;
pub mod weak;
