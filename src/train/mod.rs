//! Everything that writes a model.

pub(crate) mod count;
pub(crate) mod lexicon;
pub(crate) mod progress;
