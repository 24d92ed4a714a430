//! A line to be merged, taken apart into its words and what refers to them.
//!
//! A [`Layout`] says what the lines of an input hold: text, or a decoder's 1-best or n-best output,
//! whose `fields` are found first. A [`Hypothesis`] is one such line, and `positions` checks that
//! its fields fit its words. A merger decides on new words, and `rewrite` writes the line with
//! them, renumbering alignments and traces.

pub(crate) mod fields;
mod marian;
mod positions;
pub(crate) mod rewrite;

use std::mem::replace;
use std::ops::{Range, RangeInclusive};

use bstr::ByteSlice;

use self::fields::{Extra, FieldKind, Fields, Format, Numbering, pair};
use crate::error::Result;
use crate::text::tokens::{Token, number, pieces, tokens};

/// How the lines of one input are laid out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    pub(crate) format: Format,
    /// What precedes each factor, if it is not `|`.
    pub(crate) factor_delimiter: Option<String>,
    /// Guessed from each line if not given.
    pub(crate) extras: Option<Vec<Extra>>,
}

impl Layout {
    pub(crate) fn delimiter(&self) -> &[u8] {
        self.factor_delimiter.as_deref().unwrap_or("|").as_bytes()
    }

    fn has(&self, extra: Extra) -> bool {
        self.extras.as_ref().is_some_and(|extras| extras.contains(&extra))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct LineWord<'a> {
    pub(crate) surface: &'a [u8],
    /// All that follows the surface, from the first delimiter on.
    pub(crate) factors: &'a [u8],
    /// Whether an XML tag or a tab parts it from the word before, so that the two cannot be merged.
    pub(crate) after_tag: bool,
    span: Range<usize>,
}

/// `|0-2|`, or the longer form with spaces inside that `-tt` makes moses and moses2 write.
#[derive(Clone, Debug)]
struct Trace {
    span: Range<usize>,
    words_before: usize,
}

#[derive(Debug)]
pub(crate) struct Hypothesis<'a> {
    /// Without traces and tags. In decoder output, a tag's pieces are words, as they are to Moses.
    pub(crate) words: Vec<LineWord<'a>>,
    /// The line's own pairs of a source position and an index into `words`, if it has the field.
    pub(crate) alignment: Option<Vec<(usize, usize)>>,
    line: &'a [u8],
    format: Format,
    fields: Fields,
    traces: Vec<Trace>,
    delimiter: &'a [u8],
}

