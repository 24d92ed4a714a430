//! Help, shell completions and the manual page.

use std::process::{Command, Stdio};

use crate::support::{feed, fuge};

/// The help of `command` and of every command below it.
pub fn helps(command: &str) -> Vec<(String, String)> {
    let help = fuge(&format!("{command} --help"), "");
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = listed.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let names = names.filter_map(|line| line.split_whitespace().next()).filter(|&it| it != "help");
    let mut all: Vec<_> = names.flat_map(|name| helps(&format!("{command} {name}"))).collect();
    all.push((format!("fuge{command}"), help));
    all
}

#[test]
fn every_help_has_an_example_and_every_command_a_section_of_the_manual() {
    let (manual, helps) = (fuge("manual", ""), helps(""));
    assert!(helps.iter().any(|(command, _)| command == "fuge moses splitter"));
    for (command, help) in helps {
        assert!(help.contains("\nExample"), "{command}");
        let heading = format!(".SH \"{}\"", command.to_uppercase());
        assert!(help.contains("Commands:") || manual.contains(&heading), "{command}");
    }
}

#[test]
fn bash_completes_the_name_of_a_markup() {
    let trial = "COMP_WORDS=(fuge split --markup pla); COMP_CWORD=3; \
                 _fuge fuge pla --markup; echo \"${COMPREPLY[@]}\"";
    let mut bash = Command::new("bash");
    bash.stdin(Stdio::piped()).stdout(Stdio::piped());
    assert_eq!(feed(bash, (fuge("completions bash", "") + trial).as_bytes()).stdout, b"plain\n");
}
