//! Everything that scores a model.

pub(crate) mod splits;
