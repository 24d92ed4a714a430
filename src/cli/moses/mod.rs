//! `fuge moses`

mod getopt;
mod splitter;
mod wrapper;

use std::process::ExitCode;

use crate::error::Result;

/// Stand in for parts of Moses
#[derive(clap::Args)]
#[command(after_help = "Example:
  fuge moses splitter -model split.model < test.de > test.split.de")]
pub(super) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Splitter(splitter::Args),
    Wrapper(wrapper::Args),
    Decode(wrapper::DecodeArgs),
}

pub(super) fn run(args: Args) -> Result<ExitCode> {
    match args.command {
        Command::Splitter(args) => splitter::run(args),
        Command::Wrapper(args) => wrapper::run(args),
        Command::Decode(args) => wrapper::decode(args),
    }
}
