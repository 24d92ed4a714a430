//! `fuge inspect`

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::model::ModelArg;
use crate::error::Result;
use crate::model::counts::Counts;
use crate::model::file::VERSION;
use crate::model::lexicon::Lexicon;
use crate::stream::publish;
use crate::text::case::Case;
use crate::text::fold::fold;
use crate::{Corrections, Model};

/// Show what a model holds, or print one of its tables as `fuge train` reads it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fuge inspect de.fuge                  # language, format version, sections and rules
  fuge inspect --counts > de.counts     # for fuge train --counts")]
pub(super) struct InspectArgs {
    /// A model from `fuge train` [default: the built-in one]
    #[arg(value_name = "MODEL", conflicts_with_all = ["model", "language"])]
    file: Option<PathBuf>,

    #[command(flatten)]
    model: ModelArg,

    /// Print the counts
    #[arg(long, group = "table")]
    counts: bool,

    /// Print the lexicon
    #[arg(long, group = "table")]
    lexicon: bool,

    /// Print the rules
    #[arg(long, group = "table")]
    rules: bool,

    /// Print the entries that `fuge train --words` has stored
    #[arg(long, group = "table")]
    words: bool,

    /// Write to this file, which appears only when complete
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: InspectArgs) -> Result<ExitCode> {
    let model = args.file.as_ref().map_or_else(|| args.model.open(), Model::open)?;
    let (counts, lexicon) = (Counts::of(&model)?, Lexicon::of(&model)?);
    let words = Corrections::stored_in(&model)?;
    publish(args.output.as_deref(), |out| match args {
        InspectArgs { counts: true, .. } => write_counts(&counts, out),
        InspectArgs { lexicon: true, .. } => {
            lexicon.write_text(|word, reading| in_case(word, reading.letters), out)
        }
        InspectArgs { rules: true, .. } => write!(out, "{}", model.rules()),
        InspectArgs { words: true, .. } => write!(out, "{words}"),
        _ => write_summary(&model, &counts, &words, out),
    })?;
    Ok(ExitCode::SUCCESS)
}

fn write_summary(
    model: &Model,
    counts: &Counts,
    words: &Corrections,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "language: {}", model.language_code().unwrap_or("none"))?;
    writeln!(out, "format version: {VERSION}")?;
    writeln!(out, "counted words: {}", counts.table().len())?;
    writeln!(out, "stored entries: {}", words.len())?;
    writeln!(out, "\nsections (bytes):")?;
    for (name, size) in model.section_sizes() {
        writeln!(out, "  {name:24} {size:>10}")?;
    }
    writeln!(out, "\nrules:")?;
    model.rules().to_string().lines().try_for_each(|line| writeln!(out, "  {line}"))
}

/// A word that mostly had a capital gets one.
fn write_counts(counts: &Counts, out: &mut dyn Write) -> io::Result<()> {
    let mut result = Ok(());
    counts.table().for_each(|word, count| {
        if result.is_ok() {
            let is_capitalised = counts.is_capitalised(word) == Some(true);
            let word =
                in_case(word.to_owned(), if is_capitalised { Case::Title } else { Case::Lower });
            result = writeln!(out, "{word}\t{count}");
        }
    });
    result
}

/// A spelling of a word in lower case that is read as being in `case`. A model does not know where
/// the capitals of a mixed word are, so they go to its ends, as in `GmbH`.
fn in_case(word: String, case: Case) -> String {
    if case == Case::Lower {
        return word;
    }
    let capital = |letter: char| {
        let capital = letter.to_uppercase().to_string();
        (letter.is_lowercase() && letter != 'ß' && fold(&capital) == letter.to_string())
            .then_some(capital)
    };
    let (count, mut place) = (word.chars().filter_map(capital).count(), 0);
    let spell = |letter: char| {
        let Some(capital) = capital(letter) else { return letter.to_string() };
        place += 1;
        let is_raised = match case {
            Case::Mixed => place == count || (place == 1 && count > 2),
            _ => place == 1 || case == Case::Upper,
        };
        if is_raised { capital } else { letter.to_string() }
    };
    word.chars().map(spell).collect()
}
