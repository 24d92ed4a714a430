//! The guard of `--tagged`.

use super::held_out::HeldOut;
use super::{Comparison, Guard, keep_base};
use crate::error::Result;
use crate::eval::shares::Figure;
use crate::eval::tags::TagScore;
use crate::model::ModelBuilder;
use crate::tagger::{Tagger, WEIGHTS};
use crate::train::tagged::TrainingWord;

type TaggedSentence = Vec<TrainingWord>;

/// A tagger that is right less often on the user's text follows other conventions than theirs.
const FOREIGN: f64 = 50.0;
/// So many sentences show that.
const GLANCE: usize = 200;

impl Guard {
    pub(in super::super) fn tagger(
        &self,
        sentences: &[TaggedSentence],
        model: &mut ModelBuilder,
        train: impl Fn(&[TaggedSentence], &mut ModelBuilder) -> Result<()>,
    ) -> Result<()> {
        if self.is_forced || !self.base.has(WEIGHTS) {
            return train(sentences, model);
        }
        let held_out = HeldOut::choose(sentences.iter());
        if held_out.firsts.is_empty() {
            keep_base("--tagged: one sentence is too little to learn a tagger from");
            return Ok(());
        }
        let mut trial = model.clone();
        train(&held_out.rest(sentences), &mut trial)?;
        let hidden = || held_out.firsts.iter().map(|&index| &sentences[index]);
        let comparison = Comparison {
            names: ["--tagged", "tagger", "tokens"],
            base: accuracy(model, hidden())?,
            learnt: accuracy(&trial, hidden())?,
        };
        let is_foreign = accuracy(model, sentences.iter().take(GLANCE))?.percent < FOREIGN;
        if comparison.settle(is_foreign) { train(sentences, model) } else { Ok(()) }
    }
}

fn accuracy<'a>(
    model: &ModelBuilder,
    sentences: impl Iterator<Item = &'a TaggedSentence>,
) -> Result<Figure> {
    let (mut tagger, mut score) = (Tagger::new(&model.model()?)?, TagScore::default());
    sentences.for_each(|sentence| score.add(sentence, &mut tagger));
    Ok(score.accuracy())
}
