//! `fuge moses splitter`
//!
//! [`getopt`] reads the flags as Perl would, and a [`SplitterCall`] holds them checked. It runs the
//! script's method or, if one of the flags is fuge's own, `fuge train` or `fuge split`.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use clap::{Arg, ArgMatches, Command, CommandFactory, FromArgMatches};

use super::fit;
use super::getopt::{self, FlagValue, GivenFlag};
use crate::cli::{Cli, files, filter, signals};
use crate::error::{Error, Result};
use crate::moses::splitter::{ScriptModel, ScriptSettings, ScriptSplitter, train};
use crate::stream::{Input, Output, factory, publish};

/// Take the place of Moses's compound-splitter.perl
///
/// Reads and writes the script's model files, and gives the same output byte for byte. With
/// --method, --markup or another flag of `fuge split` or `fuge train`, the same two calls run
/// those commands instead.
#[derive(clap::Args)]
#[command(
    disable_help_flag = true,
    after_help = "Flags (one dash or two, in any case, or any unique prefix):
  -train          Count the words of -corpus, and write -model
  -corpus FILE    The text to train on
  -model FILE     The model to write or read
  -filler LIST    Letters between parts, with colons between them [default: :s:es]
  -min-size N     A part with its filler has more bytes than this [default: 3]
  -min-count N    The least count of a part [default: 5]
  -max-count N    Leave words with at least this count whole [default: 5]
  -factored       Train on word|factor tokens
  -syntax         Train on and split Moses tree markup
  -mark-split     With -syntax, put SPLIT- before the label of a split word
  -binarize       With -syntax, nest the parts to the left
  -verbose        Trace each word on stderr
  -threads N      Worker threads, spelt in full [default: one for each core, at most 8]
  -help           Print help

Examples:
  fuge moses splitter -train -corpus corpus.de -model split.model
  fuge moses splitter -model split.model < test.de > test.split.de
  fuge moses splitter --method combined --markup plain -train -corpus corpus.de -model de.fuge"
)]
pub(super) struct SplitterArgs {
    /// The flags below
    #[arg(value_name = "FLAG", trailing_var_arg = true, allow_hyphen_values = true)]
    args: Vec<OsString>,
}

const SCRIPT_FLAGS: &[(&str, FlagValue)] = &[
    ("binarize", FlagValue::None),
    ("corpus", FlagValue::Required),
    ("factored", FlagValue::None),
    ("filler", FlagValue::Required),
    ("help", FlagValue::None),
    ("mark-split", FlagValue::None),
    ("max-count", FlagValue::Required),
    ("min-count", FlagValue::Required),
    ("min-size", FlagValue::Required),
    ("model", FlagValue::Required),
    ("syntax", FlagValue::None),
    ("train", FlagValue::None),
    ("verbose", FlagValue::None),
];

/// The flags, checked.
#[derive(Default)]
struct SplitterCall {
    settings: ScriptSettings,
    train: bool,
    corpus: Option<PathBuf>,
    model: Option<PathBuf>,
    threads: Option<usize>,
    /// Whether a flag asks for fuge's own methods and markups.
    is_own: bool,
}

pub(super) fn run(args: SplitterArgs) -> Result<ExitCode> {
    let mut cli = Cli::command();
    cli.build();
    let own = ["split", "train"].iter().filter_map(|name| cli.find_subcommand(name));
    let own: Vec<_> = own.flat_map(long_flags).collect();
    let flags = getopt::parse(&args.args, SCRIPT_FLAGS, &own)?;
    if flags.iter().any(|(name, _)| name == "help") {
        let command = cli.find_subcommand("moses").and_then(|it| it.find_subcommand("splitter"));
        let help = command.expect("this is that command").clone().render_long_help();
        return publish(None, |out| write!(out, "{help}")).map(|()| ExitCode::SUCCESS);
    }
    let call = SplitterCall::new(&flags)?;
    if let (true, Ok(model), Ok(corpus)) = (call.train, call.model(), call.corpus()) {
        files::check_output_spares(("-model", model), ("-corpus", corpus))?;
        signals::report_progress()?;
    }
    if let Some(model) = call.model.as_deref().filter(|_| !call.train) {
        fit::check_kind(model, call.is_own)?;
    }
    if call.is_own {
        return run_own(&call, &flags, &cli);
    }
    let (model, settings) = (call.model()?, &call.settings);
    if call.train {
        Output::check(model)?;
        return train(open(call.corpus()?)?, model, settings).map(|()| ExitCode::SUCCESS);
    }
    if !settings.fillers().contains(&&b""[..]) {
        log::warn!("nothing is split, since -filler has no empty item; begin it with a colon");
    }
    // One worker keeps a trace in order.
    let threads = if settings.verbose { Some(1) } else { call.threads };
    let job =
        filter::FilterRun { input: open(Path::new("-"))?, companions: None, output: None, threads };
    job.run("splits", &|| {
        let model = Arc::new(ScriptModel::read(open(model)?, settings.clone())?);
        let splitter = ScriptSplitter::new(model);
        Ok(factory(move || splitter.clone()))
    })
}

