//! `--words`, `--protect` and `explain`, on the embedded model.

use crate::support::{Scratch, fuge};

const METHODS: [&str; 8] =
    ["combined", "frequency", "eager", "extended", "pos", "pos-lemma", "hybrid", "hybrid-minimal"];
const WORDS: &str = "\
Isartor\tIsar|tor
Hausboot\tHausboot
Kindspunsch\tKinds|punsch\tKind Punsch
Klima-Wandel\tKlima-|Wandel
Messbecher\tMess|becher\tMaß Becher
";

fn with(words: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("w", words);
    scratch
}

#[track_caller]
fn assert_cases(scratch: &Scratch, args: &str, cases: &[(&str, &str)]) {
    let input: String = cases.iter().map(|(input, _)| format!("{input}\n")).collect();
    let expected: String = cases.iter().map(|(_, output)| format!("{output}\n")).collect();
    assert_eq!(scratch.text(args, input), expected, "fuge {args}");
}

#[test]
fn an_entry_holds_for_every_form_under_every_method() {
    let scratch = with(WORDS);
    let cases = [
        ("Isartor Isartors Isartoren", "Isar@@ tor Isar@@ tors Isar@@ toren"),
        ("(ISARTOR) isartor", "(ISAR@@ TOR) isar@@ tor"),
        ("Hausboot Hausboote Hausbootes", "Hausboot Hausboote Hausbootes"),
    ];
    for method in METHODS {
        assert_cases(&scratch, &format!("split --words w --method {method}"), &cases);
    }
}

#[test]
fn an_entry_holds_inside_longer_words() {
    let cases = [
        ("Isartorplatz", "Isar@@ tor@@ platz"),
        ("Hausbootvermietung Luxushausboote", "Hausboot@@ vermietung Luxus@@ hausboote"),
        ("Hausboot-Urlaub", "Hausboot-@@ Urlaub"),
    ];
    assert_cases(&with(WORDS), "split --words w", &cases);
    for method in METHODS {
        let split =
            with(WORDS).text(&format!("split --words w --method {method}"), "Hausbootvermietung");
        assert!(split.starts_with("Hausboot@@ "), "{method}: {split}");
    }
}

#[test]
fn a_listed_compound_inflects_as_its_head_does() {
    let cases = [("wasserdichtesten", "wasserdichtesten")];
    assert_cases(&with("wasserdicht\twasserdicht\n"), "split --words w --method eager", &cases);
    let cases = [("kirjakaupassa", "kirjakaupassa")];
    assert_cases(&with("kirjakauppa\tkirjakauppa\n"), "split --words w --language fi", &cases);
}

#[test]
fn an_entry_holds_where_umlauts_are_typed_as_digraphs() {
    let scratch = with("Hühnerei\tHühner|ei\nKüchentür\tKüchentür\n");
    let cases = [("Huehnereier Kuechentueren", "Huehner@@ eier Kuechentueren")];
    assert_cases(&scratch, "split --words w", &cases);
}

#[test]
fn an_ending_after_an_entry_is_no_part() {
    let scratch = with("Schauspiel\tSchau|spiel\narbeitslos\tarbeits|los\nerleben\terleben\n");
    let cases = [("Schauspielerin Schauspielers", "Schau@@ spielerin Schau@@ spielers")];
    assert_cases(&scratch, "split --words w", &cases);
    let text = "Arbeitslosigkeit Kinderleben\n";
    assert_eq!(scratch.text("split --words w", text), fuge("split", text));
}

#[test]
fn an_inflected_entry_gives_modifiers_their_lemma() {
    let scratch = with("Hausbooten\tHaus|booten\tHaus Booten\n");
    let cases = [("Hausbootmiete", "Haus Boot Miete")];
    assert_cases(&scratch, "split --words w --markup plain", &cases);
}

#[test]
fn letters_that_only_look_like_an_entry_are_left_alone() {
    let scratch = with("Radweg\tRad|weg\nMain\tMain\n");
    scratch.write("list", "Frankfurt am Main\n");
    let text = "Klimamodell Mainacht Programmheft Stammbaumforschung\n";
    assert_eq!(scratch.text("split --words w --protect list", text), fuge("split", text));
    assert!(fuge("split", text).starts_with("Klima@@ modell"));
}

