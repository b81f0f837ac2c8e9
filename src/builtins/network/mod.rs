//! Sockets, their addresses, and the databases of names.

pub(crate) mod addresses;
pub(crate) mod databases;
pub(crate) mod sockets;
