//! The features of a position: those of its own word, and those of its context.

use super::unit::{Neighbour, Unit};
use crate::crf::Sequence;
use crate::model::lexicon::Class;
use crate::text::bits::set_bits;

/// Units that are searched for the start of a clause.
const LONGEST_CLAUSE: usize = 24;

pub(super) fn add_own(this: &Unit, sequence: &mut Sequence) {
    let Neighbour { word, classes, broad, case, .. } = this.neighbour;
    sequence.add_atoms("word", [word]);
    sequence.add_atoms("word, case", [word, case]);
    sequence.add_atoms("classes, case", [classes, case]);
    sequence.add_atoms("outline, case", [this.outline, case]);
    // A word with few tags is frequent enough to speak for itself.
    if this.allowed.count_ones() > 3 {
        sequence.add_atoms("head", [this.head]);
        sequence.add_atoms("beginning", [this.beginning, this.endings[0]]);
        sequence.add_atoms("ending", [this.endings[1], case]);
        sequence.add_atoms("ending", [this.endings[2]]);
        sequence.add_atoms("ending", [this.endings[3]]);
        for class in set_bits(broad.into()) {
            sequence.add_atoms("class", [class as u32, case]);
        }
    }
}

pub(super) fn add_context(units: &[Neighbour], at: usize, sequence: &mut Sequence) {
    let near =
        |offset: isize| units.get(at.wrapping_add_signed(offset)).unwrap_or(&Neighbour::EDGE);
    let (this, last, next) = (near(0), near(-1), near(1));
    sequence.add_atoms("last word", [last.word]);
    sequence.add_atoms("next word", [next.word]);
    sequence.add_atoms("last classes", [last.classes, last.case]);
    sequence.add_atoms("next classes", [next.classes, next.case]);
    sequence.add_atoms("second last", [near(-2).broad, last.broad]);
    sequence.add_atoms("second next", [next.broad, near(2).broad, near(2).case]);
    sequence.add_atoms("word, next", [this.word, next.broad, next.case]);
    sequence.add_atoms("word, last", [this.word, last.broad]);
    sequence.add_atoms("classes, next word", [this.broad, next.word]);
    sequence.add_atoms("classes, last word", [this.broad, last.word]);
    // Whether a verb is finite depends on how its clause began, however far back.
    if this.broad & 1 << Class::Verb as u32 != 0 {
        let (opener, verb) = clause(&units[at.saturating_sub(LONGEST_CLAUSE)..at]);
        sequence.add_atoms("clause", [opener, verb, u32::from(next.is_mark)]);
        sequence.add_atoms("clause, classes", [this.broad, verb, next.broad]);
    }
}

/// The classes of the first word after the last punctuation, and those of the first word since
/// then that can only be a verb.
fn clause(before: &[Neighbour]) -> (u32, u32) {
    let start = before.iter().rposition(|unit| unit.is_mark).map_or(0, |at| at + 1);
    let classes = (1 << Class::ALL.len()) - 1;
    let verb = before[start..].iter().find(|it| it.broad & classes == 1 << Class::Verb as u32);
    (before.get(start).map_or(0, |unit| unit.classes), verb.map_or(0, |unit| unit.classes))
}
