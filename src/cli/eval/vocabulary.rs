//! `fuge eval vocabulary`

use std::path::PathBuf;

use crate::error::Result;
use crate::eval::vocabulary::VocabularySizes;
use crate::stream::{Lines, publish};

/// Count tokens, types, singletons and unknown words of two tokenised texts, as they are
#[derive(clap::Args)]
#[command(after_help = "\
Example, before and after splitting:
  fuge eval vocabulary train.de test.de
  fuge eval vocabulary <(fuge split train.de) <(fuge split test.de)")]
pub(super) struct EvalVocabularyArgs {
    /// The text that a system learns from; `-` is stdin
    train: PathBuf,

    /// The text whose words are unknown if TRAIN lacks them
    test: PathBuf,
}

pub(super) fn run(args: EvalVocabularyArgs) -> Result<()> {
    let vocabulary = VocabularySizes::measure(Lines::open(&args.train)?, Lines::open(&args.test)?)?;
    publish(None, |out| write!(out, "{vocabulary}"))
}
