//! The compounds of a translation beside those of its reference, as in Cap's table 13.3.

use std::fmt;

use foldhash::HashMap;

use super::shares::Hits;
use crate::error::Result;
use crate::split::Splitter;
use crate::stream::Lines;
use crate::text::chars::chars;
use crate::text::tokens::{outside_tags, surface};

/// A compound is a token that the splitter cuts. It matches the same token, without factors, in the
/// same line of the reference, and each of those only once.
pub(crate) struct CompoundScore {
    splitter: Splitter,
    ignores_case: bool,
    compounds: HashMap<String, Hits>,
    /// The sum over the compounds that the training text lacks, once that has been read.
    unseen: Option<Hits>,
}

impl CompoundScore {
    pub(crate) fn new(splitter: Splitter, ignores_case: bool) -> CompoundScore {
        CompoundScore { splitter, ignores_case, compounds: HashMap::default(), unseen: None }
    }

    pub(crate) fn add(&mut self, output: &[u8], reference: &[u8]) {
        let mut wanted = HashMap::<String, usize>::default();
        for word in self.compounds_of(reference) {
            *wanted.entry(word.clone()).or_default() += 1;
            self.compounds.entry(word).or_default().wanted += 1;
        }
        for word in self.compounds_of(output) {
            let left = wanted.get_mut(&word).filter(|left| **left > 0);
            let hits = self.compounds.entry(word).or_default();
            hits.made += 1;
            if let Some(left) = left {
                *left -= 1;
                hits.right += 1;
            }
        }
    }

    /// Finds which of the compounds so far the training text lacks. It is not held in memory.
    pub(crate) fn compare_with_training(&mut self, mut train: Lines) -> Result<()> {
        let mut unseen: HashMap<&str, &Hits> =
            self.compounds.iter().map(|(word, hits)| (word.as_str(), hits)).collect();
        let mut word = String::new();
        while let Some(line) = train.next_line()? {
            for token in outside_tags(line) {
                decode(surface(token), self.ignores_case, &mut word);
                unseen.remove(word.as_str());
            }
        }
        self.unseen = Some(sum(unseen.into_values()));
        Ok(())
    }

    fn compounds_of(&mut self, line: &[u8]) -> Vec<String> {
        let tokens = self.splitter.sentence(line).tokens();
        let compounds = tokens.filter(|(_, parts)| parts.cuts().next().is_some());
        let words = compounds.map(|(token, _)| {
            let mut word = String::new();
            decode(surface(&line[token.span.clone()]), self.ignores_case, &mut word);
            word
        });
        words.collect()
    }
}

fn decode(token: &[u8], ignores_case: bool, word: &mut String) {
    word.clear();
    if ignores_case {
        word.extend(chars(token).flat_map(char::to_lowercase));
    } else {
        word.extend(chars(token));
    }
}

fn sum<'a>(all: impl Iterator<Item = &'a Hits>) -> Hits {
    all.fold(Hits::default(), |sum, it| Hits {
        right: sum.right + it.right,
        made: sum.made + it.made,
        wanted: sum.wanted + it.wanted,
    })
}

impl fmt::Display for CompoundScore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = sum(self.compounds.values());
        write!(f, "reference {} output {} matched {}", all.wanted, all.made, all.right)?;
        if let Some(Hits { right, made, wanted }) = &self.unseen {
            write!(f, " unseen {made} unseen-matched {right} unseen-in-reference {wanted}")?;
        }
        write!(f, " {all}")
    }
}
