//! The characters of a token, whatever its bytes are.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use unicode_normalization::char::{decompose_canonical, is_combining_mark};

static WINDOWS_1252: LazyLock<Vec<char>> = LazyLock::new(|| {
    let bytes: Vec<u8> = (0..=255).collect();
    encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0.chars().collect()
});

/// How a token's bytes are read: as UTF-8 if they are valid, else as Windows-1252.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Windows1252,
}

impl Encoding {
    pub(crate) fn of(token: &[u8]) -> Encoding {
        if token.is_ascii() || str::from_utf8(token).is_ok() {
            Encoding::Utf8
        } else {
            Encoding::Windows1252
        }
    }

    /// That of text in which any one token may show that it is not UTF-8.
    pub(crate) fn of_all<'a>(tokens: impl Iterator<Item = &'a [u8]>) -> Encoding {
        tokens.map(Encoding::of).find(|&it| it != Encoding::Utf8).unwrap_or(Encoding::Utf8)
    }

    /// The first character of `bytes`, which are not empty, and its length.
    #[inline]
    pub(crate) fn first(self, bytes: &[u8]) -> (char, usize) {
        match (bytes[0], self) {
            (byte @ 0..0x80, _) => (char::from(byte), 1),
            (byte, Encoding::Windows1252) => (WINDOWS_1252[usize::from(byte)], 1),
            (_, Encoding::Utf8) => {
                let (letter, length) = bstr::decode_utf8(bytes);
                (letter.unwrap_or(char::REPLACEMENT_CHARACTER), length)
            }
        }
    }

    /// Each character with its byte offset.
    pub(crate) fn chars(self, bytes: &[u8]) -> impl Iterator<Item = (usize, char)> {
        let mut at = 0;
        std::iter::from_fn(move || {
            let start = at;
            let (letter, length) = self.first(bytes.get(at..).filter(|rest| !rest.is_empty())?);
            at += length;
            Some((start, letter))
        })
    }

    /// Appends `letter`, as UTF-8 if this encoding lacks it.
    pub(crate) fn push(self, letter: char, out: &mut Vec<u8>) {
        if letter.is_ascii() {
            out.push(letter as u8);
        } else if self == Encoding::Windows1252
            && let Some(byte) = WINDOWS_1252.iter().position(|&known| known == letter)
        {
            out.push(byte as u8);
        } else {
            out.extend_from_slice(letter.encode_utf8(&mut [0; 4]).as_bytes());
        }
    }

    /// Tells the user, once in a process, that text is not UTF-8.
    pub(crate) fn warn_once(self) {
        static WARNED: AtomicBool = AtomicBool::new(false);
        if self == Encoding::Windows1252 && !WARNED.swap(true, Ordering::Relaxed) {
            log::warn!("some text is not UTF-8; it is read as Windows-1252 and keeps its bytes");
        }
    }
}

/// The characters of a token.
pub(crate) fn chars(token: &[u8]) -> impl Iterator<Item = char> {
    Encoding::of(token).chars(token).map(|(_, letter)| letter)
}

/// Whether it is a letter, a digit or an accent.
pub(crate) fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || (!letter.is_ascii() && is_combining_mark(letter))
}

/// `a` for `ä`.
pub(crate) fn base_letter(letter: char) -> char {
    let mut base = None;
    decompose_canonical(letter, |piece| base = base.or(Some(piece)));
    base.unwrap_or(letter)
}

/// The last `letters` characters of `word`, one or more; all of it if it is shorter.
pub(crate) fn ending(word: &str, letters: usize) -> &str {
    &word[word.char_indices().rev().nth(letters - 1).map_or(0, |(at, _)| at)..]
}

/// Whether `text` is a number in digits, with no letter in it and nothing attached after it.
pub(crate) fn is_figure(text: &[u8]) -> bool {
    text.last().is_some_and(u8::is_ascii_digit) && !chars(text).any(char::is_alphabetic)
}
