//! The readings that a word's part of speech leaves it, and its first tag.

use std::cmp::Reverse;

use smallvec::SmallVec;

use crate::inflect::forms::{heads, is_determiner, replace_end};
use crate::inflect::tables::InflectionTables;
use crate::inflect::word::LemmaWord;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Case, Cells, Class, Degree, Gender, Kind, Number, Reading};
use crate::tagger::Tag;
use crate::text::case::Case as Letters;

/// All that a word's [`Classification`] depends on, besides its spelling.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::inflect) struct Situation {
    pub(super) stts: Option<Tag>,
    /// Whether the word is known to be a dictionary form.
    pub(super) is_lemma: bool,
    pub(super) follows_am: bool,
    pub(super) is_first_edition: bool,
}

pub(in crate::inflect) enum Classification {
    /// Its first tag, its readings, and all of their cells.
    Word(Option<LemmaTag>, SmallVec<[EndCandidate; 1]>, Cells),
    /// The preposition, the article and the article's cells.
    Contraction(LemmaWord, LemmaWord, Cells),
}

/// What agreement needs of an [`EndReading`].
pub(in crate::inflect) struct EndCandidate {
    pub(super) length: usize,
    pub(super) cells: Cells,
    /// The cells that it fills as a head with no article or adjective.
    pub(super) bare_cells: Cells,
    pub(super) gender: Option<Gender>,
    pub(super) degree: Option<Degree>,
    pub(super) is_adjectival: bool,
    pub(super) is_converted: bool,
    pub(super) is_lemma: bool,
    /// `None` if it is spelt like the word.
    pub(super) lemma: Option<LemmaWord>,
}

/// A reading of the last `length` folded bytes of a word.
#[derive(Clone, Copy)]
struct EndReading<'a> {
    length: usize,
    reading: Reading<'a>,
}

impl EndCandidate {
    fn new(word: &LemmaWord, EndReading { length, reading }: EndReading<'_>) -> EndCandidate {
        let Reading { cells, gender, degree, converted: is_converted, .. } = reading;
        let is_adjectival = reading.kind == Some(Kind::Adjectival);
        // Without an article, even a weak noun has no ending: `mit Präsident Obama`.
        let objects = Cells::case(Case::Accusative) | Cells::case(Case::Dative);
        let bare_cells = match gender {
            Some(gender) if !is_adjectival && cells.has(Case::Nominative, Number::Singular) => {
                cells | (objects & Cells::singular(gender))
            }
            _ => cells,
        };
        let listed = if word.case() == Letters::Mixed { Letters::Mixed } else { reading.letters };
        let lemma = reading.lemma(&word.folded[word.folded.len() - length..]);
        EndCandidate {
            length,
            cells,
            bare_cells,
            gender,
            degree,
            is_adjectival,
            is_converted,
            is_lemma: reading.is_lemma(),
            lemma: replace_end(word, length, lemma, listed).map(LemmaWord::from),
        }
    }
}

pub(super) struct Classifier<'a> {
    pub(super) tables: &'a InflectionTables,
    pub(super) situation: Situation,
}

impl<'a> Classifier<'a> {
    pub(super) fn classify(&self, word: &LemmaWord) -> Classification {
        let stts = self.situation.stts.map_or("", Tag::name);
        if stts == "APPRART"
            && let Some((preposition, article, cells)) = self.tables.take_apart(word)
        {
            return Classification::Contraction(preposition, article, cells);
        }
        let (tag, found) = self.tag_and_readings(word, stts);
        let cells = found.iter().fold(Cells::NONE, |all, one| all | one.reading.cells);
        let candidates: SmallVec<[_; 1]> =
            found.iter().map(|&one| EndCandidate::new(word, one)).collect();
        for lemma in candidates.iter().filter_map(|it| it.lemma.as_ref()) {
            self.tables.lexicon.prefetch(&lemma.folded);
        }
        Classification::Word(tag, candidates, cells)
    }

    fn tag_and_readings(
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
        let is_revised = !self.situation.is_first_edition;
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
                let mut nouns = whole(&is_noun);
                if stts == "NE" || nouns.iter().all(|noun| noun.reading.converted) {
                    let names = whole(&is_name);
                    if !names.is_empty() {
                        return (None, names);
                    }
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
                        one.reading.degree == Some(Degree::Superlative) && self.situation.follows_am
                    });
                    superlatives.for_each(|one| one.reading.cells = Cells::NONE);
                }
                (LemmaTag::Adjective(Degree::Positive), found)
            }
            "ART" => {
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
        let readings = readings.filter(|reading| !self.situation.is_lemma || reading.is_lemma());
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
}
