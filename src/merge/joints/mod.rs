//! Where words without a marker are merged (Cap, section 11.3).
//!
//! A [`JointFinder`] takes the [`SplitWord`]s of a sentence and says of each whether it joins the
//! next. Its [`JointDescriber`] looks the words up, and describes each possible joint to a CRF by
//! the features of a [`FeatureSet`]. Training uses the same describer, and stores what it learns
//! in a markup's [`MergeTables`].

mod casing;
mod describer;
mod english;
mod features;
mod finder;
mod pairs;
mod particles;
mod sentence;
mod source;
mod tables;
mod traits;
mod word;

pub(crate) use self::describer::JointDescriber;
pub(crate) use self::features::FeatureSet;
pub(crate) use self::finder::JointFinder;
pub(crate) use self::source::AlignedSource;
pub(crate) use self::tables::MergeTables;
pub(crate) use self::word::{APART, JOINED, SplitWord};
