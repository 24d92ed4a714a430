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
use crate::model::lexicon::{Class, Kind};
use crate::model::stems::Stems;

/// The fewest letters in a part, unless the rules list it.
const LEAST_LETTERS: usize = 3;
/// A lemma that was seen in this many compounds has shown all the forms that it takes.
const ENOUGH_COMPOUNDS: u64 = 20;
/// Few random strings share this many first letters with a word.
const TELLING_LETTERS: usize = 4;
/// The inflected forms of a noun in use reach this share of its bare form.
const LEAST_INFLECTED: f64 = 0.05;

pub(crate) struct Builtin {
    words: Words,
    linking: Linking,
    seen: Stems,
    counts: Counts,
    bound_nouns: BTreeSet<String>,
    bound_adjectives: BTreeSet<String>,
    bound_modifiers: BTreeSet<String>,
    short: BTreeSet<String>,
    /// What may follow a modifier in a language that the model has no lexicon of.
    plain_linking: Option<BTreeSet<String>>,
}

impl Builtin {
    pub(crate) fn new(model: &Model) -> Result<Builtin> {
        let set = |name| model.rules().list(name).map(str::to_owned).collect();
        let words = Words::new(model)?;
        Ok(Builtin {
            plain_linking: words.lexicon.is_empty().then(|| set("frequency.linking")),
            words,
            linking: Linking::new(model),
            seen: Stems::of(model)?,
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

    /// The forms of a lemma as a modifier: those that compounds show, the most frequent first,
    /// and then those that rules allow. A compound that was never a modifier behaves as its head.
    pub(super) fn stems(&self, lemma: &str) -> Vec<String> {
        let mut entries = self.words.entries(lemma);
        entries.retain(|entry| entry.lemma == lemma);
        entries.sort_by_key(|entry| (!entry.listed, entry.class));
        let mut forms: Vec<_> = self.seen.stems(lemma).into_iter().map(|stem| stem.word).collect();
        if entries.is_empty() && self.words.is_infinitive(lemma) {
            entries.push(Entry::unlisted(lemma, Class::Verb, None));
        }
        let head = self.last_noun(lemma, |head| {
            let agrees = |it: &Entry| it.class == Class::Noun && it.gender == head.gender;
            lemma.ends_with(&head.lemma) && (entries.is_empty() || entries.iter().any(agrees))
        });
        if let Some((front, head)) = &head {
            let stems = self.seen.stems(&head.lemma).into_iter();
            let stems = stems.filter(|stem| stem.class == Class::Noun);
            forms.extend(stems.map(|stem| [*front, &stem.word].concat()));
        }
        if entries.is_empty() {
            entries.push(Entry::unlisted(lemma, Class::Noun, head.and_then(|(_, it)| it.gender)));
        }
        for stem in entries.iter().flat_map(|it| self.linking.stems(it, &self.words.lexicon)) {
            let is_other_noun = stem.len() < lemma.len()
                && self.seen.lemma(&stem).is_some_and(|it| it.compounds > 0 && it.word == stem);
            if is_other_noun && self.is_lookalike(&stem, lemma) {
                forms.insert(0, stem);
            } else if !(is_other_noun && self.has_shown_all(lemma)) {
                // Otherwise `Reise Preis` would give `Reispreis`.
                forms.push(stem);
            }
        }
        // A verb loses its ending, whatever compounds of a noun's plural may suggest.
        if entries.iter().all(|it| it.class == Class::Verb || !it.listed)
            && entries.iter().any(|it| it.class == Class::Verb)
        {
            forms.sort_by_key(|form| form == lemma);
        }
        let mut distinct = BTreeSet::new();
        forms.retain(|form| distinct.insert(form.clone()));
        forms
    }

    /// The likeliest lemma of a modifier, or the modifier itself.
    pub(super) fn lemma(&self, stem: &str) -> String {
        self.modifiers(stem).into_iter().next().map_or_else(|| stem.to_owned(), |it| it.lemma)
    }

    /// The distinct lemmas that have `stem` as a compounding stem, the likeliest first.
    fn modifiers(&self, stem: &str) -> Vec<Entry> {
        if self.is_bound_modifier(stem) {
            return Vec::new();
        }
        let seen = self.seen.lemma(stem);
        let seen = seen.filter(|it| it.compounds > 0 && self.is_long_enough(&it.word));
        let mut found = Vec::from_iter(seen.map(|seen| {
            let mut listed = self.words.listed(&seen.word).into_iter();
            (listed.find(|entry| entry.class == seen.class && entry.lemma == seen.word))
                .unwrap_or_else(|| Entry::unlisted(&seen.word, seen.class, None))
        }));
        let lexicon = &self.words.lexicon;
        for lemma in self.linking.sources(stem, lexicon) {
            let by_rule = self.words.entries(&lemma).into_iter().find(|entry| {
                entry.lemma == lemma
                    && entry.category() != Category::Other
                    && (entry.class != Class::Name || entry.kind == Some(Kind::Place))
                    && self.is_long_enough(&lemma)
                    && !entry.is_abbreviation
                    && self.linking.stems(entry, lexicon).iter().any(|known| known == stem)
            });
            found.extend(by_rule.filter(|entry| {
                found.iter().all(|known| known.lemma != entry.lemma) && !self.has_shown_all(&lemma)
            }));
        }
        if found.iter().any(|it| it.lemma == stem)
            && found
                .iter()
                .any(|it| it.lemma.len() > stem.len() && self.is_lookalike(stem, &it.lemma))
        {
            found.retain(|it| it.lemma != stem);
        }
        found
    }

    fn has_shown_all(&self, lemma: &str) -> bool {
        self.seen.stems(lemma).iter().map(|it| it.compounds).sum::<u64>() >= ENOUGH_COMPOUNDS
    }

    /// Whether a noun that is spelt like the shortened stem of `lemma` is not what compounds mean
    /// by it. One that is rarer than `lemma` and is hardly ever inflected owes its count to a
    /// name or a foreign word.
    fn is_lookalike(&self, noun: &str, lemma: &str) -> bool {
        let forms = |lemma: &str| -> BTreeSet<String> {
            let forms = self.words.lexicon.forms(lemma).filter(|(_, it)| !it.converted);
            forms.map(|(form, _)| form.to_string()).filter(|form| form != noun).collect()
        };
        let count = |form: &String| self.counts.get(form) as f64;
        let (own, others, bare) = (forms(noun), forms(lemma), self.counts.get(noun) as f64);
        self.words.lexicon.readings(noun).all(|it| it.class != Class::Adjective)
            && own.difference(&others).map(count).sum::<f64>() < bare * LEAST_INFLECTED
            && others.iter().map(count).sum::<f64>() > bare
            && (!self.has_shown_all(lemma)
                || self.seen.lemma(noun).is_some_and(|it| it.word == lemma))
    }

    /// The longest fitting noun that `word` ends with, and what precedes it.
    fn last_noun<'a>(
        &self,
        word: &'a str,
        fits: impl Fn(&Entry) -> bool,
    ) -> Option<(&'a str, Entry)> {
        word.char_indices().skip(2).find_map(|(at, _)| {
            let (front, tail) = word.split_at(at);
            let mut entries = self.words.entries(tail).into_iter();
            let noun =
                entries.find(|it| it.class == Class::Noun && self.is_head(tail, it) && fits(it));
            Some((front, noun?))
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

    /// Whether something that the lexicon lacks passes for a word: it begins like a word of the
    /// corpus, or ends like a compound.
    fn is_unlisted_word(&self, word: &str) -> bool {
        let beginning =
            word.char_indices().nth(TELLING_LETTERS).map_or(word, |(at, _)| &word[..at]);
        self.counts.table().walk().follow(beginning.as_bytes()).is_some()
            || self.last_noun(word, |_| true).is_some()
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
        let (modifiers, heads) = (self.words.entries(modifier), self.words.entries(head));
        let rejoins = self.is_particle(modifier) && heads.iter().any(|it| it.class == Class::Verb);
        let can_modify = |entry: &Entry| {
            entry.category() != Category::Other
                || matches!(entry.class, Class::Adverb | Class::Numeral)
        };
        // Analysis leaves names whole, but `Ostböhmen` is a compound when it is asked for.
        let can_end = |entry: &Entry| entry.class == Class::Name || self.is_head(head, entry);
        // One unlisted part is a gap in the lexicon; two are more likely foreign words.
        let is_gap = |word: &str, entries: &[Entry], other: &str, others: &[Entry]| {
            entries.is_empty()
                && self.is_unlisted_word(word)
                && (!others.is_empty() || self.last_noun(other, |_| true).is_some())
        };
        let compounds = (modifiers.iter().any(can_modify)
            || is_gap(modifier, &modifiers, head, &heads))
            && (heads.iter().any(can_end) || is_gap(head, &heads, modifier, &modifiers));
        let mut stems = if compounds { self.stems(modifier) } else { Vec::new() };
        if rejoins && !stems.iter().any(|stem| stem == modifier) {
            stems.push(modifier.to_owned());
        }
        stems
    }
}

#[cfg(test)]
mod tests;
