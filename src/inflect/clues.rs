//! What the clues for adjectives and for phrases are made with.

use super::word::{Role, Word};

/// Receives the clues of one position: a template's name, then its values.
pub(super) trait Clues: FnMut(&[&str]) {}

impl<F: FnMut(&[&str])> Clues for F {}

/// The words around a position. Outside the sentence they are empty.
pub(super) struct Window<'a>(pub(super) &'a [Word], pub(super) usize);

impl<'a> Window<'a> {
    pub(super) fn get(&self, offset: isize) -> Option<&'a Word> {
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
        use Role::{Adjective, Attribute, FiniteVerb, Name, Noun, Numeral, OtherVerb};
        match self.get(offset).map(|word| word.role) {
            Some(Noun | Name | Adjective | Attribute | Numeral | FiniteVerb | OtherVerb) => {
                self.role(offset)
            }
            _ => self.lemma(offset),
        }
    }
}
