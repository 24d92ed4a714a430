//! The `console` blocks of the README and the manual show what the commands really print.

use std::path::Path;
use std::process::Command;

use crate::support::{FUGE, Scratch};

/// Runs each `$ ` line in one scratch directory, and returns how many there were.
fn check(page: &Path) -> usize {
    let (text, scratch) = (std::fs::read_to_string(page).unwrap(), Scratch::new());
    let path = format!("{}:{}", Path::new(FUGE).parent().unwrap().display(), env!("PATH"));
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let mut commands = 0;
    for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        // The binary under test is the one that cargo would build.
        let script = command.replace("cargo run -q --release --", "fuge");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script]).env("PATH", &path).current_dir(scratch.path(""));
        let output = shell.output().unwrap();
        assert!(output.status.success(), "{command}: {}", String::from_utf8_lossy(&output.stderr));
        assert_eq!(
            String::from_utf8_lossy(&output.stdout).trim_end(),
            shown.trim_end(),
            "{command}"
        );
        commands += 1;
    }
    commands
}

#[test]
fn the_readme_shows_real_output() {
    assert!(check(&Path::new(env!("CARGO_MANIFEST_DIR")).join("README.md")) > 0);
}

#[test]
fn the_manual_shows_real_output() {
    let pages = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")).unwrap();
    assert!(pages.map(|page| check(&page.unwrap().path())).sum::<usize>() > 0);
}
