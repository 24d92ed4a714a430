//! The fields of a line of decoder output: where its words are, and what counts them.

use std::ops::Range;
use std::sync::LazyLock;

use memchr::memmem::Finder;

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
    /// What Moses was asked to print that cannot be told from words.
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
    }
}

/// Byte ranges of a line.
#[derive(Debug, Default)]
pub(super) struct Fields {
    pub(super) words: Range<usize>,
    pub(super) segmentation: Option<Range<usize>>,
    pub(super) alignment: Option<Range<usize>>,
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
        [_, .., last] => {
            alignment(&line[last.clone()]).is_ok_and(|links| !links.is_empty()).then_some("1best")
        }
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

impl Fields {
    pub(super) fn find(line: &[u8], format: Format, has_path: bool) -> Result<Fields> {
        match format {
            Format::OneBest => Fields::of_one_best(line, has_path),
            // Moses's own readers pass over blank lines.
            Format::NBest if !line.trim_ascii().is_empty() => Fields::of_n_best(line, has_path),
            _ => Ok(Fields { words: 0..line.len(), ..Fields::default() }),
        }
    }

    fn of_one_best(line: &[u8], has_path: bool) -> Result<Fields> {
        let mut fields: Vec<_> = fields(line).collect();
        if fields.len() == 3 || (has_path && fields.len() == 2) {
            fields.remove(0);
        }
        if fields.len() > 2 {
            return Err(Error::input(
                "too many `|||` for 1-best output; for an n-best list use --format nbest",
            ));
        }
        Ok(Fields {
            words: fields[0].clone(),
            segmentation: None,
            alignment: fields.get(1).cloned(),
        })
    }

    fn of_n_best(line: &[u8], has_path: bool) -> Result<Fields> {
        let fields: Vec<_> = fields(line).collect();
        if fields.len() < 3 || sentence_id(line).is_none() {
            return Err(Error::input(
                "expected `id ||| words ||| features ||| total`, with a number as id; \
                 check that the n-best list is whole, or choose another --format",
            ));
        }
        let mut found = Fields { words: fields[1].clone(), ..Fields::default() };
        for field in fields[..fields.len() - usize::from(has_path)].iter().skip(4) {
            let text = &line[field.clone()];
            let first = pieces(text).next().map_or(&[][..], |piece| &text[piece]);
            // Anything else, such as a tree or an input path, is copied.
            if segment(first).is_some() && found.segmentation.is_none() && found.alignment.is_none()
            {
                found.segmentation = Some(field.clone());
            } else if pair(first).is_some() && found.alignment.is_none() {
                found.alignment = Some(field.clone());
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
