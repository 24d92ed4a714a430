//! `combined`: a log-linear model over the ways to cover a word.
//!
//! `candidates` finds the parts that occur in a word, `covering` keeps those that chain up to a
//! whole cover, and `describe` gives each its `features`, which training records and a
//! [`Decision`] weighs. The [`Decider`] chooses what is weighed: the lemma (`base_forms`), in its
//! usual spelling (`respelling`), past any numeral. [`Combined`] turns the decision into a lattice.

pub(crate) mod base_forms;
pub(crate) mod candidates;
mod covering;
mod decider;
mod decision;
pub(crate) mod describe;
pub(crate) mod features;
mod numerals;
pub(crate) mod respelling;

use self::candidates::SHORTEST_WORD;
use self::decider::{Decider, Workspace};
use self::decision::{Decision, Ground};
use super::lattice::Lattice;
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Class, Lexicon, Reading};
use crate::model::parts::CutPolicy;
use crate::model::ready::{ReadyCuts, ReadyEntry};
use crate::model::stems::Stem;
use crate::spelling::Spelling;

#[derive(Clone)]
pub(crate) struct Combined {
    decider: Decider,
    work: Workspace,
    /// On the last word.
    decision: Decision,
    /// Those of the default policy.
    ready: Option<ReadyCuts>,
    lexicon: Lexicon,
    nouns_have_capitals: bool,
}

impl Combined {
    pub(crate) fn new(model: &Model, split_lexicalised: bool) -> Result<Combined> {
        let policy = if split_lexicalised { CutPolicy::Eager } else { CutPolicy::Transparent };
        Ok(Combined {
            decider: Decider::new(model, policy)?,
            work: Workspace::new(model)?,
            decision: Decision::default(),
            ready: (!split_lexicalised).then(|| ReadyCuts::of(model)).flatten(),
            lexicon: Lexicon::of(model)?,
            nouns_have_capitals: Spelling::of(model.rules()).nouns_have_capitals(),
        })
    }

    /// The offsets at which a folded word is cut.
    pub(crate) fn cuts(&mut self, word: &str, has_capital: bool) -> &[usize] {
        let capital = has_capital && self.nouns_have_capitals;
        match self.ready.as_ref().and_then(|ready| ready.get(word, capital)) {
            Some(cuts) => {
                self.decision.clear();
                self.decision.cuts.extend(cuts);
            }
            None => self.search(word, capital),
        }
        &self.decision.cuts
    }

    /// Prefetches what [`Combined::cuts`] will read first for folded words with hyphens between.
    pub(crate) fn expect(&self, words: &[u8]) {
        let Some(ready) = &self.ready else { return };
        let words = words.split(|&byte| byte == b'-').filter(|word| word.len() >= SHORTEST_WORD);
        ready.prefetch(words, |unready| self.decider.prefetch(unready));
    }

    fn search(&mut self, word: &str, capital: bool) {
        self.decider.decide(word, capital, &mut self.work, &mut self.decision);
    }

    /// What a model may store in place of the search for a folded word.
    pub(crate) fn ready_entry(&mut self, word: &str) -> ReadyEntry {
        // An entry has no room for elisions, which naming the parts needs.
        let [lower, capital] = [false, true].map(|capital| {
            self.search(word, capital);
            self.decision.elisions.is_empty().then(|| self.decision.cuts.clone())
        });
        ReadyEntry::new(lower.as_deref(), capital.as_deref())
    }

    /// Adds the edges of a folded word. Their best cover has the cuts of [`Combined::cuts`].
    pub(crate) fn candidates(&mut self, word: &str, has_capital: bool, lattice: &mut Lattice) {
        self.search(word, has_capital && self.nouns_have_capitals);
        self.decision.settle(word.len());
        for edge in &self.decision.edges {
            lattice.push(edge.start..edge.end, f64::from(edge.weight), None, &[]);
        }
    }

