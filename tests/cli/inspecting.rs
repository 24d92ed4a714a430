//! `fuge inspect`

use crate::support::{Scratch, fuge};

const LEXICON: &str = "\
Haus\tHaus\tnoun\tneut nom.sg acc.sg dat.sg
Häuser\tHaus\tnoun\tneut nom.pl acc.pl gen.pl
größte\tgroß\tadjective\tsuperlative nom.sg.wk nom.f.st acc.f acc.n.wk nom.pl.st acc.pl.st
abgeholt\tabholen\tverb\tparticiple particle=ab
zur\tzu\tcontraction\tdat.f
";

#[test]
fn the_summary_has_language_version_sections_and_rules() {
    let report = fuge("inspect", "");
    for line in ["language: de\n", "format version: ", "\n  counts ", "\n  pos.linking: s n "] {
        assert!(report.contains(line), "{line}");
    }
    let scratch = Scratch::new();
    scratch.write("text", "no model");
    assert!(scratch.error(1, "inspect text", "").contains("text"));
}

#[test]
fn printed_tables_train_the_same_model() {
    let scratch = Scratch::new();
    scratch.write("counts", "Haus\t30\nTür\t20\nalt\t7\nHäuser\t4\n");
    scratch.write("rules", "frequency.linking: s es\n");
    scratch.write("lexicon", LEXICON);
    scratch.text("train --language none --counts counts --rules rules --lexicon lexicon -o a", "");
    for table in ["counts", "rules", "lexicon"] {
        scratch.text(&format!("inspect a --{table} -o {table}"), "");
    }
    assert_eq!(scratch.read("counts"), "alt\t7\nHaus\t30\nHäuser\t4\nTür\t20\n".as_bytes());
    scratch.text("train --language none --counts counts --rules rules --lexicon lexicon -o b", "");
    assert_eq!(scratch.text("inspect a", ""), scratch.text("inspect b", ""));
    for table in ["counts", "rules", "lexicon"] {
        assert_eq!(scratch.bytes(&format!("inspect b --{table}"), ""), scratch.read(table));
    }
    let lexicon = scratch.text("inspect a --lexicon", "");
    let mut unchanged = LEXICON.lines().filter(|line| !line.starts_with("größte"));
    assert!(unchanged.all(|line| lexicon.lines().any(|it| it == line)), "{lexicon}");
}
