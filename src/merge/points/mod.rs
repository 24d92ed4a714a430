//! Where words without a marker are merged (Cap, section 11.3).

mod english;
mod features;
mod profile;
mod source;
mod words;

use clap::ValueEnum;

use self::features::Casing;
pub(crate) use self::features::FeatureSet;
pub(crate) use self::source::Source;
use self::words::Words;
use super::options::MergeMethod;
use crate::crf::{Labeller, Labels, Sequence, UNIT};
use crate::error::{Error, Result};
use crate::markup::marked::Conjunctions;
use crate::markup::plain;
use crate::model::{Model, ModelBuilder};
use crate::morphology::Category;
use crate::tagger::shape::is_cased;
use crate::tagger::{Tag, Tagger};

/// The labels of a word: whether it joins the next.
pub(crate) const APART: Labels = 0b01;
pub(crate) const JOINED: Labels = 0b10;

/// The score of a pair that no context could make a compound of.
const HOPELESS: i32 = -5 * UNIT;

/// A word of split text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Word<'a> {
    /// Without factors or features.
    pub(crate) surface: &'a [u8],
    /// What a markup says about the word, if it does: its tag, and an atom for its other features.
    pub(crate) tag: Option<Tag>,
    pub(crate) detail: u32,
    /// Whether XML parts it from the word before.
    pub(crate) after_tag: bool,
}

/// The sections that hold what was learnt for one markup.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sections {
    /// The name of the feature set, and ` source` if it has source features.
    pub(crate) settings: &'static str,
    pub(crate) bigrams: &'static str,
    pub(crate) weights: &'static str,
}

impl Sections {
    pub(crate) const PLAIN: Sections =
        Sections { settings: "merge.settings", bigrams: "merge.bigrams", weights: "merge.weights" };

    pub(crate) fn write_settings(self, set: FeatureSet, source: bool, model: &mut ModelBuilder) {
        let name = set.to_possible_value().map(|value| value.get_name().to_owned());
        model.set(self.settings, name.unwrap_or_default() + if source { " source" } else { "" });
    }

    fn read_settings(self, model: &Model) -> Result<(FeatureSet, bool)> {
        if !model.has(self.settings) {
            return Err(Error::model(
                "the model has not learnt where to merge; train it with `fuge train --corpus TEXT`",
            ));
        }
        let section = model.section(self.settings)?;
        let text = str::from_utf8(&section).unwrap_or_default();
        let name = text.strip_suffix(" source");
        let set = FeatureSet::from_str(name.unwrap_or(text), false);
        Ok((set.map_err(|_| model.malformed(self.settings))?, name.is_some()))
    }
}

/// Turns sentences into sequences, for training and for merging alike.
#[derive(Clone)]
pub(crate) struct Describer {
    set: FeatureSet,
    uses_source: bool,
    words: Words,
    is_cased: bool,
    /// Absent for the method `list`, and in training, which needs features in place of scores.
    labeller: Option<Labeller>,
    scratch: Sequence,
    tagger: Option<Tagger>,
    tags: Vec<Option<Tag>>,
    /// The word at each position of the sequence. A stretch with no possible joint is one position.
    pub(crate) places: Vec<usize>,
    pub(crate) sequence: Sequence,
}

impl Describer {
    pub(crate) fn new(model: &Model, sections: Sections) -> Result<Describer> {
        let (set, uses_source) = sections.read_settings(model)?;
        let (words, tagger) = (Words::new(model, sections.bigrams)?, Tagger::if_present(model)?);
        let (is_cased, labeller, scratch, tags, places, sequence) = Default::default();
        Ok(Describer {
            set,
            uses_source,
            words,
            is_cased,
            labeller,
            scratch,
            tagger,
            tags,
            places,
            sequence,
        })
    }

