//! Files that a release wrote keep working. Never write those in tests/data again: add new ones.

use crate::support::Scratch;

/// It has every kind of section, learnt from sentences on seven nouns.
const MODEL: &[u8] = include_bytes!("../data/version-1.fuge");
/// The same with more counts, and with the hash indexes that `fuge train` adds.
const INDEXED: &[u8] = include_bytes!("../data/version-1-indexed.fuge");
const COUNTS: &[u8] = include_bytes!("../data/version-1.counts");
const TEXT: &str = "der Zaunkeller sieht den Baum";
const SPLIT: &str = "der Zaun@@ keller sieht den Baum";

#[test]
fn a_version_1_model_serves_every_method_without_a_warning() {
    for model in [MODEL, INDEXED] {
        let scratch = Scratch::new();
        scratch.write("model", model);
        for method in ["combined", "frequency", "hybrid", "parallel", "cognate"] {
            let output = scratch.run(&format!("split --model model --method {method}"), TEXT);
            assert_eq!((&output.stdout[..], &output.stderr[..]), (SPLIT.as_bytes(), &b""[..]));
        }
    }
}

/// `INDEXED` with the bits of one index inverted after its header, and a checksum that matches.
fn with_foreign_index(section: &str) -> Vec<u8> {
    let mut model = INDEXED.to_vec();
    let count = u32::from_le_bytes(*model[28..].first_chunk().unwrap()) as usize;
    let mut start = 32 + 32 * count;
    for entry in INDEXED[32..start].chunks(32) {
        let end = start + u64::from_le_bytes(*entry.last_chunk().unwrap()) as usize;
        if entry.starts_with(section.as_bytes()) {
            model[start + 16..end].iter_mut().for_each(|byte| *byte = !*byte);
        }
        start = end;
    }
    let checksum = crc32fast::hash(&model[20..]);
    model[16..20].copy_from_slice(&checksum.to_le_bytes());
    model
}

#[test]
fn an_index_that_fails_its_probe_is_ignored_with_a_warning_and_made_again() {
    for section in ["counts.index", "lexicon.forms.index", "parts.index", "parts.shapes.index"] {
        let scratch = Scratch::new();
        scratch.write("model", with_foreign_index(section));
        let output = scratch.run("split --model model", TEXT);
        assert_eq!(output.stdout, SPLIT.as_bytes());
        let warning = String::from_utf8(output.stderr).unwrap();
        assert!(warning.contains(&format!("model: the index `{section}`")), "{warning}");
        scratch.run("train --model model -o mended", "");
        scratch.write("released", INDEXED).run("train --model released -o saved", "");
        assert!(scratch.read("mended") == scratch.read("saved"));
        assert!(scratch.text("inspect saved", "").contains(section));
    }
}

#[test]
fn a_version_1_model_tags_merges_and_inflects() {
    [MODEL, INDEXED].into_iter().for_each(tags_merges_and_inflects);
}

fn tags_merges_and_inflects(model: &[u8]) {
    let scratch = Scratch::new();
    scratch.write("model", model);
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
