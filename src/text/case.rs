//! Letter case, read from one word and given to another.

use super::chars::{Encoding, chars};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Case {
    /// `haus`, or no cased letter.
    #[default]
    Lower,
    /// `Haus`
    Title,
    /// `HAUS`, `STRAßE`
    Upper,
    /// `HausTür`, `iPhone`
    Mixed,
}

impl Case {
    /// In the order of their numbers, which models and caches hold.
    pub(crate) const ALL: [Case; 4] = [Case::Lower, Case::Title, Case::Upper, Case::Mixed];

    pub(crate) fn of(word: &[u8]) -> Case {
        if let [first, rest @ ..] = word
            && first.is_ascii_alphabetic()
            && rest.iter().all(u8::is_ascii_lowercase)
        {
            return if first.is_ascii_uppercase() { Case::Title } else { Case::Lower };
        }
        if word.is_ascii() {
            let letters = word.iter().filter(|byte| byte.is_ascii_alphabetic());
            return Case::of_capitals(letters.map(u8::is_ascii_uppercase));
        }
        // ß is written in capitals too, so it says nothing.
        let cased = chars(word).filter(|&c| c != 'ß' && (c.is_lowercase() || c.is_uppercase()));
        Case::of_capitals(cased.map(char::is_uppercase))
    }

    /// By whether each cased letter is a capital.
    fn of_capitals(mut letters: impl Iterator<Item = bool>) -> Case {
        let first = letters.next() == Some(true);
        let (upper, lower) =
            letters.fold((false, false), |(upper, lower), is| (upper | is, lower | !is));
        match (first, upper, lower) {
            (false, false, _) => Case::Lower,
            (true, false, _) => Case::Title,
            (true, true, false) => Case::Upper,
            _ => Case::Mixed,
        }
    }

    /// Appends `letters` in this case; `Mixed` leaves them as they are.
    pub(crate) fn write(
        self,
        letters: impl Iterator<Item = char>,
        encoding: Encoding,
        out: &mut Vec<u8>,
    ) {
        for (index, letter) in letters.enumerate() {
            let raise = self == Case::Upper || (self == Case::Title && index == 0);
            if self == Case::Mixed || letter == 'ß' {
                encoding.push(letter, out);
            } else if letter.is_ascii() {
                let byte = letter as u8;
                out.push(if raise { byte.to_ascii_uppercase() } else { byte.to_ascii_lowercase() });
            } else if raise {
                letter.to_uppercase().for_each(|upper| encoding.push(upper, out));
            } else {
                letter.to_lowercase().for_each(|lower| encoding.push(lower, out));
            }
        }
    }

    /// The same, but `Lower` and `Title` change the first letter only: `KundInnen`, `IJs`.
    pub(crate) fn write_keeping_capitals(
        self,
        mut letters: impl Iterator<Item = char>,
        encoding: Encoding,
        out: &mut Vec<u8>,
    ) {
        self.write(letters.next().into_iter(), encoding, out);
        let rest = if self == Case::Upper { self } else { Case::Mixed };
        rest.write(letters, encoding, out);
    }

    /// The same for letters that are at hand as bytes.
    pub(crate) fn copy_keeping_capitals(self, word: &[u8], encoding: Encoding, out: &mut Vec<u8>) {
        let second = encoding.chars(word).nth(1).filter(|_| self != Case::Upper);
        let (changed, rest) = word.split_at(second.map_or(word.len(), |(at, _)| at));
        self.write(encoding.chars(changed).map(|(_, letter)| letter), encoding, out);
        out.extend_from_slice(rest);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cases_are_told_apart() {
        let cases =
            ["öl", "Öl", "STRAßE", "HausTür", "iPhone", "12"].map(|w| Case::of(w.as_bytes()));
        assert_eq!(
            cases,
            [Case::Lower, Case::Title, Case::Upper, Case::Mixed, Case::Mixed, Case::Lower]
        );
    }

    #[test]
    fn a_capital_keeps_the_encoding() {
        let mut out = Vec::new();
        Case::Title.write("öl".chars(), Encoding::Windows1252, &mut out);
        assert_eq!(out, b"\xD6l");
    }
}
