//! A character model: with which letters do parts end and begin?

use std::collections::BTreeMap;

use crate::model::ModelBuilder;
use crate::model::parts::{CutSide, Shapes};

/// Letters seen less often say nothing beyond their shorter runs.
const LEAST_SEEN: f32 = 12.0;
const SMOOTHING: f32 = 8.0;

/// Learns from every modifier and head once, and from the insides of `simple` words.
pub(in crate::train) fn write<'a>(
    parts: impl Iterator<Item = (&'a str, CutSide)>,
    simple: impl Iterator<Item = &'a str>,
    model: &mut ModelBuilder,
) {
    // How often each run of letters is at an edge, and how often inside.
    let mut seen = hashbrown::HashMap::<Vec<u8>, [f32; 2], foldhash::fast::RandomState>::default();
    let mut add = |side: CutSide, text: &[u8], inside: bool| {
        let (key, length) = Shapes::key(side, text);
        (1..=length).for_each(|length| {
            seen.entry_ref(&key[..length]).or_default()[usize::from(inside)] += 1.0
        });
    };
    parts.for_each(|(text, side)| add(side, text.as_bytes(), false));
    for word in simple.map(str::as_bytes) {
        for cut in 3..word.len().saturating_sub(2) {
            add(CutSide::Ending, &word[..cut], true);
            add(CutSide::Beginning, &word[cut..], true);
        }
    }
    // Each run is smoothed towards the one a letter shorter, which sorts before it.
    let mut shares = BTreeMap::<Vec<u8>, f32>::new();
    for (key, [edge, inside]) in seen.into_iter().collect::<BTreeMap<_, _>>() {
        if edge + inside >= LEAST_SEEN {
            let prior = shares.get(&key[..key.len() - 1]).copied().unwrap_or(0.5);
            shares.insert(key, (edge + SMOOTHING * prior) / (edge + inside + SMOOTHING));
        }
    }
    Shapes::write(
        shares.into_iter().map(|(key, share)| (key, (share / (1.0 - share)).ln() + 2.0)),
        model,
    );
}
