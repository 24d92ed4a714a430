//! The stage that trains the tagger.

use std::path::PathBuf;

use super::guard::Guard;
use crate::error::Result;
use crate::model::ModelBuilder;
use crate::train::{tagged, tagger};

#[derive(clap::Args)]
#[group(id = "tagger stage")]
pub(super) struct TaggerArgs {
    /// Text with STTS tags, as `word|TAG` or CoNLL-U, from which the tagger is learnt again
    #[arg(long, value_name = "FILE", num_args = 1..)]
    tagged: Vec<PathBuf>,
}

impl TaggerArgs {
    pub(super) fn train(&self, guard: &Guard, model: &mut ModelBuilder) -> Result<()> {
        if self.tagged.is_empty() {
            return Ok(());
        }
        let (base, mut sentences) = (model.model()?, Vec::new());
        for path in &self.tagged {
            sentences.extend(tagged::read(path, base.rules())?);
        }
        guard.tagger(&sentences, model, tagger::train)
    }
}
