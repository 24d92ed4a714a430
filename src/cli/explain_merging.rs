//! `fuge explain --merge`

use std::ffi::OsString;

use crate::error::{Error, Result};
use crate::{Markup, MergeOptions, Merger, Model};

#[derive(clap::Args)]
pub(super) struct ExplainMergingArgs {
    /// Take each argument as a line of split text, and show why its words are merged or not
    #[arg(long, conflicts_with = "method")]
    pub(super) merge: bool,

    /// The markup of those lines [default: plain]
    #[arg(
        long,
        value_name = "plain|underspecified",
        requires = "merge",
        hide_possible_values = true
    )]
    markup: Option<Markup>,
}

impl ExplainMergingArgs {
    pub(super) fn reports(&self, model: &Model, lines: &[OsString]) -> Result<Vec<String>> {
        let options = MergeOptions::default().markup(self.markup.unwrap_or(Markup::Plain));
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
