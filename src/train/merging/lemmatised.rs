//! Text that the model's own splitter and tagger underspecify, and the inflection that it teaches.

use super::labelled::Labelled;
use super::sample::SampledSentence;
use crate::crf::{Schedule, Trainer};
use crate::error::Result;
use crate::inflect::{InflectionStep, InflectionTables, examples};
use crate::markup::Markup;
use crate::merge::underspecified::describe;
use crate::model::lexicon::Lexicon;
use crate::model::{Model, ModelBuilder};
use crate::split::{Lemmatiser, SplitOptions, Splitter};
use crate::tagger;
use crate::train::progress;

const SCHEDULE: Schedule = Schedule { passes: 4, rate: 0.15, l1: 1.5 };
/// Fewer articles, determiners and adjectives teach less than the base model knows.
const FEWEST_WORDS: usize = 2000;

/// A corpus in the markup `underspecified`.
pub(super) struct Lemmatised {
    /// The split sentences, from which merging is learnt.
    pub(super) split: Vec<Vec<Labelled>>,
    trainers: [Trainer; InflectionStep::ALL.len()],
    agreeing_words: usize,
}

impl Lemmatised {
    /// `None` if the model lacks the lexicon or the tagger that the markup needs.
    pub(super) fn new(
        sample: &[SampledSentence],
        model: &Model,
        options: &SplitOptions,
    ) -> Result<Option<Lemmatised>> {
        if Lexicon::of(model)?.is_empty() || !model.has(tagger::WEIGHTS) {
            return Ok(None);
        }
        let (tables, lemmatiser) = (InflectionTables::of(model)?, Lemmatiser::new(model, false)?);
        let mut splitter = Splitter::new(model, &options.clone().markup(Markup::Underspecified))?;
        let mut trainers = InflectionStep::ALL.map(|decision| Trainer::new(decision.labels()));
        let (mut split, mut agreeing_words) = (Vec::new(), 0);
        let bar = progress::steps("lemmatising", sample.len() as u64);
        for SampledSentence { german, .. } in sample {
            let (tokens, analysis) = lemmatiser.analyse(german, splitter.sentence(german));
            agreeing_words += examples(&analysis, &tables, |decision, sequence, truth| {
                trainers[decision].add(sequence, truth);
            });
            let mut labelled = Vec::new();
            for (word, &origin) in analysis.words.iter().zip(&analysis.origins) {
                let parts = lemmatiser.parts(word, &tokens[origin]);
                let parts = parts.as_deref().unwrap_or(std::slice::from_ref(word));
                labelled.extend(parts.iter().map(describe).zip(1..).map(|(part, number)| {
                    Labelled {
                        surface: part.surface.to_vec(),
                        tag: part.tag,
                        detail: part.detail,
                        joins: number < parts.len(),
                    }
                }));
            }
            split.push(labelled);
            bar.inc(1);
        }
        Ok(Some(Lemmatised { split, trainers, agreeing_words }))
    }

    /// Replaces the model's weights for inflection, unless there is too little to learn from.
    pub(super) fn train_inflection(self, model: &mut ModelBuilder) -> Result<()> {
        if self.agreeing_words < FEWEST_WORDS
            && model.model()?.has(InflectionStep::Ending.section())
        {
            log::warn!(
                "the corpus has {} articles and adjectives, too few to learn from, so the base \
                 model's inflection is kept",
                self.agreeing_words
            );
            return Ok(());
        }
        let bar = progress::steps(
            "learning inflection",
            (InflectionStep::ALL.len() * SCHEDULE.passes) as u64,
        );
        for (decision, trainer) in InflectionStep::ALL.into_iter().zip(self.trainers) {
            model.set(decision.section(), trainer.train(SCHEDULE, || bar.inc(1)));
        }
        Ok(())
    }
}
