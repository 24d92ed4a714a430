//! The extension `fuge._native`, which the package in `python/fuge` wraps.
//!
//! An [`Engine`](engine::Engine) keeps filters that were made from the command's flags. It copies
//! Python's lines into a [`Batch`](batch::Batch), which needs no GIL, and a [`Job`](job::Job)
//! answers that on a thread of its own. No thread outlives its batch, so a process may fork.

mod batch;
mod engine;
mod job;
mod report;
mod text;

#[pyo3::pymodule]
mod _native {
    use std::collections::HashMap;
    use std::ffi::OsString;

    use fuge::cli::host;
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::{engine::Engine, job::Job};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command line. `program` starts it again.
    #[pyfunction]
    fn main(py: Python<'_>, program: Vec<OsString>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| host::main(program, arguments))
    }

    /// The flags of a command, each with the kind of its value.
    #[pyfunction]
    fn flags(command: &str) -> HashMap<String, &'static str> {
        host::flags(command).into_iter().collect()
    }

    /// The id that an n-best line begins with.
    #[pyfunction]
    fn sentence_id(line: &Bound<'_, PyAny>) -> PyResult<Option<u64>> {
        let mut bytes = Vec::new();
        super::text::encode(line, &mut bytes)?;
        Ok(host::sentence_id(&bytes))
    }
}
