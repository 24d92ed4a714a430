//! The features that the words of a phrase share.

use crate::crf::Labels;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Case, Cells, Declension, Gender, Number};

/// What a phrase's words agree in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Agreement {
    pub(crate) case: Case,
    pub(crate) number: Number,
    /// A plural has that of its noun, if the noun has one.
    pub(crate) gender: Option<Gender>,
}

impl Agreement {
    /// For a phrase that fills `cells`, and whose head has this tag.
    pub(super) fn of(cells: Cells, head: Option<LemmaTag>) -> Option<Agreement> {
        let case = *Case::ALL.iter().find(|&&case| cells.meets(Cells::case(case)))?;
        let singular = Gender::ALL.iter().copied().find(|&it| cells.meets(Cells::singular(it)));
        Some(match (singular, head) {
            (Some(_), _) => Agreement { case, number: Number::Singular, gender: singular },
            (None, Some(LemmaTag::Noun(gender, _) | LemmaTag::Name(gender, _))) => {
                Agreement { case, number: Number::Plural, gender }
            }
            (None, _) => Agreement { case, number: Number::Plural, gender: None },
        })
    }
}

/// One of the four features that are predicted, in the order of their prediction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AgreementFeature {
    Number,
    Gender,
    Case,
    Declension,
}

impl AgreementFeature {
    /// The cells of each of its values. The plural, which has no gender, is a fourth one.
    pub(super) fn values(self) -> &'static [Cells] {
        const PLURAL: Cells = Cells::number(Number::Plural);
        const NUMBERS: [Cells; 2] = [Cells::number(Number::Singular), PLURAL];
        const GENDERS: [Cells; 4] = [
            Cells::singular(Gender::Masculine),
            Cells::singular(Gender::Feminine),
            Cells::singular(Gender::Neuter),
            PLURAL,
        ];
        const CASES: [Cells; 4] = [
            Cells::case(Case::Nominative),
            Cells::case(Case::Accusative),
            Cells::case(Case::Dative),
            Cells::case(Case::Genitive),
        ];
        const DECLENSIONS: [Cells; 2] =
            [Cells::declension(Declension::Strong), Cells::declension(Declension::Weak)];
        match self {
            AgreementFeature::Number => &NUMBERS,
            AgreementFeature::Gender => &GENDERS,
            AgreementFeature::Case => &CASES,
            AgreementFeature::Declension => &DECLENSIONS,
        }
    }

    /// `cells` narrowed to the first value that they leave possible.
    pub(super) fn first(self, cells: Cells) -> Cells {
        self.values().iter().find(|value| value.meets(cells)).map_or(cells, |&value| cells & value)
    }

    /// Bit N is set if `cells` leave the Nth value possible.
    pub(super) fn possible(self, cells: Cells) -> Labels {
        self.values()
            .iter()
            .zip(0..)
            .map(|(&value, bit)| Labels::from(value.meets(cells)) << bit)
            .sum()
    }
}

/// The cells of a noun with these features.
pub(super) fn column(gender: Option<Gender>, number: Number) -> Cells {
    match (gender, number) {
        (Some(gender), Number::Singular) => Cells::singular(gender),
        _ => Cells::number(number),
    }
}

/// What a phrase's opening determiner says of the others. It declines strongly itself, whatever
/// they do: `beide alten Häuser`.
pub(super) fn of_determiner(cells: Cells) -> Cells {
    (cells & Cells::declension(Declension::Strong)).in_either_declension()
}
