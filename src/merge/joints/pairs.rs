//! What the counts say about two neighbours, taken as one word.

use std::sync::{Arc, OnceLock};

use prefetch_index::prefetch_index;
use smallvec::SmallVec;

use super::traits::{WordEnd, WordTraits, lemma_of};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::level::Level;
use crate::model::lexicon::Lexicon;
use crate::model::table::Place;
use crate::morphology::ModifierForms;
use crate::morphology::heads::{Degrees, inflections};

/// Bytes at the end of a head that its other forms may lack.
const LONGEST_ENDING: usize = 2;

/// What the counts say about two neighbours.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PairCounts {
    /// Their compound, in any inflection.
    pub(super) merged: Level,
    /// Whether a counted word begins with them.
    pub(super) begins_word: bool,
    pub(super) bigram_bin: u8,
}

/// The forms of a word inside a compound. Few words need them, so they are made on first use.
#[derive(Clone, Default)]
pub(super) struct PartForms {
    stems: OnceLock<StemPlaces>,
    /// Its forms as a head, with spaces between.
    inflections: OnceLock<Box<str>>,
}

/// Where a word's forms as a modifier lead in the counts.
#[derive(Clone)]
struct StemPlaces {
    places: SmallVec<[Place; 2]>,
    /// The forms themselves, with spaces between.
    texts: Box<str>,
    /// The [`letter_bit`] of each byte that follows there.
    next: u32,
}

fn letter_bit(byte: u8) -> u32 {
    1 << (byte % 32)
}

/// Looks compounds up without generating them.
#[derive(Clone)]
pub(super) struct PairCounter {
    counts: Counts,
    lexicon: Lexicon,
    modifiers: Arc<ModifierForms>,
}

impl PairCounter {
    pub(super) fn new(model: &Model) -> Result<PairCounter> {
        Ok(PairCounter {
            counts: Counts::of(model)?,
            lexicon: Lexicon::of(model)?,
            modifiers: Arc::new(ModifierForms::new(model)?),
        })
    }

    /// Prefetches what [`PairCounter::count`] will read first.
    #[inline]
    pub(super) fn prefetch(&self, modifier: &PartForms, (end, forms): (&WordEnd, &PartForms)) {
        prefetch_index(end.folded.as_bytes(), 0);
        forms.inflections.get().into_iter().for_each(|all| prefetch_index(all.as_bytes(), 0));
        for &place in modifier.stems.get().into_iter().flat_map(|stems| &stems.places) {
            self.counts.table().resume(place).prefetch();
        }
    }

    /// Leaves the bigram's count to the caller.
    pub(super) fn count(
        &self,
        modifier: (&WordTraits, &PartForms),
        head: (&WordEnd, &PartForms),
    ) -> PairCounts {
        let stems = self.stems(modifier);
        let counts = self.counts.table();
        let (mut merged, mut begins_word) = (0, false);
        let head_letters = head.0.folded.as_bytes();
        let unchanging = &head_letters[..head_letters.len().saturating_sub(LONGEST_ENDING)];
        // Most pairs end at one of two tests, before the head's other forms are needed.
        let may_follow = unchanging.first().is_none_or(|&byte| stems.next & letter_bit(byte) != 0);
        for walk in stems.places.iter().filter(|_| may_follow).map(|&place| counts.resume(place)) {
            if walk.follow(unchanging).is_none() {
                continue;
            }
            for (index, form) in self.inflections(head).enumerate() {
                let Some(end) = walk.follow(form.as_bytes()) else { continue };
                begins_word |= index == 0;
                merged = end.value().unwrap_or(0).saturating_add(merged);
            }
        }
        PairCounts { merged: Level::of(merged), begins_word, bigram_bin: 0 }
    }

    /// The count of the compound of two modifiers and a head.
    pub(super) fn count_three(
        &self,
        modifiers: [(&WordTraits, &PartForms); 2],
        head: (&WordEnd, &PartForms),
    ) -> Level {
        let [first, second] = modifiers.map(|it| self.stems(it));
        let fronts = first.places.iter().map(|&place| self.counts.table().resume(place));
        let fronts = fronts.flat_map(|walk| {
            second.texts.split([' ']).filter_map(move |it| walk.follow(it.as_bytes()))
        });
        let words = fronts.flat_map(|walk| {
            self.inflections(head).filter_map(move |it| walk.follow(it.as_bytes())?.value())
        });
        Level::of(words.fold(0, u64::saturating_add))
    }

    /// Whether the lexicon has the compound. `word` is room to spell it in.
    pub(super) fn is_listed(
        &self,
        modifier: (&WordTraits, &PartForms),
        head: &WordEnd,
        word: &mut String,
    ) -> bool {
        self.stems(modifier).texts.split([' ']).any(|stem| {
            word.clear();
            word.extend([stem, &head.folded]);
            self.lexicon.contains(word)
        })
    }

    #[inline]
    fn stems<'a>(&self, (traits, forms): (&WordTraits, &'a PartForms)) -> &'a StemPlaces {
        forms.stems.get_or_init(|| self.stems_of(traits))
    }

    fn inflections<'a>(
        &self,
        (end, forms): (&WordEnd, &'a PartForms),
    ) -> impl Iterator<Item = &'a str> + use<'a> {
        let all = || inflections(&end.folded, &self.lexicon, Degrees::Same).join(" ").into();
        forms.inflections.get_or_init(all).split([' '])
    }

    fn stems_of(&self, traits: &WordTraits) -> StemPlaces {
        let side = &traits.last;
        let may_be_lemma = side.lemmas != 0 || !side.roles.modifier.is_zero();
        let lemma = traits.can_modify_loosely.then(|| lemma_of(&side.folded, &self.lexicon));
        let mut stems = match lemma.flatten() {
            Some(lemma) => self.modifiers.likely(&lemma, true),
            None => self.modifiers.likely(&side.folded, may_be_lemma),
        };
        if !stems.iter().any(|stem| **stem == *side.folded) {
            stems.push(side.folded.to_string());
        }
        let counts = self.counts.table().walk();
        let walks: Vec<_> =
            stems.iter().filter_map(|stem| counts.follow(stem.as_bytes())).collect();
        let next = walks.iter().flat_map(|walk| walk.next_bytes());
        StemPlaces {
            texts: stems.join(" ").into(),
            places: walks.iter().map(|walk| walk.place).collect(),
            next: next.fold(0, |bits, byte| bits | letter_bit(byte)),
        }
    }
}
