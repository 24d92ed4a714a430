//! What a transducer may write for a lemma before a head.
//!
//! The search follows the lemma on the analysis side, which keeps it to a few dozen states
//! however large the lexicon is. It only proposes: the whole compound has yet to be checked.

use std::collections::BTreeSet;

use foldhash::HashSet;

use super::transducer::Transducer;

/// The most bytes by which a modifier is longer than its lemma.
const MOST_GAINED: usize = 5;
/// Only a grammar that writes any letters for a lemma comes near this.
const MOST_PLACES: usize = 2_000;

#[derive(Clone, PartialEq, Eq, Hash)]
struct StemPlace<'a> {
    state: u32,
    /// What the analysis side has yet to spell of the lemma.
    unread: &'a str,
    /// Whether the analysis side is spelling a linking element.
    is_linking: bool,
    stem: String,
}

/// The folded surfaces of `lemma` after which the first letter of `head` can follow. In some
/// conventions an analysis spells the linking element too, after the tag `linking_mark`.
pub(super) fn proposals(
    transducer: &Transducer,
    lemma: &str,
    head: &str,
    linking_mark: Option<&str>,
) -> BTreeSet<String> {
    let mut open =
        vec![StemPlace { state: 0, unread: lemma, is_linking: false, stem: String::new() }];
    let (mut seen, mut stems) = (HashSet::default(), BTreeSet::new());
    while let Some(place) = open.pop().filter(|_| seen.len() < MOST_PLACES) {
        for arc in transducer.arcs(place.state) {
            let (analysis, surface) =
                (transducer.symbol(arc.analysis), transducer.symbol(arc.surface));
            let (letters, is_spelt) = (surface.letters.as_str(), place.unread.is_empty());
            if is_spelt && !letters.is_empty() && head.starts_with(letters) {
                stems.insert(place.stem.clone());
            }
            let unread = place.unread.strip_prefix(&analysis.letters);
            let Some(unread) = unread.or(place.is_linking.then_some("")) else { continue };
            // After a hyphen, a modifier can end in anything.
            if letters == "-" || place.stem.len() + letters.len() > lemma.len() + MOST_GAINED {
                continue;
            }
            let is_linking = match analysis.tag() {
                Some(tag) => is_spelt && Some(tag) == linking_mark,
                None => place.is_linking,
            };
            let stem = [&place.stem, letters].concat();
            let next = StemPlace { state: arc.target, unread, is_linking, stem };
            if seen.insert(next.clone()) {
                open.push(next);
            }
        }
    }
    stems
}
