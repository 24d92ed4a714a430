//! Predicts what the markup left out, and writes the forms (Cap, sections 11.4 and 11.5).

use std::ops::Range;

use super::agreement::{Agreement, AgreementFeature};
use super::analyse::LemmaSentence;
use super::cases::{CasePredictor, FUNCTIONS};
use super::context::Context;
use super::phrased::{PhrasedSentence, given, known, narrowed};
use super::phrases::{Phrase, phrases};
use super::roles::{PhraseRole, assign_roles};
use super::tables::InflectionTables;
use super::text::WordText;
use super::word::LemmaWord;
use crate::crf::{Labeller, Sequence};
use crate::error::Result;
use crate::markup::underspecified::LemmaTag;
use crate::model::Model;
use crate::model::lexicon::{Case, Cells, Declension, Gender};
use crate::morphology::NounSetting;
use crate::text::chars::Encoding;

/// What one labeller decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InflectionStep {
    /// Whether an adjective has an ending, which Cap reads off its tag.
    Ending,
    Feature(AgreementFeature),
}

impl InflectionStep {
    /// Those that training writes weights for.
    pub(crate) const LEARNT: [InflectionStep; 4] = [
        InflectionStep::Ending,
        InflectionStep::Feature(AgreementFeature::Number),
        InflectionStep::Feature(AgreementFeature::Gender),
        InflectionStep::Feature(AgreementFeature::Declension),
    ];
    /// What older models have in the place of [`FUNCTIONS`].
    pub(crate) const CASE_CHAIN: InflectionStep = InflectionStep::Feature(AgreementFeature::Case);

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
    ending: Labeller,
    number: Labeller,
    gender: Labeller,
    case: CaseModel,
    declension: Labeller,
    sequence: Sequence,
}

#[derive(Clone)]
enum CaseModel {
    Functions(Box<CasePredictor>),
    Chain(Box<Labeller>),
}

impl Inflector {
    pub(crate) fn new(model: &Model, tables: InflectionTables) -> Result<Inflector> {
        let [ending, number, gender, declension] =
            InflectionStep::LEARNT.map(|step| Labeller::of(model, step.section()));
        let (ending, number, gender, declension) = (ending?, number?, gender?, declension?);
        let case = if model.has(FUNCTIONS) {
            CaseModel::Functions(Box::new(CasePredictor::new(model)?))
        } else {
            CaseModel::Chain(Box::new(Labeller::of(model, InflectionStep::CASE_CHAIN.section())?))
        };
        Ok(Inflector {
            tables,
            ending,
            number,
            gender,
            case,
            declension,
            sequence: Sequence::default(),
        })
    }

