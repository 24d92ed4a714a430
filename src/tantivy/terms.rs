//! The terms under which a token is indexed.

use std::cmp::Reverse;
use std::ops::Range;

use crate::cache::{Asked, TokenCache};
use crate::error::Result;
use crate::markup::word_parts::WordPart;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Cells, Class, Lexicon, Number, Reading};
use crate::split::{SplitOptions, Splitter};
use crate::text::case::Case;
use crate::text::chars::Encoding;
use crate::text::fold::{fold, respell};
use crate::text::tokens::LONGEST_TOKEN;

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
    counts: Counts,
    cache: TokenCache,
}

impl TermFinder {
    pub(super) fn new(model: &Model, options: &SplitOptions) -> Result<TermFinder> {
        Ok(TermFinder {
            whole_words: false,
            inner_compounds: false,
            splitter: Splitter::new(model, options)?,
            lexicon: Lexicon::of(model)?,
            counts: Counts::of(model)?,
            cache: TokenCache::new(),
        })
    }

    /// The packed terms of `token`, by position and the longer first. None if it stays as it is.
    pub(super) fn terms(&mut self, token: &str) -> &[u8] {
        if token.len() > LONGEST_TOKEN {
            return &[];
        }
        let TermFinder { whole_words, inner_compounds, splitter, lexicon, counts, cache } = self;
        // Clones share the cache, and may differ in these settings.
        let class = u8::from(*whole_words) << 1 | u8::from(*inner_compounds);
        cache.get(Asked::at(token.as_bytes(), 0..token.len(), class), |out| {
            let parts = splitter.split_word(token);
            if !covers(&parts, token) {
                return;
            }
            let mut found: Vec<_> = parts.iter().collect();
            found.extend(parts.compounds().iter().filter(|_| *inner_compounds));
            found.sort_by_key(|part| (part.start, Reverse(part.end)));
            if *whole_words && parts.len() > 1 {
                Term { text: token, span: 0..token.len(), parts: 0..parts.len() }.pack(out);
            }
            let number = |offset: usize| parts.partition_point(|part| part.start < offset);
            for part in found {
                let text = dictionary_form(&part.lemma, lexicon, counts);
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

/// The lemma of an inflected noun or adjective, and any other word as it is. Letter case plays no
/// part in that, since a query is often typed without it.
fn dictionary_form(word: &str, lexicon: &Lexicon, counts: &Counts) -> String {
    let folded = fold(word);
    // Names and verbs share their spelling with the forms of too many nouns to have a say.
    let readings = (lexicon.readings(&folded))
        .filter(|it| !it.converted && !it.rare && !matches!(it.class, Class::Name | Class::Verb));
    // `Haus` is no genitive of `Hau`. But a lemma that is a plural (`Tage`) or an infinitive
    // (`Reisen`) has to compete.
    let is_infinitive =
        lexicon.readings(&folded).any(|it| it.class == Class::Verb && it.is_lemma());
    let stands_alone = |it: Reading<'_>| match it.class {
        Class::Noun => {
            it.is_lemma() && !is_infinitive && it.cells.meets(Cells::number(Number::Singular))
        }
        Class::Adjective => it.is_lemma(),
        _ => true,
    };
    let lemmas = readings.clone().map(|it| it.lemma(&folded).folded());
    let lemma = lemmas.min_by_key(|lemma| Reverse(counts.get(lemma)));
    let Some(lemma) = lemma.filter(|it| *it != folded && !readings.clone().any(stands_alone))
    else {
        return word.to_owned();
    };
    let mut spelt = Vec::new();
    Case::of(word.as_bytes()).write(respell(&lemma, word.as_bytes()), Encoding::Utf8, &mut spelt);
    String::from_utf8(spelt).unwrap_or(lemma)
}
