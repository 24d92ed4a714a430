//! Reading that another thread can end, even while a pipe is idle.

use std::fs::File;
use std::io::{self, PipeReader, PipeWriter, Read};
use std::path::Path;
use std::sync::Arc;

use parking_lot::Mutex;
use rustix::event::{PollFd, PollFlags, poll};
use rustix::fs::{Mode, OFlags};

/// A request to stop is the closing of a pipe, so that it can be awaited together with input.
pub(super) struct Stop {
    reader: PipeReader,
    writer: Mutex<Option<PipeWriter>>,
}

impl Stop {
    pub(super) fn new() -> io::Result<Stop> {
        let (reader, writer) = io::pipe()?;
        Ok(Stop { reader, writer: Mutex::new(Some(writer)) })
    }

    pub(super) fn request(&self) {
        self.writer.lock().take();
    }

    pub(super) fn is_requested(&self) -> bool {
        self.writer.lock().is_none()
    }
}

/// A file whose reads fail once a stop is requested.
pub(super) struct Stoppable {
    pub(super) file: File,
    pub(super) stop: Option<Arc<Stop>>,
}

/// Opens without waiting for a FIFO's writer: [`Stoppable`] does the waiting.
pub(super) fn open(path: &Path) -> io::Result<File> {
    let flags = OFlags::RDONLY | OFlags::NONBLOCK | OFlags::CLOEXEC;
    Ok(rustix::fs::open(path, flags, Mode::empty())?.into())
}

impl Read for Stoppable {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let input = PollFd::new(&self.file, PollFlags::IN);
            let ready = match &self.stop {
                Some(stop) => poll(&mut [input, PollFd::new(&stop.reader, PollFlags::IN)], None),
                None => poll(&mut [input], None),
            };
            if self.stop.as_ref().is_some_and(|stop| stop.is_requested()) {
                return Err(io::Error::other("reading was stopped"));
            }
            match ready.map_err(io::Error::from).and_then(|_| self.file.read(buffer)) {
                Err(error) if is_transient(&error) => {}
                result => return result,
            }
        }
    }
}

fn is_transient(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::Interrupted | io::ErrorKind::WouldBlock)
}
