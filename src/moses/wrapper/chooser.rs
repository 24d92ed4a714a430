//! Applies the weight of the feature for ill-formed compounds, which Moses never sees.

use std::time::Duration;

use super::feature::real;
use super::growing::GrowingFile;
use crate::error::Result;
use crate::hypothesis::fields::{fields, sentence_id};

/// A decoder writes a sentence's entries in one call, so after this pause it has written them all.
const PAUSE: Duration = Duration::from_millis(100);

/// Picks each sentence's translation from its n-best list while the decoder is still running.
#[derive(Clone)]
pub(super) struct Chooser {
    weight: f64,
    list: GrowingFile,
    /// Moses writes a sentence's alignment after its n-best entries, so a line here shows that
    /// those are complete. Without this file, only the next sentence or a pause shows it.
    alignments: Option<GrowingFile>,
    /// A line of the list that belongs to a later sentence.
    ahead: Option<Vec<u8>>,
}

impl Chooser {
    pub(super) fn new(weight: f64, list: GrowingFile, alignments: Option<GrowingFile>) -> Chooser {
        Chooser { weight, list, alignments, ahead: None }
    }

    /// The n-best line that beats the decoder's choice, if one does. `count` gives a line's
    /// ill-formed compounds. Sentences must come in order, each once. One that `has_words` is
    /// sure to have entries.
    pub(super) fn better(
        &mut self,
        sentence: u64,
        has_words: bool,
        mut count: impl FnMut(&[u8]) -> Result<usize>,
    ) -> Result<Option<Vec<u8>>> {
        let (mut patience, between_entries) = match &mut self.alignments {
            Some(alignments) => {
                alignments.line(Duration::MAX)?;
                (Duration::ZERO, Duration::ZERO)
            }
            None => (if has_words { Duration::MAX } else { PAUSE }, PAUSE),
        };
        let (mut best, mut winner) = (None, None);
        while let Some(line) =
            self.ahead.take().map_or_else(|| self.list.line(patience), |line| Ok(Some(line)))?
        {
            match sentence_id(&line) {
                Some(id) if id > sentence => {
                    self.ahead = Some(line);
                    break;
                }
                Some(id) if id == sentence => patience = between_entries,
                _ => continue,
            }
            let Some(total) = fields(&line).nth(3).and_then(|field| real(&line[field])) else {
                continue;
            };
            // A penalty cannot lift a line that is behind already, so most need not be merged.
            if self.weight < 0.0 && best.is_some_and(|best| total <= best) {
                continue;
            }
            let score = total + self.weight * count(&line)? as f64;
            if best.is_none_or(|best| score > best) {
                winner = best.replace(score).map(|_| line);
            }
        }
        Ok(winner)
    }
}
