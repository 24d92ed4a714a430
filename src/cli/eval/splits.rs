//! `fuge eval splits`

use std::path::PathBuf;

use crate::cli::method::MethodArgs;
use crate::cli::model::ModelArg;
use crate::error::Result;
use crate::eval::splits::SplitScore;
use crate::markup::parts::Parts;
use crate::markup::plain;
use crate::split::TokenSplitter;
use crate::stream::publish;
use crate::train::gold;

/// Score a method against gold splits, in Koehn and Knight's five categories
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fuge eval splits gold.tsv --method extended --errors")]
pub(super) struct EvalSplitsArgs {
    /// Lines of a word, a tab, and the word with `|` at required and `?` at optional boundaries
    #[arg(value_name = "GOLD")]
    gold: PathBuf,

    /// Lower-case the words first
    #[arg(long)]
    lower: bool,

    /// List the wrong words
    #[arg(long)]
    errors: bool,

    #[command(flatten)]
    model: ModelArg,

    #[command(flatten)]
    method: MethodArgs,
}

pub(super) fn run(args: EvalSplitsArgs) -> Result<()> {
    let mut splitter = TokenSplitter::new(&args.model.open()?, &args.method.options()?)?;
    let (mut score, mut errors) = (SplitScore::default(), Vec::new());
    for gold in gold::read(&args.gold)? {
        let gold = if args.lower { gold.lower()? } else { gold };
        let mut parts = Vec::new();
        splitter.parts(gold.word.as_bytes(), &mut parts);
        let verdict = score.add(&gold, Parts(&parts));
        if args.errors && verdict.is_wrong() {
            errors.extend(format!("{}\t{}\t", verdict.name(), gold.marked).bytes());
            plain::write(gold.word.as_bytes(), Parts(&parts), &mut errors);
            errors.push(b'\n');
        }
    }
    publish(None, |out| out.write_all(&errors).and_then(|()| writeln!(out, "{score}")))
}
