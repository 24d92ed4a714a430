//! The decision on each joint of a sentence.

use super::describer::JointDescriber;
use super::particles::is_particle_verb;
use super::source::AlignedSource;
use super::tables::MergeTables;
use super::word::{JOINED, SplitWord};
use crate::crf::Labeller;
use crate::error::Result;
use crate::hypothesis::Hypothesis;
use crate::merge::options::MergeMethod;
use crate::merge::stranded::NeverHeads;
use crate::model::Model;
use crate::spelling::{Spelling, ends_in_hyphen};

/// Decides on the joints of sentences. It keeps a cache of words, so use a clone for each thread.
#[derive(Clone)]
pub(crate) struct JointFinder {
    describer: JointDescriber,
    spelling: Spelling,
    never_heads: NeverHeads,
    source: AlignedSource,
    joints: Vec<bool>,
}

impl JointFinder {
    pub(crate) fn new(
        model: &Model,
        tables: MergeTables,
        method: MergeMethod,
    ) -> Result<JointFinder> {
        let mut describer = JointDescriber::new(model, tables)?;
        let labeller = (method == MergeMethod::Crf).then(|| Labeller::of(model, tables.weights));
        describer.labeller = labeller.transpose()?;
        Ok(JointFinder {
            describer,
            spelling: Spelling::of(model.rules()),
            never_heads: NeverHeads::of(model.rules()),
            source: AlignedSource::default(),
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
        words: &[SplitWord<'_>],
        hypothesis: &Hypothesis<'_>,
        companions: &[&[u8]],
    ) -> Result<()> {
        if self.uses_source() {
            self.source.read_for(hypothesis, companions)?;
        }
        let JointFinder { describer, spelling, never_heads, source, joints } = self;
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
            let by_hyphen = spelling.joins_by_hyphen(part, next)
                && !(next.len() > 2 && !ends_in_hyphen(next) && never_heads.contains(next));
            joints[at] = !pair[1].after_tag
                && (joints[at]
                    || by_hyphen
                    || is_particle_verb(&mut describer.words, at, describer.is_cased));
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
