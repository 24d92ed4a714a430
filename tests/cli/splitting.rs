//! `fuge split` with the embedded model, on text as people have it.

use std::io::Write;

use crate::support::{Scratch, assert_lines, fuge};

fn split(text: &str) -> String {
    fuge("split", text)
}

#[test]
fn compounds_are_cut_and_simple_words_are_not() {
    assert_eq!(split("zum Aktionsplan entbrannte\n"), "zum Aktions@@ plan entbrannte\n");
    assert_eq!(split("Kinderzimmerfenster"), "Kinder@@ zimmer@@ fenster");
    let simple = "Freundschaft aufgestanden unverkäuflich Düsseldorf hoffnungslose Lehrerinnen";
    assert_eq!(split(simple), simple);
}

#[test]
fn a_part_that_no_list_holds_is_cut_off_a_known_head() {
    assert_eq!(split("Quorzelmaxentherapie"), "Quorzelmaxen@@ therapie");
}

#[test]
fn every_spelling_gets_the_same_cuts() {
    let spellings = [
        "(Küchen|tür),",
        "küchen|tür",
        "KÜCHEN|TÜR",
        "Ku\u{308}chen|tu\u{308}r",
        "„Straßen|laterne“",
        "Strassen|laterne",
        "STRASSEN|LATERNE",
        "FPÖ-|Chef|verhandler",
        "fpö-|chef|verhandler",
        "\u{FEFF}Küchen|tür\r\n",
        "Garten|zaun/Küchen|tür",
    ];
    for spelling in spellings {
        assert_eq!(split(&spelling.replace('|', "")), spelling.replace('|', "@@ "));
    }
}

#[test]
fn a_hyphen_needs_a_word_on_each_side() {
    let whole = "E-Mail Covid-19 2010-2011 Wasser- Baden-Württemberg";
    assert_eq!(split(whole), whole);
}

#[test]
fn moses_tokens_stay_whole_and_text_between_tags_is_cut() {
    let whole = "&apos; @-@ @küchentür@ |0-2| www.küchentür.de küchentür@example.org";
    assert_eq!(split(whole), whole);
    assert_eq!(
        split("<n translation=\"die Küchentür auf\">Küchentür</n> &quot;Küchentür&quot;"),
        "<n translation=\"die Küchentür auf\">Küchen@@ tür</n> &quot;Küchen@@ tür&quot;"
    );
}

#[test]
fn factors_go_to_every_part() {
    assert_eq!(split("Küchentür|NN|Küchentür"), "Küchen@@|NN|Küchentür tür|NN|Küchentür");
    assert_eq!(fuge("split --markup plain", "Küchentür|NN"), "Küche|NN Tür|NN");
}

#[test]
fn a_token_over_256_bytes_passes_through() {
    let token = |length: usize| format!("{:.<1$}", "Gartenzaun", length);
    assert!(split(&token(256)).starts_with("Garten@@ zaun"));
    assert_eq!(split(&token(257)), token(257));
}

#[test]
fn windows_1252_keeps_its_bytes_with_one_warning() {
    let output = Scratch::new().run("split", b"K\xFCchent\xFCr\nStra\xDFenlaterne\n");
    assert_eq!(output.stdout, b"K\xFCchen@@ t\xFCr\nStra\xDFen@@ laterne\n");
    assert_eq!(String::from_utf8_lossy(&output.stderr).matches("Windows-1252").count(), 1);
}

#[test]
fn utf_16_and_gzip_are_read() {
    let utf16: Vec<u8> = "\u{FEFF}Küchentür\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(fuge("split", utf16).trim_start_matches('\u{FEFF}'), "Küchen@@ tür\n");
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all("Küchentür\n".as_bytes()).unwrap();
    let scratch = Scratch::new();
    scratch.write("in.gz", gzip.finish().unwrap());
    assert_eq!(scratch.text("split in.gz", ""), "Küchen@@ tür\n");
}

#[test]
fn protected_words_stay_whole_inside_longer_ones() {
    let scratch = Scratch::new();
    scratch.write("list", "\u{FEFF}# kept whole\r\n\r\n GARTENZAUN \r\n");
    let text = "Gartenzaun Gartenzaunlatte Holzgartenzauns Küchentür";
    assert_eq!(
        scratch.text("split --protect list", text),
        "Gartenzaun Gartenzaun@@ latte Holz@@ gartenzauns Küchen@@ tür"
    );
    assert!(scratch.error(1, "split --protect missing", text).contains("missing"));
}

#[test]
fn plain_writes_dictionary_forms_in_the_case_of_the_word() {
    let plain = |text| fuge("split --markup plain", text);
    assert_eq!(plain("zum Aktionsplan"), "zum Aktion Plan");
    assert_eq!(
        plain("Bücherregale Kirchturm Waschlappens"),
        "Buch Regale Kirche Turm waschen Lappens"
    );
    assert_eq!(plain("straßenlaterne (STRASSENLATERNE)"), "straße laterne (STRASSE LATERNE)");
    assert_eq!(plain("FPÖ-Chefverhandler"), "FPÖ- Chef Verhandler");
}

#[test]
fn json_has_byte_offsets_lemmas_and_linking_elements() {
    let lines = fuge("split --markup json", "Öl (Bücherregal)\n\n");
    let lines: Vec<serde_json::Value> = lines.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(
        lines[0]["words"][1]["parts"],
        serde_json::json!([
            {"text": "Bücher", "start": 5, "end": 12, "lemma": "Buch", "link": "er"},
            {"text": "regal", "start": 12, "end": 17, "lemma": "Regal", "link": ""},
        ])
    );
    assert_eq!(lines[1], serde_json::json!({"words": []}));
}

