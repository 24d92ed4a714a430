//! What a splitter hands to a markup: the parts of each token.

use std::ops::Range;

use crate::model::lexicon::Class;
use crate::tagger::Tag;
use crate::text::case::Case;
use crate::text::delimiter::FactorDelimiter;
use crate::text::tokens::Token;

/// A part of a word, or a word that stays whole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Part<'a> {
    /// Its bytes in the token, with its linking letters or hyphen.
    pub(crate) span: Range<usize>,
    /// Whether a cut follows, which makes this a modifier.
    pub(crate) continues: bool,
    /// A modifier's folded dictionary form. It is empty where the part stands as it is: a head,
    /// a part that ends in a hyphen, or any part if the markup needs no lemmas.
    pub(crate) lemma: &'a str,
    pub(crate) class: Option<Class>,
    /// The case that it takes as a word of its own.
    pub(crate) case: Case,
}

/// The parts of the words in one token, in order, packed so that a cache can hold them. Their
/// [inner compounds](Parts::inner) may follow them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Parts<'a>(pub(crate) &'a [u8]);

const NO_CLASS: u8 = u8::MAX;
/// Stands where a part's flags would, in the record between the parts and the inner compounds.
const INNER_FOLLOW: u8 = u8::MAX;

impl Part<'_> {
    /// Appends this part to packed [`Parts`]. Tokens have at most 256 bytes and parts at least
    /// one, so a part's first and last offsets fit a byte each.
    pub(crate) fn pack(&self, parts: &mut Vec<u8>) {
        let lemma = if self.lemma.len() <= usize::from(u8::MAX) { self.lemma } else { "" };
        parts.extend([
            self.span.start as u8,
            (self.span.end - 1) as u8,
            u8::from(self.continues) | (self.case as u8) << 1,
            self.class.map_or(NO_CLASS, |class| class as u8),
            lemma.len() as u8,
        ]);
        parts.extend_from_slice(lemma.as_bytes());
    }
}

impl<'a> Iterator for Parts<'a> {
    type Item = Part<'a>;

    #[inline]
    fn next(&mut self) -> Option<Part<'a>> {
        let (&[first, last, flags, class, length], rest) = self.0.split_first_chunk()?;
        if flags == INNER_FOLLOW {
            return None;
        }
        let lemma;
        (lemma, self.0) = rest.split_at(usize::from(length));
        Some(Part {
            span: usize::from(first)..usize::from(last) + 1,
            continues: flags & 1 == 1,
            lemma: if lemma.is_empty() { "" } else { str::from_utf8(lemma).unwrap_or_default() },
            class: Class::ALL.get(usize::from(class)).copied(),
            case: Case::ALL[usize::from(flags >> 1)],
        })
    }
}

impl<'a> Parts<'a> {
    /// The compounds that lie between the parts and their words, each before those inside it.
    pub(crate) fn inner(mut self) -> Parts<'a> {
        self.by_ref().for_each(drop);
        Parts(self.0.split_first_chunk::<5>().map_or(&[], |(_, rest)| rest))
    }

    /// Appends these to packed parts, as their inner compounds.
    pub(crate) fn pack_as_inner(self, parts: &mut Vec<u8>) {
        if !self.0.is_empty() {
            parts.extend([0, 0, INNER_FOLLOW, 0, 0]);
            parts.extend_from_slice(self.0);
        }
    }

    /// The offsets in the token at which it is cut.
    pub(crate) fn cuts(self) -> impl Iterator<Item = usize> {
        self.filter(|part| part.continues).map(|part| part.span.end)
    }
}

/// A token's part of speech.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TokenTag {
    pub(crate) tag: Tag,
    /// Which of the factors after the surface held it; `None` if the tagger chose it.
    pub(crate) factor: Option<usize>,
}

/// A whole line with its parts, for markups that look beyond one token.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sentence {
    tokens: Vec<(Token, Range<usize>)>,
    parts: Vec<u8>,
    /// One for each of the tokens. There is none for XML, or if no option needs tags.
    pub(crate) tags: Vec<Option<TokenTag>>,
    pub(crate) delimiter: FactorDelimiter,
}

impl Sentence {
    pub(crate) fn new(delimiter: FactorDelimiter) -> Sentence {
        Sentence { delimiter, ..Sentence::default() }
    }

    pub(crate) fn clear(&mut self) {
        self.tokens.clear();
        self.parts.clear();
        self.tags.clear();
    }

    pub(crate) fn push(&mut self, token: Token, tag: Option<TokenTag>) {
        self.tags.push(tag);
        self.tokens.push((token, 0..0));
    }

    /// Gives the token with this number its parts.
    pub(crate) fn set_parts(&mut self, token: usize, parts: Parts<'_>) {
        let start = self.parts.len();
        self.parts.extend_from_slice(parts.0);
        self.tokens[token].1 = start..self.parts.len();
    }

    /// Every token and XML tag of the line. Tags, numbers and punctuation have no parts.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = (&Token, Parts<'_>)> {
        self.tokens.iter().map(|(token, parts)| (token, Parts(&self.parts[parts.clone()])))
    }
}
