//! `fuge eval vocabulary`

use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::eval::vocabulary::Vocabulary;
use crate::stream::{Lines, publish};

/// Count tokens, types, singletons and unknown words of two tokenised texts, as they are
#[derive(clap::Args)]
#[command(after_help = "\
Example, before and after splitting:
  fuge eval vocabulary train.de test.de
  fuge eval vocabulary <(fuge split train.de) <(fuge split test.de)")]
pub(super) struct Args {
    /// The text that a system learns from; `-` is stdin
    train: PathBuf,

    /// The text whose words are unknown if TRAIN lacks them
    test: PathBuf,
}

pub(super) fn run(args: Args) -> Result<()> {
    if args.train == Path::new("-") && args.test == args.train {
        return Err(Error::usage("only one of TRAIN and TEST can be stdin"));
    }
    let vocabulary = Vocabulary::measure(Lines::open(&args.train)?, Lines::open(&args.test)?)?;
    publish(None, |out| write!(out, "{vocabulary}"))
}
