//! The spelling of a word, and the part of it that inflects.

use std::ops::Range;

use bstr::ByteSlice;
use smallvec::SmallVec;

use crate::text::chars::Encoding;
use crate::text::fold::fold;
use crate::text::tokens::LONGEST_TOKEN;
use crate::text::words::words;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WordText {
    /// The token's surface without a tag.
    pub(crate) text: SmallVec<[u8; 24]>,
    /// The letters that inflect: the last word of `text`, after its last hyphen.
    pub(crate) letters: Range<usize>,
    /// Those letters folded, or all of `text` if it has none.
    pub(super) folded: String,
    /// How many bytes of `folded` are known to be a compound's head, or 0.
    pub(super) head: usize,
    pub(super) encoding: Encoding,
}

impl WordText {
    pub(crate) fn new(text: &[u8]) -> WordText {
        let encoding = Encoding::of(text);
        let letters = if text.len() <= LONGEST_TOKEN && text.iter().all(u8::is_ascii_alphabetic) {
            0..text.len()
        } else {
            words(text, encoding).last().map_or(text.len()..text.len(), |word| {
                let hyphen = text[word.clone()].rfind_byte(b'-');
                hyphen.map_or(word.start, |at| word.start + at + 1)..word.end
            })
        };
        let key =
            if letters.is_empty() { 0..text.len().min(LONGEST_TOKEN) } else { letters.clone() };
        WordText {
            folded: fold(&text[key]),
            text: SmallVec::from_slice(text),
            letters,
            head: 0,
            encoding,
        }
    }

    /// Notes that the word's head begins at this offset of its text.
    pub(super) fn with_head(mut self, start: usize) -> WordText {
        if self.letters.start < start && start < self.letters.end {
            self.head = fold(&self.text[start..self.letters.end]).len();
        }
        self
    }

    /// The folded head of a compound, or all of another word.
    pub(super) fn head_lemma(&self) -> &str {
        let head = self.folded.get(self.folded.len().saturating_sub(self.head)..);
        head.filter(|head| !head.is_empty()).unwrap_or(&self.folded)
    }

    /// Whether it is the `@-@` that Moses's tokeniser makes of a hyphen inside a word.
    pub(super) fn is_split_hyphen(&self) -> bool {
        *self.text == *b"@-@"
    }

    pub(super) fn is_truncated(&self) -> bool {
        !self.letters.is_empty() && &self.text[self.letters.end..] == b"-"
    }
}
