//! The features and possible labels of each position. Features are known by their hashes alone.

use super::Labels;

/// Reusing one saves allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sequence {
    pub(super) features: Vec<u64>,
    /// Where each position's features end, and its labels.
    positions: Vec<(usize, Labels)>,
    /// A position, a label and a score.
    pub(super) scores: Vec<(usize, usize, i32)>,
}

impl Sequence {
    pub(crate) fn clear(&mut self) {
        self.features.clear();
        self.positions.clear();
        self.scores.clear();
    }

    /// Gives the current position a feature: its name, then its values.
    #[inline(always)]
    pub(crate) fn add<const N: usize>(&mut self, feature: &[&str; N]) {
        let name = absorb(SEED, feature[0].as_bytes());
        let values = feature[1..].iter();
        self.features.push(values.fold(name, |hash, text| absorb(hash, text.as_bytes())));
    }

    /// The same for values that are numbers or [`atom`]s. A literal name is hashed when compiling.
    #[inline(always)]
    pub(crate) fn add_atoms<const N: usize>(&mut self, name: &str, values: [u32; N]) {
        let name = absorb(SEED, name.as_bytes());
        self.features.push(values.iter().fold(name, |hash, &value| mix(hash, value.into())));
    }

    /// Stands in for features of the current position whose
    /// [`scores`](super::Labeller::scores) a cache holds. Training needs the features themselves.
    #[inline]
    pub(crate) fn add_score(&mut self, label: usize, score: i32) {
        self.scores.push((self.positions.len(), label, score));
    }

    /// Ends the current position. With one label allowed, its features make no difference.
    #[inline]
    pub(crate) fn end_position(&mut self, allowed: Labels) {
        self.positions.push((self.features.len(), allowed));
    }

    /// The hashes of the features of all positions.
    pub(crate) fn features(&self) -> &[u64] {
        &self.features
    }

    pub(crate) fn positions(&self) -> impl Iterator<Item = (&[u64], Labels)> {
        let mut start = 0;
        self.positions.iter().map(move |&(end, allowed)| {
            (&self.features[std::mem::replace(&mut start, end)..end], allowed)
        })
    }
}

/// A text as a value for [`Sequence::add_atoms`], which a cache can hold.
pub(crate) fn atom(text: impl AsRef<[u8]>) -> u32 {
    absorb(SEED, text.as_ref()) as u32
}

// Models store these hashes, so they must be the same on every machine and in every release.
pub(super) const SEED: u64 = 0x243F_6A88_85A3_08D3;

#[inline(always)]
pub(super) fn mix(hash: u64, value: u64) -> u64 {
    let product = u128::from(hash ^ value) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

#[inline(always)]
fn absorb(hash: u64, text: &[u8]) -> u64 {
    let (whole, rest) = text.as_chunks::<8>();
    let hash = whole.iter().fold(hash, |hash, chunk| mix(hash, u64::from_le_bytes(*chunk)));
    mix(hash, 1 << (8 * rest.len()) | big_endian(rest))
}

/// The number that up to seven bytes make. Reads that overlap save a loop of uncertain length.
#[inline(always)]
fn big_endian(bytes: &[u8]) -> u64 {
    let Some(last) = bytes.len().checked_sub(1) else { return 0 };
    if let (Some(&high), Some(&low)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [high, low] = [high, low].map(|half| u64::from(u32::from_be_bytes(half)));
        return high << (8 * (bytes.len() - 4)) | low;
    }
    let byte = |at: usize| u64::from(bytes[at]) << (8 * (last - at));
    byte(0) | byte(last / 2) | byte(last)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_end_of_a_text_is_read_in_big_endian_order_at_every_length() {
        let bytes = [1, 2, 0xFF, 4, 5, 0x80, 7];
        for bytes in (0..=bytes.len()).map(|length| &bytes[..length]) {
            let expected = bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte));
            assert_eq!(big_endian(bytes), expected);
        }
    }
}
