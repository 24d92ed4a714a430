//! Merging `marked` text, where the markers say what belongs together.

use memchr::memchr3;
use memchr::memmem::Finder;

use super::MergeOptions;
use super::stranded::Stranded;
use crate::error::Result;
use crate::hypothesis::LineWord;
use crate::hypothesis::rewrite::Rewrite;
use crate::markup::marked::{DEFAULT_MARKER, Marked, Piece};
use crate::model::Model;
use crate::text::tally::Tally;

#[derive(Clone)]
pub(super) struct MarkedMerger {
    marked: Marked,
    finder: Box<Finder<'static>>,
    /// Present if merging is cautious.
    stranded: Option<Box<Stranded>>,
    word: Vec<u8>,
}

impl MarkedMerger {
    pub(super) fn new(model: &Model, options: &MergeOptions) -> Result<MarkedMerger> {
        let marker = options.marker.as_deref().unwrap_or(DEFAULT_MARKER);
        let marked = Marked::new(marker, model.rules())?.avoiding(options.layout.delimiter());
        let marked = marked.with_entries(options.words.speller(model)?);
        let stranded = options.cautious.then(|| Stranded::new(model).map(Box::new)).transpose()?;
        let finder = Box::new(Finder::new(marker).into_owned());
        Ok(MarkedMerger { marked, finder, stranded, word: Vec::new() })
    }

    pub(super) fn marker(&self) -> &[u8] {
        self.marked.marker()
    }

    pub(super) fn merge(&mut self, words: &[LineWord<'_>], rewrite: &mut Rewrite) {
        let MarkedMerger { marked, stranded, word: merged, .. } = self;
        let following = |index: usize| {
            let words = words[index + 1..].iter().take_while(|word| !word.after_tag);
            words.map(|word| marked.read(word.surface))
        };
        // Where the current run of modifiers ends, and the free word there if it has no head.
        let (mut last, mut free_word) = (None, None);
        let mut index = 0;
        while let Some(word) = words.get(index) {
            let first = marked.read(word.surface);
            if first.text.len() == word.surface.len() {
                index += 1;
                continue;
            }
            if let Some(stranded) =
                stranded.as_ref().filter(|_| first.is_modifier && last < Some(index))
            {
                let at = index + following(index).take_while(|it| it.is_modifier).count();
                last = Some(at);
                free_word = stranded.free_word(marked.read(words[at].surface).text, following(at));
            }
            let freed = |at: usize| free_word.as_deref().filter(|_| last == Some(at));
            let piece =
                |(at, read)| freed(at).map_or(read, |text| Piece { text, is_modifier: false });
            merged.clear();
            let rest = (index + 1..).zip(following(index)).map(piece);
            let (parts, repairs) = marked.join(piece((index, first)), rest, merged);
            rewrite.push(index..index + parts, merged);
            index += parts;
            rewrite.ill_formed += repairs + usize::from(freed(index - 1).is_some());
        }
    }

    /// Merges a line of text by jumping from marker to marker, and returns the number of repairs.
    /// `None`, with nothing written, if markers need caution or meet what may be tags, traces or
    /// factors.
    #[inline]
    pub(super) fn merge_bare(
        &self,
        line: &[u8],
        delimiter: &[u8],
        tally: &mut Tally,
        out: &mut Vec<u8>,
    ) -> Option<usize> {
        let mut found = self.finder.find(line);
        let is_bare =
            || self.stranded.is_none() && memchr3(b'<', b'|', delimiter[0], line).is_none();
        if found.is_some() && !is_bare() {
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
                Some(self.marked.read(&line[start..ends[1]]))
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
