//! A file with one line for each line of a text that is read through [`Lines`]. In a pipeline,
//! [`Companions`](super::Companions) do this.

use std::fmt::Display;

use super::{Input, Lines};
use crate::error::{Error, Result};

pub(crate) struct InStep(Lines);

impl InStep {
    pub(crate) fn new(input: Input) -> InStep {
        InStep(Lines::new(input.strict()))
    }

    /// The line that goes with the text's next one.
    pub(crate) fn next_line(&mut self) -> Result<Vec<u8>> {
        let line = self.0.next_line()?.map(<[u8]>::to_vec);
        line.ok_or_else(|| self.error("it ends before the text; both must hold the same sentences"))
    }

    /// Checks, when the text has ended, that only blank lines are left over.
    pub(crate) fn finish(mut self) -> Result<()> {
        if self.0.has_more_text()? {
            let cause = "the text has ended before this line; both must hold the same sentences";
            return Err(self.error(cause));
        }
        Ok(())
    }

    /// An error that names the file and the last line read.
    pub(crate) fn error(&self, cause: impl Display) -> Error {
        self.0.error(cause)
    }
}
