//! The command inside another program, which is how the Python package uses it.
//!
//! A [`HostedCommand`] is `split` or `merge` with its flags parsed and its model open. It makes
//! [`HostedFilter`]s, which answer text in memory as a worker of the command would. None of this is
//! public API: the package is built from the same tree.

use std::any::TypeId;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::OnceLock;

use clap::{Arg, ArgAction, CommandFactory, Parser};

use super::{Cli, Command};
use crate::error::{Error, Result};
use crate::stream::{LineFilter, default_threads};
use crate::{MergeOptions, Merger, Model, SplitOptions, Splitter, WordParts};

/// What starts fuge again, if that is not the running executable.
static PROGRAM: OnceLock<Vec<OsString>> = OnceLock::new();

/// Runs the command line with `arguments`, and returns its exit code. `program` starts it again.
pub fn main(program: Vec<OsString>, arguments: Vec<OsString>) -> u8 {
    let _ = PROGRAM.set(program);
    let code = super::main_with(std::iter::once("fuge".into()).chain(arguments));
    (0..=u8::MAX).find(|&number| ExitCode::from(number) == code).unwrap_or(1)
}

/// The words of a shell command that runs fuge.
pub(super) fn program() -> Result<Vec<OsString>> {
    if let Some(program) = PROGRAM.get() {
        return Ok(program.clone());
    }
    let path = std::env::current_exe().map_err(|cause| Error::io("cannot find fuge itself", cause));
    Ok(vec![path?.into()])
}

/// The flags of a subcommand, each with the kind of its value.
pub fn flags(command: &str) -> Vec<(String, &'static str)> {
    let cli = Cli::command();
    let flags = cli.find_subcommand(command).into_iter().flat_map(|it| it.get_arguments());
    flags.filter_map(|flag| Some((flag.get_long()?.to_owned(), kind(flag)))).collect()
}

fn kind(flag: &Arg) -> &'static str {
    let is = |id: TypeId| flag.get_value_parser().type_id() == id;
    match flag.get_action() {
        ArgAction::SetTrue => "switch",
        _ if flag.get_value_delimiter().is_some() => "list",
        _ if is(TypeId::of::<PathBuf>()) => "file",
        _ if is(TypeId::of::<bool>()) => "bool",
        _ if is(TypeId::of::<usize>()) || is(TypeId::of::<u64>()) => "number",
        _ => "text",
    }
}

/// The id that an n-best line begins with.
pub fn sentence_id(line: &[u8]) -> Option<u64> {
    crate::hypothesis::fields::sentence_id(line)
}

/// `fuge split` or `fuge merge`, without its input and output.
pub struct HostedCommand {
    model: Model,
    options: HostedOptions,
    threads: usize,
}

enum HostedOptions {
    Split(Box<SplitOptions>),
    Merge(Box<MergeOptions>),
}

impl HostedCommand {
    /// Parses the flags of `command`, and reads the files that they name.
    pub fn parse(command: &str, flags: Vec<OsString>) -> Result<HostedCommand> {
        let arguments = ["fuge", command].map(OsString::from).into_iter().chain(flags);
        let cli = Cli::try_parse_from(arguments).map_err(|error| {
            // After the first paragraph comes advice that only a shell's user can follow.
            let message = error.to_string();
            let cause = message.split("\n\n").next().unwrap_or_default();
            Error::usage(cause.trim_start_matches("error: ").replace("\n ", ""))
        })?;
        let (options, filter) = match cli.command {
            Command::Split(args) => (HostedOptions::Split(args.options()?.into()), args.filter),
            Command::Merge(args) => (HostedOptions::Merge(args.options()?.into()), args.filter),
            _ => return Err(Error::usage(format!("`{command}` is no line filter"))),
        };
        let threads = filter.threads.unwrap_or_else(default_threads);
        Ok(HostedCommand { model: filter.model.open()?, options, threads })
    }

    /// The number of workers that the command would start.
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// A filter with a cache of its own, which its clones share.
    pub fn filter(&self) -> Result<HostedFilter> {
        Ok(match &self.options {
            HostedOptions::Split(it) => HostedFilter::Split(Splitter::new(&self.model, it)?.into()),
            HostedOptions::Merge(it) => HostedFilter::Merge(Merger::new(&self.model, it)?.into()),
        })
    }
}

/// One worker's filter.
#[derive(Clone)]
pub enum HostedFilter {
    /// That of `fuge split`.
    Split(Box<Splitter>),
    /// That of `fuge merge`.
    Merge(Box<Merger>),
}

impl HostedFilter {
    /// Appends the answers to `text`, which ends in an LF. After an error, the last LF in `out` ends
    /// the answer to the line before it.
    pub fn run(&mut self, text: &[u8], companions: &[&[u8]], out: &mut Vec<u8>) -> Result<()> {
        let filter: &mut dyn LineFilter = match self {
            HostedFilter::Split(splitter) => &mut **splitter,
            HostedFilter::Merge(merger) => &mut **merger,
        };
        if companions.is_empty() && filter.answer_block(text, out) {
            return Ok(());
        }
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', text) {
            let line = filter.pass_bom(&text[start..end], out);
            match companions {
                [] => filter.line(line, out)?,
                _ => filter.line_with(line, companions, out)?,
            }
            out.push(b'\n');
            start = end + 1;
        }
        Ok(())
    }

    /// As [`Splitter::split_word`].
    pub fn split_word(&mut self, word: &str) -> Result<WordParts> {
        match self {
            HostedFilter::Split(splitter) => Ok(splitter.split_word(word)),
            HostedFilter::Merge(_) => Err(Error::usage("a merger splits no words")),
        }
    }
}
