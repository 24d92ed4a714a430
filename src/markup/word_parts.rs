//! Parts as values with offsets, lemmas and linking elements, for the library and for `json`.

use std::ops::{Deref, Range};

use super::parts::{Part, Parts, Sentence};
use super::plain;
use crate::spelling::strip_hyphen;
use crate::text::chars::{Encoding, base_letter, chars};
use crate::text::fold::fold;

/// A word's part as the library and the `json` markup give it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WordPart {
    /// The offset of its first byte in the line or string.
    pub start: usize,
    /// The offset after its last byte, linking element included.
    pub end: usize,
    /// The part as a word of its own: a modifier's dictionary form, or the head as inflected.
    pub lemma: String,
    /// The linking element: the letters that the modifier adds to its lemma, or a hyphen.
    pub link: String,
}

impl WordPart {
    /// `offset` is where `token` starts.
    fn new(token: &[u8], offset: usize, part: &Part<'_>) -> WordPart {
        let (lemma, link) = lemma_and_link(token, part);
        WordPart { start: offset + part.span.start, end: offset + part.span.end, lemma, link }
    }
}

/// What [`Splitter::split_word`](crate::Splitter::split_word) finds. It is a slice of the parts, in
/// order, and also knows the words and the inner compounds that they make up.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WordParts {
    parts: Vec<WordPart>,
    /// The numbers of each word's parts.
    words: Vec<Range<usize>>,
    compounds: Vec<WordPart>,
}

impl WordParts {
    /// The parts of each word. `Aktionsplan|Hausboot` has two words, and `EU-Gipfel` one.
    pub fn words(&self) -> impl Iterator<Item = &[WordPart]> {
        self.words.iter().map(|word| &self.parts[word.clone()])
    }

    /// The compounds between the parts and their word: `Straßenbahn` in `Straßenbahnlinie`.
    ///
    /// They nest, and with the parts they make a binary tree. They are ordered by start, the
    /// longer first. A modifier's lemma is its own dictionary form, and a head stays inflected.
    pub fn compounds(&self) -> &[WordPart] {
        &self.compounds
    }

    /// Adds the words of a token that starts at `offset`.
    pub(crate) fn push(&mut self, token: &[u8], offset: usize, parts: Parts<'_>) {
        let mut start = self.parts.len();
        for part in parts {
            self.parts.push(WordPart::new(token, offset, &part));
            if !part.continues {
                self.words.push(std::mem::replace(&mut start, self.parts.len())..self.parts.len());
            }
        }
        self.compounds.extend(parts.inner().map(|part| WordPart::new(token, offset, &part)));
    }

    /// Adds a word that is too long to be packed.
    pub(crate) fn push_whole(&mut self, word: &str, start: usize) {
        let (end, lemma, link) = (start + word.len(), word.to_owned(), String::new());
        self.words.push(self.parts.len()..self.parts.len() + 1);
        self.parts.push(WordPart { start, end, lemma, link });
    }
}

impl Deref for WordParts {
    type Target = [WordPart];

    fn deref(&self) -> &[WordPart] {
        &self.parts
    }
}

impl IntoIterator for WordParts {
    type Item = WordPart;
    type IntoIter = std::vec::IntoIter<WordPart>;

    fn into_iter(self) -> Self::IntoIter {
        self.parts.into_iter()
    }
}

impl<'a> IntoIterator for &'a WordParts {
    type Item = &'a WordPart;
    type IntoIter = std::slice::Iter<'a, WordPart>;

    fn into_iter(self) -> Self::IntoIter {
        self.parts.iter()
    }
}

/// Reduces the tree of one word: `leaf` takes the number of a part, and `node` a modifier and head.
pub(crate) fn fold_tree<T>(
    parts: &[WordPart],
    compounds: &[WordPart],
    leaf: &impl Fn(usize) -> T,
    node: &impl Fn([T; 2]) -> T,
) -> T {
    fn reduce<T>(
        group: Range<usize>,
        is_group: &impl Fn(Range<usize>) -> bool,
        leaf: &impl Fn(usize) -> T,
        node: &impl Fn([T; 2]) -> T,
    ) -> T {
        // The modifier is the longest group that starts the same.
        match (group.start + 1..group.end).rfind(|&cut| is_group(group.start..cut)) {
            None => leaf(group.start),
            Some(cut) => {
                node([group.start..cut, cut..group.end].map(|it| reduce(it, is_group, leaf, node)))
            }
        }
    }
    let is_group = |group: Range<usize>| {
        let span = (parts[group.start].start, parts[group.end - 1].end);
        group.len() == 1 || compounds.iter().any(|it| (it.start, it.end) == span)
    };
    reduce(0..parts.len(), &is_group, leaf, node)
}

/// The parts of each word of a line, or of the passage at `offset` in one.
pub(crate) fn of_line(line: &[u8], offset: usize, sentence: &Sentence) -> Vec<Vec<WordPart>> {
    let mut all = WordParts::default();
    for (token, parts) in sentence.tokens() {
        all.push(&line[token.span.clone()], offset + token.span.start, parts);
    }
    let mut parts = all.parts.into_iter();
    all.words.iter().map(|word| parts.by_ref().take(word.len()).collect()).collect()
}

fn lemma_and_link(token: &[u8], part: &Part<'_>) -> (String, String) {
    let mut lemma = Vec::new();
    plain::write_part(token, part, Encoding::of(token), &mut lemma);
    let mut lemma: String = chars(&lemma).collect();
    if let Some(letters) = strip_hyphen(lemma.as_bytes()).map(<[u8]>::len) {
        let hyphen = lemma.split_off(letters);
        return (lemma, hyphen);
    }
    if part.lemma.is_empty() {
        return (lemma, String::new());
    }
    // `Bücher` adds `er` to `Buch`: an umlaut does not end what the two share.
    let alike = |&(a, b): &(char, char)| base_letter(a) == base_letter(b);
    let (written, folded) = (fold(&token[part.span.clone()]), fold(part.lemma));
    let shared = written.chars().zip(folded.chars()).take_while(alike);
    (lemma, written.chars().skip(shared.count()).collect())
}
