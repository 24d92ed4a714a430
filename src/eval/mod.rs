//! Everything that scores a model.
//!
//! Each file holds one measure of `fuge eval`: a score to which words or lines are added, and whose
//! `Display` is the report. `shares` has the precision, recall and F that they have in common.

pub(crate) mod compounds;
#[cfg(test)]
mod joins;
mod matching;
pub(crate) mod merges;
pub(crate) mod shares;
pub(crate) mod splits;
pub(crate) mod tags;
pub(crate) mod vocabulary;
