//! Moses's `@-@`, which stands for a hyphen that the tokeniser has cut out of a word.

use std::borrow::Cow;

use bstr::ByteSlice;

use crate::text::spans::{self, Direction};
use crate::text::tokens::{Token, tokens};

pub(super) const LINK: &[u8] = b"@-@";

/// `text` without each `@-@` that stands between two words, and with its XML spans renumbered.
/// One between two numbers stays, since `2 1` is no score.
pub(super) fn drop_links<'a>(text: &'a [u8], surface: impl Fn(&[u8]) -> &[u8]) -> Cow<'a, [u8]> {
    if !text.contains_str(LINK) {
        return text.into();
    }
    let tokens: Vec<_> = tokens(text).collect();
    let word = |at: usize| {
        let token: &Token = tokens.get(at).filter(|token| !token.is_tag)?;
        Some(surface(&text[token.span.clone()]))
    };
    let is_number = |word: &[u8]| word.iter().all(|it| it.is_ascii_digit() || b".,".contains(it));
    // For each token that is kept, the number of old ones that it stands for.
    let (mut kept, mut sizes, mut copied) = (Vec::new(), Vec::new(), 0);
    for at in (0..tokens.len()).filter(|&at| !tokens[at].is_tag) {
        let sides = word(at.wrapping_sub(1)).zip(word(at + 1));
        let is_dropped = word(at) == Some(LINK)
            && sides.is_some_and(|(before, after)| !(is_number(before) && is_number(after)));
        match sizes.last_mut() {
            Some(size) if is_dropped => {
                *size += 1;
                kept.extend_from_slice(&text[copied..tokens[at - 1].span.end]);
                copied = tokens[at].span.end;
            }
            _ => sizes.push(1),
        }
    }
    kept.extend_from_slice(&text[copied..]);
    spans::renumber(&mut kept, 0, &sizes, Direction::Merge);
    kept.into()
}
