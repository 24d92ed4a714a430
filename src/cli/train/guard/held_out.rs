//! Which sentences a trial does not see.

use std::hash::Hash;

use foldhash::HashMap;

const SHARE: usize = 5;
const MOST: usize = 1500;
/// Neighbours share their words, so sentences are held out in a few runs and not one by one.
const RUNS: usize = 10;

pub(super) struct HeldOut {
    /// For each sentence. All copies of one are hidden together.
    pub(super) is_hidden: Vec<bool>,
    /// The first copy of each hidden sentence. There is none unless another is left to learn from.
    pub(super) firsts: Vec<usize>,
}

impl HeldOut {
    pub(super) fn choose<T: Hash + Eq>(sentences: impl Iterator<Item = T>) -> HeldOut {
        let (mut ranks, mut firsts) = (HashMap::default(), Vec::new());
        let mut rank = |(index, sentence)| {
            *ranks.entry(sentence).or_insert_with(|| {
                firsts.push(index);
                firsts.len() - 1
            })
        };
        let ranks: Vec<usize> = sentences.enumerate().map(&mut rank).collect();
        let wanted = (firsts.len() / SHARE).clamp(1, MOST);
        let runs = wanted.min(RUNS);
        let period = firsts.len().div_ceil(runs).max(2);
        let is_hidden: Vec<_> =
            ranks.iter().map(|rank| rank % period >= period - wanted / runs).collect();
        firsts.retain(|&first| is_hidden[first]);
        HeldOut { is_hidden, firsts }
    }

    /// The sentences that are left to learn from.
    pub(super) fn rest<T: Clone>(&self, sentences: &[T]) -> Vec<T> {
        let shown = sentences.iter().zip(&self.is_hidden).filter(|(_, is_hidden)| !**is_hidden);
        shown.map(|(sentence, _)| sentence.clone()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fifth_is_hidden_up_to_a_limit_but_never_all() {
        for (sentences, hidden) in [(0, 0), (1, 0), (2, 1), (9, 1), (300, 60), (100_000, MOST)] {
            assert_eq!(HeldOut::choose(0..sentences).firsts.len(), hidden, "{sentences}");
        }
    }

    #[test]
    fn no_copy_of_a_hidden_sentence_is_left() {
        let sentences = ["a", "b", "b", "c", "a", "c"];
        let held_out = HeldOut::choose(sentences.iter());
        assert_eq!(
            (held_out.rest(&sentences), held_out.firsts),
            (vec!["a", "b", "b", "a"], vec![3])
        );
    }
}
