//! Everything that scores a model.

pub(crate) mod splits;
pub(crate) mod vocabulary;