#[test]
fn a_lattice_holds_the_whole_word_and_its_splits() {
    let scratch = Scratch::new();
    scratch.write("counts", "abcdefghi\t10\nabc\t40\ndef\t40\nghi\t40\nabcdef\t62\n");
    scratch.bytes("train --counts counts -o model", "");
    assert_eq!(
        scratch.text("split --model model --method frequency --markup plf", "abcdefghi"),
        "((('abcdefghi',0.1002,4),('abcdef',0.499,1),('abc',0.4008,2),),\
         (('ghi',1.0,3),),(('def',1.0,1),),(('ghi',1.0,1),),)"
    );
}

#[test]
fn a_lattice_is_never_empty_and_holds_nothing_that_stops_moses() {
    let lattices = fuge("split --markup plf", "\u{FEFF}\n \r\na'\\ *EPS* [x]\n");
    let lattices: Vec<_> = lattices.lines().collect();
    assert_eq!(lattices[..2], ["((('.',1.0,1),),)"; 2]);
    assert_eq!(
        lattices[2],
        r"((('a\'\\',1.0,1),),(('&#42;EPS&#42;',1.0,1),),(('&#91;x&#93;',1.0,1),),)"
    );
}

#[test]
fn wrong_options_are_refused_with_the_reason() {
    let error = |args| Scratch::new().error(2, args, "");
    assert!(error("split --method frequncy").contains("'frequency'"));
    assert!(error("split --markup plan").contains("'plain'"));
    assert!(error("split --markup plain --marker #").contains("writes no marker"));
    assert!(error("split --linking s").contains("another --method"));
    assert!(error("split --method eager --mean arithmetic").contains("no mean"));
}

#[test]
fn only_the_hyphens_at_cuts_are_dropped_and_only_on_request() {
    assert_lines(
        "split --markup plain --drop-hyphens",
        &[
            ("G20-Gipfel|NN US-amerikanisch", "G20|NN Gipfel|NN US amerikanisch"),
            ("Fußball-WM iPhone-Hülle", "Fußball WM iPhone Hülle"),
            ("E-Mail Baden-Württemberg Ein- und", "E-Mail Baden-Württemberg Ein- und"),
            ("EU @-@ Gipfel rot|A @-@|X grün|A 2 @-@ 1 @-@", "EU Gipfel rot|A grün|A 2 @-@ 1 @-@"),
            ("EU @-@ Küchentür <a span=\"3\"/> zu", "EU Küche Tür <a span=\"3\"/> zu"),
        ],
    );
    assert!(fuge("split --markup plf --drop-hyphens", "EU-Gipfel").contains("('EU',"));
    assert!(Scratch::new().error(2, "split --drop-hyphens", "").contains("plain or plf"));
}

#[test]
fn a_rare_form_gives_way_to_one_that_the_system_has_learnt() {
    let scratch = Scratch::new();
    scratch.write(
        "counts",
        "Plan 90\nPläne 3\nPlänen 2\nteure 5\nteurer 2\nsang 4\nsingen 9\nKohls 8\n",
    );
    let split = |text| scratch.text("split --markup plain --vocabulary counts", text);
    assert_eq!(split("Aktionsplänen Planes|NN teures sangen"), "Aktion Pläne Plan|NN teure sang");
    assert_eq!(split("Gesungen plänen"), "singen Pläne");
    for same in ["Pläne singen", "Gürteltier Xyz , <a b=\"Plänen\"/>", "Kohl"] {
        assert_eq!(split(same), fuge("split --markup plain", same));
    }
    assert!(scratch.error(2, "split --vocabulary counts", "").contains("--markup plain"));

    scratch.write(
        "counts",
        "Wunder 50\nWunden 5\nRauchen 9\nBeck 9\nBus 9\nmeinen 9\nWa\u{308}lder 9\n",
    );
    assert_eq!(split("Wunde Rauch Becken Buße Meine"), "Wunden Rauch Becken Buße Meine");
    assert_eq!(split("Wäldern"), "Wa\u{308}lder");
    scratch.write("counts", "Plan 2\n");
    assert!(scratch.error(2, "split --markup plain --vocabulary counts", "").contains("no word"));
    scratch.write("counts", "Plan 9\nein ganzer Satz\n");
    let error = scratch.error(1, "split --markup plain --vocabulary counts", "");
    assert!(error.contains("counts, line 2"), "{error}");
}

#[test]
fn a_vocabulary_may_have_factors_and_several_spellings_but_no_other_language() {
    let (scratch, split) = (Scratch::new(), "split --markup plain --vocabulary counts");
    scratch.write("counts", "Pläne|NN\t2\nPläne|NE\t1\nWa\u{308}lder\t50\nWälder\t3\n");
    assert_eq!(scratch.text(split, "Plänen Wäldern Wälder"), "Pläne Wa\u{308}lder Wa\u{308}lder");
    assert!(scratch.run(split, "").stderr.is_empty());
    scratch.write("counts", "Plan 9\nshould 9\nwhich 9\n");
    let warning = String::from_utf8(scratch.run(split, "").stderr).unwrap();
    assert!(warning.contains("only 1 of the 3"), "{warning}");
}
