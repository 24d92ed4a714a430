//! The table from a word, or from the [`group`] of rarer ones, to the set of its tags.

use super::classes::Classes;
use super::shape::Shape;
use crate::crf::Labels;
use crate::model::table::Table;

pub(crate) const DICTIONARY: &str = "tagger.dictionary";

/// The key in the dictionary for words that look alike and have the same classes.
pub(crate) fn group(word: &str, classes: Classes) -> String {
    format!(" {:x} {:x}", Shape::outline(word), classes.atom())
}

/// The group of plain words that the lexicon knows nothing of.
pub(crate) fn unknown_words() -> String {
    group("a", Classes::default())
}

/// The tags that a word may have: its own, else those of its group, else those of unknown words.
pub(super) fn allowed_tags(dictionary: &Table, word: &str, classes: Classes) -> Labels {
    (dictionary.get(word))
        .or_else(|| dictionary.get(group(word, classes)))
        .or_else(|| dictionary.get(unknown_words()))
        .unwrap_or(Labels::MAX)
}
