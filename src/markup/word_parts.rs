//! Parts as values with offsets, lemmas and linking elements, for the library and for `json`.

use super::parts::{Part, Parts, Sentence};
use super::plain;
use crate::text::chars::{Encoding, base_letter, chars};
use crate::text::fold::fold;

/// A word's part as the library and the `json` markup give it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WordPart {
    /// The offset of its first byte in the line.
    pub start: usize,
    /// The offset after its last byte, linking element included.
    pub end: usize,
    /// The part as a word of its own: a modifier's dictionary form, or the head as inflected.
    pub lemma: String,
    /// The linking element: the letters that the modifier adds to its lemma, or a hyphen.
    pub link: String,
}

/// The parts of each word of a line.
pub(crate) fn of_line(line: &[u8], sentence: &Sentence) -> Vec<Vec<WordPart>> {
    let mut words = Vec::new();
    for (token, parts) in sentence.tokens() {
        token_words(&line[token.span.clone()], token.span.start, parts, &mut words);
    }
    words
}

pub(super) fn token_words(
    token: &[u8],
    offset: usize,
    parts: Parts<'_>,
    words: &mut Vec<Vec<WordPart>>,
) {
    let mut word = Vec::new();
    for part in parts {
        let (lemma, link) = lemma_and_link(token, &part);
        let (start, end) = (offset + part.span.start, offset + part.span.end);
        word.push(WordPart { start, end, lemma, link });
        if !part.continues {
            words.push(std::mem::take(&mut word));
        }
    }
}

fn lemma_and_link(token: &[u8], part: &Part<'_>) -> (String, String) {
    let mut lemma = Vec::new();
    plain::write_part(token, part, Encoding::of(token), &mut lemma);
    let lemma: String = chars(&lemma).collect();
    if let Some(lemma) = lemma.strip_suffix('-') {
        return (lemma.to_owned(), "-".to_owned());
    }
    if part.lemma.is_empty() {
        return (lemma, String::new());
    }
    // `Bücher` adds `er` to `Buch`: an umlaut does not end what the two share.
    let alike = |&(a, b): &(char, char)| base_letter(a) == base_letter(b);
    let written = fold(&token[part.span.clone()]);
    let shared = written.chars().zip(part.lemma.chars()).take_while(alike);
    (lemma, written.chars().skip(shared.count()).collect())
}
