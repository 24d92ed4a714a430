//! The markups that write each token by itself: `marked` and `plain`.
//!
//! This is the hottest loop. A [`Rewriter`] looks tokens up in its cache in batches, has the
//! [`TokenWriter`] work out those that are new, and a [`Splice`] puts the changed ones in place.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use bstr::ByteSlice;

use super::backoff::Backoff;
use super::token::TokenSplitter;
use crate::cache::{Asked, TokenCache};
use crate::markup::marked::Marked;
use crate::markup::parts::Parts;
use crate::markup::plain;
use crate::text::bits::set_bits;
use crate::text::tally::Tally;
use crate::text::tokens::{LONGEST_TOKEN, for_each_batch};

#[derive(Clone)]
pub(super) struct Rewriter {
    writer: TokenWriter,
    /// What [`TokenWriter::write`] gave for each token.
    written: TokenCache,
}

impl Rewriter {
    pub(super) fn marked(marked: Marked) -> Rewriter {
        Rewriter::new(TokenWriter { marked: Some(Arc::new(marked)), ..TokenWriter::default() })
    }

    pub(super) fn plain(backoff: Option<Backoff>) -> Rewriter {
        Rewriter::new(TokenWriter { backoff, ..TokenWriter::default() })
    }

    fn new(writer: TokenWriter) -> Rewriter {
        Rewriter { writer, written: TokenCache::new() }
    }

    /// Copies one line, or several without XML, but for the tokens that the markup changes.
    /// `sizes` gets the number of parts of each token.
    pub(super) fn write(
        &mut self,
        splitter: &mut TokenSplitter,
        line: &[u8],
        tally: &mut Tally,
        sizes: Option<&mut Vec<usize>>,
        out: &mut Vec<u8>,
    ) {
        let Rewriter { writer, written } = self;
        splitter.tag(line);
        let mut splice = Splice::new(line, sizes, out);
        let count = for_each_batch(line, writer.lengths(splitter, line), |batch| {
            let sifted = written.sift(batch.len(), |at| {
                let (place, start, end) = batch[at];
                Asked::at(line, start..end, splitter.class(place))
            });
            splitter.expect(set_bits(sifted.new).map(|at| &line[batch[at].1..batch[at].2]));
            for at in set_bits(sifted.wanted) {
                let (place, start, end) = batch[at];
                let asked = Asked::at(line, start..end, splitter.seek(place));
                let make = |value: &mut Vec<u8>| writer.write(splitter, asked.token(), value);
                if let [cuts, text @ ..] = written.get_sifted(at, asked, make) {
                    splice.replace(place, start..end, text, usize::from(*cuts) + 1);
                    tally.changes += u64::from(*cuts > 0);
                }
            }
        });
        splice.finish(count);
        tally.tokens += count as u64;
    }
}

/// Writes `plain` if there is no `marked`.
#[derive(Clone, Default)]
struct TokenWriter {
    marked: Option<Arc<Marked>>,
    backoff: Option<Backoff>,
    parts: Vec<u8>,
    cuts: Vec<usize>,
}

impl TokenWriter {
    /// The lengths of the tokens in `line` that may change.
    fn lengths(&self, splitter: &TokenSplitter, line: &[u8]) -> RangeInclusive<usize> {
        match &self.marked {
            // A token that looks like a modifier is escaped, whatever its length.
            Some(marked) if line.contains_str(marked.marker()) => 1..=usize::MAX,
            _ if self.backoff.is_some() => 1..=LONGEST_TOKEN,
            _ => splitter.shortest_word()..=LONGEST_TOKEN,
        }
    }

    /// Appends one byte for the number of cuts and then the token in its markup, or nothing if
    /// the token stays as it is.
    fn write(&mut self, splitter: &mut TokenSplitter, token: &[u8], value: &mut Vec<u8>) {
        let TokenWriter { marked, backoff, parts, cuts } = self;
        let (start, surface_len) = (value.len(), splitter.delimiter.surface(token).len());
        value.push(0);
        parts.clear();
        value[start] = if let Some(marked) = marked {
            // Otherwise its cuts could depend on whether some other token needs an escape.
            if token.len() >= splitter.shortest_word() {
                splitter.cuts(token, parts);
            }
            cuts.clear();
            cuts.extend(Parts(parts).cuts());
            marked.write(token, surface_len, cuts, value) - 1
        } else {
            if token.len() >= splitter.shortest_word() {
                splitter.parts(token, parts);
            }
            plain::write_factored(token, surface_len, Parts(parts), value);
            Parts(parts).cuts().count()
        } as u8;
        if let Some(backoff) = backoff {
            let words = value.split_off(start + 1);
            for word in words.split_inclusive(|&byte| byte == b' ') {
                let surface = splitter.delimiter.surface(word.trim_ascii_end());
                value.extend_from_slice(backoff.stand_in(surface).map_or(surface, str::as_bytes));
                value.extend_from_slice(&word[surface.len()..]);
            }
        }
        if value[start + 1..] == *token {
            value.truncate(start);
        }
    }
}

/// A copy of a line in the making, with some tokens replaced.
struct Splice<'a> {
    line: &'a [u8],
    out: &'a mut Vec<u8>,
    /// How much of `line` has been copied or replaced.
    copied: usize,
    /// The number of parts of each token, kept only where XML refers to tokens by number.
    sizes: Option<&'a mut Vec<usize>>,
    /// How many of `sizes` belong to earlier passages.
    earlier: usize,
}

impl<'a> Splice<'a> {
    #[inline(always)]
    fn new(line: &'a [u8], sizes: Option<&'a mut Vec<usize>>, out: &'a mut Vec<u8>) -> Splice<'a> {
        Splice { line, out, copied: 0, earlier: sizes.as_ref().map_or(0, |it| it.len()), sizes }
    }

    /// Puts `text`, which has `parts` tokens, for token number `place` at `span`.
    #[inline(always)]
    fn replace(&mut self, place: usize, span: Range<usize>, text: &[u8], parts: usize) {
        self.out.extend_from_slice(&self.line[self.copied..span.start]);
        self.out.extend_from_slice(text);
        self.copied = span.end;
        if let Some(sizes) = &mut self.sizes {
            sizes.resize(self.earlier + place, 1);
            sizes.push(parts);
        }
    }

    /// `tokens` is how many the line has.
    #[inline(always)]
    fn finish(self, tokens: usize) {
        self.out.extend_from_slice(&self.line[self.copied..]);
        if let Some(sizes) = self.sizes {
            sizes.resize(self.earlier + tokens, 1);
        }
    }
}
