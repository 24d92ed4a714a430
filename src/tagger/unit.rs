//! What the tagger knows of a word by itself, in a form that a cache can hold.

use super::classes::Classes;
use super::dictionary::allowed_tags;
use super::shape::Shape;
use crate::crf::{Labels, atom};
use crate::model::lexicon::Lexicon;
use crate::model::table::Table;
use crate::text::chars::ending;

/// A word, or a mark that was attached to one.
#[derive(Clone, Copy, Default)]
pub(super) struct Unit {
    /// The tags that the dictionary allows.
    pub(super) allowed: Labels,
    /// The allowed tags that survive pruning: first for the word in its own letter case, then for
    /// places where capitals say nothing, such as the start of a sentence.
    pub(super) likely: [Labels; 2],
    /// This and the next fields are feature values: hashes, or bitsets of classes.
    pub(super) word: u32,
    pub(super) classes: u32,
    pub(super) broad: u32,
    /// The longest ending that the lexicon has.
    pub(super) head: u32,
    /// The last one to four letters.
    pub(super) endings: [u32; 4],
    pub(super) beginning: u32,
    pub(super) outline: u32,
    /// Whether a sentence may start after it.
    pub(super) opens: bool,
    pub(super) case: u32,
}

impl Unit {
    pub(super) fn of(shape: &Shape, lexicon: &Lexicon, dictionary: &Table) -> Unit {
        let word = shape.word.as_str();
        let (classes, head) = Classes::of(word, lexicon);
        Unit {
            allowed: allowed_tags(dictionary, word, classes),
            likely: [0; 2],
            word: atom(word),
            classes: classes.atom(),
            broad: classes.broad(),
            head: atom(head),
            endings: [1, 2, 3, 4].map(|letters| atom(ending(word, letters))),
            beginning: atom(&word[..word.char_indices().nth(2).map_or(word.len(), |it| it.0)]),
            outline: Shape::outline(word),
            opens: matches!(word, "." | "!" | "?" | ":"),
            case: shape.case as u32,
        }
    }

    pub(super) fn pack(&self, out: &mut Vec<u8>) {
        let [one, two, three, four] = self.endings;
        let small = self.outline << 8 | self.case << 1 | u32::from(self.opens);
        let Unit { word, classes, broad, head, beginning, .. } = *self;
        let cells = [word, classes, broad, head, one, two, three, four, beginning, small];
        out.extend(
            [self.likely[0], self.likely[1], self.allowed].map(u64::to_le_bytes).as_flattened(),
        );
        out.extend(cells.iter().flat_map(|cell| cell.to_le_bytes()));
    }

    #[inline]
    pub(super) fn unpack(bytes: &[u8]) -> Option<Unit> {
        let (sets, cells) = bytes.split_at_checked(3 * size_of::<Labels>())?;
        let [cased, caseless, allowed] = sets.as_chunks().0.first_chunk()?.map(u64::from_le_bytes);
        let [word, classes, broad, head, one, two, three, four, beginning, small] =
            cells.as_chunks().0.first_chunk()?.map(u32::from_le_bytes);
        let (likely, endings) = ([cased, caseless], [one, two, three, four]);
        let (outline, case, opens) = (small >> 8, small >> 1 & 7, small & 1 == 1);
        Some(Unit {
            allowed,
            likely,
            word,
            classes,
            broad,
            head,
            endings,
            beginning,
            outline,
            opens,
            case,
        })
    }
}
