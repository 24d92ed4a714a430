//! Lines that were copied out of Python, and their answers.

use fuge::cli::host::HostedFilter;
use memchr::memchr_iter;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use crate::text::{self, Coding};

#[derive(Default)]
pub(crate) struct Batch {
    /// Each item ends in an LF here.
    input: Vec<u8>,
    items: Vec<Item>,
    companion_bytes: usize,
    output: Vec<u8>,
    /// Where the answer to each item ends in `output`. They are fewer than the items after an error.
    ends: Vec<usize>,
}

/// A string from Python: usually one line, but it may hold several.
struct Item {
    end: usize,
    coding: Coding,
    had_lf: bool,
    /// The source sentence and its alignment, if given.
    companions: Vec<Vec<u8>>,
}

impl Batch {
    /// Takes a line, or a tuple of a line and its companions.
    pub(crate) fn push(&mut self, item: &Bound<'_, PyAny>) -> PyResult<()> {
        let (mut line, mut companions) = (item.clone(), Vec::new());
        if let Ok(tuple) = item.cast_exact::<PyTuple>() {
            line = tuple.get_item(0)?;
            for companion in tuple.iter().skip(1) {
                let mut bytes = Vec::new();
                text::encode(&companion, &mut bytes)?;
                bytes.pop_if(|last| *last == b'\n');
                self.companion_bytes += bytes.len();
                companions.push(bytes);
            }
        }
        let start = self.input.len();
        let coding = text::encode(&line, &mut self.input)?;
        let had_lf = self.input[start..].ends_with(b"\n");
        if !had_lf {
            self.input.push(b'\n');
        }
        self.items.push(Item { end: self.input.len(), coding, had_lf, companions });
        Ok(())
    }

    pub(crate) fn items(&self) -> usize {
        self.items.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.input.len() + self.companion_bytes
    }

    /// Answers the items up to the first that fails.
    pub(crate) fn run(&mut self, filter: &mut HostedFilter) -> Result<(), fuge::Error> {
        let result = self.filter(filter);
        // One line comes out for each line in, so the two texts have their LFs in step.
        let mut items = self.items.iter().peekable();
        for (read, written) in memchr_iter(b'\n', &self.input).zip(memchr_iter(b'\n', &self.output))
        {
            if items.next_if(|item| item.end == read + 1).is_some() {
                self.ends.push(written + 1);
            }
        }
        result
    }

    fn filter(&mut self, filter: &mut HostedFilter) -> Result<(), fuge::Error> {
        self.output.reserve(self.input.len() + self.input.len() / 8);
        if self.items.iter().all(|item| item.companions.is_empty()) {
            return filter.run(&self.input, &[], &mut self.output);
        }
        let mut start = 0;
        for item in &self.items {
            let companions: Vec<_> = item.companions.iter().map(Vec::as_slice).collect();
            filter.run(&self.input[start..item.end], &companions, &mut self.output)?;
            start = item.end;
        }
        Ok(())
    }

    pub(crate) fn answers<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let (mut answers, mut start) = (Vec::with_capacity(self.ends.len()), 0);
        for (item, &end) in self.items.iter().zip(&self.ends) {
            let answer = &self.output[start..end - usize::from(!item.had_lf)];
            answers.push(text::decode(py, answer, item.coding)?);
            start = end;
        }
        PyList::new(py, answers)
    }
}
