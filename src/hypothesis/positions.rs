//! Checks that the positions in a line's fields fit its words.

use std::sync::Once;

use bstr::ByteSlice;

use super::fields::{FieldKind, Format, Numbering, segment};
use super::{Hypothesis, Layout, marian};
use crate::error::{Error, Result};
use crate::text::tokens::pieces;

impl Hypothesis<'_> {
    /// Fails if a field counts words that are not there. Afterwards `alignment` counts words alone.
    pub(super) fn settle_positions(&mut self, layout: &Layout) -> Result<()> {
        if layout.format == Format::OneBest && layout.extras.is_none() && self.links_every_word() {
            self.fields.numbering = Numbering::Marian;
        }
        let (words, numbering) = (self.words.len(), self.fields.numbering);
        let end = numbering.first() + words + usize::from(numbering != Numbering::Words);
        let beyond = self.alignment.iter().flatten().map(|link| link.1).find(|&to| to >= end);
        if numbering == Numbering::Marian && (beyond.is_some() || !self.has_an_item_for_each_word())
        {
            static WARNING: Once = Once::new();
            WARNING.call_once(|| {
                log::warn!(
                    "Marian's alignments or word scores count subwords that the line does not \
                     show, so they are copied as they are"
                );
            });
            self.fields.counting.clear();
            self.alignment = None;
        } else if let Some(position) = beyond {
            return Err(lies_beyond(position, words));
        }
        if let Some(links) = self.alignment.as_mut().filter(|_| numbering != Numbering::Words) {
            let first = numbering.first();
            links.retain(|&(from, to)| from >= first && (first..first + words).contains(&to));
            links.iter_mut().for_each(|link| *link = (link.0 - first, link.1 - first));
        }
        self.check_segmentation()
    }

    /// Whether each word has a link and so has the end of the sentence, as in Marian's output.
    fn links_every_word(&self) -> bool {
        let links = self.alignment.as_deref().unwrap_or_default();
        if links.len() <= self.words.len() {
            return false;
        }
        let mut targets: Vec<_> = links.iter().map(|link| link.1).collect();
        targets.sort_unstable();
        targets.dedup();
        targets.into_iter().eq(0..=self.words.len())
    }

    fn has_an_item_for_each_word(&self) -> bool {
        let fields = [FieldKind::SoftAlignment, FieldKind::WordScores];
        fields.into_iter().filter_map(|kind| self.fields.get(kind)).all(|field| {
            let items = || marian::items(&self.line[field.clone()]);
            // A translation that was cut off at the length limit has no end of sentence.
            (self.words.len()..=self.words.len() + 1).contains(&items().count())
                && items().all(|item| marian::row(item).is_some())
        })
    }

    fn check_segmentation(&self) -> Result<()> {
        let field = &self.line[self.fields.get(FieldKind::Segmentation).unwrap_or_default()];
        for text in pieces(field).map(|piece| &field[piece]) {
            let Some((_, (first, last))) = segment(text) else {
                return Err(Error::input(format!(
                    "expected segments such as `2-3=2`, found `{}`; check that the line is whole",
                    text.as_bstr()
                )));
            };
            // A phrase with no words may stand just after the last one.
            if first.max(last) > self.words.len() {
                return Err(lies_beyond(first.max(last), self.words.len()));
            }
        }
        Ok(())
    }
}

fn lies_beyond(position: usize, words: usize) -> Error {
    Error::input(format!(
        "target position {position} lies beyond the {words} words of the line; merge the \
         decoder's output before anything else changes its words, and give --extras chart for a \
         chart decoder or --extras eos for Marian"
    ))
}
