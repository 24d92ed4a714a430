//! The options `--model` and `--language`.

use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::{Language, Model};

#[derive(clap::Args)]
pub(super) struct ModelArg {
    /// The language whose built-in model is used [default: de]
    #[arg(long, value_name = "CODE", conflicts_with = "model")]
    pub(super) language: Option<Language>,

    /// A model from `fuge train`, in place of a built-in one
    #[arg(long, value_name = "FILE")]
    pub(super) model: Option<PathBuf>,
}

impl ModelArg {
    pub(super) fn open(&self) -> Result<Model> {
        open(self.model.as_deref(), self.language.unwrap_or_default())
    }
}

/// The model at `path`, or else the built-in one of `language`.
pub(super) fn open(path: Option<&Path>, language: Language) -> Result<Model> {
    path.map_or_else(|| Model::built_in(language), Model::open)
}
