//! The answers of a function that has few possible arguments.

use std::hash::{BuildHasher, Hash};
use std::sync::OnceLock;

use foldhash::fast::FixedState;

use super::Prefetchable;

/// A tree that only grows, so that an answer can be borrowed while others are added. At each node
/// with another key, two bits of the hash choose the way on.
pub(crate) struct Memo<K, V>(OnceLock<Box<MemoNode<K, V>>>);

type MemoNode<K, V> = Prefetchable<(K, [Memo<K, V>; 4], V)>;

impl<K, V> Default for Memo<K, V> {
    fn default() -> Memo<K, V> {
        Memo(OnceLock::new())
    }
}

impl<K: Copy + Eq + Hash, V> Memo<K, V> {
    /// Prefetches the first answer.
    #[inline]
    pub(crate) fn prefetch(&self) {
        if let Some(first) = self.0.get() {
            first.prefetch();
        }
    }

    /// `make` must not use this memo.
    #[inline]
    pub(crate) fn get(&self, key: K, make: impl Fn() -> V) -> &V {
        let (mut rest, mut hash) = (self, FixedState::default().hash_one(key));
        loop {
            let node = || Box::new(Prefetchable::new((key, Default::default(), make())));
            let (own, next, value) = &***rest.0.get_or_init(node);
            if *own == key {
                return value;
            }
            (rest, hash) = (&next[hash as usize % 4], hash.rotate_right(2));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_keeps_its_first_answer() {
        let memo = Memo::default();
        for round in 0..2 {
            (0..100).for_each(|key| assert_eq!(*memo.get(key, || key + round), key));
        }
    }
}
