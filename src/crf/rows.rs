//! The weights of recent features, as one row of all labels each.
//!
//! A frequent feature has weights for many labels, which the model lists one by one. As a row they
//! fill one cache line, and are added by a few vector instructions with no branch to mispredict.

use prefetch_index::prefetch_index;

use super::weights::View;
use super::{Labels, MOST_LABELS};
use crate::text::bits::set_bits;

/// The labels of a row.
const WIDTH: usize = 56;
/// Up to so many labels, the rest of a row is not added.
const NARROW: usize = 16;
/// The table starts small, since many runs see one line, and grows by this factor when it is full.
const FIRST_ROWS: usize = 1 << 7;
const GROWTH: usize = 8;
/// Four megabytes. With one, tagging takes a twentieth longer.
const MOST_ROWS: usize = 1 << 16;
/// So many weights of a byte add up within 16 bits.
const MOST_SUMMED: usize = 256;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct FeatureRow {
    feature: u64,
    weights: [i8; WIDTH],
}

impl FeatureRow {
    const EMPTY: FeatureRow = FeatureRow { feature: 0, weights: [0; WIDTH] };

    /// The weights of a feature that was fetched to this place, which a later one may have taken.
    #[inline]
    fn of(&mut self, weights: &View<'_>, feature: u64) -> &[i8; WIDTH] {
        if self.feature != feature {
            self.fill(weights, feature);
        }
        &self.weights
    }

    #[inline]
    fn fill(&mut self, weights: &View<'_>, feature: u64) {
        *self = FeatureRow { feature, ..FeatureRow::EMPTY };
        weights.for_each(feature, |label, weight| {
            let own = &mut self.weights[label.min(WIDTH - 1)];
            *own = own.saturating_add(weight);
        });
    }
}

/// A feature has one place, and takes it from whichever had it before. A clone starts empty.
#[derive(Default)]
pub(super) struct FeatureRows {
    rows: Vec<FeatureRow>,
    /// How many rows have been filled since the table last grew.
    filled: usize,
    missing: Vec<u64>,
}

impl Clone for FeatureRows {
    fn clone(&self) -> FeatureRows {
        FeatureRows::default()
    }
}

impl FeatureRows {
    /// Makes the rows of these features, in passes whose waits for memory overlap.
    pub(super) fn fetch(&mut self, weights: &View<'_>, features: &[u64]) {
        if weights.labels > WIDTH {
            return weights.prefetch(features);
        }
        let FeatureRows { rows, filled, missing } = self;
        if *filled >= rows.len() && rows.len() < MOST_ROWS {
            *rows = vec![FeatureRow::EMPTY; FIRST_ROWS.max(rows.len() * GROWTH)];
            *filled = 0;
        }
        let (rows, mut count) = (&mut rows[..], 0);
        features.iter().for_each(|&feature| prefetch_index(&*rows, place(feature, rows)));
        missing.resize(missing.len().max(features.len()), 0);
        for &feature in features {
            missing[count] = feature;
            count += usize::from(rows[place(feature, rows)].feature != feature);
        }
        weights.prefetch(&missing[..count]);
        for &feature in &missing[..count] {
            rows[place(feature, rows)].fill(weights, feature);
        }
        *filled = filled.saturating_add(count);
    }

    /// Adds the weights of fetched features to the score of each label.
    #[inline]
    pub(super) fn add(
        &mut self,
        weights: &View<'_>,
        features: &[u64],
        scores: &mut [i32; MOST_LABELS],
    ) {
        if weights.labels <= NARROW {
            self.add_rows::<NARROW>(weights, features, scores);
        } else if weights.labels <= WIDTH {
            self.add_rows::<WIDTH>(weights, features, scores);
        } else {
            features.iter().for_each(|&feature| weights.add(feature, scores));
        }
    }

    /// The same for the labels in a set, if the scores of the others are not needed.
    #[inline]
    pub(super) fn add_allowed(
        &mut self,
        weights: &View<'_>,
        features: &[u64],
        allowed: Labels,
        scores: &mut [i32; MOST_LABELS],
    ) {
        // Most ambiguous words have two or three likely tags, which are cheaper than all of a row.
        let mut labels = set_bits(allowed);
        let few = [(); 3].map(|()| labels.next().unwrap_or(WIDTH - 1).min(WIDTH - 1));
        if labels.next().is_some() || weights.labels >= WIDTH {
            return self.add(weights, features, scores);
        }
        let (rows, mut sums) = (&mut self.rows[..], [0i32; 3]);
        for &feature in features {
            let row = rows[place(feature, rows)].of(weights, feature);
            sums = std::array::from_fn(|at| sums[at].wrapping_add(row[few[at]].into()));
        }
        for (label, sum) in few.into_iter().zip(sums) {
            scores[label] = scores[label].wrapping_add(sum);
        }
    }

    fn add_rows<const LABELS: usize>(
        &mut self,
        weights: &View<'_>,
        features: &[u64],
        scores: &mut [i32; MOST_LABELS],
    ) {
        let rows = &mut self.rows[..];
        for features in features.chunks(MOST_SUMMED) {
            let mut sums = [0i16; LABELS];
            for &feature in features {
                let row = rows[place(feature, rows)].of(weights, feature);
                sums = std::array::from_fn(|at| sums[at].wrapping_add(row[at].into()));
            }
            for (score, sum) in scores.iter_mut().zip(sums) {
                *score = score.wrapping_add(sum.into());
            }
        }
    }
}

/// The number of rows is a power of two.
#[inline]
fn place(feature: u64, rows: &[FeatureRow]) -> usize {
    (feature >> 16) as usize & (rows.len() - 1)
}

#[cfg(test)]
mod tests {
    use super::super::Weights;
    use super::super::sequence::{SEED, mix};
    use super::*;

    #[test]
    fn rows_give_the_scores_of_the_lists_however_often_they_are_replaced() {
        for labels in [2, NARROW, NARROW + 1, WIDTH] {
            compare_with_lists(labels);
        }
    }

    fn compare_with_lists(labels: usize) {
        let features: Vec<_> = (0..3 * MOST_ROWS as u64).map(|it| mix(SEED, it)).collect();
        let entries = features.iter().enumerate().flat_map(|(at, &feature)| {
            (0..at % 5)
                .map(move |it| (feature, (at + 7 * it) % labels, (at % 9) as f32 / 4.0 - 1.0))
        });
        let section =
            Weights::write(labels, std::iter::repeat_n(0.0, (labels + 1).pow(2)), entries);
        let weights = Weights::read(section.into()).unwrap();
        let (weights, mut rows) = (weights.view(), FeatureRows::default());
        for features in features.chunks(300).chain(features.chunks(7)) {
            let (mut by_rows, mut by_lists) = ([0; MOST_LABELS], [0; MOST_LABELS]);
            rows.fetch(&weights, features);
            rows.add(&weights, features, &mut by_rows);
            features.iter().for_each(|&feature| weights.add(feature, &mut by_lists));
            assert_eq!(by_rows, by_lists);
            for allowed in [0b11, 1 | 1 << (labels / 2) | 1 << (labels - 1), (1 << labels) - 1] {
                let mut own = [0; MOST_LABELS];
                rows.add_allowed(&weights, features, allowed, &mut own);
                assert!(set_bits(allowed).all(|label| own[label] == by_lists[label]));
            }
        }
        assert_eq!(rows.rows.len(), MOST_ROWS);
    }
}
