//! A line as Moses sees it: XML tags, and tokens between ASCII white space.

use std::ops::Range;

use memchr::memchr;

/// A longer token is never looked at: it is no word, and searching it would cost too much.
pub(crate) const LONGEST_TOKEN: usize = 256;

/// A token or an XML tag. What lies between two of them is white space, or nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub(crate) span: Range<usize>,
    pub(crate) is_tag: bool,
}

/// The tokens and tags of a line, in order.
pub(crate) fn tokens(line: &[u8]) -> impl Iterator<Item = Token> {
    let mut tags = tags(line);
    let mut tag = tags.next();
    let mut at = 0;
    std::iter::from_fn(move || {
        let text = &line[..tag.as_ref().map_or(line.len(), |tag| tag.start)];
        let Some(gap) = text[at..].iter().position(|byte| !byte.is_ascii_whitespace()) else {
            let span = std::mem::replace(&mut tag, tags.next())?;
            at = span.end;
            return Some(Token { span, is_tag: true });
        };
        let start = at + gap;
        let length = text[start..].iter().position(u8::is_ascii_whitespace);
        at = length.map_or(text.len(), |length| start + length);
        Some(Token { span: start..at, is_tag: false })
    })
}

/// The XML tags of a line. As in Moses, a tag runs to the next `>` and needs no space around it;
/// unlike there, `a < b` opens none.
pub(crate) fn tags(line: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + memchr(b'<', &line[at..])?;
            at = start + 1;
            let &next = line.get(at)?;
            if next.is_ascii_alphabetic() || b"/!?_\xC3".contains(&next) {
                let close = memchr(b'>', &line[at..]);
                at = close.map_or(line.len(), |close| at + close + 1);
                return close.map(|_| start..at);
            }
        }
    })
}

/// The token without its factors. It is empty for a trace such as `|0-2|`.
pub(crate) fn surface(token: &[u8]) -> &[u8] {
    &token[..token.iter().position(|&byte| byte == b'|').unwrap_or(token.len())]
}

/// The factors after the surface.
pub(crate) fn factors(token: &[u8]) -> impl Iterator<Item = &[u8]> {
    token.split(|&byte| byte == b'|').skip(1)
}

/// The value of a token that consists of digits.
pub(crate) fn number(token: &[u8]) -> Option<usize> {
    let digit = |byte: u8| byte.is_ascii_digit().then(|| usize::from(byte - b'0'));
    let (&first, rest) = token.split_first()?;
    rest.iter().try_fold(digit(first)?, |sum, &byte| sum.checked_mul(10)?.checked_add(digit(byte)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(line: &str) -> Vec<(&str, bool)> {
        tokens(line.as_bytes()).map(|token| (&line[token.span], token.is_tag)).collect()
    }

    #[test]
    fn only_ascii_white_space_separates() {
        assert_eq!(texts(" a\tb\u{A0}c\r"), [("a", false), ("b\u{A0}c", false)]);
    }

    #[test]
    fn a_tag_holds_spaces_and_needs_none_around_it() {
        assert_eq!(
            texts("x<b k=\"v w\">y</b>"),
            [("x", false), ("<b k=\"v w\">", true), ("y", false), ("</b>", true)]
        );
    }

    #[test]
    fn comparisons_and_unclosed_brackets_are_text() {
        assert!(texts("a < b > c <3 d> <e f").iter().all(|&(_, is_tag)| !is_tag));
    }

    #[test]
    fn factors_follow_the_surface() {
        assert_eq!(surface(b"Haus|NN|x"), b"Haus");
        assert_eq!(factors(b"Haus|NN|x").collect::<Vec<_>>(), [&b"NN"[..], b"x"]);
        assert_eq!(surface(b"|0-2|"), b"");
    }
}
