//! A line of any length is worked on in passages, and comes out as its sentences would.

use fuge::{Markup, Model, SplitOptions, Splitter};

use crate::daemon::Daemon;
use crate::support::{Scratch, fuge};

const SENTENCE: &str = "Die Regierung will den Aktionsplan in der nächsten Woche beschließen . ";
/// More than a block of the stream, so that the answer is written piece by piece.
const COPIES: usize = 5000;

#[test]
fn a_long_line_is_split_and_merged_as_its_sentences_are() {
    let lines = |long: &str| format!("ja\n{}\nja\n{0}", long.repeat(COPIES));
    for markup in ["marked", "plain", "factored", "underspecified"] {
        let [split, merge] =
            ["split", "merge"].map(|it| format!("{it} --threads 3 --markup {markup}"));
        let long = fuge(&split, lines(SENTENCE));
        assert!(long.lines().nth(1).unwrap() == fuge(&split, SENTENCE).repeat(COPIES), "{markup}");
        assert!(fuge(&merge, long) == lines(SENTENCE), "{markup}");
    }
}

#[test]
fn no_passage_ends_inside_a_compound() {
    let text = "mit Aktionsplan|x <b>und der Straßenbahnlinie</b> ".repeat(COPIES);
    for markup in ["marked", "plain"] {
        let split = fuge(&format!("split --markup {markup}"), &text);
        assert!(fuge(&format!("merge --markup {markup}"), split) == text, "{markup}");
    }
}

#[test]
fn spans_count_through_all_passages() {
    let line = |word: &str, span| format!("{}<x span=\"{span}\"/>", word.repeat(2 * COPIES));
    let (whole, split) = (line("Hausboot ", "9999"), line("Haus@@ boot ", "19998-19999"));
    assert!(fuge("split", &whole) == split && fuge("merge", &split) == whole);
}

#[test]
fn json_and_lattices_are_one_value_however_long() {
    let line = SENTENCE.repeat(COPIES);
    let json = fuge("split --markup json", &line);
    let value: serde_json::Value = serde_json::from_str(&json).unwrap();
    let words = value["words"].as_array().unwrap();
    assert_eq!(words.len(), 10 * COPIES);
    assert_eq!(words[words.len() - 1]["end"], line.len() - " . ".len());

    let options = SplitOptions::default().markup(Markup::Json);
    let mut out = Vec::new();
    Splitter::new(&Model::embedded(), &options).unwrap().split_line(line.as_bytes(), &mut out);
    assert!(out == json.as_bytes());

    let one = fuge("split --markup plf", SENTENCE);
    assert!(
        fuge("split --markup plf", &line) == format!("({})", one[1..one.len() - 1].repeat(COPIES))
    );
}

#[test]
#[cfg(target_os = "linux")]
fn memory_does_not_follow_the_length_of_a_line() {
    let scratch = Scratch::new();
    for (command, sentence) in [
        ("split --markup json", SENTENCE.to_owned()),
        ("split --markup underspecified", SENTENCE.to_owned()),
        ("merge --markup underspecified", fuge("split --markup underspecified", SENTENCE)),
    ] {
        let mut daemon = Daemon::start(scratch.command(&format!("{command} --threads 1")));
        daemon.ask(&sentence.repeat(COPIES));
        let before = daemon.peak_kib();
        // A megabyte more.
        daemon.ask(&sentence.repeat(4 * COPIES));
        assert!(
            daemon.peak_kib() < before + 10_000,
            "{command}: {before} KiB, then {}",
            daemon.peak_kib()
        );
    }
}