/// To the script, the bytes that begin UTF-16 are text like any other.
fn open(path: &Path) -> Result<Input> {
    Input::open(&[path], None).map(Input::without_utf16)
}

fn long_flags(command: &Command) -> impl Iterator<Item = (&str, FlagValue)> {
    let value = |arg: &Arg| match arg.get_num_args() {
        Some(range) if range.min_values() > 0 => FlagValue::Required,
        Some(range) if range.takes_values() => FlagValue::Optional,
        _ => FlagValue::None,
    };
    command.get_arguments().filter_map(move |arg| Some((arg.get_long()?, value(arg))))
}

impl SplitterCall {
    fn new(flags: &[GivenFlag]) -> Result<SplitterCall> {
        let mut call = SplitterCall::default();
        for (name, value) in flags {
            let (settings, value) = (&mut call.settings, value.as_deref().unwrap_or_default());
            let integer = || getopt::integer(name, value);
            match name.as_str() {
                "binarize" => settings.binarize = true,
                "corpus" => call.corpus = Some(value.into()),
                "factored" => settings.factored = true,
                "filler" => settings.fillers = value.as_bytes().into(),
                "mark-split" => settings.mark_split = true,
                "max-count" => settings.max_count = integer()?,
                "min-count" => settings.min_count = integer()?,
                "min-size" => settings.min_size = integer()? as usize,
                "model" => call.model = Some(value.into()),
                "syntax" => settings.syntax = true,
                "threads" => match integer()? as usize {
                    threads @ 1..=filter::MOST_THREADS => call.threads = Some(threads),
                    _ => return Err(Error::usage("-threads must be between 1 and 1024")),
                },
                "train" => call.train = true,
                "verbose" => settings.verbose = true,
                _ => call.is_own = true,
            }
        }
        Ok(call)
    }

    fn model(&self) -> Result<&Path> {
        self.model.as_deref().ok_or_else(|| Error::usage("-model FILE is missing"))
    }

    fn corpus(&self) -> Result<&Path> {
        self.corpus.as_deref().ok_or_else(|| Error::usage("-train needs -corpus FILE"))
    }
}

/// Runs `fuge train` or `fuge split`. EMS gives both calls the same flags, so each takes its own.
fn run_own(call: &SplitterCall, flags: &[GivenFlag], cli: &Command) -> Result<ExitCode> {
    let settings = &call.settings;
    if settings.syntax || settings.mark_split || settings.binarize {
        return Err(Error::usage(
            "-syntax, -mark-split and -binarize work only with the script's method and models; \
             leave out --method and fuge's other flags",
        ));
    }
    let takes = |command: &str, flag: &str| {
        cli.find_subcommand(command).into_iter().flat_map(long_flags).any(|it| it.0 == flag)
    };
    let is_aligned = flags.iter().any(|(name, _)| name == "alignment");
    let flags_for = |command: &str| -> Vec<GivenFlag> {
        let renamed = flags.iter().filter_map(|(name, value)| match name.as_str() {
            "model" if command == "train" => Some(("output".into(), value.clone())),
            // Training needs the markup only to read an alignment.
            "markup" if command == "train" && !is_aligned => None,
            "filler" => Some(("linking".into(), Some(commas(settings)))),
            _ => Some((name.clone(), value.clone())),
        });
        renamed.filter(|(name, _)| takes(command, name)).collect()
    };
    let parse = |command: &str| {
        let flags = flags_for(command).into_iter().map(|(name, value)| {
            let words = [Some(format!("--{name}").into()), value].into_iter().flatten();
            words.collect::<Vec<OsString>>().join("=".as_ref())
        });
        cli.clone().get_matches_from(["fuge".into(), command.into()].into_iter().chain(flags))
    };
    let run = |matches: ArgMatches| {
        files::check(cli, &matches)?;
        let parsed = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        crate::cli::run(parsed.command)
    };
    let mut training = flags_for("train");
    training.retain(|(name, _)| !["corpus", "output", "threads"].contains(&name.as_str()));
    // A mistyped method is found before training, not an hour later.
    let split = parse("split");
    if !call.train {
        if let Some(model) = &call.model {
            fit::check_flags(model, &training, |name| !takes("split", name))?;
        }
        return run(split);
    }
    call.corpus()?;
    let model = call.model()?;
    let status = run(parse("train"))?;
    fit::record(model, &training).map(|()| status)
}

fn commas(settings: &ScriptSettings) -> OsString {
    OsStr::from_bytes(&settings.fillers().join(&b',')).to_owned()
}
