//! From tagged words to lemmas with their inherent features (Cap, section 11.1).
//!
//! The lexicon offers readings for each word, and those of a phrase have to agree. What remains
//! open is decided by preference for the markup, and stays open for training.

use std::cmp::Reverse;

use super::agreement::{column, of_determiner};
use super::forms::{heads, is_determiner, replace_end};
use super::phrases::{Phrase, phrases};
use super::tables::InflectionTables;
use super::word::{LemmaWord, PhraseRole, assign_roles};
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{
    Case, Cells, Class, Declension, Degree, Gender, Kind, Number, Reading,
};
use crate::text::case::Case as Letters;

/// An inflected word for [`analyse`].
pub(crate) struct TaggedWord<'a> {
    pub(crate) word: LemmaWord,
    pub(crate) stts: &'a str,
}

/// A sentence in its underspecified form.
#[derive(Default)]
pub(crate) struct LemmaSentence {
    pub(crate) words: Vec<LemmaWord>,
    /// For each word, the position of the inflected one. A contraction gives two.
    pub(crate) origins: Vec<usize>,
    /// For each word, the cells that its form could fill; none if it had no ending.
    pub(super) cells: Vec<Cells>,
}

/// A reading of the last `length` folded bytes of a word.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    length: usize,
    reading: Reading<'a>,
}

/// One way to read a phrase.
#[derive(Clone, Copy)]
struct Choice<'a> {
    head: Option<Candidate<'a>>,
    case: Case,
    gender: Option<Gender>,
    number: Number,
    cells: Cells,
}

struct Analyser<'a> {
    tables: &'a InflectionTables,
    result: LemmaSentence,
    candidates: Vec<Vec<Candidate<'a>>>,
}

pub(crate) fn analyse(sentence: Vec<TaggedWord<'_>>, tables: &InflectionTables) -> LemmaSentence {
    let mut analyser =
        Analyser { tables, result: LemmaSentence::default(), candidates: Vec::new() };
    for (origin, TaggedWord { word, stts }) in sentence.into_iter().enumerate() {
        analyser.add(word, stts);
        analyser.result.origins.resize(analyser.result.words.len(), origin);
    }
    let LemmaSentence { words, cells, .. } = &mut analyser.result;
    assign_roles(words, &tables.lexicon);
    let declined: Vec<bool> = cells.iter().map(|cells| !cells.is_empty()).collect();
    for phrase in phrases(words, &declined) {
        analyser.resolve(&phrase);
    }
    // What is in no phrase: adjectives without an ending, and nouns before `@-@`.
    for at in 0..declined.len() {
        if !analyser.candidates[at].is_empty() {
            match analyser.result.words[at].role {
                PhraseRole::Noun => {
                    analyser.resolve(&Phrase { head: Some(at), ..Phrase::default() })
                }
                _ => analyser.lemmatise(at, Cells::ALL),
            }
        }
    }
    assign_roles(&mut analyser.result.words, &tables.lexicon);
    analyser.result
}

impl<'a> Analyser<'a> {
    /// Adds a word with a first tag, whose features [`Analyser::resolve`] settles.
    fn add(&mut self, word: LemmaWord, stts: &str) {
        if stts == "APPRART"
            && let Some((preposition, article, cells)) = self.tables.take_apart(&word)
        {
            self.push(preposition, Some(LemmaTag::Preposition(Case::Dative)), Vec::new(), cells);
            let tag = article.tag;
            return self.push(article, tag, Vec::new(), cells);
        }
        let (tag, candidates) = self.classify(&word, stts);
        let cells = candidates.iter().fold(Cells::NONE, |all, one| all | one.reading.cells);
        self.push(word, tag, candidates, cells);
    }

    fn push(
        &mut self,
        word: LemmaWord,
        tag: Option<LemmaTag>,
        candidates: Vec<Candidate<'a>>,
        cells: Cells,
    ) {
        self.result.words.push(LemmaWord { tag, ..word });
        self.result.cells.push(cells);
        self.candidates.push(candidates);
    }

