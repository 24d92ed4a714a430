//! Koehn and Knight, section 5: of a word's splitting options, the one that the English sentence
//! has translations for.

use std::cmp::Reverse;

use super::bitext::{Bitext, SentencePair};
use super::model1::Segmentation;
use super::translations::Translations;
use super::votes::{Vote, Votes, same_cuts};
use super::word_ids::{Id, WordIds};
use crate::error::Result;
use crate::markup::parts::Parts;
use crate::model::decisions::{LONGEST_WORD, PartEnds};
use crate::split::TokenSplitter;

/// Options can be exponentially many; the rarest are dropped.
const MOST_OPTIONS: usize = 64;

/// One way to cover a word with known words.
struct SplitOption {
    ends: Vec<PartEnds>,
    parts: Vec<Id>,
}

/// For each German word that can be split, its options, by falling mean frequency.
pub(super) struct OptionsByWord(Vec<Vec<SplitOption>>);

impl OptionsByWord {
    /// The options that `frequency` chooses among. Their parts join the vocabulary.
    pub(super) fn new(german: &mut WordIds, frequency: &mut TokenSplitter) -> OptionsByWord {
        let options = german.ids().map(|id| {
            let word = german.text(id).to_owned();
            if german.count(id) == 0 || word.len() > LONGEST_WORD {
                return Vec::new();
            }
            let options = frequency.options(word.as_bytes(), MOST_OPTIONS);
            let covers: Vec<_> = options
                .iter()
                .filter_map(|(_, parts)| cover(&word, Parts(parts), german))
                .collect();
            if_any_splits(covers)
        });
        OptionsByWord(options.collect())
    }

    /// Drops the splits that have a part which `allows` refuses.
    pub(super) fn limit(&mut self, allows: impl Fn(Id) -> bool) {
        for covers in &mut self.0 {
            covers.retain(|cover| {
                cover.parts.len() == 1 || cover.parts.iter().all(|&part| allows(part))
            });
            *covers = if_any_splits(std::mem::take(covers));
        }
    }

    fn of(&self, word: Id) -> &[SplitOption] {
        self.0.get(word as usize).map_or(&[], Vec::as_slice)
    }

    /// Each word as the frequency method splits it.
    pub(super) fn most_frequent(&self, german: &WordIds) -> Segmentation {
        let parts =
            |word| self.of(word).first().map_or_else(|| vec![word], |best| best.parts.clone());
        german.ids().map(parts).collect()
    }

    /// Decides every occurrence of every word that has options. The most frequent decision wins,
    /// and a tie is broken as in a single sentence.
    pub(super) fn vote(&self, bitext: &Bitext, translations: &Translations) -> Result<Votes> {
        let cast = |pair: &SentencePair, found: &mut Vec<Vote>| {
            let mut sentence: Vec<_> = bitext.english.unhyphenated(&pair.english).collect();
            sentence.sort_unstable();
            sentence.dedup();
            let words = bitext.german.unhyphenated(&pair.german);
            for word in words.filter(|&word| !self.of(word).is_empty()) {
                let whole = || (vec![[bitext.german.text(word).len() as u8; 2]], Vec::new());
                let (ends, english) =
                    supported(self.of(word), &sentence, translations).unwrap_or_else(whole);
                found.push(Vote { word, ends, english });
            }
        };
        let mut votes = Votes::gather(bitext, "comparing options with the English", cast)?;
        votes.decide(|word, tallies| {
            tallies.sort_by_key(|tally| {
                let rank =
                    self.of(word).iter().position(|cover| same_cuts(&cover.ends, &tally.ends));
                (Reverse(tally.votes), Reverse(tally.ends.len()), rank)
            });
        });
        Ok(votes)
    }
}

fn if_any_splits(covers: Vec<SplitOption>) -> Vec<SplitOption> {
    if covers.iter().any(|cover| cover.parts.len() > 1) { covers } else { Vec::new() }
}

