//! `marked`: `zum Aktions@@ plan`. A marker ends every part but the last.
//!
//! Reading repairs what a decoder writes, and must still return split text byte for byte. So
//! writing asks [`Marked::joint`] about each cut and keeps those that need no repair, and a word
//! that itself ends in the marker gets an escape after it: `Haus@@` is written `Haus@@_`, and
//! `Haus@@_` is written `Haus@@__`. Markers anywhere else, as in tags and factors, mean nothing.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::conjunctions::Conjunctions;
use crate::error::{Error, Result};
use crate::model::rules::Rules;
use crate::text::case::Case;
use crate::text::chars::Encoding;

pub(crate) const DEFAULT_MARKER: &str = "@@";

#[derive(Clone, Debug)]
pub(crate) struct Marked {
    marker: Vec<u8>,
    /// Differs from the marker's last byte, so that a run of escapes has one reading.
    escape: u8,
    conjunctions: Conjunctions,
}

/// What a token's surface stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Piece<'a> {
    /// Without its marker or escape.
    pub(crate) text: &'a [u8],
    pub(crate) is_modifier: bool,
}

/// How a modifier meets what follows it. All but the first are repairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joint {
    /// `Aktions@@ plan`
    Closed,
    /// `Fischer@@ Hütte` gives `Fischerhütte`.
    Lowered,
    /// `EU@@ Gipfel` gives `EU-Gipfel`.
    Hyphenated,
    /// `Wasser@@ und` gives `Wasser- und`.
    Suspended,
    /// `Wasser@@ .` gives `Wasser .`
    Open,
}

impl Joint {
    /// Whether the next part belongs to the same word.
    pub(crate) fn joins(self) -> bool {
        matches!(self, Joint::Closed | Joint::Lowered | Joint::Hyphenated)
    }
}

impl Marked {
    pub(crate) fn new(marker: &str, rules: &Rules) -> Result<Marked> {
        check_marker(marker)?;
        Ok(Marked {
            marker: marker.as_bytes().to_vec(),
            escape: if marker.ends_with('_') { b'~' } else { b'_' },
            conjunctions: Conjunctions::of(rules),
        })
    }

    pub(crate) fn marker(&self) -> &[u8] {
        &self.marker
    }

    /// Writes `token` cut at the ascending offsets `cuts`, and returns the number of parts.
    pub(crate) fn write(
        &self,
        token: &[u8],
        surface_len: usize,
        cuts: &[usize],
        out: &mut Vec<u8>,
    ) -> usize {
        let (surface, factors) = token.split_at(surface_len);
        let kept;
        // Repeating a factor that holds `<` could make a tag where there was none.
        let cuts = if factors.contains(&b'<') {
            &[]
        } else if self.first_repair(surface, cuts).is_none() {
            cuts
        } else {
            kept = self.without_repairs(surface, cuts);
            &kept
        };
        let mut start = 0;
        for &cut in cuts {
            out.extend_from_slice(&surface[start..cut]);
            out.extend_from_slice(&self.marker);
            out.extend_from_slice(factors);
            out.push(b' ');
            start = cut;
        }
        out.extend_from_slice(&surface[start..]);
        if self.ends_in_marker(&surface[start..]) {
            out.push(self.escape);
        }
        out.extend_from_slice(factors);
        cuts.len() + 1
    }

    /// Dropping a cut lengthens its neighbours' parts, so they are judged again.
    fn without_repairs(&self, surface: &[u8], cuts: &[usize]) -> Vec<usize> {
        let mut kept = cuts.to_vec();
        while let Some(index) = self.first_repair(surface, &kept) {
            kept.remove(index);
        }
        kept
    }

    /// The index of the first cut that reading would not simply close.
    fn first_repair(&self, surface: &[u8], cuts: &[usize]) -> Option<usize> {
        (0..cuts.len()).find(|&index| {
            let start = index.checked_sub(1).map_or(0, |before| cuts[before]);
            let end = cuts.get(index + 1).copied();
            let modifier = &surface[start..cuts[index]];
            let text = &surface[cuts[index]..end.unwrap_or(surface.len())];
            matches!(modifier.last(), None | Some(b'<'))
                || self.joint(modifier, Piece { text, is_modifier: end.is_some() }) != Joint::Closed
        })
    }

