//! Says why each word of a sentence joins the next or does not, for `fuge explain --merge`.

use bstr::ByteSlice;

use super::finder::{JointDecider, JointFinder};
use super::judge::{HOPELESS, JointJudge};
use super::network::{GROUPS, Network};
use super::sentence::SentenceWords;
use super::unsplit::{ClosedCompounds, UNSPLIT_CAUTION};
use super::word::{Candidate, JointKind, SplitWord};
use crate::crf::UNIT;
use crate::spelling::ends_in_hyphen;

/// A candidate that the network has scored, with the share of each group of features.
struct ScoredJoint {
    candidate: Candidate,
    score: f32,
    shares: Vec<f32>,
    /// The position of the closed compound that has outweighed the score.
    closed: Option<usize>,
}

fn percent(log_odds: f32) -> String {
    format!("{:.1}%", 100.0 / (1.0 + (-log_odds).exp()))
}

impl JointFinder {
    /// A paragraph for each two neighbours among `words`, which it has just decided on.
    pub(crate) fn explain(&mut self, words: &[SplitWord<'_>]) -> String {
        let JointFinder { decider, joints, entries, .. } = self;
        let (known, gates, scored) = match decider {
            JointDecider::Network(judge, network, closed) => {
                let scored = score_again(judge, network, closed, words);
                (&mut judge.words, &judge.gates[..], scored)
            }
            JointDecider::Chain(describer, _) => (&mut describer.words, &[][..], Vec::new()),
        };
        let mut report = String::new();
        for at in 0..words.len().saturating_sub(1) {
            let scored = scored.iter().find(|it| it.candidate.at == at);
            let head = scored.map_or(at + 1, |it| it.candidate.head);
            let verdict = match joints.joined[at] {
                true => "merged",
                false if joints.suspended.iter().any(|it| it.at == at) => "given a hyphen",
                false if joints.stray.contains(&at) => "apart, and without the hyphen",
                false => "apart",
            };
            let reason = match (scored, gates.get(at).copied().flatten()) {
                (Some(scored), _) => scored.reason(words),
                _ if words[at + 1].after_tag => {
                    "markup, or the rule for adjectives, parts them".into()
                }
                _ if joints.joined[at] && ends_in_hyphen(words[at].surface) => {
                    "by the hyphen".into()
                }
                (_, Some(gate)) if gate < HOPELESS => {
                    format!(
                        "{} for merging, from the two words alone",
                        percent(gate as f32 / UNIT as f32)
                    )
                }
                _ if known.may_join(at) => "by the CRF".into(),
                _ if joints.joined[at] => "a particle and its verb".into(),
                _ if known.get(at).can_modify || known.get(at).can_modify_loosely => {
                    "the second is no possible head".into()
                }
                _ => "the first is no possible modifier".into(),
            };
            let entry = entries.as_ref().and_then(|it| it.reason(at));
            let reason = entry.map_or(reason, |entry| format!("by {entry}"));
            let [first, second] = [at, head].map(|at| words[at].surface.as_bstr());
            report += &format!("{first} + {second}: {verdict}; {reason}\n");
            if scored.is_some() || known.may_compound(at) {
                report += &counts(known, at, head);
            }
            report.extend(scored.map(ScoredJoint::shares));
        }
        report
    }
}

fn score_again(
    judge: &mut JointJudge,
    network: &Network,
    closed: &mut ClosedCompounds,
    words: &[SplitWord<'_>],
) -> Vec<ScoredJoint> {
    let mut scored = Vec::new();
    judge.judge(words, None, &mut Default::default(), |candidate, features, known| {
        let score = candidate.score(network, features);
        let closed = closed.against(candidate, score, words, known);
        scored.push(ScoredJoint { candidate, score, shares: network.shares(features), closed });
        score > 0.0 && closed.is_none()
    });
    scored
}

impl ScoredJoint {
    fn reason(&self, words: &[SplitWord<'_>]) -> String {
        let reading = match self.candidate.kind {
            JointKind::Compound => "merging",
            JointKind::Particle => "a particle and its verb",
            JointKind::Number => "a compound that begins with a number",
            JointKind::Hyphen => "following the hyphen",
            JointKind::Suspended => "a shared head",
        };
        let objection = self.closed.map(|at| {
            let (word, needed) = (words[at].surface.as_bstr(), percent(UNSPLIT_CAUTION));
            format!(", but {word} is not split, and such text needs {needed}")
        });
        format!("{} for {reading}{}", percent(self.score), objection.unwrap_or_default())
    }

    fn shares(&self) -> String {
        let shares =
            GROUPS.iter().zip(&self.shares).map(|(name, share)| format!("{name} {share:+.1}"));
        let base = self.score - self.shares.iter().sum::<f32>();
        format!("  log-odds: {}, base {base:+.1}\n", shares.collect::<Vec<_>>().join(", "))
    }
}

fn counts(known: &mut SentenceWords, at: usize, head: usize) -> String {
    let compound = known.pair(at, head).merged.rough_count();
    let (first, second) = (known.get(at).last.roles, known.get(head).first().roles);
    let [modifier, first, head, second] =
        [first.modifier, first.simplex, second.head, second.simplex].map(|it| it.rough_count());
    format!(
        "  counts: compound {compound}; first {modifier} as a modifier, {first} alone; second \
         {head} as a head, {second} alone\n"
    )
}
