//! All that tagging needs of a unit, packed so that a cache can hold it.
//!
//! A record has what its neighbours see, and two lists of likely tags with the scores of its own
//! features: for the word in its own letter case, and for places where capitals say nothing.

use super::features::add_own;
use super::unit::{NO_CASE, Neighbour, Unit};
use crate::crf::{Labeller, Labels, Sequence, UNIT};
use crate::text::bits::set_bits;

/// How far a tag may lie behind a word's best one, and still be searched.
const BEAM: i32 = 5 * UNIT;
const HEADER: usize = 16;

/// A label, and its score in two bytes.
type ScoredTag = [u8; 3];

pub(super) struct TagRecord<'a> {
    pub(super) neighbour: Neighbour,
    /// False for a mark that was attached to a word.
    pub(super) is_word: bool,
    lists: [&'a [ScoredTag]; 2],
}

/// Appends a record for each unit. `scratch` is room to describe them in.
pub(super) fn write_records(
    units: impl Iterator<Item = (Unit, bool)>,
    labeller: &mut Labeller,
    scratch: &mut Sequence,
    out: &mut Vec<u8>,
) {
    for (mut unit, is_word) in units {
        let Neighbour { word, classes, broad, case, is_mark, opens } = unit.neighbour;
        out.extend_from_slice([word, classes, broad].map(u32::to_le_bytes).as_flattened());
        let flags = u8::from(is_word) | u8::from(is_mark) << 1 | u8::from(opens) << 2;
        out.extend([case as u8, flags, 0, 0]);
        let lengths = out.len() - 2;
        for (list, case) in [case, NO_CASE].into_iter().enumerate() {
            unit.neighbour.case = case;
            scratch.clear();
            if !unit.allowed.is_power_of_two() {
                add_own(&unit, scratch);
            }
            let scores = labeller.scores(scratch);
            let best = set_bits(unit.allowed).map(|it| scores[it]).max().unwrap_or(0);
            for label in set_bits(unit.allowed) {
                if scores[label] >= best.saturating_sub(BEAM) {
                    let [low, high] = (scores[label] as i16).to_le_bytes();
                    out.extend([label as u8, low, high]);
                    out[lengths + list] += 1;
                }
            }
        }
    }
}

impl<'a> TagRecord<'a> {
    /// The records that lie end to end in `bytes`.
    #[inline]
    pub(super) fn all(mut bytes: &'a [u8]) -> impl Iterator<Item = TagRecord<'a>> {
        std::iter::from_fn(move || {
            let (header, rest) = bytes.split_first_chunk::<HEADER>()?;
            let [.., case, flags, cased, caseless] = *header;
            let (cased, rest) = rest.split_at(size_of::<ScoredTag>() * usize::from(cased));
            let (caseless, rest) = rest.split_at(size_of::<ScoredTag>() * usize::from(caseless));
            bytes = rest;
            let number = |at: usize| u32::from_le_bytes(header.as_chunks().0[at]);
            let neighbour = Neighbour {
                word: number(0),
                classes: number(1),
                broad: number(2),
                case: case.into(),
                is_mark: flags & 2 != 0,
                opens: flags & 4 != 0,
            };
            let lists = [cased.as_chunks().0, caseless.as_chunks().0];
            Some(TagRecord { neighbour, is_word: flags & 1 != 0, lists })
        })
    }

    /// Returns the likely tags, and gives the current position their scores if there is a choice.
    #[inline]
    pub(super) fn add_scores(&self, is_caseless: bool, sequence: &mut Sequence) -> Labels {
        match self.lists[usize::from(is_caseless)] {
            &[[label, ..]] => 1 << label,
            list => list.iter().fold(0, |likely, &[label, low, high]| {
                sequence.add_score(label.into(), i16::from_le_bytes([low, high]).into());
                likely | 1 << label
            }),
        }
    }
}
