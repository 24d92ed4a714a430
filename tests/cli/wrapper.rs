//! The decoder wrapper, around shell scripts that play the decoder.

mod decoders;
mod formats;

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;

use rustix::process::{Pid, Signal, kill_process};

use crate::support::{Scratch, feed};

const LIST: &str =
    "0 ||| Haus@@ boot@@ .  ||| LM0= -1 ||| -1\n0 ||| Haus@@ boot .  ||| LM0= -2 ||| -1.5\n";
const MERGED: &str =
    "0 ||| Hausboot .  ||| LM0= -1 ||| -1\n0 ||| Hausboot .  ||| LM0= -2 ||| -1.5\n";

const SOURCE: &str = "the|DT house|NN boat|NN\nthe|DT housed|VBD sails|VBZ\n";

/// A model that merges `das Haus Boot` for the first line of `SOURCE`, and not for the second.
fn source_model() -> &'static [u8] {
    static MODEL: LazyLock<Vec<u8>> = LazyLock::new(|| {
        let scratch = Scratch::new();
        scratch.write("de", "das Hausboot\ndas Haus Boot\n".repeat(50));
        scratch.write("en", SOURCE.repeat(50)).write("links", "0-0 1-1 2-2\n".repeat(100));
        scratch.bytes("train --keep-counts --corpus de --parallel en --alignment links -o m", "");
        scratch.read("m")
    });
    &MODEL
}

/// Writes `wrapped` around a decoder that notes its arguments and then runs `body`, in which
/// `$list`, `$alignments` and `$config` are the files that it was given.
fn wrap(options: &str, body: &str) -> Scratch {
    let scratch = Scratch::new();
    let script = format!(
        "#!/bin/sh\nprintf '%s\\n' \"$@\" >> args\nfor arg; do case $last in\n\
         -n-best-list) list=$arg;; -alignment-output-file) alignments=$arg;; -f) config=$arg;;\n\
         esac; last=$arg; done\n{body}\n"
    );
    // Were this process to write it, a child forked meanwhile could hold it open and so busy.
    scratch.write("script", script).write("list", LIST);
    assert!(
        Command::new("cp")
            .arg(scratch.path("script"))
            .arg(scratch.path("de'coder"))
            .status()
            .unwrap()
            .success()
    );
    std::fs::set_permissions(scratch.path("de'coder"), PermissionsExt::from_mode(0o755)).unwrap();
    scratch.bytes(&format!("moses wrapper --decoder de'coder -o wrapped {options}"), "");
    scratch
}

fn command(scratch: &Scratch, args: &[&str]) -> Command {
    let mut command = Command::new(scratch.path("wrapped"));
    command.args(args).current_dir(scratch.path(""));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(scratch: &Scratch, args: &[&str]) -> Output {
    feed(command(scratch, args), b"")
}

fn stdout(scratch: &Scratch, args: &[&str]) -> String {
    let output = run(scratch, args);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn text(scratch: &Scratch, name: &str) -> String {
    String::from_utf8(scratch.read(name)).unwrap()
}

#[test]
fn arguments_stderr_and_status_pass_through() {
    let scratch = wrap("-- --marker #", "echo 'Haus# boot '; echo trouble >&2; exit 7");
    let output = run(&scratch, &["--help-me", "--", "-weight-overwrite", "A0=  1 B0= -2", ""]);
    assert_eq!((output.stdout, output.stderr), (b"Hausboot \n".into(), b"trouble\n".into()));
    assert_eq!(output.status.code(), Some(7));
    assert_eq!(text(&scratch, "args"), "--help-me\n--\n-weight-overwrite\nA0=  1 B0= -2\n\n");
}

#[test]
fn weights_are_shown_untouched() {
    let scratch = wrap("", "echo 'Sparse@@ x='");
    assert_eq!(stdout(&scratch, &["-show-weights", "-n-best-list", "none", "9"]), "Sparse@@ x=\n");
}

#[test]
fn lists_are_merged_wherever_they_are_named() {
    let scratch = wrap("", "cp list a.gz; cp list b");
    scratch.write("ini", "[n-best-list]\nold # overridden\n10\n[lattice-samples]\nb\n5\n");
    stdout(&scratch, &["-config", "ini", "--n-best-list", "a.gz", "-n-best-list", "second", "3"]);
    assert_eq!([text(&scratch, "a.gz"), text(&scratch, "b")], [MERGED; 2]);

    assert_eq!(stdout(&wrap("", "cat list"), &["--n-best-list", "-", "100", "distinct"]), MERGED);
    let output = run(&wrap("", "cp list $list"), &["-n-best-list", "/dev/stderr", "100"]);
    assert_eq!(output.stderr, MERGED.as_bytes());
}

#[test]
fn a_malformed_list_fails_the_run_and_stays_as_it_was() {
    let scratch = wrap("", "cp list $list; echo '1 ||| cut' >> $list");
    let output = run(&scratch, &["-n-best-list", "out", "100"]);
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("out, line 3"));
    assert!(text(&scratch, "out").starts_with(LIST));
}

#[test]
fn the_decoders_switches_describe_its_output() {
    let scratch =
        wrap("", "echo '0 2 Haus@@::A boote::B .::C ||| 0-0 1-1 2-2 '; echo stale > $alignments");
    for name in ["points", "points.gz"] {
        let args = ["-print-id", "-fd", "::", "-alignment-output-file", name];
        assert_eq!(stdout(&scratch, &args), "0 2 Hausboote::B .::C \n");
        assert_eq!(text(&scratch, name), "0-0 1-1 2-1 \n");
    }
}

#[test]
fn each_line_is_answered_at_once_and_signals_reach_the_decoder() {
    let scratch =
        wrap("", "trap 'echo Eis@@ bär' USR1\nwhile :; do read -r line && echo \"$line\"; done");
    let mut child = command(&scratch, &[]).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"Haus@@ boot\n").unwrap();
    assert_eq!(lines.next().unwrap().unwrap(), "Hausboot");
    // A shell may put off a trap until its `read` returns.
    drop(stdin);
    kill_process(Pid::from_child(&child), Signal::USR1).unwrap();
    assert_eq!(lines.next().unwrap().unwrap(), "Eisbär");
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
}

