//! What the capitals of a sentence are worth at a joint.

use super::traits::WordEnd;

/// What capitals say about a possible modifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Casing {
    /// The sentence has none.
    Absent,
    /// It opens the sentence, so they tell only of the words after it.
    Opening,
    Telling,
}

impl Casing {
    pub(super) fn of(self, side: &WordEnd) -> u32 {
        if self == Casing::Absent { 4 } else { side.case as u32 }
    }

    pub(super) fn of_pair(self, modifier: &WordEnd, head: &WordEnd) -> u32 {
        (if self == Casing::Opening { 5 } else { self.of(modifier) }) * 8 + self.of(head)
    }
}
