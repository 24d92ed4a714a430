//! Files and pipes as blocks of whole lines.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use memchr::{memchr, memrchr};

use super::decode::{ByteSource, gunzip, to_utf8, unread_archive, unread_form};
use super::shard::{self, Shard};
use super::stop::{self, Stop, Stoppable};
use crate::error::{Error, Result};

/// Large enough to make system calls and hand-overs rare, small enough for a core's own cache.
pub(super) const BLOCK: usize = 256 << 10;
/// Blocks start at this size and double, so that a short run need not clear whole ones.
const FIRST_BLOCK: usize = 16 << 10;
const LONGEST_LINE: usize = 64 << 20;

/// A file, or a shard's range of one.
#[derive(Default)]
struct InputFile {
    name: String,
    /// `None` for stdin, or a reader that is already open.
    path: Option<PathBuf>,
    range: Option<Range<u64>>,
}

impl InputFile {
    fn new(path: &Path) -> InputFile {
        if path == Path::new("-") {
            return InputFile { name: "stdin".into(), ..InputFile::default() };
        }
        InputFile { name: path.display().to_string(), path: Some(path.into()), range: None }
    }

    fn path(&self) -> &Path {
        self.path.as_deref().unwrap_or(Path::new("/dev/stdin"))
    }

    /// The size, if it is known. Finds a wrong name before any work is done.
    fn size(&self) -> Result<Option<u64>> {
        let metadata = match self.path().metadata() {
            Ok(metadata) => metadata,
            Err(_) if self.path.is_none() => return Ok(None),
            Err(error) => return Err(Error::io(&self.name, error)),
        };
        if metadata.is_dir() {
            return Err(Error::input("it is a directory; name the files in it").in_file(&self.name));
        }
        let whole = metadata.is_file().then_some(metadata.len());
        Ok(self.range.as_ref().map(|range| range.end - range.start).or(whole))
    }

    fn lines_before(&self) -> Result<u64> {
        let Some(range) = &self.range else { return Ok(0) };
        shard::lines_before(self.path(), range.start).map_err(|error| Error::io(&self.name, error))
    }
}

/// Whole lines of one file. Only the input's very last line may lack its LF.
#[derive(Default)]
pub(super) struct Block {
    /// Initialised to its full length, so that reuse costs no zeroing.
    buffer: Vec<u8>,
    length: usize,
    part: Arc<InputFile>,
}

impl Block {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[..self.length]
    }

    /// Becomes a copy of a range of `other`.
    pub(super) fn copy_from(&mut self, other: &Block, range: Range<usize>) {
        self.buffer.clear();
        self.buffer.extend_from_slice(&other.bytes()[range]);
        (self.length, self.part) = (self.buffer.len(), other.part.clone());
    }
}

/// The file and the number of the last line taken from a run of blocks, for messages.
#[derive(Clone, Default)]
pub(super) struct LineCounter {
    part: Arc<InputFile>,
    pub(super) line: u64,
}

impl LineCounter {
    pub(super) fn enter(&mut self, block: &Block) {
        if !Arc::ptr_eq(&self.part, &block.part) {
            *self = LineCounter { part: block.part.clone(), line: 0 };
        }
    }

    /// Names the line `ahead` lines on. Only now does a shard count the lines before its range.
    pub(super) fn locate(&self, error: Error, ahead: u64) -> Error {
        let error = error.in_file(&self.part.name);
        match self.part.lines_before() {
            Ok(before) if before + self.line + ahead > 0 => {
                error.at_line(before + self.line + ahead)
            }
            _ => error,
        }
    }
}

/// Files that are read one after another, each decompressed and decoded as it needs.
#[derive(Default)]
pub(crate) struct Input {
    parts: Vec<Arc<InputFile>>,
    current: usize,
    /// The reader that `from_reader` was given, until the first read.
    given: Option<ByteSource>,
    reader: Option<ByteSource>,
    /// The start of a line whose end has not arrived.
    tail: Vec<u8>,
    /// The size of the last block's buffer, but for a long line.
    room: usize,
    shard: Option<Shard>,
    ignores_utf16: bool,
    /// Whether a form that would be misread is an error. Running text only gets a warning, since
    /// it must come back byte for byte.
    pub(super) is_table: bool,
    size: Option<u64>,
    bytes_read: Arc<AtomicU64>,
    stop: Option<Arc<Stop>>,
}

impl Input {
    /// No path, or `-`, means stdin.
    pub(crate) fn open(paths: &[impl AsRef<Path>], shard: Option<Shard>) -> Result<Input> {
        let mut parts: Vec<_> = paths.iter().map(|path| InputFile::new(path.as_ref())).collect();
        if parts.is_empty() {
            parts.push(InputFile::new(Path::new("-")));
        }
        let shard = shard.filter(|shard| !shard.is_whole());
        if let Some(shard) = shard {
            let ranges = shard.ranges(&parts.iter().map(InputFile::path).collect::<Vec<_>>())?;
            parts.iter_mut().zip(ranges).for_each(|(part, range)| part.range = Some(range));
        }
        let size = parts.iter().map(InputFile::size).collect::<Result<Vec<_>>>()?.into_iter().sum();
        let parts = parts.into_iter().map(Arc::new).collect();
        Ok(Input { parts, shard, size, ..Input::default() })
    }

