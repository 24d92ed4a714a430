//! What happens to each line that the decoder writes.

use std::fs::File;
use std::io::Write;
use std::sync::Arc;

use super::chooser::Chooser;
use super::feature;
use crate::error::{Error, Result};
use crate::hypothesis::fields::{Extra, fields};
use crate::merge::Merger;
use crate::stream::LineFilter;

/// Merges an n-best list or lattice samples.
#[derive(Clone)]
pub(super) struct ListFilter {
    pub(super) merger: Merger,
    /// The index of the alignment field, if only the wrapper asked for it.
    pub(super) own_alignment: Option<usize>,
    pub(super) adds_feature: bool,
    pub(super) labelled: bool,
}

impl LineFilter for ListFilter {
    fn line(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<()> {
        self.line_with(line, &[], out)
    }

    fn line_with(&mut self, line: &[u8], source: &[&[u8]], out: &mut Vec<u8>) -> Result<()> {
        let start = out.len();
        let count = self.merger.merge(line, source, out)?;
        if let Some(field) = self.own_alignment.and_then(|index| fields(&out[start..]).nth(index)) {
            let before = out[start..start + field.start - "|||".len()].trim_ascii_end().len();
            let is_last = start + field.end == out.len();
            out.drain(start + before..start + field.end - usize::from(!is_last));
        }
        if self.adds_feature {
            feature::append(count, self.labelled, out, start);
        }
        Ok(())
    }
}

/// Merges the best translations. It counts sentences, so it needs a worker to itself.
#[derive(Clone)]
pub(super) struct BestFilter {
    pub(super) merger: Merger,
    pub(super) extras: Vec<Extra>,
    /// Whether lines end in an alignment, and whether only the wrapper asked for that.
    pub(super) has_alignment: bool,
    pub(super) own_alignment: bool,
    /// Takes each renumbered alignment, for `-alignment-output-file`.
    pub(super) alignments: Option<Arc<File>>,
    /// With the merger for its n-best lines, and the index of their alignment field.
    pub(super) chooser: Option<(Chooser, Merger, usize)>,
    pub(super) sentence: u64,
}

impl BestFilter {
    /// The line that the decoder would have printed, had it known the feature, if that is another.
    fn better(&mut self, source: &[&[u8]]) -> Result<Option<Vec<u8>>> {
        let Some((chooser, merger, alignment)) = &mut self.chooser else { return Ok(None) };
        let count = |line: &[u8]| merger.merge(line, source, &mut Vec::new());
        let Some(entry) = chooser.better(self.sentence, count)? else { return Ok(None) };
        let field =
            |index| fields(&entry).nth(index).map_or(&[][..], |field| entry[field].trim_ascii());
        let score = self.extras.contains(&Extra::Score).then(|| field(3));
        let id = self.extras.contains(&Extra::Id).then(|| field(0));
        let alignment = self.has_alignment.then(|| [b"|||", field(*alignment)]);
        let items =
            score.into_iter().chain(id).chain([field(1)]).chain(alignment.into_iter().flatten());
        Ok(Some(
            items.filter(|item| !item.is_empty()).flat_map(|item| [item, b" "].concat()).collect(),
        ))
    }
}

impl LineFilter for BestFilter {
    fn line(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<()> {
        self.line_with(line, &[], out)
    }

    fn line_with(&mut self, line: &[u8], source: &[&[u8]], out: &mut Vec<u8>) -> Result<()> {
        let start = out.len();
        let better = self.better(source)?;
        self.sentence += 1;
        self.merger.merge(better.as_deref().unwrap_or(line), source, out)?;

        let alignment =
            fields(&out[start..]).nth(1 + usize::from(self.extras.contains(&Extra::Path)));
        if let Some(mut file) = self.alignments.as_deref() {
            let points = out[start..][alignment.clone().unwrap_or_default()].trim_ascii_start();
            file.write_all(&[points, b"\n"].concat())
                .map_err(|error| Error::io("a temporary file", error))?;
        }
        if let Some(field) = alignment.filter(|_| self.own_alignment) {
            out.truncate(start + field.start - "|||".len());
        }
        Ok(())
    }
}
