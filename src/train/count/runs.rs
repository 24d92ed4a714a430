//! Sorted runs of counted words. Each thread sorts its own, and they are merged as they are read.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::ops::Range;

/// Words in one string, so that none needs an allocation. A word may come more than once.
#[derive(Default)]
pub(super) struct Run {
    text: String,
    entries: Vec<RunEntry>,
}

struct RunEntry {
    /// The word's first bytes as big-endian numbers, which settle most comparisons.
    prefix: (u64, u64),
    span: Range<usize>,
    count: u64,
}

impl Run {
    /// Adds the word that `write` appends to a string.
    pub(super) fn push(&mut self, count: u64, write: impl FnOnce(&mut String)) {
        let start = self.text.len();
        write(&mut self.text);
        let (word, mut prefix) = (&self.text.as_bytes()[start..], [0; 16]);
        let length = word.len().min(prefix.len());
        prefix[..length].copy_from_slice(&word[..length]);
        let prefix = u128::from_be_bytes(prefix);
        let prefix = ((prefix >> 64) as u64, prefix as u64);
        self.entries.push(RunEntry { prefix, span: start..self.text.len(), count });
    }

    /// Also lays the words out in their new order, so that merging reads straight through.
    pub(super) fn sorted(self) -> Run {
        let Run { text: unsorted, mut entries } = self;
        let word = |entry: &RunEntry| &unsorted[entry.span.clone()];
        let number = |it: &RunEntry| u128::from(it.prefix.0) << 64 | u128::from(it.prefix.1);
        entries.sort_unstable_by_key(number);
        for tied in entries.chunk_by_mut(|a, b| a.prefix == b.prefix) {
            tied.sort_unstable_by_key(word);
        }
        let mut text = String::with_capacity(unsorted.len());
        for entry in &mut entries {
            let start = text.len();
            text.push_str(word(entry));
            entry.span = start..text.len();
        }
        Run { text, entries }
    }
}

/// Each word of the sorted `runs` once, in order, with the sum of its counts.
pub(super) fn merged(runs: &[Run]) -> impl Iterator<Item = (&str, u64)> {
    let head = move |run: usize, at: usize| {
        let entry = runs[run].entries.get(at)?;
        Some(Reverse((entry.prefix, &runs[run].text[entry.span.clone()], run, at)))
    };
    let mut heads: BinaryHeap<_> = (0..runs.len()).filter_map(|run| head(run, 0)).collect();
    std::iter::from_fn(move || {
        let (&Reverse((prefix, word, ..)), mut sum) = (heads.peek()?, 0u64);
        while let Some(mut first) = heads.peek_mut()
            && let Reverse((own_prefix, own_word, run, at)) = *first
            && (own_prefix, own_word) == (prefix, word)
        {
            sum = sum.saturating_add(runs[run].entries[at].count);
            match head(run, at + 1) {
                Some(next) => *first = next,
                None => _ = PeekMut::pop(first),
            }
        }
        Some((word, sum))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_that_begin_alike_are_ordered_and_added_up() {
        let run = |words: &[&str]| {
            let mut run = Run::default();
            words.iter().for_each(|word| run.push(1, |text| text.push_str(word)));
            run.sorted()
        };
        let (one, two) = ("Bundesverfassungsgericht", "Bundesverfassungsrichter");
        let runs = [run(&[two, "ä", one, "a\0", two]), run(&[]), run(&["a", two])];
        assert!(merged(&runs).eq([(one, 1), (two, 3), ("a", 1), ("a\0", 1), ("ä", 1)]));
    }
}
