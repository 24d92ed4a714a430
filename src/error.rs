//! The crate's one error type: a cause, and where it was met.

use std::fmt::{self, Display};
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// Text or a table is malformed.
    Input,
    /// A model is damaged, too new, or lacks a table that is needed.
    Model,
    /// Options are wrong or cannot go together.
    Usage,
}

/// A failure, displayed as `file, line N: message`. If the system reported it, its
/// [`source`](std::error::Error::source) is that [`io::Error`].
#[derive(Debug)]
pub struct Error(Box<Detail>);

#[derive(Debug)]
struct Detail {
    kind: ErrorKind,
    cause: String,
    /// Never changed once set, so an `Error` may cross `catch_unwind`.
    io: Option<AssertUnwindSafe<io::Error>>,
    file: Option<String>,
    line: Option<u64>,
}

impl Error {
    fn new(kind: ErrorKind, cause: impl Display) -> Error {
        let cause = cause.to_string();
        Error(Box::new(Detail { kind, cause, io: None, file: None, line: None }))
    }

    pub(crate) fn io(file: impl Display, cause: io::Error) -> Error {
        let mut error = Error::new(ErrorKind::Io, &cause).in_file(file);
        error.0.io = Some(AssertUnwindSafe(cause));
        error
    }

    pub(crate) fn input(cause: impl Display) -> Error {
        Error::new(ErrorKind::Input, cause)
    }

    pub(crate) fn model(cause: impl Display) -> Error {
        Error::new(ErrorKind::Model, cause)
    }

    pub(crate) fn usage(cause: impl Display) -> Error {
        Error::new(ErrorKind::Usage, cause)
    }

    /// Names the file, unless code nearer to the cause already has.
    pub(crate) fn in_file(mut self, file: impl Display) -> Error {
        self.0.file.get_or_insert_with(|| file.to_string());
        self
    }

    /// Names the line, counted from 1, unless code nearer to the cause already has.
    pub(crate) fn at_line(mut self, line: u64) -> Error {
        self.0.line.get_or_insert(line);
        self
    }

    /// Whether the reader of the output has gone away.
    pub(crate) fn is_closed_pipe(&self) -> bool {
        self.0.io.as_ref().is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong and what to do, without the file and the line.
    pub fn message(&self) -> &str {
        &self.0.cause
    }

    /// The file or stream in which it went wrong.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line at which it went wrong, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0.file, self.0.line) {
            (Some(file), Some(line)) => write!(f, "{file}, line {line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.0.io.as_ref()?.0)
    }
}

/// Turns a panic into an error, so that it ends a run like any other failure.
pub(crate) fn catch_panic<T>(run: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Err(Error::input(format!(
            "fuge panicked ({message}); please report this, with the input and the model"
        )))
    })
}
