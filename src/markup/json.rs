//! `json`: one object a line, with each word's parts, byte offsets, lemmas and linking elements.

use serde_json::{Value, json};

use super::parts::Sentence;
use super::word_parts::{WordPart, WordParts, fold_tree};
use crate::text::chars::chars;

pub(crate) fn open(out: &mut Vec<u8>) {
    out.extend_from_slice(b"{\"words\":[");
}

pub(crate) fn close(out: &mut Vec<u8>) {
    out.extend_from_slice(b"]}");
}

/// Writes the words of a passage that starts at `offset` of its line. `has_words` tells whether
/// the line's list has one already.
pub(crate) fn write(
    passage: &[u8],
    offset: usize,
    sentence: &Sentence,
    has_words: &mut bool,
    out: &mut Vec<u8>,
) {
    for (token, parts) in sentence.tokens() {
        let mut all = WordParts::default();
        all.push(&passage[token.span.clone()], offset + token.span.start, parts);
        for parts in all.words() {
            let word = word(passage, offset, parts, all.compounds());
            let separator = if std::mem::replace(has_words, true) { "," } else { "" };
            out.extend_from_slice(format!("{separator}{word}").as_bytes());
        }
    }
}

/// `compounds` are those of the word's whole token.
fn word(passage: &[u8], offset: usize, parts: &[WordPart], compounds: &[WordPart]) -> Value {
    let text = |start: usize, end: usize| {
        chars(&passage[start - offset..end - offset]).collect::<String>()
    };
    let part = |part: &WordPart| {
        let WordPart { start, end, lemma, link } = part;
        json!({"text": text(*start, *end), "start": start, "end": end, "lemma": lemma, "link": link})
    };
    let (start, end) = (parts[0].start, parts[parts.len() - 1].end);
    let values: Value = parts.iter().map(part).collect();
    let mut word = json!({"text": text(start, end), "start": start, "end": end, "parts": values});
    if parts.len() > 2 {
        let own = compounds.iter().filter(|it| (start..end).contains(&it.start));
        word["compounds"] = own.map(part).collect();
        word["tree"] = fold_tree(parts, compounds, &|at| json!(at), &|sides| json!(sides));
    }
    word
}
