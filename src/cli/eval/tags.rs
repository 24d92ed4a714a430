//! `fuge eval tags`

use std::path::PathBuf;

use crate::cli::model::ModelArg;
use crate::error::Result;
use crate::eval::tags::TagScore;
use crate::stream::publish;
use crate::tagger::Tagger;
use crate::train::tagged;

/// Score the tagger against tagged text
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fuge eval tags de_gsd-ud-test.conllu --lower")]
pub(super) struct EvalTagsArgs {
    /// Text with STTS tags, as `word|TAG` or CoNLL-U
    #[arg(value_name = "GOLD")]
    gold: PathBuf,

    /// Lower-case the words first
    #[arg(long)]
    lower: bool,

    #[command(flatten)]
    model: ModelArg,
}

pub(super) fn run(args: EvalTagsArgs) -> Result<()> {
    let model = args.model.open()?;
    model.require_german("this command scores part-of-speech tags")?;
    let mut tagger = Tagger::new(&model)?;
    let mut score = TagScore::default();
    for mut words in tagged::read(&args.gold, model.rules())? {
        if args.lower {
            words.iter_mut().for_each(|(word, _)| *word = word.to_lowercase());
        }
        score.add(&words, &mut tagger);
    }
    publish(None, |out| writeln!(out, "{score}"))
}
