//! From a form to its cuts. The weights decide for the lemma in its usual spelling, and a part
//! that is a word of its own is then treated as it is when it stands alone.

use super::base_forms::BaseForms;
use super::candidates::{Candidates, SHORTEST_WORD};
use super::decision::{Decision, Ground, Weigher};
use super::describe::Subject;
use super::features::EdgeFeature;
use super::numerals::{NumeralExtent, Numerals};
use super::respelling::Respellings;
use crate::error::Result;
use crate::model::Model;
use crate::model::parts::{self, CutPolicy, ListedCuts, PartFlag};
use crate::model::stems::Stems;

/// How deep parts and spellings are followed. Real words need four levels.
const DEEPEST: usize = 6;
/// By how much a word must score better with a third consonant than as it is written.
const ELISION_COST: f32 = 1.0;
/// The same where it is written as a compound of known parts: `Metal|legierung`.
const ELISION_COST_IF_COVERED: f32 = 2.0;

type EdgeWeights = [f32; EdgeFeature::NAMES.len()];

/// The tables and rules, which no search changes.
#[derive(Clone)]
pub(super) struct Decider {
    policy: CutPolicy,
    weights: EdgeWeights,
    /// Those of the default policy, if it is not this one: what they cut must not stay whole.
    fallback: Option<EdgeWeights>,
    /// False for an older model, whose weights were fitted on forms.
    decides_by_lemma: bool,
    base_forms: BaseForms,
    listed: ListedCuts,
    numerals: Numerals,
    pub(super) respellings: Respellings,
    pub(super) stems: Stems,
}

/// What a search writes to.
#[derive(Clone)]
pub(super) struct Workspace {
    candidates: Candidates,
    /// Buffers for the decisions on parts and on other spellings.
    spare: Vec<Decision>,
    depth: usize,
}

impl Workspace {
    pub(super) fn new(model: &Model) -> Result<Workspace> {
        Ok(Workspace { candidates: Candidates::new(model)?, spare: Vec::new(), depth: 0 })
    }
}

impl Decider {
    pub(super) fn new(model: &Model, policy: CutPolicy) -> Result<Decider> {
        let of = |policy| -> Result<EdgeWeights> {
            let weights = parts::weights(model, policy, EdgeFeature::NAMES)?;
            Ok(std::array::from_fn(|feature| weights[feature]))
        };
        let (weights, usual) = (of(policy)?, of(CutPolicy::Transparent)?);
        Ok(Decider {
            policy,
            weights,
            fallback: (usual != weights).then_some(usual),
            decides_by_lemma: ListedCuts::is_in(model),
            base_forms: BaseForms::new(model)?,
            listed: ListedCuts::of(model)?,
            numerals: Numerals::new(model.rules()),
            respellings: Respellings::new(model.rules()),
            stems: Stems::of(model)?,
        })
    }

    pub(super) fn prefetch(&self, word: &[u8]) {
        self.base_forms.prefetch(word);
    }

    pub(super) fn decide(
        &self,
        word: &str,
        capital: bool,
        work: &mut Workspace,
        out: &mut Decision,
    ) {
        out.clear();
        if !self.decides_by_lemma || word.len() < SHORTEST_WORD {
            return self.weigh(self.base_forms.itself(word), work, out);
        }
        self.prefetch(word.as_bytes());
        match self.numerals.find(word) {
            Some(NumeralExtent::Whole) => out.ground = Ground::Numeral,
            // The numeral is the modifier that its last piece would be.
            Some(NumeralExtent::Beginning(last)) => {
                self.decide(&word[last..], capital, work, out);
                out.map(|at| Some(if at == 0 { 0 } else { last + at }));
            }
            None => {
                self.decide_by_lemma(word, capital, work, out);
                if !out.is_listed {
                    self.try_letters(word, capital, work, out);
                }
            }
        }
    }

