//! The data types that are built on the value layer: numbers, text, tables, ports and the rest.

pub mod fluid;
pub mod number;
pub mod port;
pub mod runtime;
pub mod syntax;
pub mod table;
pub mod equal;
pub mod chars;
pub mod walk;
pub mod bounds;
pub mod array;
pub mod char_set;
pub mod text;
pub mod hook;
pub mod weak;
pub mod regexp;
