//! `fuge merge`

use std::process::ExitCode;

use super::filter::FilterArgs;
use crate::error::Result;
use crate::markup::Markup;
use crate::merge::{MergeOptions, Merger};
use crate::stream::factory;
use crate::text::fields::{Extra, Format};

/// Merge split compounds, in text or in a decoder's output
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 'zum Aktions@@ plan' | fuge merge                # zum Aktionsplan
  fuge merge --format nbest run1.best100.out -o merged  # the words only; alignments are renumbered")]
pub(super) struct Args {
    #[command(flatten)]
    filter: FilterArgs,

    #[command(flatten)]
    words: WordArgs,

    /// What a line holds besides its words
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// What else the decoder printed, if it cannot be guessed from each line's alignment
    #[arg(long, value_enum, value_name = "LIST", value_delimiter = ',')]
    extras: Option<Vec<Extra>>,
}

/// How words are merged. The decoder wrapper takes these too.
#[derive(clap::Args)]
pub(super) struct WordArgs {
    /// The markup that the text was split with
    #[arg(long, value_enum, default_value_t)]
    markup: Markup,

    /// What ends a modifier [default: @@]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    marker: Option<String>,

    /// What precedes each factor of a word [default: |]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    factor_delimiter: Option<String>,
}

impl WordArgs {
    pub(super) fn options(&self) -> MergeOptions {
        let mut options = MergeOptions::default().markup(self.markup);
        options.marker = self.marker.clone();
        options.layout.factor_delimiter = self.factor_delimiter.clone();
        options
    }
}

pub(super) fn run(args: Args) -> Result<ExitCode> {
    let mut options = args.words.options().format(args.format);
    options.layout.extras = args.extras;
    args.filter.run("merges", None, |model| {
        let merger = Merger::new(model, &options)?;
        Ok(factory(move || merger.clone()))
    })
}
