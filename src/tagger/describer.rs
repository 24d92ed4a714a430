//! From the tokens of a sentence to the sequence that the tagger is trained on.

use super::features::{add_context, add_own};
use super::unit::{Neighbour, Unit, UnitReader, blank_cases};
use crate::crf::Sequence;
use crate::error::Result;
use crate::model::Model;

/// Unlike the tagger, it shows every allowed tag, and features in place of their scores.
pub(crate) struct TagDescriber {
    reader: UnitReader,
    /// The position of each token in the sequence.
    pub(crate) places: Vec<usize>,
    pub(crate) sequence: Sequence,
}

impl TagDescriber {
    pub(crate) fn new(model: &Model) -> Result<TagDescriber> {
        let (places, sequence) = Default::default();
        Ok(TagDescriber { reader: UnitReader::new(model)?, places, sequence })
    }

    pub(crate) fn describe<'a>(&mut self, surfaces: impl Iterator<Item = &'a [u8]>) {
        let units: Vec<_> = surfaces.flat_map(|surface| self.reader.units(surface)).collect();
        let mut neighbours: Vec<Neighbour> = units.iter().map(|it| it.0.neighbour).collect();
        blank_cases(&mut neighbours);
        self.places.clear();
        self.sequence.clear();
        for (at, (unit, is_word)) in units.into_iter().enumerate() {
            self.places.extend(is_word.then_some(at));
            if !unit.allowed.is_power_of_two() {
                add_own(&Unit { neighbour: neighbours[at], ..unit }, &mut self.sequence);
                add_context(&neighbours, at, &mut self.sequence);
            }
            self.sequence.end_position(unit.allowed);
        }
    }
}
