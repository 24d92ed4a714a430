//! `plain`: `zum Aktion Plan`. Modifiers are dictionary forms, the head stays inflected.

use super::parts::{Part, Parts};
use crate::text::chars::Encoding;
use crate::text::fold::respell;
use crate::text::tokens::surface;

/// Writes a token's parts with a space at each cut, and its factors on every part.
pub(crate) fn write(token: &[u8], parts: Parts<'_>, out: &mut Vec<u8>) {
    write_factored(token, surface(token).len(), parts, out);
}

/// The same for a token whose factors begin at `surface_len`, whatever their delimiter.
pub(crate) fn write_factored(
    token: &[u8],
    surface_len: usize,
    parts: Parts<'_>,
    out: &mut Vec<u8>,
) {
    write_words(token, parts, Encoding::of(token), out, |_, out| {
        out.extend_from_slice(&token[surface_len..]);
        out.push(b' ');
    });
}

/// Copies `text` with each part of a compound as a word of its own. `at_cut` ends a modifier.
#[inline]
pub(crate) fn write_words<'a>(
    text: &[u8],
    parts: impl Iterator<Item = Part<'a>>,
    encoding: Encoding,
    out: &mut Vec<u8>,
    mut at_cut: impl FnMut(&Part<'_>, &mut Vec<u8>),
) {
    let (mut copied, mut after_cut) = (0, false);
    for part in parts {
        if part.continues || after_cut {
            out.extend_from_slice(&text[copied..part.span.start]);
            write_part(text, &part, encoding, out);
            copied = part.span.end;
        }
        if part.continues {
            at_cut(&part, out);
        }
        after_cut = part.continues;
    }
    out.extend_from_slice(&text[copied..]);
}

/// Writes one part as a word of its own.
pub(crate) fn write_part(token: &[u8], part: &Part<'_>, encoding: Encoding, out: &mut Vec<u8>) {
    let written = &token[part.span.clone()];
    if part.lemma.is_empty() {
        return part.case.copy_keeping_capitals(written, encoding, out);
    }
    // Most lemmas lack only the linking letters.
    if let Some(stem) = written.get(..part.lemma.len())
        && stem.is_ascii()
        && stem.eq_ignore_ascii_case(part.lemma.as_bytes())
    {
        return part.case.copy_keeping_capitals(stem, encoding, out);
    }
    let own = encoding.chars(written).map(|(_, letter)| letter);
    // Only the text knows where the capitals of `iPhone` or `IJzer` are.
    let capitals = own.map(char::is_uppercase).chain(std::iter::repeat(false));
    let letters = respell(part.lemma, written).zip(capitals).map(|(letter, is_capital)| {
        let mut capital = letter.to_uppercase();
        if is_capital && capital.len() == 1 { capital.next().unwrap_or(letter) } else { letter }
    });
    part.case.write_keeping_capitals(letters, encoding, out);
}
