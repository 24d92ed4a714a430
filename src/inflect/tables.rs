//! The model's lexicon, counts and lists of words, as inflection uses them.

use super::forms::replace_end;
use super::word::LemmaWord;
use crate::error::{Error, Result};
use crate::markup::underspecified::LemmaTag;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Case, Cells, Class, Declension, Degree, Lexicon};
use crate::model::rules::DEFINITE_ARTICLE;
use crate::morphology::Contractions;
use crate::text::case::Case as Letters;
use crate::text::chars::Encoding;

pub(super) const COPULAS: &str = "inflection.copulas";
pub(super) const TIMES: &str = "inflection.times";
const PEOPLE: &str = "inflection.people";
/// Scales the estimate of a phrase's count, allowing for words that attract each other.
const ARTICLES_PER_PHRASE: f64 = 2.0;
/// A smaller estimate is no evidence against a compound that the counts lack.
const LEAST_PHRASE: f64 = 30.0;

#[derive(Clone)]
pub(crate) struct InflectionTables {
    pub(super) lexicon: Lexicon,
    pub(super) counts: Counts,
    contractions: Contractions,
    model: Model,
}

impl InflectionTables {
    pub(crate) fn of(model: &Model) -> Result<InflectionTables> {
        let lexicon = Lexicon::of(model)?;
        if lexicon.is_empty() {
            return Err(Error::model(
                "--markup underspecified needs a lexicon, and this model has none; \
                 train it with --language de or --lexicon, or choose another markup",
            ));
        }
        Ok(InflectionTables {
            lexicon,
            counts: Counts::of(model)?,
            contractions: Contractions::of(model)?,
            model: model.clone(),
        })
    }

    fn list(&self, name: &'static str) -> impl Iterator<Item = &str> {
        self.model.rules().list(name)
    }

    /// The class of a word without any context: a noun if it can be one.
    pub(crate) fn usual_class(&self, word: &LemmaWord) -> Option<Class> {
        let readings = self.lexicon.readings(&word.folded).filter(|reading| !reading.converted);
        readings.map(|reading| reading.class).min()
    }

    /// The case to assume among those that a preposition `governs`.
    pub(super) fn usual_case(&self, preposition: &str, governs: Cells) -> Case {
        let listed = |name| self.list(name).any(|listed| listed == preposition);
        let cases = [
            (Case::Accusative, listed("inflection.usually-acc")),
            (Case::Genitive, listed("inflection.usually-gen")),
            (Case::Dative, true),
            (Case::Accusative, true),
        ];
        let usual = cases.into_iter().find(|&(case, is)| is && governs.meets(Cells::case(case)));
        usual.map_or(Case::Genitive, |(case, _)| case)
    }

    pub(super) fn is_plural_verb(&self, verb: &str) -> bool {
        self.list("inflection.plural-verb-endings").any(|ending| verb.ends_with(ending))
            && !self.list("inflection.singular-verbs").any(|singular| verb == singular)
    }

    /// Whether an adjective and a noun are far likelier a phrase than a compound. As lemmas they
    /// look the same, and `Althaus` is counted too, but the counts have no `alte Haus`. So its
    /// count is estimated from the two words, with the article as a measure of all phrases.
    pub(crate) fn is_phrase(&self, adjective: &LemmaWord, noun: &LemmaWord) -> bool {
        if !matches!(
            (adjective.tag, noun.tag),
            (Some(LemmaTag::Adjective(_)), Some(LemmaTag::Noun(..)))
        ) {
            return false;
        }
        let count = |word: &str| self.counts.get(word) as f64;
        let compound = count(&[&*adjective.folded, &noun.folded].concat());
        let weak = Cells::declension(Declension::Weak);
        let declined: f64 = (self.lexicon.forms(&adjective.folded))
            .filter(|(_, it)| it.class == Class::Adjective && it.degree == Some(Degree::Positive))
            .filter(|(_, it)| it.cells.meets(weak))
            .map(|(form, _)| count(&form.to_string()))
            .sum();
        let articles: f64 = self.list(DEFINITE_ARTICLE).map(count).sum();
        let phrase = declined * count(&noun.folded) / (ARTICLES_PER_PHRASE * articles).max(1.0);
        phrase > compound.max(LEAST_PHRASE)
    }

    /// The list that has this verb, if any.
    pub(super) fn valency(&self, verb: &str) -> &'static str {
        self.listing(&[COPULAS, "inflection.dative-verbs", "inflection.giving-verbs"], verb)
    }

    /// Whether a noun names a person or a time, as the name of that list.
    pub(super) fn meaning(&self, noun: &LemmaWord) -> &'static str {
        let whole = noun.folded.as_str();
        let head =
            whole.get(whole.len().saturating_sub(noun.head)..).filter(|head| !head.is_empty());
        let lemma = head.unwrap_or(whole);
        let has_feminine = |ending: &str| {
            let feminine = if lemma.ends_with(ending) { lemma } else { &[lemma, ending].concat() };
            let stem = &feminine[..feminine.len() - ending.len()];
            [stem, feminine]
                .into_iter()
                .all(|word| self.lexicon.readings(word).any(|it| it.class == Class::Noun))
        };
        match self.listing(&[PEOPLE, TIMES], lemma) {
            "" if self.list("inflection.feminine").any(has_feminine) => PEOPLE,
            listing => listing,
        }
    }

    fn listing(&self, lists: &[&'static str], lemma: &str) -> &'static str {
        lists
            .iter()
            .find(|name| self.list(name).any(|listed| listed == lemma))
            .map_or("", |name| name)
    }

    /// The preposition and the article in a contraction, and the article's cells.
    pub(super) fn take_apart(&self, word: &LemmaWord) -> Option<(LemmaWord, LemmaWord, Cells)> {
        let reading = self.contractions.read(&word.folded)?;
        let lemma = self.contractions.article_lemma();
        let mut preposition = word.clone();
        replace_end(
            &mut preposition,
            word.folded.len(),
            reading.lemma(&word.folded),
            reading.letters,
        );
        let after = preposition.text.split_off(preposition.letters.end);
        let case = if word.case() == Letters::Upper { Letters::Upper } else { Letters::Lower };
        let mut text = Vec::new();
        case.write(lemma.chars(), Encoding::Utf8, &mut text);
        text.extend(after);
        let mut article = LemmaWord::new(text);
        article.tag = Some(LemmaTag::Article { definite: true });
        Some((preposition, article, reading.cells))
    }

    /// The contraction that standard German makes of `preposition` and a definite article in
    /// `cells`, before the folded lemma `next`.
    pub(super) fn contract(
        &self,
        preposition: &LemmaWord,
        cells: Cells,
        next: &str,
    ) -> Option<LemmaWord> {
        let (form, reading) = self.contractions.contract(&preposition.folded, cells)?;
        self.contractions.is_standard(form, next).then(|| {
            let mut contraction = preposition.clone();
            replace_end(&mut contraction, preposition.folded.len(), form, reading.letters);
            contraction
        })
    }
}
