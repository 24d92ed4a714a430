//! Files that are read in step with the input, such as the source text of a translation.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::BOM;
use super::input::{BLOCK, Input};
use super::lines::Lines;
use super::stop::Stop;
use crate::error::{Error, Result};

/// Takes from an input line the number, counted from 0, of the companion line that goes with it.
/// A line without one gets empty companions, and is left for the filter to judge.
pub(crate) type SentenceKey = fn(&[u8]) -> Option<u64>;

pub(crate) struct Companions {
    files: Vec<Companion>,
    key: Option<SentenceKey>,
    /// The input lines seen, with those of earlier shards.
    seen: u64,
}

struct Companion {
    name: String,
    lines: Lines,
    last: Vec<u8>,
}

/// The companion lines of a batch: for each input line, one span of `text` for each file.
#[derive(Default)]
pub(super) struct Attached {
    text: Vec<u8>,
    spans: Vec<Range<usize>>,
    files: usize,
}

impl Attached {
    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.text.shrink_to(2 * BLOCK);
        self.spans.clear();
    }

    pub(super) fn is_full(&self) -> bool {
        self.text.len() + size_of_val(self.spans.as_slice()) >= BLOCK
    }

    pub(super) fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    pub(super) fn of_line(&self, line: usize) -> impl Iterator<Item = &[u8]> {
        self.spans[line * self.files..][..self.files].iter().map(|span| &self.text[span.clone()])
    }
}

impl Companions {
    /// Without a `key`, line N of the input goes with line N of each file.
    pub(crate) fn open(paths: &[impl AsRef<Path>], key: Option<SentenceKey>) -> Result<Companions> {
        let open = |path: &Path| {
            let name = path.display().to_string();
            let lines = Lines::new(Input::open(&[path], None)?.strict());
            Ok(Companion { name, lines, last: Vec::new() })
        };
        let files = paths.iter().map(|path| open(path.as_ref())).collect::<Result<_>>()?;
        Ok(Companions { files, key, seen: 0 })
    }

    pub(super) fn start(&mut self, input: &Input, stop: &Arc<Stop>) -> Result<()> {
        self.files.iter_mut().for_each(|file| file.lines.input.stop_on(stop));
        if self.key.is_none() {
            self.seen = input.lines_before()?;
        }
        Ok(())
    }

    pub(super) fn attach(&mut self, line: &[u8], attached: &mut Attached) -> Result<()> {
        let line = line.strip_prefix(BOM).unwrap_or(line);
        let wanted = self.key.map_or(Some(self.seen), |key| key(line));
        self.seen += 1;
        attached.files = self.files.len();
        for file in &mut self.files {
            let start = attached.text.len();
            if let Some(wanted) = wanted {
                attached.text.extend_from_slice(file.line(wanted.saturating_add(1))?);
            }
            attached.spans.push(start..attached.text.len());
        }
        Ok(())
    }

    /// Checks that no text is left over. A list with keys may well cover only some sentences.
    pub(super) fn finish(&mut self) -> Result<()> {
        for file in &mut self.files {
            if self.key.is_none() && self.seen > 0 {
                file.line(self.seen)?;
            }
            if file.lines.has_more_text()? {
                let error = file.lines.error(
                    "the input has ended before this line; both must hold the same sentences",
                );
                match self.key {
                    Some(_) => log::warn!("{error}"),
                    None => return Err(error),
                }
            }
        }
        Ok(())
    }
}

impl Companion {
    /// The line with this number, counted from 1.
    fn line(&mut self, number: u64) -> Result<&[u8]> {
        if number < self.lines.number() {
            return Err(Error::input(format!(
                "sentence {} follows sentence {}; sort them to match {}",
                number - 1,
                self.lines.number() - 1,
                self.name
            )));
        }
        while self.lines.number() < number {
            let Some(line) = self.lines.next_line()? else {
                return Err(Error::input(format!(
                    "{} has no line {number} to go with it; both must hold the same sentences",
                    self.name
                )));
            };
            self.last.clear();
            self.last.extend_from_slice(line);
        }
        Ok(&self.last)
    }
}
