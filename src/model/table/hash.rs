//! The hash of an index's keys. It is part of the model format.

pub(super) const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;
const SEED: u64 = 0x2545_F491_4F6C_DD1D;

/// The hash of the bytes read so far. One more byte costs one multiplication, so all the
/// substrings of a word are cheap to hash.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Hash(pub(super) u64);

impl Hash {
    #[inline(always)]
    pub(super) fn of(key: &[u8]) -> Hash {
        key.iter().fold(Hash(SEED), |hash, &byte| hash.then(byte))
    }

    #[inline(always)]
    pub(super) fn then(self, byte: u8) -> Hash {
        Hash(self.0.wrapping_add(byte.into()).wrapping_mul(MIXER))
    }
}

/// The same for bytes that are read backwards: each counts times a power of the mixer.
#[derive(Clone, Copy)]
pub(super) struct Ending {
    power: u64,
    sum: u64,
}

impl Ending {
    pub(super) const EMPTY: Ending = Ending { power: 1, sum: 0 };

    #[inline(always)]
    pub(super) fn after(self, byte: u8) -> Ending {
        let power = self.power.wrapping_mul(MIXER);
        Ending { power, sum: self.sum.wrapping_add(power.wrapping_mul(byte.into())) }
    }

    #[inline(always)]
    pub(super) fn hash(self) -> Hash {
        Hash(self.sum.wrapping_add(self.power.wrapping_mul(SEED)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hash_is_that_of_saved_models_in_both_directions() {
        for (key, expected) in [
            ("", 0x2545_F491_4F6C_DD1D),
            ("haus", 0x550F_DC19_7391_33FE),
            ("küchentür", 0xBD26_51FF_9653_BAEE),
        ] {
            assert_eq!(Hash::of(key.as_bytes()).0, expected);
            assert_eq!(key.bytes().rfold(Ending::EMPTY, Ending::after).hash().0, expected);
        }
    }
}
