//! Broken outputs, inputs and models end a run with the cause, and never hang it.

use std::fs::File;
use std::io::Write;

use crate::daemon::Daemon;
use crate::support::Scratch;

fn small_model(scratch: &Scratch) -> Vec<u8> {
    scratch.train_on_counts("haus 9\nboot 9\nsteg 300\n");
    scratch.read("m")
}

#[test]
fn a_closed_stdout_ends_the_run_quietly() {
    let scratch = Scratch::new();
    let mut daemon = Daemon::start(scratch.command("split"));
    drop(daemon.child.stdout.take());
    // Another test's child may hold the pipe for a moment, between its fork and its exec.
    while daemon.child.stdin.as_mut().unwrap().write_all(b"Haus\n").is_ok() {}
    assert_eq!(daemon.end(), (Some(0), String::new()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_failure_even_while_stdin_is_idle() {
    let scratch = Scratch::new();
    let mut command = scratch.command("split");
    command.stdout(File::create("/dev/full").unwrap());
    let mut daemon = Daemon::start(command);
    daemon.send("Haus\n");
    let (code, message) = daemon.end();
    assert!(code == Some(1) && message.contains("stdout: No space left"), "{message}");
    for command in ["merge", "count", "train"] {
        let message = scratch.error(1, &format!("{command} -o /dev/full"), "Haus\n");
        assert!(message.contains("/dev/full: No space left"), "{message}");
    }
}

#[test]
fn a_cut_gzip_file_is_a_failure_after_its_whole_lines() {
    let scratch = Scratch::new();
    let text: String = (0..20_000).map(|line| format!("Zeile {line}\n")).collect();
    scratch.text("merge -o whole.gz", &text);
    let whole = scratch.read("whole.gz");
    for length in [whole.len() / 2, whole.len() - 1] {
        let output = scratch.write("cut.gz", &whole[..length]).run("merge cut.gz", "");
        let (written, message) = (String::from_utf8(output.stdout).unwrap(), output.stderr);
        assert_eq!(output.status.code(), Some(1));
        assert!(written.ends_with('\n') && text.starts_with(&written));
        let cause = format!("cut.gz, line {}: the gzip data is cut", written.lines().count() + 1);
        assert!(String::from_utf8(message).unwrap().contains(&cause));
    }
}

#[test]
fn an_overlong_line_is_refused_before_it_ends() {
    let scratch = Scratch::new();
    let mut daemon = Daemon::start(scratch.command("split"));
    assert_eq!(daemon.ask("eins"), "eins");
    daemon.send(&"x".repeat((64 << 20) + 1));
    let (code, message) = daemon.end();
    assert!(code == Some(1) && message.contains("line 2: the line is longer than"), "{message}");
}

#[test]
fn a_missing_file_is_found_before_any_work() {
    let output = Scratch::new().write("a", "eins\n").run("split a b", "");
    assert_eq!((output.status.code(), output.stdout), (Some(1), Vec::new()));
    assert!(String::from_utf8(output.stderr).unwrap().contains("b: No such file"));
}

#[test]
#[cfg_attr(not(debug_assertions), ignore = "only a debug build panics on request")]
fn a_panicking_worker_ends_the_run_with_the_line() {
    let scratch = Scratch::new();
    let mut command = scratch.command("split");
    command.env("FUGE_PANIC_AT", "zwei");
    let mut daemon = Daemon::start(command);
    daemon.send("eins\nzwei\ndrei\n");
    let (code, message) = daemon.end();
    assert!(code == Some(1) && message.contains("stdin, line 2: fuge panicked"), "{message}");
    assert_eq!((daemon.answer().as_deref(), daemon.answer()), (Some("eins"), None));
}

#[test]
fn a_flipped_bit_or_a_cut_anywhere_in_a_model_is_reported() {
    let scratch = Scratch::new();
    let model = small_model(&scratch);
    for at in 0..model.len() {
        let mut flipped = model.clone();
        flipped[at] ^= 1 << (at % 8);
        for bytes in [&flipped, &model[..at]] {
            let message = scratch.write("bad", bytes).error(1, "split --model bad", "");
            assert!(
                message.contains("damaged") || message.contains("not a fuge model"),
                "{message}"
            );
        }
    }
}

#[test]
fn a_newer_format_is_named_as_such() {
    let scratch = Scratch::new();
    let mut model = small_model(&scratch);
    model[8] += 1;
    let checksum = crc32fast::hash(&model[..12]);
    model[12..16].copy_from_slice(&checksum.to_le_bytes());
    let message = scratch.write("new", model).error(1, "split --model new", "");
    assert!(message.contains("new: the model has the newer format version"), "{message}");
}

#[test]
fn stdin_cannot_serve_two_inputs() {
    for (args, names) in [
        ("split --protect -", "the text and --protect"),
        ("merge - --markup plain --source -", "the text and --source"),
        ("train --corpus - --counts - -o m", "--corpus and --counts"),
    ] {
        let message = Scratch::new().error(2, args, "Haus 3\n");
        assert!(message.contains(&format!("only one of {names} can be stdin")), "{message}");
    }
    let scratch = Scratch::new();
    scratch.write("text", "Gartenzaun");
    assert_eq!(scratch.text("split text --protect -", "Gartenzaun"), "Gartenzaun");
}
