//! The splitter and the merger as filters of a stream.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::error::Result;
use crate::hypothesis::fields::{Format, needed_format};
use crate::markup::Markup;
use crate::markup::marked::DEFAULT_MARKER;
use crate::markup::recognise::{Sign, recognise};
use crate::merge::Merger;
use crate::split::Splitter;
use crate::stream::{Bom, LineFilter};
use crate::text::columns::column;
use crate::text::passages::Spill;
use crate::text::tally::Tally;

impl LineFilter for Splitter {
    fn line(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<()> {
        self.try_split_line(line, out)
    }

    fn long_line(&mut self, line: &[u8], out: &mut Vec<u8>, spill: Spill<'_>) -> Result<()> {
        self.split_row(line, out, spill)
    }

    fn lines(&mut self, text: &[u8], out: &mut Vec<u8>) -> bool {
        self.split_block(text, out)
    }

    fn bom(&self) -> Bom {
        match self.markup() {
            _ if self.column > Some(1) => Bom::Keep,
            Markup::Plf => Bom::Drop,
            // Offsets count from the line's first byte.
            Markup::Json => Bom::Text,
            _ => Bom::Keep,
        }
    }

    fn take_tally(&mut self) -> Tally {
        std::mem::take(&mut self.tally)
    }
}

impl LineFilter for Merger {
    fn line(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<()> {
        check_fit(self, line);
        self.merge_line(line, out)
    }

    fn long_line(&mut self, line: &[u8], out: &mut Vec<u8>, spill: Spill<'_>) -> Result<()> {
        check_fit(self, line);
        self.merge_row(line, &[], out, spill).map(drop)
    }

    fn line_with(&mut self, line: &[u8], companions: &[&[u8]], out: &mut Vec<u8>) -> Result<()> {
        check_fit(self, line);
        match *companions {
            [] => self.merge_line(line, out),
            [source, ref rest @ ..] => {
                self.merge_line_with_source(line, source, rest.first().copied(), out)
            }
        }
    }

    fn take_tally(&mut self) -> Tally {
        std::mem::take(&mut self.tally)
    }
}

/// How much of the input is searched for signs of another format or markup. Searching all of it
/// would take longer than merging it.
static UNCHECKED_BYTES: AtomicUsize = AtomicUsize::new(64 << 10);

/// Warns, once in a process, if the first lines are not what `merger` was told to expect.
#[inline]
fn check_fit(merger: &Merger, line: &[u8]) {
    let unchecked = UNCHECKED_BYTES.load(Ordering::Relaxed);
    if unchecked == 0 {
        return;
    }
    let text = &line[column(line, merger.column).unwrap_or_default()];
    let text = &text[..text.len().min(unchecked)];
    let sign = recognise(text);
    let warning = misfit(merger, text, sign);
    // Once the right markup has shown itself, a line without tags proves nothing.
    if warning.is_none() && sign != Some(Sign::Of(merger.markup)) {
        let spend = |left: usize| Some(left.saturating_sub(line.len() + 1));
        let _ = UNCHECKED_BYTES.fetch_update(Ordering::Relaxed, Ordering::Relaxed, spend);
    } else if let (1.., Some(warning)) = (UNCHECKED_BYTES.swap(0, Ordering::Relaxed), warning) {
        log::warn!("{warning}");
    }
}

fn misfit(merger: &Merger, line: &[u8], sign: Option<Sign>) -> Option<String> {
    if let Some(format) = needed_format(line).filter(|_| merger.format() == Format::Text) {
        return Some(format!(
            "this looks like a decoder's output; without --format {format}, its other fields are \
             taken for words and alignments are not renumbered"
        ));
    }
    let (own, has_default_marker) =
        (merger.markup, merger.marker() == Some(DEFAULT_MARKER.as_bytes()));
    Some(match sign? {
        Sign::Of(Markup::Marked) if has_default_marker => return None,
        Sign::Of(Markup::Marked) if own == Markup::Marked => {
            format!("some words end in {DEFAULT_MARKER}, which stays, since --marker names another")
        }
        Sign::Of(markup @ (Markup::Json | Markup::Plf)) => {
            format!(
                "this looks like the markup `{markup}`, which cannot be merged; split with another"
            )
        }
        Sign::Of(markup) if markup != own => {
            format!("this looks like the markup `{markup}`, not `{own}`; give --markup {markup}")
        }
        Sign::Bare if own == Markup::Underspecified && merger.format() == Format::Text => {
            "a whole sentence has no tag such as `~nn.fem.sg`; if the text was not split with \
             --markup underspecified, name the markup that it has"
                .to_owned()
        }
        _ => return None,
    })
}
