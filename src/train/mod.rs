//! Everything that writes a model.
//!
//! Each stage reads the model so far from a `ModelBuilder`, and replaces its own sections there:
//! `frequencies`, `lexicon`, `parts`, `tagger`, `parallel`, `merging` and `ready`, in that order.
//! `count`, `gold`, `rules` and `tagged` read the files that the stages learn from.

pub(crate) mod added_parts;
pub(crate) mod count;
pub(crate) mod frequencies;
pub(crate) mod gold;
pub(crate) mod induced;
pub(crate) mod lexicon;
pub(crate) mod merging;
pub(crate) mod parallel;
pub(crate) mod parts;
pub(crate) mod progress;
pub(crate) mod ready;
pub(crate) mod rules;
pub(crate) mod structure;
pub(crate) mod tagged;
pub(crate) mod tagger;
