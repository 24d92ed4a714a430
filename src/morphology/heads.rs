//! What a compound has from its head: its inflections, its class and its gender.

use super::lexemes::Lexeme;
use crate::model::lexicon::{Class, Lexicon, Readings};

/// Which forms of an adjective count as its inflections.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Degrees {
    Same,
    All,
}

/// A folded word, then the other forms of the nouns and adjectives that it may be, sorted.
pub(crate) fn inflections(word: &str, lexicon: &Lexicon, degrees: Degrees) -> Vec<String> {
    let (mut forms, mut last) = (vec![word.to_owned()], None);
    for reading in lexicon.readings(word) {
        if !matches!(reading.class, Class::Noun | Class::Adjective) || reading.converted {
            continue;
        }
        let paradigm = Some((reading.lemma(word).folded(), reading.class));
        if paradigm != last {
            last = paradigm;
            let all = last.iter().flat_map(|(lemma, _)| lexicon.forms(lemma));
            let same = all.filter(|(_, it)| {
                it.class == reading.class
                    && (degrees == Degrees::All || it.degree == reading.degree)
            });
            forms.extend(same.map(|(form, _)| form.folded()));
        }
    }
    forms.sort_unstable_by(|a, b| (a != word, a).cmp(&(b != word, b)));
    forms.dedup();
    forms
}

/// Whether a word is a noun or adjective that has its class, gender and inflection from `head`.
/// This is the strict test, which the weights of `combined` were learnt with.
pub(crate) fn readings_agree(
    word: &str,
    mut readings: Readings<'_>,
    head: &str,
    heads: Readings<'_>,
) -> bool {
    readings.any(|whole| {
        matches!(whole.class, Class::Noun | Class::Adjective)
            && heads.clone().any(|part| {
                (part.class, part.gender) == (whole.class, whole.gender)
                    && part.cells.is_empty() == whole.cells.is_empty()
                    && (part.cells.is_empty() || part.cells.meets(whole.cells))
                    && whole.lemma(word).len() + head.len() == part.lemma(head).len() + word.len()
            })
    })
}

/// Whether a word with the lexemes `whole` may be `front` and `head`: `die Aktion` does not end in
/// `das Ion`. This is the lenient test, for derived heads, which have no cells. An unlisted word
/// passes, and a name says nothing about the common noun that is spelt like it.
pub(super) fn lexemes_agree(whole: &[Lexeme], front: &str, head: &Lexeme) -> bool {
    let mut listed = whole.iter().filter(|e| e.listed && e.class != Class::Name).peekable();
    listed.peek().is_none()
        || listed.any(|entry| {
            entry.class == head.class
                && entry.verb.is_none()
                && (entry.gender == head.gender || entry.gender.is_none() || head.gender.is_none())
                && entry.lemma.strip_prefix(front) == Some(&head.lemma)
        })
}
