//! `plain`: `zum Aktion Plan`. Modifiers are dictionary forms, the head stays inflected.

use unicode_normalization::char::is_combining_mark;

use super::conjunctions::Conjunctions;
use super::parts::{Part, Parts};
use crate::text::case::Case;
use crate::text::chars::{Encoding, chars};
use crate::text::fold::respell;
use crate::text::tokens::surface;

/// Writes a token's parts with a space at each cut, and its factors on every part.
pub(crate) fn write(token: &[u8], parts: Parts<'_>, out: &mut Vec<u8>) {
    let (encoding, factors) = (Encoding::of(token), &token[surface(token).len()..]);
    let (mut copied, mut after_cut) = (0, false);
    for part in parts {
        if part.continues || after_cut {
            out.extend_from_slice(&token[copied..part.span.start]);
            write_part(token, &part, encoding, out);
            copied = part.span.end;
        }
        if part.continues {
            out.extend_from_slice(factors);
            out.push(b' ');
        }
        after_cut = part.continues;
    }
    out.extend_from_slice(&token[copied..]);
}

/// Writes one part as a word of its own.
pub(crate) fn write_part(token: &[u8], part: &Part<'_>, encoding: Encoding, out: &mut Vec<u8>) {
    let written = &token[part.span.clone()];
    if part.lemma.is_empty() {
        part.case.write(encoding.chars(written).map(|(_, letter)| letter), encoding, out);
    } else if part.case == Case::Mixed {
        // Only the text knows where the capitals of `iPhone` or `McDonald` are.
        let mut model = encoding.chars(written);
        for letter in respell(part.lemma, written) {
            let raised = model.next().is_some_and(|(_, model)| model.is_uppercase());
            let case = if raised { Case::Upper } else { Case::Lower };
            case.write(std::iter::once(letter), encoding, out);
        }
    } else {
        part.case.write(respell(part.lemma, written), encoding, out);
    }
}

/// Whether `part` ends in a hyphen that leads to `next`, as in `FPÖ- Chef` but not `Wasser- und`.
#[inline]
pub(crate) fn joins_by_hyphen(part: &[u8], next: &[u8], conjunctions: &Conjunctions) -> bool {
    let Some(letters) = part.strip_suffix(b"-") else { return false };
    chars(letters).last().is_some_and(|last| last.is_alphanumeric() || is_combining_mark(last))
        && chars(next).next().is_some_and(char::is_alphanumeric)
        && !conjunctions.contains(next)
}
