//! `fuge count`

use std::path::PathBuf;
use std::process::ExitCode;

use crate::error::Result;
use crate::stream::{Input, Shard, publish};
use crate::train::count::WordCounts;

/// Count words, for `fuge train --counts`
///
/// Writes `word TAB count`, sorted by word. Case is kept; punctuation, factors, XML tags and URLs
/// are left out.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fuge count corpus.de.gz -o corpus.counts
  fuge count --sum part0.counts part1.counts")]
pub(super) struct CountArgs {
    /// Text to read: plain, gzipped or UTF-16 [default: stdin]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Add up count files, rather than count text
    #[arg(long)]
    sum: bool,

    /// Read only the I-th of N byte ranges of the input, counted from 0
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,

    /// Write to FILE, which appears only when complete; `.gz` compresses [default: stdout]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: CountArgs) -> Result<ExitCode> {
    let input = Input::open(&args.files, args.shard)?;
    let mut counts = WordCounts::default();
    if args.sum {
        counts.add_count_files(input)?;
    } else {
        counts.add_corpus(input)?;
    }
    publish(args.output.as_deref(), |out| counts.write(out))?;
    Ok(ExitCode::SUCCESS)
}
