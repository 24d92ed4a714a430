//! One linear-chain conditional random field, for tagging, merging and inflection.
//!
//! A caller describes a [`Sequence`]: for each position its features, and the labels that are
//! possible there. A [`Trainer`] turns sequences with their true labels into a model section, and
//! a [`Labeller`] finds the best labels with the weights of that section, in place.

mod labeller;
mod marginals;
mod rows;
mod sequence;
mod trainer;
mod weights;

pub(crate) use self::labeller::Labeller;
pub(crate) use self::sequence::{Sequence, atom};
pub(crate) use self::trainer::{Schedule, SparseWeight, Trainer};
pub(crate) use self::weights::{UNIT, Weights};

/// A set of labels, with a bit for each.
pub(crate) type Labels = u64;

const MOST_LABELS: usize = Labels::BITS as usize;

/// The set of the first `count` labels.
fn first(count: usize) -> Labels {
    Labels::MAX >> (MOST_LABELS - count)
}

/// `allowed` without labels that a model of `count` labels lacks; all of them if that leaves none.
#[inline]
fn within(allowed: Labels, count: usize) -> Labels {
    let known = allowed & first(count);
    if known == 0 { first(count) } else { known }
}

#[cfg(test)]
mod tests;
