//! The forms that lemmas take as modifiers, and in how many compounds each was seen.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::lexicon::Class;
use super::{Model, ModelBuilder, empty_table};
use crate::error::Result;
use crate::model::table::Table;

/// Keys are a stem, a zero byte, and the way to its lemma: how many bytes they do not share, and
/// the lemma's ending. Stems that are formed alike thus share their ends in the table.
const BY_STEM: &str = "stems.lemmas";
/// The same from lemma to stem, for stems that were seen.
const BY_LEMMA: &str = "stems.forms";
/// From a form of a compound to its modifier's lemma, where that is not the stem's usual one. The
/// values have the stem's length in place of a count.
const BY_COMPOUND: &str = "stems.exceptions";
const CLASS_BITS: u32 = 4;
/// In [`BY_LEMMA`], this stands for whatever precedes a noun in a longer one.
const FRONT: &str = "-";
/// Fewer longer nouns say nothing about the next one.
const FEWEST_LONGER_NOUNS: u64 = 3;
/// The fewest bytes in a noun that ends a longer one, and before it. Less matches by chance.
const LEAST_LAST_NOUN: usize = 3;
const LEAST_FRONT: usize = 2;

/// A folded stem or lemma, depending on which was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stem {
    pub(crate) word: String,
    pub(crate) class: Class,
    /// Distinct heads that the stem was seen with.
    pub(crate) compounds: u64,
}

/// The modifier of one compound.
pub(crate) struct CompoundStem {
    pub(crate) length: usize,
    pub(crate) lemma: String,
    pub(crate) class: Class,
}

#[derive(Clone)]
pub(crate) struct Stems {
    by_stem: Table,
    by_lemma: Table,
    by_compound: Table,
}

impl Stems {
    /// The model's stems, which are none if it has no lexicon.
    pub(crate) fn of(model: &Model) -> Result<Stems> {
        let table = |name| if model.has(name) { model.map(name) } else { Ok(empty_table()) };
        Ok(Stems {
            by_stem: table(BY_STEM)?,
            by_lemma: table(BY_LEMMA)?,
            by_compound: table(BY_COMPOUND)?,
        })
    }

    /// `stems` are distinct, each with its likeliest lemma.
    pub(crate) fn write(stems: &[(&str, Stem)], model: &mut ModelBuilder) {
        let value = |lemma: &Stem| lemma.compounds << CLASS_BITS | lemma.class as u64;
        let mut set = |section, mut entries: Vec<(Vec<u8>, u64)>| {
            entries.sort();
            model.set_map(section, entries);
        };
        set(BY_STEM, stems.iter().map(|(stem, it)| (key(stem, &it.word), value(it))).collect());
        let seen = stems.iter().filter(|(_, lemma)| lemma.compounds > 0);
        let own = seen.map(|(stem, it)| (key(&it.word, stem), value(it)));
        let endings = stems_of_endings(stems).into_iter().map(|((noun, stem), nouns)| {
            let value = value(&Stem { word: String::new(), class: Class::Noun, compounds: nouns });
            (key(&[FRONT, noun].concat(), &[FRONT, stem].concat()), value)
        });
        let distinct: BTreeMap<_, _> = own.chain(endings).collect();
        set(BY_LEMMA, distinct.into_iter().collect());
    }

    /// `stems` are by the folded form of their compound.
    pub(crate) fn write_exceptions(
        stems: &BTreeMap<String, CompoundStem>,
        model: &mut ModelBuilder,
    ) {
        let entries = stems.iter().map(|(compound, stem)| {
            (key(compound, &stem.lemma), (stem.length as u64) << CLASS_BITS | stem.class as u64)
        });
        model.set_map(BY_COMPOUND, entries);
    }

    /// The lemma of the first `length` bytes of a folded compound of two parts: `messen` in
    /// `messbecher`, but `messe` in `messdiener`.
    pub(crate) fn lemma_in(&self, compound: &str, length: usize) -> Option<Stem> {
        let exception = related(&self.by_compound, compound).pop();
        match exception.filter(|it| it.compounds == length as u64) {
            Some(exception) => Some(Stem { compounds: 1, ..exception }),
            None => self.lemma(compound.get(..length)?),
        }
    }

    /// The likeliest lemma of a folded stem: `hilfe` for `hilfs`.
    pub(crate) fn lemma(&self, stem: &str) -> Option<Stem> {
        related(&self.by_stem, stem).pop()
    }

    /// The stems that a folded lemma was seen with, the most productive first.
    pub(crate) fn stems(&self, lemma: &str) -> Vec<Stem> {
        let mut stems = related(&self.by_lemma, lemma);
        stems.sort_by_key(|stem| std::cmp::Reverse(stem.compounds));
        stems
    }

    /// The stem that a folded noun usually has at the end of a longer one, if the model can tell.
    /// It often differs from the noun's own: `Hof-`, but `Bahnhofs-` and `Friedhofs-`.
    pub(crate) fn stem_as_ending(&self, noun: &str) -> Option<String> {
        let usual = self.stems(&[FRONT, noun].concat()).into_iter().next()?;
        usual.word.strip_prefix(FRONT).map(str::to_owned)
    }
}