    /// Whether `surface` is some text, the marker, and any number of escapes.
    fn ends_in_marker(&self, surface: &[u8]) -> bool {
        let end = surface.iter().rposition(|&byte| byte != self.escape).map_or(0, |last| last + 1);
        end > self.marker.len() && surface[..end].ends_with(&self.marker)
    }

    #[inline]
    pub(crate) fn read<'a>(&self, surface: &'a [u8]) -> Piece<'a> {
        match surface {
            _ if !self.ends_in_marker(surface) => Piece { text: surface, is_modifier: false },
            [text @ .., last] if *last == self.escape => Piece { text, is_modifier: false },
            _ => Piece { text: &surface[..surface.len() - self.marker.len()], is_modifier: true },
        }
    }

    /// `next` is empty where no word follows.
    #[inline]
    pub(crate) fn joint(&self, modifier: &[u8], next: Piece<'_>) -> Joint {
        if !next.is_modifier && self.conjunctions.contains(next.text) {
            return Joint::Suspended;
        }
        match (modifier, next.text) {
            (_, []) => Joint::Open,
            // Nearly all joints, which saves decoding them.
            ([.., b'a'..=b'z'], [b'a'..=b'z', ..]) => Joint::Closed,
            (_, text) => joint_by_case(modifier, text),
        }
    }

    /// Appends the word that begins with `first`, taking further parts from `following` for as
    /// long as they join. Returns the number of parts used, and of joints repaired.
    #[inline]
    pub(crate) fn join<'a>(
        &self,
        first: Piece<'a>,
        mut following: impl Iterator<Item = Piece<'a>>,
        out: &mut Vec<u8>,
    ) -> (usize, usize) {
        let start = out.len();
        out.extend_from_slice(first.text);
        let (mut last, mut parts, mut repairs) = (first, 1, 0);
        while last.is_modifier {
            let next = following.next().unwrap_or_default();
            let joint = self.joint(last.text, next);
            repairs += usize::from(joint != Joint::Closed);
            if matches!(joint, Joint::Hyphenated | Joint::Suspended) && !last.text.ends_with(b"-") {
                out.push(b'-');
            }
            if !joint.joins() {
                break;
            }
            match joint {
                Joint::Lowered => append_lowered(start, next, out),
                _ => out.extend_from_slice(next.text),
            }
            (last, parts) = (next, parts + 1);
        }
        (parts, repairs)
    }
}

fn check_marker(marker: &str) -> Result<()> {
    let reason = if marker.is_empty() {
        "it is empty"
    } else if marker.contains(|c: char| c.is_whitespace() || c.is_control() || c == '\u{FEFF}') {
        "it holds white space or a control character"
    } else if marker.contains(is_in_word) {
        "it holds a letter or digit, which cannot be told from the word"
    } else if marker.contains(['&', '|', '<', '>', '\'', '"', '[', ']']) {
        "Moses reserves & | < > ' \" [ and ]"
    } else if ["@-@", "@/@", ";"].iter().any(|token| token.ends_with(marker)) {
        "Moses's own tokens, such as @-@ and &amp;, end in it"
    } else {
        return Ok(());
    };
    Err(Error::usage(format!("the marker {marker:?} cannot work: {reason}; try @@ or #")))
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || (!letter.is_ascii() && is_combining_mark(letter))
}

/// Judges a joint by the letters on both sides of it. `next` is not empty.
fn joint_by_case(modifier: &[u8], next: &[u8]) -> Joint {
    let encoding = Encoding::of(next);
    let (first, _) = encoding.first(next);
    if modifier.ends_with(b"-") && first.is_alphanumeric() {
        return Joint::Closed;
    }
    if !first.is_alphabetic() {
        return Joint::Open;
    }
    let end = encoding.chars(next).find(|&(_, letter)| !is_in_word(letter));
    let right = &next[..end.map_or(next.len(), |(at, _)| at)];
    let left = &modifier[last_word(modifier)];
    let capitals = |word: &[u8]| {
        let mut letters = Encoding::of(word).chars(word).map(|(_, letter)| letter);
        Case::of(word) != Case::Lower && letters.all(|c| !c.is_lowercase() || c == 'ß')
    };
    match (capitals(left), first.is_uppercase()) {
        (false, false) => Joint::Closed,
        (true, _) if capitals(right) => Joint::Closed,
        (false, true) if !capitals(right) && Case::of(right) == Case::Title => Joint::Lowered,
        _ => Joint::Hyphenated,
    }
}

