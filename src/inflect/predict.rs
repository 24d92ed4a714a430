//! Predicts what the markup left out, and writes the forms (Cap, sections 11.4 and 11.5).

use std::ops::Range;

use super::agreement::{AgreementFeature, column, of_determiner};
use super::analyse::LemmaSentence;
use super::context::Context;
use super::forms::generate;
use super::phrases::{Phrase, phrases};
use super::tables::InflectionTables;
use super::word::{LemmaWord, PhraseRole, assign_roles};
use crate::crf::{Labeller, Labels, Sequence};
use crate::error::Result;
use crate::markup::underspecified::LemmaTag;
use crate::model::Model;
use crate::model::lexicon::{Case, Cells, Declension};
use crate::text::chars::Encoding;

/// What one labeller decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InflectionStep {
    /// Whether an adjective has an ending, which Cap reads off its tag.
    Ending,
    Feature(AgreementFeature),
}

impl InflectionStep {
    pub(crate) const ALL: [InflectionStep; 5] = [
        InflectionStep::Ending,
        InflectionStep::Feature(AgreementFeature::Number),
        InflectionStep::Feature(AgreementFeature::Gender),
        InflectionStep::Feature(AgreementFeature::Case),
        InflectionStep::Feature(AgreementFeature::Declension),
    ];

