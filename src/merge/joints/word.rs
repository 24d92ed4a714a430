//! A word of split text, and its labels.

use crate::crf::Labels;
use crate::tagger::Tag;

/// The labels of a word: whether it joins the next.
pub(crate) const APART: Labels = 0b01;
pub(crate) const JOINED: Labels = 0b10;

/// A word of split text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SplitWord<'a> {
    /// Without factors or features.
    pub(crate) surface: &'a [u8],
    /// What a markup says about the word, if it does: its tag, and an atom for its other features.
    pub(crate) tag: Option<Tag>,
    pub(crate) detail: u32,
    /// Whether XML parts it from the word before.
    pub(crate) after_tag: bool,
}
