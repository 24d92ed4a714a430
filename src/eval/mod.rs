//! Everything that scores a model.

#[cfg(test)]
mod joins;
pub(crate) mod merges;
mod shares;
pub(crate) mod splits;
pub(crate) mod tags;
pub(crate) mod vocabulary;
