//! Brown's similarity and coverage scores: the best weighted correspondence of two words' letters.

use super::rules::CognateRules;

/// Weights are in tenths, so that equal scores compare as equal.
const IDENTICAL: u32 = 10;
pub(super) const RELATED: u32 = 9;
const DOUBLED: u32 = 5;

/// A longer word is left alone: its positions are the bits of a `u64`.
pub(super) const LONGEST: usize = 64;

/// A German word that English words, or their translations, are compared with.
pub(super) struct GermanWord<'a> {
    pub(super) letters: &'a [char],
    /// For each letter, the English letters that are related to it.
    related: Vec<&'a [char]>,
    /// By the low byte of a letter, the positions that it may correspond to.
    positions: [u64; 256],
    doubled: u32,
}

impl<'a> GermanWord<'a> {
    pub(super) fn new(letters: &'a [char], rules: &'a CognateRules) -> GermanWord<'a> {
        debug_assert!(letters.len() <= LONGEST);
        let related: Vec<_> = letters.iter().map(|&letter| rules.related(letter)).collect();
        let mut positions = [0; 256];
        for (at, (letter, related)) in letters.iter().zip(&related).enumerate() {
            for &other in related.iter().chain([letter]) {
                positions[usize::from(other as u8)] |= 1 << at;
            }
        }
        GermanWord { letters, related, positions, doubled: doubled(letters) }
    }

    pub(super) fn len(&self) -> usize {
        self.letters.len()
    }

    fn weight(&self, at: usize, letter: char) -> u32 {
        if self.letters[at] == letter {
            IDENTICAL
        } else if self.related[at].contains(&letter) {
            RELATED
        } else {
            0
        }
    }

    /// Whether the letter at `at` is `letter` or related to it.
    pub(super) fn is_cognate(&self, at: usize, letter: char) -> bool {
        at < self.len() && self.weight(at, letter) > 0
    }

    /// No less than `score`, in a step for each letter (Hyyrö's bit-parallel common subsequence).
    /// It spares most words the full table.
    pub(super) fn score_bound(&self, word: &[char]) -> u32 {
        let unmatched = word.iter().fold(u64::MAX, |row, &letter| {
            let matched = row & self.positions[usize::from(letter as u8)];
            row.wrapping_add(matched) | (row - matched)
        });
        unmatched.count_zeros() * IDENTICAL + (self.doubled + doubled(word)) * DOUBLED
    }

    /// The weight of the best correspondence between the compound and `word`.
    pub(super) fn score(&self, word: &[char]) -> u32 {
        self.scores(word, ScanOrder::Forward)[self.len()]
    }

    /// The score as a share of the longer word.
    pub(super) fn similarity(&self, word: &[char]) -> f64 {
        share(self.score(word), self.len().max(word.len()))
    }

    /// The score as a share of `word`: the most that any stretch of the compound can resemble it.
    pub(super) fn coverage(&self, word: &[char]) -> f64 {
        share(self.score(word), word.len())
    }

    /// The end of the shortest prefix that covers `word` as well as the whole compound does.
    pub(super) fn prefix_end(&self, word: &[char]) -> usize {
        self.shortest(word, ScanOrder::Forward)
    }

    /// The start of the shortest such suffix.
    pub(super) fn suffix_start(&self, word: &[char]) -> usize {
        self.len() - self.shortest(word, ScanOrder::Backward)
    }

    fn shortest(&self, word: &[char], direction: ScanOrder) -> usize {
        let scores = self.scores(word, direction);
        scores[..self.len()].partition_point(|&score| score < scores[self.len()])
    }

    /// The score of `word` with each prefix of the compound, or each suffix, by its length.
    fn scores(&self, word: &[char], direction: ScanOrder) -> PrefixScores {
        let position = |index| direction.position(index, self.len());
        let (mut before_last, mut last) = ([0; LONGEST + 1], [0; LONGEST + 1]);
        let mut previous = None;
        for index in 0..word.len() {
            let letter = word[direction.position(index, word.len())];
            // No word begins with a doubled letter: the first of the two ends the word before it.
            let may_double = direction.position(index, word.len()) > 0;
            let mut row: PrefixScores = [0; LONGEST + 1];
            for at in 0..self.len() {
                let mut best = row[at].max(last[at + 1]);
                let weight = self.weight(position(at), letter);
                if weight > 0 {
                    best = best.max(last[at] + weight);
                    // Two equal letters in one word may stand for one letter in the other.
                    if previous == Some(letter) {
                        best = best.max(before_last[at] + weight + DOUBLED);
                    }
                    if may_double
                        && at > 0
                        && self.letters[position(at - 1)] == self.letters[position(at)]
                    {
                        best = best.max(last[at - 1] + weight + DOUBLED);
                    }
                }
                row[at + 1] = best;
            }
            (before_last, last, previous) = (last, row, Some(letter));
        }
        last
    }
}

type PrefixScores = [u32; LONGEST + 1];

#[derive(Clone, Copy)]
enum ScanOrder {
    Forward,
    Backward,
}

impl ScanOrder {
    fn position(self, index: usize, length: usize) -> usize {
        match self {
            ScanOrder::Forward => index,
            ScanOrder::Backward => length - 1 - index,
        }
    }
}

/// `score` as a share of what `letters` identical letters would score.
pub(super) fn share(score: u32, letters: usize) -> f64 {
    f64::from(score) / (f64::from(IDENTICAL) * letters.max(1) as f64)
}

fn doubled(word: &[char]) -> u32 {
    word.windows(2).filter(|pair| pair[0] == pair[1]).count() as u32
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::letters;
    use super::*;

    fn score(german: &str, english: &str) -> u32 {
        GermanWord::new(&letters(german), &CognateRules::german()).score(&letters(english))
    }

    #[test]
    fn identical_related_and_doubled_letters_have_their_weights() {
        assert_eq!(score("plan", "plan"), 40);
        assert_eq!(score("akt", "act"), 29);
        assert_eq!(score("adresse", "addresse"), 75);
        assert_eq!(score("stopp", "stop"), 45);
        assert_eq!(score("ak", "acc"), 24);
        assert_eq!(score("ssystem", "system"), 60);
    }

    #[test]
    fn correspondences_run_from_german_to_english_only() {
        assert_eq!((score("k", "c"), score("c", "k")), (9, 0));
    }

    #[test]
    fn similarity_divides_by_the_longer_word_and_coverage_by_the_english() {
        let (rules, german, english) =
            (CognateRules::german(), letters("testplan"), letters("plan"));
        let compound = GermanWord::new(&german, &rules);
        assert_eq!((compound.similarity(&english), compound.coverage(&english)), (0.5, 1.0));
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn the_bound_is_never_below_the_score(german in "[akcdtäe]{0,64}", english in "[akcdte]{0,20}") {
            let (rules, german, english) = (CognateRules::german(), letters(&german), letters(&english));
            let compound = GermanWord::new(&german, &rules);
            prop_assert!(compound.score_bound(&english) >= compound.score(&english));
        }
    }
}
