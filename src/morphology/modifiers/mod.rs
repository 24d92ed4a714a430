//! The forms that a lemma takes as a modifier: `Hilfs`, `Kirsch`, `Kriterien`.
//!
//! There are two sources: the stems that training saw in compounds, and the rules of `linking`.
//! [`ModifierForms`] combines them for each need: `ranked` to write a compound, `likely` to look
//! one up quickly, `possible` to train a splitter, and `lemmas` for the way back.

mod linking;

use std::collections::BTreeSet;

use self::linking::Linking;
use super::Category;
use super::lexemes::{Lexeme, Lexemes};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Case, Class, Kind, Number, Reading};
use crate::model::stems::Stems;

/// A lemma that was seen in this many compounds has shown all the forms that it takes.
const ENOUGH_COMPOUNDS: u64 = 20;
/// The inflected forms of a noun in use reach this share of its bare form.
const LEAST_INFLECTED: f64 = 0.05;

/// All words are folded.
pub(crate) struct ModifierForms {
    lexemes: Lexemes,
    linking: Linking,
    seen: Stems,
    counts: Counts,
    /// The linking elements to try on a word that no compound has shown.
    common_links: Vec<String>,
    /// Every linking element that a splitter may learn for a noun.
    all_links: Vec<String>,
}

impl ModifierForms {
    /// The rank of a form that no rule predicts for its lemma.
    pub(crate) const UNPREDICTED: u8 = 9;

    pub(crate) fn new(model: &Model) -> Result<ModifierForms> {
        let list = |name| model.rules().list(name).map(str::to_owned).collect();
        Ok(ModifierForms {
            lexemes: Lexemes::new(model)?,
            linking: Linking::new(model),
            seen: Stems::of(model)?,
            counts: Counts::of(model)?,
            common_links: list("frequency.linking"),
            all_links: list("combined.linking"),
        })
    }

    /// The word and the forms that compounds show for it, or else the word with each common
    /// linking element; sorted. Far cheaper than [`ModifierForms::ranked`], and cheaper still for
    /// a word that the caller knows to be no lemma.
    pub(crate) fn likely(&self, word: &str, may_be_lemma: bool) -> Vec<String> {
        let mut stems = vec![word.to_owned()];
        if may_be_lemma {
            stems.extend(self.seen.stems(word).into_iter().map(|stem| stem.word));
        }
        if stems.len() == 1 {
            stems.extend(self.common_links.iter().map(|link| [word, link].concat()));
        }
        stems.sort_unstable();
        stems.dedup();
        stems
    }

    /// Every form that a listed lemma might have, with its rank among those that the rules give
    /// it, from 0. No compound need have been seen.
    pub(crate) fn possible(&self, lemma: &str, reading: &Reading<'_>) -> Vec<(String, u8)> {
        let by_rule = self.linking.stems(&Lexeme::of(lemma, reading), &self.lexemes.lexicon);
        let mut stems: Vec<_> = by_rule.into_iter().zip(0..).collect();
        if reading.class == Class::Noun && !reading.converted {
            for base in [Some(lemma), lemma.strip_suffix('e')].into_iter().flatten() {
                let links = self.all_links.iter().map(String::as_str).chain([""]);
                stems.extend(links.map(|link| ([base, link].concat(), Self::UNPREDICTED)));
            }
            let forms = self.lexemes.lexicon.forms(lemma);
            let plurals = forms.filter(|(_, it)| {
                it.class == Class::Noun && it.cells.has(Case::Nominative, Number::Plural)
            });
            stems.extend(plurals.map(|(form, _)| (form.folded(), Self::UNPREDICTED)));
        }
        stems
    }

    /// The forms of a lemma as a modifier: those that compounds show, the most frequent first,
    /// and then those that rules allow. A compound that was never a modifier behaves as others
    /// with its head do, or else as that head.
    pub(crate) fn ranked(&self, lemma: &str) -> Vec<String> {
        let mut entries = self.lexemes.entries(lemma);
        entries.retain(|entry| entry.lemma == lemma);
        entries.sort_by_key(|entry| (!entry.listed, entry.class));
        let mut forms: Vec<_> = self.seen.stems(lemma).into_iter().map(|stem| stem.word).collect();
        if entries.is_empty() && self.lexemes.is_infinitive(lemma) {
            entries.push(Lexeme::unlisted(lemma, Class::Verb, None));
        }
        let head = self.lexemes.last_noun(lemma, |head| {
            let agrees = |it: &Lexeme| it.class == Class::Noun && it.gender == head.gender;
            lemma.ends_with(&head.lemma) && (entries.is_empty() || entries.iter().any(agrees))
        });
        if let Some((front, head)) = &head {
            forms.extend(self.seen.stem_as_ending(&head.lemma).map(|it| [*front, &it].concat()));
            let stems = self.seen.stems(&head.lemma).into_iter();
            let stems = stems.filter(|stem| stem.class == Class::Noun);
            forms.extend(stems.map(|stem| [*front, &stem.word].concat()));
        }
        if entries.is_empty() {
            entries.push(Lexeme::unlisted(lemma, Class::Noun, head.and_then(|(_, it)| it.gender)));
        }
        for stem in entries.iter().flat_map(|it| self.linking.stems(it, &self.lexemes.lexicon)) {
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
        self.lemmas(stem).into_iter().next().map_or_else(|| stem.to_owned(), |it| it.lemma)
    }

    /// The distinct lemmas that have `stem` as a compounding stem, the likeliest first.
    pub(super) fn lemmas(&self, stem: &str) -> Vec<Lexeme> {
        if self.lexemes.is_bound_modifier(stem) {
            return Vec::new();
        }
        let seen = self.seen.lemma(stem);
        let seen = seen.filter(|it| it.compounds > 0 && self.lexemes.is_long_enough(&it.word));
        let mut found = Vec::from_iter(seen.map(|seen| {
            let mut listed = self.lexemes.listed(&seen.word).into_iter();
            (listed.find(|entry| entry.class == seen.class && entry.lemma == seen.word))
                .unwrap_or_else(|| Lexeme::unlisted(&seen.word, seen.class, None))
        }));
        let lexicon = &self.lexemes.lexicon;
        for lemma in self.linking.sources(stem, lexicon) {
            let by_rule = self.lexemes.entries(&lemma).into_iter().find(|entry| {
                entry.lemma == lemma
                    && entry.category() != Category::Other
                    && (entry.class != Class::Name || entry.kind == Some(Kind::Place))
                    && self.lexemes.is_long_enough(&lemma)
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
            let forms = self.lexemes.lexicon.forms(lemma).filter(|(_, it)| !it.converted);
            forms.map(|(form, _)| form.folded()).filter(|form| form != noun).collect()
        };
        let count = |form: &String| self.counts.get(form) as f64;
        let (own, others, bare) = (forms(noun), forms(lemma), self.counts.get(noun) as f64);
        self.lexemes.lexicon.readings(noun).all(|it| it.class != Class::Adjective)
            && own.difference(&others).map(count).sum::<f64>() < bare * LEAST_INFLECTED
            && others.iter().map(count).sum::<f64>() > bare
            && (!self.has_shown_all(lemma)
                || self.seen.lemma(noun).is_some_and(|it| it.word == lemma))
    }
}
