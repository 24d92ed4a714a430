//! What belongs to a word besides letters, ASCII digits and the ASCII hyphen.

use std::ops::Range;

use super::chars::Encoding;

/// More letters than this after a mark are a word, not an ending.
const LONGEST_ENDING: usize = 7;

/// A language's lists, from `spelling`. With none, every other character ends a word.
#[derive(Debug)]
pub(crate) struct WordEdges {
    /// Characters, each with the one that it is searched as: `₂` as `2`.
    pub(crate) twins: Vec<(char, char)>,
    /// What may stand before a gender ending: `Lehrer*innen`. A capital does too: `LehrerInnen`.
    pub(crate) gender_marks: Vec<String>,
    pub(crate) gender_endings: Vec<String>,
    /// The gender endings that a further part may follow: `Lehrer*innenzimmer`.
    pub(crate) gender_linking: Vec<String>,
    /// What may stand before an inflection, which is no part of the search: `auto's`, `EU:n`.
    pub(crate) ending_marks: Vec<String>,
}

impl WordEdges {
    pub(crate) const NONE: &WordEdges = &WordEdges {
        twins: Vec::new(),
        gender_marks: Vec::new(),
        gender_endings: Vec::new(),
        gender_linking: Vec::new(),
        ending_marks: Vec::new(),
    };

    pub(super) fn twin(&self, letter: char) -> char {
        self.twins.iter().find(|twins| twins.0 == letter).map_or(letter, |twins| twins.1)
    }

    /// The letters of a gender ending, if its mark or capital stands at `at` of `text`.
    #[inline]
    pub(crate) fn gender_ending(&self, text: &[u8], at: usize) -> Option<Range<usize>> {
        if self.gender_endings.is_empty() || text[at].is_ascii_lowercase() {
            return None;
        }
        let before = *text[..at].last().filter(|it| it.is_ascii_alphabetic() || !it.is_ascii())?;
        let mark = self.gender_marks.iter().find(|mark| text[at..].starts_with(mark.as_bytes()));
        let start = at + mark.map_or(0, String::len);
        let fits = |ending: &&String| {
            let end = start + ending.len();
            let Some(written @ [first, .., last]) = text.get(start..end) else { return false };
            let is_title = first.is_ascii_uppercase() && !last.is_ascii_uppercase();
            let is_marked = mark.is_some() || (is_title && !before.is_ascii_uppercase());
            // After a slash, a capital begins the next word: `Dach/Innenausbau`.
            let may_go_on =
                || self.gender_linking.contains(ending) && !(is_title && text[at] == b'/');
            written.eq_ignore_ascii_case(ending.as_bytes())
                && is_marked
                && (first_letter(&text[end..]).is_none() || may_go_on())
        };
        self.gender_endings.iter().find(fits).map(|ending| start..start + ending.len())
    }

    /// Where an inflection ends, if its mark stands at `at` of `text`.
    pub(crate) fn marked_ending(&self, text: &[u8], at: usize) -> Option<usize> {
        // Moses escapes the apostrophe.
        let is_escaped = |mark: &str| mark == "'" && text[at..].starts_with(b"&apos;");
        let mut marks =
            self.ending_marks.iter().map(|it| if is_escaped(it) { "&apos;" } else { it });
        let mark = marks.find(|mark| text[at..].starts_with(mark.as_bytes()))?;
        let (start, is_shouted) = (at + mark.len(), text[..at].last()?.is_ascii_uppercase());
        let (mut end, mut letters, mut capitals) = (start, 0, 0);
        while let Some((letter, length)) = first_letter(&text[end..]) {
            (end, letters) = (end + length, letters + 1);
            capitals += usize::from(letter.is_uppercase());
        }
        let has_one_case = capitals == 0 || (capitals == letters && is_shouted);
        ((1..=LONGEST_ENDING).contains(&letters) && has_one_case).then_some(end)
    }
}

/// The letter that `text` begins with, and its length.
fn first_letter(text: &[u8]) -> Option<(char, usize)> {
    text.first()?;
    let (letter, length) = Encoding::of(text).first(text);
    letter.is_alphabetic().then_some((letter, length))
}
