//! Learns inflection from text that the model's own tagger and lemmatiser underspecify.

mod functions;
mod garble;

use self::functions::FunctionTrainer;
use self::garble::garble;
use super::dice::Dice;
use super::sample::SampledSentence;
use crate::crf::{Schedule, Sequence, Trainer};
use crate::error::Result;
use crate::inflect::{FUNCTIONS, InflectionStep, InflectionTables, Lesson};
use crate::markup::Markup;
use crate::model::lexicon::Lexicon;
use crate::model::{Model, ModelBuilder};
use crate::split::{Lemmatiser, SplitOptions, Splitter};
use crate::tagger;
use crate::train::progress;

/// The L1 penalty grows with the root of the corpus's size, and is 1 for so many sentences. In a
/// large corpus it halves the weights at no cost in accuracy.
const SENTENCES_PER_PENALTY: f32 = 40_000.0;
const LEAST_PENALTY: f32 = 1.5;
/// Fewer articles, determiners and adjectives teach less than the base model knows.
const FEWEST_WORDS: usize = 2000;
/// Number, gender and declension are seldom in doubt, and more sentences add nothing to them.
const MOST_AGREEMENT_SENTENCES: usize = 120_000;
/// Text in the markup's first edition must merge too, and leaves more to predict.
pub(super) const FIRST_EDITION_EVERY: usize = 4;
/// One sentence in so many teaches the case after a preposition that has no tag.
const HIDDEN_EVERY: usize = 16;
/// So many sentences in a hundred are made to look like a decoder's.
const GARBLED: usize = 50;

/// Replaces the model's weights for inflection, unless there is too little to learn from, or
/// `base` lacks the lexicon or the tagger that the markup needs.
pub(super) fn train(
    sample: &[SampledSentence],
    base: &Model,
    options: &SplitOptions,
    model: &mut ModelBuilder,
) -> Result<()> {
    if Lexicon::of(base)?.is_empty() || !base.has(tagger::WEIGHTS) {
        return Ok(());
    }
    let (tables, mut current) = (InflectionTables::of(base)?, Lemmatiser::new(base, false)?);
    let mut first_edition = Lemmatiser::new(base, false)?.in_first_edition();
    let mut splitter = Splitter::new(base, &options.clone().markup(Markup::Underspecified))?;
    let mut chains = InflectionStep::LEARNT.map(|step| Trainer::new(step.labels()));
    let (mut functions, mut agreeing_words) = (FunctionTrainer::new(), 0);
    let (mut dice, mut factors) = (Dice(0), Sequence::default());
    let stride = sample.len().div_ceil(MOST_AGREEMENT_SENTENCES);
    let bar = progress::steps("reading inflected forms", sample.len() as u64);
    for (number, SampledSentence { german, .. }) in sample.iter().enumerate() {
        let lemmatiser =
            if number % FIRST_EDITION_EVERY == 0 { &mut first_edition } else { &mut current };
        let (_, mut sentence) = lemmatiser.analyse(german, splitter.sentence(german));
        if dice.percent(GARBLED) {
            garble(&mut sentence, &mut dice);
        }
        let lesson = Lesson::new(sentence, number % HIDDEN_EVERY == HIDDEN_EVERY - 1, &tables);
        agreeing_words += lesson.agreeing_words();
        let problem =
            lesson.teach(number / 2 % stride == 0, &mut factors, |step, sequence, truth| {
                let own =
                    InflectionStep::LEARNT.iter().zip(&mut chains).find(|(it, _)| **it == step);
                own.into_iter().for_each(|(_, trainer)| trainer.add(sequence, truth));
            });
        functions.add(problem, &factors);
        bar.inc(1);
    }
    drop(bar);
    if agreeing_words < FEWEST_WORDS && base.has(InflectionStep::Ending.section()) {
        return Ok(());
    }
    let l1 = (sample.len() as f32 / SENTENCES_PER_PENALTY).sqrt().max(LEAST_PENALTY);
    let schedule = Schedule { passes: 3, rate: 0.15, l1 };
    let passes = (chains.len() + 1) * schedule.passes;
    let bar = progress::steps("learning inflection", passes as u64);
    for (step, trainer) in InflectionStep::LEARNT.into_iter().zip(chains) {
        model.set(step.section(), trainer.train(schedule, || bar.inc(1)));
    }
    model.set(FUNCTIONS, functions.train(schedule, || bar.inc(1)));
    model.remove(InflectionStep::CASE_CHAIN.section());
    Ok(())
}
