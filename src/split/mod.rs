//! Where words are cut.
//!
//! The layers are `rows` > `line` > `token` > `word` > `search`, and a file uses only those below it.
//!
//! - A [`Splitter`] finds a row's column, and hands its tokens, with their parts, to a markup.
//! - A [`TokenSplitter`] finds the words of a token, cuts them at hyphens, and packs the parts.
//! - A `WordSplitter` has one of the `methods` fill a `Lattice` with candidate parts, and
//!   `filters` drop those that the `Preset` rules out.
//! - The one `Search` finds the best path through the lattice.
//! - A `Corrector` revises that path by the user's entries.
//! - A `Structure` then groups the parts of a compound into a tree, if that is asked for.
//! - With a vocabulary, a `Backoff` replaces the rare forms among the words of `plain`.

mod alternatives;
mod backoff;
mod bare;
pub(crate) mod combined;
mod content;
mod correct;
mod explain;
mod filters;
mod lattice;
mod line;
mod links;
mod method;
mod methods;
mod options;
mod preset;
mod rewrite;
mod rich_tags;
mod rows;
mod search;
mod sentence;
mod stretch;
pub(crate) mod structure;
mod tags;
mod token;
mod underspecified;
mod word;

pub(crate) use content::ContentWords;
pub(crate) use explain::explain;
pub use line::Splitter;
pub use method::{Mean, SplitMethod};
pub(crate) use methods::induced;
pub use options::SplitOptions;
pub(crate) use token::TokenSplitter;
pub(crate) use underspecified::Lemmatiser;
