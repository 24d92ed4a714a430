//! Splits German compounds before machine translation and merges them afterwards.

#[doc(hidden)]
pub mod cli;
mod crf;
mod error;
mod eval;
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
pub use merge::{MergeOptions, Merger};
pub use model::Model;
pub use split::{SplitMethod, SplitOptions, Splitter};
pub use text::fields::Format;
