//! Changes to the words of a [`Hypothesis`], and the line written again with them.

use std::io::Write;
use std::ops::Range;

use bstr::ByteSlice;

use super::fields::{FieldKind, Format, pair, segment};
use super::{Hypothesis, Trace, marian};
use crate::text::tokens::{pieces, tokens};

/// New words, each in the place of one or more old ones. Words that none covers stay as they are.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rewrite {
    /// Whether every word loses its factors. Otherwise a new word has those of the last it covers.
    pub(crate) drop_factors: bool,
    /// Compounds that the decoder left ill-formed, which tuning can be told about.
    pub(crate) ill_formed: usize,
    surfaces: Vec<u8>,
    /// The old words covered, and the new surface in `surfaces`.
    edits: Vec<(Range<usize>, Range<usize>)>,
    /// For each old word and for the end, the position among the new words.
    positions: Vec<usize>,
}

impl Rewrite {
    pub(crate) fn clear(&mut self) {
        (self.drop_factors, self.ill_formed) = (false, 0);
        self.surfaces.clear();
        self.edits.clear();
    }

    /// Puts one word in the place of the words `covered`. Calls come in order and do not overlap.
    pub(crate) fn push(&mut self, covered: Range<usize>, surface: &[u8]) {
        debug_assert!(!covered.is_empty());
        debug_assert!(self.edits.last().is_none_or(|(last, _)| last.end <= covered.start));
        let start = self.surfaces.len();
        self.surfaces.extend_from_slice(surface);
        self.edits.push((covered, start..self.surfaces.len()));
    }

    /// The number of joints closed.
    pub(crate) fn joints(&self) -> usize {
        self.edits.iter().map(|(covered, _)| covered.len() - 1).sum()
    }

    /// Appends the line with the new words, and with its alignments and traces renumbered.
    pub(crate) fn write(&mut self, old: &Hypothesis<'_>, out: &mut Vec<u8>) {
        if self.edits.is_empty() && !self.drop_factors {
            return out.extend_from_slice(old.line);
        }
        if !old.traces.is_empty() || !old.fields.counting.is_empty() {
            self.number_words(old.words.len());
        }
        let mut writer =
            RewrittenLine { old, positions: &self.positions, out, copied: 0, traces: 0 };
        // A token such as a lone bar is all factors, and must not vanish.
        let keeps_factors = |surface: &[u8]| !self.drop_factors || surface.is_empty();
        let mut done = 0;
        for edit in self.edits.iter().map(Some).chain([None]) {
            // Otherwise the words between two edits are copied with the text around them.
            if self.drop_factors {
                for at in done..edit.map_or(old.words.len(), |(covered, _)| covered.start) {
                    let surface = old.words[at].surface;
                    writer.word(at..at + 1, surface, keeps_factors(surface));
                }
            }
            if let Some((covered, surface)) = edit {
                let surface = &self.surfaces[surface.clone()];
                writer.word(covered.clone(), surface, keeps_factors(surface));
                done = covered.end;
            }
        }
        writer.rest();
    }

    fn number_words(&mut self, words: usize) {
        self.positions.clear();
        let mut closed = 0;
        for (covered, _) in &self.edits {
            let done = self.positions.len();
            self.positions.extend(done - closed..covered.start - closed);
            self.positions.resize(covered.end, covered.start - closed);
            closed += covered.len() - 1;
        }
        let done = self.positions.len();
        self.positions.extend(done - closed..=words - closed);
    }

    /// For each new token, the number of old ones. Spans count traces as well as words.
    pub(crate) fn parts(&mut self, old: &Hypothesis<'_>) -> Vec<usize> {
        self.number_words(old.words.len());
        let mut parts: Vec<usize> = Vec::new();
        let mut word = 0;
        for token in tokens(old.line).filter(|token| !token.is_tag) {
            let is_word = old.words.get(word).is_some_and(|word| word.span == token.span);
            let joined = is_word && word > 0 && self.positions[word] == self.positions[word - 1];
            match parts.last_mut() {
                Some(last) if joined => *last += 1,
                _ => parts.push(1),
            }
            word += usize::from(is_word);
        }
        parts
    }
}

struct RewrittenLine<'a> {
    old: &'a Hypothesis<'a>,
    positions: &'a [usize],
    out: &'a mut Vec<u8>,
    /// How many of the old line's bytes, and of its traces, have been written or replaced.
    copied: usize,
    traces: usize,
}

