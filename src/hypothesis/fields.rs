//! The fields of a line of decoder output: where its words are, and what counts them.

use std::ops::Range;
use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::{Layout, marian};
use crate::error::{Error, Result};
use crate::names::named_enum;
use crate::text::tokens::{number, pieces};

named_enum! {
    /// What a line holds besides its words.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Format: "format" {
        /// Any text, with or without factors, traces and XML tags
        #[default]
        Text = "text",
        /// Moses's best translation, perhaps followed by `|||` and its word alignment
        OneBest = "1best",
        /// An n-best list: `id ||| words ||| features ||| total`, and any further fields
        NBest = "nbest",
    }
}

named_enum! {
    /// What a decoder printed that cannot be told from words, or counted besides them.
    #[non_exhaustive]
    pub enum Extra: "extra" {
        /// None of them
        None = "none",
        /// From -output-hypo-score
        Score = "score",
        /// From -recover-input-path
        Path = "path",
        /// From -print-id
        Id = "id",
        /// From -print-passthrough
        Passthrough = "passthrough",
        /// Alignments count the start and the end of the sentence, as a chart decoder's do
        Chart = "chart",
        /// Alignments count the end of the sentence, as Marian's do
        Eos = "eos",
    }
}

/// Byte ranges of a line.
#[derive(Debug, Default)]
pub(super) struct Fields {
    pub(super) words: Range<usize>,
    /// The fields that must change with the words, in order and one of each kind at most.
    pub(super) counting: Vec<(FieldKind, Range<usize>)>,
    pub(super) numbering: Numbering,
}

/// How a field counts words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FieldKind {
    /// `0-1=0 2=1-2`
    Segmentation,
    /// `0-0 1-2`
    Alignment,
    /// For each word, weights with commas between.
    SoftAlignment,
    /// For each word, its log probability.
    WordScores,
}

/// What the positions of an alignment count, on both sides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Numbering {
    #[default]
    Words,
    /// The words, and `</s>` after them.
    Marian,
    /// `<s>`, the words and `</s>`.
    Chart,
}

impl Numbering {
    /// The position of the first word.
    pub(super) fn first(self) -> usize {
        usize::from(self == Numbering::Chart)
    }
}

/// The id that an n-best line begins with.
pub(crate) fn sentence_id(line: &[u8]) -> Option<u64> {
    number(line[fields(line).next()?].trim_ascii()).map(|id| id as u64)
}

/// The `--format` that a line of decoder output needs, if it would suffer as plain text.
pub(crate) fn needed_format(line: &[u8]) -> Option<&'static str> {
    let fields: Vec<_> = fields(line).collect();
    match &fields[..] {
        [_, _, _, _, ..] if sentence_id(line).is_some() => Some("nbest"),
        [_, .., last] => match marian::kind(&line[last.clone()])? {
            FieldKind::Alignment => alignment(&line[last.clone()]).is_ok().then_some("1best"),
            _ => Some("1best"),
        },
        _ => None,
    }
}

/// What lies between the `|||` of a line. Neighbouring separators may share one space.
pub(crate) fn fields(line: &[u8]) -> impl Iterator<Item = Range<usize>> {
    static SEPARATOR: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("|||"));
    let mut start = 0;
    SEPARATOR.find_iter(line).chain([line.len()]).map(move |end| {
        let field = start..end;
        start = end + SEPARATOR.needle().len();
        field
    })
}

/// The index of an n-best line's features: 2, unless Marian has put fields before them.
pub(crate) fn features_index(line: &[u8], fields: &[Range<usize>]) -> usize {
    let before_last = fields.get(2..fields.len().saturating_sub(1)).unwrap_or_default();
    2 + before_last.iter().map_while(|field| marian::kind(&line[field.clone()])).count()
}

impl Fields {
    pub(super) fn find(line: &[u8], layout: &Layout) -> Result<Fields> {
        let mut found = match layout.format {
            Format::OneBest => Fields::of_one_best(line, layout)?,
            // Moses's own readers pass over blank lines.
            Format::NBest if !line.trim_ascii().is_empty() => Fields::of_n_best(line, layout)?,
            _ => return Ok(Fields { words: 0..line.len(), ..Fields::default() }),
        };
        if layout.has(Extra::Chart) {
            found.numbering = Numbering::Chart;
        } else if layout.has(Extra::Eos) {
            found.numbering = Numbering::Marian;
        }
        Ok(found)
    }

