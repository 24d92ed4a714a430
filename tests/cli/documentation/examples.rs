//! Every example shows what its command really prints.

use std::path::Path;
use std::process::{Command, Stdio};

use super::assert_none;
use super::page::{Block, Page, spans};
use crate::manual::helps;
use crate::support::{FUGE, Scratch, feed};

const ARROW: &str = " → ";
/// What follows a list of inputs that are their own output.
const UNCHANGED: [&str; 4] = [" stays whole", " stay whole", " stays apart", " stay apart"];
/// Between two code spans, these claim an output in a form that no test reads.
const CLAIMS: &str = "give, gives, become, becomes, yields, prints, is written, written as, \
    back as, cut as, split as, merged as, split into, merged into, turns into, ->, =>";

struct Example {
    command: String,
    input: String,
    shown: String,
}

impl Example {
    fn new(command: &str, input: &str, shown: &str) -> Example {
        // The binary under test is the one that cargo would build.
        let command = command.replace("cargo run -q --release --", "fuge");
        Example { command, input: input.to_owned(), shown: shown.trim_end().to_owned() }
    }

    fn run(&self, scratch: &Scratch) -> Result<(), String> {
        let Example { command, input, shown } = self;
        let path = format!("{}:{}", Path::new(FUGE).parent().unwrap().display(), env!("PATH"));
        let mut shell = Command::new("sh");
        shell.args(["-c", command]).env("PATH", path).current_dir(scratch.path(""));
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let output = feed(shell, format!("{input}\n").as_bytes());
        let printed = String::from_utf8_lossy(&output.stdout);
        let printed = printed.trim_end();
        if !output.status.success() {
            Err(format!("`{command}` fails: {}", String::from_utf8_lossy(&output.stderr)))
        } else if printed != shown {
            Err(format!("`{command}` on `{input}` prints `{printed}`, not `{shown}`"))
        } else {
            Ok(())
        }
    }
}

fn in_console(text: &str) -> Vec<Example> {
    let text = format!("\n{text}");
    let examples = text.split("\n$ ").skip(1).map(|example| {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        Example::new(command, "", shown)
    });
    examples.collect()
}

fn in_prose(prose: &str, command: Option<&str>) -> Result<Vec<Example>, String> {
    let spans = spans(prose);
    let mut cases = Vec::new();
    for (at, &(code, after)) in spans.iter().enumerate() {
        let next = spans.get(at + 1);
        if let (ARROW, Some(&(shown, _))) = (after, next) {
            cases.push((code, shown));
        } else if UNCHANGED.iter().any(|phrase| after.starts_with(phrase)) {
            let listed = spans[..at].iter().rev().take_while(|it| [", ", " and "].contains(&it.1));
            cases.extend(listed.map(|&(code, _)| (code, code)).chain([(code, code)]));
        } else if after.contains('→') || (next.is_some() && is_claim(after)) {
            return Err(format!("\"`{code}`{after}\" is not tested; write `input`{ARROW}`output`"));
        }
    }
    // Marked text is an input or an output wherever it stands, as in two columns of a table.
    let is_tested = |code| cases.iter().any(|&(input, shown)| code == input || code == shown);
    if let Some((code, _)) = spans.iter().find(|it| it.0.contains("@@ ") && !is_tested(it.0)) {
        return Err(format!("`{code}` is not tested; write `input`{ARROW}`output`"));
    }
    let example = |(input, shown)| match command {
        Some(command) => Ok(Example::new(command, input, shown)),
        None => Err(format!("`{input}` is not tested; put <!-- fuge ... --> on a line above it")),
    };
    cases.into_iter().map(example).collect()
}

fn is_claim(between: &str) -> bool {
    !between.contains(['.', ',', ';', '|'])
        && CLAIMS.split(", ").any(|claim| between.ends_with(&format!(" {claim} ")))
}

/// Runs a page's examples from top to bottom in one folder, so that one may write a file for the next.
fn faults(page: &Page) -> Vec<String> {
    let scratch = Scratch::new();
    let (mut faults, mut command) = (Vec::new(), None);
    for (line, block) in &page.blocks {
        let mut report = |cause: String| faults.push(page.fault(*line, &cause));
        let examples = match block {
            Block::Heading(_) => {
                command = None;
                continue;
            }
            Block::Comment(text) => {
                command = Some(text.as_str());
                continue;
            }
            Block::Prose(text) => in_prose(text, command),
            Block::Fenced { language, text } if language == "console" => Ok(in_console(text)),
            Block::Fenced { .. } => continue,
        };
        match examples {
            Ok(examples) => {
                examples.iter().filter_map(|it| it.run(&scratch).err()).for_each(report)
            }
            Err(cause) => report(cause),
        }
    }
    faults
}

#[test]
#[cfg_attr(not(all(feature = "dutch", feature = "finnish")), ignore = "needs every language")]
fn the_manual_shows_real_output() {
    assert_none(Page::all().iter().flat_map(faults));
}

#[test]
fn the_help_shows_real_output() {
    let helps = helps("");
    let lines = helps.iter().flat_map(|(_, help)| help.lines()).map(str::trim);
    let examples: Vec<_> = (lines.filter(|line| line.starts_with("echo ")))
        .map(|line| line.split_once(" # ").unwrap_or_else(|| panic!("{line} shows no output")))
        .map(|(command, shown)| Example::new(command, "", shown))
        .collect();
    assert!(!examples.is_empty());
    assert_none(examples.iter().filter_map(|example| example.run(&Scratch::new()).err()));
}

#[test]
fn a_wrong_or_untested_example_is_found() {
    for (text, cause) in [
        ("```console\n$ echo Haustür | fuge split\nHaustür\n```", "prints `Haus@@ tür`"),
        ("<!-- fuge split -->\nSo `Haustür` →\n`Haustür`.", "prints `Haus@@ tür`"),
        ("<!-- fuge split -->\n\n| `Haustür\\|NN` → `Haus` |", "prints `Haus@@|NN tür|NN`"),
        ("<!-- fuge split -->\n`Haustür`, `Haus` and `Tür` stay whole.", "prints `Haus@@ tür`"),
        ("<!-- fuge splat -->\n`Haus` stays whole.", "`fuge splat` fails"),
        ("<!-- fuge split -->\n# Next\n`Haus` stays whole.", "put <!-- fuge ... -->"),
        ("`Kind Vater` gives `Kindesvater`.", "is not tested"),
        ("`Worte` comes back as `Wörter`.", "is not tested"),
        ("| `Haus@@ tür` | `Haustür` |", "is not tested"),
        ("<!-- fuge split -->\n`Haustür` → two words", "is not tested"),
    ] {
        let faults = faults(&Page::parse("page.md", text));
        assert!(matches!(&faults[..], [fault] if fault.contains(cause)), "{text}: {faults:?}");
    }
}
