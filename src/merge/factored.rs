//! Merging `factored` text, where a part joins the next word if their tags match.

use super::MergeOptions;
use crate::error::Result;
use crate::hypothesis::Hypothesis;
use crate::hypothesis::rewrite::Rewrite;
use crate::markup::factored::{Factored, FactoredWord};
use crate::model::Model;

#[derive(Clone)]
pub(super) struct FactoredMerger {
    factored: Factored,
    keep_factors: bool,
    word: Vec<u8>,
}

impl FactoredMerger {
    pub(super) fn new(model: &Model, options: &MergeOptions) -> Result<FactoredMerger> {
        let factored =
            Factored::new(options.marker.as_deref(), false, options.layout.delimiter(), model)?
                .with_entries(options.words.speller(model)?);
        Ok(FactoredMerger { factored, keep_factors: options.keep_factors, word: Vec::new() })
    }

    pub(super) fn marker(&self) -> &[u8] {
        self.factored.marker()
    }

    pub(super) fn merge(&mut self, hypothesis: &Hypothesis<'_>, rewrite: &mut Rewrite) {
        rewrite.drop_factors = !self.keep_factors;
        let words = &hypothesis.words;
        let tagged = |index: usize| FactoredWord {
            surface: words[index].surface,
            tag: hypothesis.factors(&words[index]).next().unwrap_or_default(),
        };
        let mut index = 0;
        while index < words.len() {
            let first = tagged(index);
            if first.surface.is_empty() || !self.factored.is_marked(first) {
                index += 1;
                continue;
            }
            let following = (index + 1..words.len()).take_while(|&next| !words[next].after_tag);
            self.word.clear();
            let (parts, repairs) = self.factored.join(first, following.map(tagged), &mut self.word);
            rewrite.push(index..index + parts, &self.word);
            rewrite.ill_formed += repairs;
            index += parts;
        }
    }
}
