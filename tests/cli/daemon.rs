//! A running binary that a test talks to.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek, Write};
use std::process::{Child, Command};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, bounded};
use rustix::process::{Pid, Signal, kill_process};

/// Only a hang takes this long, even on a crowded machine.
const PATIENCE: Duration = Duration::from_secs(60);

/// Killed when dropped, so that a failing test leaves no process.
pub struct Daemon {
    pub child: Child,
    answers: Option<Receiver<String>>,
    messages: Receiver<String>,
}

fn lines(reader: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = bounded(1024);
    let mut lines = BufReader::new(reader).lines().map_while(Result::ok);
    std::thread::spawn(move || lines.try_for_each(|line| sender.send(line)));
    receiver
}

pub fn wait_until(what: &str, mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < PATIENCE, "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

impl Daemon {
    pub fn start(mut command: Command) -> Daemon {
        let mut child = command.spawn().unwrap();
        let messages = lines(child.stderr.take().unwrap());
        Daemon { child, answers: None, messages }
    }

    /// Starts it on `input` with nobody reading its output, and waits until it stands still.
    /// Its stdin shares the offset of `input`, which shows how far it has read.
    pub fn stalled(mut command: Command, mut input: &File) -> Daemon {
        command.stdin(input.try_clone().unwrap());
        let daemon = Daemon::start(command);
        let mut last = (0, Instant::now());
        wait_until("reading stops", || {
            let offset = input.stream_position().unwrap();
            if offset != last.0 {
                last = (offset, Instant::now());
            }
            offset > 0 && last.1.elapsed() > Duration::from_millis(300)
        });
        daemon
    }

    pub fn send(&mut self, text: &str) {
        self.child.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    /// The next line of stdout, or `None` at its end.
    pub fn answer(&mut self) -> Option<String> {
        let answers = self.answers.get_or_insert_with(|| lines(self.child.stdout.take().unwrap()));
        answers.recv_timeout(PATIENCE).inspect_err(|error| assert!(!error.is_timeout())).ok()
    }

    pub fn ask(&mut self, line: &str) -> String {
        self.send(&format!("{line}\n"));
        self.answer().unwrap()
    }

    /// The next line of stderr.
    pub fn message(&self) -> String {
        self.messages.recv_timeout(PATIENCE).unwrap()
    }

    /// The most memory that it has held.
    #[cfg(target_os = "linux")]
    pub fn peak_kib(&self) -> u64 {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.id())).unwrap();
        status
            .split_whitespace()
            .skip_while(|&word| word != "VmHWM:")
            .nth(1)
            .unwrap()
            .parse()
            .unwrap()
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    /// The exit code and the rest of stderr. Stdin stays open meanwhile.
    pub fn end(&mut self) -> (Option<i32>, String) {
        wait_until("it exits", || self.child.try_wait().unwrap().is_some());
        (self.child.wait().unwrap().code(), self.messages.iter().collect())
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
