//! The words of a sentence and their pairs, looked up once and then kept in a bounded cache.

use foldhash::HashMap;
use prefetch_index::prefetch_index;

use super::casing::Casing;
use super::pairs::{PairCounter, PairCounts, PartForms};
use super::traits::{TraitReader, WordTraits};
use crate::cache::Cache;
use crate::crf::atom;
use crate::error::Result;
use crate::model::Model;
use crate::model::bigrams::BigramTable;
use crate::model::lexicon::Lexicon;
use crate::text::case::Case;
use crate::text::tokens::LONGEST_TOKEN;

const MOST_WORDS: usize = 150_000;
const MOST_PAIRS: usize = 400_000;
const MOST_QUOTES: usize = 4;
const KEY_BYTES: usize = 8 << 20;

/// A word's place among the entries, and what is asked of every word. Most words need no more,
/// which saves a trip to memory.
#[derive(Clone, Copy, Default)]
struct Handle {
    place: u32,
    flags: u8,
}

const CAN_MODIFY: u8 = 1;
const CAN_HEAD: u8 = 1 << 1;
const IS_PARTICLE: u8 = 1 << 2;
const IS_VERB: u8 = 1 << 3;
const ENDS_SENTENCE: u8 = 1 << 4;
const IS_QUOTE: u8 = 1 << 5;
const CASE_SHIFT: u8 = 6;

fn flags(traits: &WordTraits) -> u8 {
    let flags = [
        (traits.can_modify, CAN_MODIFY),
        (traits.can_head, CAN_HEAD),
        (traits.is_particle, IS_PARTICLE),
        (traits.is_verb && traits.last.case == Case::Lower, IS_VERB),
        (traits.ends_sentence, ENDS_SENTENCE),
        (traits.is_quote, IS_QUOTE),
    ];
    let case = (traits.last.case as u8) << CASE_SHIFT;
    flags.iter().fold(case, |all, &(is_set, flag)| if is_set { all | flag } else { all })
}

#[derive(Clone)]
struct CachedWord {
    traits: WordTraits,
    forms: PartForms,
}

impl CachedWord {
    fn new(traits: WordTraits) -> CachedWord {
        CachedWord { traits, forms: PartForms::default() }
    }
}

/// A pair with its last score, and the casing that the score was for.
type ScoredPair = (PairCounts, Option<(Casing, i32)>);

#[derive(Clone)]
pub(super) struct SentenceWords {
    reader: TraitReader,
    counter: PairCounter,
    bigrams: BigramTable,
    /// From a surface to its [`Handle`]. The first entry is the edge of a sentence.
    places: Cache,
    entries: Vec<CachedWord>,
    /// By the places of both words.
    pairs: HashMap<(u32, u32), ScoredPair>,
    sentence: Vec<Handle>,
}

impl SentenceWords {
    pub(super) fn new(model: &Model, bigrams: &str) -> Result<SentenceWords> {
        Ok(SentenceWords {
            reader: TraitReader::new(model)?,
            counter: PairCounter::new(model)?,
            bigrams: BigramTable::of(model, bigrams)?,
            places: Cache::new(KEY_BYTES),
            entries: vec![CachedWord::new(WordTraits::edge())],
            pairs: HashMap::default(),
            sentence: Vec::new(),
        })
    }

