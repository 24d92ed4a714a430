//! A line as passages that are worked on one by one, each as if it were a line of its own.
//!
//! A tab ends a passage, so that no column of a table affects another. A long line is cut too,
//! since tagging and merging take over a hundred bytes of memory for each byte of a sentence.
//! Where the cuts fall depends on the line alone, and none falls inside an XML tag.

use std::iter::Peekable;
use std::ops::Range;

use memchr::{memchr, memchr2};

use super::tokens::{Token, tokens};

/// A passage is cut only once it has this many bytes, which no sentence or paragraph has.
const LONGEST: usize = 32 << 10;
/// From there on, only the end of a sentence will do for so many bytes.
const WAIT_FOR_SENTENCE: usize = 4 << 10;
/// The bytes on each side of a cut that are shown to the judge of cuts.
const CONTEXT: usize = 256;
/// After so many refusals, a passage ends regardless. No word has that many parts.
const MOST_REFUSALS: usize = 256;

/// Takes the output of a long line so far, if it wants, and leaves the buffer empty.
pub(crate) type Spill<'a> = &'a mut dyn FnMut(&mut Vec<u8>);

/// Whether `line` is sure to be one passage, and without XML.
#[inline]
pub(crate) fn is_simple(line: &[u8]) -> bool {
    line.len() <= LONGEST && memchr2(b'\t', b'<', line).is_none()
}

pub(crate) struct Passages<'a, I: Iterator> {
    line: &'a [u8],
    /// `None` if the line is one passage.
    tokens: Option<Peekable<I>>,
    /// Where the next passage starts; `None` after the last.
    start: Option<usize>,
}

/// Laid end to end, the passages are the line. There is at least one.
pub(crate) fn passages(line: &[u8]) -> Passages<'_, impl Iterator<Item = Token>> {
    let may_be_cut = line.len() > LONGEST || memchr(b'\t', line).is_some();
    Passages { line, tokens: may_be_cut.then(|| tokens(line).peekable()), start: Some(0) }
}

impl<I: Iterator<Item = Token>> Passages<'_, I> {
    /// `may_cut` is given some text and an offset in it, and judges a cut there in a long line.
    pub(crate) fn next(
        &mut self,
        may_cut: impl FnMut(&[u8], usize) -> bool,
    ) -> Option<Range<usize>> {
        let start = self.start?;
        self.start = self.find_cut(start, may_cut);
        Some(start..self.start.unwrap_or(self.line.len()))
    }

    /// The start of the token that opens the next passage.
    fn find_cut(
        &mut self,
        start: usize,
        mut may_cut: impl FnMut(&[u8], usize) -> bool,
    ) -> Option<usize> {
        let (line, tokens) = (self.line, self.tokens.as_mut()?);
        let mut refusals = 0;
        loop {
            let (last, next) = (tokens.next()?.span, &tokens.peek()?.span);
            let (cut, length) = (next.start, next.start - start);
            if line[last.end..cut].contains(&b'\t') {
                return Some(cut);
            }
            if length > LONGEST + WAIT_FOR_SENTENCE
                || (length > LONGEST && ends_sentence(&line[last.clone()]))
            {
                let from = last.start.min(cut - CONTEXT);
                let to = next.end.max(cut + CONTEXT).min(line.len());
                if refusals == MOST_REFUSALS || may_cut(&line[from..to], cut - from) {
                    return Some(cut);
                }
                refusals += 1;
            }
        }
    }
}

/// `.`, `Ende!` and `.|$.` do, but `3.` and `z.B.` need not.
fn ends_sentence(token: &[u8]) -> bool {
    match token {
        [b'.' | b'!' | b'?', ..] | [.., b'!' | b'?'] => true,
        [word @ .., b'.'] => word.len() > 4 && !word.contains(&b'.'),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(line: &str, may_cut: fn(&[u8], usize) -> bool) -> Vec<&str> {
        let mut passages = passages(line.as_bytes());
        std::iter::from_fn(|| passages.next(may_cut)).map(|passage| &line[passage]).collect()
    }

    #[test]
    fn a_tab_outside_a_tag_ends_a_passage() {
        assert_eq!(
            texts("\ta b\t\t c <x\ty>\td\t", |_, _| false),
            ["\ta b\t\t ", "c <x\ty>\t", "d\t"]
        );
        assert_eq!(texts("", |_, _| true), [""]);
    }

    #[test]
    fn a_long_line_is_cut_after_sentences() {
        let line = "am 3. Mai kam z.B. der Plan . ".repeat(5000);
        let passages = texts(&line, |_, _| true);
        assert_eq!((passages.len(), passages.concat()), (5, line.clone()));
        assert!(passages.iter().all(|passage| passage.ends_with("Plan . ")));
    }

    #[test]
    fn a_cut_waits_for_a_place_that_is_allowed_but_not_for_ever() {
        let line = "a b c d e f g ".repeat(10_000);
        assert!(texts(&line, |text, at| text[at] == b'a').iter().all(|it| it.starts_with('a')));
        assert_eq!(texts(&line, |_, _| false).len(), 4);
    }
}
