//! Checks, before any work is done, that the files of a call can go together.
//!
//! Every argument whose value is a path is an input, unless [`OUTPUTS`] names it, so a new flag is
//! covered without a word here. Two faults would lose text in silence: a second reader of stdin
//! finds it empty, and an output replaces an input.

use std::fs::Metadata;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, Command};

use crate::error::{Error, Result};
use crate::stream::{Output, Shard, is_stdout};

/// The ids of the arguments that name a file to write.
const OUTPUTS: [&str; 2] = ["output", "cognate_phrases"];
/// The id of the files that are read in place of stdin.
const TEXT: &str = "files";

/// A file that the command line names or implies.
struct NamedFile<'a> {
    argument: &'a Arg,
    path: &'a Path,
}

/// Checks the subcommand that `matches` ends in.
pub(super) fn check(command: &Command, matches: &ArgMatches) -> Result<()> {
    if let Some((name, inner)) = matches.subcommand() {
        // These take Moses's arguments, and check them as they parse them.
        let command = command.find_subcommand(name).filter(|_| name != "moses");
        return command.map_or(Ok(()), |command| check(command, inner));
    }
    let (outputs, inputs): (Vec<_>, Vec<_>) = (command.get_arguments())
        .flat_map(|argument| named_files(argument, matches))
        .partition(|file| OUTPUTS.iter().any(|id| file.is(id)));
    check_stdin_is_read_once(&inputs)?;
    if outputs.iter().all(|output| !output.is("output") || is_stdout(output.path)) {
        check_stdout(&inputs)?;
    }
    let renewed = renewed_input(command, matches);
    for (index, output) in outputs.iter().enumerate() {
        Output::check(output.path)?;
        if let Some(other) = outputs[..index].iter().find(|it| same_name(it.path, output.path)) {
            let (first, second) = (other.label(), output.label());
            return Err(output.error(format!("both {first} and {second} would write it")));
        }
        let Some(target) = identity(output.path).filter(|_| !output.is_standard()) else {
            continue;
        };
        let is_renewed =
            |input: &NamedFile<'_>| output.is("output") && renewed.is_some_and(|id| input.is(id));
        if let Some(input) =
            inputs.iter().find(|it| it.identity() == Some(target) && !is_renewed(it))
        {
            return Err(output.error(destroys(&output.label(), &input.label())));
        }
    }
    Ok(())
}

/// The same for a command that parses its own flags, given each flag's name and file.
pub(super) fn check_output_spares(output: (&str, &Path), input: (&str, &Path)) -> Result<()> {
    if identity(output.1).is_some_and(|target| identity(input.1) == Some(target)) {
        return Err(Error::usage(destroys(output.0, input.0)).in_file(output.1.display()));
    }
    Ok(())
}

fn destroys(output: &str, input: &str) -> String {
    format!("it is read as {input}, which {output} would destroy; write to another file")
}

fn named_files<'a>(argument: &'a Arg, matches: &'a ArgMatches) -> Vec<NamedFile<'a>> {
    let paths = match matches.try_get_many::<PathBuf>(argument.get_id().as_str()) {
        Ok(Some(paths)) => paths.map(PathBuf::as_path).collect(),
        _ if argument.get_id() == TEXT => vec![Path::new("-")],
        _ => Vec::new(),
    };
    paths.into_iter().map(|path| NamedFile { argument, path }).collect()
}

/// The id of the input that `-o` may replace, since the output is a new version of all of it.
fn renewed_input(command: &Command, matches: &ArgMatches) -> Option<&'static str> {
    let shard = matches.try_get_one::<Shard>("shard").ok().flatten();
    match command.get_name() {
        _ if shard.is_some_and(|shard| !shard.is_whole()) => None,
        "split" | "merge" => Some(TEXT),
        "count" if matches.get_flag("sum") => Some(TEXT),
        "train" => Some("model"),
        _ => None,
    }
}

fn check_stdin_is_read_once(inputs: &[NamedFile<'_>]) -> Result<()> {
    let mut readers = inputs.iter().filter(|input| input.is_standard());
    let Some(first) = readers.next() else { return Ok(()) };
    match readers.find(|other| other.argument.get_id() != first.argument.get_id()) {
        Some(second) => Err(Error::usage(format!(
            "only one of {} and {} can be stdin; name a file for the other",
            first.label(),
            second.label()
        ))),
        None => Ok(()),
    }
}

/// `fuge split a >> a` would fill the disk, and after `> a` the text is gone already.
fn check_stdout(inputs: &[NamedFile<'_>]) -> Result<()> {
    let Some(stdout) = identity(Path::new("/dev/stdout")) else { return Ok(()) };
    match inputs.iter().find(|input| input.identity() == Some(stdout)) {
        Some(input) if input.is(TEXT) => {
            Err(input.error("it is also stdout; use -o to replace it"))
        }
        Some(input) => Err(input.error("it is also stdout; write to another file")),
        None => Ok(()),
    }
}

impl NamedFile<'_> {
    fn is(&self, id: &str) -> bool {
        self.argument.get_id() == id
    }

    /// Whether it stands for stdin, or as an output for stdout.
    fn is_standard(&self) -> bool {
        self.path == Path::new("-")
    }

    /// That of an input.
    fn identity(&self) -> Option<(u64, u64)> {
        identity(if self.is_standard() { Path::new("/dev/stdin") } else { self.path })
    }

    fn label(&self) -> String {
        match (self.argument.get_short(), self.argument.get_long()) {
            (Some(letter), _) => format!("-{letter}"),
            (_, Some(name)) => format!("--{name}"),
            _ if self.is(TEXT) => "the text".to_owned(),
            _ => self.argument.get_id().as_str().to_uppercase(),
        }
    }

    fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::usage(cause)
            .in_file(if self.is_standard() { Path::new("stdin") } else { self.path }.display())
    }
}

/// The device and inode of a regular file, which are the same under all of its names.
fn identity(path: &Path) -> Option<(u64, u64)> {
    path.metadata().ok().filter(Metadata::is_file).map(|file| (file.dev(), file.ino()))
}

/// Whether two outputs, which need not exist yet, are one file.
fn same_name(a: &Path, b: &Path) -> bool {
    let resolved = |path: &Path| {
        let path = std::path::absolute(path).ok()?;
        path.canonicalize()
            .ok()
            .or(Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?)))
    };
    !crate::stream::is_pipe(a) && resolved(a).is_some_and(|a| Some(a) == resolved(b))
}
