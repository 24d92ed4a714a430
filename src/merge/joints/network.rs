//! The network that scores a joint: one hidden layer over hashed features, used in place.
//!
//! A frequent feature has a vector, and a rare one a single weight. The vectors of a joint are
//! summed. The first unit of the sum counts as it is, the others only if they are positive, and
//! their weighted sum with the single weights is the log-odds of merging.
//!
//! The section holds, in little-endian order: the number of slots (32 bits); the weight of each
//! unit, and each group's mean sum (16 bits a unit); the slots; and the vectors (a byte a unit).
//! A slot has 16 bits of a feature's hash and 16 that are 0 if it is free, [`SINGLE`] with a
//! signed byte of weight, or else the number of a vector counted from 1.

use bytes::Bytes;
use prefetch_index::prefetch_index;

use crate::crf::Sequence;
use crate::error::Result;
use crate::model::Model;

pub(crate) const UNITS: usize = 32;
/// What each position of a joint's [`Sequence`] describes.
pub(crate) const GROUPS: [&str; 7] =
    ["modifier", "head", "pair", "neighbours", "phrase", "clause", "source"];
pub(crate) type Vector = [f32; UNITS];

/// Features that are looked up together.
const BATCH: usize = 128;
const SINGLE: u16 = 0x8000;
/// Steps of a stored number in a vector's unit, in a single weight, and in a unit's weight.
const VECTOR_STEPS: f32 = 48.0;
const SINGLE_STEPS: f32 = 16.0;
const OUTPUT_STEPS: f32 = 1024.0;

#[derive(Clone)]
pub(crate) struct Network {
    output: Vector,
    means: Vec<Vector>,
    slots: Bytes,
    vectors: Bytes,
}

impl Network {
    pub(crate) fn of(model: &Model, section: &str) -> Result<Network> {
        Network::read(model.section(section)?).ok_or_else(|| model.malformed(section))
    }

    fn read(mut section: Bytes) -> Option<Network> {
        let mut take = |length: usize| (length <= section.len()).then(|| section.split_to(length));
        let slots = u32::from_le_bytes(*take(4)?.first_chunk()?) as usize;
        let mut vector = |steps: f32| {
            let bytes = take(2 * UNITS)?;
            let units = bytes.as_chunks().0;
            Some(std::array::from_fn(|unit| f32::from(i16::from_le_bytes(units[unit])) / steps))
        };
        let output = vector(OUTPUT_STEPS)?;
        let means = GROUPS.iter().map(|_| vector(VECTOR_STEPS)).collect::<Option<_>>()?;
        let slots = take(slots.checked_mul(4)?)?;
        Some(Network { output, means, slots, vectors: section })
    }

    /// The section. Features are given by their hashes; fewer than 32,768 may have vectors.
    pub(crate) fn write(
        output: &Vector,
        means: &[Vector; GROUPS.len()],
        vectors: &[(u64, Vector)],
        singles: impl Iterator<Item = (u64, f32)>,
    ) -> Vec<u8> {
        let singles = singles.map(|(hash, weight)| (hash, (weight * SINGLE_STEPS).round() as i8));
        let singles =
            singles.filter(|it| it.1 != 0).map(|it| (it.0, SINGLE | u16::from(it.1 as u8)));
        // The frequent features come first, and so are found at the first probe.
        let entries: Vec<_> = vectors.iter().map(|it| it.0).zip(1..SINGLE).chain(singles).collect();
        let mut slots = vec![[0; 2]; 2 * entries.len() + 1];
        for (hash, content) in entries {
            let home = home(hash, slots.len());
            let mut probed = (home..slots.len()).chain(0..home);
            if let Some(free) = probed.find(|&at| slots[at][1] == 0) {
                slots[free] = [hash as u16, content];
            }
        }
        let mut section = (slots.len() as u32).to_le_bytes().to_vec();
        let means = means.iter().map(|mean| (mean, VECTOR_STEPS));
        for (vector, steps) in std::iter::once((output, OUTPUT_STEPS)).chain(means) {
            section
                .extend(vector.iter().flat_map(|it| ((it * steps).round() as i16).to_le_bytes()));
        }
        section.extend(slots.as_flattened().iter().flat_map(|half| half.to_le_bytes()));
        let units = vectors.iter().flat_map(|(_, vector)| vector);
        section.extend(units.map(|it| (it * VECTOR_STEPS).round() as i8 as u8));
        section
    }

    /// The log-odds that the features give to merging.
    pub(crate) fn score(&self, features: &Sequence) -> f32 {
        let (sum, singles) = self.sum(features.features());
        let active = active_weights(&sum, &self.output);
        singles + dot(&sum, &active)
    }

