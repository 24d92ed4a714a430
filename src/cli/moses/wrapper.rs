//! `fuge moses wrapper`, and the hidden `fuge moses decode` that its script calls.

use std::ffi::OsString;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;
use std::path::{self, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use signal_hook::consts::SIGPIPE;

use crate::cli::files::check_output_spares;
use crate::cli::filter::thread_count;
use crate::cli::merge::WordArgs;
use crate::cli::model::ModelArg;
use crate::error::{Error, Result};
use crate::merge::Merger;
use crate::moses::wrapper::kind::{DecoderKind, is_moses2};
use crate::moses::wrapper::{Wrapper, script};

/// Write an executable that stands in for the decoder and merges its output
///
/// It starts the decoder once with its own arguments, streams the merged translations, and merges
/// n-best lists and lattice samples before it exits.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  fuge moses wrapper --decoder ~/moses/bin/moses -o moses-merge -- --markup plain
  mert-moses.pl dev.en dev.de $PWD/moses-merge moses.ini --batch-mira --mertdir ~/moses/bin")]
pub(super) struct WrapperArgs {
    /// The decoder's executable
    #[arg(long, value_name = "PATH")]
    decoder: PathBuf,

    /// The executable to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// Let tuning weigh the number of ill-formed compounds, as the dense feature IllFormed0
    #[arg(long)]
    ill_formed_feature: bool,

    /// Options of `fuge merge`, but for those that describe its input and output
    #[arg(last = true, value_name = "MERGE OPTIONS")]
    merge: Vec<OsString>,
}

/// Options of `fuge merge`. The decoder's arguments give the rest.
#[derive(Parser)]
#[command(name = "fuge moses wrapper --decoder PATH -o FILE --", no_binary_name = true)]
struct WrapperMergeArgs {
    #[command(flatten)]
    model: ModelArg,

    #[command(flatten)]
    words: WordArgs,

    /// Worker threads for n-best lists [default: one for each core, at most 8]
    #[arg(long, value_name = "N", value_parser = thread_count())]
    threads: Option<usize>,
}

/// Run a decoder and merge its output
#[derive(clap::Args)]
#[command(
    hide = true,
    after_help = "Example:\n  fuge moses decode --decoder bin/moses -- -f moses.ini"
)]
pub(super) struct DecodeArgs {
    #[command(flatten)]
    merge: WrapperMergeArgs,

    /// The decoder's executable
    #[arg(long, value_name = "PATH")]
    decoder: PathBuf,

    /// Add the dense feature IllFormed0
    #[arg(long)]
    ill_formed_feature: bool,

    /// The decoder's arguments
    #[arg(last = true)]
    args: Vec<OsString>,
}

/// The merge options that name a file.
const PATH_OPTIONS: [&str; 3] = ["--model", "--analyser", "--words"];
/// Those that the decoder's arguments decide.
const DECIDED: [&str; 5] = ["--format", "--extras", "--source", "--alignment", "--shard"];

pub(super) fn run(args: WrapperArgs) -> Result<ExitCode> {
    let is = |arg: &OsString, name: &str| {
        arg.as_bytes().split(|&byte| byte == b'=').next() == Some(name.as_bytes())
    };
    if let Some(name) = DECIDED.iter().find(|name| args.merge.iter().any(|arg| is(arg, name))) {
        return Err(Error::usage(format!(
            "leave out {name}: the wrapper takes that from the decoder's arguments"
        )));
    }
    // Wrong options should fail now, and not in the first tuning run.
    let merge = WrapperMergeArgs::parse_from(&args.merge);
    let merger = Merger::new(&merge.model.open()?, &merge.words.options()?)?;

    let decoder = script::find_decoder(&args.decoder, &args.output)?;
    if merger.uses_source() && is_moses2(&decoder) {
        DecoderKind::Moses2.check_aligns(false)?;
    }
    let mut command = crate::cli::host::program()?;
    command.extend(["moses".into(), "decode".into(), "--decoder".into(), decoder.into()]);
    command.extend(args.ill_formed_feature.then(|| "--ill-formed-feature".into()));
    let mut options = args.merge.into_iter();
    while let Some(option) = options.next() {
        let Some(name) = PATH_OPTIONS.iter().find(|name| is(&option, name)) else {
            command.push(option);
            continue;
        };
        let attached = option.as_bytes().get(name.len() + 1..).map(std::ffi::OsStr::from_bytes);
        let file = PathBuf::from(
            attached.map(OsString::from).or_else(|| options.next()).unwrap_or_default(),
        );
        check_output_spares(("-o", &args.output), (name, &file))?;
        // Tuning runs in another directory.
        let file = path::absolute(&file).map_err(|error| Error::io(file.display(), error))?;
        command.extend([name.into(), file.into()]);
    }
    command.push("--".into());
    script::write(&args.output, &command).map(|()| ExitCode::SUCCESS)
}

pub(super) fn decode(args: DecodeArgs) -> Result<ExitCode> {
    let wrapper = Wrapper {
        decoder: args.decoder,
        model: args.merge.model.open()?,
        options: args.merge.words.options()?,
        adds_feature: args.ill_formed_feature,
        threads: args.merge.threads,
    };
    let signal = match wrapper.run(&args.args) {
        Ok(status) => match status.signal() {
            Some(signal) => signal,
            None => return Ok(ExitCode::from(status.code().unwrap_or(1) as u8)),
        },
        // The lists are not merged, so this is no success. The decoder would have died of it too.
        Err(error) if error.is_closed_pipe() => SIGPIPE,
        Err(error) => return Err(error),
    };
    let _ = signal_hook::low_level::emulate_default_handler(signal);
    Ok(ExitCode::from(128 + signal as u8))
}
