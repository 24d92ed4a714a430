//! The tag of each token: its own factor, or else the tagger's choice.

use crate::error::Result;
use crate::markup::parts::TokenTag;
use crate::model::Model;
use crate::tagger::{Tag, Tagger};
use crate::text::delimiter::FactorDelimiter;

#[derive(Clone)]
pub(super) struct Tags {
    tagger: Option<Tagger>,
    tags: Vec<Option<TokenTag>>,
}

impl Tags {
    pub(super) fn new(model: &Model) -> Result<Tags> {
        model.require_german("this markup or method needs part-of-speech tags")?;
        let tagger = Tagger::if_present(model)?;
        if tagger.is_none() {
            log::warn!(
                "the model has no tagger, so only tokens such as `Haus|NN` have a tag; \
                 `fuge train --tagged` adds one"
            );
        }
        Ok(Tags { tagger, tags: Vec::new() })
    }

    /// Tags the tokens of `line`. Only if a tag is missing does the tagger run, on a second call of `tokens`.
    pub(super) fn read<'a, I: Iterator<Item = &'a [u8]>>(
        &mut self,
        delimiter: &'a FactorDelimiter,
        line: &[u8],
        tokens: impl Fn() -> I,
    ) {
        self.tags.clear();
        if let (Some(tagger), false) = (&mut self.tagger, delimiter.may_occur_in(line)) {
            let chosen = tagger.tag(tokens().map(|token| (token, None)));
            return self
                .tags
                .extend(chosen.iter().map(|&tag| Some(TokenTag { tag, factor: None })));
        }
        self.tags.extend(tokens().map(|token| {
            let (place, tag) = Tag::among(delimiter.factors(token))?;
            Some(TokenTag { tag, factor: Some(place) })
        }));
        if let (Some(tagger), true) = (&mut self.tagger, self.tags.contains(&None)) {
            let given = self.tags.iter().map(|it| it.map(|it| it.tag));
            let chosen = tagger.tag(tokens().map(|token| delimiter.surface(token)).zip(given));
            for (slot, &tag) in self.tags.iter_mut().zip(chosen) {
                slot.get_or_insert(TokenTag { tag, factor: None });
            }
        }
    }

    /// The tag of a token of the sentence that was read last.
    pub(super) fn get(&self, index: usize) -> Option<TokenTag> {
        self.tags.get(index).copied().flatten()
    }
}