/// For a noun and one of its stems, how many longer nouns mostly end in that stem.
fn stems_of_endings<'a>(stems: &'a [(&str, Stem)]) -> BTreeMap<(&'a str, &'a str), u64> {
    let mut usual = BTreeMap::<&str, (u64, &str)>::new();
    for (stem, lemma) in stems.iter().filter(|(_, it)| it.class == Class::Noun) {
        let best = usual.entry(&lemma.word).or_default();
        *best = (lemma.compounds, *stem).max(*best);
    }
    let mut endings = BTreeMap::new();
    for (&lemma, &(_, stem)) in usual.iter().filter(|(_, (compounds, _))| *compounds > 0) {
        let mut cuts = LEAST_FRONT..(lemma.len() + 1).saturating_sub(LEAST_LAST_NOUN);
        let is_noun = |&at: &usize| lemma.get(at..).is_some_and(|last| usual.contains_key(last));
        if let Some((front, last)) = cuts.find(is_noun).map(|at| lemma.split_at(at))
            && let Some(ending) = stem.strip_prefix(front)
        {
            *endings.entry((last, ending)).or_default() += 1;
        }
    }
    endings.retain(|_, nouns| *nouns >= FEWEST_LONGER_NOUNS);
    endings
}

fn key(from: &str, to: &str) -> Vec<u8> {
    let shared = from.bytes().zip(to.bytes()).take_while(|(a, b)| a == b).count();
    [from.as_bytes(), &[0, (from.len() - shared) as u8], &to.as_bytes()[shared..]].concat()
}

fn related(table: &Table, word: &str) -> Vec<Stem> {
    let mut found = Vec::new();
    if let Some(walk) = table.walk().follow(word.as_bytes()).and_then(|walk| walk.step(0)) {
        let _ = walk.for_each(|rest, value| {
            found.extend(decode(word, rest, value));
            ControlFlow::Continue(())
        });
    }
    found
}

fn decode(from: &str, rest: &[u8], value: u64) -> Option<Stem> {
    let (&unshared, ending) = rest.split_first()?;
    let shared = &from.as_bytes()[..from.len().checked_sub(usize::from(unshared))?];
    Some(Stem {
        word: String::from_utf8([shared, ending].concat()).ok()?,
        class: *Class::ALL.get(value as usize % (1 << CLASS_BITS))?,
        compounds: value >> CLASS_BITS,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stems_and_lemmas_lead_to_each_other() {
        let noun =
            |word: &str, compounds| Stem { word: word.into(), class: Class::Noun, compounds };
        let mut model = ModelBuilder::default();
        Stems::write(&[("buch", noun("buch", 5)), ("bücher", noun("buch", 9))], &mut model);
        let stems = Stems::of(&model.model().unwrap()).unwrap();
        assert_eq!(stems.lemma("bücher"), Some(noun("buch", 9)));
        assert_eq!(stems.lemma("büch"), None);
        assert_eq!(stems.stems("buch"), [noun("bücher", 9), noun("buch", 5)]);
    }

    #[test]
    fn an_exception_holds_for_its_compound_and_cut_alone() {
        let mut model = ModelBuilder::default();
        let usual = Stem { word: "messen".into(), class: Class::Verb, compounds: 9 };
        Stems::write(&[("mess", usual)], &mut model);
        let exception = CompoundStem { length: 4, lemma: "messe".into(), class: Class::Noun };
        Stems::write_exceptions(&[("messdiener".to_owned(), exception)].into(), &mut model);
        let stems = Stems::of(&model.model().unwrap()).unwrap();
        let lemma = |compound, length| stems.lemma_in(compound, length).map(|it| it.word);
        assert_eq!(lemma("messdiener", 4).as_deref(), Some("messe"));
        assert_eq!(lemma("messbecher", 4).as_deref(), Some("messen"));
        assert_eq!(lemma("messdiener", 5), None);
    }

    #[test]
    fn longer_nouns_show_the_stem_of_their_ending() {
        let noun = |word: &str| Stem { word: word.into(), class: Class::Noun, compounds: 4 };
        let stems = [
            ("hof", noun("hof")),
            ("bahnhofs", noun("bahnhof")),
            ("friedhofs", noun("friedhof")),
            ("gerichtshofs", noun("gerichtshof")),
            ("werk", noun("werk")),
            ("handwerks", noun("handwerk")),
        ];
        let mut model = ModelBuilder::default();
        Stems::write(&stems, &mut model);
        let stems = Stems::of(&model.model().unwrap()).unwrap();
        assert_eq!(stems.stem_as_ending("hof").as_deref(), Some("hofs"));
        assert_eq!(stems.stem_as_ending("werk"), None);
        assert_eq!(stems.stems("hof"), [noun("hof")]);
    }
}
