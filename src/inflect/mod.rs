//! Between inflected German and the underspecified markup (Cap, chapter 11).
//!
//! On the way in, [`analyse()`] reduces tagged words to lemmas. On the way out, an [`Inflector`]
//! groups them into `phrases`, predicts each phrase's number and gender from its `context` and its
//! case from its function in the clause (`cases`), and generates the `forms`. Both ways go through
//! [`LemmaWord`], so a [`Lesson`] for training looks as a decoder's output will. A
//! [`WordCache`] makes those words, once for each type.

mod adjectives;
mod agreement;
mod analyse;
mod case_chain;
mod cases;
mod clauses;
mod context;
mod forms;
mod lesson;
mod listing;
mod phrased;
mod phrases;
mod predict;
mod roles;
mod tables;
mod text;
mod window;
mod word;
mod word_cache;

pub(crate) use agreement::Agreement;
pub(crate) use analyse::{LemmaSentence, TaggedWord, analyse, analyse_new_heads, tag_modifier};
pub(crate) use cases::{CaseLattice, CaseProblem, FACTOR_LABELS, FUNCTIONS, FactorScores};
pub(crate) use lesson::Lesson;
pub(crate) use predict::{InflectionStep, Inflector};
pub(crate) use tables::InflectionTables;
pub(crate) use word::LemmaWord;
pub(crate) use word_cache::WordCache;
