//! The back end that needs nothing but the model.

mod analyse;
mod linking;
mod words;

use std::collections::BTreeSet;

pub(crate) use self::linking::Linking;
use self::words::{Entry, Words};
use super::{Analysis, Category, Morphology};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::Class;

/// The fewest letters in a part, unless the rules list it.
const LEAST_LETTERS: usize = 3;

pub(super) struct Builtin {
    words: Words,
    linking: Linking,
    counts: Counts,
    bound_nouns: BTreeSet<String>,
    bound_adjectives: BTreeSet<String>,
    bound_modifiers: BTreeSet<String>,
    short: BTreeSet<String>,
}

impl Builtin {
    pub(super) fn new(model: &Model) -> Result<Builtin> {
        let set = |name| model.rules().list(name).map(str::to_owned).collect();
        Ok(Builtin {
            words: Words::new(model)?,
            linking: Linking::new(model),
            counts: Counts::of(model)?,
            bound_nouns: set("bound.noun"),
            bound_adjectives: set("bound.adjective"),
            bound_modifiers: set("bound.modifier"),
            short: set("morphology.short"),
        })
    }

    pub(super) fn is_particle(&self, word: &str) -> bool {
        self.words.is_particle(word)
    }

    /// The forms of a lemma as a modifier, the most frequent first. A word that the lexicon
    /// lacks behaves as its last part does.
    pub(super) fn stems(&self, lemma: &str) -> Vec<String> {
        let mut entries = self.words.entries(lemma);
        entries.retain(|entry| entry.lemma == lemma);
        entries.sort_by_key(|entry| (!entry.listed, entry.class));
        if entries.is_empty() {
            let gender = self.last_noun(lemma).and_then(|noun| noun.gender);
            entries.push(Entry::unlisted(lemma, Class::Noun, gender));
        }
        let mut stems = Vec::new();
        for stem in entries.iter().flat_map(|entry| self.linking.stems(entry, &self.words.lexicon))
        {
            if !stems.contains(&stem) {
                stems.push(stem);
            }
        }
        stems
    }

    /// The likeliest lemma of a modifier, or the modifier itself.
    pub(super) fn lemma(&self, stem: &str) -> String {
        let lemmas = self.modifiers(stem).into_iter();
        let best = lemmas.min_by_key(|entry| (entry.lemma != stem, entry.class));
        best.map_or_else(|| stem.to_owned(), |entry| entry.lemma)
    }

    /// The words that have `stem` as a compounding stem.
    fn modifiers(&self, stem: &str) -> Vec<Entry> {
        let lexicon = &self.words.lexicon;
        let mut found = Vec::new();
        if self.is_bound_modifier(stem) {
            return found;
        }
        for lemma in self.linking.sources(stem, lexicon) {
            found.extend(self.words.entries(&lemma).into_iter().filter(|entry| {
                entry.lemma == lemma
                    && entry.category() != Category::Other
                    && !entry.is_abbreviation
                    && self.linking.stems(entry, lexicon).iter().any(|known| known == stem)
            }));
        }
        found
    }

    /// The longest noun that an unlisted word ends with.
    fn last_noun(&self, word: &str) -> Option<Entry> {
        let tails = word.char_indices().skip(2).map(|(at, _)| &word[at..]);
        tails.filter(|tail| self.is_long_enough(tail)).find_map(|tail| {
            let mut entries = self.words.entries(tail).into_iter();
            entries.find(|entry| entry.class == Class::Noun)
        })
    }

    fn is_long_enough(&self, part: &str) -> bool {
        part.chars().nth(LEAST_LETTERS - 1).is_some() || self.short.contains(part)
    }

    fn is_bound_modifier(&self, stem: &str) -> bool {
        !self.is_long_enough(stem)
            || self.words.is_prefix(stem)
            || self.bound_modifiers.contains(stem)
    }

    /// Whether a compound can end in this reading of `form`.
    fn is_head(&self, form: &str, entry: &Entry) -> bool {
        let (class, bound) = match entry.category() {
            Category::Noun => (Class::Noun, &self.bound_nouns),
            Category::Adjective | Category::Participle => {
                (Class::Adjective, &self.bound_adjectives)
            }
            _ => return false,
        };
        self.is_long_enough(&entry.lemma)
            && !bound.contains(&entry.lemma)
            && !self.words.is_suffix(form, class)
    }

    /// Whether something that the lexicon lacks is a word all the same: the corpus has it, or it
    /// ends like a compound.
    fn is_unlisted_word(&self, word: &str) -> bool {
        self.counts.get(word) > 0 || self.last_noun(word).is_some()
    }
}

impl Morphology for Builtin {
    fn analyse(&self, word: &str) -> Vec<Analysis> {
        analyse::analyses(self, word)
    }

    fn generate(&self, modifier: &str, head: &str) -> Vec<String> {
        let (modifiers, heads) = (self.words.entries(modifier), self.words.entries(head));
        let is_verb = |entry: &Entry| entry.class == Class::Verb;
        if self.is_particle(modifier) && heads.iter().any(is_verb) {
            return vec![modifier.to_owned()];
        }
        let can_modify = |entry: &Entry| {
            entry.category() != Category::Other
                || matches!(entry.class, Class::Adverb | Class::Numeral)
        };
        let has_modifier = modifiers.iter().any(can_modify)
            || (modifiers.is_empty() && self.is_unlisted_word(modifier));
        let has_head = heads.iter().any(|entry| self.is_head(head, entry))
            || (heads.is_empty() && self.is_unlisted_word(head));
        if has_modifier && has_head { self.stems(modifier) } else { Vec::new() }
    }
}

#[cfg(test)]
mod tests;
