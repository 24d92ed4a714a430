//! A line as Moses sees it: XML tags, and tokens between ASCII white space.

use std::ops::{Range, RangeInclusive};

use memchr::memchr;

/// A longer token is never looked at: it is no word, and searching it would cost too much.
pub(crate) const LONGEST_TOKEN: usize = 256;

/// A token or an XML tag. What lies between two of them is white space, or nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub(crate) span: Range<usize>,
    pub(crate) is_tag: bool,
}

/// The tokens and tags of a line, in order.
pub(crate) fn tokens(line: &[u8]) -> impl Iterator<Item = Token> {
    let mut tags = tags(line);
    let mut tag = tags.next();
    let before =
        |tag: &Option<Range<usize>>| &line[..tag.as_ref().map_or(line.len(), |tag| tag.start)];
    let mut spans = Spans::new(before(&tag), 0);
    std::iter::from_fn(move || {
        if let Some(span) = spans.next() {
            return Some(Token { span, is_tag: false });
        }
        let span = std::mem::replace(&mut tag, tags.next())?;
        spans = Spans::new(before(&tag), span.end);
        Some(Token { span, is_tag: true })
    })
}

/// The text of each token that is no tag.
pub(crate) fn outside_tags(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    tokens(line).filter(|token| !token.is_tag).map(|token| &line[token.span])
}

/// What lies between ASCII white space, with no regard to tags.
pub(crate) fn pieces(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut spans = Spans::new(text, 0);
    std::iter::from_fn(move || spans.next())
}

/// The most tokens in a batch, so that a `u64` can be a bitset of them.
pub(crate) const BATCH: usize = u64::BITS as usize;

/// Visits, in batches, the tokens outside tags whose length is in `lengths`, each as its index,
/// start and end. Indexes count tokens of every length, and so does the result.
#[inline(always)]
pub(crate) fn for_each_batch(
    line: &[u8],
    lengths: RangeInclusive<usize>,
    mut visit: impl FnMut(&[(usize, usize, usize)]),
) -> usize {
    let (shortest, longest) = lengths.into_inner();
    let (mut count, mut start) = (0, 0);
    // Half of all tokens are short, so they are weeded out without a branch.
    let mut batch = [(0, 0, 0); BATCH];
    for tag in tags(line).chain(std::iter::once(line.len()..line.len())) {
        let (mut spans, mut more) = (Spans::new(&line[..tag.start], start), true);
        while more {
            let mut kept = 0;
            while kept < batch.len() {
                let Some(Range { start, end }) = spans.next() else {
                    more = false;
                    break;
                };
                batch[kept] = (count, start, end);
                kept += usize::from((end - start >= shortest) & (end - start <= longest));
                count += 1;
            }
            visit(&batch[..kept]);
        }
        start = tag.end;
    }
    count
}

/// The stretches between white space. A branch for each byte would be mispredicted at every
/// token, so a block of bytes at a time becomes a mask of the places where one starts or ends.
struct Spans<'a> {
    text: &'a [u8],
    /// Where the block of `changes` ends.
    end: usize,
    changes: u64,
    /// Whether the block ends inside a token, as the lowest bit.
    inside: u64,
}

const BLOCK: usize = 64;

impl<'a> Spans<'a> {
    fn new(text: &'a [u8], start: usize) -> Spans<'a> {
        Spans { text, end: start, changes: 0, inside: 0 }
    }

    #[inline(always)]
    fn next_change(&mut self) -> Option<usize> {
        while self.changes == 0 {
            let filled = filled(self.text.get(self.end..)?);
            self.changes = filled ^ (filled << 1 | self.inside);
            self.inside = filled >> (BLOCK - 1);
            self.end += BLOCK;
        }
        let bit = self.changes.trailing_zeros() as usize;
        self.changes &= self.changes - 1;
        Some(self.end - BLOCK + bit)
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Range<usize>> {
        Some(self.next_change()?..self.next_change()?)
    }
}

/// The bitset of the first 64 bytes of `text` that are not white space.
fn filled(text: &[u8]) -> u64 {
    let mut block = [b' '; BLOCK];
    match text.first_chunk() {
        Some(whole) => block = *whole,
        None => block[..text.len()].copy_from_slice(text),
    }
    // Written without branches, so that the compiler uses vector instructions.
    for byte in &mut block {
        *byte = u8::from((*byte != b' ') & ((byte.wrapping_sub(b'\t') > 4) | (*byte == 0x0B)));
    }
    let gather =
        |flags: &[u8; 8]| u64::from_le_bytes(*flags).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    block.as_chunks().0.iter().rev().fold(0, |mask, flags| mask << 8 | gather(flags))
}

/// The XML tags of a line. As in Moses, a tag runs to the next `>` and needs no space around it;
/// unlike there, `a < b` opens none.
pub(crate) fn tags(line: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + memchr(b'<', &line[at..])?;
            at = start + 1;
            let &next = line.get(at)?;
            if next.is_ascii_alphabetic() || b"/!?_\xC3".contains(&next) {
                let close = memchr(b'>', &line[at..]);
                at = close.map_or(line.len(), |close| at + close + 1);
                return close.map(|_| start..at);
            }
        }
    })
}

/// The token without its factors. It is empty for a trace such as `|0-2|`.
pub(crate) fn surface(token: &[u8]) -> &[u8] {
    &token[..token.iter().position(|&byte| byte == b'|').unwrap_or(token.len())]
}

/// The factors after the surface.
pub(crate) fn factors(token: &[u8]) -> impl Iterator<Item = &[u8]> {
    token.split(|&byte| byte == b'|').skip(1)
}

/// The value of a token that consists of digits.
pub(crate) fn number(token: &[u8]) -> Option<usize> {
    let digit = |byte: u8| byte.is_ascii_digit().then(|| usize::from(byte - b'0'));
    let (&first, rest) = token.split_first()?;
    rest.iter().try_fold(digit(first)?, |sum, &byte| sum.checked_mul(10)?.checked_add(digit(byte)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(line: &str) -> Vec<(&str, bool)> {
        tokens(line.as_bytes()).map(|token| (&line[token.span], token.is_tag)).collect()
    }

    #[test]
    fn only_ascii_white_space_separates() {
        assert_eq!(texts(" a\tb\u{A0}c\r"), [("a", false), ("b\u{A0}c", false)]);
    }

    #[test]
    fn any_byte_at_any_place_is_read_as_the_standard_library_reads_it() {
        for (byte, place) in (0..=255u8).flat_map(|byte| [0, 63, 64, 127].map(|at| (byte, at))) {
            let mut line = [b'x'; 128];
            line[place] = byte;
            let expected = line.split(u8::is_ascii_whitespace).filter(|token| !token.is_empty());
            assert!(tokens(&line).map(|token| &line[token.span]).eq(expected));
        }
    }

    #[test]
    fn a_tag_holds_spaces_and_needs_none_around_it() {
        assert_eq!(
            texts("x<b k=\"v w\">y</b>"),
            [("x", false), ("<b k=\"v w\">", true), ("y", false), ("</b>", true)]
        );
    }

    #[test]
    fn comparisons_and_unclosed_brackets_are_text() {
        assert!(texts("a < b > c <3 d> <e f").iter().all(|&(_, is_tag)| !is_tag));
    }

    #[test]
    fn factors_follow_the_surface() {
        assert_eq!(surface(b"Haus|NN|x"), b"Haus");
        assert_eq!(factors(b"Haus|NN|x").collect::<Vec<_>>(), [&b"NN"[..], b"x"]);
        assert_eq!(surface(b"|0-2|"), b"");
    }
}
