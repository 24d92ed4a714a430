//! A value that spans several cache lines, all of which can be prefetched.

use std::ops::Deref;

use prefetch_index::prefetch_index;

const LINE: usize = 64;
/// The bytes before a value in an `Arc`, which a clone writes to.
const COUNTERS: usize = 2 * size_of::<usize>();

#[derive(Clone)]
#[repr(C)]
pub(crate) struct Prefetchable<T> {
    /// The value's address, as bytes that can be counted from.
    start: [u8; 0],
    value: T,
}

impl<T> Prefetchable<T> {
    pub(crate) fn new(value: T) -> Prefetchable<T> {
        Prefetchable { start: [], value }
    }

    #[inline]
    pub(crate) fn prefetch(&self) {
        for offset in (0..COUNTERS + size_of::<T>()).step_by(LINE) {
            prefetch_index(self.start.as_slice(), offset.wrapping_sub(COUNTERS));
        }
        prefetch_index(self.start.as_slice(), size_of::<T>() - 1);
    }
}

impl<T> Deref for Prefetchable<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.value
    }
}
