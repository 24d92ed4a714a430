//! The terms under which a token is indexed.

use std::ops::Range;

use crate::cache::Cache;
use crate::error::Result;
use crate::markup::word_parts::WordPart;
use crate::model::Model;
use crate::model::lexicon::{Class, Lexicon};
use crate::split::{SplitOptions, Splitter};
use crate::text::case::Case;
use crate::text::chars::Encoding;
use crate::text::fold::{fold, respell};
use crate::text::tokens::LONGEST_TOKEN;

const CACHE_BYTES: usize = 8 << 20;

/// A part, an inner compound or a whole word.
pub(super) struct Term<'a> {
    pub(super) text: &'a str,
    /// Its bytes in the token.
    pub(super) span: Range<usize>,
    /// The numbers of the parts that it covers.
    pub(super) parts: Range<usize>,
}

impl<'a> Term<'a> {
    fn pack(&self, out: &mut Vec<u8>) {
        let Term { text, span, parts } = self;
        for number in [span.start, span.end, parts.start, parts.end, text.len()] {
            out.extend((number as u16).to_le_bytes());
        }
        out.extend_from_slice(text.as_bytes());
    }

    /// The first of some packed terms, and the others.
    pub(super) fn unpack(packed: &'a [u8]) -> Option<(Term<'a>, &'a [u8])> {
        let (numbers, rest) = packed.split_first_chunk::<10>()?;
        let number = |at: usize| usize::from(u16::from_le_bytes(numbers.as_chunks().0[at]));
        let (text, rest) = rest.split_at(number(4));
        let (span, parts) = (number(0)..number(1), number(2)..number(3));
        Some((Term { text: str::from_utf8(text).ok()?, span, parts }, rest))
    }
}

#[derive(Clone)]
pub(super) struct TermFinder {
    pub(super) whole_words: bool,
    pub(super) inner_compounds: bool,
    splitter: Splitter,
    lexicon: Lexicon,
    cache: Cache,
}

impl TermFinder {
    pub(super) fn new(model: &Model, options: &SplitOptions) -> Result<TermFinder> {
        Ok(TermFinder {
            whole_words: false,
            inner_compounds: false,
            splitter: Splitter::new(model, options)?,
            lexicon: Lexicon::of(model)?,
            cache: Cache::new(CACHE_BYTES),
        })
    }

    /// The packed terms of `token`, by position and the longer first. None if it stays as it is.
    pub(super) fn terms(&mut self, token: &str) -> &[u8] {
        if token.len() > LONGEST_TOKEN {
            return &[];
        }
        let TermFinder { whole_words, inner_compounds, splitter, lexicon, cache } = self;
        cache.get(token.as_bytes(), |out| {
            let parts = splitter.split_word(token);
            if !covers(&parts, token) {
                return;
            }
            let mut found: Vec<_> = parts.iter().collect();
            found.extend(parts.compounds().iter().filter(|_| *inner_compounds));
            found.sort_by_key(|part| (part.start, std::cmp::Reverse(part.end)));
            if *whole_words && parts.len() > 1 {
                Term { text: token, span: 0..token.len(), parts: 0..parts.len() }.pack(out);
            }
            let number = |offset: usize| parts.partition_point(|part| part.start < offset);
            for part in found {
                let text = dictionary_form(&part.lemma, lexicon);
                if parts.len() > 1 || text != token {
                    let parts = number(part.start)..number(part.end);
                    Term { text: &text, span: part.start..part.end, parts }.pack(out);
                }
            }
        })
    }
}

/// Whether no letter or digit of `token` would be lost, as the number in `3/Haustür` would.
fn covers(parts: &[WordPart], token: &str) -> bool {
    let letters = |text: &str| text.chars().filter(|it| it.is_alphanumeric()).count();
    parts.iter().map(|part| letters(&token[part.start..part.end])).sum::<usize>() == letters(token)
}

/// The lemma of a word that is usually an inflected noun or adjective, and any other word as it is.
/// Letter case plays no part in that, since a query is often typed without it.
fn dictionary_form(word: &str, lexicon: &Lexicon) -> String {
    let folded = fold(word);
    let usual = lexicon.readings(&folded).next();
    let Some(reading) =
        usual.filter(|it| matches!(it.class, Class::Noun | Class::Adjective) && !it.is_lemma())
    else {
        return word.to_owned();
    };
    let (lemma, mut spelt) = (reading.lemma(&folded).to_string(), Vec::new());
    Case::of(word.as_bytes()).write(respell(&lemma, word.as_bytes()), Encoding::Utf8, &mut spelt);
    String::from_utf8(spelt).unwrap_or(lemma)
}