    pub(crate) fn from_reader(name: &str, reader: impl Read + Send + 'static) -> Input {
        let part = Arc::new(InputFile { name: name.into(), ..InputFile::default() });
        Input { parts: vec![part], given: Some(Box::new(reader)), ..Input::default() }
    }

    /// Refuses a form that would be misread, such as CR line ends, where it would only warn.
    pub(crate) fn strict(self) -> Input {
        Input { is_table: true, ..self }
    }

    pub(crate) fn without_utf16(self) -> Input {
        Input { ignores_utf16: true, ..self }
    }

    /// The bytes to read, before decompression. Unknown for a pipe.
    pub(crate) fn size(&self) -> Option<u64> {
        self.size
    }

    pub(super) fn bytes_read(&self) -> u64 {
        self.bytes_read.load(Ordering::Relaxed)
    }

    pub(super) fn stop_on(&mut self, stop: &Arc<Stop>) {
        self.stop = Some(stop.clone());
    }

    /// The lines that belong to earlier shards.
    pub(super) fn lines_before(&self) -> Result<u64> {
        self.parts.iter().map(|part| part.lines_before()).sum()
    }

    pub(super) fn reaches_the_end(&self) -> bool {
        self.shard.is_none_or(Shard::is_last)
    }

    /// Fills `block` with the whole lines that have arrived, waiting for at least one. False at
    /// the end. After an error the block is empty, and stands for the file that failed.
    pub(super) fn fill(&mut self, block: &mut Block) -> Result<bool> {
        block.length = 0;
        while let Some(part) = self.parts.get(self.current).cloned() {
            block.part = part.clone();
            let is_first = self.reader.is_none();
            let mut reader = match self.reader.take() {
                Some(reader) => reader,
                None => self.start(&part).map_err(|error| Error::io(&part.name, error))?,
            };
            let has_lf = self.read_lines(&mut reader, block)?;
            if is_first && part.range.as_ref().is_none_or(|range| range.start == 0) {
                self.check_form(block, has_lf).inspect_err(|_| block.length = 0)?;
            }
            if has_lf {
                self.reader = Some(reader);
                return Ok(true);
            }
            self.current += 1;
            if block.length > 0 {
                // The next file's first line must not continue this file's last.
                if self.current < self.parts.len() {
                    block.buffer[block.length] = b'\n';
                    block.length += 1;
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Judges a file by its first block.
    fn check_form(&self, block: &Block, has_lf: bool) -> Result<()> {
        let located = |cause| Error::input(cause).in_file(&block.part.name);
        // An editor may have put one LF at the end of a file with CR line ends.
        let is_all =
            !has_lf || block.part.size().is_ok_and(|size| size == Some(block.length as u64));
        match (unread_archive(block.bytes()), unread_form(block.bytes(), is_all)) {
            (Some(cause), _) => return Err(located(cause)),
            (_, Some(cause)) if self.is_table => return Err(located(cause)),
            (_, Some(cause)) => log::warn!("{}", located(cause)),
            (None, None) => {}
        }
        Ok(())
    }

    fn start(&mut self, part: &InputFile) -> io::Result<ByteSource> {
        if let Some(reader) = self.given.take() {
            return self.decode(reader);
        }
        let mut file = match &part.path {
            Some(path) => stop::open(path)?,
            None => File::from(io::stdin().as_fd().try_clone_to_owned()?),
        };
        if let Some(range) = &part.range {
            file.seek(SeekFrom::Start(range.start))?;
        }
        let reader = Counted(Stoppable { file, stop: self.stop.clone() }, self.bytes_read.clone());
        match &part.range {
            Some(range) => Ok(Box::new(reader.take(range.end - range.start))),
            None => self.decode(Box::new(reader)),
        }
    }

    fn decode(&self, reader: ByteSource) -> io::Result<ByteSource> {
        if self.ignores_utf16 { gunzip(reader) } else { to_utf8(gunzip(reader)?) }
    }

    /// False at the end of the file, when the block holds what followed the last LF, and has room
    /// for one more byte.
    fn read_lines(&mut self, reader: &mut ByteSource, block: &mut Block) -> Result<bool> {
        let buffer = &mut block.buffer;
        let mut filled = self.tail.len();
        self.room = (2 * self.room).clamp(FIRST_BLOCK, BLOCK);
        if buffer.len() != self.room.max(filled) {
            *buffer = vec![0; self.room.max(filled)];
        }
        buffer[..filled].copy_from_slice(&self.tail);
        self.tail.clear();
        loop {
            if filled == buffer.len() {
                buffer.resize(filled + BLOCK, 0);
            }
            let start = filled;
            filled += match reader.read(&mut buffer[start..]) {
                Ok(length) => length,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(Error::io(&block.part.name, error)),
            };
            let fresh = &buffer[start..filled];
            if filled > LONGEST_LINE
                && start + memchr(b'\n', fresh).unwrap_or(fresh.len()) > LONGEST_LINE
            {
                return Err(Error::input(
                    "the line is longer than 64 MiB; check that this is text with LF line ends",
                ));
            }
            if fresh.is_empty() {
                block.length = filled;
                return Ok(false);
            }
            if let Some(last) = memrchr(b'\n', fresh) {
                block.length = start + last + 1;
                self.tail.extend_from_slice(&buffer[block.length..filled]);
                return Ok(true);
            }
        }
    }
}

struct Counted(Stoppable, Arc<AtomicU64>);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        self.1.fetch_add(length as u64, Ordering::Relaxed);
        Ok(length)
    }
}
