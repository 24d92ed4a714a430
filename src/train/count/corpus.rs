//! One thread's count of running text.

use memchr::{memchr, memchr2, memmem};

use super::Counter;
use super::runs::Run;
use crate::error::{Error, Result};
use crate::stream::{BOM, Gatherer};
use crate::text::chars::Encoding;
use crate::text::columns::column;
use crate::text::delimiter::FactorDelimiter;
use crate::text::tokens::{LONGEST_TOKEN, for_each_batch, outside_tags};
use crate::text::words::words;

/// Where a corpus has its words.
#[derive(Clone, Default)]
pub(crate) struct Counting {
    pub(crate) column: Option<usize>,
    pub(crate) delimiter: FactorDelimiter,
}

pub(super) struct CorpusCounter<'a> {
    how: &'a Counting,
    /// Finding the words in a token costs more than counting it, so it is done once for each.
    surfaces: Counter,
}

impl CorpusCounter<'_> {
    pub(super) fn new(how: &Counting) -> CorpusCounter<'_> {
        CorpusCounter { how, surfaces: Counter::default() }
    }

    /// Whether each token of `lines` is a surface, whatever line it is in.
    fn is_plain(&self, lines: &[u8]) -> bool {
        self.how.column.is_none()
            && memchr2(b'<', b'|', lines).is_none()
            && [BOM, self.how.delimiter.as_bytes()]
                .iter()
                .all(|it| memmem::find(lines, it).is_none())
    }

    fn add_plain(&mut self, text: &[u8]) {
        for_each_batch(text, 1..=LONGEST_TOKEN, |tokens| {
            for &(_, start, end) in tokens {
                self.surfaces.add_prefix(&text[start..], end - start);
            }
        });
    }

    fn add_line(&mut self, line: &[u8]) -> Result<()> {
        let line = line.strip_prefix(BOM).unwrap_or(line);
        self.add_field(&line[column(line, self.how.column)?]);
        Ok(())
    }

    pub(super) fn add_field(&mut self, field: &[u8]) {
        for token in outside_tags(field) {
            let surface = self.how.delimiter.surface(token);
            if surface.len() <= LONGEST_TOKEN {
                self.surfaces.add(surface, 1);
            }
        }
    }
}

impl Gatherer for CorpusCounter<'_> {
    type Sum = Run;

    fn add(&mut self, mut lines: &[u8]) -> Result<(), (u64, Error)> {
        if self.is_plain(lines) {
            self.add_plain(lines);
            return Ok(());
        }
        let mut number = 0;
        while !lines.is_empty() {
            let end = memchr(b'\n', lines).unwrap_or(lines.len());
            number += 1;
            self.add_line(&lines[..end]).map_err(|error| (number, error))?;
            lines = lines.get(end + 1..).unwrap_or_default();
        }
        Ok(())
    }

    fn finish(self) -> Run {
        let mut run = Run::default();
        self.surfaces.for_each(|surface, count| {
            let encoding = Encoding::of(surface);
            encoding.warn_once();
            for word in words(surface, encoding).map(|word| &surface[word]) {
                run.push(count, |text| match str::from_utf8(word) {
                    Ok(word) if encoding == Encoding::Utf8 => text.push_str(word),
                    _ => text.extend(encoding.chars(word).map(|(_, letter)| letter)),
                });
            }
        });
        drop(self.surfaces);
        run.sorted()
    }
}
