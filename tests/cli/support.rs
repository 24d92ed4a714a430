//! Running the binary in a scratch directory.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use proptest::test_runner::{Config, RngSeed};

pub const FUGE: &str = env!("CARGO_BIN_EXE_fuge");

/// A directory that is the working directory of every run, and is removed afterwards.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Scratch {
        Scratch(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Scratch {
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The binary with `args`, which are separated by spaces, and three pipes.
    pub fn command(&self, args: &str) -> Command {
        let mut command = Command::new(FUGE);
        command.args(args.split_whitespace()).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, args: &str, input: impl AsRef<[u8]>) -> Output {
        feed(self.command(args), input.as_ref())
    }

    /// The stdout of a run that must succeed.
    pub fn bytes(&self, args: &str, input: impl AsRef<[u8]>) -> Vec<u8> {
        let output = self.run(args, input);
        assert!(
            output.status.success(),
            "fuge {args}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        output.stdout
    }

    pub fn text(&self, args: &str, input: impl AsRef<[u8]>) -> String {
        String::from_utf8(self.bytes(args, input)).unwrap()
    }

    /// Writes the model `m`, which has these counts and nothing German.
    pub fn train_on_counts(&self, counts: &str) {
        self.bytes("train --language none --counts - -o m", counts);
    }

    /// The stderr of a run that must exit with `code`.
    pub fn error(&self, code: i32, args: &str, input: impl AsRef<[u8]>) -> String {
        let output = self.run(args, input);
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        assert_eq!(output.status.code(), Some(code), "fuge {args}: {stderr}");
        stderr
    }
}

pub fn feed(mut command: Command, input: &[u8]) -> Output {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // A run that fails early closes its input.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    })
}

/// The stdout of a run that must succeed and needs no files.
pub fn fuge(args: &str, input: impl AsRef<[u8]>) -> String {
    Scratch::new().text(args, input)
}

/// Asserts that one run turns the first line of each case into the second.
#[track_caller]
pub fn assert_lines(args: &str, cases: &[(&str, &str)]) {
    let input: String = cases.iter().map(|(input, _)| format!("{input}\n")).collect();
    let expected: String = cases.iter().map(|(_, output)| format!("{output}\n")).collect();
    assert_eq!(fuge(args, input), expected);
}

/// Property tests see the same cases in every run.
pub fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
