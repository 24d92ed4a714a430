//! `fuge train --language none`: a splitter from a word list, with no lexicon and no gold splits.

use std::cmp::Reverse;
use std::sync::LazyLock;

use crate::support::{Scratch, fuge};

/// The most frequent words of a built-in model, as a count file.
fn word_list(language: &str, words: usize) -> String {
    let counts = fuge(&format!("inspect --counts --language {language}"), "");
    let mut lines: Vec<_> = counts.split_inclusive('\n').collect();
    let count = |line: &str| line.split_whitespace().last().unwrap().parse::<u64>().unwrap();
    lines.sort_by_cached_key(|line| Reverse(count(line)));
    lines[..words].concat()
}

fn trained(counts: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.train_on_counts(counts);
    scratch
}

static DUTCH_WORDS: LazyLock<String> = LazyLock::new(|| word_list("nl", 60_000));
static DUTCH_MODEL: LazyLock<Vec<u8>> = LazyLock::new(|| trained(&DUTCH_WORDS).read("m"));

/// A directory with the model `m`, from the Dutch word list.
fn dutch() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("m", &*DUTCH_MODEL);
    scratch
}

#[track_caller]
fn assert_turns(scratch: &Scratch, command: &str, input: &str, output: &str) {
    assert_eq!(scratch.text(&format!("{command} --model m"), input).trim_end(), output);
}

const PLAIN: &str = "split --markup plain";

#[test]
fn compounds_are_cut_and_other_words_stay_whole() {
    let scratch = dutch();
    let compounds = "waterfles keukentafel verkiezingsprogramma Treinkaartjes";
    let cut = "water@@ fles keuken@@ tafel verkiezings@@ programma Trein@@ kaartjes";
    assert_turns(&scratch, "split", compounds, cut);
    let others = "regering vriendelijkheid verantwoordelijk ontwikkelingen Amsterdam politie";
    assert_turns(&scratch, "split", others, others);
}

#[test]
fn linking_and_lost_letters_are_learnt() {
    assert_turns(&dutch(), PLAIN, "stadsbestuur boekenwinkel", "stad bestuur boek winkel");
    let finnish = trained(&word_list("fi", 100_000));
    assert_turns(&finnish, PLAIN, "hevosurheilu", "hevonen urheilu");
}

#[test]
fn german_keeps_its_capitals_and_a_dropped_third_consonant_comes_back() {
    let german = trained(&word_list("de", 60_000).to_lowercase());
    assert_turns(&german, PLAIN, "stoffarben", "stoff farben");
    let marked = "Fischer@@ Hütte Wasser@@ und";
    assert_turns(&german, "merge", marked, "Fischerhütte Wasser- und");
}

#[test]
fn given_links_replace_the_learnt_ones() {
    let scratch = dutch();
    let words = "stadsbestuur boekenwinkel";
    assert_turns(&scratch, &format!("{PLAIN} --linking s"), words, "stad bestuur boeken winkel");
    scratch.text("train --model m --linking s -o m", "");
    assert_turns(&scratch, PLAIN, words, "stad bestuur boeken winkel");
}

#[test]
fn merging_does_nothing_german_however_few_the_words() {
    for scratch in [dutch(), trained("fiets 9\npad 9\n")] {
        let marked = "fiets@@ en wandel@@ paden in Noord@@ Holland";
        assert_turns(&scratch, "merge", marked, "fiets- en wandelpaden in Noord-Holland");
    }
    assert_turns(&dutch(), PLAIN, "Keukentafel", "Keuken tafel");
}

#[test]
fn a_corpus_shows_its_conjunctions_and_given_rules_stand() {
    let scratch = Scratch::new();
    scratch.write("text", "fiets- noch wandelpad en de weg of het pad\n".repeat(3));
    scratch.text("train --language none --corpus text -o m", "");
    assert_turns(&scratch, "merge", "fiets@@ noch fiets@@ of", "fiets- noch fiets- of");
    scratch.write("rules", "merge.conjunctions: of\nspelling.capitals: nouns\n");
    scratch.text("train --language none --corpus text --rules rules -o m", "");
    assert_turns(&scratch, "merge", "fiets@@ en fiets@@ Pad", "fietsen Fietspad");
}

#[test]
fn splitting_and_merging_loses_nothing() {
    let scratch = dutch();
    let odd = "fiets- en wandelpaden fiets@@ en zee-egel IJsbaan auto's WATERFLES waterFles \
        WaterFles A4-waterfles café-eigenaar İstanbulreis Straßenbahn water\u{301}fles <b>keukentafel</b>\r\n";
    let words = DUTCH_WORDS.lines().filter_map(|line| line.split_whitespace().next());
    let pairs = words.clone().zip(words.rev()).take(5000).map(|(a, b)| format!("{b}{a} {a}{b}\n"));
    let mut text = [odd.to_owned(), pairs.collect()].concat().into_bytes();
    text.extend(b"caf\xE9tafel waterfles\xFF");
    let split = scratch.bytes("split --model m", &text);
    assert!(split.len() > text.len() + 3000);
    assert!(scratch.bytes("merge --model m", split) == text);
}

#[test]
fn training_repeats_itself_and_new_counts_replace_what_was_learnt() {
    let scratch = trained(&DUTCH_WORDS);
    assert!(scratch.read("m") == *DUTCH_MODEL);
    scratch.text("train --model m --counts - -o m", "water 9\nkoker 9\n");
    assert_turns(&scratch, "split", "waterkoker keukentafel", "water@@ koker keukentafel");
}

#[test]
fn a_mean_ranks_by_the_counts_themselves() {
    let (scratch, words) = (dutch(), "verantwoordelijk waterfles vriendelijkheid\n");
    assert_eq!(
        scratch.text("split --model m --mean geometric", words),
        scratch.text("split --model m --method extended --min-count 1", words)
    );
}

#[test]
fn a_damaged_rule_is_named() {
    for (name, item) in [("induced.changes", "s"), ("induced.weights", "HeadAny=NaN")] {
        let scratch = dutch();
        scratch.write("rules", format!("{name}: {item}\n"));
        scratch.text("train --model m --rules rules -o m", "");
        let error = scratch.error(1, "split --model m", "waterfles\n");
        assert!(error.contains(name) && error.contains(item), "{error}");
    }
}
