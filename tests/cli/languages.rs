//! The built-in Dutch and Finnish models, and a model for a new language.

use std::cell::RefCell;

use fuge::{Language, MergeOptions, Merger, Model, SplitMethod, SplitOptions, Splitter};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, TestRunner};

use crate::support::{Scratch, assert_lines, fuge, seeded};

/// Asserts that splitting gives each text from its words without markers, and merging undoes it.
#[track_caller]
fn assert_marked(language: &str, flags: &str, split: &[&str]) {
    let split = split.join("\n") + "\n";
    let whole = split.replace("@@ ", "");
    assert_eq!(fuge(&format!("split --language {language} {flags}"), &whole), split);
    assert_eq!(fuge(&format!("merge --language {language}"), &split), whole);
}

#[test]
fn dutch_compounds_are_cut_and_other_words_are_not() {
    let compounds = [
        "water@@ fles stations@@ plein boeken@@ kast kinder@@ boek zonne@@ bril",
        "arbeids@@ ongeschiktheids@@ verzekering woning@@ bouw ziekenhuis@@ bed",
        "IJs@@ baan IJS@@ BAAN Zee@@ haven zee-@@ egel radio-@@ omroep EU-@@ top",
        "huur@@ auto's fiets- en wandel@@ paden",
        "dorps@@ straat Kerk@@ straat belasting@@ dienst weer@@ bericht berg@@ toppen zonnetje",
        "fietsen verkiezingen onmiddellijk redacteur oorzaken driehonderd aardappelen",
        "Amsterdam Oostenrijk Noord-Holland 's-Hertogenbosch",
    ];
    assert_marked("nl", "", &compounds);
    assert_marked("nl", "--split-lexicalised", &["aard@@ appelen hand@@ schoen oorzaak"]);
}

#[test]
fn finnish_compounds_are_cut_and_other_words_are_not() {
    let compounds = [
        "kirja@@ kauppa kirja@@ kaupoissa kansan@@ edustajien ihmis@@ oikeus yö@@ juna",
        "linja-@@ auto EU-@@ maat EU:n maa- ja metsä@@ talous KAHVI@@ KUPPI",
        "työskentelee prosenttia todennäköisesti kaksikymmentä tietokoneella",
        "Helsingissä Euroopan Yhdysvalloissa tammikuussa",
    ];
    assert_marked("fi", "", &compounds);
    assert_marked("fi", "--split-lexicalised", &["tieto@@ koneella prosenttia"]);
}

#[test]
fn plain_has_dictionary_forms_and_merging_makes_their_compounds() {
    let dutch = [
        ("het stationsplein is leeg", "het station plein is leeg"),
        ("de scheepswerf sluit", "de schip werf sluit"),
        ("een oude schrijftafel", "een oude schrijven tafel"),
        ("De IJsbaan is open .", "De IJs baan is open ."),
        ("Zeehavens zijn groot .", "Zee havens zijn groot ."),
        ("hij drinkt een glas water", "hij drinkt een glas water"),
        ("wij willen een kop bouillon", "wij willen een kop bouillon"),
        ("het afvalwater stinkt", "het afval water stinkt"),
        ("een mooie meisjesnaam", "een mooie meisje naam"),
        // `hoofdtaak` is listed but begins no compound, so `takenlijst` gives the link.
        ("de hoofdtakenlijst", "de hoofd taak lijst"),
    ];
    let finnish = [
        ("kansanedustaja puhui", "kansa edustaja puhui"),
        ("ihmisoikeudet ovat tärkeitä", "ihminen oikeudet ovat tärkeitä"),
        ("Kävin kirjakaupassa .", "Kävin kirja kaupassa ."),
        ("poika lukee kirjaa", "poika lukee kirjaa"),
    ];
    for (language, cases) in [("nl", &dutch[..]), ("fi", &finnish[..])] {
        assert_lines(&format!("split --markup plain --language {language}"), cases);
        let back: Vec<_> = cases.iter().map(|&(whole, split)| (split, whole)).collect();
        assert_lines(&format!("merge --markup plain --language {language}"), &back);
    }
}

#[test]
fn merging_follows_each_languages_spelling() {
    let dutch = [
        ("zee@@ egel", "zee-egel"),
        ("Noord@@ Holland", "Noord-Holland"),
        ("IJs@@ baan", "IJsbaan"),
        ("fiets@@ en wandel@@ paden", "fiets- en wandelpaden"),
    ];
    assert_lines("merge --language nl", &dutch);
    assert_lines("merge --language nl --markup plain", &[("de radio omroep", "de radio-omroep")]);
    let finnish = [("linja@@ auto", "linja-auto"), ("MAA@@ SEKÄ", "MAA- SEKÄ")];
    assert_lines("merge --language fi", &finnish);
    assert_lines("merge --language fi --markup plain", &[("linja auto tuli", "linja-auto tuli")]);
}

