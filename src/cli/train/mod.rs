//! `fuge train`: stages in order, each replacing its own tables of the base model.

mod base;
mod guard;
mod language;
mod merging;
mod parallel;
mod tagger;

use std::path::PathBuf;
use std::process::ExitCode;

use self::guard::Guard;
use super::values::at_least_one;
use crate::error::{Error, Result};
use crate::model::ModelBuilder;
use crate::model::counts::Counts;
use crate::stream::{Input, copy_column, default_threads, names_gzip, publish};
use crate::train::count::{Counting, WordCounts};
use crate::train::{frequencies, induced, ready};

/// Write a model from your own text; with no input, save the embedded one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fuge train --corpus europarl.de news.de.gz -o de.fuge
  fuge train --add --corpus manuals.de --lexicon terms.tsv -o manuals.fuge
  fuge train --corpus europarl.de --parallel europarl.en -o de-en.fuge
  fuge train --corpus news.sv --language none -o sv.fuge")]
pub(super) struct TrainArgs {
    /// Text whose counts replace those of the base model, and which teaches merging and inflection; `-` is stdin
    #[arg(long, value_name = "FILE", num_args = 1..)]
    corpus: Vec<PathBuf>,

    /// Files from `fuge count`, added to the counts of the corpora
    #[arg(long, value_name = "FILE", num_args = 1..)]
    counts: Vec<PathBuf>,

    /// Learn from the corpora, but keep the base model's counts
    #[arg(long, requires = "corpus", conflicts_with = "counts")]
    keep_counts: bool,

    /// Add --corpus, --counts and --lexicon to the base model's counts and lexicon, rather than replace them
    #[arg(long)]
    add: bool,

    /// Use what was learnt without comparing it with what it replaces
    #[arg(long)]
    force: bool,

    /// The English of --corpus, line by line, from which `parallel` and `cognate` learn
    #[arg(long, value_name = "ENGLISH", num_args = 1.., requires = "corpus")]
    parallel: Vec<PathBuf>,

    /// Read only the N-th tab-separated field of --corpus, counted from 1
    #[arg(long, value_name = "N", value_parser = at_least_one(), requires = "corpus")]
    column: Option<usize>,

    /// The same for --parallel, which may then name the same files
    #[arg(long, value_name = "N", value_parser = at_least_one(), requires = "parallel")]
    parallel_column: Option<usize>,

    /// Leave out the hash indexes: the file is half the size, and new words take longer to split
    #[arg(long)]
    no_index: bool,

    /// Threads; the model does not depend on them [default: one for each core]
    #[arg(long, value_name = "N", value_parser = super::filter::thread_count())]
    threads: Option<usize>,

    /// The model to write; it appears only when complete
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,

    #[command(flatten)]
    words: super::words::WordsArg,

    #[command(flatten)]
    base: base::BaseArgs,

    #[command(flatten)]
    language: language::LanguageArgs,

    #[command(flatten)]
    tagger: tagger::TaggerArgs,

    #[command(flatten)]
    guidance: parallel::ParallelArgs,

    #[command(flatten)]
    merging: merging::MergingArgs,
}

impl TrainArgs {
    fn has_new_counts(&self) -> bool {
        !(self.keep_counts || (self.corpus.is_empty() && self.counts.is_empty()))
    }
}

pub(super) fn run(mut args: TrainArgs) -> Result<ExitCode> {
    if names_gzip(&args.output) {
        return Err(Error::usage("a model is mapped and cannot be compressed; leave out `.gz`"));
    }
    if args.add && args.corpus.is_empty() && args.counts.is_empty() && !args.language.has_lexicon()
    {
        return Err(Error::usage("--add needs --corpus, --counts or --lexicon"));
    }
    let mut model = args.base.start()?;
    let guard = Guard::new(&model, args.force)?;
    args.guidance.check(&args.parallel)?;
    args.merging.check()?;
    let words = args.words.read()?;
    // A corpus is read more than once: to count it, and to learn from its sentences.
    let _copies = [
        copy_column(&mut args.corpus, args.column)?,
        copy_column(&mut args.parallel, args.parallel_column)?,
    ];
    let sample = args.merging.sample(&args.corpus, &args.parallel)?;
    count(&args, &guard, &mut model)?;
    args.language.train(args.add, &guard, &mut model)?;
    induced::train(&args.corpus, args.has_new_counts(), &mut model)?;
    args.tagger.train(&guard, &mut model)?;
    args.guidance.train(&args.corpus, &args.parallel, args.threads, &mut model)?;
    args.merging.train(&sample, !args.keep_counts, &guard, &mut model)?;
    words.store(&mut model)?;
    ready::update(args.threads.unwrap_or_else(default_threads), &mut model)?;
    if args.no_index {
        model.remove_indexes();
    }
    publish(Some(&args.output), |out| out.write_all(&model.to_bytes()))?;
    Ok(ExitCode::SUCCESS)
}

fn count(args: &TrainArgs, guard: &Guard, model: &mut ModelBuilder) -> Result<()> {
    if !args.has_new_counts() {
        let missing = |_| Error::usage("there are no counts to keep; give --corpus or --counts");
        return Counts::of(&model.model()?).map(drop).map_err(missing);
    }
    let mut words = WordCounts::default();
    if !args.corpus.is_empty() {
        let threads = args.threads.unwrap_or_else(default_threads);
        words.add_corpus(Input::open(&args.corpus, None)?, &Counting::default(), threads)?;
    }
    if !args.counts.is_empty() {
        words.add_count_files(Input::open(&args.counts, None)?)?;
    }
    if args.add {
        return frequencies::add(words, model);
    }
    frequencies::write(words, model)?;
    guard.counts(model)
}
