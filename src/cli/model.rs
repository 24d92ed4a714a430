//! The `--model` option.

use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::model::Model;

#[derive(clap::Args)]
pub(super) struct ModelArg {
    /// A model from `fuge train` [default: the embedded German one]
    #[arg(long, value_name = "FILE")]
    pub(super) model: Option<PathBuf>,
}

impl ModelArg {
    pub(super) fn open(&self) -> Result<Model> {
        open(self.model.as_deref())
    }
}

/// The model at `path`, or else the embedded one.
pub(super) fn open(path: Option<&Path>) -> Result<Model> {
    match path {
        Some(path) => Model::open(path),
        #[cfg(feature = "german")]
        None => Ok(Model::embedded()),
        #[cfg(not(feature = "german"))]
        None => Err(crate::Error::usage("this fuge was built without a model; give --model")),
    }
}
