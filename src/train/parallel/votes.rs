//! Counts how each word was decided, occurrence by occurrence.

use std::cmp::Reverse;

use super::bitext::{Bitext, SentencePair};
use super::word_ids::{Id, WordIds};
use crate::error::Result;
use crate::model::ModelBuilder;
use crate::model::decisions::{DecisionTable, Decisions, Outcome, PartEnds};

/// The English phrases that a decision remembers, so that memory stays with the vocabulary.
const MOST_PHRASES: usize = 16;

/// How one occurrence of a word was decided.
pub(super) struct Vote {
    pub(super) word: Id,
    pub(super) ends: Vec<PartEnds>,
    /// The English words that support the parts, in their order.
    pub(super) english: Vec<Id>,
}

/// The votes for one set of cuts.
pub(super) struct CutVotes {
    pub(super) ends: Vec<PartEnds>,
    pub(super) votes: u32,
    /// The most frequent first.
    pub(super) phrases: Vec<(Vec<Id>, u32)>,
}

impl CutVotes {
    pub(super) fn is_split(&self) -> bool {
        self.ends.len() > 1
    }

    fn add(&mut self, english: Vec<Id>) {
        self.votes = self.votes.saturating_add(1);
        if let Some((_, count)) = self.phrases.iter_mut().find(|(known, _)| *known == english) {
            *count = count.saturating_add(1);
            self.phrases.sort_by_key(|&(_, count)| Reverse(count));
        } else if !english.is_empty() {
            self.phrases.truncate(MOST_PHRASES - 1);
            self.phrases.push((english, 1));
        }
    }
}

pub(super) fn same_cuts(a: &[PartEnds], b: &[PartEnds]) -> bool {
    a.iter().map(|[_, end]| end).eq(b.iter().map(|[_, end]| end))
}

/// The tallies of each German word.
pub(super) struct Votes(Vec<Vec<CutVotes>>);

impl Votes {
    /// Counts the votes that `cast` appends for each pair of the corpus.
    pub(super) fn gather(
        bitext: &Bitext,
        task: &'static str,
        cast: impl Fn(&SentencePair, &mut Vec<Vote>) + Sync,
    ) -> Result<Votes> {
        let mut votes = Votes(bitext.german.ids().map(|_| Vec::new()).collect());
        let cast_all = |pairs: &[SentencePair]| {
            let mut found = Vec::new();
            pairs.iter().for_each(|pair| cast(pair, &mut found));
            found
        };
        let count =
            |found: Vec<Vec<Vote>>| found.into_iter().flatten().for_each(|it| votes.add(it));
        bitext.scan(&bitext.progress(task, 1), cast_all, count)?;
        Ok(votes)
    }

    fn add(&mut self, Vote { word, ends, english }: Vote) {
        let tallies = &mut self.0[word as usize];
        let known = tallies.iter().position(|tally| same_cuts(&tally.ends, &ends));
        let index = known.unwrap_or_else(|| {
            tallies.push(CutVotes { ends, votes: 0, phrases: Vec::new() });
            tallies.len() - 1
        });
        tallies[index].add(english);
    }

    pub(super) fn of(&self, word: Id) -> &[CutVotes] {
        self.0.get(word as usize).map_or(&[], Vec::as_slice)
    }

    /// Lets `rank` put the winner of each word first, or remove the word's tallies.
    pub(super) fn decide(&mut self, mut rank: impl FnMut(Id, &mut Vec<CutVotes>)) {
        self.0.iter_mut().zip(0..).for_each(|(tallies, word)| rank(word, tallies));
    }

    /// The words that have tallies, in the order of their spellings.
    pub(super) fn words(&self, german: &WordIds) -> Vec<Id> {
        let mut words: Vec<_> = german.ids().filter(|&word| !self.of(word).is_empty()).collect();
        words.sort_unstable_by_key(|&word| german.text(word));
        words
    }

    /// How many words have a split as their winner.
    pub(super) fn splits(&self) -> usize {
        self.0.iter().filter(|tallies| tallies.first().is_some_and(CutVotes::is_split)).count()
    }

    pub(super) fn write(&self, table: DecisionTable, bitext: &Bitext, model: &mut ModelBuilder) {
        let Bitext { german, english, .. } = bitext;
        // The splitter cuts at hyphens before it looks a word up.
        let mut words = self.words(german);
        words.retain(|&word| german.pieces(word).len() == 1);
        let phrase = |tally: &CutVotes| {
            tally.phrases.first().map_or_else(String::new, |(words, _)| english.phrase(words))
        };
        let phrases: Vec<Vec<String>> =
            words.iter().map(|&word| self.of(word).iter().map(phrase).collect()).collect();
        let records = words.iter().zip(&phrases).map(|(&word, phrases)| {
            let decisions = self.of(word).iter().zip(phrases).map(|(tally, phrase)| Outcome {
                votes: tally.votes,
                ends: &tally.ends,
                english: phrase.as_bytes(),
            });
            (german.text(word), decisions.collect())
        });
        Decisions::write(table, records, model);
    }
}
