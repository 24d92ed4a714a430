//! PiecedWord forms with their lemmas and features, for analysis and for generation.
//!
//! One transducer leads from a folded word to a set of readings. Readings hold the lemma as an
//! edit, so all words that inflect alike share their sets. A lemma's set also lists the readings
//! of its forms, whose edits run backwards to generate them.

mod builder;
mod features;
mod reading;
mod text;
mod word;

use std::sync::Arc;

use bytes::Bytes;

pub(crate) use self::builder::LexiconBuilder;
pub(crate) use self::features::{
    Case, Cells, Class, Declension, Degree, Gender, Kind, Number, VerbForm,
};
use self::reading::RECORD;
pub(crate) use self::reading::Reading;
pub(crate) use self::word::PiecedWord;
use super::{Model, empty_table};
use crate::error::Result;
use crate::model::table::Table;

const FORMS: &str = "lexicon.forms";
/// 32-bit numbers: how many sets there are; for each its count of readings, its count of forms
/// and where its list starts; then the lists, of record numbers.
const SETS: &str = "lexicon.sets";
const READINGS: &str = "lexicon.readings";
const ENDINGS: &str = "lexicon.endings";
/// Few forms have more bytes after their lemma.
const USUAL_ENDING: usize = 3;

/// Cheap to clone. No look-up allocates.
#[derive(Clone)]
pub(crate) struct Lexicon {
    forms: Table,
    sets: Bytes,
    records: Bytes,
    endings: Arc<str>,
}

impl Lexicon {
    /// The model's lexicon, which is empty if it has none.
    pub(crate) fn of(model: &Model) -> Result<Lexicon> {
        if !model.has(FORMS) {
            let (sets, records, endings) = Default::default();
            return Ok(Lexicon { forms: empty_table(), sets, records, endings });
        }
        let endings = model.section(ENDINGS)?;
        Ok(Lexicon {
            forms: model.map(FORMS)?,
            sets: model.section(SETS)?,
            records: model.section(READINGS)?,
            endings: model
                .0
                .endings
                .get_or_init(|| str::from_utf8(&endings).unwrap_or_default().into())
                .clone(),
        })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.forms.is_empty()
    }

    /// The readings of a folded form; none for an unknown one.
    pub(crate) fn readings(&self, folded: &str) -> Readings<'_> {
        self.readings_at(self.forms.get(folded).unwrap_or(u64::MAX))
    }

    /// Prefetches the memory that [`Lexicon::readings`] will read first.
    pub(crate) fn prefetch(&self, folded: &str) {
        self.forms.prefetch(folded);
    }

    /// The same for a word and for most of the lemmas that it may have.
    pub(crate) fn prefetch_lemmas(&self, folded: impl AsRef<[u8]>) {
        self.forms.prefetch_stems(folded.as_ref(), USUAL_ENDING);
    }

    /// The readings of a word that is to count as unknown.
    pub(crate) fn no_readings(&self) -> Readings<'_> {
        Readings { lexicon: self, ids: &[] }
    }

    /// The readings behind a value of the transducer.
    fn readings_at(&self, value: u64) -> Readings<'_> {
        Readings { lexicon: self, ids: self.lists(value).unwrap_or_default().0 }
    }

    pub(crate) fn contains(&self, folded: &str) -> bool {
        self.readings(folded).next().is_some()
    }

    /// Every form of a folded lemma, in every word class that has this lemma.
    pub(crate) fn forms<'a>(
        &'a self,
        lemma: &'a str,
    ) -> impl Iterator<Item = (PiecedWord<'a>, Reading<'a>)> + Clone {
        let lists = self.forms.get(lemma).and_then(|value| self.lists(value));
        Readings { lexicon: self, ids: lists.unwrap_or_default().1 }
            .map(move |reading| (reading.edit.form(lemma), reading))
    }

    /// The first form of a folded lemma that has this class and fills one of `cells`.
    pub(crate) fn form_in<'a>(
        &'a self,
        lemma: &'a str,
        class: Class,
        cells: Cells,
    ) -> Option<(PiecedWord<'a>, Reading<'a>)> {
        self.forms(lemma).find(|(_, reading)| reading.class == class && reading.cells.meets(cells))
    }

    /// Visits every folded form, in order.
    pub(crate) fn for_each<'a>(&'a self, mut visit: impl FnMut(&str, Readings<'a>)) {
        self.forms.for_each(|word, value| {
            let readings = self.readings_at(value);
            if !readings.ids.is_empty() {
                visit(word, readings);
            }
        });
    }

    /// The record numbers of a set's readings and of its forms.
    #[inline]
    fn lists(&self, set: u64) -> Option<(Ids<'_>, Ids<'_>)> {
        let (count, numbers) = self.sets.as_chunks::<4>().0.split_first()?;
        let (table, lists) = numbers.split_at_checked(number(count).checked_mul(3)?)?;
        let [readings, forms, start] = table.as_chunks::<3>().0.get(usize::try_from(set).ok()?)?;
        let (readings, rest) = lists.get(number(start)..)?.split_at_checked(number(readings))?;
        Some((readings, rest.get(..number(forms))?))
    }
}

type Ids<'a> = &'a [[u8; 4]];

fn number(bytes: &[u8; 4]) -> usize {
    u32::from_le_bytes(*bytes) as usize
}

/// The readings of one form.
#[derive(Clone)]
pub(crate) struct Readings<'a> {
    lexicon: &'a Lexicon,
    ids: Ids<'a>,
}

impl<'a> Iterator for Readings<'a> {
    type Item = Reading<'a>;

    #[inline]
    fn next(&mut self) -> Option<Reading<'a>> {
        let id = self.ids.split_off_first()?;
        let record = self.lexicon.records.as_chunks::<RECORD>().0.get(number(id))?;
        Reading::decode(record, &self.lexicon.endings)
    }
}

#[cfg(test)]
mod tests;
