//! The filters behind a `Splitter` or `Merger`: one for each thread that is at work.

use std::ffi::OsString;

use fuge::cli::host::{HostedCommand, HostedFilter};
use parking_lot::Mutex;
use pyo3::prelude::*;
use pyo3::types::PyIterator;

use crate::batch::Batch;
use crate::job::Job;
use crate::report;

#[pyclass(frozen, module = "fuge._native")]
pub(crate) struct Engine {
    command: HostedCommand,
    /// Locked only with the GIL held, so never at a fork.
    pool: Mutex<Pool>,
}

struct Pool {
    /// Its clones share what they learn of words.
    original: HostedFilter,
    idle: Vec<HostedFilter>,
    lent: usize,
    process: u32,
}

impl Pool {
    fn new(command: &HostedCommand) -> Result<Pool, fuge::Error> {
        let original = command.filter()?;
        Ok(Pool { original, idle: Vec::new(), lent: 0, process: std::process::id() })
    }
}

impl Engine {
    pub(crate) fn lend(&self) -> PyResult<HostedFilter> {
        let mut pool = self.pool.lock();
        // A thread that was at work at a fork may have left the shared cache locked.
        let process = std::process::id();
        if std::mem::replace(&mut pool.process, process) != process && pool.lent > 0 {
            *pool = Pool::new(&self.command).map_err(report::exception)?;
        }
        pool.lent += 1;
        Ok(pool.idle.pop().unwrap_or_else(|| pool.original.clone()))
    }

    pub(crate) fn take_back(&self, filter: HostedFilter) {
        let mut pool = self.pool.lock();
        pool.lent = pool.lent.saturating_sub(1);
        pool.idle.push(filter);
    }

    /// Runs `work` without the GIL.
    fn with_filter<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut HostedFilter) -> Result<T, fuge::Error> + Send,
    ) -> PyResult<T> {
        let mut filter = self.lend()?;
        let result = py.detach(|| work(&mut filter));
        self.take_back(filter);
        report::warnings(py)?;
        result.map_err(report::exception)
    }
}

#[pymethods]
impl Engine {
    #[new]
    fn new(py: Python<'_>, command: &str, flags: Vec<OsString>) -> PyResult<Engine> {
        report::collect_warnings();
        let engine = py.detach(|| {
            let command = HostedCommand::parse(command, flags)?;
            Ok(Engine { pool: Mutex::new(Pool::new(&command)?), command })
        });
        report::warnings(py)?;
        engine.map_err(report::exception)
    }

    #[getter]
    fn threads(&self) -> usize {
        self.command.threads()
    }

    fn run<'py>(&self, item: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let mut batch = Batch::default();
        batch.push(item)?;
        self.with_filter(item.py(), |filter| batch.run(filter))?;
        batch.answers(item.py())?.get_item(0)
    }

    /// Reads a batch of `items`, of which `done` were read before, and starts to answer it.
    fn start(
        &self,
        items: Bound<'_, PyIterator>,
        done: usize,
        most_bytes: usize,
        is_ready: Option<Bound<'_, PyAny>>,
    ) -> PyResult<Job> {
        Job::start(self, items, done, most_bytes, is_ready)
    }

    /// The parts of `word`, or its inner compounds: start and end in characters, lemma and link.
    fn word(
        &self,
        py: Python<'_>,
        word: &str,
        tree: bool,
    ) -> PyResult<Vec<(usize, usize, String, String)>> {
        let found = self.with_filter(py, |filter| filter.split_word(word))?;
        let parts = if tree { found.compounds().to_vec() } else { found.to_vec() };
        let starts: Vec<_> = word.char_indices().map(|(start, _)| start).collect();
        let place = |offset: usize| starts.partition_point(|&start| start < offset);
        Ok(parts
            .into_iter()
            .map(|it| (place(it.start), place(it.end), it.lemma, it.link))
            .collect())
    }
}
