//! Counting the words of a corpus, and reading and writing count files.
//!
//! Each thread counts tokens in a [`Counter`] of its own, and turns them into a sorted run of
//! words. A count file becomes such a run too. [`WordCounts`] holds the runs, and merges them.

mod corpus;
mod counter;
mod file;
mod runs;

use std::io::{self, Write};

use self::corpus::CorpusCounter;
pub(crate) use self::corpus::Counting;
pub(crate) use self::counter::Counter;
use self::runs::Run;
use super::progress;
use crate::error::Result;
use crate::stream::{Gatherer, Input, gather};

/// Words in UTF-8, in their own case, with their counts.
#[derive(Default)]
pub(crate) struct WordCounts(Vec<Run>);

impl WordCounts {
    /// Counts the words that the splitter would look at: no punctuation, factors, tags or URLs.
    pub(crate) fn add_corpus(
        &mut self,
        input: Input,
        how: &Counting,
        threads: usize,
    ) -> Result<()> {
        let bar = progress::bytes("counting", input.size());
        let counter = || CorpusCounter::new(how);
        self.0.extend(gather(input, threads, counter, |bytes| bar.set_position(bytes))?);
        Ok(())
    }

    /// The words of lines that are in memory.
    pub(crate) fn of_lines<'a>(lines: impl Iterator<Item = &'a [u8]>) -> WordCounts {
        let how = Counting::default();
        let mut counter = CorpusCounter::new(&how);
        lines.for_each(|line| counter.add_field(line));
        WordCounts(vec![counter.finish()])
    }

    pub(crate) fn add_count_files(&mut self, input: Input) -> Result<()> {
        self.0.push(file::read(input)?);
        Ok(())
    }

    /// Sorted by bytes, as by `LC_ALL=C sort`.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, u64)> {
        runs::merged(&self.0)
    }

    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.iter().try_for_each(|(word, count)| writeln!(out, "{word}\t{count}"))
    }
}
