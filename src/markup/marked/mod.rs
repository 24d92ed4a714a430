//! `marked`: `zum Aktions@@ plan`. A marker ends every part but the last.
//!
//! Reading repairs what a decoder writes, and must still return split text byte for byte. So
//! writing asks [`Spelling::joint`] about each cut and keeps those that need no repair, and a word
//! that itself ends in the marker gets an escape after it: `Haus@@` is written `Haus@@_`, and
//! `Haus@@_` is written `Haus@@__`. Markers anywhere else, as in tags and factors, mean nothing.
//!
//! [`Marked`] reads a token as a [`Piece`]; `write` cuts a token, and `join` makes a word of pieces.

mod join;
#[cfg(test)]
mod tests;
mod write;

use std::sync::Arc;

use crate::corrections::EntrySpeller;
use crate::error::{Error, Result};
use crate::model::rules::Rules;
use crate::spelling::Spelling;
use crate::text::chars::is_in_word;

pub(crate) const DEFAULT_MARKER: &str = "@@";

#[derive(Clone, Debug)]
pub(crate) struct Marked {
    marker: Vec<u8>,
    /// Differs from the marker's last byte, so that a run of escapes has one reading.
    escape: u8,
    spelling: Spelling,
    /// Present if the user has entries, whose linking letters are a repair like any other.
    entries: Option<Arc<EntrySpeller>>,
}

/// What a token's surface stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Piece<'a> {
    /// Without its marker or escape.
    pub(crate) text: &'a [u8],
    pub(crate) is_modifier: bool,
}

impl Marked {
    pub(crate) fn new(marker: &str, rules: &Rules) -> Result<Marked> {
        check_marker(marker)?;
        Ok(Marked {
            marker: marker.as_bytes().to_vec(),
            escape: if marker.ends_with('_') { b'~' } else { b'_' },
            spelling: Spelling::of(rules),
            entries: None,
        })
    }

    /// The same with an escape that is no part of the factor delimiter.
    pub(crate) fn avoiding(self, delimiter: &[u8]) -> Marked {
        let is_free = |sign: &u8| !delimiter.contains(sign) && self.marker.last() != Some(sign);
        Marked { escape: b"_~^=+%".iter().copied().find(is_free).unwrap_or(self.escape), ..self }
    }

    pub(crate) fn with_entries(self, entries: Option<Arc<EntrySpeller>>) -> Marked {
        Marked { entries, ..self }
    }

    pub(crate) fn marker(&self) -> &[u8] {
        &self.marker
    }

    /// Whether `surface` is some text, the marker, and any number of escapes.
    fn ends_in_marker(&self, surface: &[u8]) -> bool {
        let end = surface.iter().rposition(|&byte| byte != self.escape).map_or(0, |last| last + 1);
        end > self.marker.len() && surface[..end].ends_with(&self.marker)
    }

    #[inline]
    pub(crate) fn read<'a>(&self, surface: &'a [u8]) -> Piece<'a> {
        match surface {
            _ if !self.ends_in_marker(surface) => Piece { text: surface, is_modifier: false },
            [text @ .., last] if *last == self.escape => Piece { text, is_modifier: false },
            _ => Piece { text: &surface[..surface.len() - self.marker.len()], is_modifier: true },
        }
    }
}

fn check_marker(marker: &str) -> Result<()> {
    let reason = if marker.is_empty() {
        "it is empty"
    } else if marker.contains(|c: char| c.is_whitespace() || c.is_control() || c == '\u{FEFF}') {
        "it holds white space or a control character"
    } else if marker.contains(is_in_word) {
        "it holds a letter or digit, which cannot be told from the word"
    } else if marker.contains(['&', '|', '<', '>', '\'', '"', '[', ']']) {
        "Moses reserves & | < > ' \" [ and ]"
    } else if ["@-@", "@/@", ";"].iter().any(|token| token.ends_with(marker)) {
        "Moses's own tokens, such as @-@ and &amp;, end in it"
    } else {
        return Ok(());
    };
    Err(Error::usage(format!("the marker {marker:?} cannot work: {reason}; try @@ or #")))
}
