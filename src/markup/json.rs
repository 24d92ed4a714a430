//! `json`: one object a line, with each word's parts, byte offsets, lemmas and linking elements.

use serde_json::{Value, json};

use super::parts::Sentence;
use super::word_parts::{WordPart, token_words};
use crate::text::chars::chars;

pub(crate) fn write(line: &[u8], sentence: &Sentence, out: &mut Vec<u8>) {
    let text = |start: usize, end: usize| chars(&line[start..end]).collect::<String>();
    let part = |part: &WordPart| {
        let WordPart { start, end, lemma, link } = part;
        json!({"text": text(*start, *end), "start": start, "end": end, "lemma": lemma, "link": link})
    };
    // A token at a time, so that a very long line needs no tree of values.
    out.extend_from_slice(b"{\"words\":[");
    let (mut words, mut separator) = (Vec::new(), "");
    for (token, parts) in sentence.tokens() {
        token_words(&line[token.span.clone()], token.span.start, parts, &mut words);
        for word in words.drain(..) {
            let (start, end) = (word[0].start, word[word.len() - 1].end);
            let parts: Value = word.iter().map(part).collect();
            let word =
                json!({"text": text(start, end), "start": start, "end": end, "parts": parts});
            out.extend_from_slice(format!("{separator}{word}").as_bytes());
            separator = ",";
        }
    }
    out.extend_from_slice(b"]}");
}
