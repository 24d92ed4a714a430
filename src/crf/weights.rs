//! Quantised weights in a model section.
//!
//! The section is a series of little-endian 32-bit cells: the number of labels, the number of
//! buckets, a weight for each pair of labels, where each bucket starts and the last one ends, and
//! the entries. A feature's hash chooses a bucket. An entry there is 16 further bits of the hash,
//! a label and a signed byte of weight.

use bytes::Bytes;
use prefetch_index::prefetch_index;

use super::MOST_LABELS;

/// Steps of a stored weight in one unit of log-odds.
pub(crate) const UNIT: i32 = 16;
const SCALE: f32 = UNIT as f32;
const ENTRIES_IN_BUCKET: usize = 4;
const HEADER: usize = 2;

type Quad = [u8; 4];

#[derive(Clone)]
pub(crate) struct Weights {
    pub(super) labels: usize,
    transitions: Bytes,
    starts: Bytes,
    entries: Bytes,
}

/// The same as slices, for a loop over many features.
pub(super) struct View<'a> {
    pub(super) labels: usize,
    transitions: &'a [Quad],
    starts: &'a [Quad],
    entries: &'a [Quad],
}

impl Weights {
    /// `None` if the section is malformed.
    pub(super) fn read(mut section: Bytes) -> Option<Weights> {
        let [labels, buckets] = section.as_chunks().0.first_chunk::<HEADER>()?.map(number);
        if !(1..=MOST_LABELS).contains(&labels) || buckets == 0 {
            return None;
        }
        let mut take = |cells: usize| {
            let length = cells.checked_mul(size_of::<Quad>())?;
            (length <= section.len()).then(|| section.split_to(length))
        };
        take(HEADER)?;
        let (transitions, starts) = (take((labels + 1).pow(2))?, take(buckets.checked_add(1)?)?);
        Some(Weights { labels, transitions, starts, entries: section })
    }

    #[inline]
    pub(super) fn view(&self) -> View<'_> {
        View {
            labels: self.labels,
            transitions: self.transitions.as_chunks().0,
            starts: self.starts.as_chunks().0,
            entries: self.entries.as_chunks().0,
        }
    }

    /// `weights` are a feature's hash, a label and its weight.
    pub(crate) fn write(
        labels: usize,
        transitions: impl Iterator<Item = f32>,
        weights: impl Iterator<Item = (u64, usize, f32)>,
    ) -> Vec<u8> {
        let quantised = |weight: f32| (weight * SCALE).round() as i8;
        let mut entries: Vec<_> = weights
            .map(|(hash, label, weight)| (hash, label as u8, quantised(weight)))
            .filter(|&(_, _, weight)| weight != 0)
            .collect();
        let buckets = entries.len() / ENTRIES_IN_BUCKET + 1;
        entries.sort_unstable();

        let mut section = Vec::new();
        section.extend([labels, buckets].iter().flat_map(|&size| (size as u32).to_le_bytes()));
        section.extend(transitions.flat_map(|it| ((it * SCALE).round() as i32).to_le_bytes()));
        for index in 0..=buckets {
            let start = entries.partition_point(|&(hash, ..)| bucket(hash, buckets) < index);
            section.extend((start as u32).to_le_bytes());
        }
        for (hash, label, weight) in entries {
            section.extend((hash as u16).to_le_bytes());
            section.extend([label, weight as u8]);
        }
        section
    }
}

impl View<'_> {
    /// The label after the last stands for both ends of the sequence.
    #[inline]
    pub(super) fn transition(&self, from: usize, to: usize) -> i64 {
        i32::from_le_bytes(self.transitions[from * (self.labels + 1) + to]).into()
    }

    /// Prefetches the entries of all these features, so that the waits for them overlap.
    #[inline]
    pub(super) fn prefetch(&self, hashes: &[u64]) {
        let buckets = hashes.iter().map(|&hash| bucket(hash, self.starts.len() - 1));
        buckets.clone().for_each(|index| prefetch_index(self.starts, index));
        for index in buckets {
            prefetch_index(self.entries, number(self.starts[index]));
            prefetch_index(self.entries, number(self.starts[index + 1]).saturating_sub(1));
        }
    }

    /// Adds the weights of a feature to the score of each label.
    #[inline]
    pub(super) fn add(&self, hash: u64, scores: &mut [i32; MOST_LABELS]) {
        self.for_each(hash, |label, weight| {
            let score = &mut scores[label % MOST_LABELS];
            *score = score.wrapping_add(weight.into());
        });
    }

    /// Visits the labels and weights of a feature. To save a branch, it also visits those of the
    /// others in its bucket, with a weight of 0.
    #[inline]
    pub(super) fn for_each(&self, hash: u64, mut visit: impl FnMut(usize, i8)) {
        let index = bucket(hash, self.starts.len() - 1);
        let span = number(self.starts[index])..number(self.starts[index + 1]);
        for &[low, high, label, weight] in self.entries.get(span).unwrap_or_default() {
            let matches = u16::from_le_bytes([low, high]) == hash as u16;
            visit(label.into(), i8::from(matches) * weight as i8);
        }
    }
}

#[inline]
fn bucket(hash: u64, buckets: usize) -> usize {
    (((hash >> 32) * buckets as u64) >> 32) as usize
}

#[inline]
fn number(cell: Quad) -> usize {
    u32::from_le_bytes(cell) as usize
}
