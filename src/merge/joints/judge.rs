//! Puts the possible joints of a sentence up for decision, for the feature set `grammar`.
//!
//! A gate first scores each pair of words by itself, and drops the hopeless ones. The rest are
//! described in their context, from the last to the first, so that each knows the head of the
//! compound that it would belong to. Merging answers with the network, training with the truth.

use super::grammar_features::{JointInContext, add_gate};
use super::hyphens::{HyphenRule, may_be_loan};
use super::network::Network;
use super::particles::is_listed_verb;
use super::sentence::SentenceWords;
use super::source::AlignedSource;
use super::syntax::{Function, SyntaxSlot};
use super::tables::MergeTables;
use super::word::{Candidate, JointKind, Joints, SplitWord};
use crate::crf::{Sequence, UNIT};
use crate::error::Result;
use crate::model::Model;
use crate::text::case::Case;

/// The gate's score below which no context would make a compound.
pub(super) const HOPELESS: i32 = -6 * UNIT;
/// Parts after a joint that are searched for the head.
const LONGEST_COMPOUND: usize = 8;

#[derive(Clone)]
pub(crate) struct JointJudge {
    pub(super) words: SentenceWords,
    hyphens: HyphenRule,
    /// Absent while it is being trained.
    gate: Option<Network>,
    /// The gate's score for each word of the last sentence and the next.
    pub(super) gates: Vec<Option<i32>>,
    /// Empty until a candidate of the sentence needs it.
    slots: Vec<SyntaxSlot>,
    sequence: Sequence,
    scratch: String,
}

impl JointJudge {
    pub(crate) fn new(model: &Model, tables: MergeTables) -> Result<JointJudge> {
        let gate = Some(Network::of(model, tables.weights)?);
        Ok(JointJudge { gate, ..JointJudge::without_gate(model, tables)? })
    }

    pub(crate) fn without_gate(model: &Model, tables: MergeTables) -> Result<JointJudge> {
        Ok(JointJudge {
            words: SentenceWords::new(model, tables.bigrams)?,
            hyphens: HyphenRule::of(model),
            gate: None,
            gates: Vec::new(),
            slots: Vec::new(),
            sequence: Sequence::default(),
            scratch: String::new(),
        })
    }

