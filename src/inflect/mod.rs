//! Between inflected German and the underspecified markup (Cap, chapter 11).
//!
//! On the way in, [`analyse`] reduces tagged words to lemmas. On the way out, an [`Inflector`]
//! groups them into `phrases`, predicts each phrase's features from its `context`, and generates
//! the `forms`. Both go through [`LemmaWord`], so training sees what a decoder's output will look like.

mod adjectives;
mod agreement;
mod analyse;
mod clauses;
mod context;
mod forms;
mod phrases;
mod predict;
mod tables;
mod window;
mod word;

pub(crate) use analyse::{LemmaSentence, TaggedWord, analyse};
pub(crate) use predict::{InflectionStep, Inflector, examples};
pub(crate) use tables::InflectionTables;
pub(crate) use word::LemmaWord;