    /// How far each of the [`GROUPS`] moves the score, against an ordinary joint's features.
    pub(crate) fn shares(&self, features: &Sequence) -> Vec<f32> {
        let active = active_weights(&self.sum(features.features()).0, &self.output);
        let share = |((group, _), mean): ((&[u64], _), &Vector)| {
            let (sum, singles) = self.sum(group);
            singles + dot(&sum, &active) - dot(mean, &active)
        };
        features.positions().zip(&self.means).map(share).collect()
    }

    /// The sums of the vectors, and of the single weights.
    #[inline]
    fn sum(&self, features: &[u64]) -> (Vector, f32) {
        let (slots, vectors) = (self.slots.as_chunks().0, self.vectors.as_chunks::<UNITS>().0);
        let (mut sum, mut singles) = ([0i16; UNITS], 0);
        // In three passes, so that the waits for slots overlap, and then those for vectors, whose
        // loop has no branch to mispredict.
        for features in features.chunks(BATCH) {
            features.iter().for_each(|&hash| prefetch_index(slots, home(hash, slots.len())));
            let (mut found, mut count) = ([0; BATCH], 0);
            for &hash in features {
                let content = find(slots, hash);
                let number = content.wrapping_sub(1);
                let is_vector = usize::from(number) < vectors.len();
                found[count % BATCH] = number;
                count += usize::from(is_vector);
                singles += i32::from(content as i8) * i32::from(!is_vector);
            }
            for &number in &found[..count] {
                let vector = &vectors[usize::from(number)];
                sum = std::array::from_fn(|at| sum[at].wrapping_add((vector[at] as i8).into()));
            }
        }
        (sum.map(|unit| f32::from(unit) / VECTOR_STEPS), singles as f32 / SINGLE_STEPS)
    }
}

/// The weights of the units that count in `sum`, and 0 for the others.
#[inline]
pub(crate) fn active_weights(sum: &Vector, output: &Vector) -> Vector {
    let mut active = std::array::from_fn(|unit| if sum[unit] > 0.0 { output[unit] } else { 0.0 });
    active[0] = output[0];
    active
}

#[inline]
pub(crate) fn dot(left: &Vector, right: &Vector) -> f32 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

#[inline]
fn home(hash: u64, slots: usize) -> usize {
    (((hash >> 32) * slots as u64) >> 32) as usize
}

/// The content of a feature's slot, or 0. Probing is linear.
#[inline]
fn find(slots: &[[u8; 4]], hash: u64) -> u16 {
    let settles = |slot: &[u8; 4]| {
        let slot = u32::from_le_bytes(*slot);
        ((slot as u16 == hash as u16) | (slot >> 16 == 0)).then_some((slot >> 16) as u16)
    };
    let home = home(hash, slots.len());
    // Most features end at their first slot, and need no loop to be set up.
    (slots.get(home).and_then(settles))
        .or_else(|| slots[home..].iter().find_map(settles))
        .or_else(|| slots[..home].iter().find_map(settles))
        .unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn joint(words: &[&str]) -> Sequence {
        let mut sequence = Sequence::default();
        words.iter().for_each(|word| sequence.add(&[word]));
        sequence
    }

    fn section() -> Vec<u8> {
        let hash = |word| joint(&[word]).features()[0];
        let vector = |second: f32| std::array::from_fn(|unit| if unit == 1 { second } else { 0.0 });
        let vectors = [(hash("up"), vector(1.0)), (hash("down"), vector(-2.0))];
        let singles = [(hash("rare"), -0.5)].into_iter();
        Network::write(&vector(3.0), &[vector(0.0); GROUPS.len()], &vectors, singles)
    }

    #[test]
    fn a_unit_counts_only_while_it_is_positive() {
        let network = Network::read(section().into()).unwrap();
        let scores = [&["up"][..], &["up", "down"], &["up", "rare"], &["unknown"]];
        assert_eq!(scores.map(|words| network.score(&joint(words))), [3.0, 0.0, 2.5, 0.0]);
    }

    #[test]
    fn a_damaged_section_is_refused_or_still_gives_a_score() {
        let whole = section();
        let cuts = (0..whole.len()).map(|length| whole[..length].to_vec());
        let flips = (0..whole.len()).map(|at| {
            let mut flipped = whole.clone();
            flipped[at] ^= 0xFF;
            flipped
        });
        for network in cuts.chain(flips).filter_map(|section| Network::read(section.into())) {
            assert!(network.score(&joint(&["up", "rare", "unknown"])).is_finite());
        }
        assert!(Network::read(whole[..20].to_vec().into()).is_none());
    }
}