/// What makes a cut, a hyphen, a capital or an ending, when these meet in any order.
#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "zee", "Zee", "egel", "haven", "HAVEN", "IJs", "ijs", "baan", "auto", "radio", "omroep", "fiets",
    "en", "of", "s", "Holland", "linja", "kirja", "Kauppa", "kauppa", "yö", "YÖ", "ääni", "maa", "ja",
    "sekä", "SEKÄ", "n", "EU", "7", "é", "e\u{301}", "'", "’", "&apos;", ":", "-", "‑", " ", " ", "@@",
    "_", "|NN", "<b>", "\t", "Wasserglas", "waterfles", "kahvikuppi",
];

#[test]
fn any_line_comes_back_in_every_language() {
    for language in [Language::German, Language::Dutch, Language::Finnish] {
        let model = Model::built_in(language).unwrap();
        for method in [SplitMethod::Combined, SplitMethod::Eager] {
            let splitter = Splitter::new(&model, &SplitOptions::default().method(method)).unwrap();
            let merger = Merger::new(&model, &MergeOptions::default()).unwrap();
            let state = RefCell::new((splitter, merger, 0));
            let lines = prop::collection::vec(select(FRAGMENTS), 0..10).prop_map(|it| it.concat());
            let result = TestRunner::new(Config { cases: 4000, ..seeded() }).run(&lines, |line| {
                let (splitter, merger, changed) = &mut *state.borrow_mut();
                let (mut split, mut merged) = (Vec::new(), Vec::new());
                splitter.split_line(line.as_bytes(), &mut split);
                merger.merge_line(&split, &mut merged).unwrap();
                *changed += usize::from(split != line.as_bytes());
                prop_assert_eq!(String::from_utf8_lossy(&merged), line);
                Ok(())
            });
            result.unwrap_or_else(|failure| panic!("{language}, {method}: {failure}"));
            assert!(state.borrow().2 > 400, "{language}, {method}: too few lines were cut");
        }
    }
}

#[test]
fn what_needs_german_is_refused_with_the_reason() {
    let scratch = Scratch::new();
    for language in ["nl", "fi"] {
        for args in [
            "split --markup factored",
            "split --markup underspecified",
            "split --method pos",
            "split --method pos-lemma",
            "split --method hybrid",
            "split --nouns-only",
            "merge --markup factored",
            "merge --markup underspecified",
            "eval tags -",
        ] {
            let error = scratch.error(2, &format!("{args} --language {language}"), "");
            let reason = format!("for German alone, and the model's language is `{language}`");
            assert!(error.contains("tags") && error.contains(&reason), "{args}: {error}");
        }
    }
}

#[test]
fn a_saved_model_keeps_its_language_and_spelling() {
    let scratch = Scratch::new();
    scratch.text("train --language nl -o m", "");
    assert_eq!(Model::open(scratch.path("m")).unwrap().language(), Some(Language::Dutch));
    assert_eq!(scratch.text("merge --model m", "zee@@ egel\n"), "zee-egel\n");
    assert!(scratch.error(2, "split --model m --language fi", "").contains("cannot be used with"));
}

#[test]
fn a_swedish_model_drops_a_third_consonant_and_finds_it_again() {
    let scratch = Scratch::new();
    let (modifiers, heads) = (["glass", "sport", "barn", "buss"], ["kiosk", "bil", "park", "skål"]);
    let (mut lexicon, mut counts, mut gold) = (String::new(), String::new(), String::new());
    for word in modifiers.iter().chain(&heads) {
        lexicon += &format!("{word}\t{word}\tnoun\tsg\n");
        counts += &format!("{word}\t900\n");
    }
    for (modifier, head) in modifiers.iter().flat_map(|it| heads[..3].iter().map(move |h| (it, h)))
    {
        counts += &format!("{modifier}{head}\t5\n");
        gold += &format!("{modifier}{head}\t{modifier}|{head}\n");
    }
    let rules = "language: sv\nspelling.capitals: names\ncombined.elided: s\nspelling.dropped: s\n";
    scratch.write("rules", rules).write("lexicon", lexicon).write("counts", counts);
    let inputs = "--rules rules --lexicon lexicon --counts counts --splits gold";
    scratch.write("gold", gold).text(&format!("train --language none {inputs} -o m"), "");

    assert_eq!(scratch.text("split --model m --markup plain", "glasskål\n"), "glass skål\n");
    let marked = scratch.text("split --model m", "glasskål glassskål\n");
    assert_eq!(marked, "glas@@ skål glassskål\n");
    assert_eq!(scratch.text("merge --model m", marked), "glasskål glassskål\n");
    assert_eq!(scratch.text("merge --model m", "glass@@ skål\n"), "glasskål\n");

    scratch.write("text", "en glassbil och en sportbil i en barnpark\n".repeat(200));
    scratch.text("train --model m --keep-counts --corpus text -o m", "");
    let merged = scratch.text("merge --model m --markup plain", "och en glass skål i\n");
    assert_eq!(merged, "och en glasskål i\n");
}
