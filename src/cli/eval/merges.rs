//! `fuge eval merges`

use std::path::PathBuf;

use crate::cli::model::ModelArg;
use crate::cli::values::set_given;
use crate::error::Result;
use crate::eval::merges::MergeScore;
use crate::markup::Markup;
use crate::merge::{MergeMethod, MergeOptions, Merger};
use crate::split::{SplitMethod, SplitOptions, Splitter};
use crate::stream::{InStep, Input, Lines, publish};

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

    #[command(flatten)]
    model: ModelArg,
}

pub(super) fn run(args: EvalMergesArgs) -> Result<()> {
    let model = args.model.open()?;
    let mut options = MergeOptions::default();
    set_given!(options, args, method);
    let mut merger = Merger::new(&model, &options.markup(args.markup))?;
    merger.check_source(args.source.is_some())?;
    let options = SplitOptions::default().method(args.split_method).markup(args.markup);
    let mut splitter = Splitter::new(&model, &options)?;
    let mut text = Lines::open(&args.text)?;
    let open = |path| Input::open(&[path], None).map(InStep::new);
    let others = args.source.iter().chain(&args.alignment).map(open);
    let mut others = others.collect::<Result<Vec<_>>>()?;
    let mut score = MergeScore::default();
    while let Some(line) = text.next_text()? {
        let line = if args.lower { line.to_lowercase() } else { line.into_owned() };
        let companions = others.iter_mut().map(InStep::next_line).collect::<Result<Vec<_>>>()?;
        let companions: Vec<_> = companions.iter().map(Vec::as_slice).collect();
        let (mut split, mut merged) = (Vec::new(), Vec::new());
        splitter.split_line(line.as_bytes(), &mut split);
        merger.merge(&split, &companions, &mut merged).map_err(|error| text.error(error))?;
        score.add(&line, &String::from_utf8_lossy(&split), &String::from_utf8_lossy(&merged));
    }
    others.into_iter().try_for_each(InStep::finish)?;
    publish(None, |out| writeln!(out, "{score}"))
}
