//! Cuts any string into tokens in which no Moses syntax is left.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use crate::text::tokens::LONGEST_TOKEN;

/// The stretches of `text` between white space and the characters that make factors, escapes,
/// placeholders and addresses. Other punctuation stays, since it may be part of a word, as in
/// `Lehrer*innen`; but an overlong stretch is cut at all of it.
pub(super) fn bare_tokens(text: &str) -> impl Iterator<Item = Range<usize>> {
    let is_syntax = |letter: char, rest: &str| {
        letter.is_whitespace()
            || matches!(letter, '|' | '&' | '@' | '{' | '.')
            || rest.starts_with("__")
            || rest.starts_with("://")
    };
    between(text, 0..text.len(), is_syntax).flat_map(move |span| {
        let is_long = span.len() > LONGEST_TOKEN;
        between(text, span, move |it, _| is_long && !it.is_alphanumeric() && !is_combining_mark(it))
    })
}

/// What lies in `span` between the characters that `separates` names, given the text from each on.
fn between(
    text: &str,
    span: Range<usize>,
    separates: impl Fn(char, &str) -> bool,
) -> impl Iterator<Item = Range<usize>> {
    let (offset, end) = (span.start, span.end);
    let letters = text[span].char_indices().map(move |(at, letter)| (offset + at, letter));
    let gaps = letters.filter(move |&(at, letter)| separates(letter, &text[at..]));
    let gaps = gaps.map(|(at, letter)| at..at + letter.len_utf8()).chain(std::iter::once(end..end));
    gaps.scan(offset, |start, gap| Some(std::mem::replace(start, gap.end)..gap.start))
        .filter(|span| !span.is_empty())
}
