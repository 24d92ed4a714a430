//! Learns where to merge, from a corpus and the model's own splits of it.
//!
//! A count that includes the sentence at hand gives its labels away: every compound in it has been
//! seen merged, and no other pair has to. So each tenth of the corpus is described by a model that
//! has counted the other nine.

use foldhash::HashMap;

use super::labelled::{Labelled, lower, unlabelled};
use super::sample::SampledSentence;
use super::vocabulary::{LeftOut, SplitVocabulary};
use crate::crf::{Schedule, Trainer};
use crate::error::Result;
use crate::merge::joints::{APART, AlignedSource, FeatureSet, JOINED, JointDescriber, MergeTables};
use crate::model::ModelBuilder;
use crate::model::bigrams::BigramTable;
use crate::split::SplitOptions;
use crate::text::chars::Encoding;
use crate::text::fold::fold;
use crate::text::tokens::{outside_tags, surface};
use crate::text::words::words;
use crate::train::progress;

const FOLDS: usize = 10;
const SCHEDULE: Schedule = Schedule { passes: 5, rate: 0.2, l1: 0.3 };

pub(super) struct Learner<'a> {
    sample: &'a [SampledSentence],
    vocabulary: SplitVocabulary,
    /// Whether the model's counts include the sample.
    is_counted: bool,
}

impl<'a> Learner<'a> {
    /// Writes the table that all markups share.
    pub(super) fn new(
        sample: &'a [SampledSentence],
        is_counted: bool,
        options: &SplitOptions,
        model: &mut ModelBuilder,
    ) -> Result<Learner<'a>> {
        let vocabulary = SplitVocabulary::split(&model.model()?, options)?;
        vocabulary.write_roles(&LeftOut::default(), model);
        Ok(Learner { sample, vocabulary, is_counted })
    }

    /// `split` has the words of each sentence of the sample. If the features look at the source,
    /// they must be the words that its links count.
    pub(super) fn train(
        &self,
        split: &[Vec<Labelled>],
        tables: MergeTables,
        (set, uses_source): (FeatureSet, bool),
        model: &mut ModelBuilder,
    ) -> Result<()> {
        let bar = progress::steps("learning where to merge", (FOLDS + SCHEDULE.passes) as u64);
        tables.write_settings(set, uses_source, model);
        let size = split.len().div_ceil(FOLDS).max(1);
        let bigrams = count_bigrams(split, size, tables, model)?;
        let write_bigrams = |left_out: Option<usize>, model: &mut ModelBuilder| {
            let sum = |counts: &[u32; FOLDS]| {
                counts.iter().sum::<u32>() - left_out.map_or(0, |it| counts[it])
            };
            let pairs = bigrams.iter().map(|(&hash, counts)| (hash, u64::from(sum(counts))));
            BigramTable::write(pairs.filter(|&(_, count)| count > 0), tables.bigrams, model);
        };
        let (mut trainer, mut source) = (Trainer::new(2), AlignedSource::default());
        for (fold, (split, sentences)) in
            split.chunks(size).zip(self.sample.chunks(size)).enumerate()
        {
            let mut others = self.without(sentences, model);
            write_bigrams(Some(fold), &mut others);
            let mut describer = JointDescriber::new(&others.model()?, tables)?;
            for (words, sentence) in split.iter().zip(sentences) {
                if let Some((english, links)) = sentence.source.as_ref().filter(|_| uses_source) {
                    let read = source.read(english, links, words.len());
                    read.map_err(|error| error.at_line(sentence.number))?;
                }
                // One set of weights serves lower-cased text too.
                let lowered = Some(lower(words))
                    .filter(|it| it.iter().zip(words).any(|(a, b)| a.surface != b.surface));
                for words in std::iter::once(words).chain(&lowered) {
                    describer.describe(&unlabelled(words), Some(&source));
                    let label = |&at: &usize| if words[at].joins { JOINED } else { APART };
                    trainer.add(
                        &describer.sequence,
                        &describer.places.iter().map(label).collect::<Vec<_>>(),
                    );
                }
            }
            bar.inc(1);
        }
        write_bigrams(None, model);
        model.set(tables.weights, trainer.train(SCHEDULE, || bar.inc(1)));
        Ok(())
    }

    /// The model as it would be had it not counted `sentences`.
    fn without(&self, sentences: &[SampledSentence], model: &ModelBuilder) -> ModelBuilder {
        let mut model = model.clone();
        if self.is_counted {
            let mut left_out = LeftOut::default();
            for SampledSentence { german, .. } in sentences {
                for text in outside_tags(german).map(surface) {
                    for word in words(text, Encoding::of(text)) {
                        *left_out.entry(fold(&text[word])).or_default() += 1;
                    }
                }
            }
            self.vocabulary.write_counts(&left_out, &mut model);
            self.vocabulary.write_roles(&left_out, &mut model);
        }
        model
    }
}

/// How often, in each fold, the pairs that might be merged stand apart.
fn count_bigrams(
    split: &[Vec<Labelled>],
    fold_size: usize,
    tables: MergeTables,
    model: &mut ModelBuilder,
) -> Result<HashMap<u32, [u32; FOLDS]>> {
    BigramTable::write(std::iter::empty(), tables.bigrams, model);
    let mut describer = JointDescriber::new(&model.model()?, tables)?;
    let mut bigrams = HashMap::<u32, [u32; FOLDS]>::default();
    for (index, words) in split.iter().enumerate() {
        for (_, hash) in describer.bigrams(&unlabelled(words)).filter(|&(at, _)| !words[at].joins) {
            bigrams.entry(hash).or_default()[index / fold_size] += 1;
        }
    }
    Ok(bigrams)
}
