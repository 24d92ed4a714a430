//! The words of a sentence and their pairs, looked up once and then kept in a bounded cache.

use super::casing::Casing;
use super::pair_cache::{KnownPair, PairCache, PairKey};
use super::pairs::{PairCounter, PairCounts, PartForms};
use super::syntax::{Function, SyntaxSlot};
use super::traits::{TraitReader, WordTraits};
use super::word::SplitWord;
use crate::cache::{Prefetchable, TypeCache, reserve_at_once};
use crate::crf::atom;
use crate::error::Result;
use crate::model::Model;
use crate::model::bigrams::BigramTable;
use crate::model::level::Level;
use crate::model::lexicon::{Cells, Lexicon};
use crate::tagger::shape::is_cased;
use crate::text::case::Case;

/// Beyond so many words, the cache is emptied before the next sentence.
const MOST_WORDS: usize = 150_000;
/// With those of the sentence that crosses the limit.
const ROOM: usize = MOST_WORDS + 10_000;
const MOST_QUOTES: usize = 4;

/// A word's place in the cache, and the traits that are asked of every word. Most words need no
/// more, which saves a trip to memory.
#[derive(Clone, Copy)]
struct Handle {
    place: u32,
    flags: u16,
    slots: [SyntaxSlot; 2],
}

const CAN_MODIFY: u16 = 1;
const CAN_MODIFY_LOOSELY: u16 = 1 << 1;
const CAN_HEAD: u16 = 1 << 2;
const IS_PARTICLE: u16 = 1 << 3;
const IS_VERB: u16 = 1 << 4;
const ENDS_SENTENCE: u16 = 1 << 5;
const IS_QUOTE: u16 = 1 << 6;
const IS_FIGURE: u16 = 1 << 7;
/// Whether it is a noun or name that can end a compound, where capitals tell nothing and where
/// they do.
const IS_NOUN: [u16; 2] = [1 << 8, 1 << 9];
const CASE_SHIFT: u16 = 14;

fn flags(traits: &WordTraits) -> u16 {
    let is_noun = |cased: usize| traits.is_open_word && traits.slots[cased].function.is_nominal();
    let flags = [
        (traits.can_modify, CAN_MODIFY),
        (traits.can_modify_loosely, CAN_MODIFY_LOOSELY),
        (traits.can_head, CAN_HEAD),
        (traits.is_particle, IS_PARTICLE),
        (traits.is_verb && traits.last.case == Case::Lower, IS_VERB),
        (traits.ends_sentence, ENDS_SENTENCE),
        (traits.is_quote, IS_QUOTE),
        (traits.is_figure, IS_FIGURE),
        (is_noun(0), IS_NOUN[0]),
        (is_noun(1), IS_NOUN[1]),
    ];
    let case = (traits.last.case as u16) << CASE_SHIFT;
    flags.iter().fold(case, |all, &(is_set, flag)| if is_set { all | flag } else { all })
}

#[derive(Clone)]
struct CachedWord {
    traits: WordTraits,
    forms: PartForms,
}

impl CachedWord {
    fn new(traits: WordTraits) -> Prefetchable<CachedWord> {
        Prefetchable::new(CachedWord { traits, forms: PartForms::default() })
    }
}

#[derive(Clone)]
pub(crate) struct SentenceWords {
    reader: TraitReader,
    counter: PairCounter,
    bigrams: BigramTable,
    handles: TypeCache<Handle>,
    /// The first is the edge of a sentence.
    entries: Vec<Prefetchable<CachedWord>>,
    pairs: PairCache,
    sentence: Vec<Handle>,
    /// Whether the sentence's capitals say anything.
    pub(super) is_cased: bool,
}

impl SentenceWords {
    pub(super) fn new(model: &Model, bigrams: &str) -> Result<SentenceWords> {
        Ok(SentenceWords {
            reader: TraitReader::new(model)?,
            counter: PairCounter::new(model)?,
            bigrams: BigramTable::of(model, bigrams)?,
            handles: TypeCache::new(ROOM),
            entries: vec![CachedWord::new(WordTraits::edge())],
            pairs: PairCache::new(),
            sentence: Vec::new(),
            is_cased: false,
        })
    }

