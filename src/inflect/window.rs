//! The words around a position, from which CRF features are made.

use super::word::LemmaWord;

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
        match self.get(offset) {
            Some(word) if word.role.is_open_class() => word.role.name(),
            _ => self.lemma(offset),
        }
    }
}
