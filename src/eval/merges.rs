//! Scores a round trip: the words that splitting took away, against those that merging made.

use std::fmt;

use foldhash::HashMap;

use super::matching::matching;
use super::shares::{Hits, percent};

#[derive(Debug, Default)]
pub(crate) struct MergeScore {
    words: Hits,
    tokens: usize,
    /// The tokens that came back in order.
    kept: usize,
}

impl MergeScore {
    /// Adds one line. A word that was made is right only letter for letter.
    pub(crate) fn add(&mut self, original: &str, split: &str, merged: &str) {
        let lines = [original, split, merged].map(|it| it.split_whitespace().collect::<Vec<_>>());
        let mut counts = HashMap::<&str, [usize; 3]>::default();
        for (side, words) in lines.iter().enumerate() {
            words.iter().for_each(|word| counts.entry(word).or_default()[side] += 1);
        }
        for [original, split, merged] in counts.into_values() {
            let (lost, new) = (original.saturating_sub(split), merged.saturating_sub(split));
            self.words.wanted += lost;
            self.words.made += new;
            self.words.right += lost.min(new);
        }
        self.tokens += lines[0].len();
        self.kept += matching(&lines[0], &lines[2]);
    }
}

impl fmt::Display for MergeScore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let MergeScore { words, tokens, kept } = self;
        write!(f, "to restore {} {words} tokens {:.1}", words.wanted, percent(*kept, *tokens))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn missed_faulty_and_needless_words_all_count() {
        let mut score = MergeScore::default();
        score.add("Ortszeit und Haustür", "Ort Zeit und Haus Tür", "Ortszeit und Haus Tür");
        score.add(
            "ein Glas Wein am Feldweg",
            "ein Glas Wein am Feld Weg",
            "ein Glaswein am Feldesweg",
        );
        assert_eq!(score.to_string(), "to restore 3 P 33.3 R 33.3 F 33.3 tokens 50.0");
    }
}
