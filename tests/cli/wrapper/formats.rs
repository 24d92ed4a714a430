//! `fuge merge` on the output of other decoders than phrase-based Moses.

use super::{SOURCE, source_model};
use crate::support::{Scratch, assert_lines};

#[test]
fn a_chart_decoders_alignments_count_the_sentence_marks() {
    assert_lines(
        "merge --format nbest",
        &[(
            "0 ||| Haus@@ boot .  |||  LM0= 1 ||| 2 ||| 0-0 1-1 2-2 3-3 4-4 ",
            "0 ||| Hausboot .  |||  LM0= 1 ||| 2 ||| 0-0 1-1 2-1 3-2 4-3 ",
        )],
    );
    let cases = [("Haus@@ boot . ||| 1-1 2-2 3-3", "Hausboot . ||| 1-1 2-1 3-2")];
    assert_lines("merge --format 1best --extras chart", &cases);
}

#[test]
fn the_long_traces_of_moses2_follow_the_merged_word() {
    let cases = [
        ("Haus@@ |0-0,| boot |1-1,| ", "Hausboot |0-0,| |1-1,| "),
        (
            "Haus@@ |0-0,LM0= -1 TM0= 2 3 | boot |1-1,LM0= -2 TM0= 4 5 | ",
            "Hausboot |0-0,LM0= -1 TM0= 2 3 | |1-1,LM0= -2 TM0= 4 5 | ",
        ),
    ];
    assert_lines("merge", &cases);
    assert_lines("merge --format 1best", &cases);
}

#[test]
fn marians_alignments_and_word_scores_follow_the_words() {
    let cases = [
        ("Haus@@ boot . ||| 0-0 1-1 2-2 3-3", "Hausboot . ||| 0-0 1-0 2-1 3-2"),
        ("2 Haus@@ boote ||| 0-0 1-1 1-2 2-3", "2 Hausboote ||| 0-0 1-1 2-2"),
        ("Haus@@ boot ||| 1,0 0.5,0.5 0.1,0.9", "Hausboot ||| 0.75,0.25 0.1,0.9"),
        ("Haus@@ boot ||| WordScores= -0.25 -1.5 -0.1", "Hausboot ||| WordScores= -1.75000 -0.1"),
        (
            "Haus@@ boot . ||| 0-1 2-3 ||| WordScores= -1 -2 -3 -4",
            "Hausboot . ||| 0-0 2-2 ||| WordScores= -3.00000 -3 -4",
        ),
    ];
    assert_lines("merge --format 1best", &cases);
    for (split, merged) in cases {
        let entry = |best| format!("7 ||| {best} ||| F0= -1.5 ||| -0.5");
        assert_lines("merge --format nbest", &[(&entry(split), &entry(merged))]);
    }
    // A threshold leaves words without a link, and then only a flag tells that the end has one.
    let sparse = "Haus@@ boot ||| 0-1 1-2";
    assert!(Scratch::new().error(1, "merge --format 1best", sparse).contains("--extras eos"));
    assert_lines("merge --format 1best --extras eos", &[(sparse, "Hausboot ||| 0-0 1-1")]);
}

#[test]
fn marians_links_to_hidden_subwords_stay_with_a_warning() {
    let output =
        Scratch::new().run("merge --format nbest", "0 ||| Eis@@ tee ||| 0-5 ||| F0= 1 ||| 2");
    assert_eq!(output.stdout, b"0 ||| Eistee ||| 0-5 ||| F0= 1 ||| 2");
    assert!(String::from_utf8_lossy(&output.stderr).contains("count subwords"));
}

#[test]
fn a_source_may_hold_unk_and_marian_may_link_to_its_end() {
    let scratch = Scratch::new();
    let source: String = SOURCE.lines().map(|line| format!("<unk> {line}\n")).collect();
    scratch.write("m", source_model()).write("en", source);
    let entry = |id, words, links| format!("{id} ||| {words} ||| {links} ||| F0= 1 ||| 2\n");
    let unmerged = |id| entry(id, "das Haus Boot", "1-0 2-1 3-2 4-0 4-3");
    assert_eq!(
        scratch.text(
            "merge --markup plain --model m --format nbest --source en",
            unmerged(0) + &unmerged(1)
        ),
        entry(0, "das Hausboot", "1-0 2-1 3-1 4-0 4-2") + &unmerged(1)
    );
}
