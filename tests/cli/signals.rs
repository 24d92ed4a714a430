//! A filter that runs for days: open pipes, signals, and a reader that stalls.

use std::fs::File;
use std::io::{Read, Seek};

use rustix::process::Signal;

use crate::daemon::{Daemon, wait_until};
use crate::support::Scratch;

const LINE: &str = "ein Haus@@ boot liegt am Steg\n";
const MERGED: &str = "ein Hausboot liegt am Steg\n";

fn large_input(scratch: &Scratch) -> File {
    File::open(scratch.write("large", LINE.repeat(600_000)).path("large")).unwrap()
}

#[test]
fn a_lone_line_on_an_open_pipe_is_answered() {
    let scratch = Scratch::new();
    scratch.write("m", "1\tHaus\t9\n");
    for command in ["split", "merge", "moses splitter -model m"] {
        let mut daemon = Daemon::start(scratch.command(command));
        for line in ["", "a", "noch eine Zeile"] {
            assert_eq!(daemon.ask(line), line, "{command}");
        }
    }
}

#[test]
fn sigterm_and_sigint_end_an_idle_run_without_half_a_line() {
    for (signal, code) in [(Signal::TERM, 143), (Signal::INT, 130)] {
        let scratch = Scratch::new();
        let mut daemon = Daemon::start(scratch.command("merge"));
        daemon.send("Haus@@ boot\neine halbe");
        assert_eq!(daemon.answer().unwrap(), "Hausboot");
        daemon.signal(signal);
        assert_eq!(daemon.end(), (Some(code), String::new()));
        assert_eq!(daemon.answer(), None);
    }
}

#[test]
fn sigterm_writes_every_whole_line_already_read() {
    let scratch = Scratch::new();
    let mut input = large_input(&scratch);
    let mut daemon = Daemon::stalled(scratch.command("merge --threads 3"), &input);
    daemon.signal(Signal::TERM);
    let mut output = String::new();
    daemon.child.stdout.take().unwrap().read_to_string(&mut output).unwrap();
    assert_eq!(daemon.end().0, Some(143));
    let lines_read = input.stream_position().unwrap() as usize / LINE.len();
    assert!(output == MERGED.repeat(lines_read), "{lines_read} lines, {} bytes", output.len());
}

#[test]
fn a_later_signal_gives_up_on_a_stalled_output() {
    let scratch = Scratch::new();
    let mut daemon = Daemon::stalled(scratch.command("merge"), &large_input(&scratch));
    wait_until("it gives up", || {
        daemon.signal(Signal::INT);
        daemon.child.try_wait().unwrap().is_some()
    });
    assert_eq!(daemon.end().0, Some(130));
}

#[test]
fn sighup_reloads_the_model_unless_the_new_one_is_bad() {
    let scratch = Scratch::new();
    scratch.train_on_counts("stau 9\nbecken 9\n");
    let mut daemon = Daemon::start(scratch.command("split --method frequency --model m"));
    assert_eq!(daemon.ask("Staubecken"), "Stau@@ becken");

    scratch.train_on_counts("staub 9\necken 9\n");
    assert_eq!(daemon.ask("Staubecken"), "Stau@@ becken");
    daemon.signal(Signal::HUP);
    assert_eq!(daemon.message(), "fuge: reloaded the model");
    assert_eq!(daemon.ask("Staubecken"), "Staub@@ ecken");

    std::fs::rename(scratch.write("bad", "no model").path("bad"), scratch.path("m")).unwrap();
    daemon.signal(Signal::HUP);
    let message = daemon.message();
    assert!(message.contains("m: not a fuge model") && message.ends_with("keeping the old model"));
    assert_eq!(daemon.ask("Eckenstaub"), "Ecken@@ staub");
}

#[test]
fn sigusr1_logs_the_totals() {
    let scratch = Scratch::new();
    scratch.train_on_counts("haus 9\nboot 9\n");
    let mut daemon = Daemon::start(scratch.command("split --method frequency --model m"));
    daemon.ask("ein Hausboot");
    daemon.ask("noch ein Hausboot");
    daemon.signal(Signal::USR1);
    let message = daemon.message();
    assert!(message.starts_with("fuge: 2 lines, 5 tokens, 2 splits in "), "{message}");
    assert!(message.ends_with(" MB/s"), "{message}");
    assert_eq!(daemon.ask("weiter"), "weiter");
}

#[test]
#[cfg(target_os = "linux")]
fn a_stalled_reader_holds_the_input_back_and_memory_stays_flat() {
    let scratch = Scratch::new();
    let mut input = large_input(&scratch);
    let mut daemon = Daemon::stalled(scratch.command("merge --threads 2"), &input);
    assert!(input.stream_position().unwrap() < 2 << 20);

    let before = daemon.peak_kib();
    let stdout = daemon.child.stdout.as_mut().unwrap();
    assert_eq!(
        std::io::copy(&mut stdout.take(15_000_000), &mut std::io::sink()).unwrap(),
        15_000_000
    );
    assert!(daemon.peak_kib() < before + 4096, "{before} KiB, then {}", daemon.peak_kib());
}

#[test]
fn sigusr1_does_not_end_counting_or_training() {
    for command in ["count -o out", "train --language none --counts - -o out"] {
        let scratch = Scratch::new();
        let mut daemon = Daemon::start(scratch.command(command));
        // More than a pipe holds, so that it is reading when the signal comes.
        daemon.send(&"Haus 1\n".repeat(200_000));
        daemon.signal(Signal::USR1);
        let message = daemon.message();
        assert!(message.contains("count") && message.contains(" bytes, "), "{message}");
        drop(daemon.child.stdin.take());
        assert_eq!(daemon.end().0, Some(0));
        assert!(scratch.path("out").exists());
    }
}
