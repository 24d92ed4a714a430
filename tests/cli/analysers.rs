//! `--analyser`, and the options of the linguistic methods.

use crate::support::{Scratch, fuge};

const SMOR: &[u8] = include_bytes!("../data/analyser/smor.ca");

#[test]
fn a_transducer_decides_the_cuts_in_any_case_and_encoding() {
    let scratch = Scratch::new();
    scratch.write("smor.ca", SMOR);
    let split = "split --method hybrid --analyser smor.ca";
    assert_eq!(
        scratch.text(split, "Ortszeit|NN ORTSZEIT|NN ortszeit|NN Aktionsplan|NN\n"),
        "Orts@@|NN zeit|NN ORTS@@|NN ZEIT|NN orts@@|NN zeit|NN Aktionsplan|NN\n"
    );
    assert_eq!(scratch.bytes(split, b"B\xFCcherregal|NN\n"), b"B\xFCcher@@|NN regal|NN\n");
}

#[test]
fn a_bad_transducer_is_named_with_the_cause() {
    let scratch = Scratch::new();
    scratch.write("short.ca", &SMOR[..500]).write("source.fst", "$X$ = a\n");
    for (file, cause) in [
        ("short.ca", "damaged"),
        ("source.fst", "no compiled SFST transducer"),
        ("missing.a", "No such file"),
    ] {
        let error = scratch.error(1, &format!("split --method hybrid --analyser {file}"), "");
        assert!(error.contains(file) && error.contains(cause), "{error}");
    }
}

#[test]
fn options_of_another_method_are_refused() {
    for options in [
        "--analyser smor.ca",
        "--keep-particles",
        "--method pos --verb-divisor 2",
        "--method hybrid --linking s",
    ] {
        assert!(Scratch::new().error(2, &format!("split {options}"), "").contains("--"));
    }
}

#[test]
fn the_embedded_morphology_knows_stems_and_derivations() {
    assert_eq!(
        fuge(
            "split --method hybrid --markup plain",
            "Der Hilfsarbeiter sah den Kriterienkatalog , den Kirschbaum , das Backblech und den Batterieentlader .\n"
        ),
        "Der Hilfe Arbeiter sah den Kriterium Katalog , den Kirsche Baum , das backen Blech und den Batterie Entlader .\n"
    );
}
