//! Splits German compounds before machine translation and merges them afterwards.
//!
//! A [`Model`] holds all that is known of the language; a German one is built in. A [`Splitter`]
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

#[doc(hidden)]
pub mod cli;
mod crf;
mod error;
mod eval;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod inflect;
mod markup;
mod merge;
mod model;
mod morphology;
mod moses;
mod split;
mod stream;
mod tagger;
mod text;
mod train;

pub use error::{Error, ErrorKind};
pub use markup::Markup;
pub use markup::json::WordPart;
pub use merge::{MergeMethod, MergeOptions, Merger};
pub use model::Model;
pub use split::{SplitMethod, SplitOptions, Splitter};
pub use text::fields::Format;

/// Property tests see the same cases in every run.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { rng_seed, failure_persistence: None, ..Default::default() }
}
