//! Everything that writes a model.

pub(crate) mod count;
pub(crate) mod frequencies;
pub(crate) mod gold;
pub(crate) mod lexicon;
pub(crate) mod merging;
pub(crate) mod parallel;
pub(crate) mod parts;
pub(crate) mod progress;
pub(crate) mod tagged;
pub(crate) mod tagger;
