//! Where a hyphen parts the parts of a word, and where a joint needs one.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::Spelling;
use crate::text::case::Case;
use crate::text::chars::chars;

/// `text` without its last character, if that is ASCII's hyphen or one of Unicode's two.
#[inline]
pub(crate) fn strip_hyphen(text: &[u8]) -> Option<&[u8]> {
    match text {
        [before @ .., b'-'] | [before @ .., 0xE2, 0x80, 0x90 | 0x91] => Some(before),
        _ => None,
    }
}

#[inline]
pub(crate) fn ends_in_hyphen(text: &[u8]) -> bool {
    strip_hyphen(text).is_some()
}

/// Whether a folded word is cut after the hyphen between these two. A single letter is no part
/// (`E-Mail`), nor is a number that follows (`Covid-19`).
pub(crate) fn cuts_after_hyphen(before: &str, after: &str) -> bool {
    before.chars().nth(1).is_some()
        && after.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2
}

impl Spelling {
    /// The stretches of a `word` of `token` that its hyphens part. One in a gender mark does not.
    pub(crate) fn between_hyphens<'a>(
        &'a self,
        token: &'a [u8],
        word: Range<usize>,
    ) -> impl Iterator<Item = Range<usize>> + 'a {
        let mut start = word.start;
        (word.start + 1..=word.end).filter_map(move |end| {
            let stretch = match strip_hyphen(&token[start..end]).map(|it| start + it.len()) {
                Some(at) if at > start && self.0.edges.gender_ending(token, at - 1).is_some() => {
                    return None;
                }
                Some(hyphen) => start..hyphen,
                None if end == word.end => start..end,
                None => return None,
            };
            start = end;
            Some(stretch)
        })
    }

    /// Whether `part` ends in a hyphen that leads to `next`: `FPÖ- Chef`, but not `Wasser- und`.
    #[inline]
    pub(crate) fn joins_by_hyphen(&self, part: &[u8], next: &[u8]) -> bool {
        let Some(letters) = strip_hyphen(part) else { return false };
        chars(letters).last().is_some_and(|last| last.is_alphanumeric() || is_combining_mark(last))
            && chars(next).next().is_some_and(char::is_alphanumeric)
            && !self.is_conjunction(next)
    }

    /// Whether a word is an abbreviation, or has capitals or digits inside.
    pub(crate) fn is_set_off(&self, word: &[u8]) -> bool {
        matches!(self.case_of(word), Case::Upper | Case::Mixed) || chars(word).any(char::is_numeric)
    }

    /// Whether two words need a hyphen for their capitals or digits: `EU-Gipfel`, `G20-Gipfel`,
    /// `Bundes-SPD`, `Noord-Holland`; but `iPhonehülle` reads well enough. `shouted` says that
    /// the whole compound is in capitals.
    pub(crate) fn needs_hyphen(&self, word: &[u8], next: &[u8], shouted: bool) -> bool {
        let is_name = !self.nouns_have_capitals() && self.case_of(next) == Case::Title;
        (!shouted && (self.case_of(word) == Case::Upper || self.is_set_off(next) || is_name))
            || chars(word).last().is_some_and(char::is_numeric)
    }

    /// Whether the letters at a joint would be misread without a hyphen: `zee-egel`, `linja-auto`.
    #[inline]
    pub(crate) fn collides(&self, modifier: &[u8], next: &[u8]) -> bool {
        let lower = |letter: char| letter.to_lowercase().next();
        let letters = || Some((lower(chars(modifier).last()?)?, lower(chars(next).next()?)?));
        !self.0.collisions.is_empty() && letters().is_some_and(|it| self.0.collisions.contains(&it))
    }
}