/// `None` if the parts are not those of one plain word.
fn cover(word: &str, parts: Parts<'_>, german: &mut WordIds) -> Option<SplitOption> {
    let mut cover = SplitOption { ends: Vec::new(), parts: Vec::new() };
    let mut end = 0;
    for part in parts {
        let written = word.get(part.span.clone()).filter(|_| part.span.start == end)?;
        let stem = if part.lemma.is_empty() { written } else { written.get(..part.lemma.len())? };
        cover.ends.push([(end + stem.len()) as u8, part.span.end as u8]);
        cover.parts.push(german.intern(stem));
        end = part.span.end;
    }
    (end == word.len()).then_some(cover)
}

/// Of the options whose parts all have translations in `sentence`, the most frequent of those
/// with the most parts, and those translations.
fn supported(
    options: &[SplitOption],
    sentence: &[Id],
    translations: &Translations,
) -> Option<(Vec<PartEnds>, Vec<Id>)> {
    let mut best: Option<(&SplitOption, Vec<Id>)> = None;
    for option in options {
        if best.as_ref().is_none_or(|(best, _)| option.parts.len() > best.parts.len())
            && let Some(evidence) = evidence(&option.parts, sentence, translations)
        {
            best = Some((option, evidence));
        }
    }
    best.map(|(option, evidence)| (option.ends.clone(), evidence))
}

/// A different word of `sentence`, which is sorted, for each part.
fn evidence(parts: &[Id], sentence: &[Id], translations: &Translations) -> Option<Vec<Id>> {
    let present = |&part: &Id| {
        let words = translations.english(part).filter(|word| sentence.binary_search(word).is_ok());
        Some(words.collect::<Vec<_>>()).filter(|words| !words.is_empty())
    };
    let candidates: Vec<Vec<Id>> = parts.iter().map(present).collect::<Option<_>>()?;
    let mut taken = vec![None; parts.len()];
    let matched =
        (0..parts.len()).all(|part| assign(part, &candidates, &mut taken, &mut Vec::new()));
    matched.then(|| taken.into_iter().flatten().collect())
}

/// Gives `part` a word of its own, if need be by moving an earlier part on to another one.
fn assign(
    part: usize,
    candidates: &[Vec<Id>],
    taken: &mut [Option<Id>],
    tried: &mut Vec<Id>,
) -> bool {
    for &word in &candidates[part] {
        if tried.contains(&word) {
            continue;
        }
        tried.push(word);
        let owner = taken.iter().position(|&held| held == Some(word));
        if owner.is_none_or(|owner| assign(owner, candidates, taken, tried)) {
            taken[part] = Some(word);
            return true;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lexicon(entries: &[(Id, Id, f32)]) -> Translations {
        let mut translations = Translations::default();
        entries.iter().for_each(|&(german, english, p)| translations.add(german, english, p, 0.0));
        translations
    }

    #[test]
    fn an_english_word_is_evidence_once() {
        assert_eq!(evidence(&[1, 2], &[7], &lexicon(&[(1, 7, 0.5), (2, 7, 0.5)])), None);
    }

    #[test]
    fn a_part_gives_up_a_word_that_another_needs() {
        let translations = lexicon(&[(1, 7, 0.9), (1, 8, 0.1), (2, 7, 0.5)]);
        assert_eq!(evidence(&[1, 2], &[7, 8], &translations), Some(vec![8, 7]));
    }

    #[test]
    fn a_translation_needs_a_probability_of_one_in_a_hundred() {
        let translations = lexicon(&[(1, 7, 0.01), (2, 7, 0.0099)]);
        assert_eq!(evidence(&[1], &[7], &translations), Some(vec![7]));
        assert_eq!(evidence(&[2], &[7], &translations), None);
    }

    #[test]
    fn most_parts_win_and_then_frequency() {
        let options = [&[1][..], &[2, 3], &[4, 3], &[5, 6, 3]]
            .map(|parts| SplitOption { ends: Vec::new(), parts: parts.to_vec() });
        let translations = lexicon(&(1..=6).map(|word| (word, word + 10, 1.0)).collect::<Vec<_>>());
        let chosen = |sentence: &[Id]| supported(&options, sentence, &translations).unwrap().1;
        assert_eq!(chosen(&[11, 12, 13, 14, 15, 16]), [15, 16, 13]);
        assert_eq!(chosen(&[11, 12, 13, 14, 15]), [12, 13]);
        assert_eq!(chosen(&[11, 12]), [11]);
    }
}
