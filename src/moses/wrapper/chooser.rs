//! Applies the weight of the feature for ill-formed compounds, which Moses never sees.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::feature::real;
use crate::error::{Error, Result};
use crate::hypothesis::fields::{fields, sentence_id};

/// Picks each sentence's translation from its n-best list while the decoder is still running.
#[derive(Clone)]
pub(super) struct Chooser {
    weight: f64,
    list: GrowingFile,
    /// Moses writes a sentence's alignment after its n-best entries, so a line here shows that
    /// those are complete.
    alignments: GrowingFile,
    has_ended: Arc<AtomicBool>,
    /// A line of the list that belongs to a later sentence.
    ahead: Option<Vec<u8>>,
}

impl Chooser {
    pub(super) fn new(
        weight: f64,
        list: PathBuf,
        alignments: PathBuf,
        has_ended: Arc<AtomicBool>,
    ) -> Chooser {
        Chooser {
            weight,
            list: GrowingFile::new(list),
            alignments: GrowingFile::new(alignments),
            has_ended,
            ahead: None,
        }
    }

    /// The n-best line that beats the decoder's choice, if one does. `count` gives a line's
    /// ill-formed compounds. Sentences must come in order, each once.
    pub(super) fn better(
        &mut self,
        sentence: u64,
        mut count: impl FnMut(&[u8]) -> Result<usize>,
    ) -> Result<Option<Vec<u8>>> {
        loop {
            let has_ended = self.has_ended.load(Ordering::SeqCst);
            if self.alignments.line()?.is_some() || has_ended {
                break;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        let (mut best, mut winner) = (None, None);
        while let Some(line) =
            self.ahead.take().map_or_else(|| self.list.line(), |line| Ok(Some(line)))?
        {
            if sentence_id(&line).is_some_and(|id| id > sentence) {
                self.ahead = Some(line);
                break;
            }
            let Some(total) = fields(&line).nth(3).and_then(|field| real(&line[field])) else {
                continue;
            };
            // A penalty cannot lift a line that is behind already, so most need not be merged.
            if self.weight < 0.0 && best.is_some_and(|best| total <= best) {
                continue;
            }
            let score = total + self.weight * count(&line)? as f64;
            if best.is_none_or(|best| score > best) {
                winner = best.replace(score).map(|_| line);
            }
        }
        Ok(winner)
    }
}

/// A file that another process is writing.
struct GrowingFile {
    path: PathBuf,
    reader: Option<BufReader<File>>,
    partial: Vec<u8>,
}

impl GrowingFile {
    fn new(path: PathBuf) -> GrowingFile {
        GrowingFile { path, reader: None, partial: Vec::new() }
    }

    /// The next line, if all of it has been written.
    fn line(&mut self) -> Result<Option<Vec<u8>>> {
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
        GrowingFile::new(self.path.clone())
    }
}
