//! Learns inflection from text that the model's own splitter and tagger underspecify.

use super::sample::SampledSentence;
use crate::crf::{Schedule, Trainer};
use crate::error::Result;
use crate::inflect::{InflectionStep, InflectionTables, examples};
use crate::markup::Markup;
use crate::model::lexicon::Lexicon;
use crate::model::{Model, ModelBuilder};
use crate::split::{Lemmatiser, SplitOptions, Splitter};
use crate::tagger;
use crate::train::progress;

const SCHEDULE: Schedule = Schedule { passes: 4, rate: 0.15, l1: 1.5 };
/// Fewer articles, determiners and adjectives teach less than the base model knows.
const FEWEST_WORDS: usize = 2000;
const MOST_SENTENCES: usize = 80_000;

/// Replaces the model's weights for inflection, unless there is too little to learn from.
pub(super) fn train(
    sample: &[SampledSentence],
    base: &Model,
    options: &SplitOptions,
    model: &mut ModelBuilder,
) -> Result<()> {
    if Lexicon::of(base)?.is_empty() || !base.has(tagger::WEIGHTS) {
        return Ok(());
    }
    let (tables, lemmatiser) = (InflectionTables::of(base)?, Lemmatiser::new(base, false)?);
    let mut splitter = Splitter::new(base, &options.clone().markup(Markup::Underspecified))?;
    let mut trainers = InflectionStep::ALL.map(|step| Trainer::new(step.labels()));
    let mut agreeing_words = 0;
    for sentence in sample.iter().step_by(sample.len().div_ceil(MOST_SENTENCES).max(1)) {
        let (_, analysis) =
            lemmatiser.analyse(&sentence.german, splitter.sentence(&sentence.german));
        agreeing_words += examples(&analysis, &tables, |step, sequence, truth| {
            trainers[step].add(sequence, truth);
        });
    }
    if agreeing_words < FEWEST_WORDS && base.has(InflectionStep::Ending.section()) {
        log::warn!(
            "the corpus has {agreeing_words} articles and adjectives, too few to learn from, so \
             the base model's inflection is kept"
        );
        return Ok(());
    }
    let passes = InflectionStep::ALL.len() * SCHEDULE.passes;
    let bar = progress::steps("learning inflection", passes as u64);
    for (step, trainer) in InflectionStep::ALL.into_iter().zip(trainers) {
        model.set(step.section(), trainer.train(SCHEDULE, || bar.inc(1)));
    }
    Ok(())
}