    fn read(&mut self, words: &[Word<'_>]) {
        self.words.read(words.iter().map(|word| word.surface));
        self.is_cased = is_cased((0..words.len()).map(|at| self.words.case(at)));
    }

    fn tag(&mut self, words: &[Word<'_>]) {
        self.tags.clear();
        match self.tagger.as_mut().filter(|_| words.iter().all(|word| word.tag.is_none())) {
            Some(tagger) => {
                let tags = tagger.tag(words.iter().map(|word| (word.surface, None)));
                self.tags.extend(tags.iter().copied().map(Some));
            }
            None => self.tags.extend(words.iter().map(|word| word.tag)),
        }
    }

    /// The hashes of the pairs that may be joined, each with the position of its first word.
    pub(crate) fn bigrams(&mut self, words: &[Word<'_>]) -> impl Iterator<Item = (usize, u32)> {
        self.read(words);
        let known = &self.words;
        (0..words.len())
            .filter(|&at| known.may_join(at) || known.may_rejoin(at))
            .map(|at| (at, known.bigram(at)))
    }

    pub(crate) fn describe(&mut self, words: &[Word<'_>], source: Option<&Source>) {
        self.read(words);
        self.sequence.clear();
        self.places.clear();
        let mut tags = Vec::new();
        for at in 0..words.len().saturating_sub(1) {
            if !self.words.may_join(at) || words[at + 1].after_tag {
                continue;
            }
            let casing = Casing::at(&self.words, at, self.is_cased);
            let score = self.pair_score(at, casing);
            // A source or a markup's tags weigh so much that no pair is hopeless without them.
            let is_all = !self.uses_source && words[at].tag.is_none();
            if is_all && score.is_some_and(|score| score < HOPELESS) {
                continue;
            }
            if let Some(&last) = self.places.last().filter(|&&last| last + 1 < at) {
                self.places.push(last + 1);
                self.sequence.end_position(APART);
            }
            if self.set.is_lexical() && tags.is_empty() {
                self.tag(words);
                tags.extend(self.tags.iter().map(|tag| tag.map_or(0, |it| it.label() as u32 + 1)));
            }
            let Describer { words: known, sequence, .. } = self;
            match self.set {
                FeatureSet::Full => {
                    if let Some(score) = score {
                        sequence.add_score(1, score);
                    } else {
                        let pair = known.pair(at);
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
        let labeller = self.labeller.as_ref().filter(|_| self.set == FeatureSet::Full)?;
        Some(self.words.score(at, casing, |words, pair| {
            self.scratch.clear();
            features::add_pair(words, at, pair, casing, &mut self.scratch);
            labeller.scores(&self.scratch)[1]
        }))
    }

    /// The baseline: the counts have the compound, and the tags fit its parts.
    fn list(&mut self, words: &[Word<'_>], joints: &mut [bool]) {
        self.read(words);
        self.tags.clear();
        for (at, joint) in joints.iter_mut().enumerate() {
            if !self.words.may_join(at) || self.words.pair(at).merged.is_zero() {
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

/// Decides on the joints of sentences. It keeps a cache of words, so use a clone for each thread.
#[derive(Clone)]
pub(crate) struct Points {
    describer: Describer,
    conjunctions: Conjunctions,
    joints: Vec<bool>,
}

impl Points {
    pub(crate) fn new(model: &Model, sections: Sections, method: MergeMethod) -> Result<Points> {
        let mut describer = Describer::new(model, sections)?;
        let labeller = (method == MergeMethod::Crf).then(|| Labeller::of(model, sections.weights));
        describer.labeller = labeller.transpose()?;
        let conjunctions = Conjunctions::of(model.rules());
        Ok(Points { describer, conjunctions, joints: Vec::new() })
    }

    pub(crate) fn uses_source(&self) -> bool {
        self.describer.labeller.is_some() && self.describer.uses_source
    }

    /// Decides for each word whether it joins the next.
    pub(crate) fn decide(&mut self, words: &[Word<'_>], source: Option<&Source>) {
        let Points { describer, conjunctions, joints } = self;
        joints.clear();
        joints.resize(words.len(), false);
        match describer.labeller {
            Some(_) => describer.describe(words, source),
            None => describer.list(words, joints),
        }
        if let Some(labeller) = &mut describer.labeller {
            for (&at, label) in describer.places.iter().zip(labeller.label(&describer.sequence)) {
                joints[at] = 1 << label == JOINED;
            }
        }
        for (at, pair) in words.windows(2).enumerate() {
            joints[at] = !pair[1].after_tag
                && (joints[at]
                    || plain::joins_by_hyphen(pair[0].surface, pair[1].surface, conjunctions)
                    || describer.words.is_particle_verb(at, describer.is_cased));
        }
    }

    /// For each word of the last sentence, whether it joins the next.
    pub(crate) fn joints(&self) -> &[bool] {
        &self.joints
    }

    /// Whether a word of the last sentence has a capital whatever its class.
    pub(crate) fn opens_sentence(&self, at: usize) -> bool {
        self.describer.words.opens_sentence(at)
    }
}