#[test]
fn the_feature_is_shown_to_the_tuner_and_hidden_from_the_decoder() {
    let scratch = wrap(
        "--ill-formed-feature",
        "cp $config seen; case $last in -show-weights) echo 'LM0= 1'; exit;; esac\ncp list $list; echo > $alignments",
    );
    scratch.write("ini", "[weight]\nLM0= 1\nIllFormed0= -0.25\n");
    assert_eq!(stdout(&scratch, &["-f", "ini", "-show-weights"]), "LM0= 1\nIllFormed0= -0.25\n");
    assert_eq!(text(&scratch, "seen"), "[weight]\nLM0= 1\n\n");

    stdout(
        &scratch,
        &["-f", "ini", "-weight-overwrite", "IllFormed0= -1 LM0= 2", "-n-best-list", "out", "9"],
    );
    assert!(!text(&scratch, "args").contains("IllFormed0"));
    assert_eq!(
        text(&scratch, "out"),
        "0 ||| Hausboot .  ||| LM0= -1 IllFormed0= 1 ||| -1\n0 ||| Hausboot .  ||| LM0= -2 IllFormed0= 0 ||| -1.5\n"
    );
}

#[test]
fn the_features_weight_chooses_the_translation() {
    let scratch =
        wrap("--ill-formed-feature", "cp list $list; echo 'Haus@@ . '; echo > $alignments");
    scratch.write("list", "0 ||| Haus@@ .  ||| 1 ||| -1\n0 ||| Haus@@ boot .  ||| 1 ||| -1.5\n");
    assert_eq!(stdout(&scratch, &["-weight-overwrite", "IllFormed0= -0.4"]), "Haus . \n");
    assert_eq!(stdout(&scratch, &["-weight-overwrite", "IllFormed0= -0.6"]), "Hausboot . \n");
}

#[test]
fn what_cannot_work_is_refused_with_the_reason() {
    let scratch = wrap("", "");
    let output = run(&scratch, &["-output-search-graph-hypergraph", "true", "gz"]);
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("--batch-mira"));
    assert!(!scratch.path("args").exists());

    let error = |code, args| scratch.error(code, &format!("moses wrapper {args}"), "");
    assert!(error(1, "--decoder list -o w").contains("no executable"));
    assert!(error(2, "--decoder wrapped -o wrapped").contains("the decoder itself"));
    assert!(error(2, "--decoder wrapped -o w -- --format nbest").contains("leave out --format"));
    assert!(error(2, "--decoder wrapped -o w -- --marker x").contains("cannot work"));
}

#[test]
fn the_model_is_found_from_another_directory() {
    let scratch = wrap("", "echo Haus@@ boot");
    scratch.bytes("train -o pinned", "");
    scratch.bytes("moses wrapper --decoder de'coder -o wrapped -- --model=pinned", "");
    let error =
        scratch.error(2, "moses wrapper --decoder de'coder -o pinned -- --model pinned", "");
    assert!(error.contains("would destroy"), "{error}");
    let elsewhere = Scratch::new();
    let mut command = command(&scratch, &[]);
    command.current_dir(elsewhere.path(""));
    assert_eq!(feed(command, b"").stdout, b"Hausboot\n");
}

#[test]
fn a_model_with_source_features_gets_the_input_and_the_alignments() {
    let scratch = wrap(
        "",
        "case $* in *-input-file*) exec < source;; esac\n\
         case \"$* \" in *'-print-alignment-info '*) best='||| 0-0 1-1 2-2 ';; esac\n\
         case $* in *-in-n-best*) listed=' ||| 0-0 1-1 2-2 ';; esac\n\
         id=0; : > $list; while read -r line; do echo \"das Haus Boot $best\"\n\
         echo \"$id ||| das Haus Boot  ||| 1 ||| 2$listed\" >> $list; id=$((id + 1)); done",
    );
    scratch.write("source", SOURCE).write("m", source_model());
    scratch.bytes("moses wrapper --decoder de'coder -o wrapped -- --markup plain --model m", "");

    for input in [&[][..], &["-input-file", "source"]] {
        let args = [input, &["-n-best-list", "out", "1"]].concat();
        let output = feed(command(&scratch, &args), SOURCE.as_bytes());
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        assert_eq!(output.stdout, b"das Hausboot \ndas Haus Boot \n");
        assert_eq!(
            text(&scratch, "out"),
            "0 ||| das Hausboot  ||| 1 ||| 2\n1 ||| das Haus Boot  ||| 1 ||| 2\n"
        );
    }
}
