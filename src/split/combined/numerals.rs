//! Numbers written as one word, which stay whole however long they are.

use crate::model::rules::Rules;

/// How much of a word is a numeral of several pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NumeralExtent {
    Whole,
    /// Only its beginning, whose last piece starts at this offset.
    Beginning(usize),
}

#[derive(Clone)]
pub(super) struct Numerals {
    /// The longest first.
    pieces: Vec<String>,
    /// A bitset of how pieces begin, which rules out most words at once.
    beginnings: [u64; 64],
    links: Vec<String>,
    endings: Vec<String>,
}

impl Numerals {
    pub(super) fn new(rules: &Rules) -> Numerals {
        let mut pieces: Vec<String> = rules.list("combined.numerals").map(Into::into).collect();
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
        let mut beginnings = [0; 64];
        for (place, bit) in pieces.iter().filter_map(|piece| beginning(piece)) {
            beginnings[place] |= bit;
        }
        Numerals {
            pieces,
            beginnings,
            links: rules.list("combined.numeral-links").map(Into::into).collect(),
            endings: rules.list("combined.numeral-endings").map(Into::into).collect(),
        }
    }

    /// `None` unless the folded word begins with two pieces or more.
    #[inline]
    pub(super) fn find(&self, word: &str) -> Option<NumeralExtent> {
        let (mut last, mut end) = (0, self.piece(word)?);
        loop {
            let rest = &word[end..];
            let link = self.links.iter().find(|link| rest.starts_with(link.as_str()));
            let start = end + link.map_or(0, String::len);
            let Some(length) = self.piece(&word[start..]) else { break };
            (last, end) = (start, start + length);
        }
        let rest = &word[end..];
        let is_whole = rest.is_empty() || self.endings.iter().any(|ending| ending == rest);
        (last > 0).then_some(if is_whole {
            NumeralExtent::Whole
        } else {
            NumeralExtent::Beginning(last)
        })
    }

    /// The length of the longest piece that begins `text`.
    #[inline]
    fn piece(&self, text: &str) -> Option<usize> {
        beginning(text).filter(|&(place, bit)| self.beginnings[place] & bit != 0)?;
        self.pieces.iter().find(|piece| text.starts_with(piece.as_str())).map(String::len)
    }
}

/// The place of a text's first three bytes in a bitset.
#[inline]
fn beginning(text: &str) -> Option<(usize, u64)> {
    let &[first, second, third] = text.as_bytes().first_chunk()?;
    Some((usize::from((first ^ third << 1) % 64), 1 << (second % 64)))
}
