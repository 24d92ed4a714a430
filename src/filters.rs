//! The splitter and the merger as filters of a stream.

use std::sync::Once;

use crate::error::Result;
use crate::hypothesis::fields::{Format, needed_format};
use crate::markup::Markup;
use crate::merge::Merger;
use crate::split::Splitter;
use crate::stream::{Bom, LineFilter};
use crate::text::tally::Tally;

impl LineFilter for Splitter {
    fn line(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<()> {
        self.split_line(line, out);
        Ok(())
    }

    fn lines(&mut self, text: &[u8], out: &mut Vec<u8>) -> bool {
        self.split_block(text, out)
    }

    fn bom(&self) -> Bom {
        match self.markup() {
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
        // One line tells, and looking at each would cost time.
        static FORMAT_CHECK: Once = Once::new();
        FORMAT_CHECK.call_once(|| {
            if let Some(format) = needed_format(line).filter(|_| self.format() == Format::Text) {
                log::warn!(
                    "this looks like a decoder's output; without --format {format}, its other \
                     fields are taken for words and alignments are not renumbered"
                );
            }
        });
        self.merge_line(line, out)
    }

    fn line_with(&mut self, line: &[u8], companions: &[&[u8]], out: &mut Vec<u8>) -> Result<()> {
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
