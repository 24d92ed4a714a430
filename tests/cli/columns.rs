//! Tabs, `--column`, `--factor-delimiter`, and text in another markup than was named.

use fuge::{Markup, MergeOptions, Merger, Model, SplitOptions, Splitter};

use crate::support::{Scratch, assert_lines, fuge};

#[test]
fn nothing_is_merged_across_a_tab() {
    assert_lines(
        "merge --markup plain",
        &[("Haus\tTür\t12", "Haus\tTür\t12"), ("EU-\tGipfel", "EU-\tGipfel")],
    );
    assert_lines(
        "merge",
        &[
            ("Haus@@\ttür\tHaus@@ tür", "Haus\ttür\tHaustür"),
            ("<b>Haus@@ \t tür", "<b>Haus \t tür"),
        ],
    );
    assert_lines("merge --markup factored", &[("Haus#|NN-PART\ttür|NN", "Haus-\ttür")]);
    assert_lines(
        "merge --markup underspecified",
        &[("Haus~nn.neut.sg\tTür~nn.fem.sg", "Haus\tTür")],
    );
    assert_lines("merge --format 1best", &[("Haus@@\ttür ||| 0-0 0-1", "Haus\ttür ||| 0-0 0-1")]);
    assert_lines(
        "merge --format nbest --markup plain",
        &[("0 ||| Haus\tTür ||| f= 1 ||| 1", "0 ||| Haus\tTür ||| f= 1 ||| 1")],
    );
}

#[test]
fn each_field_is_split_and_merged_as_if_it_stood_alone() {
    let fields = "Er ging zu\ndem Aktionsplan der\nneuen Regierung\n\nHaustür";
    for markup in ["marked", "plain", "factored", "underspecified"] {
        let [split, merge] = ["split", "merge"].map(|it| format!("{it} --markup {markup}"));
        let alone = fuge(&split, fields);
        assert_eq!(fuge(&split, fields.replace('\n', "\t")), alone.replace('\n', "\t"));
        assert_eq!(
            fuge(&merge, alone.replace('\n', "\t")),
            fuge(&merge, &alone).replace('\n', "\t")
        );
    }
}

#[test]
fn spans_count_across_tabs() {
    let (whole, split) =
        ("Haustür\t<x span=\"1\"/> Hausboot", "Haus@@ tür\t<x span=\"2-3\"/> Haus@@ boot");
    assert_lines("split", &[(whole, split)]);
    assert_lines("merge", &[(split, whole)]);
}

#[test]
fn only_the_column_changes() {
    let row = |german: &str| format!("\u{FEFF}Haustür x@@ <a\t{german}\tHaus Tür b>\r\n");
    for markup in ["marked", "plain", "factored", "underspecified", "json", "plf"] {
        let split = fuge(&format!("split --markup {markup}"), "die Haustür");
        assert_eq!(
            fuge(&format!("split --markup {markup} --column 2"), row("die Haustür")),
            row(&split)
        );
        if !["json", "plf"].contains(&markup) {
            assert_eq!(
                fuge(&format!("merge --markup {markup} --column 2"), row(&split)),
                row("die Haustür")
            );
        }
    }
    assert_eq!(fuge("split --column 2", "a\t\r\na\tHaustür\r\n"), "a\t\r\na\tHaus@@ tür\r\n");
    assert_eq!(fuge("count --column 2", "a house\tein Haus\n"), "Haus\t1\nein\t1\n");
}

#[test]
fn a_row_without_the_column_is_an_error_after_the_earlier_rows() {
    for (command, written) in [("split", "a\tb\n"), ("merge", "a\tb\n"), ("count", "")] {
        let output = Scratch::new().run(&format!("{command} --column 2"), "a\tb\nc d\ne\tf\n");
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(error.contains("stdin, line 2: there is no column 2"), "{error}");
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), written.as_bytes()));
    }
}

