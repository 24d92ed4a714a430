//! `fuge train`: what a model keeps, replaces and learns.

use crate::support::Scratch;

#[test]
fn with_no_input_the_embedded_model_is_saved() {
    let scratch = Scratch::new();
    scratch.bytes("train -o model", "");
    scratch.bytes("train --model model --no-index -o small", "");
    assert!(scratch.read("small") == include_bytes!("../../models/de.fuge"));
    scratch.bytes("train --model small -o again", "");
    assert!(scratch.read("again") == scratch.read("model"));
}

#[test]
fn a_corpus_replaces_the_counts_and_keeps_the_lexicon() {
    let scratch = Scratch::new();
    scratch.write("corpus", "Der Quorz und der Blaff .\nEin quorz , ein BLAFF .\n");
    scratch.bytes("train --corpus corpus -o model", "");
    let split = |method| {
        scratch.text(&format!("split --model model --method {method}"), "Quorzblaff Küchentür")
    };
    assert_eq!(split("frequency"), "Quorz@@ blaff Küchentür");
    assert!(split("combined").ends_with("Küchen@@ tür"));
}

#[test]
fn nothing_to_count_writes_no_model() {
    let scratch = Scratch::new();
    scratch.write("corpus", "1 2 3\n");
    assert!(scratch.error(1, "train --corpus corpus -o model", "").contains("no word"));
    assert!(scratch.error(2, "train --language none -o model", "").contains("--corpus"));
    assert!(!scratch.path("model").exists());
}

#[test]
fn combined_is_learnt_from_a_lexicon_counts_and_gold_splits() {
    let nouns = ["baum", "garten", "hafen", "keller", "stein", "wagen", "zaun"];
    let (mut lexicon, mut counts, mut gold) = (String::new(), String::new(), String::new());
    for modifier in nouns {
        lexicon += &format!("{modifier}\t{modifier}\tnoun\tmasc nom.sg\n");
        lexicon += &format!("{modifier}stein\t{modifier}stein\tname\tfamily\n");
        counts += &format!("{modifier}\t900\n");
        gold += &format!("{modifier}stein\t{modifier}stein\n");
        for head in ["baum", "garten", "hafen", "keller"] {
            counts += &format!("{modifier}{head}\t5\n");
            gold += &format!("{modifier}{head}\t{modifier}|{head}\n");
        }
    }
    let scratch = Scratch::new();
    scratch.write("lexicon", lexicon).write("counts", counts).write("gold", gold);
    let train = "train --language none --lexicon lexicon --counts counts --splits gold -o";
    scratch.bytes(&format!("{train} model"), "");
    scratch.bytes(&format!("{train} again"), "");
    assert_eq!(scratch.read("model"), scratch.read("again"));
    let split = scratch.text("split --model model", "zaunwagenkeller hafenstein");
    assert_eq!(split, "zaun@@ wagen@@ keller hafenstein");
}

#[test]
fn a_space_may_precede_the_colon_of_a_rule() {
    let scratch = Scratch::new();
    scratch.write("rules", "frequency.linking : en\n");
    scratch.bytes("train --language none --counts - --rules rules -o m", "boek 9\nkast 9\n");
    assert_eq!(scratch.text("split --model m --method frequency", "boekenkast"), "boeken@@ kast");
}

#[test]
fn input_that_teaches_nothing_is_reported() {
    let scratch = Scratch::new();
    scratch.write("one-line", "das Haus ".repeat(10_000));
    let warning = scratch.error(0, "train --corpus one-line -o m", "");
    assert!(warning.contains("no sentence to learn merging from"), "{warning}");

    scratch.write("lexicon", "Haus\tHaus\tnoun\n").write("gold", "huisdeur\thuis|deur\n");
    let train = "train --language none --counts - --lexicon lexicon --splits gold -o m";
    assert!(scratch.error(0, train, "Haus 9\n").contains("has learnt nothing"));
}
