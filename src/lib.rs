//! Splits German compounds before machine translation and merges them afterwards.
//!
//! A [`Model`] holds all that is known of the language; each [`Language`] has one built in. A [`Splitter`]
//! and a [`Merger`] apply it to one line at a time. Lines are bytes, since corpora are not always
//! valid UTF-8.
//!
//! ```
//! use fuge::{MergeOptions, Merger, Model, SplitOptions, Splitter};
//!
//! let model = Model::embedded(); // or Model::open("de.fuge")?
//! let mut splitter = Splitter::new(&model, &SplitOptions::default())?;
//! let mut merger = Merger::new(&model, &MergeOptions::default())?;
//!
//! let (mut split, mut merged) = (Vec::new(), Vec::new());
//! splitter.split_line(b"zum Aktionsplan", &mut split);
//! assert_eq!(split, b"zum Aktions@@ plan");
//! merger.merge_line(&split, &mut merged)?;
//! assert_eq!(merged, b"zum Aktionsplan");
//!
//! let words = splitter.parts(b"zum Aktionsplan");
//! let modifier = &words[1][0];
//! assert_eq!((modifier.start, modifier.end), (4, 11));
//! assert_eq!((modifier.lemma.as_str(), modifier.link.as_str()), ("Aktion", "s"));
//! # Ok::<(), fuge::Error>(())
//! ```
//!
//! | Feature | Holds | Default |
//! |---|---|---|
//! | `german` | `Model::embedded` | yes |
//! | `dutch`, `finnish` | their models for [`Model::built_in`], in a build from the repository | yes |
//! | `cli` | the `fuge` command with its streaming, training and Moses support; needs Unix | yes |
//! | `tantivy` | a token filter for that search engine | no |

// Each table is written beside its reader, and only the command trains. The default build finds
// what is really unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod cache;
mod corrections;
mod crf;
mod error;
mod hypothesis;
mod inflect;
mod markup;
mod merge;
mod model;
mod morphology;
mod names;
mod spelling;
mod split;
mod tagger;
#[cfg(feature = "tantivy")]
pub mod tantivy;
mod text;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod eval;
#[cfg(feature = "cli")]
mod filters;
#[cfg(all(feature = "cli", any(test, fuzzing)))]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(feature = "cli")]
mod moses;
#[cfg(feature = "cli")]
mod stream;
#[cfg(feature = "cli")]
mod train;

pub use corrections::Corrections;
pub use error::{Error, ErrorKind};
pub use hypothesis::fields::{Extra, Format};
pub use markup::Markup;
pub use markup::word_parts::{WordPart, WordParts};
pub use merge::{MergeMethod, MergeOptions, Merger};
pub use model::{Language, Model};
pub use morphology::Category;
pub use split::{Mean, SplitMethod, SplitOptions, Splitter};

/// Property tests see the same cases in every run.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { rng_seed, failure_persistence: None, ..Default::default() }
}
