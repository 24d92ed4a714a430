//! Merging `marked` text, where the markers say what belongs together.

use memchr::memchr3;
use memchr::memmem::Finder;

use super::MergeOptions;
use crate::error::Result;
use crate::markup::marked::{DEFAULT_MARKER, Marked};
use crate::model::Model;
use crate::stream::Tally;
use crate::text::hypothesis::Word;
use crate::text::rewrite::Rewrite;

#[derive(Clone)]
pub(super) struct MarkerMerger {
    marked: Marked,
    finder: Box<Finder<'static>>,
    word: Vec<u8>,
}

impl MarkerMerger {
    pub(super) fn new(model: &Model, options: &MergeOptions) -> Result<MarkerMerger> {
        let marker = options.marker.as_deref().unwrap_or(DEFAULT_MARKER);
        let marked = Marked::new(marker, model.rules())?;
        let marked = if options.cautious { marked.cautious(model.rules()) } else { marked };
        let finder = Box::new(Finder::new(marker).into_owned());
        Ok(MarkerMerger { marked, finder, word: Vec::new() })
    }

    pub(super) fn marker(&self) -> &[u8] {
        self.marked.marker()
    }

    pub(super) fn merge(&mut self, words: &[Word<'_>], rewrite: &mut Rewrite) {
        let mut index = 0;
        while let Some(word) = words.get(index) {
            let first = self.marked.read(word.surface);
            if first.text.len() == word.surface.len() {
                index += 1;
                continue;
            }
            let following = words[index + 1..].iter().take_while(|word| !word.after_tag);
            self.word.clear();
            let (parts, repairs) =
                self.marked.join(first, following.map(|word| word.surface), &mut self.word);
            rewrite.push(index..index + parts, &self.word);
            rewrite.ill_formed += repairs;
            index += parts;
        }
    }

    /// Merges a line of text by jumping from marker to marker, and returns the number of repairs.
    /// `None`, with nothing written, if markers meet what may be tags, traces or factors.
    #[inline]
    pub(super) fn merge_bare(
        &self,
        line: &[u8],
        delimiter: &[u8],
        tally: &mut Tally,
        out: &mut Vec<u8>,
    ) -> Option<usize> {
        let mut found = self.finder.find(line);
        if found.is_some() && memchr3(b'<', b'|', delimiter[0], line).is_some() {
            return None;
        }
        let (mut copied, mut all_repairs) = (0, 0);
        while let Some(marker) = found {
            let start =
                line[..marker].iter().rposition(u8::is_ascii_whitespace).map_or(0, |at| at + 1);
            // The ends of the last two tokens read: the last may prove not to be a part.
            let mut ends = [token_end(line, marker); 2];
            let (first, mut read) = (self.marked.read(&line[start..ends[1]]), 1);
            let following = std::iter::from_fn(|| {
                let start = line.len() - line[ends[1]..].trim_ascii_start().len();
                (ends, read) = ([ends[1], token_end(line, start)], read + 1);
                Some(&line[start..ends[1]])
            });
            out.extend_from_slice(&line[copied..start]);
            let (parts, repairs) = self.marked.join(first, following, out);
            copied = ends[usize::from(parts == read)];
            found = self.finder.find(&line[copied..]).map(|at| copied + at);
            tally.changes += parts as u64 - 1;
            all_repairs += repairs;
        }
        out.extend_from_slice(&line[copied..]);
        // Only progress reports use this, so spaces stand for tokens.
        tally.tokens +=
            memchr::memchr_iter(b' ', line).count() as u64 + u64::from(!line.is_empty());
        Some(all_repairs)
    }
}

#[inline]
fn token_end(line: &[u8], inside: usize) -> usize {
    line[inside..].iter().position(u8::is_ascii_whitespace).map_or(line.len(), |at| inside + at)
}
