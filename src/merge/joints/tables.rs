//! Where a model keeps what it has learnt about merging.

use super::features::FeatureSet;
use crate::error::{Error, Result};
use crate::model::{Model, ModelBuilder};

/// The tables that hold what was learnt for one markup.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MergeTables {
    /// The name of the feature set, and ` source` if it has source features.
    pub(crate) settings: &'static str,
    pub(crate) bigrams: &'static str,
    /// The CRF's weights, or the gate of the feature set `grammar`.
    pub(crate) weights: &'static str,
    /// Only `grammar` has one.
    pub(crate) network: &'static str,
}

impl MergeTables {
    pub(crate) const PLAIN: MergeTables = MergeTables {
        settings: "merge.settings",
        bigrams: "merge.bigrams",
        weights: "merge.weights",
        network: "merge.network",
    };

    pub(crate) fn write_settings(self, set: FeatureSet, source: bool, model: &mut ModelBuilder) {
        model.set(self.settings, set.to_string() + if source { " source" } else { "" });
    }

    pub(super) fn read_settings(self, model: &Model) -> Result<(FeatureSet, bool)> {
        if !model.has(self.settings) {
            return Err(Error::model(
                "the model has not learnt where to merge; train it with `fuge train --corpus TEXT`",
            ));
        }
        let section = model.section(self.settings)?;
        let text = str::from_utf8(&section).unwrap_or_default();
        let name = text.strip_suffix(" source");
        let set = name.unwrap_or(text).parse();
        Ok((set.map_err(|_| model.malformed(self.settings))?, name.is_some()))
    }
}
