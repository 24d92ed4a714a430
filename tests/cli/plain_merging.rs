//! Merging of the markup `plain`, and training it.

use crate::support::{Scratch, assert_lines, feed};

fn merges(flags: &str, pairs: &[(&str, &str)]) {
    assert_lines(&format!("merge --markup plain {flags}"), pairs);
}

#[test]
fn compounds_are_found_and_generated() {
    merges(
        "",
        &[
            ("ein Kind Punsch", "ein Kinderpunsch"),
            ("um acht Uhr Ort Zeit", "um acht Uhr Ortszeit"),
            ("unter der erde oberfläche", "unter der erdoberfläche"),
            ("(die Küche Tür),  offen\r", "(die Küchentür),  offen\r"),
            ("der|ART Aktion|NN Plan|NN", "der|ART Aktionsplan|NN"),
            ("", ""),
        ],
    );
}

#[test]
fn an_umlaut_that_joining_adds_has_the_encoding_of_its_line() {
    let split = b"die T\xFCr und das Buch Regal\ndas Buch Regal\n";
    let merged = Scratch::new().run("merge --markup plain", split).stdout;
    assert_eq!(merged, b"die T\xFCr und das B\xFCcherregal\ndas B\xC3\xBCcherregal\n");
}

#[test]
fn neighbours_that_are_no_compound_stay_apart() {
    let lines =
        ["die Stadt Berlin", "Ende Juni kam Angela Merkel", "Haus <b> Tür </b>", "a - b -- c"];
    merges("", &lines.map(|line| (line, line)));
}

#[test]
fn a_hyphen_joins_unless_a_conjunction_or_comma_follows() {
    merges(
        "",
        &[
            ("der FPÖ- Chef Verhandler", "der FPÖ-Chefverhandler"),
            ("Luft- , Wasser- und Boden Qualität", "Luft- , Wasser- und Bodenqualität"),
            ("a1- b2- c3- d4- e5- f6- g7- h8- Regel Werk-", "a1-b2-c3-d4-e5-f6-g7-h8-Regelwerk-"),
        ],
    );
}

#[test]
fn particles_rejoin_their_verbs() {
    merges(
        "",
        &[
            ("Das Team will nicht auf geben .", "Das Team will nicht aufgeben ."),
            ("Es hört auf zu regnen .", "Es hört auf zu regnen ."),
            ("die antwort auf fragen der bürger", "die antwort auf fragen der bürger"),
        ],
    );
}

#[test]
fn the_list_makes_only_known_compounds() {
    let novel = "ein Giraffe Punsch";
    merges("--method list", &[("der Aktion Plan", "der Aktionsplan"), (novel, novel)]);
    merges("--method crf", &[(novel, "ein Giraffenpunsch")]);
}

#[test]
fn an_n_best_list_is_renumbered() {
    merges(
        "--format nbest",
        &[(
            "0 ||| der Aktion Plan gilt ||| LM0= -1 ||| -2 ||| 0-0 1-1 2-2 3-3",
            "0 ||| der Aktionsplan gilt ||| LM0= -1 ||| -2 ||| 0-0 1-1 2-1 3-2",
        )],
    );
}

#[test]
fn the_round_trip_is_scored() {
    let scratch = Scratch::new();
    scratch.write("text", "der Aktionsplan\nein Giraffenpunsch\n");
    let score = |method| scratch.text(&format!("eval merges text --method {method}"), "");
    assert_eq!(score("crf"), "to restore 2 P 100.0 R 100.0 F 100.0 tokens 100.0\n");
    assert_eq!(score("list"), "to restore 2 P 100.0 R 50.0 F 66.7 tokens 75.0\n");
}

#[test]
fn details_show_what_the_averages_hide() {
    let scratch = Scratch::new();
    scratch.write("text", "der Aktionsplan\nein Giraffenpunsch\nder Aktion Plan\nja\n");
    let score = scratch.text("eval merges text --method list --details", "");
    assert!(
        score.ends_with("\nchanged 50.0 lines 50.0 broken 0 unseen 0.0 needless 250.0\n"),
        "{score}"
    );
}

fn explain(sentence: &str) -> String {
    let scratch = Scratch::new();
    let mut command = scratch.command("explain --merge");
    command.arg(sentence);
    String::from_utf8(feed(command, b"").stdout).unwrap()
}

#[test]
fn every_verdict_is_explained() {
    let report = explain("der Wasser Hahn in der Stadt Berlin");
    assert!(report.starts_with("der Wasserhahn in der Stadt Berlin\n"), "{report}");
    for line in ["Wasser + Hahn: merged; ", "  log-odds: modifier ", "Stadt + Berlin: apart; "] {
        assert!(report.lines().any(|it| it.starts_with(line)), "{line} in {report}");
    }
}

#[test]
fn beside_a_closed_compound_only_a_sure_joint_is_merged() {
    let sure = "Die Bundesregierung plant eine Steuer Reform .";
    merges("", &[(sure, "Die Bundesregierung plant eine Steuerreform .")]);
    merges(
        "",
        &[(
            "Der Schule Leiter lobt die hoch motivierten Kinder .",
            "Der Schulleiter lobt die hochmotivierten Kinder .",
        )],
    );
    let report = explain("Der Schulleiter lobt die hoch motivierten Kinder .");
    assert!(report.starts_with("Der Schulleiter lobt die hoch motivierten Kinder .\n"), "{report}");
    assert!(report.contains("but Schulleiter is not split"), "{report}");
}

