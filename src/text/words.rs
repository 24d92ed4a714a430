//! The words inside a token's surface: `(Küchentür),` holds one, a URL none.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::chars::Encoding;
use super::edges::WordEdges;
use super::tokens::LONGEST_TOKEN;

/// The runs of letters and digits, with the hyphens between them, that hold a letter and may be
/// cut. Escapes are passed over; URLs, addresses, placeholders and overlong tokens have none.
pub(crate) fn words(surface: &[u8], encoding: Encoding) -> impl Iterator<Item = Range<usize>> {
    words_with(surface, encoding, WordEdges::NONE)
}

/// The same with the marks that a language allows inside a word.
pub(crate) fn words_with<'a>(
    surface: &'a [u8],
    encoding: Encoding,
    edges: &'a WordEdges,
) -> impl Iterator<Item = Range<usize>> + 'a {
    let is_plain = |byte: u8| (byte | 0x20).is_ascii_lowercase() | !byte.is_ascii();
    let plain = surface.iter().fold(true, |all, &byte| all & is_plain(byte));
    let whole = surface.len() > LONGEST_TOKEN || (!plain && stays_whole(surface));
    let mut at = if whole { surface.len() } else { 0 };
    std::iter::from_fn(move || {
        while at < surface.len() {
            let start = at;
            let (length, has_letter) = word(&surface[start..], encoding, edges);
            at += match length {
                0 => escape(&surface[start..]).unwrap_or(encoding.first(&surface[start..]).1),
                _ => length,
            };
            if has_letter {
                return Some(start..at);
            }
        }
        None
    })
}

/// The length of the word that `bytes` begin with, and whether it has a letter.
fn word(bytes: &[u8], encoding: Encoding, edges: &WordEdges) -> (usize, bool) {
    let mut at = bytes.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let (mut end, mut has_letter) = (at, at > 0);
    while at < bytes.len() {
        let (next, length) = encoding.first(&bytes[at..]);
        let inside = end > 0 && end == at;
        let here = at;
        at += length;
        // The first test spares umlauts the search in Unicode's tables.
        if matches!(next, 'ß'..='ö' | 'ø'..='ÿ') || next.is_alphabetic() {
            (end, has_letter) = (at, true);
            continue;
        }
        let next = edges.twin(next);
        if next.is_ascii_digit() || (inside && !next.is_ascii() && is_combining_mark(next)) {
            end = at;
        } else if !inside {
            break;
        } else if !matches!(next, '-' | '\u{AD}') {
            let gendered = edges.gender_ending(bytes, here).map(|ending| ending.end);
            let Some(after) = gendered.or_else(|| edges.marked_ending(bytes, here)) else { break };
            (at, end, has_letter) = (after, after, true);
        }
    }
    (end, has_letter)
}

/// The length of the escape, such as `&apos;` or `&#124;`, that `bytes` begin with.
fn escape(bytes: &[u8]) -> Option<usize> {
    let name = bytes.strip_prefix(b"&")?;
    let length = name.iter().position(|&byte| !byte.is_ascii_alphanumeric() && byte != b'#')?;
    (length > 0 && name[length] == b';').then_some(length + 2)
}

fn stays_whole(surface: &[u8]) -> bool {
    surface.iter().enumerate().any(|(at, byte)| {
        let (before, after) = (&surface[..at], &surface[at + 1..]);
        match byte {
            // An address, a handle, `@-@` or a placeholder such as `@num@`.
            b'@' => true,
            b'{' => after.contains(&b'}'),
            b'_' => after.starts_with(b"_"),
            b':' => after.starts_with(b"//"),
            b'.' => is_host(before, after),
            _ => false,
        }
    })
}

/// Whether a full stop belongs to a host or file name: `www.x`, `x.de`, `x.html`.
fn is_host(before: &[u8], after: &[u8]) -> bool {
    let ending = &after[..after.iter().take_while(|byte| byte.is_ascii_alphabetic()).count()];
    let one_case =
        ending.iter().all(u8::is_ascii_lowercase) || ending.iter().all(u8::is_ascii_uppercase);
    let www = before.last_chunk::<3>().is_some_and(|last| last.eq_ignore_ascii_case(b"www"));
    www || (before.last().is_some_and(|&last| last.is_ascii_alphanumeric() || last >= 0x80)
        && (2..=4).contains(&ending.len())
        && one_case)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(surface: &str) -> Vec<&str> {
        words(surface.as_bytes(), Encoding::Utf8).map(|word| &surface[word]).collect()
    }

    #[test]
    fn punctuation_and_escapes_are_passed_over() {
        assert_eq!(texts("„(Küchentür),"), ["Küchentür"]);
        assert_eq!(texts("&quot;Haus&amp;Hof&#93;"), ["Haus", "Hof"]);
        assert_eq!(texts("Tu\u{308}r/Tor.Danach"), ["Tu\u{308}r", "Tor", "Danach"]);
    }

    #[test]
    fn only_inner_hyphens_belong_to_a_word() {
        assert_eq!(texts("-G20-Gipfel-"), ["G20-Gipfel"]);
        assert_eq!(texts("so--so"), ["so", "so"]);
        assert!(texts("2010-2011").is_empty());
    }

    #[test]
    fn addresses_and_placeholders_hold_no_word() {
        for surface in [
            "(https://example/hausboot)",
            "www.hausboot.example",
            "hausboot.de/baumhaus",
            "post@hausboot",
            "@hausnummer@",
            "{Hausnummer}",
            "__Hausnummer__",
        ] {
            assert!(texts(surface).is_empty(), "{surface}");
        }
    }
}
