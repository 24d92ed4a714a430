//! One analysis of a form, and its record in the model.

use super::features::{Cells, Class, Degree, Gender, Kind, Number, VerbForm};
use super::word::{Edit, PiecedWord};
use crate::error::{Error, Result};
use crate::text::case::Case as Letters;
use crate::text::fold::fold;

/// Bytes in a record.
pub(super) const RECORD: usize = 24;
const ABSENT: u8 = u8::MAX;

/// One analysis of a form. It holds the lemma as an edit, so words that inflect alike share it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reading<'a> {
    pub(crate) class: Class,
    pub(crate) kind: Option<Kind>,
    /// A noun's or name's own gender, in the plural too.
    pub(crate) gender: Option<Gender>,
    /// Empty for a form that is not declined. A preposition has the cases that it governs.
    pub(crate) cells: Cells,
    pub(crate) degree: Option<Degree>,
    pub(crate) verb: Option<VerbForm>,
    /// Bytes of separable particle at the start of the folded form, or 0.
    pub(crate) particle: u8,
    /// The letter case of the dictionary's form: `Upper` or `Mixed` for an abbreviation.
    pub(crate) letters: Letters,
    /// A noun made by rule from an infinitive or adjective, which no dictionary vouches for.
    pub(crate) converted: bool,
    /// A form to recognise but not to generate, such as the dative `Kinde`.
    pub(crate) rare: bool,
    pub(super) edit: Edit<'a>,
}

impl<'a> Reading<'a> {
    /// The lemma of the folded `form` that this reading was found under.
    pub(crate) fn lemma(&self, form: &'a str) -> PiecedWord<'a> {
        self.edit.lemma(form)
    }

    /// Whether the form is its own lemma.
    pub(crate) fn is_lemma(&self) -> bool {
        self.edit.changes_nothing()
    }

    pub(crate) fn is_abbreviation(&self) -> bool {
        matches!(self.letters, Letters::Upper | Letters::Mixed)
    }

    /// Reads the last two columns of a lexicon file.
    pub(super) fn parse(
        class: &str,
        features: &str,
        letters: Letters,
        edit: Edit<'a>,
    ) -> Result<Reading<'a>> {
        let class = Class::named(class).ok_or_else(|| {
            let known: Vec<_> = Class::ALL.iter().map(|class| class.name()).collect();
            Error::input(format!("`{class}` is no word class; use one of {}", known.join(", ")))
        })?;
        let mut reading = Reading {
            class,
            kind: None,
            gender: None,
            cells: Cells::NONE,
            degree: None,
            verb: None,
            particle: 0,
            letters,
            converted: false,
            rare: false,
            edit,
        };
        features.split_ascii_whitespace().try_for_each(|feature| reading.set(feature))?;
        if let Some(gender) = reading.gender {
            let plural = Cells::number(Number::Plural);
            reading.cells = reading.cells & (Cells::singular(gender) | plural);
        }
        Ok(reading)
    }

    fn set(&mut self, feature: &str) -> Result<()> {
        if let Some(cells) = Cells::named(feature) {
            self.cells = self.cells | cells;
        } else if let Some(gender) = Gender::named(feature) {
            self.gender = Some(gender);
        } else if let Some(degree) = Degree::named(feature) {
            self.degree = Some(degree);
        } else if let Some(verb) = VerbForm::named(feature) {
            self.verb = Some(verb);
        } else if let Some(kind) = Kind::named(feature) {
            self.kind = Some(kind);
        } else if let Some(particle) = feature.strip_prefix("particle=") {
            self.particle = u8::try_from(fold(particle).len()).unwrap_or(u8::MAX);
        } else if feature == "converted" {
            self.converted = true;
        } else if feature == "rare" {
            self.rare = true;
        } else {
            return Err(Error::input(format!(
                "`{feature}` is no feature; docs/models.md lists those of a lexicon"
            )));
        }
        Ok(())
    }

    /// The record, given where the edit's letters lie in the table of endings.
    pub(super) fn encode(&self, letters_at: u32) -> [u8; RECORD] {
        let mut record = [0; RECORD];
        record[..4].copy_from_slice(&self.cells.0.to_le_bytes());
        record[4..8].copy_from_slice(&letters_at.to_le_bytes());
        record[8..].copy_from_slice(&[
            self.class as u8,
            self.kind.map_or(ABSENT, |kind| kind as u8),
            self.gender.map_or(ABSENT, |gender| gender as u8),
            self.degree.map_or(ABSENT, |degree| degree as u8),
            self.verb.map_or(ABSENT, |verb| verb as u8),
            self.particle,
            self.letters as u8,
            u8::from(self.converted),
            u8::from(self.rare),
            self.edit.infix_at,
            self.edit.infix.len() as u8,
            self.edit.form_ending.len() as u8,
            self.edit.lemma_ending.len() as u8,
            self.edit.form_sharp,
            self.edit.lemma_sharp,
            0,
        ]);
        record
    }

    /// `None` if the record is damaged.
    #[inline]
    pub(super) fn decode(record: &[u8; RECORD], endings: &'a str) -> Option<Reading<'a>> {
        let byte = |at: usize| usize::from(record[at]);
        let word = |at: usize| u32::from_le_bytes([0, 1, 2, 3].map(|i| record[at + i]));
        let (infix, rest) = endings.get(word(4) as usize..)?.split_at_checked(byte(18))?;
        let (form_ending, rest) = rest.split_at_checked(byte(19))?;
        Some(Reading {
            class: *Class::ALL.get(byte(8))?,
            kind: Kind::ALL.get(byte(9)).copied(),
            gender: Gender::ALL.get(byte(10)).copied(),
            cells: Cells(word(0)),
            degree: Degree::ALL.get(byte(11)).copied(),
            verb: VerbForm::ALL.get(byte(12)).copied(),
            particle: record[13],
            letters: *Letters::ALL.get(byte(14))?,
            converted: record[15] != 0,
            rare: record[16] != 0,
            edit: Edit {
                infix_at: record[17],
                infix,
                form_ending,
                lemma_ending: rest.get(..byte(20))?,
                form_sharp: record[21],
                lemma_sharp: record[22],
            },
        })
    }
}
