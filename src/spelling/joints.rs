//! How a marked modifier meets the word that follows it, judged by their letters alone.

use std::ops::Range;

use super::Spelling;
use super::hyphens::ends_in_hyphen;
use crate::text::case::Case;
use crate::text::chars::{Encoding, is_in_word};

/// How a modifier meets what follows it. All but the first are repairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joint {
    /// `Aktions@@ plan`
    Closed,
    /// `Fischer@@ Hütte` gives `Fischerhütte`.
    Lowered,
    /// `EU@@ Gipfel` gives `EU-Gipfel`, and `zee@@ egel` gives `zee-egel`.
    Hyphenated,
    /// Swedish `glass@@ skål` gives `glasskål`.
    Shortened,
    /// `Wasser@@ und` gives `Wasser- und`.
    Suspended,
    /// `Wasser@@ .` gives `Wasser .`
    Open,
}

impl Joint {
    /// Whether the next part belongs to the same word.
    pub(crate) fn joins(self) -> bool {
        matches!(self, Joint::Closed | Joint::Lowered | Joint::Hyphenated | Joint::Shortened)
    }
}

impl Spelling {
    /// `next` is empty where no word follows.
    #[inline]
    pub(crate) fn joint(&self, modifier: &[u8], next: &[u8], next_is_modifier: bool) -> Joint {
        if !next_is_modifier && self.is_conjunction(next) {
            return Joint::Suspended;
        }
        let joint = match (modifier, next) {
            (_, []) => Joint::Open,
            // Nearly all joints, which saves decoding them.
            ([.., b'a'..=b'z'], [b'a'..=b'z', ..]) => Joint::Closed,
            _ => self.joint_by_case(modifier, next),
        };
        match joint {
            Joint::Closed if self.collides(modifier, next) => Joint::Hyphenated,
            Joint::Closed if self.drops_letter(modifier, next) => Joint::Shortened,
            _ => joint,
        }
    }

    /// Whether a modifier loses its last letter, which is one byte, so that no three alike meet.
    #[inline]
    pub(crate) fn drops_letter(&self, modifier: &[u8], next: &[u8]) -> bool {
        let ([.., first, second], [third, ..]) = (modifier, next) else { return false };
        let meets =
            |letter: &u8| [first, second, third].iter().all(|it| it.eq_ignore_ascii_case(letter));
        self.0.dropped.iter().any(meets)
    }

    /// Judges a joint by the letters on both sides of it. `next` is not empty.
    fn joint_by_case(&self, modifier: &[u8], next: &[u8]) -> Joint {
        let encoding = Encoding::of(next);
        let (first, _) = encoding.first(next);
        if ends_in_hyphen(modifier) && first.is_alphanumeric() {
            return Joint::Closed;
        }
        if !first.is_alphabetic() {
            return Joint::Open;
        }
        let end = encoding.chars(next).find(|&(_, letter)| !is_in_word(letter));
        let right = &next[..end.map_or(next.len(), |(at, _)| at)];
        let left = &modifier[self.last_word(modifier)];
        let is_noun = || self.nouns_have_capitals() && self.case_of(right) == Case::Title;
        match (is_in_capitals(left), first.is_uppercase()) {
            (false, false) => Joint::Closed,
            (true, _) if is_in_capitals(right) => Joint::Closed,
            (false, true) if !is_in_capitals(right) && is_noun() => Joint::Lowered,
            _ => Joint::Hyphenated,
        }
    }

    /// The run of letters and digits that `text` ends with, and any gender mark inside it.
    fn last_word(&self, text: &[u8]) -> Range<usize> {
        let encoding = Encoding::of(text);
        let (mut start, mut marked_until) = (0, 0);
        for (at, letter) in encoding.chars(text) {
            if is_in_word(letter) || letter == '\u{AD}' || at < marked_until {
                continue;
            }
            match self.0.edges.gender_ending(text, at) {
                Some(ending) => marked_until = ending.start,
                None => start = at + encoding.first(&text[at..]).1,
            }
        }
        start..text.len()
    }

    /// Appends `next` without its capital, after a [`Joint::Lowered`]. A head's capital shows a
    /// noun, so it moves to the front of the word that begins at `start` of `out`: `klein@@ Stadt`
    /// gives `Kleinstadt`.
    pub(crate) fn append_lowered(
        &self,
        start: usize,
        next: &[u8],
        is_head: bool,
        out: &mut Vec<u8>,
    ) {
        if is_head {
            let word = out.split_off(start + self.last_word(&out[start..]).start);
            let case = if self.case_of(&word) == Case::Lower { Case::Title } else { Case::Mixed };
            append_with_initial(&word, case, out);
        }
        append_with_initial(next, Case::Lower, out);
    }
}

fn is_in_capitals(word: &[u8]) -> bool {
    let mut letters = Encoding::of(word).chars(word).map(|(_, letter)| letter);
    Case::of(word) != Case::Lower && letters.all(|c| !c.is_lowercase() || c == 'ß')
}

fn append_with_initial(text: &[u8], case: Case, out: &mut Vec<u8>) {
    if !text.is_empty() {
        let encoding = Encoding::of(text);
        let (initial, length) = encoding.first(text);
        case.write(std::iter::once(initial), encoding, out);
        out.extend_from_slice(&text[length..]);
    }
}