    /// Shows what the gate sees of each pair that it would score, with the pair's position.
    pub(crate) fn describe_pairs(
        &mut self,
        words: &[SplitWord<'_>],
        mut visit: impl FnMut(usize, &Sequence),
    ) {
        self.words.read(words);
        for at in 0..words.len() {
            if self.words.may_compound(at) {
                let (pair, known) = (self.words.pair(at, at + 1), &self.words);
                self.sequence.clear();
                let traits = [known.get(at), known.get(at + 1)];
                add_gate(traits, pair, known.casing(at), &mut self.sequence);
                visit(at, &self.sequence);
            }
        }
    }

    /// Fills `joints`. `decide` is given each candidate that the gate leaves open, with its
    /// features. A `source` can tell so much that the gate then drops nothing.
    pub(crate) fn judge(
        &mut self,
        words: &[SplitWord<'_>],
        source: Option<&AlignedSource>,
        joints: &mut Joints,
        mut decide: impl FnMut(Candidate, &Sequence, &SentenceWords) -> bool,
    ) {
        self.words.read(words);
        self.score_pairs(words);
        self.slots.clear();
        joints.reset(words.len());
        for at in (0..words.len().saturating_sub(1)).rev().filter(|&at| !words[at + 1].after_tag) {
            let (mut head, gate) = (at + 1, self.gates[at]);
            let kind = if self.hyphens.joins(words[at].surface, words[head].surface) {
                if self.is_usual_after_hyphen(head) || may_be_loan(&words[at..=head]) {
                    joints.joined[at] = true;
                    continue;
                }
                JointKind::Hyphen
            } else if self.words.may_rejoin(at) && is_listed_verb(&self.words, at) {
                JointKind::Particle
            } else if let Some(shared) = self.shared_head(at, words, joints) {
                head = shared;
                JointKind::Suspended
            } else if let Some(gate) = gate {
                if source.is_none() && gate < HOPELESS && !self.words.precedes_nominalised(at) {
                    continue;
                }
                JointKind::Compound
            } else if self.may_follow_figure(at, joints) {
                JointKind::Number
            } else {
                continue;
            };
            let candidate = Candidate { kind, at, head };
            self.describe(candidate, joints);
            if let Some(source) = source {
                source.add_features(at, &mut self.sequence);
                self.sequence.end_position(0);
            }
            match decide(candidate, &self.sequence, &self.words) {
                true if kind == JointKind::Suspended => joints.suspended.push(candidate),
                joins => joints.joined[at] = joins,
            }
        }
    }

    fn score_pairs(&mut self, words: &[SplitWord<'_>]) {
        let JointJudge { words: known, gate, gates, sequence, .. } = self;
        known.prefetch_pairs();
        gates.clear();
        gates.extend((0..words.len()).map(|at| {
            if !known.may_compound(at) || words[at + 1].after_tag {
                return None;
            }
            let casing = known.casing(at);
            Some(known.score(at, casing, |known, pair| {
                sequence.clear();
                add_gate([known.get(at), known.get(at + 1)], pair, casing, sequence);
                gate.as_ref().map_or(0, |gate| (gate.score(sequence) * UNIT as f32) as i32)
            }))
        }));
    }

    fn is_usual_after_hyphen(&self, at: usize) -> bool {
        let word = self.words.get(at);
        word.can_head
            || word.first().case != Case::Lower
            || matches!(
                word.slots[0].function,
                Function::Truncated | Function::Number | Function::Name
            )
    }

    /// Whether a number may begin a compound: before another modifier, or an adjective that is
    /// often a head.
    fn may_follow_figure(&self, at: usize, joints: &Joints) -> bool {
        if !self.words.is_figure(at) {
            return false;
        }
        let next = self.words.get(at + 1);
        let (is_adjective, base) =
            (next.slots[1].function == Function::Attribute, next.first().base);
        joints.joined[at + 1]
            || (next.can_head && is_adjective && !base.head.is_dwarfed(base.simplex, 1))
    }

    /// The head of the compound that follows a possible modifier and a conjunction, or a comma and
    /// further such modifiers.
    fn shared_head(&self, at: usize, words: &[SplitWord<'_>], joints: &Joints) -> Option<usize> {
        let next = at + 2;
        let head = match joints.suspended.last() {
            Some(later) if later.at == next && words[at + 1].surface == b"," => later.head,
            _ if joints.joined.get(next) == Some(&true)
                && self.words.get(at + 1).is_conjunction =>
            {
                (next..).find(|&it| !joints.joined[it])?
            }
            _ => return None,
        };
        (self.words.get(at).can_modify && !words[next].after_tag).then_some(head)
    }

    fn describe(&mut self, candidate: Candidate, joints: &Joints) {
        if self.slots.is_empty() {
            self.words.read_slots(&mut self.slots);
        }
        let Candidate { at, head, .. } = candidate;
        let mut last = head;
        // A decoder's stutter may be one endless compound.
        for _ in 0..LONGEST_COMPOUND {
            if joints.joined[last] {
                last += 1;
            } else if last + 2 < self.slots.len() && self.slots[last + 1].function == Function::Link
            {
                last += 2;
            } else {
                break;
            }
        }
        let (pair, casing) = (self.words.pair(at, head), self.words.casing(at));
        let outer = (last > head).then(|| self.words.pair(at, last));
        let JointJudge { words, slots, gates, sequence, scratch, .. } = self;
        let is_listed = pair.merged.is_zero() && words.is_listed(at, head, scratch);
        sequence.clear();
        JointInContext { words, slots, gates, candidate, last, pair, is_listed, outer, casing }
            .describe(sequence);
    }
}
