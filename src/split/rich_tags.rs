//! Case, number and gender for the tags of `factored` (Stymne, Holmqvist and Ahrenberg, section 4.2).

use super::underspecified::Lemmatiser;
use crate::error::Result;
use crate::inflect::{Agreement, InflectionTables, Inflector};
use crate::markup::factored::TagFeatures;
use crate::markup::parts::Sentence;
use crate::model::Model;

#[derive(Clone)]
pub(super) struct RichTagger {
    lemmatiser: Lemmatiser,
    inflector: Inflector,
}

impl RichTagger {
    pub(super) fn new(model: &Model) -> Result<RichTagger> {
        Ok(RichTagger {
            lemmatiser: Lemmatiser::new(model, true)?,
            inflector: Inflector::new(model, InflectionTables::of(model)?)?,
        })
    }

    /// The features of each token's phrase, if it is in one. XML tags are not counted.
    pub(super) fn features(
        &mut self,
        line: &[u8],
        sentence: &Sentence,
    ) -> Vec<Option<TagFeatures>> {
        let (tokens, analysis) = self.lemmatiser.analyse(line, sentence);
        let mut features = vec![None; tokens.last().map_or(0, |last| last.place + 1)];
        let origins = analysis.origins.clone();
        for (origin, agreement) in origins.into_iter().zip(self.inflector.agreement(analysis)) {
            if let Some(Agreement { case, number, gender }) = agreement {
                features[tokens[origin].place] = Some(TagFeatures { case, number, gender });
            }
        }
        features
    }
}
