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

#[derive(Clone)]
pub(crate) struct Stems {
    by_stem: Table,
    by_lemma: Table,
}

impl Stems {
    /// The model's stems, which are none if it has no lexicon.
    pub(crate) fn of(model: &Model) -> Result<Stems> {
        if !model.has(BY_STEM) {
            return Ok(Stems { by_stem: empty_table(), by_lemma: empty_table() });
        }
        Ok(Stems { by_stem: model.map(BY_STEM)?, by_lemma: model.map(BY_LEMMA)? })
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