#[test]
fn the_third_column_gives_the_dictionary_forms() {
    let scratch = with(WORDS);
    assert_cases(&scratch, "split --words w --markup plain", &[("Messbechern", "Maß Bechern")]);
    assert_cases(&scratch, "merge --words w --markup plain", &[("Maß Bechern", "Messbechern")]);
}

#[test]
fn required_cuts_rank_above_optional_ones() {
    let scratch = with("Straßenbahnlinie\tStraßen|bahn?linie\n");
    let cases = [("Straßenbahnlinien", "Straßen@@ bahnlinien")];
    assert_cases(&scratch, "split --words w --depth 1", &cases);
}

#[test]
fn plain_is_merged_as_the_entries_spell_it() {
    let cases = [
        ("am Isar Tor", "am Isartor"),
        ("ein Kind Punsch", "ein Kindspunsch"),
        ("des ( Kind Punsches )", "des ( Kindspunsches )"),
        ("ein kind punsch", "ein kindspunsch"),
        ("KIND PUNSCH", "KINDSPUNSCH"),
        ("das Kind Punsch Rezept", "das Kindspunschrezept"),
        ("der Klima Wandel", "der Klima-Wandel"),
        ("Isar <b> Tor </b>", "Isar <b> Tor </b>"),
    ];
    assert_cases(&with(WORDS), "merge --words w --markup plain", &cases);
    assert_cases(&with(WORDS), "merge --words w --markup plain --method list", &cases[..5]);
}

#[test]
fn an_entry_without_cuts_still_gives_its_spelling() {
    let cases = [("ein Kind Punsch", "ein Kindespunsch")];
    assert_cases(&with("Kindespunsch\tKindespunsch\n"), "merge --words w --markup plain", &cases);
}

#[test]
fn other_words_and_phrases_are_not_taken_for_an_entry() {
    let scratch = with("Reispreis\tReis|preis\nVorort\tVor|ort\nHausarbeit\tHaus|arbeit\n");
    let text = "der Reise Preis\nwir helfen vor Ort\nweil wir im Haus arbeiten\n";
    let merged = scratch.text("merge --words w --markup plain", text);
    assert_eq!(merged, fuge("merge --markup plain", text));
}

#[test]
fn every_other_markup_builds_the_entry_too() {
    let scratch = with(WORDS);
    for (markup, split, merged) in [
        ("marked", "Kinder@@ punsch@@ rezept Klima@@ wandel", "Kindspunschrezept Klimawandel"),
        ("marked --cautious", "Kind@@ punsch", "Kindspunsch"),
        ("factored", "Kind#|NN-PART punsch|NN", "Kindspunsch"),
        (
            "underspecified",
            "wegen~appr.gen der~art.def Kind~nn.neut.sg Punsch~nn.masc.sg",
            "wegen des Kindspunsches",
        ),
    ] {
        assert_cases(&scratch, &format!("merge --words w --markup {markup}"), &[(split, merged)]);
    }
}

#[test]
fn the_lossless_markups_stay_lossless() {
    let scratch = with(WORDS);
    let text = "Kindpunsch Kindspunsch Kindespunschrezept Klimawandel KINDPUNSCH Maßbecher\n";
    for markup in ["marked", "factored"] {
        let split = scratch.text(&format!("split --words w --markup {markup}"), text);
        assert_eq!(scratch.text(&format!("merge --words w --markup {markup}"), &split), text);
        assert_eq!(fuge(&format!("merge --markup {markup}"), &split), text);
    }
}

#[test]
fn eval_and_the_wrapper_take_entries() {
    let scratch = with(WORDS);
    assert!(scratch.text("eval splits w --words w", "").contains("accuracy 100.0 lemmas 100.0"));
    scratch.write("text", "ein Kindspunsch am Isartor\n");
    assert!(scratch.text("eval merges text --words w", "").contains("F 100.0"));
    scratch.text("moses wrapper --decoder /bin/cat -o wrapper -- --markup plain --words w", "");
    let mut wrapper = std::process::Command::new(scratch.path("wrapper"));
    wrapper.stdin(std::process::Stdio::piped()).stdout(std::process::Stdio::piped());
    let output = crate::support::feed(wrapper, b"ein Kind Punsch\n");
    assert_eq!(String::from_utf8_lossy(&output.stdout).trim_end(), "ein Kindspunsch");
}

