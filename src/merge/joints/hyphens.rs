//! Parts that end in a hyphen.

use crate::merge::stranded::NeverHeads;
use crate::model::Model;
use crate::spelling::{Spelling, ends_in_hyphen};

#[derive(Clone)]
pub(super) struct HyphenRule {
    spelling: Spelling,
    never_heads: NeverHeads,
}

impl HyphenRule {
    pub(super) fn of(model: &Model) -> HyphenRule {
        let rules = model.rules();
        HyphenRule { spelling: Spelling::of(rules), never_heads: NeverHeads::of(rules) }
    }

    /// Whether `part` has a hyphen that may lead to `next`, unlike `von der Agrar- zur Industrie`.
    /// The shortest function words also end loans: `Drive- in`.
    #[inline]
    pub(super) fn joins(&self, part: &[u8], next: &[u8]) -> bool {
        self.spelling.joins_by_hyphen(part, next)
            && !(next.len() > 2 && !ends_in_hyphen(next) && self.never_heads.contains(next))
    }
}
