//! The weights of recent features, as one row of all labels each.
//!
//! A frequent feature has weights for many labels, which the model lists one by one. As a row they
//! fill one cache line, and are added by a few vector instructions with no branch to mispredict.

use prefetch_index::prefetch_index;

use super::MOST_LABELS;
use super::weights::View;

/// The labels of a row.
const WIDTH: usize = 56;
/// With fewer labels, the model's own lists are as fast.
const FEWEST_LABELS: usize = 16;
/// Half a megabyte, which stays near the processor.
const ROWS: usize = 1 << 13;
/// So many weights of a byte add up within 16 bits.
const MOST_SUMMED: usize = 256;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct FeatureRow {
    feature: u64,
    weights: [i8; WIDTH],
}

/// A feature has one place, and takes it from whichever had it before. A clone starts empty.
#[derive(Default)]
pub(super) struct FeatureRows {
    rows: Vec<FeatureRow>,
    missing: Vec<u64>,
}

impl Clone for FeatureRows {
    fn clone(&self) -> FeatureRows {
        FeatureRows::default()
    }
}

impl FeatureRows {
    /// Brings what `add` will read for these features near the processor.
    #[inline]
    pub(super) fn fetch(&mut self, weights: &View<'_>, features: &[u64]) {
        if !(FEWEST_LABELS..=WIDTH).contains(&weights.labels) {
            return weights.fetch(features);
        }
        let FeatureRows { rows, missing } = self;
        rows.resize(ROWS, FeatureRow { feature: 0, weights: [0; WIDTH] });
        features.iter().for_each(|&feature| prefetch_index(&*rows, place(feature)));
        missing.resize(features.len(), 0);
        let mut count = 0;
        for &feature in features {
            missing[count] = feature;
            count += usize::from(rows[place(feature)].feature != feature);
        }
        weights.fetch(&missing[..count]);
    }

    /// Adds the weights of fetched features to the score of each label.
    #[inline]
    pub(super) fn add(
        &mut self,
        weights: &View<'_>,
        features: &[u64],
        scores: &mut [i32; MOST_LABELS],
    ) {
        let Some(rows) = self.rows.first_chunk_mut::<ROWS>() else {
            return features.iter().for_each(|&feature| weights.add(feature, scores));
        };
        for features in features.chunks(MOST_SUMMED) {
            let mut sums = [0i16; WIDTH];
            for &feature in features {
                let row = &mut rows[place(feature)];
                if row.feature != feature {
                    *row = FeatureRow { feature, weights: [0; WIDTH] };
                    weights.for_each(feature, |label, weight| {
                        let own = &mut row.weights[label.min(WIDTH - 1)];
                        *own = own.saturating_add(weight);
                    });
                }
                sums = std::array::from_fn(|at| sums[at].wrapping_add(row.weights[at].into()));
            }
            for (score, sum) in scores.iter_mut().zip(sums) {
                *score = score.wrapping_add(sum.into());
            }
        }
    }
}

#[inline]
fn place(feature: u64) -> usize {
    (feature >> 16) as usize % ROWS
}

#[cfg(test)]
mod tests {
    use super::super::Weights;
    use super::super::sequence::{SEED, mix};
    use super::*;

    #[test]
    fn rows_give_the_scores_of_the_lists_however_often_they_are_replaced() {
        let features: Vec<_> = (0..3 * ROWS as u64).map(|it| mix(SEED, it)).collect();
        let entries = features.iter().enumerate().flat_map(|(at, &feature)| {
            (0..at % 5).map(move |it| (feature, (at + 7 * it) % 20, (at % 9) as f32 / 4.0 - 1.0))
        });
        let section = Weights::write(20, std::iter::repeat_n(0.0, 21 * 21), entries);
        let weights = Weights::read(section.into()).unwrap();
        let (weights, mut rows) = (weights.view(), FeatureRows::default());
        for features in features.chunks(300).chain(features.chunks(7)) {
            let (mut by_rows, mut by_lists) = ([0; MOST_LABELS], [0; MOST_LABELS]);
            rows.fetch(&weights, features);
            rows.add(&weights, features, &mut by_rows);
            features.iter().for_each(|&feature| weights.add(feature, &mut by_lists));
            assert_eq!(by_rows, by_lists);
        }
        assert_eq!(rows.rows.len(), ROWS);
    }
}