/// The run of letters and digits that `text` ends with.
fn last_word(text: &[u8]) -> Range<usize> {
    let encoding = Encoding::of(text);
    let before = encoding.chars(text).filter(|&(_, c)| !is_in_word(c) && c != '\u{AD}').last();
    before.map_or(0, |(at, _)| at + encoding.first(&text[at..]).1)..text.len()
}

/// Appends `next` without its capital. A head's capital shows a noun, so it moves to the front of
/// the word that begins at `start`: `klein@@ Stadt` gives `Kleinstadt`.
fn append_lowered(start: usize, next: Piece<'_>, out: &mut Vec<u8>) {
    if !next.is_modifier {
        let word = out.split_off(start + last_word(&out[start..]).start);
        let case = if Case::of(&word) == Case::Lower { Case::Title } else { Case::Mixed };
        append_with_initial(&word, case, out);
    }
    append_with_initial(next.text, Case::Lower, out);
}

fn append_with_initial(text: &[u8], case: Case, out: &mut Vec<u8>) {
    if !text.is_empty() {
        let encoding = Encoding::of(text);
        let (initial, length) = encoding.first(text);
        case.write(std::iter::once(initial), encoding, out);
        out.extend_from_slice(&text[length..]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::tokens::surface;

    fn marked(marker: &str) -> Result<Marked> {
        Marked::new(marker, &Rules::parse("merge.conjunctions: und").unwrap())
    }

    /// Writes a token that has `/` at its cuts.
    fn written(token: &str) -> String {
        let cuts: Vec<_> = token.match_indices('/').zip(0..).map(|((at, _), n)| at - n).collect();
        let (token, mut out) = (token.replace('/', "").into_bytes(), Vec::new());
        let parts = marked("@@").unwrap().write(&token, surface(&token).len(), &cuts, &mut out);
        assert_eq!(parts, out.split(|&byte| byte == b' ').count());
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn cuts_are_marked_wherever_they_can_be_closed_again() {
        assert_eq!(written("(Küchen/tür),"), "(Küchen@@ tür),");
        assert_eq!(written("FPÖ-/Chef/verhandler"), "FPÖ-@@ Chef@@ verhandler");
        assert_eq!(written("US-/amerikanisch"), "US-@@ amerikanisch");
        assert_eq!(written("STRAßEN/TU\u{308}R"), "STRAßEN@@ TU\u{308}R");
        assert_eq!(written("Hin-/und-/her"), "Hin-@@ und-@@ her");
        assert_eq!(written("Haus/tür|NN|x"), "Haus@@|NN|x tür|NN|x");
    }

    #[test]
    fn cuts_that_reading_would_repair_are_dropped() {
        assert_eq!(written("Haus/Tür/griff"), "HausTür@@ griff");
        assert_eq!(written("Schäferh/und"), "Schäferhund");
        assert_eq!(written("EU/gipfel"), "EUgipfel");
        assert_eq!(written("Haus/tür|><a"), "Haustür|><a");
    }

    #[test]
    fn only_a_marker_that_ends_a_word_is_escaped() {
        assert_eq!(written("Haus/tür@@|x@@"), "Haus@@|x@@ tür@@_|x@@");
        assert_eq!(written("Haus@@_"), "Haus@@__");
        for token in ["@@", "@@_", "a@@b", "a_"] {
            assert_eq!(written(token), token);
        }
    }

    #[test]
    fn markers_that_cannot_work_are_refused() {
        for marker in ["", "@ @", "x", "1", "|", "<+>", "@", ";", "\u{308}"] {
            assert!(marked(marker).is_err(), "{marker}");
        }
        for marker in ["#", "￭", "++", "_", "-", "="] {
            assert!(marked(marker).is_ok(), "{marker}");
        }
    }
}