#[test]
fn options_that_cannot_apply_are_refused() {
    let scratch = Scratch::new();
    scratch.write("f", "a\n");
    for (args, reason) in [
        ("merge --method crf", "this markup shows"),
        ("merge --markup plain --marker #", "no marker"),
        ("merge --markup plain --source f", "--alignment FILE` writes one"),
        ("merge --markup plain --format nbest --source f --alignment f", "holds its own"),
        ("train --corpus f --merge-features ST -o m", "need --parallel and --alignment"),
        ("train --corpus f --parallel f --alignment f --merge-features T -o m", "no use of"),
    ] {
        let error = scratch.error(2, args, "");
        assert!(error.contains(reason), "{args}: {error}");
    }
}

#[test]
fn a_tiny_corpus_from_a_pipe_gives_a_model_that_merges() {
    let scratch = Scratch::new();
    scratch.text("train --corpus - -o m", "Die Haustür ist offen .\n");
    assert_eq!(scratch.text("merge --markup plain --model m", "die Ort Zeit\n"), "die Ortszeit\n");
}

/// Only the English tells the two uses of `Haus Tür` apart.
fn corpus() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("de", "die Haustür\ndie Haus Tür\nHaus\nTür\n".repeat(40));
    scratch.write(
        "en",
        "the|DT door|NN\nthe|DT house|NN sees|VBZ doors|NNS\nhouse|NN\ndoor|NN\n".repeat(40),
    );
    scratch.write("links", "0-0 1-1 1-2\n0-0 1-1 3-2\n0-0\n0-0\n".repeat(40));
    scratch
}

#[test]
fn every_target_set_learns_from_the_models_own_splits() {
    let scratch = Scratch::new();
    scratch.write("de", "die Haustür\ndie Stadt Berlin\nHaus\nTür\n".repeat(40));
    for set in ["full", "SC", "T", "TR"] {
        scratch.text(&format!("train --corpus de --merge-features {set} -o m"), "");
        let merged =
            scratch.text("merge --markup plain --model m", "die Haus Tür\ndie Stadt Berlin\n");
        assert_eq!(merged, "die Haustür\ndie Stadt Berlin\n", "{set}");
    }
}

#[test]
fn the_source_decides_where_the_german_cannot() {
    let scratch = corpus();
    scratch.write("source", "the|DT door|NN\nthe|DT house|NN sees|VBZ doors|NNS\n");
    scratch.write("aligned", "0-0 1-1 1-2\n0-0 1-1 3-2\n");
    for set in ["full", "ST", "STR"] {
        let train = "train --corpus de --parallel en --alignment links -o m --merge-features";
        scratch.text(&format!("{train} {set}"), "");
        let merge = "merge --markup plain --model m --source source";
        let text =
            scratch.text(&format!("{merge} --alignment aligned"), "die Haus Tür\n".repeat(2));
        assert_eq!(text, "die Haustür\ndie Haus Tür\n", "{set}");
        let list = "0 ||| die Haus Tür ||| f= 0 ||| 0 ||| 0-0 1-1 1-2\n\
                    1 ||| die Haus Tür ||| f= 0 ||| 0 ||| 0-0 1-1 3-2\n";
        let list = scratch.text(&format!("{merge} --format nbest"), list);
        assert!(
            list.starts_with("0 ||| die Haustür |") && list.contains("1 ||| die Haus Tür |"),
            "{set}"
        );
    }
}

#[test]
fn a_source_out_of_step_is_an_error() {
    let scratch = corpus();
    scratch.text("train --corpus de --parallel en --alignment links -o m", "");
    scratch.write("one", "the|DT door|NN\n").write("near", "0-0\n").write("far", "5-0\n");
    for (code, flags, input, cause) in [
        (2, "", "a\n", "give --source"),
        (1, "--source one", "a\n", "no word alignment"),
        (1, "--source one --alignment near", "a\nb\n", "one has no line 2"),
        (1, "--source en --alignment links", "a b c\n", "the input has ended"),
        (1, "--source one --alignment far", "a\n", "line 1: the link 5-0"),
    ] {
        let error = scratch.error(code, &format!("merge --markup plain --model m {flags}"), input);
        assert!(error.contains(cause), "{flags}: {error}");
    }
    scratch.write("unsplit", "0-0 1-7\n".repeat(160));
    for (links, cause) in
        [("near", "near, line 1: it ends"), ("unsplit", "unsplit, line 1: the link")]
    {
        let error = scratch.error(
            1,
            &format!("train --corpus de --parallel en --alignment {links} -o m"),
            "",
        );
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn another_language_learns_to_merge_and_training_repeats_itself() {
    let scratch = Scratch::new();
    scratch.write(
        "nl",
        "de huisdeur is open\nhet huis is groot\nde deur is open\nhuis en deur\n".repeat(30),
    );
    scratch.text("train --language none --corpus nl -o m", "");
    scratch.text("train --language none --corpus nl -o again", "");
    assert!(scratch.read("m") == scratch.read("again"));
    let merged = scratch.text("merge --markup plain --model m", "de huis deur is open\n");
    assert_eq!(merged, "de huisdeur is open\n");
}