impl<'a> Hypothesis<'a> {
    /// What holds `marker` is taken for split text, even if it looks like a long trace.
    pub(crate) fn parse(
        line: &'a [u8],
        layout: &'a Layout,
        marker: Option<&[u8]>,
    ) -> Result<Hypothesis<'a>> {
        let fields = Fields::find(line, layout)?;
        let alignment =
            fields.get(FieldKind::Alignment).map(|field| fields::alignment(&line[field]));
        let mut hypothesis = Hypothesis {
            words: Vec::with_capacity((fields.words.len() / 6).min(256)),
            alignment: alignment.transpose()?,
            line,
            format: layout.format,
            fields,
            traces: Vec::new(),
            delimiter: layout.delimiter(),
        };
        if layout.format == Format::Text {
            hypothesis.read_words(tokens(line), marker);
        } else {
            hypothesis.read_pieces(hypothesis.fields.words.start);
        }
        if layout.format == Format::OneBest {
            hypothesis.drop_leading_numbers(layout);
            hypothesis.drop_passthrough(layout);
        }
        hypothesis.settle_positions(layout)?;
        Ok(hypothesis)
    }

    /// Whether `alignment` may link a word to the end of the source, just after its last word.
    pub(crate) fn links_to_end(&self) -> bool {
        self.fields.numbering != Numbering::Words
    }

    /// The source positions and the words of each phrase, if the line has traces.
    pub(crate) fn phrases(&self) -> impl Iterator<Item = (RangeInclusive<usize>, Range<usize>)> {
        let mut start = 0;
        self.traces.iter().filter_map(move |trace| {
            let text = &self.line[trace.span.clone()][1..];
            let (first, last) = pair(&text[..text.find_byteset(b",|")?])?;
            Some((first..=last, replace(&mut start, trace.words_before)..trace.words_before))
        })
    }

    /// Reads the words of decoder output, from the byte `start` on.
    fn read_pieces(&mut self, start: usize) {
        let spans = pieces(&self.line[start..self.fields.words.end]);
        let spans = spans.map(|span| start + span.start..start + span.end);
        self.read_words(spans.map(|span| Token { span, is_tag: false }), None);
    }

    /// The factors of one of the words, after its surface.
    pub(crate) fn factors(&self, word: &LineWord<'a>) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        word.factors.split_str(self.delimiter).skip(1)
    }

    fn read_words(&mut self, tokens: impl Iterator<Item = Token>, marker: Option<&[u8]>) {
        let (mut after_tag, mut trace_end) = (false, 0);
        let all = &self.line[self.fields.words.clone()];
        let (has_factors, has_tabs) = (
            self.delimiter.first().is_none_or(|&it| all.find_byte(it).is_some()),
            all.find_byte(b'\t').is_some(),
        );
        for Token { span, is_tag } in tokens {
            if span.start < trace_end {
                continue;
            } else if is_tag {
                after_tag = true;
            } else if let Some(end) = self.trace_end(span.clone(), marker) {
                self.traces.push(Trace { span: span.start..end, words_before: self.words.len() });
                trace_end = end;
            } else {
                let text = &self.line[span.clone()];
                let length = match self.delimiter {
                    _ if !has_factors => None,
                    [delimiter] => text.iter().position(|byte| byte == delimiter),
                    delimiter => text.find(delimiter),
                };
                let (surface, factors) = text.split_at(length.unwrap_or(text.len()));
                let gap = self.words.last().map_or(span.start, |last| last.span.end)..span.start;
                after_tag |= has_tabs && self.line[gap].contains(&b'\t');
                self.words.push(LineWord { surface, factors, after_tag, span });
                after_tag = false;
            }
        }
    }

    /// Where the trace ends that begins with this token.
    fn trace_end(&self, token: Range<usize>, marker: Option<&[u8]>) -> Option<usize> {
        let text = self.line[token.clone()].strip_prefix(b"|")?;
        if text.starts_with(b"lm=(") || text.strip_suffix(b"|").and_then(pair).is_some() {
            return Some(token.end);
        }
        // moses goes on with an alignment; moses2 with a feature's label, or with nothing.
        let (span, next) = text.split_once_str(",")?;
        pair(span).filter(|_| next.starts_with(b"wa=") || next.ends_with(b"=") || next == b"|")?;
        let rest = &self.line[token.start + 1..self.fields.words.end];
        let (inside, after) = rest.split_at(rest.find_byte(b'|')?);
        let closed = after.get(1).is_none_or(u8::is_ascii_whitespace);
        let is_text = self.format == Format::Text
            && (inside.contains(&b'<') || marker.is_some_and(|marker| inside.contains_str(marker)));
        (closed && !is_text).then_some(token.start + inside.len() + 2)
    }

    /// Takes the score and the id out of the words, since alignments do not count them.
    fn drop_leading_numbers(&mut self, layout: &Layout) {
        // An input path, with its `|||`, stands between the two.
        let may_have_score = self.fields.words.start == 0;
        let text = |index: usize| self.words.get(index).map_or(&[][..], |word| word.surface);
        let count = if layout.extras.is_some() {
            // Not every decoder obeys -print-id, so a word is never taken for the id.
            let score = usize::from(layout.has(Extra::Score) && may_have_score);
            score + usize::from(layout.has(Extra::Id) && number(text(score)).is_some())
        } else if self.fields.numbering == Numbering::Marian {
            0
        } else {
            // Numbers are words if the alignment needs them to reach its last position.
            let aligned = self.alignment.iter().flatten().map(|&(_, target)| target).max();
            let spare =
                aligned.map_or(0, |last| self.words.len().saturating_sub(last.saturating_add(1)));
            let score = usize::from(may_have_score && is_score(text(0)));
            (score + usize::from(number(text(score)).is_some())).min(spare)
        };
        self.words.drain(..count.min(self.words.len()));
        for trace in &mut self.traces {
            trace.words_before = trace.words_before.saturating_sub(count);
        }
    }

    /// Takes out the tag of -print-passthrough, which Moses glues to the first word.
    fn drop_passthrough(&mut self, layout: &Layout) {
        let Some(first) = self.words.first().filter(|_| layout.has(Extra::Passthrough)) else {
            return;
        };
        let (start, rest) = (first.span.start, &self.line[first.span.start..self.fields.words.end]);
        if let Some(length) = passthrough_length(rest) {
            self.words.clear();
            self.traces.clear();
            self.read_pieces(start + length);
        }
    }
}

/// The length of the `<passthrough>` tag that `text` begins with.
pub(crate) fn passthrough_length(text: &[u8]) -> Option<usize> {
    const START: &[u8] = b"<passthrough";
    text.get(..START.len()).filter(|start| start.eq_ignore_ascii_case(START))?;
    Some(text.find_byte(b'>')? + 1)
}

fn is_score(text: &[u8]) -> bool {
    text.last().is_some_and(u8::is_ascii_digit)
        && str::from_utf8(text).is_ok_and(|text| text.parse::<f64>().is_ok())
}
