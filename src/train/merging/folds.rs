//! A corpus as merging learns from it: in folds, each with a model that has not counted it.
//!
//! A count that includes the sentence at hand gives its labels away: every compound in it has been
//! seen merged, and no other pair has to. So each tenth of the corpus is described by a model that
//! has counted the other nine.

use super::labelled::LabelledText;
use super::sample::SampledSentence;
use super::tallies::{HabitTally, fold_of, write_frames};
use super::vocabulary::{LeftOut, SplitVocabulary};
use crate::error::Result;
use crate::merge::joints::{MergeTables, SentenceObserver};
use crate::model::ModelBuilder;
use crate::model::bigrams::BigramTable;
use crate::split::SplitOptions;
use crate::text::chars::Encoding;
use crate::text::fold::fold;
use crate::text::tokens::{outside_tags, surface};
use crate::text::words::words;

pub(super) struct FoldedCorpus<'a> {
    pub(super) sample: &'a [SampledSentence],
    vocabulary: SplitVocabulary,
    habits: HabitTally,
    /// Whether the model's counts include the sample.
    is_counted: bool,
}

impl<'a> FoldedCorpus<'a> {
    /// Writes the tables of roles and frames, which all markups share. `plain` is the sample, split.
    pub(super) fn new(
        sample: &'a [SampledSentence],
        plain: &LabelledText,
        is_counted: bool,
        options: &SplitOptions,
        model: &mut ModelBuilder,
    ) -> Result<FoldedCorpus<'a>> {
        let vocabulary = SplitVocabulary::split(&model.model()?, options)?;
        vocabulary.write_roles(&LeftOut::default(), std::iter::empty(), model);
        let mut observer = observer(MergeTables::PLAIN, model)?;
        let habits = HabitTally::count(plain, &mut observer);
        write_frames(plain, &mut observer, model);
        vocabulary.write_roles(&LeftOut::default(), habits.habits(None), model);
        Ok(FoldedCorpus { sample, vocabulary, habits, is_counted })
    }

    /// The model as it would be had it not counted the words of a fold.
    pub(super) fn without(
        &self,
        number: usize,
        text: &LabelledText,
        model: &ModelBuilder,
    ) -> ModelBuilder {
        let (mut model, mut left_out) = (model.clone(), LeftOut::default());
        if self.is_counted {
            for index in sentences_of(number, text) {
                for text in outside_tags(&self.sample[index].german).map(surface) {
                    for word in words(text, Encoding::of(text)) {
                        *left_out.entry(fold(&text[word])).or_default() += 1;
                    }
                }
            }
            self.vocabulary.write_counts(&left_out, &mut model);
        }
        self.vocabulary.write_roles(&left_out, self.habits.habits(Some(number)), &mut model);
        model
    }
}

pub(super) fn sentences_of(fold: usize, text: &LabelledText) -> impl Iterator<Item = usize> {
    (0..text.sentences()).filter(move |&index| fold_of(index, text) == fold)
}

/// Empties the markup's bigrams, which are yet to be counted.
pub(super) fn observer(tables: MergeTables, model: &mut ModelBuilder) -> Result<SentenceObserver> {
    BigramTable::write(std::iter::empty(), tables.bigrams, model);
    SentenceObserver::new(&model.model()?, tables)
}
