//! The readings that a word's part of speech leaves it, and its first tag.

use std::cmp::Reverse;

use super::{Analyser, EndReading};
use crate::inflect::forms::{heads, is_determiner};
use crate::inflect::word::LemmaWord;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Case, Cells, Class, Degree, Kind, Number, Reading};

impl<'a> Analyser<'a> {
    pub(super) fn classify(
        &self,
        word: &LemmaWord,
        stts: &str,
    ) -> (Option<LemmaTag>, Vec<EndReading<'a>>) {
        if word.letters.is_empty() || word.is_truncated() {
            return (None, Vec::new());
        }
        let whole = |wanted: &dyn Fn(&Reading<'_>) -> bool| self.readings(&word.folded, wanted);
        let by_head = |wanted: &dyn Fn(&Reading<'_>) -> bool| {
            let found = heads(&word.folded, word.head).map(|head| self.readings(head, wanted));
            found.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
        };
        let is_noun = |reading: &Reading<'_>| reading.class == Class::Noun;
        let is_name = |reading: &Reading<'_>| reading.class == Class::Name;
        let noun = LemmaTag::Noun(None, Number::Singular);
        let is_revised = !self.tables.is_first_edition();
        // `weniger Geld` and `hunderte Menschen` look like declined forms, and are not.
        let is_fixed = || {
            let fixed =
                whole(&|reading| reading.class == Class::Pronoun && reading.cells.is_empty());
            let stem = word.folded.strip_suffix('e').unwrap_or_default();
            (!fixed.is_empty() && !whole(&is_determiner).is_empty())
                || !self.readings(stem, &|reading| reading.class == Class::Numeral).is_empty()
        };
        let (tag, candidates) = match stts {
            _ if self.tables.is_gender_form(word) => {
                return (Some(LemmaTag::Name(None, Number::Plural)), Vec::new());
            }
            "ADJA" | "PIAT" | "PIDAT" if is_revised && is_fixed() => {
                return (Some(LemmaTag::Attribute), Vec::new());
            }
            "NN" | "NE" => {
                let (mut nouns, names) = (whole(&is_noun), whole(&is_name));
                let only_converted = nouns.iter().all(|noun| noun.reading.converted);
                if !names.is_empty() && (stts == "NE" || only_converted) {
                    return (None, names);
                }
                // The splitter's finding a head outweighs the tagger's guess at an unknown word.
                if stts == "NE" && word.head == 0 {
                    nouns.retain(|noun| noun.reading.is_lemma());
                } else if nouns.is_empty() {
                    nouns = by_head(&is_noun);
                }
                // `nach Hause` would not come back.
                nouns.retain(|noun| !noun.reading.rare);
                if nouns.len() > 1 {
                    nouns.sort_by_cached_key(|&noun| Reverse(self.likelihood(word, noun)));
                }
                (noun, nouns)
            }
            "ADJA" | "ADJD" => {
                let determiners = whole(&is_determiner);
                if stts == "ADJA" && !determiners.is_empty() {
                    return (Some(LemmaTag::Determiner), determiners);
                }
                let mut found = by_head(&|reading| reading.class == Class::Adjective);
                let fits = |one: &EndReading<'_>| one.reading.cells.is_empty() == (stts == "ADJD");
                if found.iter().any(fits) {
                    found.retain(fits);
                } else if stts == "ADJA" {
                    return (Some(LemmaTag::Attribute), Vec::new());
                } else {
                    // `am besten` has an ending and yet agrees with nothing.
                    let superlatives = found.iter_mut().filter(|one| {
                        one.reading.degree == Some(Degree::Superlative) && self.follows("am")
                    });
                    superlatives.for_each(|one| one.reading.cells = Cells::NONE);
                }
                (LemmaTag::Adjective(Degree::Positive), found)
            }
            "ART" if !self.is_relative(word) => {
                let found = whole(&|reading| reading.class == Class::Article);
                let definite = found.iter().any(|one| one.reading.kind == Some(Kind::Definite));
                (LemmaTag::Article { definite }, found)
            }
            "PPOSAT" | "PDAT" | "PIAT" | "PIDAT" | "PWAT" => {
                // `dessen` and `deren` agree with another noun than the next.
                let relative = whole(&|reading| reading.kind == Some(Kind::Relative));
                let agrees = relative.is_empty() || stts == "PWAT";
                (LemmaTag::Determiner, if agrees { whole(&is_determiner) } else { Vec::new() })
            }
            "APPR" => {
                let found = whole(&|reading| reading.class == Class::Preposition);
                (LemmaTag::Preposition(Case::Dative), found)
            }
            _ => return (LemmaTag::verb(stts), Vec::new()),
        };
        ((!candidates.is_empty()).then_some(tag), candidates)
    }

    fn readings(&self, head: &str, wanted: &dyn Fn(&Reading<'_>) -> bool) -> Vec<EndReading<'a>> {
        let readings = self.tables.lexicon.readings(head).filter(wanted);
        let readings = readings.filter(|reading| !self.is_lemma || reading.is_lemma());
        readings.map(|reading| EndReading { length: head.len(), reading }).collect()
    }

    /// Ranks the lemmas of one form: `Marken` is the only plural of `Marke`, but not of `Mark`.
    fn likelihood(&self, word: &LemmaWord, noun: EndReading<'_>) -> (bool, u64) {
        let form = &word.folded[word.folded.len() - noun.length..];
        let lemma = noun.reading.lemma(form).folded();
        let plural = noun.reading.cells & Cells::number(Number::Plural);
        let has_rival = !noun.reading.is_lemma()
            && self.tables.lexicon.forms(&lemma).any(|(_, other)| {
                other.is_lemma() && other.class == Class::Noun && other.cells.meets(plural)
            });
        (!has_rival, self.tables.counts.get(&lemma))
    }

    fn follows(&self, folded: &str) -> bool {
        self.result.words.last().is_some_and(|last| last.folded == folded)
    }

    /// In `, in dem`, an article would have been contracted, whatever the tagger says.
    fn is_relative(&self, word: &LemmaWord) -> bool {
        let [.., before, preposition] = &self.result.words[..] else { return false };
        let articles = self.readings(&word.folded, &|reading| reading.kind == Some(Kind::Definite));
        let governed = self.result.cells[self.result.words.len() - 1];
        before.text.ends_with(b",")
            && articles.iter().any(|article| {
                self.tables.contract(preposition, article.reading.cells & governed, "").is_some()
            })
    }
}