    /// Inflects a sentence and hands over its surfaces in order, each with the words it stands
    /// for. `may_join` says whether a word may fuse with the one before it.
    pub(crate) fn inflect(
        &mut self,
        words: &mut [LemmaWord],
        may_join: impl Fn(usize) -> bool,
        mut emit: impl FnMut(Range<usize>, &[u8]),
    ) {
        words.iter().for_each(LemmaWord::prefetch_forms);
        assign_roles(words, &self.tables);
        // `Haus` does not show its encoding, and `Häuser` has to have that of the line.
        if let Some(legacy) =
            words.iter().map(|word| word.encoding).find(|&it| it != Encoding::Utf8)
        {
            for word in words.iter_mut().filter(|word| word.text.is_ascii()) {
                word.spell_as(&WordText { encoding: legacy, ..WordText::clone(word) }.into());
            }
        }
        let (phrases, settled) = self.predict(words);
        let mut cells = vec![Cells::NONE; words.len()];
        let mut settings = vec![NounSetting::default(); words.len()];
        let mut contractions = vec![None; words.len()];
        for (phrase, &own) in phrases.iter().zip(&settled) {
            phrase.members.iter().chain(&phrase.head).for_each(|&at| cells[at] = own);
            if let Some(at) = phrase.head {
                let (is_bare, is_counted) = (phrase.members.is_empty(), phrase.has_numeral);
                settings[at] = NounSetting { is_bare, is_counted };
            }
            let Some(determiner) = phrase.determiner(words) else { continue };
            cells[determiner] = own.in_either_declension() & Cells::declension(Declension::Strong);
            if may_join(determiner) && can_contract(words, phrase, determiner) {
                let next = words.get(determiner + 1).map_or("", |next| &next.folded);
                contractions[determiner - 1] =
                    self.tables.contract(&words[determiner - 1], own, next);
            }
        }
        let mut at = 0;
        while let Some(word) = words.get(at) {
            if let Some(contraction) = &contractions[at] {
                let article = &words[at + 1];
                emit(
                    at..at + 2,
                    &[&contraction.text[..], &article.text[article.letters.end..]].concat(),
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
            emit(at..at + 1, &word.form(own, settings[at], &self.tables).text);
            at += 1;
        }
    }

    /// The phrases, and the one cell of each.
    fn predict(&mut self, words: &[LemmaWord]) -> (Vec<Phrase>, Vec<Cells>) {
        let mut declined = vec![false; words.len()];
        let endings = self.ending.label(endings(words, &self.tables, &mut self.sequence));
        for (at, &label) in adjectives(words).zip(endings) {
            // `rot @-@ grüne Pläne`
            declined[at] = label == 1 && !words.get(at + 1).is_some_and(|it| it.is_split_hyphen());
        }

        let phrases = phrases(words, &declined, &self.tables);
        let given: Vec<Cells> = phrases.iter().map(|phrase| given(words, phrase)).collect();
        let cells = self.settle_phrases(words, &phrases, &given);
        (phrases, cells)
    }

    /// For each word of an analysed sentence, the features of its phrase: those that the forms
    /// show, and where they leave a choice (`die Frau`) the likeliest.
    pub(crate) fn agreement(&mut self, sentence: LemmaSentence) -> Vec<Option<Agreement>> {
        let PhrasedSentence { words, phrases, shown, .. } =
            PhrasedSentence::new(sentence, &self.tables);
        let mut all = vec![None; words.len()];
        let settled = self.settle_phrases(&words, &phrases, &shown);
        for ((phrase, cells), shown) in phrases.iter().zip(settled).zip(shown) {
            // `ich` has no gender, and nothing shows that of an unknown name.
            let is_open = Gender::ALL.iter().all(|&it| shown.meets(Cells::singular(it)));
            let agreement = Agreement::of(cells, phrase.head.and_then(|at| words[at].tag))
                .map(|it| Agreement { gender: it.gender.filter(|_| !is_open), ..it });
            let own = phrase.preposition.iter().chain(&phrase.members).chain(&phrase.head);
            own.for_each(|&at| all[at] = agreement);
        }
        all
    }

    /// Narrows the `given` cells of each phrase to one.
    fn settle_phrases(
        &mut self,
        words: &[LemmaWord],
        phrases: &[Phrase],
        given: &[Cells],
    ) -> Vec<Cells> {
        let context = Context::new(words, phrases, &self.tables);
        let mut cells = given.to_vec();
        settle(
            &mut self.number,
            &context,
            AgreementFeature::Number,
            &mut cells,
            &mut self.sequence,
        );
        settle(
            &mut self.gender,
            &context,
            AgreementFeature::Gender,
            &mut cells,
            &mut self.sequence,
        );
        match &mut self.case {
            CaseModel::Functions(predictor) => {
                let columns = cells.clone();
                predictor.predict(&context, given, &columns, |index, case| {
                    cells[index] = narrowed(cells[index], Cells::case(case));
                });
                cells.iter_mut().for_each(|it| *it = AgreementFeature::Case.first(*it));
            }
            CaseModel::Chain(labeller) => {
                let open = cells.clone();
                settle(labeller, &context, AgreementFeature::Case, &mut cells, &mut self.sequence);
                for index in 0..cells.len() {
                    let is_subject = cells[index].meets(Cells::case(Case::Nominative));
                    let object = open[index] & Cells::case(Case::Accusative);
                    if is_subject && !object.is_empty() && context.follows_subject(index, &cells) {
                        cells[index] = object;
                    }
                }
            }
        }
        settle(
            &mut self.declension,
            &context,
            AgreementFeature::Declension,
            &mut cells,
            &mut self.sequence,
        );
        cells
    }
}

/// Narrows the cells of each phrase to one value of `feature`.
fn settle(
    labeller: &mut Labeller,
    context: &Context<'_>,
    feature: AgreementFeature,
    cells: &mut [Cells],
    scratch: &mut Sequence,
) {
    if cells.iter().all(|&own| feature.possible(own).is_power_of_two()) {
        return;
    }
    let labels = labeller.label(sequence(context, feature, cells, scratch));
    for (cells, &label) in cells.iter_mut().zip(labels) {
        *cells = narrowed(*cells, feature.values().get(label).copied().unwrap_or(Cells::ALL));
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

pub(super) fn adjectives(words: &[LemmaWord]) -> impl Iterator<Item = usize> {
    (0..words.len()).filter(|&at| words[at].role == PhraseRole::Adjective)
}

/// Replaces `sequence` by a position for each adjective.
pub(super) fn endings<'a>(
    words: &[LemmaWord],
    tables: &InflectionTables,
    sequence: &'a mut Sequence,
) -> &'a Sequence {
    sequence.clear();
    for at in adjectives(words) {
        super::adjectives::features(words, at, tables, sequence);
        sequence.end_position(0b11);
    }
    sequence
}

/// Replaces `sequence` by a position for each phrase.
pub(super) fn sequence<'a>(
    context: &Context<'_>,
    feature: AgreementFeature,
    cells: &[Cells],
    sequence: &'a mut Sequence,
) -> &'a Sequence {
    sequence.clear();
    for (index, &own) in cells.iter().enumerate() {
        let possible = feature.possible(own);
        if !possible.is_power_of_two() && context.shows(index, feature) {
            context.of_phrase(index, feature, cells, sequence);
        }
        sequence.end_position(possible);
    }
    sequence
}

#[cfg(test)]
mod tests;
