//! `fuge explain --merge`

use std::ffi::OsString;

use crate::error::{Error, Result};
use crate::{Markup, MergeOptions, Merger, Model, SplitOptions};

#[derive(clap::Args)]
pub(super) struct ExplainMergingArgs {
    /// Take each argument as a line of `plain` text, or of --markup, and show why its words are merged or not
    #[arg(long, conflicts_with = "method")]
    pub(super) merge: bool,
}

impl ExplainMergingArgs {
    pub(super) fn reports(
        &self,
        model: &Model,
        split: &SplitOptions,
        lines: &[OsString],
    ) -> Result<Vec<String>> {
        // The default of `split` leaves merging nothing to decide.
        let markup = if split.markup == Markup::Marked { Markup::Plain } else { split.markup };
        let options = MergeOptions::default().markup(markup).words(split.words.clone());
        let mut merger = Merger::new(model, &options)?;
        if merger.uses_source() {
            return Err(Error::usage(
                "a model with source features cannot be explained; give another",
            ));
        }
        if lines.len() > 1 && lines.iter().all(|line| !line.as_encoded_bytes().contains(&b' ')) {
            // The words of one line, given without quotes.
            return Ok(vec![merger.explain(lines.join(" ".as_ref()).as_encoded_bytes())?]);
        }
        lines.iter().map(|line| merger.explain(line.as_encoded_bytes())).collect()
    }
}
