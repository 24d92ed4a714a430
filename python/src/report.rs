//! fuge's errors and warnings as Python's.

use std::error::Error as _;
use std::io;
use std::sync::Mutex;

use log::{LevelFilter, Log, Metadata, Record};
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

pub(crate) fn exception(error: fuge::Error) -> PyErr {
    let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
    match cause.and_then(io::Error::raw_os_error) {
        // Given the number, Python picks the subclass, such as `FileNotFoundError`.
        Some(number) => {
            let message = error.message().split(" (os error").next().unwrap_or_default();
            PyOSError::new_err((number, message.to_owned(), error.file().map(str::to_owned)))
        }
        None => PyValueError::new_err(error.to_string()),
    }
}

/// Workers hold no GIL, so their warnings wait here for a thread that does.
struct Warnings(Mutex<Vec<String>>);

static WARNINGS: Warnings = Warnings(Mutex::new(Vec::new()));

impl Log for Warnings {
    fn enabled(&self, _: &Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &Record<'_>) {
        if let Ok(mut waiting) = self.0.lock() {
            waiting.push(record.args().to_string());
        }
    }

    fn flush(&self) {}
}

pub(crate) fn collect_warnings() {
    if log::set_logger(&WARNINGS).is_ok() {
        log::set_max_level(LevelFilter::Warn);
    }
}

/// Issues the warnings that wait.
pub(crate) fn warnings(py: Python<'_>) -> PyResult<()> {
    let waiting = WARNINGS.0.try_lock().map(|mut it| std::mem::take(&mut *it)).unwrap_or_default();
    for message in waiting {
        py.import("warnings")?.call_method1("warn", (format!("fuge: {message}"),))?;
    }
    Ok(())
}