    pub(crate) fn section(self) -> &'static str {
        match self {
            InflectionStep::Ending => "inflect.ending",
            InflectionStep::Feature(AgreementFeature::Number) => "inflect.number",
            InflectionStep::Feature(AgreementFeature::Gender) => "inflect.gender",
            InflectionStep::Feature(AgreementFeature::Case) => "inflect.case",
            InflectionStep::Feature(AgreementFeature::Declension) => "inflect.declension",
        }
    }

    pub(crate) fn labels(self) -> usize {
        match self {
            InflectionStep::Ending => 2,
            InflectionStep::Feature(feature) => feature.values().len(),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Inflector {
    tables: InflectionTables,
    /// In the order of [`InflectionStep::ALL`].
    labellers: Vec<Labeller>,
}

impl Inflector {
    pub(crate) fn new(model: &Model, tables: InflectionTables) -> Result<Inflector> {
        let labellers = InflectionStep::ALL.iter().map(|it| Labeller::of(model, it.section()));
        Ok(Inflector { tables, labellers: labellers.collect::<Result<_>>()? })
    }

    /// Inflects a sentence and hands over its surfaces in order, each with the words it stands
    /// for. `may_join` says whether a word may fuse with the one before it.
    pub(crate) fn inflect(
        &mut self,
        words: &mut [LemmaWord],
        may_join: impl Fn(usize) -> bool,
        mut emit: impl FnMut(Range<usize>, &[u8]),
    ) {
        assign_roles(words, &self.tables.lexicon);
        // `Haus` does not show its encoding, and `Häuser` has to have that of the line.
        if let Some(legacy) =
            words.iter().map(|word| word.encoding).find(|&it| it != Encoding::Utf8)
        {
            words
                .iter_mut()
                .filter(|word| word.text.is_ascii())
                .for_each(|word| word.encoding = legacy);
        }
        let (phrases, settled) = self.predict(words);
        let mut cells = vec![Cells::NONE; words.len()];
        let mut contractions = vec![None; words.len()];
        for (phrase, &own) in phrases.iter().zip(&settled) {
            phrase.members.iter().chain(&phrase.head).for_each(|&at| cells[at] = own);
            let Some(determiner) = phrase.determiner(words) else { continue };
            cells[determiner] = own.in_either_declension() & Cells::declension(Declension::Strong);
            if may_join(determiner) && can_contract(words, phrase, determiner) {
                let next = words.get(determiner + 1).map_or("", |next| &next.folded);
                contractions[determiner - 1] =
                    self.tables.contract(&words[determiner - 1], own, next);
            }
        }
        let mut at = 0;
        while let Some(word) = words.get_mut(at) {
            if let Some(contraction) = &contractions[at] {
                let article = &words[at + 1];
                emit(
                    at..at + 2,
                    &[&contraction.text, &article.text[article.letters.end..]].concat(),
                );
                at += 2;
                continue;
            }
            // A noun in no phrase, as before `@-@`, still has its number.
            let own = match word.tag {
                Some(LemmaTag::Noun(..)) if cells[at].is_empty() => {
                    known(word) & Cells::case(Case::Nominative)
                }
                _ => cells[at],
            };
            generate(word, own, &self.tables.lexicon, &self.tables.counts);
            emit(at..at + 1, &word.text);
            at += 1;
        }
    }

    /// The phrases, and the one cell of each.
    fn predict(&mut self, words: &[LemmaWord]) -> (Vec<Phrase>, Vec<Cells>) {
        let mut declined = vec![false; words.len()];
        let endings = self.labellers[0].label(&endings(words, &self.tables));
        adjectives(words).zip(endings).for_each(|(at, &label)| declined[at] = label == 1);

        let phrases = phrases(words, &declined);
        let context = Context::new(words, &phrases, &self.tables);
        let mut cells: Vec<Cells> = phrases.iter().map(|phrase| given(words, phrase)).collect();
        for (&feature, labeller) in AgreementFeature::ALL.iter().zip(&mut self.labellers[1..]) {
            let labels = labeller.label(&sequence(&context, feature, &cells));
            let open = cells.clone();
            for (cells, &label) in cells.iter_mut().zip(labels) {
                *cells =
                    narrowed(*cells, feature.values().get(label).copied().unwrap_or(Cells::ALL));
            }
            for index in (0..cells.len()).filter(|_| feature == AgreementFeature::Case) {
                let is_subject = cells[index].meets(Cells::case(Case::Nominative));
                let object = open[index] & Cells::case(Case::Accusative);
                if is_subject && !object.is_empty() && context.follows_subject(index, &cells) {
                    cells[index] = object;
                }
            }
        }
        (phrases, cells)
    }
}

/// Whether the determiner is a definite article right after its preposition. After a comma and
/// without a noun it is a relative pronoun, whatever its tag says.
fn can_contract(words: &[LemmaWord], phrase: &Phrase, determiner: usize) -> bool {
    let Some(at) = phrase.preposition.filter(|&at| at + 1 == determiner) else { return false };
    let (preposition, article) = (&words[at], &words[determiner]);
    let relative = phrase.end == determiner + 1 && at > 0 && words[at - 1].text.ends_with(b",");
    article.tag == Some(LemmaTag::Article { definite: true })
        && !relative
        && preposition.letters.end == preposition.text.len()
        && article.letters.start == 0
}

fn adjectives(words: &[LemmaWord]) -> impl Iterator<Item = usize> {
    (0..words.len()).filter(|&at| words[at].role == PhraseRole::Adjective)
}

fn endings(words: &[LemmaWord], tables: &InflectionTables) -> Sequence {
    let mut sequence = Sequence::default();
    for at in adjectives(words) {
        super::adjectives::features(words, at, tables, &mut |feature: &[&str]| {
            sequence.add(feature)
        });
        sequence.end_position(0b11);
    }
    sequence
}

fn sequence(context: &Context<'_>, feature: AgreementFeature, cells: &[Cells]) -> Sequence {
    let mut sequence = Sequence::default();
    for (index, &own) in cells.iter().enumerate() {
        let possible = feature.possible(own);
        if !possible.is_power_of_two() && context.shows(index, feature) {
            context.of_phrase(index, feature, cells, &mut |feature: &[&str]| sequence.add(feature));
        }
        sequence.end_position(possible);
    }
    sequence
}

/// The cells that a word's tag or full form leaves possible.
fn known(word: &LemmaWord) -> Cells {
    match (word.tag, word.role) {
        (Some(LemmaTag::Noun(gender, number) | LemmaTag::Name(gender, number)), _) => {
            column(gender, number)
        }
        (Some(LemmaTag::Preposition(case)), _) => Cells::case(case),
        (_, PhraseRole::Pronoun(cells) | PhraseRole::Indefinite(cells)) => {
            cells.in_either_declension()
        }
        _ => Cells::ALL,
    }
}

/// What the markup says about a phrase. The preposition yields to a pronoun that contradicts it.
fn given(words: &[LemmaWord], phrase: &Phrase) -> Cells {
    let sources = phrase.head.iter().chain(&phrase.preposition);
    sources.fold(Cells::ALL, |cells, &at| narrowed(cells, known(&words[at])))
}

fn narrowed(cells: Cells, by: Cells) -> Cells {
    if cells.meets(by) { cells & by } else { cells }
}

/// Hands over what a sentence teaches about each decision: its place in [`InflectionStep::ALL`], its
/// sequence, and for each position the labels that the inflected forms allow. `die Frau` is
/// nominative or accusative, and is learnt as just that. Returns the number of agreeing words.
pub(crate) fn examples(
    analysis: &LemmaSentence,
    tables: &InflectionTables,
    mut learn: impl FnMut(usize, &Sequence, &[Labels]),
) -> usize {
    let LemmaSentence { words, cells: forms, .. } = analysis;
    let declined: Vec<bool> = forms.iter().map(|cells| !cells.is_empty()).collect();
    let truth: Vec<Labels> = adjectives(words).map(|at| 1 << u8::from(declined[at])).collect();
    learn(0, &endings(words, tables), &truth);

    let phrases = phrases(words, &declined);
    let (mut open, mut shown) = (Vec::new(), Vec::new());
    for phrase in &phrases {
        let (determiner, given) = (phrase.determiner(words), given(words, phrase));
        let inflected = phrase.members.iter().chain(&phrase.head).filter(|&&at| declined[at]);
        shown.push(inflected.fold(given, |shown, &at| {
            narrowed(
                shown,
                if Some(at) == determiner { of_determiner(forms[at]) } else { forms[at] },
            )
        }));
        // A decoder's unknown words have no tag. Names stand in for them.
        let is_name = phrase.head.is_some_and(|at| words[at].role == PhraseRole::Name);
        let governed = phrase.preposition.map_or(Cells::ALL, |at| known(&words[at]));
        open.push(if is_name { governed } else { given });
    }
    let context = Context::new(words, &phrases, tables);
    for (feature, decision) in AgreementFeature::ALL.into_iter().zip(1..) {
        let truth: Vec<Labels> = shown.iter().map(|&cells| feature.possible(cells)).collect();
        learn(decision, &sequence(&context, feature, &open), &truth);
        // Later decisions count on this one being right.
        for ((open, shown), truth) in open.iter_mut().zip(&mut shown).zip(truth) {
            let value = feature.values()[truth.trailing_zeros() as usize];
            (*open, *shown) = (narrowed(*open, value), *shown & value);
        }
    }
    phrases.iter().map(|phrase| phrase.members.len()).sum()
}
