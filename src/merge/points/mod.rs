//! Where words without a marker are merged (Cap, section 11.3).

mod describer;
mod english;
mod features;
mod profile;
mod sections;
mod source;
mod words;

pub(crate) use self::describer::Describer;
pub(crate) use self::features::FeatureSet;
pub(crate) use self::sections::Sections;
pub(crate) use self::source::Source;
use super::options::MergeMethod;
use super::stranded::NeverHeads;
use crate::crf::{Labeller, Labels};
use crate::error::Result;
use crate::hypothesis::Hypothesis;
use crate::markup::conjunctions::Conjunctions;
use crate::markup::plain;
use crate::model::Model;
use crate::tagger::Tag;

/// The labels of a word: whether it joins the next.
pub(crate) const APART: Labels = 0b01;
pub(crate) const JOINED: Labels = 0b10;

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

/// Decides on the joints of sentences. It keeps a cache of words, so use a clone for each thread.
#[derive(Clone)]
pub(crate) struct Points {
    describer: Describer,
    conjunctions: Conjunctions,
    never_heads: NeverHeads,
    source: Source,
    joints: Vec<bool>,
}

impl Points {
    pub(crate) fn new(model: &Model, sections: Sections, method: MergeMethod) -> Result<Points> {
        let mut describer = Describer::new(model, sections)?;
        let labeller = (method == MergeMethod::Crf).then(|| Labeller::of(model, sections.weights));
        describer.labeller = labeller.transpose()?;
        Ok(Points {
            describer,
            conjunctions: Conjunctions::of(model.rules()),
            never_heads: NeverHeads::of(model.rules()),
            source: Source::default(),
            joints: Vec::new(),
        })
    }

    pub(crate) fn uses_source(&self) -> bool {
        self.describer.labeller.is_some() && self.describer.uses_source
    }

    /// Decides for each of `words`, which are those of `hypothesis`, whether it joins the next.
    /// `companions` hold the source, if that is used.
    pub(crate) fn decide(
        &mut self,
        words: &[Word<'_>],
        hypothesis: &Hypothesis<'_>,
        companions: &[&[u8]],
    ) -> Result<()> {
        if self.uses_source() {
            self.source.read_for(hypothesis, companions)?;
        }
        let Points { describer, conjunctions, never_heads, source, joints } = self;
        joints.clear();
        joints.resize(words.len(), false);
        match describer.labeller {
            Some(_) => describer.describe(words, Some(source)),
            None => describer.list(words, joints),
        }
        if let Some(labeller) = &mut describer.labeller {
            for (&at, label) in describer.places.iter().zip(labeller.label(&describer.sequence)) {
                joints[at] = 1 << label == JOINED;
            }
        }
        for (at, pair) in words.windows(2).enumerate() {
            let (part, next) = (pair[0].surface, pair[1].surface);
            // `von der Agrar- zur Industrie`. The shortest function words also end loans: `Drive- in`.
            let by_hyphen = plain::joins_by_hyphen(part, next, conjunctions)
                && !(next.len() > 2 && !next.ends_with(b"-") && never_heads.contains(next));
            joints[at] = !pair[1].after_tag
                && (joints[at]
                    || by_hyphen
                    || describer.words.is_particle_verb(at, describer.is_cased));
        }
        Ok(())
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
