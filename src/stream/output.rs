//! Stdout, or a file that appears under its name only when it is complete.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use crossbeam_channel::Receiver;
use rustix::event::{PollFd, PollFlags, poll};
use tempfile::NamedTempFile;

use super::gzip::{Chunk, GzipWriter};
use crate::error::{Error, Result};

const OTHER_COMPRESSIONS: [&str; 12] =
    ["xz", "bz2", "bzip2", "zst", "zstd", "zip", "7z", "lz4", "lzma", "tgz", "txz", "tbz2"];

/// Writes `path` by rename, gzipped if it ends in `.gz`; `None` or `-` means stdout.
pub(crate) fn publish(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    Output::create(path)?.fill(write)
}

/// Dropping it without [`Output::finish`] leaves the old file as it was.
pub(crate) struct Output<'a> {
    name: String,
    sink: Encoder<'a>,
    /// The file being written, and the name that it is to have.
    pending: Option<(NamedTempFile, PathBuf)>,
}

enum Encoder<'a> {
    Plain(Box<dyn Write + 'a>),
    Gzip(Box<GzipWriter<Blocking>>),
}

impl Encoder<'_> {
    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Encoder::Plain(writer) => writer,
            Encoder::Gzip(writer) => writer,
        }
    }
}

impl<'a> Output<'a> {
    /// `None` or `-` means stdout. Devices and FIFOs are written in place, and links followed.
    pub(crate) fn create(path: Option<&Path>) -> Result<Output<'a>> {
        let Some(path) = path.filter(|path| !is_stdout(path)) else {
            // Unlike `Stdout`, a file does not search each block for its last line.
            let stdout = io::stdout().as_fd().try_clone_to_owned();
            let stdout = stdout.map_err(|error| Error::io("stdout", error))?;
            return Ok(Output::from_writer("stdout", Blocking(stdout.into())));
        };
        check_name(path)?;
        Output::to_file(path, names_gzip(path))
    }

    /// Like `create` for a file, but never compressed, whatever its name.
    pub(crate) fn create_plain(path: &Path) -> Result<Output<'a>> {
        Output::to_file(path, false)
    }

    fn to_file(path: &Path, compresses: bool) -> Result<Output<'a>> {
        let name = path.display().to_string();
        let (file, pending) = open(path).map_err(|error| Error::io(&name, error))?;
        let sink = if compresses {
            let writer = GzipWriter::new(Blocking(file));
            Encoder::Gzip(Box::new(writer.map_err(|error| Error::io(&name, error))?))
        } else {
            Encoder::Plain(Box::new(Blocking(file)))
        };
        Ok(Output { name, sink, pending })
    }

    pub(super) fn from_writer(name: &str, writer: impl Write + 'a) -> Output<'a> {
        Output { name: name.into(), sink: Encoder::Plain(Box::new(writer)), pending: None }
    }

    /// Fails now, rather than after hours of work, if `path` could not be published.
    pub(crate) fn check(path: &Path) -> Result<()> {
        check_name(path)?;
        let check = || match replaceable(path)? {
            Some(target) if !is_stdout(path) => temporary_beside(&target).map(drop),
            _ => Ok(()),
        };
        check().map_err(|error| Error::io(path.display(), error))
    }

    /// Has `write` write all of it, and finishes it.
    pub(crate) fn fill(
        mut self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let mut buffered = BufWriter::with_capacity(64 << 10, self.sink.writer());
        let result = write(&mut buffered).and_then(|()| buffered.flush());
        drop(buffered);
        result.map_err(|error| Error::io(&self.name, error))?;
        self.finish()
    }

    /// The text that waits to be compressed, for workers to help with.
    pub(super) fn chunks(&self) -> Option<Receiver<Chunk>> {
        match &self.sink {
            Encoder::Plain(_) => None,
            Encoder::Gzip(writer) => Some(writer.chunks()),
        }
    }

    /// Writes, and flushes if somebody may be waiting.
    pub(super) fn send(&mut self, bytes: &[u8]) -> Result<()> {
        let writer = self.sink.writer();
        let mut result = writer.write_all(bytes);
        if self.pending.is_none() {
            result = result.and_then(|()| writer.flush());
        }
        result.map_err(|error| Error::io(&self.name, error))
    }

    /// Says that the file will not appear.
    pub(crate) fn abandon(self) {
        if self.pending.is_some() {
            log::warn!("{}: not written, since the run was stopped", self.name);
        }
    }

    pub(crate) fn finish(self) -> Result<()> {
        let finish = || {
            match self.sink {
                Encoder::Plain(mut writer) => writer.flush()?,
                Encoder::Gzip(writer) => writer.finish()?,
            }
            if let Some((file, target)) = self.pending {
                // A network file system may report a full disk only now.
                file.as_file().sync_all()?;
                file.persist(target)?;
            }
            Ok(())
        };
        finish().map_err(|error| Error::io(&self.name, error))
    }
}

pub(crate) fn is_stdout(path: &Path) -> bool {
    path == Path::new("-") || path == Path::new("/dev/stdout")
}

fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| endings.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}

pub(crate) fn names_gzip(path: &Path) -> bool {
    has_ending(path, &["gz", "gzip"])
}

/// Refuses a name that would promise another compression than gzip.
fn check_name(path: &Path) -> Result<()> {
    if !has_ending(path, &OTHER_COMPRESSIONS) {
        return Ok(());
    }
    let cause =
        "fuge writes no such archive; end the name in .gz, or pipe stdout through the compressor";
    Err(Error::usage(cause).in_file(path.display()))
}

fn open(path: &Path) -> io::Result<(File, Option<(NamedTempFile, PathBuf)>)> {
    let Some(target) = replaceable(path)? else {
        return Ok((OpenOptions::new().append(true).open(path)?, None));
    };
    let temporary = temporary_beside(&target)?;
    if let Ok(old) = target.metadata() {
        // Some file systems have no permissions to set.
        let _ = temporary.as_file().set_permissions(old.permissions());
    }
    Ok((temporary.as_file().try_clone()?, Some((temporary, target))))
}

/// The name at the end of `path`'s links, unless it is a device, a FIFO or an open descriptor.
fn replaceable(path: &Path) -> io::Result<Option<PathBuf>> {
    match path.metadata() {
        Ok(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(metadata) if !metadata.is_file() => return Ok(None),
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    let mut path = path.to_owned();
    loop {
        let folder = folder(&path).canonicalize()?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(link) => path = folder.join(link),
            Err(_) => return Ok(Some(path)),
        }
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Hidden and plainly unfinished, since SIGKILL leaves it behind.
fn temporary_beside(target: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".fuge-").suffix(".partial").permissions(Permissions::from_mode(0o666));
    builder.tempfile_in(folder(target))
}

/// Waits when a parent process has left a full pipe in non-blocking mode.
struct Blocking(File);

impl Write for Blocking {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        loop {
            match self.0.write(bytes) {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                    poll(&mut [PollFd::new(&self.0, PollFlags::OUT)], None)?;
                }
                result => return result,
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