    fn classify(&self, word: &LemmaWord, stts: &str) -> (Option<LemmaTag>, Vec<Candidate<'a>>) {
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
        let (tag, candidates) = match stts {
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
                let fits = |one: &Candidate<'_>| one.reading.cells.is_empty() == (stts == "ADJD");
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

    fn readings(&self, head: &str, wanted: &dyn Fn(&Reading<'_>) -> bool) -> Vec<Candidate<'a>> {
        let readings = self.tables.lexicon.readings(head).filter(wanted);
        readings.map(|reading| Candidate { length: head.len(), reading }).collect()
    }

    /// Ranks the lemmas of one form: `Marken` is the only plural of `Marke`, but not of `Mark`.
    fn likelihood(&self, word: &LemmaWord, noun: Candidate<'_>) -> (bool, u64) {
        let form = &word.folded[word.folded.len() - noun.length..];
        let lemma = noun.reading.lemma(form).to_string();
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

    /// Settles the features of a phrase and turns its words into lemmas.
    fn resolve(&mut self, phrase: &Phrase) {
        let LemmaSentence { words, cells, .. } = &self.result;
        let determiner = phrase.determiner(words);
        let agreeing = || phrase.members.iter().copied().filter(|&at| !cells[at].is_empty());
        let own = |at| if Some(at) == determiner { of_determiner(cells[at]) } else { cells[at] };
        let shared = agreeing().fold(Cells::ALL, |shared, at| shared & own(at));
        let agrees = agreeing().next().is_some();
        let governed = phrase.preposition.map_or(Cells::ALL, |at| cells[at]);
        let stranded = phrase.head.is_none() && determiner == phrase.members.last().copied();

        let choice =
            [shared & governed, shared].into_iter().find_map(|cells| self.choose(phrase, cells));
        // Words that do not agree were taken for a phrase by mistake, or are misspelt.
        let (choice, agreed) = match choice {
            Some(choice) => (Some(choice), !stranded),
            None => {
                (self.choose(phrase, governed).or_else(|| self.choose(phrase, Cells::ALL)), false)
            }
        };
        for &at in &phrase.members {
            match choice.filter(|_| agreed) {
                Some(choice) if Some(at) == determiner => {
                    self.lemmatise(at, choice.cells.in_either_declension());
                }
                Some(choice) => self.lemmatise(at, choice.cells),
                None => self.keep_form(at),
            }
        }
        let Some(choice) = choice else { return };
        if let Some(at) = phrase.preposition {
            // Before a nominative it is a conjunction: `bis man kommt`.
            let governs = choice.case != Case::Nominative;
            self.result.words[at].tag = governs.then_some(LemmaTag::Preposition(choice.case));
            self.candidates[at].clear();
        }
        if let Some(at) = phrase.head {
            self.settle_head(at, choice, agrees && agreed);
        }
    }

    /// The likeliest reading of a phrase among `cells`.
    fn choose(&self, phrase: &Phrase, cells: Cells) -> Option<Choice<'a>> {
        let words = &self.result.words;
        let head = phrase.head.map(|at| &words[at]);
        let listed = phrase.head.map_or(&[][..], |at| &self.candidates[at]);
        let cells = match head.map(|head| head.role) {
            Some(PhraseRole::Pronoun(own) | PhraseRole::Indefinite(own)) => cells & own,
            _ => cells,
        };
        let determined = phrase.determiner(words).is_some();
        let after_noun = (phrase.start.checked_sub(1)).is_some_and(|before| {
            matches!(words[before].role, PhraseRole::Noun | PhraseRole::Name)
        });
        let first_case = match phrase.preposition {
            Some(at) => self.tables.usual_case(&words[at].folded, self.result.cells[at]),
            None if after_noun && determined => Case::Genitive,
            None => Case::Nominative,
        };
        let best = |heads: &mut dyn Iterator<Item = Option<Candidate<'a>>>| {
            heads.flat_map(|head| choices(head, cells)).min_by_key(|choice| {
                let reading = choice.head.map(|head| head.reading);
                let inflected = reading.is_some_and(|reading| !reading.is_lemma());
                // `für Menschen`, `20 Meter`
                let plural = !determined && (inflected || phrase.has_numeral);
                (
                    reading.map(|reading| reading.converted),
                    !determined && !choice.cells.meets(Cells::declension(Declension::Strong)),
                    (choice.case != first_case, choice.case),
                    (choice.number == Number::Plural) != plural,
                )
            })
        };
        // The lexicon is not trusted over the text for a name, or for a head that was guessed.
        let trusted = head.zip(listed.first()).is_some_and(|(word, first)| {
            word.role == PhraseRole::Noun && [word.folded.len(), word.head].contains(&first.length)
        });
        best(&mut listed.iter().copied().map(Some))
            .or_else(|| best(&mut (!trusted).then_some(None).into_iter()))
    }

    fn settle_head(&mut self, at: usize, choice: Choice<'a>, has_evidence: bool) {
        let word = &mut self.result.words[at];
        self.candidates[at].clear();
        let own = choice.head.map(|head| head.reading);
        let singular = choice.number == Number::Singular;
        let gender = own.and_then(|own| own.gender).or(choice.gender.filter(|_| singular));
        match (word.role, choice.head) {
            (PhraseRole::Noun, Some(head)) => {
                word.tag = Some(LemmaTag::Noun(gender, choice.number));
                self.result.cells[at] = head.reading.cells;
                to_lemma(word, head);
            }
            (PhraseRole::Noun | PhraseRole::Name, _) => {
                let listed = own.is_some_and(|own| own.gender.is_some() || !singular);
                let tagged = (listed || has_evidence) && !word.letters.is_empty();
                word.tag = tagged.then_some(LemmaTag::Name(gender, choice.number));
                self.result.cells[at] = Cells::NONE;
            }
            _ => {}
        }
    }

    /// Takes a reading of an article, determiner or adjective that fits `cells`.
    fn lemmatise(&mut self, at: usize, cells: Cells) {
        let candidates = std::mem::take(&mut self.candidates[at]);
        let fits =
            |one: &&Candidate<'_>| one.reading.cells.meets(cells) || one.reading.cells.is_empty();
        // `weitere` is listed as a form of `weit` and of `weiter`; the lexicon's first serves.
        let Some(&chosen) = candidates.iter().find(fits) else { return };
        let word = &mut self.result.words[at];
        match word.role {
            PhraseRole::Adjective => word.tag = chosen.reading.degree.map(LemmaTag::Adjective),
            PhraseRole::Article | PhraseRole::Determiner => {}
            _ => return,
        }
        to_lemma(word, chosen);
    }

    /// Leaves a member as the text has it. The article of a contraction has no form to keep.
    fn keep_form(&mut self, at: usize) {
        if !std::mem::take(&mut self.candidates[at]).is_empty() {
            let word = &mut self.result.words[at];
            word.tag = (word.role == PhraseRole::Adjective).then_some(LemmaTag::Attribute);
            self.result.cells[at] = Cells::NONE;
        }
    }
}

/// Each case and column that a head, or a phrase without a known one, can have among `cells`.
fn choices(head: Option<Candidate<'_>>, cells: Cells) -> impl Iterator<Item = Choice<'_>> {
    let cells = head.map_or(cells, |head| cells & head.reading.cells);
    let singulars = Gender::ALL.iter().map(|&gender| (Some(gender), Number::Singular));
    singulars.chain([(None, Number::Plural)]).flat_map(move |(gender, number)| {
        Case::ALL.iter().filter_map(move |&case| {
            let cells = cells & column(gender, number) & Cells::case(case);
            (!cells.is_empty()).then_some(Choice { head, case, gender, number, cells })
        })
    })
}

fn to_lemma(word: &mut LemmaWord, candidate: Candidate<'_>) {
    let form = word.folded[word.folded.len() - candidate.length..].to_owned();
    let listed =
        if word.case() == Letters::Mixed { Letters::Mixed } else { candidate.reading.letters };
    replace_end(word, form.len(), candidate.reading.lemma(&form), listed);
}
