//! The decision on each joint of a sentence, by whatever the model has learnt.

use std::sync::Arc;

use super::describer::JointDescriber;
use super::entries::EntryJoints;
use super::features::FeatureSet;
use super::hyphens::{HyphenRule, find_strays};
use super::judge::JointJudge;
use super::network::Network;
use super::particles::is_particle_verb;
use super::sentence::SentenceWords;
use super::source::AlignedSource;
use super::tables::MergeTables;
use super::unsplit::ClosedCompounds;
use super::word::{JOINED, Joints, SplitWord};
use crate::corrections::EntrySpeller;
use crate::crf::Labeller;
use crate::error::Result;
use crate::hypothesis::Hypothesis;
use crate::merge::options::MergeMethod;
use crate::model::Model;

/// Decides on the joints of sentences. It keeps a cache of words, so use a clone for each thread.
#[derive(Clone)]
pub(crate) struct JointFinder {
    pub(super) decider: JointDecider,
    /// Present if the model has source features.
    pub(super) source: Option<AlignedSource>,
    pub(super) joints: Joints,
    /// Present if the user has entries.
    pub(super) entries: Option<EntryJoints>,
}

#[derive(Clone)]
pub(super) enum JointDecider {
    /// For the feature set `grammar`.
    Network(Box<JointJudge>, Box<Network>, ClosedCompounds),
    /// For the other sets; without a labeller, for the method `list`.
    Chain(Box<JointDescriber>, HyphenRule),
}

impl JointFinder {
    pub(crate) fn new(
        model: &Model,
        tables: MergeTables,
        method: MergeMethod,
        entries: Option<Arc<EntrySpeller>>,
    ) -> Result<JointFinder> {
        let (set, uses_source) = tables.read_settings(model)?;
        let is_learnt = method == MergeMethod::Crf;
        let decider = if is_learnt && set == FeatureSet::Grammar {
            let network = Network::of(model, tables.network)?;
            let judge = JointJudge::new(model, tables)?;
            JointDecider::Network(judge.into(), network.into(), ClosedCompounds::new(model))
        } else {
            let mut describer = JointDescriber::new(model, tables)?;
            describer.labeller =
                is_learnt.then(|| Labeller::of(model, tables.weights)).transpose()?;
            JointDecider::Chain(describer.into(), HyphenRule::of(model))
        };
        let source = (is_learnt && uses_source).then(AlignedSource::default);
        let entries = entries.map(|it| EntryJoints::new(model, it)).transpose()?;
        Ok(JointFinder { decider, source, joints: Joints::default(), entries })
    }

    pub(crate) fn uses_source(&self) -> bool {
        self.source.is_some()
    }

    /// Whether it tells an adjective's lemma before a noun from a modifier without help.
    pub(crate) fn knows_phrases(&self) -> bool {
        matches!(self.decider, JointDecider::Network(..))
    }

    /// Decides for each of `words`, which are those of `hypothesis`, whether it joins the next.
    /// `companions` hold the source, if that is used.
    pub(crate) fn decide(
        &mut self,
        words: &[SplitWord<'_>],
        hypothesis: &Hypothesis<'_>,
        companions: &[&[u8]],
    ) -> Result<()> {
        let JointFinder { decider, source, joints, entries } = self;
        if let Some(source) = source {
            source.read_for(hypothesis, companions)?;
        }
        match decider {
            JointDecider::Network(judge, network, closed) => {
                judge.judge(words, source.as_ref(), joints, |candidate, features, known| {
                    let score = candidate.score(network, features);
                    score > 0.0 && closed.against(candidate, score, words, known).is_none()
                });
                find_strays(&judge.words, words, joints);
            }
            JointDecider::Chain(describer, hyphens) => {
                joints.reset(words.len());
                label(describer, words, source.as_ref(), &mut joints.joined);
                add_rules(&mut describer.words, hyphens, words, &mut joints.joined);
            }
        }
        if let Some(entries) = entries {
            entries.force(words, joints);
        }
        Ok(())
    }

    /// The joints of the last sentence.
    pub(crate) fn joints(&self) -> &Joints {
        &self.joints
    }

    /// Whether a compound of the last sentence, from `first` to `last`, keeps its modifier's capital
    /// even if its head has none.
    pub(crate) fn keeps_capital(&self, first: usize, last: usize) -> bool {
        self.words().opens_sentence(first) || self.words().is_nominalised(last)
    }

    pub(super) fn words(&self) -> &SentenceWords {
        match &self.decider {
            JointDecider::Network(judge, ..) => &judge.words,
            JointDecider::Chain(describer, _) => &describer.words,
        }
    }
}

fn label(
    describer: &mut JointDescriber,
    words: &[SplitWord<'_>],
    source: Option<&AlignedSource>,
    joined: &mut [bool],
) {
    match describer.labeller {
        Some(_) => describer.describe(words, source),
        None => describer.list(words, joined),
    }
    if let Some(labeller) = &mut describer.labeller {
        for (&at, label) in describer.places.iter().zip(labeller.label(&describer.sequence)) {
            joined[at] = 1 << label == JOINED;
        }
    }
}

/// Joins what a chain was never shown: hyphens, and particles whose verb is no modifier.
fn add_rules(
    known: &mut SentenceWords,
    hyphens: &HyphenRule,
    words: &[SplitWord<'_>],
    joined: &mut [bool],
) {
    for (at, pair) in words.windows(2).enumerate() {
        joined[at] = !pair[1].after_tag
            && (joined[at]
                || hyphens.joins(pair[0].surface, pair[1].surface)
                || (!joined[at + 1] && is_particle_verb(known, at)));
    }
}
