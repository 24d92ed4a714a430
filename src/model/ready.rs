//! The cuts that `combined` gives each counted word, worked out in training. They only save time:
//! most new words of a text are counted ones, and then need no search.
//!
//! The section is a checksum of all that the search reads, and then two bytes for each slot of the
//! counts' index: the offsets of up to two cuts, or 0. The highest bit of the first byte says that
//! they hold for the word in lower case, and that of the second, for the word with a capital.

use bytes::Bytes;
use prefetch_index::prefetch_index;

use super::counts::Counts;
use super::table::Table;
use super::{Model, ModelBuilder};

const SECTION: &str = "ready";
/// The search reads the sections whose names begin so, and the rules that begin with `RULES`.
const SOURCES: [&str; 4] = ["counts", "lexicon", "parts", "stems"];
const RULES: &str = "combined.";
/// Raise this when the search decides otherwise on the same tables, so that saved cuts are ignored.
const EDITION: u8 = 1;
const HOLDS: u8 = 1 << 7;

/// What is stored for one word. The default holds for neither of its spellings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ReadyEntry([u8; 2]);

impl ReadyEntry {
    /// From the cuts in lower case and with a capital. Where they differ, the latter are kept,
    /// since most compounds are nouns.
    pub(crate) fn new(lower: Option<&[usize]>, capital: Option<&[usize]>) -> ReadyEntry {
        let fits = |cuts: &&[usize]| cuts.len() <= 2 && cuts.iter().all(|&at| at < HOLDS.into());
        let Some(cuts) = capital.filter(fits) else { return ReadyEntry::default() };
        let offset = |place: usize| cuts.get(place).map_or(0, |&at| at as u8);
        ReadyEntry([offset(0) | if lower == capital { HOLDS } else { 0 }, offset(1) | HOLDS])
    }
}

#[derive(Clone)]
pub(crate) struct ReadyCuts {
    counts: Table,
    entries: Bytes,
}

impl ReadyCuts {
    /// `None` if the model has none that were made from its present tables.
    pub(crate) fn of(model: &Model) -> Option<ReadyCuts> {
        let (section, counts) = (model.0.sections.get(SECTION)?, Counts::of(model).ok()?);
        let entries = section.slice_ref(section.strip_prefix(&checksum(model))?);
        let fits = counts.table().slots() == Some(entries.len() / size_of::<ReadyEntry>());
        fits.then(|| ReadyCuts { counts: counts.table().clone(), entries })
    }

    /// `entries` are by slot of the counts of `source`, the model that they were made from.
    pub(crate) fn write(entries: &[ReadyEntry], source: &Model, model: &mut ModelBuilder) {
        let bytes = checksum(source).into_iter().chain(entries.iter().flat_map(|entry| entry.0));
        model.set(SECTION, bytes.collect::<Vec<_>>());
    }

    pub(crate) fn remove(model: &mut ModelBuilder) {
        model.remove(SECTION);
    }

    /// Prefetches all that a `get` of these words will read, and shows `unready` most of those
    /// that have no entry.
    #[inline]
    pub(crate) fn prefetch<'a>(
        &self,
        words: impl Iterator<Item = &'a [u8]>,
        mut unready: impl FnMut(&[u8]),
    ) {
        self.counts.prefetch_slots(words, |word, slot| match slot {
            Some(slot) => prefetch_index(self.entries.as_chunks::<2>().0, slot),
            None => unready(word),
        });
    }

    /// The ascending cuts of a folded word, if they are at hand.
    #[inline]
    pub(crate) fn get(
        &self,
        word: &str,
        has_capital: bool,
    ) -> Option<impl Iterator<Item = usize> + use<>> {
        let entry: [u8; 2] = *self.entries.as_chunks().0.get(self.counts.slot(word)?)?;
        let [first, second] = entry.map(|byte| usize::from(byte & !HOLDS));
        let is_inside = |at: usize| at < word.len() && word.is_char_boundary(at);
        let is_sound = is_inside(first) && is_inside(second) && (second == 0 || first < second);
        (entry[usize::from(has_capital)] & HOLDS != 0 && is_sound)
            .then(|| [first, second].into_iter().filter(|&at| at > 0))
    }
}

fn checksum(model: &Model) -> [u8; 4] {
    let mut sum = crc32fast::Hasher::new_with_initial(EDITION.into());
    for (name, bytes) in &model.0.sections {
        if SOURCES.iter().any(|it| name.starts_with(it)) && !name.ends_with(".index") {
            sum.update(name.as_bytes());
            // A table ends in its own checksum, which saves reading megabytes at every start.
            match Table::new(bytes.clone()) {
                Some(table) => sum.update(&table.checksum()),
                None => sum.update(bytes),
            }
        }
    }
    for name in model.rules().names().filter(|name| name.starts_with(RULES)) {
        for item in std::iter::once(name).chain(model.rules().list(name)) {
            sum.update(item.as_bytes());
            sum.update(b" ");
        }
    }
    sum.finalize().to_le_bytes()
}

#[cfg(test)]
mod tests {
    use super::super::rules::Rules;
    use super::*;

    fn model(entry: ReadyEntry) -> ModelBuilder {
        let mut model = ModelBuilder::default();
        Counts::write([("haustürschloss", 3)], &mut model);
        let source = model.model().unwrap();
        let slots = Counts::of(&source).unwrap().table().slots().unwrap();
        ReadyCuts::write(&vec![entry; slots], &source, &mut model);
        model
    }

    fn cuts(model: &ModelBuilder, word: &str, has_capital: bool) -> Option<Vec<usize>> {
        Some(ReadyCuts::of(&model.model().unwrap())?.get(word, has_capital)?.collect())
    }

    #[test]
    fn cuts_hold_for_their_word_and_spelling_alone() {
        let model = model(ReadyEntry::new(Some(&[]), Some(&[4, 8])));
        assert_eq!(cuts(&model, "haustürschloss", true), Some(vec![4, 8]));
        assert_eq!(cuts(&model, "haustürschloss", false), None);
        assert_eq!(cuts(&model, "haustürschlosses", true), None);
    }

    #[test]
    fn cuts_that_do_not_fit_their_word_are_not_given() {
        for bad in [&[6][..], &[8, 4], &[15], &[2, 4, 8], &[200]] {
            assert_eq!(
                cuts(&model(ReadyEntry::new(None, Some(bad))), "haustürschloss", true),
                None
            );
        }
    }

    #[test]
    fn they_do_not_outlive_what_they_were_made_from() {
        let changes: [fn(&mut ModelBuilder); 4] = [
            |model| Counts::write([("haustürschloss", 4)], model),
            |model| model.set("parts.weights", "Whole 1\n"),
            |model| model.set_rules(&Rules::parse("combined.linking: s").unwrap()),
            ModelBuilder::remove_indexes,
        ];
        for change in changes {
            let mut model = model(ReadyEntry::new(None, Some(&[4])));
            model.set_rules(&Rules::parse("merge.conjunctions: und").unwrap());
            assert_eq!(cuts(&model, "haustürschloss", true), Some(vec![4]));
            change(&mut model);
            assert_eq!(cuts(&model, "haustürschloss", true), None);
        }
    }
}
