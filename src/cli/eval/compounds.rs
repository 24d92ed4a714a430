//! `fuge eval compounds`

use std::path::PathBuf;

use crate::cli::method::MethodArgs;
use crate::cli::model::ModelArg;
use crate::error::Result;
use crate::eval::compounds::CompoundScore;
use crate::split::Splitter;
use crate::stream::{InStep, Input, Lines, publish};

/// Count the compounds of a translation, and those that the same line of its reference has
#[derive(clap::Args)]
#[command(after_help = "\
A compound is a token that `fuge split` cuts, with the same options.

Example:
  fuge eval compounds merged.de test.de --train europarl.de")]
pub(super) struct EvalCompoundsArgs {
    /// A tokenised translation, after merging; `-` is stdin
    #[arg(value_name = "OUTPUT")]
    translation: PathBuf,

    /// Its reference, tokenised alike and not split
    reference: PathBuf,

    /// The unsplit training text; counts the compounds that it lacks too. May be repeated
    #[arg(long, value_name = "TEXT")]
    train: Vec<PathBuf>,

    /// Ignore letter case
    #[arg(long)]
    lower: bool,

    #[command(flatten)]
    model: ModelArg,

    #[command(flatten)]
    method: MethodArgs,
}

pub(super) fn run(args: EvalCompoundsArgs) -> Result<()> {
    let splitter = Splitter::new(&args.model.open()?, &args.method.options()?)?;
    let mut score = CompoundScore::new(splitter, args.lower);
    let mut output = Lines::open(&args.translation)?;
    let mut reference = InStep::new(Input::open(&[&args.reference], None)?);
    while let Some(line) = output.next_line()? {
        score.add(line, &reference.next_line()?);
    }
    reference.finish()?;
    if !args.train.is_empty() {
        score.compare_with_training(Lines::new(Input::open(&args.train, None)?))?;
    }
    publish(None, |out| writeln!(out, "{score}"))
}
