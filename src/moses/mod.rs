//! What stands in for parts of Moses: [`splitter`] for its `compound-splitter.perl`, and
//! [`wrapper`] for its decoder.

pub(crate) mod splitter;
pub(crate) mod wrapper;
