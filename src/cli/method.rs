//! The options that decide where words are cut, shared by every command that splits.

use std::path::PathBuf;

use crate::error::Result;
use crate::split::{Parameters, SplitMethod, SplitOptions};
use crate::stream::Lines;

#[derive(clap::Args)]
pub(super) struct MethodArgs {
    /// How to decide where words are cut
    #[arg(long, value_enum, default_value_t)]
    method: SplitMethod,

    /// A list of words, one a line, that stay whole, inside longer ones too
    #[arg(long, value_name = "FILE")]
    pub(super) protect: Vec<PathBuf>,

    /// A SMOR, Zmorge or DWDSmor transducer (SFST) for the hybrid methods
    #[arg(long, value_name = "FST")]
    analyser: Option<PathBuf>,

    #[command(flatten)]
    parameters: Parameters,
}

impl MethodArgs {
    pub(super) fn options(&self) -> Result<SplitOptions> {
        let mut options = SplitOptions::default().method(self.method);
        options.parameters = self.parameters.clone();
        options.analyser = self.analyser.clone();
        for path in &self.protect {
            let mut lines = Lines::open(path)?;
            while let Some(line) = lines.next_text()? {
                // Spreadsheets add quotes and columns; `#` starts a comment.
                let entry = line.split(['#', '\t']).next().unwrap_or_default();
                for word in entry.split(|c: char| c.is_whitespace() || ",;\"".contains(c)) {
                    options = options.protect(word);
                }
            }
        }
        Ok(options)
    }
}
