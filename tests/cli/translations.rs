//! `fuge eval compounds`

use crate::support::Scratch;

fn texts() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("reference", "die Küchentür und der Gartenzaun\nein Aktionsplan\nnichts\n");
    scratch.write("output", "Küchentür|NN , Küchentür , Aktionsplan\nein aktionsplan\nnichts\n");
    scratch
}

#[test]
fn a_compound_matches_once_and_only_in_its_own_line() {
    let scratch = texts();
    assert_eq!(
        scratch.text("eval compounds output reference", ""),
        "reference 3 output 4 matched 1 P 25.0 R 33.3 F 28.6\n"
    );
    let report = scratch.text("eval compounds output reference --lower", "");
    assert!(report.starts_with("reference 3 output 4 matched 2 "), "{report}");
}

#[test]
fn compounds_that_training_lacks_are_counted_apart() {
    let report = texts().text("eval compounds output reference --train -", "ein Aktionsplan\n");
    let counts = "reference 3 output 4 matched 1 unseen 3 unseen-matched 1 unseen-in-reference 2 ";
    assert!(report.starts_with(counts), "{report}");
}

#[test]
fn the_texts_must_have_the_same_lines() {
    let scratch = texts();
    for output in ["eine Zeile\n", "1\n2\n3\n4\n"] {
        let error = scratch.error(1, "eval compounds - reference", output);
        assert!(error.contains("reference") && error.contains("same sentences"), "{error}");
    }
}
