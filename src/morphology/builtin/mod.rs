//! The back end that needs nothing but the model.

mod analyse;

use std::collections::BTreeSet;

use super::lexemes::{Lexeme, Lexemes};
use super::{Analysis, Category, ModifierForms, Morphology};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::Class;

/// Few random strings share this many first letters with a word.
const TELLING_LETTERS: usize = 4;

pub(crate) struct Builtin {
    lexemes: Lexemes,
    pub(super) modifiers: ModifierForms,
    counts: Counts,
    /// What may follow a modifier in a language that the model has no lexicon of.
    plain_linking: Option<BTreeSet<String>>,
}

impl Builtin {
    pub(crate) fn new(model: &Model) -> Result<Builtin> {
        let linking = || model.rules().list("frequency.linking").map(str::to_owned).collect();
        let lexemes = Lexemes::new(model)?;
        Ok(Builtin {
            plain_linking: lexemes.lexicon.is_empty().then(linking),
            lexemes,
            modifiers: ModifierForms::new(model)?,
            counts: Counts::of(model)?,
        })
    }

    pub(super) fn is_particle(&self, word: &str) -> bool {
        self.lexemes.is_particle(word)
    }

    pub(super) fn knows(&self, word: &str) -> bool {
        self.counts.get(word) > 0 || self.lexemes.lexicon.contains(word)
    }

    /// Whether the lexicon has `stem` as a word that is not the noun `lemma`. SMOR counts the
    /// superlative `höchst` and the participle `vertrauten` as stems of `hoch` and `vertrauen`.
    pub(super) fn is_other_word(&self, stem: &str, lemma: &str) -> bool {
        let entries = self.lexemes.listed(stem);
        !entries.is_empty()
            && !entries.iter().any(|it| it.class == Class::Noun && it.lemma == lemma)
    }

    /// Whether something that the lexicon lacks passes for a word: it begins like a word of the
    /// corpus, or ends like a compound.
    fn is_unlisted_word(&self, word: &str) -> bool {
        let beginning =
            word.char_indices().nth(TELLING_LETTERS).map_or(word, |(at, _)| &word[..at]);
        self.counts.table().walk().follow(beginning.as_bytes()).is_some()
            || self.lexemes.last_noun(word, |_| true).is_some()
    }
}

impl Morphology for Builtin {
    fn analyse(&self, word: &str) -> Vec<Analysis> {
        analyse::analyses(self, word)
    }

    fn generate(&self, modifier: &str, head: &str) -> Vec<String> {
        if let Some(linking) = &self.plain_linking {
            let linked = linking.iter().map(|letters| [modifier, letters].concat());
            return std::iter::once(modifier.to_owned()).chain(linked).collect();
        }
        let (modifiers, heads) = (self.lexemes.entries(modifier), self.lexemes.entries(head));
        let rejoins = self.is_particle(modifier) && heads.iter().any(|it| it.class == Class::Verb);
        let can_modify = |entry: &Lexeme| {
            entry.category() != Category::Other
                || matches!(entry.class, Class::Adverb | Class::Numeral)
        };
        // Analysis leaves names whole, but `Ostböhmen` is a compound when it is asked for.
        let can_end =
            |entry: &Lexeme| entry.class == Class::Name || self.lexemes.is_head(head, entry);
        // One unlisted part is a gap in the lexicon; two are more likely foreign words.
        let is_gap = |word: &str, entries: &[Lexeme], other: &str, others: &[Lexeme]| {
            entries.is_empty()
                && self.is_unlisted_word(word)
                && (!others.is_empty() || self.lexemes.last_noun(other, |_| true).is_some())
        };
        let compounds = (modifiers.iter().any(can_modify)
            || is_gap(modifier, &modifiers, head, &heads))
            && (heads.iter().any(can_end) || is_gap(head, &heads, modifier, &modifiers));
        let mut stems = if compounds { self.modifiers.ranked(modifier) } else { Vec::new() };
        if rejoins && !stems.iter().any(|stem| stem == modifier) {
            stems.push(modifier.to_owned());
        }
        stems
    }
}

#[cfg(test)]
mod tests;
