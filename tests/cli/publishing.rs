//! `-o`: a file appears under its name only when it is complete.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use rustix::process::Signal;

use crate::daemon::{Daemon, wait_until};
use crate::support::{FUGE, Scratch};

fn names(scratch: &Scratch) -> Vec<String> {
    let entries = fs::read_dir(scratch.path("")).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

/// Starts a run on the old file `out`, and waits until it has written a line.
fn writing(scratch: &Scratch) -> Daemon {
    let mut daemon = Daemon::start(scratch.write("out", "alt\n").command("merge -o out"));
    daemon.send("neu\n");
    wait_until("a line is written", || scratch.read(&names(scratch)[0]) == b"neu\n");
    daemon
}

#[test]
fn a_stopped_run_leaves_only_the_old_file() {
    let scratch = Scratch::new();
    let mut daemon = writing(&scratch);
    daemon.signal(Signal::TERM);
    let warning = "fuge: warning: out: not written, since the run was stopped";
    assert_eq!(daemon.end(), (Some(143), warning.into()));
    assert_eq!((names(&scratch), scratch.read("out")), (vec!["out".into()], b"alt\n".into()));
}

#[test]
fn a_killed_run_leaves_nothing_that_looks_complete() {
    let scratch = Scratch::new();
    drop(writing(&scratch));
    assert_eq!(scratch.read("out"), b"alt\n");
    assert!(names(&scratch)[0].ends_with(".partial"));
}

#[test]
fn a_failed_run_leaves_only_the_old_file() {
    for command in ["merge --format nbest", "count --sum", "train --counts -"] {
        let scratch = Scratch::new();
        scratch.write("out", "alt\n").error(1, &format!("{command} -o out"), "kein Eintrag\n");
        assert_eq!((names(&scratch), scratch.read("out")), (vec!["out".into()], b"alt\n".into()));
    }
}

#[test]
fn training_that_dies_while_writing_leaves_the_old_model() {
    let scratch = Scratch::new();
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -c 0; ulimit -f 100; exec \"$0\" train -o m", FUGE]);
    let output = shell.current_dir(scratch.write("m", "alt").path("")).output().unwrap();
    assert!(!output.status.success());
    assert_eq!(scratch.read("m"), b"alt");
}

#[test]
fn the_output_may_be_the_input_and_keeps_its_permissions_and_links() {
    let scratch = Scratch::new();
    let mode = |name| scratch.path(name).metadata().unwrap().permissions().mode();
    scratch.write("text", "Haus@@ boot\n").text("merge text -o new", "");
    assert_eq!(mode("new"), mode("text"));

    fs::set_permissions(scratch.path("text"), Permissions::from_mode(0o640)).unwrap();
    symlink("text", scratch.path("link")).unwrap();
    scratch.text("merge link -o link", "");
    assert!(scratch.path("link").is_symlink());
    assert_eq!((scratch.read("text"), mode("text") & 0o777), (b"Hausboot\n".into(), 0o640));
}

#[test]
fn descriptors_devices_and_fifos_are_written_in_place() {
    let scratch = Scratch::new();
    scratch.write("text", "Haus@@ boot\n").write("log", "vorher\n");
    for name in ["/dev/stdout", "/dev/fd/1"] {
        let log = File::options().append(true).open(scratch.path("log")).unwrap();
        assert!(
            scratch
                .command(&format!("merge text -o {name}"))
                .stdout(log)
                .status()
                .unwrap()
                .success()
        );
    }
    assert_eq!(scratch.read("log"), b"vorher\nHausboot\nHausboot\n");
    assert_eq!(scratch.text("merge text -o /dev/null", ""), "");

    assert!(Command::new("mkfifo").arg(scratch.path("fifo")).status().unwrap().success());
    let mut reader = Daemon::start(scratch.command("merge fifo"));
    scratch.text("merge text -o fifo", "");
    assert_eq!((reader.answer().as_deref(), reader.end().0), (Some("Hausboot"), Some(0)));
}

#[test]
fn appending_to_the_input_is_refused() {
    let scratch = Scratch::new();
    scratch.write("a", "Haus");
    for args in ["merge a", "merge a -o -", "count a", "split --protect a"] {
        let text = File::options().append(true).open(scratch.path("a")).unwrap();
        let status = scratch.command(args).stdout(text).status().unwrap();
        assert_eq!((status.code(), scratch.read("a")), (Some(2), b"Haus".into()), "{args}");
    }
}

#[test]
fn no_output_replaces_an_input_that_it_does_not_renew() {
    let scratch = Scratch::new();
    scratch.write("a", "Haus 3\n").write("b", "Haus 3\n");
    symlink("a", scratch.path("link")).unwrap();
    for (args, input) in [
        ("train --corpus a -o a", "--corpus"),
        ("train --corpus b --counts link -o ./a", "--counts"),
        ("train --rules a -o link", "--rules"),
        ("train --corpus b --parallel a --cognate-phrases a -o m", "--parallel"),
        ("moses splitter -train -corpus a -model a", "-corpus"),
        ("count b a -o a", "the text"),
        ("count --sum a --shard 0/2 -o a", "the text"),
        ("split a --shard 0/2 -o a", "the text"),
        ("split b --model a -o a", "--model"),
        ("split b --protect a -o a", "--protect"),
        ("merge b --markup plain --source a -o a", "--source"),
    ] {
        let error = scratch.error(2, args, "");
        assert!(error.contains(&format!("it is read as {input}, which")), "{args}: {error}");
    }
    let redirected =
        scratch.command("count -o a").stdin(File::open(scratch.path("a")).unwrap()).output();
    assert_eq!(
        (redirected.unwrap().status.code(), scratch.read("a")),
        (Some(2), b"Haus 3\n".into())
    );
    let error = scratch.error(2, "train --corpus a --parallel b --cognate-phrases m -o ./m", "");
    assert!(error.contains("both -o and --cognate-phrases would write it"), "{error}");

    scratch.text("count --sum a b -o a", "");
    assert_eq!(scratch.read("a"), b"Haus\t6\n");
}

#[test]
fn a_name_promises_no_compression_that_the_file_lacks() {
    let scratch = Scratch::new();
    for args in
        ["split -o x.xz", "merge -o x.BZ2", "count -o x.zst", "train -o x.zip", "train -o x.GZ"]
    {
        scratch.error(2, args, "Haus\n");
    }
    assert!(names(&scratch).is_empty());
    scratch.text("merge -o x.GZ", "Haus@@ boot\n");
    assert!(scratch.read("x.GZ").starts_with(b"\x1F\x8B"));
    assert_eq!(scratch.text("merge x.GZ", ""), "Hausboot\n");
}

#[test]
fn the_bytes_of_a_gzipped_output_depend_on_its_text_alone() {
    let scratch = Scratch::new();
    let text: String = (0..60_000).map(|n| format!("der {n}. Aktionsplan\n")).collect();
    scratch.write("text", &text);
    scratch.bytes("split text --threads 1 -o file.gz", "");
    scratch.bytes("split --threads 4 -o pipe.gz", &text);
    assert!(scratch.read("file.gz") == scratch.read("pipe.gz"));
    assert!(scratch.text("merge pipe.gz", "") == text);
}