impl RewrittenLine<'_> {
    fn word(&mut self, covered: Range<usize>, surface: &[u8], with_factors: bool) {
        let (first, head) = (&self.old.words[covered.start], &self.old.words[covered.end - 1]);
        self.copy_to(first.span.start);
        self.out.extend_from_slice(surface);
        if with_factors {
            self.out.extend_from_slice(head.factors);
        }
        let traces = self.traces;
        // A word belongs to the phrase of its first part, so the traces inside it follow it.
        while self.trace_before(head.span.start).is_some() {
            self.out.push(b' ');
            self.trace();
        }
        // A trace's last bar must not run into a `|||` that has no space before it.
        if self.traces > traces && self.old.line.get(head.span.end) == Some(&b'|') {
            self.out.push(b' ');
        }
        self.copied = head.span.end;
    }

    fn rest(&mut self) {
        let old = self.old;
        for (kind, field) in &old.fields.counting {
            self.renumber(*kind, field.clone());
        }
        self.copy_to(old.line.len());
    }

    /// Replaces a field, but for the white space around it.
    fn renumber(&mut self, kind: FieldKind, field: Range<usize>) {
        let text = &self.old.line[field.clone()];
        self.copy_to(field.end - text.trim_ascii_start().len());
        let (positions, first) = (self.positions, self.old.fields.numbering.first());
        match kind {
            FieldKind::Segmentation => self.segments(text),
            FieldKind::Alignment => self.alignment(text, |target| {
                Some(target.checked_sub(first).map_or(target, |word| positions[word] + first))
            }),
            FieldKind::SoftAlignment | FieldKind::WordScores => {
                marian::write_merged(kind, text, positions, self.out);
            }
        }
        self.copied += text.trim_ascii().len();
    }

    fn copy_to(&mut self, end: usize) {
        while let Some(span) = self.trace_before(end) {
            self.out.extend_from_slice(&self.old.line[self.copied..span.start]);
            self.trace();
            self.copied = span.end;
        }
        self.out.extend_from_slice(&self.old.line[self.copied..end]);
        self.copied = end;
    }

    fn trace_before(&self, end: usize) -> Option<Range<usize>> {
        let next = self.old.traces.get(self.traces)?;
        (next.span.start < end).then(|| next.span.clone())
    }

    /// Writes the next trace. A long one has an alignment that counts from its phrase's start.
    fn trace(&mut self) {
        let Trace { span, words_before } = self.old.traces[self.traces].clone();
        let first = self.traces.checked_sub(1).map_or(0, |last| self.old.traces[last].words_before);
        self.traces += 1;
        let text = &self.old.line[span];
        let parsed = text.split_once_str("wa=").and_then(|(before, rest)| {
            let (points, _) = rest.split_once_str(" ,")?;
            let in_phrase =
                |point| pair(&points[point]).is_some_and(|p| p.1 < words_before - first);
            pieces(points).all(in_phrase).then_some((before.len() + "wa=".len(), points))
        });
        // Text that was only split and merged has traces that count whole words already.
        match parsed.filter(|_| self.old.format != Format::Text) {
            Some((start, points)) => {
                self.out.extend_from_slice(&text[..start]);
                let (positions, start_now) = (self.positions, self.phrase_start(first));
                self.alignment(points, |target| positions[first + target].checked_sub(start_now));
                self.out.extend_from_slice(&text[start + points.len()..]);
            }
            None => self.out.extend_from_slice(text),
        }
    }

    /// The number of new words that begin before the old word `first`.
    fn phrase_start(&self, first: usize) -> usize {
        first.checked_sub(1).map_or(0, |before| self.positions[before] + 1)
    }

    /// Writes each point that has a new target position, once.
    fn alignment(&mut self, points: &[u8], renumber: impl Fn(usize) -> Option<usize>) {
        let mut seen = hashbrown::HashSet::with_hasher(foldhash::fast::FixedState::default());
        for (source, target) in pieces(points).filter_map(|point| pair(&points[point])) {
            if let Some(target) = renumber(target).filter(|&target| seen.insert((source, target))) {
                let space = if seen.len() > 1 { " " } else { "" };
                let _ = write!(self.out, "{space}{source}-{target}");
            }
        }
    }

    fn segments(&mut self, text: &[u8]) {
        let segments = pieces(text).filter_map(|piece| segment(&text[piece]));
        for (index, (source, (first, last))) in segments.enumerate() {
            let (first, last) = (self.positions[first], self.positions[last]);
            self.out.extend_from_slice(if index > 0 { b" " } else { b"" });
            self.out.extend_from_slice(source);
            let _ = write!(self.out, "={first}");
            if last != first {
                let _ = write!(self.out, "-{last}");
            }
        }
    }
}
