//! `fuge count`

use std::path::PathBuf;
use std::process::ExitCode;

use super::values::at_least_one;
use crate::error::Result;
use crate::stream::{Input, Shard, default_threads, publish};
use crate::text::delimiter::FactorDelimiter;
use crate::train::count::{Counting, WordCounts};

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

    /// Count only the N-th tab-separated field, counted from 1
    #[arg(long, value_name = "N", value_parser = at_least_one(), conflicts_with = "sum")]
    column: Option<usize>,

    /// What precedes each factor of a word [default: |]
    #[arg(long, value_name = "S", allow_hyphen_values = true, conflicts_with = "sum")]
    factor_delimiter: Option<String>,

    /// Threads; the counts do not depend on them [default: one for each core, at most 8]
    #[arg(long, value_name = "N", value_parser = super::filter::thread_count())]
    threads: Option<usize>,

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
        let delimiter = FactorDelimiter::new(args.factor_delimiter.as_deref())?;
        let threads = args.threads.unwrap_or_else(default_threads);
        counts.add_corpus(input, &Counting { column: args.column, delimiter }, threads)?;
    }
    publish(args.output.as_deref(), |out| counts.write(out))?;
    Ok(ExitCode::SUCCESS)
}