    pub(super) fn read<'a>(&mut self, surfaces: impl Iterator<Item = &'a [u8]> + Clone) {
        let SentenceWords { reader, places, entries, pairs, sentence, .. } = self;
        if entries.len() > MOST_WORDS {
            *places = Cache::new(KEY_BYTES);
            entries.truncate(1);
            pairs.clear();
        } else if pairs.len() > MOST_PAIRS {
            pairs.clear();
        }
        surfaces.clone().for_each(|surface| places.prefetch(surface));
        sentence.clear();
        sentence.extend(surfaces.map(|surface| {
            let place = places.get(&surface[..surface.len().min(LONGEST_TOKEN + 1)], |place| {
                let traits = reader.traits(surface);
                place.extend((entries.len() as u32).to_le_bytes());
                place.push(flags(&traits));
                entries.push(CachedWord::new(traits));
            });
            match *place {
                [a, b, c, d, flags] => Handle { place: u32::from_le_bytes([a, b, c, d]), flags },
                _ => Handle::default(),
            }
        }));
        // Both words of a possible joint are about to be looked at.
        for pair in sentence.windows(2) {
            if pair[0].flags & CAN_MODIFY != 0 && pair[1].flags & CAN_HEAD != 0 {
                pair.iter().for_each(|word| prefetch_index(&*entries, word.place as usize));
            }
        }
    }

    /// Whether only quotes and the like stand between the word and the end of a sentence.
    pub(super) fn opens_sentence(&self, at: usize) -> bool {
        let mut before = (at.saturating_sub(MOST_QUOTES)..at).rev();
        before.find(|&at| !self.has(at, IS_QUOTE)).is_none_or(|at| self.has(at, ENDS_SENTENCE))
    }

    #[inline]
    fn has(&self, at: usize, flag: u8) -> bool {
        self.sentence.get(at).is_some_and(|word| word.flags & flag != 0)
    }

    #[inline]
    pub(super) fn case(&self, at: usize) -> Case {
        Case::ALL[usize::from(self.sentence[at].flags >> CASE_SHIFT)]
    }

    /// A word of the sentence, or its edge for any other position.
    #[inline]
    pub(super) fn get(&self, at: usize) -> &WordTraits {
        &self.entries[self.sentence.get(at).map_or(0, |word| word.place as usize)].traits
    }

    /// Whether the word at `at` and the next are worth a decision.
    #[inline]
    pub(super) fn may_join(&self, at: usize) -> bool {
        self.has(at, CAN_MODIFY) && self.has(at + 1, CAN_HEAD)
    }

    /// Whether they are a particle and a verb.
    #[inline]
    pub(super) fn may_rejoin(&self, at: usize) -> bool {
        self.has(at, IS_PARTICLE) && self.has(at + 1, IS_VERB)
    }

    /// The hash of the word at `at` and the next, as [`BigramTable`] knows them.
    pub(super) fn bigram(&self, at: usize) -> u32 {
        let (first, second) = (self.get(at).last.word, self.get(at + 1).first().word);
        atom((u64::from(first) << 32 | u64::from(second)).to_le_bytes())
    }

    /// The word at `at` and the next, which must exist.
    #[inline]
    pub(super) fn pair(&mut self, at: usize) -> PairCounts {
        let key = (self.sentence[at].place, self.sentence[at + 1].place);
        self.pairs.get(&key).map(|&(pair, _)| pair).unwrap_or_else(|| {
            let pair = self.count_pair(at);
            self.pairs.insert(key, (pair, None));
            pair
        })
    }

    /// What `score` makes of that pair. It is asked again only if the casing differs.
    #[inline]
    pub(super) fn score(
        &mut self,
        at: usize,
        casing: Casing,
        score: impl FnOnce(&SentenceWords, PairCounts) -> i32,
    ) -> i32 {
        let key = (self.sentence[at].place, self.sentence[at + 1].place);
        let pair = match self.pairs.get(&key) {
            Some(&(_, Some((scored_with, score)))) if scored_with == casing => return score,
            Some(&(pair, _)) => pair,
            None => self.count_pair(at),
        };
        let score = score(self, pair);
        self.pairs.insert(key, (pair, Some((casing, score))));
        score
    }

    pub(super) fn casing(&self, at: usize, is_cased: bool) -> Casing {
        match self.case(at) {
            _ if !is_cased => Casing::Absent,
            Case::Lower | Case::Title if self.opens_sentence(at) => Casing::Opening,
            _ => Casing::Telling,
        }
    }

    pub(super) fn lexicon(&self) -> &Lexicon {
        &self.reader.lexicon
    }

    fn count_pair(&self, at: usize) -> PairCounts {
        let [modifier, head] =
            [at, at + 1].map(|at| &self.entries[self.sentence[at].place as usize]);
        let pair = (self.counter)
            .count((&modifier.traits.last, &modifier.forms), (head.traits.first(), &head.forms));
        PairCounts { bigram_bin: self.bigrams.bin(self.bigram(at)), ..pair }
    }
}
