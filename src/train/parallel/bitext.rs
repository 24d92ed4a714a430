//! A parallel corpus as numbers in a temporary file, which each pass of training reads through.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};
use std::path::PathBuf;

use indicatif::ProgressBar;

use super::word_ids::{Id, WordIds};
use crate::error::{Error, Result};
use crate::stream::{Input, Lines};
use crate::text::chars::Encoding;
use crate::text::fold::Folded;
use crate::text::tokens::{outside_tags, surface};
use crate::text::words::words;
use crate::train::progress;

/// The most words in a sentence. A pair costs the product of its lengths, and a long one says
/// little about any of its words.
const LONGEST_SENTENCE: usize = 100;
/// The pairs that a thread takes at a time.
const CHUNK: usize = 256;

/// Two sentences, neither of them empty.
pub(super) struct SentencePair {
    pub(super) german: Vec<Id>,
    pub(super) english: Vec<Id>,
}

pub(super) struct Bitext {
    pub(super) german: WordIds,
    pub(super) english: WordIds,
    /// Each sentence as its length and its words.
    spool: File,
    pairs: usize,
    threads: usize,
}

#[derive(Default)]
struct Skipped {
    empty: u64,
    long: u64,
}

impl Bitext {
    /// Reads each file once. If the sides have equally many files, they must match one by one.
    pub(super) fn read(german: &[PathBuf], english: &[PathBuf], threads: usize) -> Result<Bitext> {
        let spool = tempfile::tempfile().map_err(spool_error)?;
        let mut spooled = BufWriter::new(spool.try_clone().map_err(spool_error)?);
        let (vocabulary, mut skipped) = (WordIds::default, Skipped::default());
        let mut bitext =
            Bitext { german: vocabulary(), english: vocabulary(), spool, pairs: 0, threads };
        let files = if german.len() == english.len() { 1 } else { usize::MAX };
        for (german, english) in german.chunks(files).zip(english.chunks(files)) {
            bitext.append(german, english, &mut spooled, &mut skipped)?;
        }
        spooled.flush().map_err(spool_error)?;
        let Skipped { empty, long } = skipped;
        let skipped =
            format!("skipped {empty} empty and {long} too long (over {LONGEST_SENTENCE} words)");
        if bitext.pairs == 0 {
            let cause =
                format!("no sentence pair to learn from, {skipped}; give one sentence a line");
            return Err(Error::input(cause).in_file(names(english)));
        }
        log::info!("parallel corpus: {} sentence pairs, {skipped}", bitext.pairs);
        Ok(bitext)
    }

    fn append(
        &mut self,
        german: &[PathBuf],
        english: &[PathBuf],
        spool: &mut impl Write,
        skipped: &mut Skipped,
    ) -> Result<()> {
        let (mut left, mut right) = (SideReader::open(german)?, SideReader::open(english)?);
        let mut bar = progress::reading("reading sentence pairs", &left.lines);
        while left.advance()? & right.advance()? {
            bar.follow(&left.lines);
            if left.length == 0 || right.length == 0 {
                skipped.empty += 1;
            } else if left.length.max(right.length) > LONGEST_SENTENCE {
                skipped.long += 1;
            } else {
                left.write(&mut self.german, spool).map_err(spool_error)?;
                right.write(&mut self.english, spool).map_err(spool_error)?;
                self.pairs += 1;
            }
        }
        let (left, right) = (left.count_lines()?, right.count_lines()?);
        if left != right {
            let (german, english) = (names(german), names(english));
            return Err(Error::input(format!(
                "{german} has {left} lines and {english} has {right}; a parallel corpus needs one \
                 line of English for each line of German"
            )));
        }
        Ok(())
    }

    pub(super) fn threads(&self) -> usize {
        self.threads
    }

    /// A bar for so many calls of [`Bitext::scan`].
    pub(super) fn progress(&self, task: &'static str, passes: usize) -> ProgressBar {
        progress::steps(task, (self.pairs * passes) as u64)
    }

    /// Gives each thread a chunk of pairs to `work` on and hands the results to `absorb` in the
    /// order of the corpus, until the corpus ends.
    pub(super) fn scan<T: Send>(
        &self,
        bar: &ProgressBar,
        work: impl Fn(&[SentencePair]) -> T + Sync,
        mut absorb: impl FnMut(Vec<T>),
    ) -> Result<()> {
        let mut spool = BufReader::new(&self.spool);
        spool.rewind().map_err(spool_error)?;
        let mut left = self.pairs;
        while left > 0 {
            let read = |_| {
                Ok(SentencePair { german: sentence(&mut spool)?, english: sentence(&mut spool)? })
            };
            let batch = (0..left.min(CHUNK.saturating_mul(self.threads))).map(read);
            let batch: Vec<SentencePair> = batch.collect::<io::Result<_>>().map_err(spool_error)?;
            absorb(std::thread::scope(|scope| {
                let workers: Vec<_> =
                    batch.chunks(CHUNK).map(|chunk| scope.spawn(|| work(chunk))).collect();
                let results = workers.into_iter().map(|worker| worker.join());
                results
                    .map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                    .collect()
            }));
            left -= batch.len();
            bar.inc(batch.len() as u64);
        }
        Ok(())
    }
}

fn sentence(spool: &mut impl Read) -> io::Result<Vec<Id>> {
    let mut number = || {
        let mut bytes = [0; 4];
        spool.read_exact(&mut bytes).map(|()| Id::from_le_bytes(bytes))
    };
    (0..number()?).map(|_| number()).collect()
}

fn spool_error(cause: io::Error) -> Error {
    let cause =
        io::Error::other(format!("{cause}; set TMPDIR to a folder with room for the corpus"));
    Error::io(std::env::temp_dir().display(), cause)
}

fn names(paths: &[PathBuf]) -> String {
    paths.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join(" + ")
}

/// The lines of one language, and the words of the current one.
struct SideReader {
    lines: Lines,
    lines_read: u64,
    folded: Folded,
    /// Folded words, each with a space after it.
    text: String,
    /// In words, which a hyphen separates too. Counting stops past the limit.
    length: usize,
}

impl SideReader {
    fn open(paths: &[PathBuf]) -> Result<SideReader> {
        let lines = Lines::new(Input::open(paths, None)?.strict());
        Ok(SideReader {
            lines,
            lines_read: 0,
            folded: Folded::default(),
            text: String::new(),
            length: 0,
        })
    }

    fn advance(&mut self) -> Result<bool> {
        let Some(line) = self.lines.next_line()? else { return Ok(false) };
        self.lines_read += 1;
        self.text.clear();
        self.length = 0;
        for surface in outside_tags(line).map(surface) {
            let encoding = Encoding::of(surface);
            encoding.warn_once();
            for word in words(surface, encoding) {
                let word = self.folded.fold_as(&surface[word], encoding);
                self.length += word.split('-').count();
                self.text.extend([word, " "]);
            }
            if self.length > LONGEST_SENTENCE {
                break;
            }
        }
        Ok(true)
    }

    fn write(&self, vocabulary: &mut WordIds, spool: &mut impl Write) -> io::Result<()> {
        let words = self.text.split_terminator(' ');
        spool.write_all(&(words.clone().count() as Id).to_le_bytes())?;
        words.into_iter().try_for_each(|word| spool.write_all(&vocabulary.add(word).to_le_bytes()))
    }

    fn count_lines(mut self) -> Result<u64> {
        while self.lines.next_line()?.is_some() {
            self.lines_read += 1;
        }
        Ok(self.lines_read)
    }
}