    pub(super) fn read(&mut self, words: &[SplitWord<'_>]) {
        let SentenceWords { reader, handles, entries, pairs, sentence, .. } = self;
        if entries.len() > MOST_WORDS {
            *handles = TypeCache::new(ROOM);
            entries.truncate(1);
            *pairs = PairCache::new();
        }
        let key = |at: usize| {
            (words[at].surface, words[at].tag.map_or(u32::MAX, |it| it.number().into()))
        };
        let make = |at: usize| {
            let (traits, place) = (reader.traits(&words[at]), entries.len() as u32);
            let handle = Handle { place, flags: flags(&traits), slots: traits.slots };
            reserve_at_once(entries, ROOM);
            entries.push(CachedWord::new(traits));
            handle
        };
        sentence.clear();
        handles.get_all(words.len(), key, |_| {}, make, sentence);
        self.is_cased = is_cased((0..words.len()).map(|at| self.case(at)));
        for at in (0..words.len()).filter(|&at| self.may_compound(at)) {
            self.pairs.prefetch(self.key_of(at, at + 1));
            (at..at + 2).for_each(|at| self.entry(at).prefetch());
        }
    }

    /// Prefetches what counting the sentence's new pairs will read first.
    pub(super) fn prefetch_pairs(&self) {
        let is_new = |at: usize| self.pairs.get(self.key_of(at, at + 1)).is_none();
        for at in (0..self.sentence.len()).filter(|&at| self.may_compound(at) && is_new(at)) {
            let (modifier, head) = (self.entry(at), self.entry(at + 1));
            self.bigrams.prefetch(self.bigram(at, at + 1));
            self.counter.prefetch(&modifier.forms, (head.traits.first(), &head.forms));
        }
    }

    /// Replaces `slots` by the function of each word, and prefetches the words for a closer look.
    pub(super) fn read_slots(&self, slots: &mut Vec<SyntaxSlot>) {
        slots.clear();
        slots.extend(self.sentence.iter().enumerate().map(|(at, word)| {
            self.entry(at).prefetch();
            word.slots[usize::from(self.casing(at) == Casing::Telling)]
        }));
    }

    /// The cells that a word would fill as a noun.
    pub(super) fn noun_cells(&self, at: usize) -> Cells {
        let word = self.get(at);
        if word.slots[1].function.is_nominal() { word.slots[1].cells } else { word.last.cells }
    }

    /// Whether only quotes and the like stand between the word and the end of a sentence.
    pub(super) fn opens_sentence(&self, at: usize) -> bool {
        let mut before = (at.saturating_sub(MOST_QUOTES)..at).rev();
        before.find(|&at| !self.has(at, IS_QUOTE)).is_none_or(|at| self.has(at, ENDS_SENTENCE))
    }

    pub(super) fn casing(&self, at: usize) -> Casing {
        match self.case(at) {
            _ if !self.is_cased => Casing::Absent,
            Case::Lower | Case::Title if self.opens_sentence(at) => Casing::Opening,
            _ => Casing::Telling,
        }
    }

    #[inline]
    fn has(&self, at: usize, flags: u16) -> bool {
        self.sentence.get(at).is_some_and(|word| word.flags & flags != 0)
    }

    #[inline]
    fn case(&self, at: usize) -> Case {
        Case::ALL[usize::from(self.sentence[at].flags >> CASE_SHIFT)]
    }

    /// A word of the sentence, or its edge for any other position.
    #[inline]
    pub(super) fn get(&self, at: usize) -> &WordTraits {
        &self.entry(at).traits
    }

    /// Whether the word at `at` and the next may be parts as splitting writes them.
    #[inline]
    pub(super) fn may_join(&self, at: usize) -> bool {
        self.has(at, CAN_MODIFY) && self.has(at + 1, CAN_HEAD)
    }

    /// The same, or as a decoder or a person writes them.
    #[inline]
    pub(super) fn may_compound(&self, at: usize) -> bool {
        self.may_join(at)
            || (self.has(at, CAN_MODIFY | CAN_MODIFY_LOOSELY)
                && self.has(at + 1, IS_NOUN[usize::from(self.is_cased)]))
    }

    /// Whether they are a particle and a verb.
    #[inline]
    pub(super) fn may_rejoin(&self, at: usize) -> bool {
        self.has(at, IS_PARTICLE) && self.has(at + 1, IS_VERB)
    }

    #[inline]
    pub(super) fn is_figure(&self, at: usize) -> bool {
        self.has(at, IS_FIGURE)
    }

    /// The hash of two words, as [`BigramTable`] knows them.
    pub(super) fn bigram(&self, at: usize, head: usize) -> u32 {
        let (first, second) = (self.get(at).last.word, self.get(head).first().word);
        atom((u64::from(first) << 32 | u64::from(second)).to_le_bytes())
    }

    /// The words at two positions of the sentence.
    #[inline]
    pub(super) fn pair(&mut self, at: usize, head: usize) -> PairCounts {
        let key = self.key_of(at, head);
        self.pairs.get(key).map(|pair| pair.counts).unwrap_or_else(|| {
            let counts = self.count_pair(at, head);
            self.pairs.insert(KnownPair { key, counts, casing: None, score: 0 });
            counts
        })
    }

    #[inline]
    fn key_of(&self, at: usize, head: usize) -> PairKey {
        [self.sentence[at].place, self.sentence[head].place]
    }

    /// What `score` makes of the word at `at` and the next. It is asked again only if the casing
    /// differs.
    #[inline]
    pub(super) fn score(
        &mut self,
        at: usize,
        casing: Casing,
        score: impl FnOnce(&SentenceWords, PairCounts) -> i32,
    ) -> i32 {
        let key = self.key_of(at, at + 1);
        let counts = match self.pairs.get(key) {
            Some(pair) if pair.casing == Some(casing) => return pair.score,
            Some(pair) => pair.counts,
            None => self.count_pair(at, at + 1),
        };
        let score = score(self, counts);
        self.pairs.insert(KnownPair { key, counts, casing: Some(casing), score });
        score
    }

    /// The count of the compound of the word at `at` and the next two.
    pub(super) fn count_three(&self, at: usize) -> Level {
        let [first, second, head] = [0, 1, 2].map(|it| self.entry(at + it));
        let modifiers = [first, second].map(|it| (&it.traits, &it.forms));
        self.counter.count_three(modifiers, (head.traits.first(), &head.forms))
    }

    /// Whether the lexicon has the compound of the words at two positions.
    pub(super) fn is_listed(&self, at: usize, head: usize, scratch: &mut String) -> bool {
        let modifier = self.entry(at);
        self.counter.is_listed((&modifier.traits, &modifier.forms), self.get(head).first(), scratch)
    }

    /// Whether the word at `at` is an adjective that no noun follows, and so stands for one.
    pub(super) fn is_nominalised(&self, at: usize) -> bool {
        use Function::*;
        let function = |at: usize| self.sentence.get(at).map_or(Stop, |it| it.slots[1].function);
        let ends_phrase = || match function(at + 1) {
            Stop => !self.has(at + 1, IS_QUOTE),
            Finite | MaybeFinite | NonFinite | Subordinator => true,
            Determiner | Pronoun | Preposition | Contraction => true,
            // `Filmschaffende und Kritiker`, but `wasserdichte und warme Jacken`
            Comma | Coordinator => matches!(function(at + 2), Noun | Determiner | Subordinator),
            _ => false,
        };
        self.is_cased && self.get(at).may_be_nominalised && ends_phrase()
    }

    /// Whether the word at `at` is a noun before such an adjective. The two alone look like an
    /// object and its participle.
    #[inline]
    pub(super) fn precedes_nominalised(&self, at: usize) -> bool {
        self.case(at) == Case::Title && self.has(at, IS_NOUN[1]) && self.is_nominalised(at + 1)
    }

    #[inline]
    fn entry(&self, at: usize) -> &Prefetchable<CachedWord> {
        &self.entries[self.sentence.get(at).map_or(0, |word| word.place as usize)]
    }

    pub(super) fn lexicon(&self) -> &Lexicon {
        &self.reader.lexicon
    }

    fn count_pair(&self, at: usize, head: usize) -> PairCounts {
        let ([first, second], bigram) =
            ([at, head].map(|at| self.entry(at)), self.bigram(at, head));
        self.bigrams.prefetch(bigram);
        let pair = (self.counter)
            .count((&first.traits, &first.forms), (second.traits.first(), &second.forms));
        PairCounts { bigram_bin: self.bigrams.bin(bigram) as u8, ..pair }
    }
}
