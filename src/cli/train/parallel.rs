//! The stage that learns splits from a parallel corpus.

use std::num::NonZero;
use std::path::PathBuf;

use crate::error::Result;
use crate::model::ModelBuilder;
use crate::stream::Input;
use crate::train::parallel::{self, ParallelSettings, Variant};

#[derive(clap::Args)]
#[group(id = "guidance")]
#[command(next_help_heading = "Learning from --parallel")]
pub(super) struct ParallelArgs {
    /// Read the translation lexicon instead of training it: Moses's lex.f2e or lex.e2f, or a
    /// dictionary of two columns
    #[arg(long, value_name = "FILE", requires = "parallel")]
    translations: Option<PathBuf>,

    /// Train no second lexicon on the frequency-split corpus for `parallel`
    #[arg(long, requires = "parallel")]
    no_second_table: bool,

    /// Which English words `cognate` may translate before it compares them
    #[arg(long, value_name = "VARIANT", default_value = "dict-full", requires = "parallel")]
    cognate_variant: Variant,

    /// The least similarity of a compound and two English words, above 0 and up to 1
    #[arg(long, value_name = "X", default_value = "0.6", value_parser = threshold, requires = "parallel")]
    cognate_threshold: f64,

    /// Cut only after two letters that end a word of the corpus, or before two that begin one
    #[arg(long, requires = "parallel")]
    cognate_bigrams: bool,

    /// Write the compounds that `cognate` split, with their English phrases
    #[arg(long, value_name = "FILE", requires = "parallel")]
    cognate_phrases: Option<PathBuf>,
}

fn threshold(text: &str) -> Result<f64, &'static str> {
    let in_range = |&number: &f64| number > 0.0 && number <= 1.0;
    text.parse().ok().filter(in_range).ok_or("expected a number above 0 and up to 1, such as 0.7")
}

impl ParallelArgs {
    /// Finds wrong file names before any work is done.
    pub(super) fn check(&self, english: &[PathBuf]) -> Result<()> {
        if english.is_empty() {
            return Ok(());
        }
        Input::open(&[english, self.translations.as_slice()].concat(), None).map(drop)
    }

    pub(super) fn train(
        &self,
        german: &[PathBuf],
        english: &[PathBuf],
        threads: Option<usize>,
        model: &mut ModelBuilder,
    ) -> Result<()> {
        if english.is_empty() {
            return Ok(());
        }
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
        let settings = ParallelSettings {
            translations: self.translations.as_deref(),
            second_table: !self.no_second_table,
            cognate_variant: self.cognate_variant,
            cognate_threshold: self.cognate_threshold,
            cognate_bigrams: self.cognate_bigrams,
            cognate_phrases: self.cognate_phrases.as_deref(),
            threads: threads.unwrap_or_else(cores),
        };
        parallel::train(german, english, &settings, model)
    }
}
