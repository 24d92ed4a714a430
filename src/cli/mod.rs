//! Arguments to calls, a file for each command. Errors become messages and exit codes here.
//!
//! Each command has a struct of its name, such as `SplitArgs`, and a `run` that takes it. Flags
//! that several commands share are flattened into those: `FilterArgs` for files and threads,
//! `MethodArgs` for where to cut, and `ModelArg`.

mod count;
mod eval;
mod explain;
mod explain_merging;
mod files;
mod filter;
mod fit_weights;
pub mod host;
mod inspect;
mod logger;
mod manual;
mod merge;
mod method;
mod model;
mod moses;
mod signals;
mod split;
mod train;
mod values;
mod words;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::error::{ErrorKind, Result, catch_panic};

/// Splits German compounds before machine translation and merges them afterwards.
#[derive(Parser)]
#[command(name = "fuge", version, max_term_width = 100)]
#[command(after_help = "\
Example:
  echo 'zum Aktionsplan' | fuge split | fuge merge  # zum Aktionsplan")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Split(split::SplitArgs),
    Merge(merge::MergeArgs),
    Count(count::CountArgs),
    Train(train::TrainArgs),
    FitWeights(fit_weights::FitWeightsArgs),
    Explain(explain::ExplainArgs),
    Inspect(inspect::InspectArgs),
    Eval(eval::EvalArgs),
    Moses(moses::MosesArgs),
    Completions(manual::CompletionsArgs),
    Manual(manual::ManualArgs),
}

/// The command that the process was called with, once its files are known to go together.
fn start(arguments: impl Iterator<Item = OsString>) -> Result<Command> {
    signals::survive()?;
    let mut cli = Cli::command();
    let matches = cli.try_get_matches_from_mut(arguments).unwrap_or_else(|error| error.exit());
    let command = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()).command;
    if matches!(command, Command::Count(_) | Command::Train(_) | Command::Eval(_)) {
        signals::report_progress()?;
    }
    files::check(&cli, &matches)?;
    Ok(command)
}

fn run(command: Command) -> Result<ExitCode> {
    match command {
        Command::Split(args) => split::run(args),
        Command::Merge(args) => merge::run(args),
        Command::Count(args) => count::run(args),
        Command::Train(args) => train::run(args),
        Command::FitWeights(args) => fit_weights::run(args),
        Command::Explain(args) => explain::run(args),
        Command::Inspect(args) => inspect::run(args),
        Command::Eval(args) => eval::run(args),
        Command::Moses(args) => moses::run(args),
        Command::Completions(args) => manual::completions(args),
        Command::Manual(args) => manual::manual(args),
    }
}

/// Runs the command line: exit 0 is success, 1 a failure, 2 wrong usage.
pub fn main() -> ExitCode {
    main_with(std::env::args_os())
}

fn main_with(arguments: impl Iterator<Item = OsString>) -> ExitCode {
    logger::install();
    catch_panic(|| run(start(arguments)?)).unwrap_or_else(|error| {
        // A reader such as `head` has all that it wants.
        if error.is_closed_pipe() {
            return ExitCode::SUCCESS;
        }
        log::error!("{error}");
        ExitCode::from(if error.kind() == ErrorKind::Usage { 2 } else { 1 })
    })
}
