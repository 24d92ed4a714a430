//! Where words without a marker are merged (Cap, section 11.3).
//!
//! A [`JointFinder`] takes the [`SplitWord`]s of a sentence and fills in their [`Joints`]. It looks
//! each type up once (`traits`, `pairs`, cached by `sentence`). For the default [`FeatureSet`], a
//! [`JointJudge`] then describes each [`Candidate`] with a shallow parse (`syntax`), and a
//! [`network`] scores it. For the other sets, a [`JointDescriber`] describes the sentence to a CRF.
//! Training uses the same two, and stores what it learns in a markup's [`MergeTables`].

mod casing;
mod describer;
mod english;
mod entries;
mod explain;
mod features;
mod finder;
mod grammar_features;
mod hyphens;
mod judge;
pub(crate) mod network;
mod observer;
mod pair_cache;
mod pairs;
mod particles;
mod readings;
mod sentence;
mod source;
mod syntax;
mod tables;
mod traits;
mod unsplit;
mod word;

pub(crate) use self::describer::JointDescriber;
pub(crate) use self::features::FeatureSet;
pub(crate) use self::finder::JointFinder;
pub(crate) use self::judge::JointJudge;
pub(crate) use self::observer::SentenceObserver;
pub(crate) use self::source::AlignedSource;
pub(crate) use self::tables::MergeTables;
pub(crate) use self::word::{APART, Candidate, JOINED, JointKind, Joints, SplitWord};
