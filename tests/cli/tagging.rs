//! Tags from factors or from the tagger, and what depends on them.

use crate::support::{Scratch, fuge};

#[test]
fn nouns_only_leaves_other_words_whole_in_any_letter_case() {
    let text = "Die Haustür ist wasserdicht .\ndie haustür ist wasserdicht .\n";
    assert_eq!(fuge("split", text).matches("@@").count(), 4);
    assert_eq!(
        fuge("split --nouns-only", text),
        "Die Haus@@ tür ist wasserdicht .\ndie haus@@ tür ist wasserdicht .\n"
    );
}

#[test]
fn nouns_only_goes_with_every_method_and_markup() {
    let text = "Die Haustür ist wasserdicht.\n";
    for method in ["eager", "extended", "frequency", "pos", "pos-lemma", "hybrid"] {
        let split = fuge(&format!("split --nouns-only --method {method}"), text);
        assert!(split.ends_with(" ist wasserdicht.\n"), "{method}: {split}");
    }
    for markup in ["plain", "plf", "json"] {
        let split = |flag| fuge(&format!("split --markup {markup} {flag}"), text);
        assert_ne!(split("--nouns-only"), split(""), "{markup}");
    }
}

#[test]
fn a_factor_overrules_the_tagger() {
    assert_eq!(
        fuge("split --nouns-only", "die Haustür|NE und die Haustür|Haustür|NN\n"),
        "die Haustür|NE und die Haus@@|Haustür|NN tür|Haustür|NN\n"
    );
}

#[test]
fn a_tagger_is_learnt_from_factors_or_a_treebank() {
    let scratch = Scratch::new();
    let row = |number: &str, form: &str, tag: &str| {
        format!("{number}\t{form}\t_\tX\t{tag}\t_\t0\t_\t_\t_\n")
    };
    let treebank =
        ["# text = zum Haus\n".to_owned(), row("1-2", "zum", "_"), row("1", "zu", "APPR")];
    let treebank = treebank.concat() + &row("2", "dem", "ART") + &row("3", "Haus", "XY") + "\n";
    scratch.write("a.conllu", treebank.repeat(20));
    scratch
        .write("b", "das|ITJ Haus|XY\n".repeat(20))
        .write("gold", "zum|APPRART Haus|XY das|ITJ\n");
    assert!(scratch.text("eval tags gold", "").starts_with("tokens 3 right 1 "));
    scratch.text("train --tagged a.conllu b -o m", "");
    assert_eq!(scratch.text("eval tags gold --model m", ""), "tokens 3 right 3 accuracy 100.00\n");
}

#[test]
fn text_without_tags_is_refused_with_its_line() {
    let scratch = Scratch::new();
    scratch.write("tagged", "das|ART Haus|NN\nthe|DT house|NN\n");
    let error = scratch.error(1, "train --tagged tagged -o m", "");
    assert!(error.contains("tagged, line 2: `the|DT` has no STTS tag"), "{error}");
}
