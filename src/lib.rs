//! Splits German compounds before machine translation and merges them afterwards.

#[doc(hidden)]
pub mod cli;
mod error;
mod markup;
mod model;
mod morphology;
mod moses;
mod stream;
mod text;
mod train;

pub use error::{Error, ErrorKind};
pub use model::Model;
