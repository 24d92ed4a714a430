//! The changes that make a word a modifier: linking letters, lost letters, or both.

use std::fmt;

use crate::model::induced::InducedEntry;
use crate::model::parts::PartRole;

/// No part, and no stem of one, has fewer letters.
pub(crate) const SHORTEST_PART: usize = 3;
/// What lost letters cost, as a logarithm of frequency. Many a word has an inflected form that is
/// a little more frequent than itself.
pub(crate) const LOSS_COST: f32 = 1.5;
/// The cost of linking letters that the user gives. Giving them says that they are common.
const GIVEN_COST: f32 = 0.0;

/// In the choice of a modifier's word, frequency counts up to that of about the 700th word.
const COMMON_WORD: f32 = 8.0;
/// What a word's inflections weigh against its frequency, and what they do if it lost letters.
const INFLECTIONS: f32 = 2.0;
const LOST_INFLECTIONS: f32 = 0.5;
const BOUNDNESS: f32 = 0.7;
/// What a word of three letters costs before a link. Many modifiers begin with one by chance.
const SHORT_STEM: f32 = 1.5;

/// In the rules it is `lost>link=cost`, as in `>s=0.4` or `nen>s=2.4`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StemChange {
    pub(crate) lost: String,
    pub(crate) link: String,
    /// By how much the word's frequency must exceed that of another reading.
    pub(crate) cost: f32,
}

impl StemChange {
    pub(crate) fn new(lost: &str, link: &str, cost: f32) -> StemChange {
        StemChange { lost: lost.to_owned(), link: link.to_owned(), cost }
    }

    pub(super) fn parse(item: &str) -> Option<StemChange> {
        let (letters, cost) = item.split_once('=')?;
        let (lost, link) = letters.split_once('>')?;
        Some(StemChange::new(lost, link, cost.parse().ok().filter(|it: &f32| it.is_finite())?))
    }

    /// `modifier` without the linking letters, if it has them and enough letters besides.
    #[inline]
    pub(crate) fn stem<'a>(&self, modifier: &'a str) -> Option<&'a str> {
        let stem = modifier.strip_suffix(self.link.as_str())?;
        stem.chars().nth(SHORTEST_PART - 1).is_some().then_some(stem)
    }
}

impl fmt::Display for StemChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}>{}={:.1}", self.lost, self.link, self.cost)
    }
}

/// The `learnt` changes with the user's lists, where given, in place of what was learnt.
pub(super) fn with_given(
    learnt: &[StemChange],
    linking: Option<&[String]>,
    deletions: Option<&[String]>,
) -> Vec<StemChange> {
    let allows = |given: Option<&[String]>, letters: &String| {
        letters.is_empty() || given.is_none_or(|list| list.contains(letters))
    };
    let kept = learnt.iter().filter(|it| allows(linking, &it.link) && allows(deletions, &it.lost));
    let links = linking.into_iter().flatten().map(|link| StemChange::new("", link, GIVEN_COST));
    let losses = deletions.into_iter().flatten().map(|lost| StemChange::new(lost, "", LOSS_COST));
    kept.cloned().chain(links).chain(losses).collect()
}

/// The likeliest way in which a word became `modifier`, and that word's entry. `find` gives the
/// entry of a stem with the letters that it lost. `unseen` is the frequency of an uncounted word.
#[inline]
pub(crate) fn likeliest<'a>(
    changes: &'a [StemChange],
    modifier: &str,
    unseen: f32,
    find: impl Fn(&str, &str) -> InducedEntry,
) -> Option<(&'a StemChange, InducedEntry)> {
    let mut best = None;
    let mut best_score = f32::NEG_INFINITY;
    for change in changes {
        let Some(stem) = change.stem(modifier) else { continue };
        let word = find(stem, &change.lost);
        // A rare word may well be an inflection of a modifier that the corpus happens to lack.
        let least = if change.lost.is_empty() { 0.0 } else { unseen + LOSS_COST };
        if word.frequency() <= least {
            continue;
        }
        let mut score = as_dictionary_form(word) - change.cost;
        if !change.lost.is_empty() {
            // A longer word that takes many endings is mostly a verb made from the modifier.
            score += LOSS_COST - (INFLECTIONS - LOST_INFLECTIONS) * word.inflections();
        }
        if !change.link.is_empty() && stem.chars().count() == SHORTEST_PART {
            score -= SHORT_STEM;
        }
        if score > best_score {
            (best, best_score) = (Some((change, word)), score);
        }
    }
    best
}

/// How likely a word is to be a dictionary form: it is frequent but no function word, takes endings,
/// and is not just a modifier that some writers set apart.
#[inline]
fn as_dictionary_form(word: InducedEntry) -> f32 {
    let boundness = word.evidence(PartRole::Modifier).boundness;
    word.frequency().min(COMMON_WORD) + INFLECTIONS * word.inflections()
        - BOUNDNESS * (boundness - 1.0).max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(items: &str) -> Vec<StemChange> {
        items.split(' ').map(|item| StemChange::parse(item).unwrap()).collect()
    }

    #[test]
    fn a_given_list_replaces_its_own_half_of_what_was_learnt() {
        let learnt = parsed(">=0.0 >s=0.4 a>=2.0 nen>s=2.5");
        assert_eq!(with_given(&learnt, None, None), learnt);
        let (en, none) = (["en".to_owned()], []);
        assert_eq!(with_given(&learnt, Some(&en), None), parsed(">=0.0 a>=2.0 >en=0.0"));
        assert_eq!(with_given(&learnt, None, Some(&none)), parsed(">=0.0 >s=0.4"));
    }

    #[test]
    fn a_modifier_stands_for_the_word_that_is_most_like_a_dictionary_form() {
        let changes = parsed(">=0.0 >s=0.3 a>=2.6");
        let words = [
            ("flick", 4.0, 0.0),
            ("flicka", 7.0, 1.0),
            ("bil", 7.0, 2.0),
            ("bila", 7.5, 2.0),
            ("sola", 3.0, 1.0),
            ("krig", 7.0, 1.5),
            ("krigs", 5.0, 0.0),
        ];
        let find = |stem: &str, lost: &str| {
            let word = words.iter().find(|it| it.0 == [stem, lost].concat());
            word.map(|it| InducedEntry::of_word(it.1, it.2)).unwrap_or_default()
        };
        let word = |modifier| {
            let (change, _) = likeliest(&changes, modifier, 2.0, find)?;
            Some([change.stem(modifier)?, &change.lost].concat())
        };
        let found = ["flick", "bil", "krigs", "sol"].map(|it| word(it).unwrap_or_default());
        assert_eq!(found, ["flicka", "bil", "krig", ""]);
    }
}
