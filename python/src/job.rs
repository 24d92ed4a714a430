//! A batch that is being answered on a thread of its own.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use fuge::cli::host::HostedFilter;
use parking_lot::Mutex;
use pyo3::exceptions::{PyBaseException, PyException, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList};

use crate::batch::Batch;
use crate::engine::Engine;
use crate::report;

/// A batch that takes longer to read is answered as it is.
const SLOW: Duration = Duration::from_millis(50);
/// How often a wait looks for Ctrl-C.
const SIGNAL_CHECK: Duration = Duration::from_millis(50);

type Answered = (Batch, HostedFilter, Result<(), fuge::Error>);

#[pyclass(module = "fuge._native")]
pub(crate) struct Job {
    #[pyo3(get)]
    items: usize,
    /// Whether the input has ended, or failed.
    #[pyo3(get)]
    is_last: bool,
    /// Whether the lines came without a wait.
    #[pyo3(get)]
    is_full: bool,
    done_before: usize,
    /// What reading raised. It is passed on after the lines before it.
    input_error: Option<PyErr>,
    answered: Mutex<Receiver<Answered>>,
}

impl Job {
    /// `is_ready` tells whether the next item can be read without waiting.
    pub(crate) fn start(
        engine: &Engine,
        mut items: Bound<'_, PyIterator>,
        done_before: usize,
        most_bytes: usize,
        is_ready: Option<Bound<'_, PyAny>>,
    ) -> PyResult<Job> {
        let (py, start) = (items.py(), Instant::now());
        let (mut batch, mut input_error) = (Batch::default(), None);
        let (is_last, is_full) = loop {
            match items.next().map(|item| batch.push(&item?)) {
                None => break (true, false),
                Some(Err(error)) if !error.is_instance_of::<PyException>(py) => return Err(error),
                Some(Err(error)) => {
                    input_error = Some(error);
                    break (true, false);
                }
                Some(Ok(())) => {}
            }
            let would_wait = match &is_ready {
                Some(is_ready) => !is_ready.call0()?.is_truthy()?,
                None => false,
            };
            if would_wait || start.elapsed() > SLOW {
                break (false, false);
            }
            if batch.bytes() >= most_bytes {
                break (false, true);
            }
        };
        let (sender, answered) = mpsc::channel();
        let (items, mut filter) = (batch.items(), engine.lend()?);
        std::thread::Builder::new().spawn(move || {
            let result = batch.run(&mut filter);
            // Nobody waits if the iterator was dropped.
            let _ = sender.send((batch, filter, result));
        })?;
        Ok(Job { items, is_last, is_full, done_before, input_error, answered: answered.into() })
    }

    fn wait(&self, py: Python<'_>) -> PyResult<Answered> {
        loop {
            match py.detach(|| self.answered.lock().recv_timeout(SIGNAL_CHECK)) {
                Ok(answered) => return Ok(answered),
                Err(RecvTimeoutError::Timeout) => py.check_signals()?,
                Err(_) => return Err(PyRuntimeError::new_err("a worker ended with no answer")),
            }
        }
    }
}

#[pymethods]
impl Job {
    /// Waits for the answers. The error, if there is one, comes after them.
    fn finish<'py>(
        &mut self,
        py: Python<'py>,
        engine: &Engine,
    ) -> PyResult<(Bound<'py, PyList>, Option<Py<PyBaseException>>)> {
        let (batch, filter, result) = self.wait(py)?;
        engine.take_back(filter);
        report::warnings(py)?;
        let answers = batch.answers(py)?;
        let line = self.done_before + answers.len() + 1;
        let failure = result.err().map(|it| PyValueError::new_err(format!("line {line}: {it}")));
        Ok((answers, failure.or(self.input_error.take()).map(|error| error.into_value(py))))
    }
}
