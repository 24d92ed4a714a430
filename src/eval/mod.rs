//! Everything that scores a model.

pub(crate) mod merges;
pub(crate) mod splits;
pub(crate) mod vocabulary;

#[cfg(test)]
mod joins;
