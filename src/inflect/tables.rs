//! The model's lexicon, counts and lists of words, as inflection uses them.

use std::sync::Arc;

use foldhash::HashMap;

use super::forms::replace_end;
use super::text::WordText;
use super::word::LemmaWord;
use crate::error::{Error, Result};
use crate::markup::underspecified::LemmaTag;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Case, Cells, Class, Declension, Degree, Lexicon, Number};
use crate::model::rules::DEFINITE_ARTICLE;
use crate::morphology::{Contractions, NounSetting};
use crate::spelling::Spelling;
use crate::text::case::Case as Letters;
use crate::text::chars::Encoding;
use crate::text::fold::fold;

pub(super) const COPULAS: &str = "inflection.copulas";
pub(super) const TIMES: &str = "inflection.times";
pub(super) const MEASURES: &str = "merge.measures";
pub(super) const DIMENSIONS: &str = "inflection.dimensions";
pub(super) const QUANTIFIERS: &str = "inflection.quantifiers";
const PEOPLE: &str = "inflection.people";
const DATIVE_VERBS: &str = "inflection.dative-verbs";
const GIVING_VERBS: &str = "inflection.giving-verbs";
const SINGULAR_VERBS: &str = "inflection.singular-verbs";
const USUALLY_ACCUSATIVE: &str = "inflection.usually-acc";
const USUALLY_GENITIVE: &str = "inflection.usually-gen";
/// The lists that are asked about most words, and are therefore hashed.
const LEMMA_LISTS: [&str; 11] = [
    COPULAS,
    TIMES,
    MEASURES,
    DIMENSIONS,
    QUANTIFIERS,
    PEOPLE,
    DATIVE_VERBS,
    GIVING_VERBS,
    SINGULAR_VERBS,
    USUALLY_ACCUSATIVE,
    USUALLY_GENITIVE,
];
/// Scales the estimate of a phrase's count, allowing for words that attract each other.
const ARTICLES_PER_PHRASE: f64 = 2.0;
/// A smaller estimate is no evidence against a compound that the counts lack.
const LEAST_PHRASE: f64 = 30.0;

