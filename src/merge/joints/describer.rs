//! From a sentence to what a CRF sees of its possible joints, for every feature set but
//! `grammar`.

use super::casing::Casing;
use super::features::{self, FeatureSet};
use super::sentence::SentenceWords;
use super::source::AlignedSource;
use super::tables::MergeTables;
use super::word::{APART, JOINED, SplitWord};
use crate::crf::{Labeller, Sequence, UNIT};
use crate::error::Result;
use crate::model::Model;
use crate::morphology::Category;
use crate::tagger::{Tag, Tagger};

/// The score of a pair that no context could make a compound of.
const HOPELESS: i32 = -5 * UNIT;

/// Turns sentences into sequences, for training and for merging alike.
#[derive(Clone)]
pub(crate) struct JointDescriber {
    set: FeatureSet,
    pub(super) uses_source: bool,
    pub(super) words: SentenceWords,
    /// Absent for the method `list`, and in training, which needs features in place of scores.
    pub(super) labeller: Option<Labeller>,
    scratch: Sequence,
    tagger: Option<Tagger>,
    tags: Vec<Option<Tag>>,
    /// The word at each position of the sequence. A stretch with no possible joint is one position.
    pub(crate) places: Vec<usize>,
    pub(crate) sequence: Sequence,
}

impl JointDescriber {
    pub(crate) fn new(model: &Model, tables: MergeTables) -> Result<JointDescriber> {
        let (set, uses_source) = tables.read_settings(model)?;
        let (words, tagger) =
            (SentenceWords::new(model, tables.bigrams)?, Tagger::if_present(model)?);
        let (labeller, scratch, tags, places, sequence) = Default::default();
        Ok(JointDescriber {
            set,
            uses_source,
            words,
            labeller,
            scratch,
            tagger,
            tags,
            places,
            sequence,
        })
    }

    fn tag(&mut self, words: &[SplitWord<'_>]) {
        self.tags.clear();
        match self.tagger.as_mut().filter(|_| words.iter().all(|word| !word.is_lemma)) {
            Some(tagger) => {
                let tags = tagger.tag(words.iter().map(|word| (word.surface, None)));
                self.tags.extend(tags.iter().copied().map(Some));
            }
            None => self.tags.extend(words.iter().map(SplitWord::stts)),
        }
    }

    pub(crate) fn describe(&mut self, words: &[SplitWord<'_>], source: Option<&AlignedSource>) {
        self.words.read(words);
        self.sequence.clear();
        self.places.clear();
        let mut tags = Vec::new();
        for at in 0..words.len().saturating_sub(1) {
            if !self.words.may_join(at) || words[at + 1].after_tag {
                continue;
            }
            let casing = self.words.casing(at);
            let score = self.pair_score(at, casing);
            // A source or a markup's tags weigh so much that no pair is hopeless without them.
            let is_all = !self.uses_source && !words[at].is_lemma;
            if is_all && score.is_some_and(|score| score < HOPELESS) {
                continue;
            }
            if let Some(&last) = self.places.last().filter(|&&last| last + 1 < at) {
                self.places.push(last + 1);
                self.sequence.end_position(APART);
            }
            if self.set.is_lexical() && tags.is_empty() {
                self.tag(words);
                tags.extend(self.tags.iter().copied().map(features::tag_atom));
            }
            let JointDescriber { words: known, sequence, .. } = self;
            match self.set {
                FeatureSet::Full => {
                    if let Some(score) = score {
                        sequence.add_score(1, score);
                    } else {
                        let pair = known.pair(at, at + 1);
                        features::add_pair(known, at, pair, casing, sequence);
                    }
                    features::add_context(known, words, at, casing, sequence);
                }
                set => features::add_published(set, known, (words, &tags), at, sequence),
            }
            if let Some(source) = source.filter(|_| self.uses_source) {
                source.add_features(at, sequence);
            }
            self.places.push(at);
            sequence.end_position(APART | JOINED);
        }
    }

    #[inline]
    fn pair_score(&mut self, at: usize, casing: Casing) -> Option<i32> {
        let labeller = self.labeller.as_mut().filter(|_| self.set == FeatureSet::Full)?;
        Some(self.words.score(at, casing, |words, pair| {
            self.scratch.clear();
            features::add_pair(words, at, pair, casing, &mut self.scratch);
            labeller.scores(&self.scratch)[1]
        }))
    }

    /// The baseline: the counts have the compound, and the tags fit its parts.
    pub(super) fn list(&mut self, words: &[SplitWord<'_>], joints: &mut [bool]) {
        self.words.read(words);
        self.tags.clear();
        for (at, joint) in joints.iter_mut().enumerate() {
            if !self.words.may_join(at) || self.words.pair(at, at + 1).merged.is_zero() {
                continue;
            }
            if self.tags.is_empty() {
                self.tag(words);
            }
            let [modifier, head] = [at, at + 1].map(|at| self.tags[at].map(Category::of_tag));
            *joint = modifier != Some(Category::Other)
                && !matches!(head, Some(Category::Other | Category::Verb | Category::Name));
        }
    }
}
