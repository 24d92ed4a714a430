//! Files that a release wrote keep working. Never write those in tests/data again: add new ones.

use crate::support::Scratch;

/// It has every kind of section, learnt from sentences on seven nouns.
const MODEL: &[u8] = include_bytes!("../data/version-1.fuge");
const COUNTS: &[u8] = include_bytes!("../data/version-1.counts");
const TEXT: &str = "der Zaunkeller sieht den Baum";

#[test]
fn a_version_1_model_serves_every_method() {
    let scratch = Scratch::new();
    scratch.write("model", MODEL);
    for method in ["combined", "frequency", "hybrid", "parallel", "cognate"] {
        let split = scratch.text(&format!("split --model model --method {method}"), TEXT);
        assert_eq!(split, "der Zaun@@ keller sieht den Baum", "{method}");
    }
}

#[test]
fn a_version_1_model_tags_merges_and_inflects() {
    let scratch = Scratch::new();
    scratch.write("model", MODEL);
    for (markup, expected) in [
        ("plain", "der Zaun Keller sieht den Baum"),
        ("factored", "der|ART Zaun#|NN-PART keller|NN sieht|VVFIN den|ART Baum|NN"),
        (
            "underspecified",
            "der~art.def Zaun~nn.masc.sg Keller~nn.masc.sg sieht~vvfin der~art.def Baum~nn.masc.sg",
        ),
    ] {
        let run = |command, text| {
            scratch.text(&format!("{command} --model model --markup {markup}"), text)
        };
        assert_eq!(run("split", TEXT), expected);
        assert_eq!(run("merge", expected), TEXT);
    }
}

#[test]
fn a_version_1_count_file_is_read_whole() {
    assert_eq!(Scratch::new().text("count --sum", COUNTS), "Keller\t2\nZaun\t1\nZaunkeller\t1\n");
}

#[test]
fn a_model_without_indexes_gives_the_same_results() {
    let scratch = Scratch::new();
    scratch.bytes("train --no-index -o small", "");
    let text = "Der Donaudampfschifffahrtskapitän übergab Xylofaxbesitzern die Straßenübersicht";
    for markup in ["marked", "plain", "plf", "underspecified"] {
        let split = format!("split --markup {markup}");
        assert_eq!(
            scratch.text(&format!("{split} --model small"), text),
            scratch.text(&split, text)
        );
    }
}