#[test]
fn training_stores_entries_and_changes_nothing_else() {
    let scratch = with(WORDS);
    scratch.text("train -o plain", "");
    scratch.text("train --words w -o m", "");
    assert_cases(&scratch, "split --model m", &[("Isartor Hausboote", "Isar@@ tor Hausboote")]);
    assert_cases(&scratch, "merge --model m --markup plain", &[("Kind Punsch", "Kindspunsch")]);
    let lines = |model: &str| {
        let report = scratch.text(&format!("inspect {model}"), "");
        let is_kept = |line: &&str| !line.starts_with("  words ") && !line.starts_with("stored");
        report.lines().filter(is_kept).map(str::to_owned).collect::<Vec<_>>()
    };
    assert_eq!(lines("m"), lines("plain"));

    // A flag overrules the model, and further training adds to it.
    scratch.write("more", "Hausboot\tHaus|boot\n");
    assert_cases(&scratch, "split --model m --words more", &[("Hausboote", "Haus@@ boote")]);
    scratch.text("train --model m --words more -o m", "");
    let stored = scratch.text("inspect m --words", "");
    assert!(stored.starts_with("Hausboot\tHaus|boot\nIsartor\tIsar|tor\n"), "{stored}");
}

#[test]
fn a_malformed_entry_is_refused_with_its_line() {
    for (line, cause) in [
        ("Isartor", "a tab"),
        ("Isartor\tIsar|tür", "is not `Isartor`"),
        ("Isartor\t|Isartor", "empty"),
        ("Isartor\tIsar|tor\tIsar", "needs 2 dictionary forms"),
        ("EU-Gipfel\tEU|-Gipfel", "cut after it"),
    ] {
        let scratch = with(&format!("# mine\n{line}\n"));
        for command in ["split", "merge", "train -o m"] {
            let error = scratch.error(1, &format!("{command} --words w"), "");
            assert!(error.contains("line 2") && error.contains(cause), "{error}");
        }
    }
}

#[test]
fn explain_names_what_decided() {
    let scratch = with(WORDS);
    scratch.write("list", "Gartenzaun\n");
    for (args, reason) in [
        ("--words w Isartors", "Isar|tors wins: by the entry `Isar|tor` (w, line 1)"),
        ("--protect list Gartenzaun", "Gartenzaun wins: by the protected word `Gartenzaun`"),
        ("--depth 1 Straßenbahnlinie", "Straßenbahn|linie wins: the other cuts lie deeper"),
        ("HausTür", "HausTür wins: the markup drops a cut"),
        (
            "--words w --method frequency Kindpunsch",
            "merging would follow the entry `Kinds|punsch`",
        ),
        ("www.haustuer.de", "stays whole"),
        ("--merge --words w Isar Tor", "merged; by the entry `Isar|tor`"),
    ] {
        let report = scratch.text(&format!("explain {args}"), "");
        assert!(report.contains(reason), "{report}");
    }
}

#[test]
fn explain_agrees_with_split() {
    let scratch = with(WORDS);
    let words = "Isartorplatz Hausboote HausTür Baden-Württemberg EU-Aktionsplan E-Mail-Adresse \
                 Straßenbahnlinie (Küchentür) Handschuh wasserdicht aufgeben Lehrer*innenzimmer";
    for options in
        METHODS.map(|it| format!("--method {it}")).into_iter().chain(["--depth 1".into()])
    {
        let lines = words.split_whitespace().collect::<Vec<_>>().join("\n");
        let split = scratch.text(&format!("split --words w {options}"), lines);
        let report = scratch.text(&format!("explain --words w {options} {words}"), "");
        assert_eq!(report.split("\n\n").count(), split.lines().count());
        for (report, split) in report.split("\n\n").zip(split.lines()) {
            assert!(report.trim_end().ends_with(&format!("split writes: {split}")), "{report}");
            let split = split.replace("@@ ", "|");
            for winner in report.lines().filter_map(|it| Some(it.split_once(" wins: ")?.0.trim())) {
                assert!(split.contains(winner), "{options}: {split}\n{report}");
            }
        }
    }
}
