//! The back end that needs nothing but the model.

mod analyse;

use std::collections::BTreeSet;

use super::lexemes::{Lexeme, Lexemes};
use super::{Analysis, Category, ModifierForms, Morphology};
use crate::cache::SharedCache;
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::Class;

/// Few random strings share this many first letters with a word.
const TELLING_LETTERS: usize = 4;
/// For each of the two caches: some 50,000 words.
const CACHE_BYTES: usize = 2 << 20;
/// Ends each form in the cache. UTF-8 has no such byte.
const END_OF_FORM: u8 = 0xFF;

// What a word's entries allow it to be in a compound.
const IS_KNOWN: u8 = 1;
const IS_PARTICLE: u8 = 1 << 1;
const IS_VERB: u8 = 1 << 2;
const CAN_MODIFY: u8 = 1 << 3;
const CAN_END: u8 = 1 << 4;

pub(crate) struct Builtin {
    lexemes: Lexemes,
    pub(super) modifiers: ModifierForms,
    counts: Counts,
    /// What may follow a modifier in a language that the model has no lexicon of.
    plain_linking: Option<BTreeSet<String>>,
    /// Many compounds share a part, so its abilities are kept, and its forms as a modifier.
    abilities: SharedCache,
    ranked: SharedCache,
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
            abilities: SharedCache::new(CACHE_BYTES),
            ranked: SharedCache::new(CACHE_BYTES),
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

    /// The bits from [`IS_KNOWN`] on that hold of a word. `value` is room for them.
    fn abilities(&self, word: &str, value: &mut Vec<u8>) -> u8 {
        let make = |value: &mut Vec<u8>| {
            let of_entry = |entry: &Lexeme| {
                let can_modify = entry.category() != Category::Other
                    || matches!(entry.class, Class::Adverb | Class::Numeral);
                // Analysis leaves names whole, but `Ostböhmen` is a compound when it is asked for.
                let can_end = entry.class == Class::Name || self.lexemes.is_head(word, entry);
                IS_KNOWN
                    | (IS_VERB * u8::from(entry.class == Class::Verb))
                    | (CAN_MODIFY * u8::from(can_modify))
                    | (CAN_END * u8::from(can_end))
            };
            let own = IS_PARTICLE * u8::from(self.is_particle(word));
            value.push(self.lexemes.entries(word).iter().fold(own, |all, it| all | of_entry(it)));
        };
        self.abilities.get(word.as_bytes(), make, value);
        value.pop().unwrap_or(0)
    }

    /// [`ModifierForms::ranked`]. `value` is empty room for them.
    fn ranked(&self, lemma: &str, value: &mut Vec<u8>) -> Vec<String> {
        let make = |value: &mut Vec<u8>| {
            let forms = self.modifiers.ranked(lemma);
            value.extend(forms.iter().flat_map(|form| form.bytes().chain([END_OF_FORM])));
        };
        self.ranked.get(lemma.as_bytes(), make, value);
        value.utf8_chunks().map(|chunk| chunk.valid().to_owned()).collect()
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
        self.abilities.prefetch(head.as_bytes());
        self.ranked.prefetch(modifier.as_bytes());
        let mut value = Vec::with_capacity(64);
        let [first, last] = [modifier, head].map(|word| self.abilities(word, &mut value));
        let rejoins = first & IS_PARTICLE != 0 && last & IS_VERB != 0;
        // One unlisted part is a gap in the lexicon; two are more likely foreign words.
        let is_gap = |word: &str, own: u8, other: &str, others: u8| {
            own & IS_KNOWN == 0
                && self.is_unlisted_word(word)
                && (others & IS_KNOWN != 0 || self.lexemes.last_noun(other, |_| true).is_some())
        };
        let compounds = (first & CAN_MODIFY != 0 || is_gap(modifier, first, head, last))
            && (last & CAN_END != 0 || is_gap(head, last, modifier, first));
        let mut stems = if compounds { self.ranked(modifier, &mut value) } else { Vec::new() };
        if rejoins && !stems.iter().any(|stem| stem == modifier) {
            stems.push(modifier.to_owned());
        }
        stems
    }
}

#[cfg(test)]
mod tests;