    /// What decided the last word besides the weights, for people to read.
    pub(crate) fn reason(&self) -> Option<String> {
        let Decision { ground, searched, .. } = &self.decision;
        let rule = match ground {
            Ground::Weights => None,
            Ground::Numeral => Some("a numeral stays whole"),
            Ground::List => Some("the model lists it with its cuts"),
            Ground::Parts => Some("each part is cut as it is when it stands alone"),
        };
        match (searched.as_str(), rule) {
            ("", rule) => rule.map(str::to_owned),
            (_, None) => Some(format!("it is decided as `{searched}` is")),
            (_, Some(rule)) => Some(format!("it is decided as `{searched}` is, and {rule}")),
        }
    }

    /// Whether a word with hyphens is a double name, such as `Baden-Württemberg`: it ends in a
    /// name that is no common word, and has no piece that is only a common word.
    pub(crate) fn is_name(&self, word: &str) -> bool {
        let is_name = |reading: Reading<'_>| reading.class == Class::Name;
        let may_be_name = |piece: &str| {
            self.lexicon.readings(piece).any(is_name) || !self.lexicon.contains(piece)
        };
        word.rsplit_once('-').is_some_and(|(before, last)| {
            let mut readings = self.lexicon.readings(last);
            readings.clone().any(|it| is_name(it) && it.kind.is_some())
                && readings.all(is_name)
                && before.split('-').all(may_be_name)
        })
    }

    /// Gives a chosen modifier of the last word its lemma.
    pub(crate) fn name(&self, word: &str, edge: usize, lattice: &mut Lattice) {
        let (start, end) = (lattice.edges[edge].start, lattice.edges[edge].end);
        // The consonant that a modifier has dropped is the one that follows it.
        let is_elided = self.decision.elisions.contains(&end);
        let stem = word.get(start..end + usize::from(is_elided)).unwrap_or(&word[start..end]);
        let Decider { stems, respellings, .. } = &self.decider;
        let as_typed = |variant: String| {
            let lemma = stems.lemma(&variant)?;
            Some((0, Stem { word: respellings.with_digraphs(&lemma.word), ..lemma }))
        };
        // A modifier that begins with a prefix takes the lemma of its rest.
        let after_prefix = || {
            let known = |start: usize| Some((start, stems.lemma(stem.get(start..)?)?));
            let found = (1..stem.len().saturating_sub(3)).find_map(known);
            found.filter(|(start, lemma)| *start >= 2 && lemma.compounds >= 3)
        };
        let next = self.decision.cuts.iter().copied().find(|&at| at > end).unwrap_or(word.len());
        let found = (stems.lemma_in(&word[start..next], stem.len()).map(|lemma| (0, lemma)))
            .or_else(|| respellings.with_letters(stem).into_iter().find_map(as_typed))
            .or_else(after_prefix);
        match found {
            Some((at, lemma)) => lattice.name(edge, Some(lemma.class), &[&stem[..at], &lemma.word]),
            None if is_elided => lattice.name(edge, None, &[stem]),
            None => {}
        }
    }
}

#[cfg(all(test, feature = "german"))]
mod tests {
    use super::*;
    use crate::model::Language;
    use crate::model::counts::Counts;
    use crate::names::Named;

    /// If this fails after a change to the search, raise `EDITION` and build the models again.
    #[test]
    fn the_embedded_models_have_ready_the_cuts_that_the_search_finds() {
        let models = Language::NAMES.iter().filter_map(|it| Model::built_in(it.0).ok());
        models.for_each(|model| compare_with_search(&model));
    }

    fn compare_with_search(model: &Model) {
        let (ready, mut combined) = (ReadyCuts::of(model), Combined::new(model, false).unwrap());
        let (ready, mut words, mut found) = (ready.expect("they fit the model"), 0, 0);
        Counts::of(model).unwrap().table().for_each(|word, _| {
            words += 1;
            let has_capital = words % 2 == 0;
            if let Some(cuts) = ready.get(word, has_capital).filter(|_| words % 5 == 0) {
                combined.search(word, has_capital);
                assert_eq!(cuts.collect::<Vec<_>>(), combined.decision.cuts, "{word}");
                assert!(combined.decision.elisions.is_empty(), "{word}");
                found += 1;
            }
        });
        assert!(found > words / 6, "only {found} are ready");
    }
}
