//! A fixed table from short keys to ranges, in which a look-up touches one cache line.

use std::ops::Range;

use memmap2::MmapMut;
use prefetch_index::prefetch_index;

pub(super) const COUNT: usize = 1 << 16;
const HUGE_PAGE: usize = 2 << 20;

/// Never all zeros, which marks an empty slot.
pub(super) type BucketKey = [u64; 3];
/// A key, then the start and end of its range.
type BucketSlot = [[u8; 8]; 4];

/// Each bucket has two slots, the newer first.
pub(super) struct Buckets {
    memory: MmapMut,
    start: usize,
}

impl Buckets {
    /// Look-ups fall all over the table, so it asks for huge pages: with small ones, most of a
    /// look-up goes into finding its page. `None` if there is no memory.
    pub(super) fn new() -> Option<Buckets> {
        let memory = MmapMut::map_anon(COUNT * size_of::<[BucketSlot; 2]>() + HUGE_PAGE).ok()?;
        #[cfg(target_os = "linux")]
        let _ = memory.advise(memmap2::Advice::HugePage);
        Some(Buckets { start: memory.as_ptr().align_offset(HUGE_PAGE), memory })
    }

    #[inline(always)]
    fn buckets(&self) -> &[[BucketSlot; 2]] {
        self.memory[self.start..].as_chunks().0.as_chunks().0.as_chunks().0
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, place: usize) {
        prefetch_index(self.buckets(), place);
    }

    /// Whether the key is there, and if so its range. The look-up has no branch.
    #[inline(always)]
    pub(super) fn get(&self, place: usize, key: BucketKey) -> (bool, Range<usize>) {
        let differs = |slot: &BucketSlot| {
            (0..3).fold(0, |bits, at| bits | u64::from_ne_bytes(slot[at]) ^ key[at]) != 0
        };
        let bucket = &self.buckets()[place];
        let slot = &bucket[usize::from(differs(&bucket[0]))];
        let range = u64::from_ne_bytes(slot[3]);
        (!differs(slot), (range >> 32) as usize..range as u32 as usize)
    }

    /// The ends of `range` must fit 32 bits.
    pub(super) fn insert(&mut self, place: usize, key: BucketKey, range: Range<usize>) {
        let slots = self.memory[self.start..].as_chunks_mut().0.as_chunks_mut().0;
        let bucket: &mut [BucketSlot; 2] = &mut slots.as_chunks_mut().0[place];
        let range = (range.start as u64) << 32 | range.end as u64;
        *bucket = [[key[0], key[1], key[2], range].map(u64::to_ne_bytes), bucket[0]];
    }
}
