//! The procedures that are written in Rust, a file to a topic.
//!
//! The build script finds each `#[primitive]` here, so every module is `pub(crate)`.

pub(crate) mod fluids;