    /// Decides on a part or another spelling, and shows the result to `then`.
    fn consult(
        &self,
        word: &str,
        capital: bool,
        work: &mut Workspace,
        then: impl FnOnce(&mut Decision),
    ) {
        if work.depth < DEEPEST {
            let mut decision = work.spare.pop().unwrap_or_default();
            work.depth += 1;
            self.decide(word, capital, work, &mut decision);
            work.depth -= 1;
            then(&mut decision);
            work.spare.push(decision);
        }
    }

    fn weigh(&self, subject: Subject<'_>, work: &mut Workspace, out: &mut Decision) {
        out.is_listed = subject.is_listed;
        for weights in std::iter::once(&self.weights).chain(&self.fallback) {
            out.edges.clear();
            let mut weigher = Weigher { weights, sum: 0.0, edges: &mut out.edges };
            work.candidates.propose(subject.clone(), &mut weigher);
            out.follow_weights(subject.text.len());
            if !out.cuts.is_empty() || out.edges.len() == 1 {
                break;
            }
        }
    }

    fn decide_by_lemma(&self, word: &str, capital: bool, work: &mut Workspace, out: &mut Decision) {
        let mut buffer = std::mem::take(&mut out.searched);
        let subject = self.base_forms.subject(word, capital, &mut buffer);
        let lemma = subject.text;
        self.weigh(subject, work, out);
        if !self.follow_list(lemma, work, out) && !self.try_elision(lemma, capital, work, out) {
            self.follow_parts(lemma, work, out);
        }
        if !std::ptr::eq(lemma, word) {
            let shared = lemma.bytes().zip(word.bytes()).take_while(|(a, b)| a == b).count();
            out.map(|at| match at {
                _ if at == lemma.len() => Some(word.len()),
                _ if at <= shared && at + 2 <= word.len() => Some(at),
                _ => None,
            });
        }
        if out.searched.is_empty() {
            out.searched = buffer;
        }
    }

    /// Takes the cuts of the lemma just weighed from the model's list, if it is there.
    fn follow_list(&self, lemma: &str, work: &mut Workspace, out: &mut Decision) -> bool {
        let is_flagged = work.candidates.whole().is_some_and(|it| it.is(PartFlag::Lexicalised));
        let Some(boundaries) = is_flagged.then(|| self.listed.get(lemma)).flatten() else {
            return false;
        };
        out.cuts.clear();
        (out.ground, out.is_listed) = (Ground::List, true);
        if boundaries.offsets != 0 && (!boundaries.is_opaque || self.policy == CutPolicy::Eager) {
            let mut start = 0;
            let cuts =
                boundaries.cuts().filter(|&at| at < lemma.len() && lemma.is_char_boundary(at));
            for end in cuts.chain([lemma.len()]) {
                out.cuts.extend((start > 0).then_some(start));
                self.cut_part(lemma, start, end, work, out);
                start = end;
            }
            out.cuts.sort_unstable();
        }
        true
    }

    /// Cuts the parts that are compounds, and joins those that make a lexicalised word.
    fn follow_parts(&self, word: &str, work: &mut Workspace, out: &mut Decision) {
        if out.cuts.is_empty() {
            return;
        }
        let is_eager = self.policy == CutPolicy::Eager;
        let count = out.cuts.len();
        for place in 0..out.path.len() {
            let part = out.edges[out.path[place]];
            if part.is(PartFlag::Compound) || (is_eager && part.is(PartFlag::Lexicalised)) {
                self.cut_part(word, part.start, part.end, work, out);
            }
        }
        if out.cuts.len() > count {
            out.cuts.sort_unstable();
            out.ground = Ground::Parts;
        }
        let Decision { edges, cuts, ground, .. } = out;
        for edge in edges.iter().filter(|edge| edge.is(PartFlag::Lexicalised) && !is_eager) {
            let is_bound = |at: usize| at == 0 || at == word.len() || cuts.contains(&at);
            let is_inside = |at: &usize| (edge.start + 1..edge.end).contains(at);
            let fits = is_bound(edge.start) && is_bound(edge.end) && cuts.iter().any(is_inside);
            if fits && !edge.is(PartFlag::Compound) {
                cuts.retain(|at| !is_inside(at));
                *ground = Ground::Parts;
            }
        }
    }

