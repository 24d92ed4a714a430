//! `fuge eval`

mod compounds;
mod merges;
mod splits;
mod tags;
mod vocabulary;

use std::process::ExitCode;

use crate::error::Result;

/// Measure splitting and merging
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fuge eval splits gold.tsv --method frequency")]
pub(super) struct EvalArgs {
    #[command(subcommand)]
    measure: Measure,
}

#[derive(clap::Subcommand)]
enum Measure {
    Splits(Box<splits::EvalSplitsArgs>),
    Merges(merges::EvalMergesArgs),
    Compounds(Box<compounds::EvalCompoundsArgs>),
    Tags(tags::EvalTagsArgs),
    Vocabulary(vocabulary::EvalVocabularyArgs),
}

pub(super) fn run(args: EvalArgs) -> Result<ExitCode> {
    match args.measure {
        Measure::Splits(args) => splits::run(*args),
        Measure::Merges(args) => merges::run(args),
        Measure::Compounds(args) => compounds::run(*args),
        Measure::Tags(args) => tags::run(args),
        Measure::Vocabulary(args) => vocabulary::run(args),
    }
    .map(|()| ExitCode::SUCCESS)
}