#[derive(Clone)]
pub(crate) struct InflectionTables {
    pub(super) lexicon: Lexicon,
    pub(super) counts: Counts,
    contractions: Contractions,
    spelling: Spelling,
    /// From a folded lemma to those of [`LEMMA_LISTS`] that have it.
    listed: Arc<HashMap<String, Vec<&'static str>>>,
    plural_endings: Arc<[String]>,
    feminine_endings: Arc<[String]>,
    is_first_edition: bool,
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
        let (rules, mut listed) = (model.rules(), HashMap::<_, Vec<_>>::default());
        for name in LEMMA_LISTS {
            rules.list(name).for_each(|lemma| listed.entry(fold(lemma)).or_default().push(name));
        }
        let list = |name| rules.list(name).map(str::to_owned).collect();
        Ok(InflectionTables {
            spelling: Spelling::of(rules),
            listed: Arc::new(listed),
            plural_endings: list("inflection.plural-verb-endings"),
            feminine_endings: list("inflection.feminine"),
            is_first_edition: rules.list("inflection.edition").all(|edition| edition == "1"),
            lexicon,
            counts: Counts::of(model)?,
            contractions: Contractions::of(model)?,
            model: model.clone(),
        })
    }

    /// Whether text is underspecified and grouped into phrases as by models without the rule
    /// `inflection.edition`. Translation systems were trained on that text, so it must not change.
    pub(super) fn is_first_edition(&self) -> bool {
        self.is_first_edition
    }

    pub(crate) fn in_first_edition(self) -> InflectionTables {
        InflectionTables { is_first_edition: true, ..self }
    }

    fn list(&self, name: &'static str) -> impl Iterator<Item = &str> {
        self.model.rules().list(name)
    }

    /// Whether a word is a noun with a capital, which its head gets too from the second edition on.
    pub(crate) fn is_capitalised_noun(&self, word: &LemmaWord) -> bool {
        !self.is_first_edition
            && matches!(word.tag, Some(LemmaTag::Noun(..)))
            && word.case() == Letters::Title
    }

    /// The class of a word without any context: a noun if it can be one.
    pub(crate) fn usual_class(&self, word: &LemmaWord) -> Option<Class> {
        let readings = self.lexicon.readings(&word.folded).filter(|reading| !reading.converted);
        readings.map(|reading| reading.class).min()
    }

    /// The case to assume among those that a preposition `governs`.
    pub(super) fn usual_case(&self, preposition: &str, governs: Cells) -> Case {
        let listed = |name| self.lists(name, preposition);
        let cases = [
            (Case::Accusative, listed(USUALLY_ACCUSATIVE)),
            (Case::Genitive, listed(USUALLY_GENITIVE)),
            (Case::Dative, true),
            (Case::Accusative, true),
        ];
        let usual = cases.into_iter().find(|&(case, is)| is && governs.meets(Cells::case(case)));
        usual.map_or(Case::Genitive, |(case, _)| case)
    }

    pub(super) fn is_plural_verb(&self, verb: &str) -> bool {
        self.plural_endings.iter().any(|ending| verb.ends_with(ending))
            && !self.lists(SINGULAR_VERBS, verb)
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
            .map(|(form, _)| count(&form.folded()))
            .sum();
        let articles: f64 = self.list(DEFINITE_ARTICLE).map(count).sum();
        let phrase = declined * count(&noun.folded) / (ARTICLES_PER_PHRASE * articles).max(1.0);
        phrase > compound.max(LEAST_PHRASE)
    }

    /// A modifier that is tagged as a plural, in that form, which the joiner may keep:
    /// `Datum~nn.neut.pl Bank` is no `Datumsbank`.
    pub(crate) fn plural_modifier<'a>(&self, word: &'a LemmaWord) -> Option<&'a [u8]> {
        let Some(LemmaTag::Noun(_, Number::Plural)) = word.tag else { return None };
        let cells = Cells::number(Number::Plural) & Cells::case(Case::Nominative);
        Some(&word.form(cells, NounSetting::default(), self).text)
    }

    /// The list that has this verb, if any.
    pub(super) fn valency(&self, verb: &str) -> &'static str {
        self.listing(&[COPULAS, DATIVE_VERBS, GIVING_VERBS], verb)
    }

    /// Whether a noun names a person or a time, as the name of that list.
    pub(super) fn meaning(&self, noun: &LemmaWord) -> &'static str {
        let lemma = noun.head_lemma();
        let has_feminine = |ending: &str| {
            let feminine = if lemma.ends_with(ending) { lemma } else { &[lemma, ending].concat() };
            let stem = &feminine[..feminine.len() - ending.len()];
            [stem, feminine]
                .into_iter()
                .all(|word| self.lexicon.readings(word).any(|it| it.class == Class::Noun))
        };
        match self.listing(&[PEOPLE, TIMES], lemma) {
            "" if self.feminine_endings.iter().any(|it| has_feminine(it)) => PEOPLE,
            listing => listing,
        }
    }

    /// Whether one of [`LEMMA_LISTS`] has this lemma.
    pub(super) fn lists(&self, name: &'static str, lemma: &str) -> bool {
        !self.listing(&[name], lemma).is_empty()
    }

    /// The first of the lists `names` that has this lemma, or nothing.
    fn listing(&self, names: &[&'static str], lemma: &str) -> &'static str {
        let own = self.listed.get(lemma).map_or(&[][..], Vec::as_slice);
        names.iter().find(|name| own.contains(name)).map_or("", |name| name)
    }

    /// Whether a word ends in a form such as `Lehrer*innen`, which the lexicon cannot inflect.
    pub(super) fn is_gender_form(&self, word: &LemmaWord) -> bool {
        let start = if word.head > 0 { word.letters.end.saturating_sub(word.head) } else { 0 };
        self.spelling.is_gender_form(&word.text[start..])
    }

    /// The preposition and the article in a contraction, and the article's cells.
    pub(super) fn take_apart(&self, word: &LemmaWord) -> Option<(LemmaWord, LemmaWord, Cells)> {
        let reading = self.contractions.read(&word.folded)?;
        let lemma = self.contractions.article_lemma();
        let (length, own) = (word.folded.len(), reading.lemma(&word.folded));
        let mut preposition = replace_end(word, length, own, reading.letters)
            .unwrap_or_else(|| WordText::clone(word));
        let after = preposition.text.drain(preposition.letters.end..);
        let case = if word.case() == Letters::Upper { Letters::Upper } else { Letters::Lower };
        let mut text = Vec::new();
        case.write(lemma.chars(), Encoding::Utf8, &mut text);
        text.extend(after);
        let mut article = LemmaWord::new(&text);
        article.tag = Some(LemmaTag::Article { definite: true });
        Some((preposition.into(), article, reading.cells))
    }

    /// The contraction that standard German makes of `preposition` and a definite article in
    /// `cells`, before the folded lemma `next`.
    pub(super) fn contract<'a>(
        &self,
        preposition: &'a LemmaWord,
        cells: Cells,
        next: &str,
    ) -> Option<&'a WordText> {
        let make = || {
            let (form, reading) = self.contractions.contract(&preposition.folded, cells)?;
            let new = replace_end(preposition, preposition.folded.len(), form, reading.letters);
            new.or_else(|| Some(WordText::clone(preposition)))
        };
        let contraction = preposition.shared.contractions.get(cells, make).as_ref()?;
        self.contractions.is_standard(&contraction.folded, next).then_some(contraction)
    }
}
