//! Parts that end in a hyphen.

use super::sentence::SentenceWords;
use super::syntax::Function;
use super::word::{Joints, SplitWord};
use crate::merge::stranded::NeverHeads;
use crate::model::Model;
use crate::model::lexicon::Class;
use crate::spelling::{Spelling, ends_in_hyphen};
use crate::text::case::Case;

/// Words after a hyphen that are searched for the head that it may wait for.
const LONGEST_SUSPENSION: usize = 6;
/// The fewest bytes in the parts of a compound that was not split: `Ab|bau`.
const SHORTEST_PARTS: [usize; 2] = [2, 3];
/// The shortest function words also end loans: `Drive- in`.
const LONGEST_LOAN_PARTICLE: usize = 2;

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
    #[inline]
    pub(super) fn joins(&self, part: &[u8], next: &[u8]) -> bool {
        self.spelling.joins_by_hyphen(part, next)
            && !(next.len() > LONGEST_LOAN_PARTICLE
                && !ends_in_hyphen(next)
                && self.never_heads.contains(next))
    }
}

/// Whether a part with a hyphen and the next word look like `Check- in`, and not like `USA- in`.
/// Text has too few such loans to teach them.
pub(super) fn may_be_loan(pair: &[SplitWord<'_>]) -> bool {
    pair[1].surface.len() <= LONGEST_LOAN_PARTICLE && Case::of(pair[0].surface) != Case::Upper
}

/// Notes the words that a decoder took from a compound and left with their hyphen: `SPD- hat`.
/// Any word nearby that may hold a shared head saves the hyphen, as do lower case and the line's end.
pub(super) fn find_strays(known: &SentenceWords, words: &[SplitWord<'_>], joints: &mut Joints) {
    let Joints { joined, stray, .. } = joints;
    let may_hold_head = |at: usize| {
        let word = &*known.get(at).last.folded;
        let is_head =
            |cut| known.lexicon().readings(&word[cut..]).any(|it| it.class <= Class::Verb);
        let cuts = SHORTEST_PARTS[0]..=word.len().saturating_sub(SHORTEST_PARTS[1]);
        let is_content = known.get(at).can_head;
        words[at].after_tag
            || joined[at]
            || words[at].surface.contains(&b'-')
            || (is_content && cuts.filter(|&cut| word.is_char_boundary(cut)).any(is_head))
    };
    let is_stray = |&at: &usize| {
        let word = known.get(at);
        let is_free = !joined[at] && (at == 0 || !joined[at - 1]);
        let ends_search = |at: usize| matches!(known.get(at).slots[1].function, Function::Finite);
        let mut following =
            (at + 1..words.len()).take(LONGEST_SUSPENSION).take_while(|&it| !ends_search(it));
        is_free
            && word.slots[1].function == Function::Truncated
            && word.last.case != Case::Lower
            && !known.lexicon().is_empty()
            && !following.any(may_hold_head)
    };
    let hyphenated =
        (0..words.len().saturating_sub(1)).rev().filter(|&at| ends_in_hyphen(words[at].surface));
    stray.extend(hyphenated.filter(is_stray));
}
