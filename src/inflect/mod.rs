//! Between inflected German and the underspecified markup (Cap, chapter 11).
//!
//! On the way in, [`analyse`] reduces tagged words to lemmas. On the way out, an [`Inflector`]
//! groups them into `phrases`, predicts each phrase's features from its `context`, and generates
//! the `forms`. Both go through [`Word`], so training sees what a decoder's output will look like.

mod adjectives;
mod agreement;
mod analyse;
mod clauses;
mod clues;
mod context;
mod forms;
mod grammar;
mod phrases;
mod predict;
mod word;

pub(crate) use analyse::{Analysis, Tagged, analyse};
pub(crate) use grammar::Grammar;
pub(crate) use predict::{Decision, Inflector, examples};
pub(crate) use word::Word;
