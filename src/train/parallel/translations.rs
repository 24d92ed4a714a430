//! A translation lexicon: which English words a German word may become, and the reverse.

use foldhash::HashMap;

use super::word_ids::Id;

/// Koehn and Knight's limit on p(English | German), against noise in the table.
const LEAST_EVIDENCE: f32 = 0.01;
/// Brown's dictionary has the likelier translations of an English word, by p(German | English).
const LEAST_ENTRY: f32 = 0.05;

/// Words with their probabilities, the likeliest first.
type RankedWords = Vec<(Id, f32)>;

#[derive(Default)]
pub(super) struct Translations {
    english: HashMap<Id, RankedWords>,
    german: HashMap<Id, RankedWords>,
}

impl Translations {
    /// Adds a pair with p(English | German) and p(German | English), each way if it is likely.
    pub(super) fn add(&mut self, german: Id, english: Id, forward: f32, backward: f32) {
        if forward >= LEAST_EVIDENCE {
            insert(self.english.entry(german).or_default(), english, forward);
        }
        if backward >= LEAST_ENTRY {
            insert(self.german.entry(english).or_default(), german, backward);
        }
    }

    /// Adds the English translations that `other` has.
    pub(super) fn join_english(&mut self, other: &Translations) {
        for (&german, row) in &other.english {
            row.iter().for_each(|&(english, forward)| self.add(german, english, forward, 0.0));
        }
    }

    /// The translations of a German word, the likeliest first.
    pub(super) fn english(&self, german: Id) -> impl Iterator<Item = Id> {
        self.english.get(&german).into_iter().flatten().map(|&(word, _)| word)
    }

    /// The translations of an English word, the likeliest first.
    pub(super) fn german(&self, english: Id) -> impl Iterator<Item = Id> {
        self.german.get(&english).into_iter().flatten().map(|&(word, _)| word)
    }
}

/// A word that comes twice keeps its higher probability. The order of calls does not matter.
fn insert(row: &mut RankedWords, word: Id, mut probability: f32) {
    if let Some(at) = row.iter().position(|&(known, _)| known == word) {
        probability = probability.max(row.remove(at).1);
    }
    let at =
        row.partition_point(|&(other, p)| p > probability || (p == probability && other < word));
    row.insert(at, (word, probability));
}
