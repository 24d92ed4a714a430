//! Corpora, word lists and tables, one line at a time.

use std::borrow::Cow;
use std::fmt::Display;
use std::ops::Range;
use std::path::Path;

use encoding_rs::WINDOWS_1252;
use memchr::memchr;

use super::BOM;
use super::input::{Block, Input, LineCounter};
use crate::error::{Error, Result};

/// Lines without their LF, CR or byte order mark, from plain, gzipped or UTF-16 files.
pub(crate) struct Lines {
    pub(super) input: Input,
    block: Block,
    next: usize,
    position: LineCounter,
    has_warned: bool,
}

impl Lines {
    /// `-` means stdin.
    pub(crate) fn open(path: impl AsRef<Path>) -> Result<Lines> {
        Input::open(&[path], None).map(Lines::new)
    }

    pub(crate) fn new(input: Input) -> Lines {
        let (block, position) = Default::default();
        Lines { input, block, next: 0, position, has_warned: false }
    }

    pub(crate) fn next_line(&mut self) -> Result<Option<&[u8]>> {
        Ok(self.advance()?.map(|line| trim(&self.block.bytes()[line])))
    }

    /// The line with its CR and byte order mark, for formats in which every byte counts.
    pub(crate) fn next_verbatim(&mut self) -> Result<Option<&[u8]>> {
        Ok(self.advance()?.map(|line| &self.block.bytes()[line]))
    }

    /// A line that is not UTF-8 is read as Windows-1252, with one warning. A file with CR line
    /// ends, or in UTF-16 with no byte order mark, is refused.
    pub(crate) fn next_text(&mut self) -> Result<Option<Cow<'_, str>>> {
        self.input.is_table = true;
        let Some(line) = self.advance()? else { return Ok(None) };
        let line = trim(&self.block.bytes()[line]);
        Ok(Some(str::from_utf8(line).map(Cow::Borrowed).unwrap_or_else(|_| {
            if !std::mem::replace(&mut self.has_warned, true) {
                let cause = Error::input("not UTF-8; such lines are read as Windows-1252");
                log::warn!("{}", self.position.locate(cause, 0));
            }
            WINDOWS_1252.decode_without_bom_handling(line).0
        })))
    }

    /// Passes over blank lines, which editors leave at the end, and tells whether another follows.
    pub(super) fn has_more_text(&mut self) -> Result<bool> {
        while let Some(line) = self.next_line()? {
            if !line.trim_ascii().is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn advance(&mut self) -> Result<Option<Range<usize>>> {
        if self.next >= self.block.bytes().len() {
            self.next = 0;
            let filled = self.input.fill(&mut self.block);
            self.position.enter(&self.block);
            if !filled.map_err(|error| self.position.locate(error, 1))? {
                return Ok(None);
            }
        }
        let (start, rest) = (self.next, &self.block.bytes()[self.next..]);
        let end = start + memchr(b'\n', rest).unwrap_or(rest.len());
        self.next = end + 1;
        self.position.line += 1;
        Ok(Some(start..end))
    }

    /// The number of the last line read in its file, counted from 1.
    pub(crate) fn number(&self) -> u64 {
        self.position.line
    }

    /// An error that names the file and the last line read, if there was one.
    pub(crate) fn error(&self, cause: impl Display) -> Error {
        self.position.locate(Error::input(cause), 0)
    }

    /// The bytes to read in all, before decompression. Unknown for a pipe.
    pub(crate) fn size(&self) -> Option<u64> {
        self.input.size()
    }

    pub(crate) fn bytes_read(&self) -> u64 {
        self.input.bytes_read()
    }
}

fn trim(line: &[u8]) -> &[u8] {
    let line = line.strip_prefix(BOM).unwrap_or(line);
    line.strip_suffix(b"\r").unwrap_or(line)
}
