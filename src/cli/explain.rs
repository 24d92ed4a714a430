//! `fuge explain`

use std::ffi::OsString;
use std::process::ExitCode;

use super::explain_merging::ExplainMergingArgs;
use super::method::MethodArgs;
use super::model::ModelArg;
use super::split::MarkupArgs;
use crate::Splitter;
use crate::error::Result;
use crate::split::explain;
use crate::stream::publish;

/// Show every way to split a word, with counts and scores, and why one wins
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fuge explain --method frequency Aktionsplan Freitag")]
pub(super) struct ExplainArgs {
    /// The words to explain. Each is split as a line of its own, so it may be a whole sentence
    #[arg(value_name = "WORD", required = true)]
    words: Vec<OsString>,

    #[command(flatten)]
    model: ModelArg,

    #[command(flatten)]
    markup: MarkupArgs,

    #[command(flatten)]
    method: MethodArgs,

    #[command(flatten)]
    merging: ExplainMergingArgs,
}

pub(super) fn run(args: ExplainArgs) -> Result<ExitCode> {
    let (model, options) = (args.model.open()?, args.markup.apply(args.method.options()?)?);
    let reports = if args.merging.merge {
        args.merging.reports(&model, &options, &args.words)?
    } else {
        let mut splitter = Splitter::new(&model, &options)?;
        let lines = args.words.iter().flat_map(|it| it.as_encoded_bytes().split(|&it| it == b'\n'));
        lines.map(|line| explain(&mut splitter, line, model.rules())).collect()
    };
    publish(None, |out| out.write_all(reports.join("\n").as_bytes()))?;
    Ok(ExitCode::SUCCESS)
}
