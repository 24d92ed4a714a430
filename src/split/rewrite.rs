//! The markups that write each token by itself: `marked` and `plain`.
//!
//! This is the hottest loop. A [`Rewriter`] looks tokens up in its cache in batches, has the
//! [`TokenWriter`] work out those that are new, and a [`Splice`] puts the changed ones in place.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use bstr::ByteSlice;

use super::token::TokenSplitter;
use crate::cache::TokenCache;
use crate::markup::marked::Marked;
use crate::markup::parts::Parts;
use crate::markup::plain;
use crate::text::bits::set_bits;
use crate::text::spans::{self, Direction};
use crate::text::tally::Tally;
use crate::text::tokens::{LONGEST_TOKEN, for_each_batch, surface};

#[derive(Clone)]
pub(super) struct Rewriter {
    writer: TokenWriter,
    /// What [`TokenWriter::write`] gave for each token.
    written: TokenCache,
}

impl Rewriter {
    /// Writes `plain` if there is no `marked`.
    pub(super) fn new(marked: Option<Marked>) -> Rewriter {
        let writer =
            TokenWriter { marked: marked.map(Arc::new), parts: Vec::new(), cuts: Vec::new() };
        Rewriter { writer, written: TokenCache::new() }
    }

    /// Copies one line, or several without XML, but for the tokens that the markup changes.
    pub(super) fn write(
        &mut self,
        splitter: &mut TokenSplitter,
        line: &[u8],
        tally: &mut Tally,
        out: &mut Vec<u8>,
    ) {
        let Rewriter { writer, written } = self;
        splitter.tag(line);
        let mut splice = Splice::new(line, out);
        let count = for_each_batch(line, writer.lengths(splitter, line), |batch| {
            let pending = written.sift(line, batch.len(), |at| {
                let (place, start, end) = batch[at];
                (start..end, splitter.class(place))
            });
            for (place, start, end) in set_bits(pending).map(|at| batch[at]) {
                let (token, class) = (&line[start..end], splitter.seek(place));
                let make = |value: &mut Vec<u8>| writer.write(splitter, token, value);
                if let [cuts, text @ ..] = written.get(line, start..end, class, make) {
                    splice.replace(place, start..end, text, usize::from(*cuts) + 1);
                    tally.changes += u64::from(*cuts > 0);
                }
            }
        });
        splice.finish(count);
        tally.tokens += count as u64;
    }
}

#[derive(Clone)]
struct TokenWriter {
    marked: Option<Arc<Marked>>,
    parts: Vec<u8>,
    cuts: Vec<usize>,
}

impl TokenWriter {
    /// The lengths of the tokens in `line` that may change.
    fn lengths(&self, splitter: &TokenSplitter, line: &[u8]) -> RangeInclusive<usize> {
        match &self.marked {
            // A token that looks like a modifier is escaped, whatever its length.
            Some(marked) if line.contains_str(marked.marker()) => 1..=usize::MAX,
            _ => splitter.shortest_word()..=LONGEST_TOKEN,
        }
    }

    /// Appends one byte for the number of cuts and then the token in its markup, or nothing if
    /// the token stays as it is.
    fn write(&mut self, splitter: &mut TokenSplitter, token: &[u8], value: &mut Vec<u8>) {
        let TokenWriter { marked, parts, cuts } = self;
        let start = value.len();
        value.push(0);
        parts.clear();
        value[start] = if let Some(marked) = marked {
            // Otherwise its cuts could depend on whether some other token needs an escape.
            if token.len() >= splitter.shortest_word() {
                splitter.cuts(token, parts);
            }
            cuts.clear();
            cuts.extend(Parts(parts).cuts());
            marked.write(token, surface(token).len(), cuts, value) - 1
        } else {
            splitter.parts(token, parts);
            plain::write(token, Parts(parts), value);
            Parts(parts).cuts().count()
        } as u8;
        if value[start + 1..] == *token {
            value.truncate(start);
        }
    }
}

/// A copy of a line in the making, with some tokens replaced and its XML spans renumbered.
struct Splice<'a> {
    line: &'a [u8],
    out: &'a mut Vec<u8>,
    /// Where the copy starts in `out`.
    start: usize,
    /// How much of `line` has been copied or replaced.
    copied: usize,
    /// The number of parts of each token, kept only where XML refers to tokens by number.
    sizes: Option<Vec<usize>>,
}

impl<'a> Splice<'a> {
    #[inline(always)]
    fn new(line: &'a [u8], out: &'a mut Vec<u8>) -> Splice<'a> {
        Splice {
            line,
            start: out.len(),
            out,
            copied: 0,
            sizes: spans::has_span(line).then(Vec::new),
        }
    }

    /// Puts `text`, which has `parts` tokens, for token number `place` at `span`.
    #[inline(always)]
    fn replace(&mut self, place: usize, span: Range<usize>, text: &[u8], parts: usize) {
        self.out.extend_from_slice(&self.line[self.copied..span.start]);
        self.out.extend_from_slice(text);
        self.copied = span.end;
        if let Some(sizes) = &mut self.sizes {
            sizes.resize(place, 1);
            sizes.push(parts);
        }
    }

    /// `tokens` is how many the line has.
    #[inline(always)]
    fn finish(self, tokens: usize) {
        self.out.extend_from_slice(&self.line[self.copied..]);
        if let Some(mut sizes) = self.sizes {
            sizes.resize(tokens, 1);
            spans::renumber(self.out, self.start, &sizes, Direction::Split);
        }
    }
}
