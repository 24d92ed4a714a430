//! One of N byte ranges of the input, moved to line boundaries.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;
use std::str::FromStr;

use super::decode::is_plain;
use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shard {
    index: u64,
    count: u64,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Shard, String> {
        let numbers = text.split_once('/').map(|(index, count)| (index.parse(), count.parse()));
        match numbers {
            Some((Ok(index), Ok(count))) if index < count => Ok(Shard { index, count }),
            Some((Ok(_), Ok(_))) => Err("shards count from 0, so I must be less than N".into()),
            _ => Err("expected I/N, such as 0/4".into()),
        }
    }
}

impl Shard {
    pub(crate) fn is_whole(self) -> bool {
        self.count == 1
    }

    pub(super) fn is_last(self) -> bool {
        self.index + 1 == self.count
    }

    /// This shard's range of each file, with the files laid end to end. A line belongs to the
    /// shard that holds its first byte.
    pub(super) fn ranges(self, paths: &[&Path]) -> Result<Vec<Range<u64>>> {
        let sizes = paths.iter().map(|path| plain_size(path)).collect::<Result<Vec<_>>>()?;
        let total = u128::from(sizes.iter().sum::<u64>());
        let mut cuts = [self.index, self.index + 1]
            .map(|index| (total * u128::from(index) / u128::from(self.count)) as u64);
        let mut ranges = Vec::new();
        for (path, size) in paths.iter().zip(sizes) {
            let [start, end] = cuts.map(|cut| {
                next_line_start(path, cut, size).map_err(|error| Error::io(path.display(), error))
            });
            ranges.push(start?..end?);
            cuts = cuts.map(|cut| cut.saturating_sub(size));
        }
        Ok(ranges)
    }
}

fn plain_size(path: &Path) -> Result<u64> {
    let size = || -> io::Result<Option<u64>> {
        let metadata = path.metadata()?;
        if !metadata.is_file() {
            return Ok(None);
        }
        let mut head = Vec::new();
        File::open(path)?.take(4).read_to_end(&mut head)?;
        Ok(is_plain(&head).then_some(metadata.len()))
    };
    size().map_err(|error| Error::io(path.display(), error))?.ok_or_else(|| {
        Error::usage(
            "--shard needs a plain file to seek in, not a pipe, gzip or UTF-16; \
             write the text to such a file first",
        )
        .in_file(path.display())
    })
}

fn next_line_start(path: &Path, offset: u64, size: u64) -> io::Result<u64> {
    if offset == 0 || offset >= size {
        return Ok(offset.min(size));
    }
    let mut file = BufReader::new(File::open(path)?);
    file.seek(SeekFrom::Start(offset - 1))?;
    Ok(offset - 1 + file.skip_until(b'\n')? as u64)
}

/// How many lines begin before `offset`.
pub(super) fn lines_before(path: &Path, offset: u64) -> io::Result<u64> {
    let mut file = BufReader::with_capacity(64 << 10, File::open(path)?.take(offset));
    let mut lines = 0;
    while file.skip_until(b'\n')? > 0 {
        lines += 1;
    }
    Ok(lines)
}
