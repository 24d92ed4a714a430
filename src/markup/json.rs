//! `json`: one object a line, with each word's parts, byte offsets, lemmas and linking elements.

use serde_json::{Value, json};

use super::parts::Sentence;
use super::word_parts::{WordPart, WordParts, fold_tree};
use crate::text::chars::chars;

pub(crate) fn write(line: &[u8], sentence: &Sentence, out: &mut Vec<u8>) {
    // A token at a time, so that a very long line needs no tree of values.
    out.extend_from_slice(b"{\"words\":[");
    let mut separator = "";
    for (token, parts) in sentence.tokens() {
        let mut all = WordParts::default();
        all.push(&line[token.span.clone()], token.span.start, parts);
        for parts in all.words() {
            let word = word(line, parts, all.compounds());
            out.extend_from_slice(format!("{separator}{word}").as_bytes());
            separator = ",";
        }
    }
    out.extend_from_slice(b"]}");
}

/// `compounds` are those of the word's whole token.
fn word(line: &[u8], parts: &[WordPart], compounds: &[WordPart]) -> Value {
    let text = |start: usize, end: usize| chars(&line[start..end]).collect::<String>();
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
