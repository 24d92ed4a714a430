//! Reading a file while the decoder is still writing it.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

pub(super) struct GrowingFile {
    path: PathBuf,
    /// Set when the decoder exits.
    has_ended: Arc<AtomicBool>,
    reader: Option<BufReader<File>>,
    /// The start of a line whose end has not been written.
    partial: Vec<u8>,
}

impl GrowingFile {
    pub(super) fn new(path: PathBuf, has_ended: &Arc<AtomicBool>) -> GrowingFile {
        GrowingFile { path, has_ended: has_ended.clone(), reader: None, partial: Vec::new() }
    }

    /// The next line. `None` once the decoder has ended, or if `patience` passes and no line has
    /// been begun.
    pub(super) fn line(&mut self, patience: Duration) -> Result<Option<Vec<u8>>> {
        let start = Instant::now();
        loop {
            // Both are noted before reading, or what is written in between would be missed.
            let has_ended = self.has_ended.load(Ordering::SeqCst);
            let has_waited = start.elapsed() >= patience;
            if let Some(line) = self.written_line()? {
                return Ok(Some(line));
            } else if has_ended || (has_waited && self.partial.is_empty()) {
                return Ok(None);
            }
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    fn written_line(&mut self) -> Result<Option<Vec<u8>>> {
        let failed = |error| Error::io(self.path.display(), error);
        let reader = match &mut self.reader {
            Some(reader) => reader,
            None if !self.path.exists() => return Ok(None),
            none => none.insert(BufReader::new(File::open(&self.path).map_err(failed)?)),
        };
        reader.read_until(b'\n', &mut self.partial).map_err(failed)?;
        Ok(self.partial.pop_if(|last| *last == b'\n').map(|_| std::mem::take(&mut self.partial)))
    }
}

/// A clone reads from the start.
impl Clone for GrowingFile {
    fn clone(&self) -> GrowingFile {
        GrowingFile::new(self.path.clone(), &self.has_ended)
    }
}
