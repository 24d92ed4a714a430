//! The letter case that a part takes as a word of its own.

use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Lexicon, Reading};
use crate::text::case::Case;

/// Whether a part is written with a capital; `None` if the model does not tell. A head takes
/// any excuse to be a noun, since its word began with a capital.
pub(super) fn has_capital(
    part: &str,
    class: Option<Class>,
    is_head: bool,
    lexicon: &Lexicon,
    counts: &Counts,
) -> Option<bool> {
    let nominal = |class: Class| matches!(class, Class::Noun | Class::Name);
    class.map(nominal).or_else(|| counts.is_capitalised(part)).or_else(|| {
        let noun = |it: Reading<'_>| it.class == Class::Noun && (is_head || !it.converted);
        let readings = lexicon.readings(part);
        (!lexicon.is_empty())
            .then(|| readings.clone().any(noun) || readings.clone().all(|it| nominal(it.class)))
    })
}

/// The case of a part that is `written` inside a word. Only a noun keeps a capital; but where
/// the head is none, the word's capital marks a sentence's start, and its first part keeps it.
pub(super) fn of_part(
    word: Case,
    written: Case,
    capital: Option<bool>,
    starts_sentence: bool,
) -> Case {
    match (word, written, capital) {
        (Case::Lower | Case::Upper, ..) => word,
        (Case::Mixed, Case::Mixed | Case::Upper, _) => Case::Mixed,
        (_, _, Some(true)) => Case::Title,
        (_, _, Some(false)) if !starts_sentence => Case::Lower,
        _ => written,
    }
}