    /// Adds the cuts that the part from `start` to `end` has as a word of its own.
    fn cut_part(
        &self,
        word: &str,
        start: usize,
        end: usize,
        work: &mut Workspace,
        out: &mut Decision,
    ) {
        let part = &word[start..end];
        let stem = if end < word.len() { self.stems.lemma(part) } else { None };
        let lemma = stem.as_ref().map_or(part, |stem| &stem.word);
        let shared = lemma.bytes().zip(part.bytes()).take_while(|(a, b)| a == b).count();
        self.consult(lemma, false, work, |inner| {
            let is_inside = |at: &&usize| **at <= shared && **at + 2 <= part.len();
            out.cuts.extend(inner.cuts.iter().filter(is_inside).map(|at| start + at));
            out.elisions.extend(inner.elisions.iter().map(|at| start + at));
        });
    }

    /// Decides as for the word with a third consonant, if the lexicon has that spelling, or lacks
    /// both and the weights prefer it. The word is the last one that was weighed.
    fn try_elision(
        &self,
        word: &str,
        capital: bool,
        work: &mut Workspace,
        out: &mut Decision,
    ) -> bool {
        let is_open =
            |at: usize| !out.is_covered || out.cuts.contains(&at) || out.cuts.contains(&(at - 1));
        let places = (3..word.len().saturating_sub(1)).filter(|&at| {
            self.respellings.may_be_elided(word, at) && work.candidates.reaches(at) && is_open(at)
        });
        let mut is_adopted = false;
        for at in places.collect::<Vec<_>>() {
            let variant = [&word[..at], &word[at - 1..]].concat();
            if is_adopted || (out.is_listed && !self.base_forms.itself(&variant).is_listed) {
                continue;
            }
            self.consult(&variant, capital, work, |other| {
                let is_cut = other.cuts.contains(&at);
                let is_covered = out.is_covered && !out.cuts.is_empty();
                let cost = if is_covered { ELISION_COST_IF_COVERED } else { ELISION_COST };
                let is_better = is_cut && other.is_covered && other.score > out.score + cost;
                is_adopted = other.is_listed || is_better;
                if is_adopted {
                    other.elisions.extend(is_cut.then_some(at));
                    // The head keeps its first letter, since it stands as it is written.
                    other.map(|old| (old != at - 1).then(|| old - usize::from(old >= at)));
                    adopt(other, &variant, out);
                }
            });
        }
        is_adopted
    }

    /// Decides as for the word with letters in place of digraphs, if the lexicon has that
    /// spelling, or the word has no known parts as it stands and the weights prefer it.
    fn try_letters(&self, word: &str, capital: bool, work: &mut Workspace, out: &mut Decision) {
        let variants = self.respellings.with_letters(word);
        let mut lemma = String::new();
        let is_listed = |it: &&String| self.base_forms.subject(it, capital, &mut lemma).is_listed;
        if let Some(variant) = variants.iter().find(is_listed) {
            return self.consult(variant, capital, work, |other| adopt(other, variant, out));
        }
        for variant in &variants {
            if out.is_covered && out.cuts.iter().all(|&at| variant.is_char_boundary(at)) {
                continue;
            }
            self.consult(variant, capital, work, |other| {
                if other.score > out.score || other.ground == Ground::Numeral {
                    adopt(other, variant, out);
                }
            });
        }
    }
}

/// Makes the decision on another spelling that of the word.
fn adopt(other: &mut Decision, spelling: &str, out: &mut Decision) {
    std::mem::swap(other, out);
    if out.searched.is_empty() {
        out.searched.push_str(spelling);
    }
}
