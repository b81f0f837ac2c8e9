//! The procedures on arrays, bitvectors, bytevectors and uniform vectors.

pub(crate) mod bitvectors;
pub(crate) mod byte_fields;
pub(crate) mod byte_text;
pub(crate) mod bytevectors;
pub(crate) mod general;
pub(crate) mod shared;
pub(crate) mod traversal;
pub(crate) mod uniform;
