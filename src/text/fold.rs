//! The spelling that tables are keyed by: lower case, composed, ß as ss, in UTF-8.

use unicode_normalization::char::{compose, is_combining_mark};

use super::chars::Encoding;
use super::edges::WordEdges;

const SOFT_HYPHEN: char = '\u{AD}';
const INSIDE: u32 = u32::MAX;

/// A folded word with the way back to its bytes. Reusing one saves allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Folded {
    text: String,
    /// For each offset of `text` and its end, the offset in the original, or `INSIDE` a letter.
    /// Empty if the offsets are the same in both.
    origins: Vec<u32>,
}

impl Folded {
    /// Folds `word`, which is read as Windows-1252 unless it is UTF-8.
    pub(crate) fn fold(&mut self, word: &[u8]) -> &str {
        self.fold_as(word, Encoding::of(word))
    }

    /// Folds a token if it is a simple word, as most are: UTF-8 letters of Latin-1 in lower case
    /// and without ß, of which the first may be a capital from A to Z.
    #[inline]
    pub(crate) fn fold_simple(&mut self, token: &[u8]) -> bool {
        const IS_SMALL: [bool; 256] = {
            let (mut table, mut byte) = ([false; 256], 0);
            while byte < table.len() {
                // The bytes of `à` to `ÿ`, but for `÷`.
                table[byte] = matches!(byte as u8, b'a'..=b'z' | 0xC3 | 0xA0..=0xB6 | 0xB8..=0xBF);
                byte += 1;
            }
            table
        };
        let capitals = usize::from(token.first().is_some_and(u8::is_ascii_uppercase));
        let is_small = |all, &byte: &u8| all & IS_SMALL[usize::from(byte)];
        let is_simple = token[capitals..].iter().fold(!token.is_empty(), is_small);
        let Some(word) = is_simple.then(|| str::from_utf8(token).ok()).flatten() else {
            return false;
        };
        self.origins.clear();
        self.text.clear();
        self.text.push_str(word);
        self.text[..capitals].make_ascii_lowercase();
        true
    }

    pub(crate) fn fold_as(&mut self, word: &[u8], encoding: Encoding) -> &str {
        self.text.clear();
        self.origins.clear();
        if word.is_ascii() {
            self.text.extend(word.iter().map(|byte| char::from(byte.to_ascii_lowercase() & 0x7F)));
        } else {
            self.text.reserve(word.len());
            self.origins.reserve(word.len() + 1);
            encoding.chars(word).for_each(|(at, letter)| self.push(letter, at as u32));
            self.origins.push(word.len() as u32);
        }
        &self.text
    }

    /// The same with the marks that a language allows inside a word. They are left out, and a
    /// gender ending counts as part of the letter before it, so that nothing is cut there.
    pub(crate) fn fold_with(&mut self, word: &[u8], encoding: Encoding, edges: &WordEdges) -> &str {
        if word.iter().skip(1).fold(true, |all, byte| all & byte.is_ascii_lowercase()) {
            return self.fold_as(word, encoding);
        }
        self.text.clear();
        self.origins.clear();
        let mut at = 0;
        while at < word.len() {
            let (letter, length) = encoding.first(&word[at..]);
            if matches!(letter, 'a'..='z' | 'ß'..='ÿ') {
                self.push(letter, at as u32);
                at += length;
            } else if let Some(ending) = edges.gender_ending(word, at) {
                at = ending.end;
                self.text.extend(word[ending].iter().map(|it| char::from(it.to_ascii_lowercase())));
                self.origins.resize(self.text.len(), INSIDE);
            } else if let Some(end) = edges.marked_ending(word, at) {
                at = end;
            } else {
                self.push(edges.twin(letter), at as u32);
                at += length;
            }
        }
        self.origins.push(word.len() as u32);
        &self.text
    }

