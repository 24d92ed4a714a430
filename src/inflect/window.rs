//! The words around a position, from which CRF features are made.

use super::word::{LemmaWord, PhraseRole};

/// Receives the features of one position: a template's name, then its values.
pub(super) trait FeatureSink: FnMut(&[&str]) {}

impl<F: FnMut(&[&str])> FeatureSink for F {}

/// The words around a position. Outside the sentence they are empty.
pub(super) struct Window<'a>(pub(super) &'a [LemmaWord], pub(super) usize);

impl<'a> Window<'a> {
    pub(super) fn get(&self, offset: isize) -> Option<&'a LemmaWord> {
        self.0.get(self.1.checked_add_signed(offset)?)
    }

    pub(super) fn lemma(&self, offset: isize) -> &'a str {
        self.get(offset).map_or("", |word| &word.folded)
    }

    pub(super) fn role(&self, offset: isize) -> &'static str {
        self.get(offset).map_or("", |word| word.role.name())
    }

    /// The role of an open class, and the lemma of a closed one.
    pub(super) fn shape(&self, offset: isize) -> &'a str {
        use PhraseRole::{Adjective, Attribute, FiniteVerb, Name, Noun, Numeral, OtherVerb};
        match self.get(offset).map(|word| word.role) {
            Some(Noun | Name | Adjective | Attribute | Numeral | FiniteVerb | OtherVerb) => {
                self.role(offset)
            }
            _ => self.lemma(offset),
        }
    }
}
