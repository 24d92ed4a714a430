//! `fuge completions` and `fuge manual`, both made from the definitions of the flags.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use super::Cli;
use crate::error::Result;
use crate::stream::publish;

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  fuge completions bash > ~/.local/share/bash-completion/completions/fuge")]
pub(super) struct CompletionsArgs {
    /// The shell that is to read it
    shell: Shell,
}

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  fuge manual | man -l -")]
pub(super) struct ManualArgs {}

pub(super) fn completions(args: CompletionsArgs) -> Result<ExitCode> {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "fuge", &mut script);
    publish(None, |out| out.write_all(&script)).map(|()| ExitCode::SUCCESS)
}

pub(super) fn manual(_: ManualArgs) -> Result<ExitCode> {
    let mut cli = Cli::command().disable_help_subcommand(true);
    cli.build();
    publish(None, |out| {
        let page = Man::new(cli.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_options_section(out)?;
        cli.get_subcommands().try_for_each(|command| section(command, out))?;
        writeln!(out, ".SH \"EXIT STATUS\"\n{EXIT_STATUS}")
    })?;
    Ok(ExitCode::SUCCESS)
}

const EXIT_STATUS: &str = "0 is success, 1 a failure, 2 wrong usage, \
                           and 130 or 143 a run that SIGINT or SIGTERM stopped.";

/// One page holds every command, so what would be a command's sections become subsections.
fn section(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    if command.has_subcommands() {
        return command.get_subcommands().try_for_each(|command| section(command, out));
    }
    let (page, mut roff) = (Man::new(command.clone()), Vec::new());
    page.render_synopsis_section(&mut roff)?;
    page.render_description_section(&mut roff)?;
    page.render_options_section(&mut roff)?;
    writeln!(out, ".SH \"{}\"", command.get_bin_name().unwrap_or_default().to_uppercase())?;
    out.write_all(String::from_utf8_lossy(&roff).replace("\n.SH ", "\n.SS ").as_bytes())?;
    writeln!(out, ".PP\n.nf")?;
    for line in command.get_after_help().unwrap_or_default().to_string().lines() {
        let line = line.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq");
        writeln!(out, "\\&{line}")?;
    }
    writeln!(out, ".fi")
}
