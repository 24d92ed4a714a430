//! Tells from a line which markup wrote it, where that is plain to see.

use bstr::ByteSlice;

use super::marked::DEFAULT_MARKER;
use super::{Markup, underspecified};
use crate::text::tokens::{outside_tags, surface};

/// Nearly every sentence of so many words has one that `underspecified` tags.
const WORDS_WITH_A_TAG: usize = 8;

/// What a line shows of the markup that wrote it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Of(Markup),
    /// A whole sentence with no trace of any markup, as `plain` writes it.
    Bare,
}

pub(crate) fn recognise(line: &[u8]) -> Option<Sign> {
    if line.starts_with(b"{\"words\":[") {
        return Some(Sign::Of(Markup::Json));
    } else if line.starts_with(b"((('") {
        return Some(Sign::Of(Markup::Plf));
    }
    let markup = outside_tags(line).filter_map(of_token).min_by_key(|&it| it == Markup::Marked);
    let words = outside_tags(line).filter(|token| token[0].is_ascii_alphabetic());
    markup.map(Sign::Of).or_else(|| (words.count() >= WORDS_WITH_A_TAG).then_some(Sign::Bare))
}

fn of_token(token: &[u8]) -> Option<Markup> {
    let (word, factors) = token.split_at(surface(token).len());
    let is_part =
        |tag: &[u8]| [b"-PART", b"-part", b"-HYPH", b"-hyph"].iter().any(|it| tag.ends_with(*it));
    let is_word = |text: &[u8]| {
        text.last()
            .is_some_and(|last| last.is_ascii_alphabetic() || *last == b'-' || !last.is_ascii())
    };
    if factors.split_str("|").nth(1).is_some_and(is_part) {
        Some(Markup::Factored)
    } else if underspecified::read(word).is_some() {
        Some(Markup::Underspecified)
    } else {
        word.strip_suffix(DEFAULT_MARKER.as_bytes()).is_some_and(is_word).then_some(Markup::Marked)
    }
}
