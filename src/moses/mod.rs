//! What stands in for parts of Moses.

pub(crate) mod splitter;
pub(crate) mod wrapper;
