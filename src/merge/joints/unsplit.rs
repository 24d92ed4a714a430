//! Signs that a sentence was never split.
//!
//! The network's odds are those of split text, where most nouns that meet are one word. A writer who
//! closes one compound would have closed the others too, so there a merge needs better odds.

use super::sentence::SentenceWords;
use super::word::{Candidate, JointKind, SplitWord};
use crate::markup::parts::Parts;
use crate::model::Model;
use crate::split::{SplitOptions, TokenSplitter};

/// The log-odds that a merge must have beside a closed compound.
pub(super) const UNSPLIT_CAUTION: f32 = 2.0;
/// Words to either side that are looked at.
const REACH: usize = 24;
/// The cuts of a word with fewer bytes depend too much on the method.
const SHORTEST_SIGN: usize = 8;

#[derive(Clone)]
pub(super) struct ClosedCompounds {
    model: Model,
    /// Made on first use, since few joints are in doubt. A model may be unable to split.
    splitter: Option<Option<Box<TokenSplitter>>>,
    parts: Vec<u8>,
}

impl ClosedCompounds {
    pub(super) fn new(model: &Model) -> ClosedCompounds {
        ClosedCompounds { model: model.clone(), splitter: None, parts: Vec::new() }
    }

    /// The position of a closed compound that outweighs a candidate's `score`. The candidate's own
    /// words are no sign: `Studiengang Konzept`.
    pub(super) fn against(
        &mut self,
        candidate: Candidate,
        score: f32,
        words: &[SplitWord<'_>],
        known: &SentenceWords,
    ) -> Option<usize> {
        let Candidate { kind, at, head } = candidate;
        if kind == JointKind::Hyphen
            || words[at].is_lemma
            || score <= 0.0
            || score > UNSPLIT_CAUTION
        {
            return None;
        }
        let ClosedCompounds { model, splitter, parts } = self;
        let make = || TokenSplitter::new(model, &SplitOptions::default()).ok().map(Box::new);
        let splitter = splitter.get_or_insert_with(make).as_mut()?;
        let is_inside = |&it: &usize| !known.get(it).ends_sentence;
        let before = (0..at).rev().take(REACH).take_while(is_inside);
        let after = (head..words.len()).take(REACH).take_while(is_inside).skip(1);
        before.chain(after).filter(|&it| words[it].surface.len() >= SHORTEST_SIGN).find(|&it| {
            parts.clear();
            splitter.cuts(words[it].surface, parts);
            Parts(parts).cuts().next().is_some()
        })
    }
}
