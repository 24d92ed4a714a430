//! STTS tags for cased or lower-cased text, tokenised or not.
//!
//! A [`TagDescriber`] takes each token apart into a `Shape`, looks up its `Classes` in the lexicon
//! and its allowed tags in the `dictionary`, and caches the result as a `Unit`. The [`Tagger`]
//! labels the units' `features` with a CRF.

pub(crate) mod classes;
mod describer;
pub(crate) mod dictionary;
mod features;
pub(crate) mod shape;
mod tag;
mod unit;

pub(crate) use self::describer::TagDescriber;
pub(crate) use self::tag::Tag;
use crate::crf::Labeller;
use crate::error::Result;
use crate::model::Model;

pub(crate) const WEIGHTS: &str = "tagger.weights";

/// It keeps a cache of words, so use one for many sentences, and a clone for each thread.
#[derive(Clone)]
pub(crate) struct Tagger {
    describer: TagDescriber,
    labeller: Labeller,
    tags: Vec<Tag>,
}

impl Tagger {
    pub(crate) fn new(model: &Model) -> Result<Tagger> {
        let labeller = Labeller::of(model, WEIGHTS)?;
        Ok(Tagger {
            describer: TagDescriber::new(model, Some(labeller.clone()))?,
            labeller,
            tags: Vec::new(),
        })
    }

    /// `None` for a model that was trained without tags.
    pub(crate) fn if_present(model: &Model) -> Result<Option<Tagger>> {
        model.has(WEIGHTS).then(|| Tagger::new(model)).transpose()
    }

    /// A tag for each token of a sentence. A token is its surface, and its tag if it has one
    /// already. With punctuation attached, it gets the tag of its word.
    pub(crate) fn tag<'a>(
        &mut self,
        tokens: impl Iterator<Item = (&'a [u8], Option<Tag>)>,
    ) -> &[Tag] {
        self.describer.describe(tokens.map(|(surface, tag)| (surface, tag.map(Tag::only))));
        let labels = self.labeller.label(&self.describer.sequence);
        self.tags.clear();
        self.tags.extend(self.describer.places.iter().map(|&at| Tag::from_label(labels[at])));
        &self.tags
    }
}

#[cfg(test)]
mod tests;
