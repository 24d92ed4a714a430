//! `fuge moses`

mod fit;
mod getopt;
mod splitter;
mod wrapper;

use std::process::ExitCode;

use crate::error::Result;

/// Stand in for parts of Moses
#[derive(clap::Args)]
#[command(after_help = "Example:
  fuge moses splitter -model split.model < test.de > test.split.de")]
pub(super) struct MosesArgs {
    #[command(subcommand)]
    command: MosesCommand,
}

#[derive(clap::Subcommand)]
enum MosesCommand {
    Splitter(splitter::SplitterArgs),
    Wrapper(wrapper::WrapperArgs),
    Decode(wrapper::DecodeArgs),
}

pub(super) fn run(args: MosesArgs) -> Result<ExitCode> {
    match args.command {
        MosesCommand::Splitter(args) => splitter::run(args),
        MosesCommand::Wrapper(args) => wrapper::run(args),
        MosesCommand::Decode(args) => wrapper::decode(args),
    }
}
