//! `fuge explain`

use std::ffi::OsString;
use std::process::ExitCode;

use super::explain_merging::ExplainMergingArgs;
use super::method::MethodArgs;
use super::model::ModelArg;
use crate::error::Result;
use crate::split::{TokenSplitter, explain};
use crate::stream::publish;

/// Show every way to split a word, with counts and scores, and why one wins
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fuge explain --method frequency Aktionsplan Freitag")]
pub(super) struct ExplainArgs {
    /// The words to explain
    #[arg(value_name = "WORD", required = true)]
    words: Vec<OsString>,

    #[command(flatten)]
    model: ModelArg,

    #[command(flatten)]
    method: MethodArgs,

    #[command(flatten)]
    merging: ExplainMergingArgs,
}

pub(super) fn run(args: ExplainArgs) -> Result<ExitCode> {
    if args.merging.merge {
        let reports = args.merging.reports(&args.model.open()?, &args.words)?;
        publish(None, |out| out.write_all(reports.join("\n").as_bytes()))?;
        return Ok(ExitCode::SUCCESS);
    }
    let mut splitter = TokenSplitter::new(&args.model.open()?, &args.method.options()?)?;
    let reports: Vec<_> =
        args.words.iter().map(|word| explain(&mut splitter, word.as_encoded_bytes())).collect();
    publish(None, |out| out.write_all(reports.join("\n").as_bytes()))?;
    Ok(ExitCode::SUCCESS)
}
