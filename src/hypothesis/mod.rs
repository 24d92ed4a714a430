//! A line to be merged, taken apart into its words and what refers to them.
//!
//! A [`Layout`] says what the lines of an input hold: text, or a decoder's 1-best or n-best output,
//! whose `fields` are found first. A [`Hypothesis`] is one such line. A merger decides on its new
//! words, and `rewrite` writes the line with them, renumbering alignments and traces.

pub(crate) mod fields;
pub(crate) mod rewrite;

use std::ops::Range;

use bstr::ByteSlice;

use self::fields::{Extra, Fields, Format, pair};
use crate::error::{Error, Result};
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
    /// Whether an XML tag parts it from the word before, so that the two cannot be merged.
    pub(crate) after_tag: bool,
    span: Range<usize>,
}

/// `|0-2|`, or the longer form with spaces inside that `moses -tt` writes.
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
        let fields = Fields::find(line, layout.format, layout.has(Extra::Path))?;
        let alignment = fields.alignment.clone().map(|field| fields::alignment(&line[field]));
        let mut hypothesis = Hypothesis {
            words: Vec::with_capacity((fields.words.len() / 4).min(256)),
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
            let Range { start, end } = hypothesis.fields.words;
            let spans = pieces(&line[start..end]).map(|span| start + span.start..start + span.end);
            hypothesis.read_words(spans.map(|span| Token { span, is_tag: false }), None);
        }
        if layout.format == Format::OneBest {
            hypothesis.drop_leading_numbers(layout);
        }
        hypothesis.check_positions()?;
        Ok(hypothesis)
    }

    /// The factors of one of the words, after its surface.
    pub(crate) fn factors(&self, word: &LineWord<'a>) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        word.factors.split_str(self.delimiter).skip(1)
    }

    fn read_words(&mut self, tokens: impl Iterator<Item = Token>, marker: Option<&[u8]>) {
        let (mut after_tag, mut trace_end) = (false, 0);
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
                    [delimiter] => text.iter().position(|byte| byte == delimiter),
                    delimiter => text.find(delimiter),
                };
                let (surface, factors) = text.split_at(length.unwrap_or(text.len()));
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
        pair(text.split_once_str(",wa=")?.0)?;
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
        let count = if layout.extras.is_some() {
            usize::from(layout.has(Extra::Score) && may_have_score)
                + usize::from(layout.has(Extra::Id))
        } else {
            // Numbers are words if the alignment needs them to reach its last position.
            let aligned = self.alignment.iter().flatten().map(|&(_, target)| target).max();
            let spare =
                aligned.map_or(0, |last| self.words.len().saturating_sub(last.saturating_add(1)));
            let text = |index: usize| self.words.get(index).map_or(&[][..], |word| word.surface);
            let score = usize::from(may_have_score && is_score(text(0)));
            (score + usize::from(number(text(score)).is_some())).min(spare)
        };
        self.words.drain(..count.min(self.words.len()));
        for trace in &mut self.traces {
            trace.words_before = trace.words_before.saturating_sub(count);
        }
    }

    fn check_positions(&self) -> Result<()> {
        let words = self.words.len();
        let beyond = |position| {
            Err(Error::input(format!(
                "target position {position} lies beyond the {words} words of the line; \
                 merge the decoder's output before anything else changes its words"
            )))
        };
        if let Some(&(_, target)) = self.alignment.iter().flatten().find(|pair| pair.1 >= words) {
            return beyond(target);
        }
        let segmentation = &self.line[self.fields.segmentation.clone().unwrap_or_default()];
        for text in pieces(segmentation).map(|piece| &segmentation[piece]) {
            match fields::segment(text) {
                // A phrase with no words may stand just after the last one.
                Some((_, (first, last))) if first.max(last) > words => {
                    return beyond(first.max(last));
                }
                Some(_) => {}
                None => {
                    return Err(Error::input(format!(
                        "expected segments such as `2-3=2`, found `{}`; check that the line is whole",
                        text.as_bstr()
                    )));
                }
            }
        }
        Ok(())
    }
}

fn is_score(text: &[u8]) -> bool {
    text.last().is_some_and(u8::is_ascii_digit)
        && str::from_utf8(text).is_ok_and(|text| text.parse::<f64>().is_ok())
}
