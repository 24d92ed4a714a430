//! `fuge eval merges`

use std::path::PathBuf;

use crate::cli::model::ModelArg;
use crate::cli::values::set_given;
use crate::cli::words::WordsArg;
use crate::error::Result;
use crate::eval::merges::{MergeDetails, MergeScore};
use crate::markup::Markup;
use crate::merge::{MergeMethod, MergeOptions, Merger};
use crate::model::Model;
use crate::model::counts::Counts;
use crate::split::{SplitMethod, SplitOptions, Splitter};
use crate::stream::{InStep, Input, Lines, publish};
use crate::text::fold::fold;
use crate::text::tokens::pieces;

/// Split a text, merge it again, and score the words that come back
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fuge eval merges test.de --markup plain --method list --lower")]
pub(super) struct EvalMergesArgs {
    /// Tokenised German
    #[arg(value_name = "TEXT")]
    text: PathBuf,

    /// The markup of the round trip
    #[arg(long, value_enum, default_value = "plain")]
    markup: Markup,

    /// How to decide where words are merged [default: crf]
    #[arg(long, value_enum)]
    method: Option<MergeMethod>,

    /// How to decide where words are cut
    #[arg(long, value_enum, value_name = "METHOD", default_value_t, hide_possible_values = true)]
    split_method: SplitMethod,

    /// The English of TEXT, for a model with source features
    #[arg(long, value_name = "FILE", requires = "alignment")]
    source: Option<PathBuf>,

    /// Links such as `0-0 1-2`, from the words of --source to those of the split text
    #[arg(long, value_name = "FILE", requires = "source")]
    alignment: Option<PathBuf>,

    /// Lower-case the text first
    #[arg(long)]
    lower: bool,

    /// Add a line on what the averages hide: changed words, whole lines, broken words, unseen and needless compounds
    #[arg(long, conflicts_with = "source")]
    details: bool,

    #[command(flatten)]
    words: WordsArg,

    #[command(flatten)]
    model: ModelArg,
}

pub(super) fn run(args: EvalMergesArgs) -> Result<()> {
    let model = args.model.open()?;
    let words = args.words.read()?;
    let mut options = MergeOptions::default().words(words.clone());
    set_given!(options, args, method);
    let mut merger = Merger::new(&model, &options.markup(args.markup))?;
    merger.check_source(args.source.is_some())?;
    let options =
        SplitOptions::default().method(args.split_method).markup(args.markup).words(words);
    let mut splitter = Splitter::new(&model, &options)?;
    let mut text = Lines::open(&args.text)?;
    let open = |path| Input::open(&[path], None).map(InStep::new);
    let others = args.source.iter().chain(&args.alignment).map(open);
    let mut others = others.collect::<Result<Vec<_>>>()?;
    let mut score = MergeScore::default();
    let mut details = args.details.then(|| DetailScorer::new(&model, args.markup)).transpose()?;
    while let Some(line) = text.next_text()? {
        let line = if args.lower { line.to_lowercase() } else { line.into_owned() };
        let companions = others.iter_mut().map(InStep::next_line).collect::<Result<Vec<_>>>()?;
        let companions: Vec<_> = companions.iter().map(Vec::as_slice).collect();
        let (mut split, mut merged) = (Vec::new(), Vec::new());
        splitter.split_line(line.as_bytes(), &mut split);
        merger.merge(&split, &companions, &mut merged).map_err(|error| text.error(error))?;
        let [split, merged] = [&split, &merged].map(|it| String::from_utf8_lossy(it));
        score.add(&line, &split, &merged);
        if let Some(details) = &mut details {
            details
                .add([&line, &split, &merged], &mut merger)
                .map_err(|error| text.error(error))?;
        }
    }
    others.into_iter().try_for_each(InStep::finish)?;
    publish(None, |out| {
        writeln!(out, "{score}")?;
        details.iter().try_for_each(|it| writeln!(out, "{}", it.details))
    })
}

struct DetailScorer {
    details: MergeDetails,
    counts: Counts,
    /// Lemmatises without splitting, if the markup is `underspecified`.
    lemmatiser: Option<Splitter>,
}

impl DetailScorer {
    fn new(model: &Model, markup: Markup) -> Result<DetailScorer> {
        let lemmatiser = (markup == Markup::Underspecified)
            .then(|| Splitter::new(model, &SplitOptions::default().markup(markup).unsplit(true)))
            .transpose()?;
        Ok(DetailScorer {
            details: MergeDetails::default(),
            counts: Counts::of(model)?,
            lemmatiser,
        })
    }

    fn add(&mut self, [line, split, merged]: [&str; 3], merger: &mut Merger) -> Result<()> {
        let is_counted = |word: &str| self.counts.get(&fold(word)) > 0;
        self.details.add([line, split, merged], is_counted);
        let (mut unsplit, mut merged) = (Vec::new(), Vec::new());
        match &mut self.lemmatiser {
            Some(lemmatiser) => lemmatiser.split_line(line.as_bytes(), &mut unsplit),
            None => unsplit.extend_from_slice(line.as_bytes()),
        }
        merger.merge(&unsplit, &[], &mut merged)?;
        self.details.needless +=
            pieces(line.as_bytes()).count().saturating_sub(pieces(&merged).count());
        Ok(())
    }
}