    pub(super) fn get(&self, kind: FieldKind) -> Option<Range<usize>> {
        self.counting.iter().find(|field| field.0 == kind).map(|field| field.1.clone())
    }

    fn add(&mut self, kind: FieldKind, field: &Range<usize>) {
        if self.get(kind).is_none() {
            self.counting.push((kind, field.clone()));
        }
    }

    fn of_one_best(line: &[u8], layout: &Layout) -> Result<Fields> {
        let mut fields: Vec<_> = fields(line).collect();
        let kind = |field: &Range<usize>| marian::kind(&line[field.clone()]);
        let last = fields[1..].last().and_then(kind);
        let is_marian = matches!(last, Some(FieldKind::SoftAlignment | FieldKind::WordScores))
            && !layout.has(Extra::Path);
        if !is_marian && (fields.len() == 3 || (layout.has(Extra::Path) && fields.len() == 2)) {
            fields.remove(0);
        }
        if fields.len() > 2 + usize::from(is_marian) {
            return Err(Error::input(
                "too many `|||` for 1-best output; for an n-best list use --format nbest",
            ));
        }
        let numbering = if is_marian { Numbering::Marian } else { Numbering::Words };
        let mut found = Fields { words: fields[0].clone(), counting: Vec::new(), numbering };
        for field in &fields[1..] {
            found.add(kind(field).unwrap_or(FieldKind::Alignment), field);
        }
        Ok(found)
    }

    fn of_n_best(line: &[u8], layout: &Layout) -> Result<Fields> {
        let fields: Vec<_> = fields(line).collect();
        if fields.len() < 3 || sentence_id(line).is_none() {
            return Err(Error::input(
                "expected `id ||| words ||| features ||| total`, with a number as id; \
                 check that the n-best list is whole, or choose another --format",
            ));
        }
        let mut found = Fields { words: fields[1].clone(), ..Fields::default() };
        let features = features_index(line, &fields);
        if features > 2 {
            found.numbering = Numbering::Marian;
            for field in &fields[2..features] {
                found.add(marian::kind(&line[field.clone()]).expect("it is Marian's"), field);
            }
            return Ok(found);
        }
        // Only the chart decoders put two spaces on both sides of the second separator.
        if layout.extras.is_none()
            && line[fields[1].clone()].ends_with(b"  ")
            && line[fields[2].clone()].starts_with(b"  ")
        {
            found.numbering = Numbering::Chart;
        }
        for field in fields[..fields.len() - usize::from(layout.has(Extra::Path))].iter().skip(4) {
            let text = &line[field.clone()];
            let first = pieces(text).next().map_or(&[][..], |piece| &text[piece]);
            // Anything else, such as a tree or an input path, is copied.
            if segment(first).is_some() && found.counting.is_empty() {
                found.add(FieldKind::Segmentation, field);
            } else if pair(first).is_some() {
                found.add(FieldKind::Alignment, field);
            }
        }
        Ok(found)
    }
}

/// The numbers of `3-4`.
pub(crate) fn pair(text: &[u8]) -> Option<(usize, usize)> {
    let dash = text.iter().position(|&byte| byte == b'-')?;
    Some((number(&text[..dash])?, number(&text[dash + 1..])?))
}

/// The source side of `2-3=4-6` as it is written, and the first and last target position.
pub(super) fn segment(text: &[u8]) -> Option<(&[u8], (usize, usize))> {
    let span = |text| pair(text).or_else(|| number(text).map(|only| (only, only)));
    let equals = text.iter().position(|&byte| byte == b'=')?;
    span(&text[..equals])?;
    Some((&text[..equals], span(&text[equals + 1..])?))
}

/// The (source, target) pairs of a word alignment such as `0-0 1-2`.
pub(crate) fn alignment(text: &[u8]) -> Result<Vec<(usize, usize)>> {
    let parse = |piece: Range<usize>| {
        pair(&text[piece.clone()]).ok_or_else(|| {
            Error::input(format!(
                "expected alignment points such as `0-1`, found `{}`; check that the line is whole",
                String::from_utf8_lossy(&text[piece])
            ))
        })
    };
    pieces(text).map(parse).collect()
}
