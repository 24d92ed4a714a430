//! The commands, flags, files and links that a page names exist.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use super::assert_none;
use super::page::{Block, Page, ROOT, spans};
use crate::manual::helps;

/// Flags of Moses and Marian that the manual names outside a command line.
const FOREIGN_FLAGS: [&str; 6] = [
    "--batch-mira",
    "--filterfile",
    "--hg-mira",
    "--max-kenlm-order",
    "--transform-decoded-file",
    "--word-scores",
];
const FOLDERS: [&str; 10] = [
    ".ci/",
    "benches/",
    "docs/",
    "fuzz/",
    "models/",
    "moses-config/",
    "python/",
    "scripts/",
    "src/",
    "tests/",
];

/// The long flags in a text.
fn flags(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|it: char| !it.is_ascii_alphanumeric() && it != '-');
    words.filter(|word| word.starts_with("--") && word.len() > 2)
}

struct Names {
    /// By command, such as `fuge eval tags`.
    helps: HashMap<String, String>,
    /// All of the helps, and the scripts, which have flags of their own.
    usage: String,
}

impl Names {
    fn new() -> Names {
        let helps: HashMap<_, _> = helps("").into_iter().collect();
        let scripts = fs::read_dir(Path::new(ROOT).join("scripts")).unwrap();
        let scripts = scripts.filter_map(|entry| fs::read_to_string(entry.unwrap().path()).ok());
        let usage = helps.values().cloned().chain(scripts).collect();
        Names { helps, usage }
    }

    /// What is missing of a code span, or of a line of the shell.
    fn missing_in_code(&self, code: &str) -> Vec<String> {
        let commands = code.split(['|', '(', ')', '"', '#']).map(str::trim);
        let calls = commands.filter(|command| command.starts_with("fuge "));
        let mut missing: Vec<_> = calls.flat_map(|call| self.missing_in_call(call)).collect();
        if code.starts_with("--") {
            let known: Vec<_> = flags(&self.usage).chain(FOREIGN_FLAGS).collect();
            missing.extend(flags(code).filter(|flag| !known.contains(flag)).map(str::to_owned));
        }
        let paths = code.split(' ').filter(|word| FOLDERS.iter().any(|it| word.starts_with(it)));
        let files = paths.filter(|path| !path.contains('*'));
        missing.extend(files.filter(|it| !Path::new(ROOT).join(it).exists()).map(str::to_owned));
        missing
    }

    fn missing_in_call(&self, call: &str) -> Vec<String> {
        let mut command = "fuge".to_owned();
        for word in call.split_whitespace().skip(1).take_while(|word| !word.starts_with('-')) {
            if self.helps[&command].contains("\nCommands:") {
                command += &format!(" {word}");
            }
            if !self.helps.contains_key(&command) {
                return vec![command];
            }
        }
        // These two pass flags on to other commands.
        let others: &[&str] = match command.as_str() {
            "fuge moses splitter" => &["fuge split", "fuge train"],
            "fuge moses wrapper" => &["fuge merge"],
            _ => &[],
        };
        let helps = others.iter().copied().chain([command.as_str()]).map(|it| &self.helps[it]);
        // An example in a help does not vouch for its own flags.
        let known: Vec<_> =
            helps.flat_map(|it| flags(it.split("\nExample").next().unwrap())).collect();
        let unknown = flags(call).filter(|flag| !known.contains(flag));
        unknown.map(|flag| format!("{command} {flag}")).collect()
    }

    fn faults(&self, page: &Page) -> Vec<String> {
        let mut faults = Vec::new();
        for (line, block) in &page.blocks {
            let missing: Vec<_> = match block {
                Block::Prose(text) => (spans(text).iter())
                    .flat_map(|(code, _)| self.missing_in_code(code))
                    .chain(broken_links(page, text))
                    .collect(),
                Block::Fenced { language, text } if language == "sh" => {
                    let text = text.replace("\\\n", " ");
                    text.lines().flat_map(|line| self.missing_in_code(line)).collect()
                }
                _ => continue,
            };
            faults.extend(missing.iter().map(|name| page.fault(*line, &format!("no `{name}`"))));
        }
        faults
    }
}

fn broken_links(page: &Page, prose: &str) -> Vec<String> {
    let links = prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
    let exists = |link: &str| {
        let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
        if file.is_empty() {
            return has_anchor(page, anchor);
        }
        let path = Path::new(ROOT).join(&page.path).with_file_name(file);
        path.exists() && (anchor.is_empty() || has_anchor(&Page::read(&path), anchor))
    };
    links.filter(|link| !link.starts_with("http") && !exists(link)).map(str::to_owned).collect()
}

/// Whether a heading has this anchor, as GitHub makes them.
fn has_anchor(page: &Page, anchor: &str) -> bool {
    page.blocks.iter().any(|(_, block)| {
        let Block::Heading(heading) = block else { return false };
        let heading = heading.to_lowercase().replace(' ', "-");
        heading.chars().filter(|&it| it.is_alphanumeric() || "-_".contains(it)).eq(anchor.chars())
    })
}

#[test]
fn what_the_manual_and_the_help_name_exists() {
    let names = Names::new();
    assert_none(Page::all().iter().flat_map(|page| names.faults(page)));
    let examples = names.helps.values().filter_map(|help| help.split_once("\nExample"));
    let lines = examples.flat_map(|(_, examples)| examples.lines());
    assert_none(lines.flat_map(|line| names.missing_in_code(line)));
}

#[test]
fn a_name_that_does_not_exist_is_found() {
    let names = Names::new();
    for (text, name) in [
        ("`fuge eval words`", "fuge eval words"),
        ("```sh\ncat a | fuge merge b \\\n  --depth 1\n```", "fuge merge --depth"),
        ("`--dept 1`", "--dept"),
        ("`scripts/tests DATA`", "scripts/tests"),
        ("[a](method.md)", "method.md"),
        ("[a](../README.md#license)", "../README.md#license"),
        ("# One `heading`\n[a](#one-heading), [b](#other)", "#other"),
    ] {
        let faults = names.faults(&Page::parse("docs/page.md", text));
        let cause = format!("no `{name}`");
        assert!(matches!(&faults[..], [fault] if fault.ends_with(&cause)), "{text}: {faults:?}");
    }
}