    fn push(&mut self, letter: char, origin: u32) {
        match letter {
            '\0'..='\x7F' => self.text.push(letter.to_ascii_lowercase()),
            SOFT_HYPHEN => return,
            'ß' | 'ẞ' => self.text.push_str("ss"),
            'à'..='ÿ' => self.text.push(letter),
            _ if is_combining_mark(letter) && !self.text.is_empty() => {
                let last = self.text.chars().next_back();
                let composed = last.and_then(|base| compose(base, letter));
                if composed.is_some() {
                    self.text.pop();
                }
                self.text.push(composed.unwrap_or(letter));
                return self.origins.resize(self.text.len(), INSIDE);
            }
            _ => self.text.extend(letter.to_lowercase()),
        }
        self.origins.push(origin);
        self.origins.resize(self.text.len(), INSIDE);
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Where `offset` of the folded text lies in the original; `None` inside a letter, such as
    /// between the halves of ß.
    #[inline]
    pub(crate) fn origin(&self, offset: usize) -> Option<usize> {
        if self.origins.is_empty() {
            return Some(offset).filter(|&offset| self.text.is_char_boundary(offset));
        }
        self.origins.get(offset).filter(|&&origin| origin != INSIDE).map(|&origin| origin as usize)
    }

    /// For each offset of the folded text, whether it lies inside a letter.
    #[inline]
    pub(crate) fn insides(&self) -> impl Iterator<Item = bool> {
        self.text.bytes().enumerate().map(|(offset, byte)| match self.origins.get(offset) {
            Some(&origin) => origin == INSIDE,
            None => (0x80..0xC0).contains(&byte),
        })
    }
}

/// Folds one word, where no offsets are needed.
pub(crate) fn fold(word: impl AsRef<[u8]>) -> String {
    let word = word.as_ref();
    // In most words, folding has only capitals from A to Z to change.
    let is_simple = |letter: char| letter.is_ascii() || matches!(letter, 'à'..='ÿ');
    match str::from_utf8(word) {
        Ok(text) if text.is_ascii() || text.chars().all(is_simple) => text.to_ascii_lowercase(),
        _ => {
            let mut folded = Folded::default();
            folded.fold(word);
            folded.text
        }
    }
}

/// The letters of `folded`, a lemma or other form of `original`, with ß wherever the original
/// has it at the same place: `fuss` after `Füße` gives `fuß`. The original's small digits and
/// gender marks come back likewise.
pub(crate) fn respell(folded: &str, original: &[u8]) -> impl Iterator<Item = char> {
    let mut model = super::chars::chars(original).filter(|&letter| {
        letter != SOFT_HYPHEN && (letter.is_ascii() || !is_combining_mark(letter))
    });
    let mut letters = folded.chars();
    std::iter::from_fn(move || {
        let (own, rest) = (model.next(), letters.as_str());
        match (own, rest.chars().next()?) {
            (Some('ß' | 'ẞ'), _) if rest.starts_with("ss") => letters.nth(1).map(|_| 'ß'),
            (Some(digit), '0'..='9') if digit.is_numeric() && !digit.is_ascii() => {
                letters.next().map(|_| digit)
            }
            (Some(mark), next) if !mark.is_alphanumeric() && next.is_alphabetic() => Some(mark),
            _ => letters.next(),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_fold_alike() {
        let spellings: [&[u8]; 5] = [
            "Füße".as_bytes(),
            "FÜSSE".as_bytes(),
            "Fu\u{308}ße".as_bytes(),
            "Fü\u{AD}ße".as_bytes(),
            b"F\xFC\xDFe",
        ];
        for spelling in spellings {
            assert_eq!(fold(spelling), "füsse");
        }
    }

    #[test]
    fn offsets_lead_back_and_never_into_a_letter() {
        let mut folded = Folded::default();
        folded.fold("u\u{308}ßa".as_bytes());
        let origins: Vec<_> = (0..=5).map(|offset| folded.origin(offset)).collect();
        assert_eq!(origins, [Some(0), None, Some(3), None, Some(5), Some(6)]);
    }

    #[test]
    fn a_simple_word_is_folded_as_any_other() {
        let (mut simple, mut usual, mut found) = (Folded::default(), Folded::default(), 0);
        for letter in '\0'..'\u{250}' {
            for word in [format!("{letter}tür"), format!("Tü{letter}r")] {
                if simple.fold_simple(word.as_bytes()) {
                    assert!(letter.is_alphabetic());
                    assert_eq!(usual.fold(word.as_bytes()), simple.text(), "{word}");
                    assert!((0..9).all(|at| usual.origin(at) == simple.origin(at)), "{word}");
                    assert!(usual.insides().eq(simple.insides()), "{word}");
                    found += 1;
                }
            }
        }
        assert_eq!(found, 26 + 2 * (26 + 31));
        assert!(!simple.fold_simple(b"") && !simple.fold_simple(b"T\xC3r"));
    }

    #[test]
    fn a_lemma_keeps_the_sharp_s_of_its_form() {
        assert_eq!(respell("fuss", "Füße".as_bytes()).collect::<String>(), "fuß");
        assert_eq!(respell("fluss", "Flüsse".as_bytes()).collect::<String>(), "fluss");
    }

    #[test]
    fn a_folded_word_gets_its_marks_back() {
        assert_eq!(respell("co2", "CO₂-".as_bytes()).collect::<String>(), "co₂");
        assert_eq!(respell("kundin", b"Kund/-in-").collect::<String>(), "kund/-in");
    }
}
