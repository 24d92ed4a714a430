//! One [`LemmaWord`] for each recent type, so that what was worked out for it is found again.

use super::tables::InflectionTables;
use super::text::WordText;
use super::word::LemmaWord;
use crate::cache::TypeCache;
use crate::model::lexicon::Lexicon;

/// Some 60 MB. Twice as many save no time.
const MOST_WORDS: usize = 1 << 16;

// The class of an inflected word in the cache is the offset of its head. These mark the others.
const IS_COMPOUND: u32 = 1 << 30;
const IS_TAGGED: u32 = 1 << 31;

/// It belongs to one thread. A clone starts empty.
#[derive(Clone)]
pub(crate) struct WordCache {
    words: TypeCache<LemmaWord>,
    lexicon: Lexicon,
}

impl WordCache {
    pub(crate) fn new(tables: &InflectionTables) -> WordCache {
        WordCache { words: TypeCache::new(MOST_WORDS), lexicon: tables.lexicon.clone() }
    }

    /// Reads `count` underspecified tokens, whose `surface` is given by their number.
    #[inline]
    pub(crate) fn read<'a>(
        &mut self,
        count: usize,
        surface: impl Fn(usize) -> &'a [u8],
    ) -> Vec<LemmaWord> {
        self.get_all(count, |at| (surface(at), IS_TAGGED), |at| LemmaWord::read(surface(at)))
    }

    /// `count` words with no tag. `word` gives the text of each, and where its head begins.
    #[inline]
    pub(crate) fn inflected<'a>(
        &mut self,
        count: usize,
        word: impl Fn(usize) -> (&'a [u8], usize),
    ) -> Vec<LemmaWord> {
        let make = |at| WordText::new(word(at).0).with_head(word(at).1).into();
        self.get_all(count, |at| (word(at).0, word(at).1 as u32), make)
    }

    /// The compound `text`, which inflects like its `head`.
    pub(crate) fn compound(&mut self, text: &[u8], head: &LemmaWord) -> LemmaWord {
        let length = head.folded.len();
        let make =
            || prefetched(WordText { head: length, ..WordText::new(text) }.into(), &self.lexicon);
        LemmaWord { tag: head.tag, ..self.words.get(text, IS_COMPOUND | length as u32, make) }
    }

    #[inline]
    fn get_all<'a>(
        &mut self,
        count: usize,
        key: impl Fn(usize) -> (&'a [u8], u32),
        make: impl Fn(usize) -> LemmaWord,
    ) -> Vec<LemmaWord> {
        let (mut words, make) = (Vec::new(), |at| prefetched(make(at), &self.lexicon));
        self.words.get_all(count, key, |word| word.shared.prefetch(), make, &mut words);
        words
    }
}

/// A new word will soon be looked up.
fn prefetched(word: LemmaWord, lexicon: &Lexicon) -> LemmaWord {
    lexicon.prefetch(&word.folded);
    word
}
