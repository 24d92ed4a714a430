//! A token filter that splits compounds for the search engine tantivy.
//!
//! A [`CompoundFilter`] holds the settings. Added to a tokenizer it makes a [`CompoundTokenizer`],
//! whose [`CompoundStream`] replaces each token by its terms. `docs/search.md` has an example.

mod terms;

use std::ops::Range;

use tantivy_tokenizer_api::{Token, TokenFilter, TokenStream, Tokenizer};

use self::terms::{Term, TermFinder};
use crate::error::Result;
use crate::model::Model;
use crate::split::SplitOptions;

/// Replaces each compound by the dictionary forms of its parts, and any other noun or adjective by
/// its own, so that a word has the same term inside a compound and alone.
///
/// The parts take consecutive positions, and later tokens move up. Each has the offsets of its own
/// letters in the text.
#[derive(Clone)]
pub struct CompoundFilter(TermFinder);

impl CompoundFilter {
    /// Fails as [`Splitter::new`](crate::Splitter::new) does. The markup makes no difference.
    pub fn new(model: &Model, options: &SplitOptions) -> Result<CompoundFilter> {
        TermFinder::new(model, options).map(CompoundFilter)
    }

    /// Also emits each compound as it is written, at the position of its first part.
    pub fn whole_words(mut self, yes: bool) -> CompoundFilter {
        self.0.whole_words = yes;
        self
    }

    /// Also emits the compounds inside a longer one: `Straßenbahn` for `Straßenbahnlinie`.
    pub fn inner_compounds(mut self, yes: bool) -> CompoundFilter {
        self.0.inner_compounds = yes;
        self
    }
}

impl std::fmt::Debug for CompoundFilter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("CompoundFilter").finish_non_exhaustive()
    }
}

impl TokenFilter for CompoundFilter {
    type Tokenizer<T: Tokenizer> = CompoundTokenizer<T>;

    fn transform<T: Tokenizer>(self, inner: T) -> CompoundTokenizer<T> {
        CompoundTokenizer { inner, finder: self.0, terms: Vec::new(), token: Token::default() }
    }
}

/// A tokenizer with a [`CompoundFilter`] after it.
#[derive(Clone)]
pub struct CompoundTokenizer<T> {
    inner: T,
    finder: TermFinder,
    /// Buffers that the streams borrow.
    terms: Vec<u8>,
    token: Token,
}

impl<T: Tokenizer> Tokenizer for CompoundTokenizer<T> {
    type TokenStream<'a> = CompoundStream<'a, T::TokenStream<'a>>;

    fn token_stream<'a>(&'a mut self, text: &'a str) -> Self::TokenStream<'a> {
        let CompoundTokenizer { inner, finder, terms, token } = self;
        terms.clear();
        let words = inner.token_stream(text);
        CompoundStream { words, text, finder, terms, read: 0, token, shift: 0, width: 1 }
    }
}

/// The terms of one text.
pub struct CompoundStream<'a, S> {
    words: S,
    text: &'a str,
    finder: &'a mut TermFinder,
    /// The packed terms of the current word, of which `read` bytes were emitted.
    terms: &'a mut Vec<u8>,
    read: usize,
    token: &'a mut Token,
    /// The positions that earlier compounds have added.
    shift: usize,
    /// The positions that the current word takes.
    width: usize,
}

impl<S: TokenStream> CompoundStream<'_, S> {
    /// Moves to the next word, and tells whether there is one.
    fn next_word(&mut self) -> bool {
        let first_position = (self.width > 1).then(|| self.words.token().position);
        if !self.words.advance() {
            return false;
        }
        // Synonyms share a position, and so do their first parts.
        if first_position.is_none_or(|position| position != self.words.token().position) {
            self.shift += std::mem::replace(&mut self.width, 1) - 1;
        }
        self.terms.clear();
        self.terms.extend_from_slice(self.finder.terms(&self.words.token().text));
        self.read = 0;
        true
    }
}

impl<S: TokenStream> TokenStream for CompoundStream<'_, S> {
    fn advance(&mut self) -> bool {
        if self.read == self.terms.len() && !self.next_word() {
            return false;
        }
        let (word, token) = (self.words.token(), &mut *self.token);
        token.text.clear();
        token.position = word.position.wrapping_add(self.shift);
        token.position_length = word.position_length;
        (token.offset_from, token.offset_to) = (word.offset_from, word.offset_to);
        let Some((term, rest)) = Term::unpack(&self.terms[self.read..]) else {
            token.text.push_str(&word.text);
            return true;
        };
        self.read = self.terms.len() - rest.len();
        self.width = self.width.max(term.parts.end);
        token.text.push_str(term.text);
        token.position = token.position.wrapping_add(term.parts.start);
        token.position_length = term.parts.len();
        if let Some(span) = original_span(self.text, word, term.span) {
            (token.offset_from, token.offset_to) = (span.start, span.end);
        }
        true
    }

    fn token(&self) -> &Token {
        self.token
    }

    fn token_mut(&mut self) -> &mut Token {
        self.token
    }
}

/// Where `span` of a token's text lies in the text that was tokenised. An earlier filter may have
/// changed the letters, and `None` says that they no longer correspond one to one.
fn original_span(text: &str, token: &Token, span: Range<usize>) -> Option<Range<usize>> {
    let original = text.get(token.offset_from..token.offset_to)?;
    let place = |offset: usize| {
        if original == token.text {
            return Some(token.offset_from + offset);
        }
        let mut starts = original.char_indices().map(|(start, _)| start).chain([original.len()]);
        let start = starts.nth(token.text[..offset].chars().count())?;
        (original.chars().count() == token.text.chars().count())
            .then_some(token.offset_from + start)
    };
    Some(place(span.start)?..place(span.end)?)
}
