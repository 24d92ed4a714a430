//! A table with its first three steps worked out in advance. They cost most, since their nodes
//! have the most transitions, and most walks from inside a word end with them.

use std::sync::Arc;

use super::{Table, Walk};

/// The letters that folded German words are made of: a to z, and the bytes of the umlauts.
const LETTERS: &[u8; 30] = b"abcdefghijklmnopqrstuvwxyz\xC3\xA4\xB6\xBC";
const OTHER: u8 = u8::MAX;
const NUMBERS: [u8; 256] = {
    let (mut numbers, mut number) = ([OTHER; 256], 0);
    while number < LETTERS.len() {
        numbers[LETTERS[number] as usize] = number as u8;
        number += 1;
    }
    numbers
};

#[derive(Clone)]
pub(crate) struct Shortcuts {
    table: Table,
    pairs: Arc<[Pair]>,
    /// Addresses and outputs after three letters.
    places: Arc<[(usize, u64)]>,
}

#[derive(Clone, Copy, Default)]
struct Pair {
    value: Option<u64>,
    /// A bit for each letter that can follow, and where their places start.
    followers: u32,
    first: u32,
}

impl Shortcuts {
    pub(crate) fn new(table: Table) -> Shortcuts {
        let (mut pairs, mut places) = (Vec::new(), Vec::new());
        for letters in LETTERS.iter().flat_map(|&first| LETTERS.map(|second| [first, second])) {
            let walk = table.walk().follow(&letters);
            let mut pair = Pair {
                value: walk.and_then(Walk::value),
                followers: 0,
                first: places.len() as u32,
            };
            for (number, &letter) in LETTERS.iter().enumerate() {
                if let Some(next) = walk.and_then(|walk| walk.step(letter)) {
                    pair.followers |= 1 << number;
                    places.push((next.address, next.output));
                }
            }
            pairs.push(pair);
        }
        Shortcuts { table, pairs: pairs.into(), places: places.into() }
    }

    /// Visits each key of two bytes or more that `text` begins with, shortest first, by its
    /// length and value.
    #[inline]
    pub(crate) fn prefixes(&self, text: &[u8], mut visit: impl FnMut(usize, u64)) {
        let (mut walk, mut skipped) = (self.table.walk(), 0);
        let numbers =
            text.first_chunk().map(|letters: &[u8; 3]| letters.map(|it| NUMBERS[usize::from(it)]));
        if let Some([first, second, third]) = numbers.filter(|[a, b, c]| a | b | c != OTHER) {
            let pair = &self.pairs[usize::from(first) * LETTERS.len() + usize::from(second)];
            if let Some(value) = pair.value {
                visit(2, value);
            }
            if pair.followers >> third & 1 == 0 {
                return;
            }
            let before = (pair.followers & ((1 << third) - 1)).count_ones();
            ((walk.address, walk.output), skipped) =
                (self.places[(pair.first + before) as usize], 3);
        }
        walk.prefixes(&text[skipped..], |length, value| {
            if skipped + length >= 2 {
                visit(skipped + length, value);
            }
        });
    }

    /// The value of a key of two bytes or more.
    pub(crate) fn get(&self, key: &[u8]) -> Option<u64> {
        let mut found = None;
        self.prefixes(key, |length, value| found = (length == key.len()).then_some(value));
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shortcuts_find_what_a_walk_finds() {
        let keys = ["a", "ab", "abc", "abcd", "abz", "b2b", "zzz", "éa", "öl", "öle"];
        let table = Table::new(Table::build(keys.into_iter().zip(1..))).unwrap();
        let shortcuts = Shortcuts::new(table.clone());
        for text in ["", "a", "ab", "abcde", "abd", "abzz", "b2b2", "zzzz", "éab", "ölen", "qqq"]
        {
            let (mut walked, mut found) = (Vec::new(), Vec::new());
            table.walk().prefixes(text.as_bytes(), |length, value| walked.push((length, value)));
            shortcuts.prefixes(text.as_bytes(), |length, value| found.push((length, value)));
            walked.retain(|&(length, _)| length >= 2);
            assert_eq!(found, walked, "{text}");
        }
    }
}
