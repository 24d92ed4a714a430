//! Where words are cut.
//!
//! A method is a preset of three things: a `source` of candidate parts, filters, and a score for
//! the one `search`. `word` puts them together, `token` applies them to the words of a token,
//! and `line` to the tokens of a line, which it hands to a markup.

mod casing;
pub(crate) mod combined;
mod content;
mod explain;
mod frequency;
mod grammar;
mod hybrid;
mod lattice;
mod learnt;
mod lemmas;
mod line;
#[cfg(test)]
mod linguistic_tests;
mod method;
mod options;
mod protect;
mod search;
mod source;
mod tags;
mod token;
mod underspecified;
mod word;

pub(crate) use content::ContentWords;
pub(crate) use explain::explain;
pub use line::Splitter;
pub use method::{Mean, SplitMethod};
pub use options::SplitOptions;
pub(crate) use token::TokenSplitter;
pub(crate) use underspecified::Lemmatiser;