#[test]
fn the_library_has_columns_too() {
    let (model, mut out) = (Model::embedded(), Vec::new());
    let mut splitter = Splitter::new(&model, &SplitOptions::default().column(2)).unwrap();
    let options = MergeOptions::default().markup(Markup::Plain).column(2);
    let mut merger = Merger::new(&model, &options).unwrap();
    assert!(splitter.try_split_line(b"Hausboot", &mut out).is_err());
    assert!(merger.merge_line(b"Haus Boot", &mut out).is_err());
    splitter.split_line(b"Hausboot ", &mut out);
    splitter.split_line(b"Hausboot\tHausboot", &mut out);
    assert_eq!(out, b"Hausboot Hausboot\tHaus@@ boot");
    let words = splitter.parts(b"Hausboot\tHausboot");
    assert_eq!((words.len(), words[0][1].start), (1, 13));
    assert!(Splitter::new(&model, &SplitOptions::default().column(0)).is_err());
}

#[test]
fn factors_stay_whole_after_any_delimiter() {
    let text = "die|ART Haustür|NN|Haustür |0-1| ist zu";
    let other = |text: &str| text.replace('|', "￨").replace("￨0-1￨", "|0-1|");
    for markup in ["marked", "plain", "factored", "underspecified"] {
        let [split, merge] = ["split", "merge"].map(|it| format!("{it} --markup {markup}"));
        let usual = fuge(&split, text);
        assert_eq!(fuge(&format!("{split} --factor-delimiter ￨"), other(text)), other(&usual));
        assert_eq!(
            fuge(&format!("{merge} --factor-delimiter ￨"), other(&usual)),
            other(&fuge(&merge, &usual))
        );
    }
    assert_eq!(
        fuge("split --nouns-only --factor-delimiter ::", "die Haustür::NE"),
        "die Haustür::NE"
    );
    assert!(
        fuge("split --markup plf --factor-delimiter +", "Haustür+Hausboot")
            .contains("'Haus+Hausboot'")
    );
    assert_eq!(fuge("count --factor-delimiter _", "Haus_NN"), "Haus\t1\n");
    for flags in ["@", "x", "- --markup factored", "~ --markup underspecified"] {
        let error = Scratch::new().error(2, &format!("split --factor-delimiter {flags}"), "");
        assert!(error.contains("--factor-delimiter must not"), "{error}");
    }
}

#[test]
fn text_in_another_markup_is_merged_with_a_warning() {
    let (scratch, text) =
        (Scratch::new(), "ja\nDie neue Haustür ist seit gestern nicht mehr zu .\n");
    for written in ["marked", "plain", "factored", "underspecified", "json", "plf"] {
        let split = fuge(&format!("split --markup {written}"), text);
        for named in ["marked", "plain", "factored", "underspecified"] {
            let warning = scratch.error(0, &format!("merge --markup {named}"), &split);
            let expected = match written {
                "plain" if named == "underspecified" => "has no tag".to_owned(),
                _ if written == named || written == "plain" => String::new(),
                _ => format!("looks like the markup `{written}`"),
            };
            assert_eq!(warning.lines().count(), usize::from(!expected.is_empty()), "{warning}");
            assert!(warning.contains(&expected), "{written} as {named}: {warning}");
        }
    }
    assert!(scratch.error(0, "merge --marker #", "Haus@@ tür").contains("--marker"));
}

#[test]
fn training_reads_both_sides_of_a_parallel_corpus_from_one_table() {
    let scratch = Scratch::new();
    scratch.write("de", "die Haustür\ndas Haus\n").write("en", "the house door\nthe house\n");
    scratch.write("tsv", "the house door\tdie Haustür\r\nthe house\tdas Haus\r\n");
    scratch.bytes("train --language none --corpus de --parallel en -o files", "");
    let train = "train --language none --corpus tsv --parallel tsv --parallel-column 1 -o table";
    scratch.bytes(&format!("{train} --column 2"), "");
    assert!(scratch.read("table") == scratch.read("files"));
    let error = scratch.error(1, &format!("{train} --column 3"), "");
    assert!(error.contains("tsv, line 1: there is no column 3"), "{error}");
}
