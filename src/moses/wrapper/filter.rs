//! What happens to each line that the decoder writes.
//!
//! A [`ListFilter`] merges n-best entries, and a [`BestFilter`] the best translations. Both take
//! off again what only the wrapper asked the decoder to print.

use std::borrow::Cow;

use bstr::ByteSlice;

use super::alignments::{AlignmentFile, BestLinks};
use super::chooser::Chooser;
use super::feature;
use super::source::SourceSyntax;
use crate::error::Result;
use crate::hypothesis::fields::{Extra, fields, pair, sentence_id};
use crate::hypothesis::passthrough_length;
use crate::merge::Merger;
use crate::stream::LineFilter;
use crate::text::tokens::pieces;

const SEPARATOR: &[u8] = b"|||";

/// Merges lines of one format.
#[derive(Clone)]
pub(super) struct OutputMerger {
    pub(super) merger: Merger,
    pub(super) syntax: SourceSyntax,
    /// The index of the field with the words, if only the wrapper asked for the traces in it.
    pub(super) own_traces: Option<usize>,
}

impl OutputMerger {
    /// Returns the number of ill-formed compounds. `source` holds the input line, or nothing.
    fn merge(&mut self, line: &[u8], source: &[&[u8]], out: &mut Vec<u8>) -> Result<usize> {
        let start = out.len();
        let source = source.first().map(|line| self.syntax.normalise(line));
        let count = self.merger.merge(line, source.as_deref().as_slice(), out)?;
        if let Some(field) = self.own_traces.and_then(|index| fields(&out[start..]).nth(index)) {
            let field = start + field.start..start + field.end;
            let kept = without_traces(&out[field.clone()]);
            out.splice(field, kept);
        }
        Ok(count)
    }
}

/// Leaves out each `|0-1|` with the space after it.
fn without_traces(words: &[u8]) -> Vec<u8> {
    let is_trace =
        |text: &[u8]| matches!(text, [b'|', span @ .., b'|', b' '] if pair(span).is_some());
    let pieces = words.split_inclusive(|&byte| byte == b' ');
    pieces.filter(|piece| !is_trace(piece)).flatten().copied().collect()
}

/// Merges an n-best list or lattice samples.
#[derive(Clone)]
pub(super) struct ListFilter {
    pub(super) merger: OutputMerger,
    /// The index of the alignment field, and whether only the wrapper asked for that.
    pub(super) alignment_field: usize,
    pub(super) own_alignment: bool,
    /// Takes the alignment of each sentence's first entry, if the list replaces the best
    /// translations. Then the filter counts sentences, and needs a worker to itself.
    pub(super) alignments: Option<AlignmentFile>,
    pub(super) next_sentence: u64,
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
        let field = fields(&out[start..]).nth(self.alignment_field);
        if let Some((alignments, id)) = self.alignments.as_ref().zip(sentence_id(line)) {
            for sentence in self.next_sentence..=id {
                let field = field.clone().filter(|_| sentence == id);
                alignments.push(&out[start..][field.unwrap_or_default()])?;
                self.next_sentence = sentence + 1;
            }
        }
        if let Some(field) = field.filter(|_| self.own_alignment) {
            let before = out[start..start + field.start - SEPARATOR.len()].trim_ascii_end().len();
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
    pub(super) merger: OutputMerger,
    pub(super) extras: Vec<Extra>,
    pub(super) links: BestLinks,
    pub(super) alignments: Option<AlignmentFile>,
    /// With the filter that knows how to read its n-best entries.
    pub(super) chooser: Option<(Chooser, ListFilter)>,
    pub(super) sentence: u64,
}

impl BestFilter {
    /// The line that the decoder would have printed in the place of `line`, had it known the
    /// feature, and its alignment. `None` if that is `line` itself.
    fn better(&mut self, line: &[u8], source: &[&[u8]]) -> Result<Option<(Vec<u8>, Vec<u8>)>> {
        let Some((chooser, list)) = &mut self.chooser else { return Ok(None) };
        let (has_score, has_id) =
            (self.extras.contains(&Extra::Score), self.extras.contains(&Extra::Id));
        let first_word = pieces(line).nth(usize::from(has_score) + usize::from(has_id));
        let count = |entry: &[u8]| list.merger.merge(entry, source, &mut Vec::new());
        let Some(entry) = chooser.better(self.sentence, first_word.is_some(), count)? else {
            return Ok(None);
        };
        let field =
            |index| fields(&entry).nth(index).map_or(&[][..], |field| entry[field].trim_ascii());
        let spaced = |item: &[u8]| if item.is_empty() { Vec::new() } else { [item, b" "].concat() };
        let numbers = [has_score.then(|| field(3)), has_id.then(|| field(0))];
        let mut better: Vec<u8> = numbers.into_iter().flatten().flat_map(spaced).collect();
        if self.extras.contains(&Extra::Passthrough) {
            let rest = first_word.map_or(&[][..], |word| &line[word.start..]);
            better.extend_from_slice(&rest[..passthrough_length(rest).unwrap_or(0)]);
        }
        better.extend(spaced(field(1)));
        let links = spaced(field(list.alignment_field));
        if matches!(self.links, BestLinks::InLine { .. }) {
            better.extend([SEPARATOR, b" ", &links].concat());
        } else if line.last().is_some_and(|&last| last != b' ') {
            better.truncate(better.trim_end_with(|c| c == ' ').len());
        }
        Ok(Some((better, links)))
    }
}

impl LineFilter for BestFilter {
    fn line(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<()> {
        self.line_with(line, &[], out)
    }

    fn line_with(&mut self, line: &[u8], source: &[&[u8]], out: &mut Vec<u8>) -> Result<()> {
        let start = out.len();
        let mut from_file = self.links.read(line)?;
        let mut line = Cow::Borrowed(line);
        if let Some((better, links)) = self.better(&line, source)? {
            (line, from_file) = (better.into(), from_file.map(|_| links));
        }
        self.sentence += 1;
        if let Some(links) = &from_file {
            line.to_mut().extend([b" ", SEPARATOR, b" ", links].concat());
        }
        self.merger.merge(&line, source, out)?;

        let field = fields(&out[start..]).nth(1 + usize::from(self.extras.contains(&Extra::Path)));
        if let Some(alignments) = &self.alignments {
            alignments.push(&out[start..][field.clone().unwrap_or_default()])?;
        }
        match (field.map(|field| start + field.start - SEPARATOR.len()), &self.links) {
            (Some(separator), BestLinks::InLine { is_own: true }) => out.truncate(separator),
            (Some(separator), BestLinks::InFile { .. }) => {
                out.truncate(separator.saturating_sub(1).max(start));
            }
            _ => {}
        }
        Ok(())
    }
}
