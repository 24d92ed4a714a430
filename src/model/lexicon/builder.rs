//! Compiles entries into the lexicon's sections.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;

use super::reading::{RECORD, Reading};
use super::word::{Edit, sharp_mask};
use super::{ENDINGS, FORMS, Lexicon, READINGS, Readings, SETS};
use crate::error::{Error, Result};
use crate::model::ModelBuilder;
use crate::text::case::Case;
use crate::text::fold::fold;

/// A word's readings as a form, and those of its forms as a lemma.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Set {
    readings: Vec<u32>,
    paradigm: Vec<u32>,
}

#[derive(Default)]
pub(crate) struct LexiconBuilder {
    words: BTreeMap<String, Set>,
    records: Vec<u8>,
    record_ids: HashMap<[u8; RECORD], u32>,
    endings: Vec<u8>,
    ending_offsets: HashMap<Vec<u8>, u32>,
}

impl LexiconBuilder {
    /// Adds one line of a lexicon file. Look-ups yield readings and forms in this order.
    pub(crate) fn add(
        &mut self,
        form: &str,
        lemma: &str,
        class: &str,
        features: &str,
    ) -> Result<()> {
        let (folded_form, folded_lemma) = (fold(form), fold(lemma));
        for word in [&folded_form, &folded_lemma] {
            if word.is_empty() || word.len() > 255 || word.contains(' ') {
                return Err(Error::input("a form or lemma must be one word of 1 to 255 bytes"));
            }
        }
        let edit = Edit {
            form_sharp: sharp_mask(form),
            lemma_sharp: sharp_mask(lemma),
            ..Edit::between(&folded_form, &folded_lemma)
        };
        let reading = Reading::parse(class, features, Case::of(form.as_bytes()), edit)?;
        let particle = usize::from(reading.particle);
        if particle >= folded_form.len() || !folded_form.is_char_boundary(particle) {
            return Err(Error::input(format!("`{form}` does not begin with its particle")));
        }
        let id = self.record(&reading);
        let push_new = |ids: &mut Vec<u32>| {
            if !ids.contains(&id) {
                ids.push(id);
            }
        };
        push_new(&mut self.words.entry(folded_form).or_default().readings);
        push_new(&mut self.words.entry(folded_lemma).or_default().paradigm);
        Ok(())
    }

    /// Adds all of a compiled lexicon. Its readings and forms come after those added so far.
    pub(crate) fn extend(&mut self, lexicon: &Lexicon) {
        lexicon.forms.for_each(|word, value| {
            let (readings, paradigm) = lexicon.lists(value).unwrap_or_default();
            let [readings, paradigm] = [readings, paradigm].map(|ids| {
                Readings { lexicon, ids }.map(|it| self.record(&it)).collect::<Vec<_>>()
            });
            let set = self.words.entry(word.to_owned()).or_default();
            for (own, mut others) in [(&mut set.readings, readings), (&mut set.paradigm, paradigm)]
            {
                others.retain(|id| !own.contains(id));
                own.append(&mut others);
            }
        });
    }

    /// The folded forms added so far.
    pub(crate) fn forms(&self) -> impl Iterator<Item = &str> {
        self.words.iter().filter(|(_, set)| !set.readings.is_empty()).map(|(word, _)| word.as_str())
    }

    fn record(&mut self, reading: &Reading) -> u32 {
        let Edit { infix, form_ending, lemma_ending, .. } = reading.edit;
        let letters = [infix, form_ending, lemma_ending].concat().into_bytes();
        let offset = *self.ending_offsets.entry(letters).or_insert_with_key(|letters| {
            self.endings.extend(letters);
            (self.endings.len() - letters.len()) as u32
        });
        *self.record_ids.entry(reading.encode(offset)).or_insert_with_key(|record| {
            self.records.extend(record);
            (self.records.len() / RECORD - 1) as u32
        })
    }

    pub(crate) fn write(self, model: &mut ModelBuilder) {
        let mut uses = BTreeMap::<&Set, u64>::new();
        for set in self.words.values() {
            *uses.entry(set).or_default() += 1;
        }
        // Common sets come first, since small numbers take fewer bytes in the transducer.
        let mut sets: Vec<&Set> = uses.keys().copied().collect();
        sets.sort_by_key(|set| Reverse(uses[set]));

        let mut lists = Vec::new();
        let mut table = vec![sets.len() as u32];
        for set in &sets {
            table.extend([set.readings.len(), set.paradigm.len()].map(|n| n as u32));
            table.push(lists.len() as u32);
            lists.extend(set.readings.iter().chain(&set.paradigm));
        }
        let bytes: Vec<u8> = table.into_iter().chain(lists).flat_map(u32::to_le_bytes).collect();
        let ids: BTreeMap<&Set, u64> = sets.into_iter().zip(0..).collect();
        model.set_map(FORMS, self.words.iter().map(|(word, set)| (word, ids[set])));
        model.set(SETS, bytes);
        model.set(READINGS, self.records);
        model.set(ENDINGS, self.endings);
    }
}
