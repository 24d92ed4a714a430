//! The folded words of one language, numbered in the order in which they were met.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

pub(super) type Id = u32;

#[derive(Default)]
pub(super) struct WordIds {
    ids: HashTable<Id>,
    entries: Vec<WordRecord>,
    hasher: RandomState,
}

struct WordRecord {
    text: Box<str>,
    count: u64,
    /// What lies between the word's hyphens: the word itself if it has none.
    pieces: Box<[Id]>,
}

impl WordIds {
    pub(super) fn id(&self, word: &str) -> Option<Id> {
        self.ids.find(self.hasher.hash_one(word), |&id| self.text(id) == word).copied()
    }

    /// The number of `word`, which is added if it is new.
    pub(super) fn intern(&mut self, word: &str) -> Id {
        if let Some(id) = self.id(word) {
            return id;
        }
        let pieces = if word.contains('-') {
            word.split('-').map(|piece| self.intern(piece)).collect()
        } else {
            Box::from([self.len() as Id])
        };
        let WordIds { ids, entries, hasher } = self;
        let id = entries.len() as Id;
        entries.push(WordRecord { text: word.into(), count: 0, pieces });
        ids.insert_unique(hasher.hash_one(word), id, |&id| {
            hasher.hash_one(&*entries[id as usize].text)
        });
        id
    }

    /// Counts one occurrence of each piece of `word`.
    pub(super) fn add(&mut self, word: &str) -> Id {
        let id = self.intern(word);
        for index in 0..self.pieces(id).len() {
            let piece = self.pieces(id)[index];
            self.entries[piece as usize].count += 1;
        }
        id
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn ids(&self) -> std::ops::Range<Id> {
        0..self.len() as Id
    }

    pub(super) fn text(&self, id: Id) -> &str {
        &self.entries[id as usize].text
    }

    /// The words with spaces between them.
    pub(super) fn phrase(&self, words: &[Id]) -> String {
        words.iter().map(|&word| self.text(word)).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn count(&self, id: Id) -> u64 {
        self.entries[id as usize].count
    }

    pub(super) fn pieces(&self, id: Id) -> &[Id] {
        &self.entries[id as usize].pieces
    }

    /// A sentence with its words taken apart at their hyphens.
    pub(super) fn unhyphenated(&self, sentence: &[Id]) -> impl Iterator<Item = Id> {
        sentence.iter().flat_map(|&word| self.pieces(word)).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pieces_of_a_hyphenated_word_are_counted() {
        let mut vocabulary = WordIds::default();
        let (plan, hyphenated) = (vocabulary.add("plan"), vocabulary.add("eu-plan"));
        assert_eq!(vocabulary.pieces(hyphenated), [vocabulary.id("eu").unwrap(), plan]);
        assert_eq!((vocabulary.count(plan), vocabulary.count(hyphenated)), (2, 0));
    }
}
