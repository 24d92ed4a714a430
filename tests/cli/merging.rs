//! Merging by marker, on text as a decoder writes it.

use crate::support::{Scratch, assert_lines};

#[test]
fn parts_are_joined() {
    let cases = [
        ("zum Aktions@@ plan", "zum Aktionsplan"),
        (" (Küchen@@  tür),  FPÖ-@@ Chef@@ verhandler \r", " (Küchentür),  FPÖ-Chefverhandler \r"),
        ("Küchen@@ \t tür", "Küchen \t tür"),
        ("HAUS@@ TÜR", "HAUSTÜR"),
        ("Haus@@|MOD|a tür|NN|b", "Haustür|NN|b"),
        ("a @-@ b @@ c Haus@@_ d", "a @-@ b @@ c Haus@@ d"),
        ("<a k=\"x@@ y\">Haus@@ tür</a>", "<a k=\"x@@ y\">Haustür</a>"),
    ];
    assert_lines("merge", &cases);
    assert_lines("merge --marker #", &[("Haus# tür Haus@@ tür", "Haustür Haus@@ tür")]);
    assert_lines("merge --factor-delimiter ::", &[("Haus@@::A Tür::B", "Haustür::B")]);
}

#[test]
fn ill_formed_compounds_are_repaired() {
    let cases = [
        ("Fischer@@ Hütte", "Fischerhütte"),
        ("Speise@@ Öl Speise@@ O\u{308}l", "Speiseöl Speiseo\u{308}l"),
        ("US-@@ klein@@ Stadt", "US-Kleinstadt"),
        ("EU@@ Gipfel zur Fußball@@ WM", "EU-Gipfel zur Fußball-WM"),
        ("Wasser@@ und Boden@@ qualität", "Wasser- und Bodenqualität"),
        ("EU-@@ oder US-@@ Recht", "EU- oder US-Recht"),
        ("Haus@@ , Hof@@ &quot; Jahr@@ 2018 Feld@@ \r", "Haus , Hof &quot; Jahr 2018 Feld \r"),
        ("Haus@@ <b>tür@@</b>", "Haus <b>tür</b>"),
        ("Haus@@", "Haus"),
    ];
    assert_lines("merge", &cases);
}

#[test]
fn only_cautious_merging_keeps_function_words_apart() {
    let line = "das Video@@ wird im Fern@@ seh@@ studio der Bahn@@ über@@ gänge";
    assert_lines("merge", &[(line, "das Videowird im Fernsehstudio der Bahnübergänge")]);
    assert_lines(
        "merge --cautious",
        &[(line, "das Video wird im Fernsehstudio der Bahnübergänge")],
    );
    assert!(Scratch::new().error(2, "merge --cautious --markup plain", "").contains("marked"));
}

#[test]
fn cautious_merging_writes_a_modifier_without_a_head_as_a_free_word() {
    assert_lines(
        "merge --cautious",
        &[
            ("die Zeitungs@@ wurde gelesen", "die Zeitung wurde gelesen"),
            ("die Kirch@@ brannte", "die Kirche brannte"),
            ("viele Blumen@@ .", "viele Blumen ."),
            ("eine Garten@@ bau@@ ausstellungs@@", "eine Gartenbauausstellung"),
            ("die NASA-@@ baut , die NASA-@@ Sonde", "die NASA baut , die NASA-Sonde"),
            ("ein Fußball@@ Ronaldo", "ein Fußball Ronaldo"),
            (
                "ZEITUNGS@@ WIRD , Zeitungs@@ die, Wirtschafts-@@ wird",
                "ZEITUNG WIRD , Zeitung die, Wirtschaft wird",
            ),
            ("auf Geh@@ wegen , ein Lehrer@@ in Bonn", "auf Gehwegen , ein Lehrer in Bonn"),
            ("ein Monster@@ wagen", "ein Monsterwagen"),
            (
                "die Wirtschafts@@ und die Sozial@@ politik",
                "die Wirtschafts- und die Sozialpolitik",
            ),
            ("Eisen@@ und Holz", "Eisen und Holz"),
            ("Eisen@@ und Holz@@ waren", "Eisen- und Holzwaren"),
            ("Straßen@@ und Eisenbahn", "Straßen- und Eisenbahn"),
            ("ein Tinten@@ Teich , tinten@@ blau", "ein Tintenteich , tintenblau"),
        ],
    );
    assert_lines(
        "merge --cautious --format 1best",
        &[("Schul@@ hof@@ kam ||| 0-0 0-1 1-2", "Schulhof kam ||| 0-0 1-1")],
    );
}

#[test]
fn a_hyphen_before_a_function_word_stays_open_but_for_loans() {
    let line = "von der Agrar- zur Industrie , ein Drive- in , Kopf- für- Kopf";
    assert_lines(
        "merge --markup plain",
        &[(line, "von der Agrar- zur Industrie , ein Drive-in , Kopf-für-Kopf")],
    );
}

#[test]
fn traces_follow_the_merged_word() {
    let cases = [("ein Haus@@ |0-1| Boot am |2-3| ", "ein Hausboot |0-1| am |2-3| ")];
    assert_lines("merge", &cases);
    assert_lines("merge --format 1best", &cases);
    assert_lines(
        "merge --format 1best",
        &[
            (
                "|lm=(1:-2)| ein Haus@@ |0-1,wa=0-0 1-1 ,total=-1, LM0= -2| Boot am |2-3,wa=0-0 1-1 ,total=-3, LM0= -4| ",
                "|lm=(1:-2)| ein Hausboot |0-1,wa=0-0 1-1 ,total=-1, LM0= -2| am |2-3,wa=1-0 ,total=-3, LM0= -4| ",
            ),
            ("|lm=(", "|lm=("),
        ],
    );
}

#[test]
fn an_n_best_list_keeps_all_but_its_words_and_target_positions() {
    let cases = [
        (
            "0 ||| ein Haus@@ Boot .  ||| LM0= -1.50 TWI_Haus@@ x= 1 ||| -2.0",
            "0 ||| ein Hausboot .  ||| LM0= -1.50 TWI_Haus@@ x= 1 ||| -2.0",
        ),
        (
            "0 ||| ein Haus@@ |0-1| boot@@ steg . |2-4|  ||| 1 ||| 2 ||| 0-1=0-1 2-4=2-4 ||| 0-0 1-1 3-2 3-3 4-4 ",
            "0 ||| ein Hausbootsteg |0-1| . |2-4|  ||| 1 ||| 2 ||| 0-1=0-1 2-4=1-2 ||| 0-0 1-1 3-1 4-2 ",
        ),
        ("1 ||| Haus@@ boot  ||| 1 ||| 2 ||| 0=0-1\r", "1 ||| Hausboot  ||| 1 ||| 2 ||| 0=0\r"),
        ("1 |||Haus@@|A boot|B||| map: 1|||2", "1 |||Hausboot|B||| map: 1|||2"),
        ("2 |||  ||| LM0= 0 ||| 0 ||| ||| ", "2 |||  ||| LM0= 0 ||| 0 ||| ||| "),
        (
            "3 ||| Eis@@  ||| 1 ||| 2 ||| 0-0 ||| Eis@@ bär",
            "3 ||| Eis  ||| 1 ||| 2 ||| 0-0 ||| Eis@@ bär",
        ),
    ];
    assert_lines("merge --format nbest", &cases);
}

#[test]
fn a_score_and_an_id_are_not_counted_as_words() {
    let cases = [
        ("Haus@@ boot . ||| 0-0 1-1 2-2 ", "Hausboot . ||| 0-0 1-0 2-1 "),
        ("-1.5 7 Haus@@ boot . ||| 0-0 1-1 2-2 ", "-1.5 7 Hausboot . ||| 0-0 1-0 2-1 "),
        ("7 2 Haus@@ boote ||| 0-0 1-1 2-2 ", "7 2 Hausboote ||| 0-0 1-1 2-1 "),
        ("2 Haus@@ boote ||| 0-0 1-1 2-2 ", "2 Hausboote ||| 0-0 1-1 2-1 "),
        ("0 28 ||| ", "0 28 ||| "),
    ];
    assert_lines("merge --format 1best", &cases);
    assert_lines(
        "merge --format 1best --extras none",
        &[("2 Haus@@ boote . ||| 0-0 1-1 2-2", "2 Hausboote . ||| 0-0 1-1 2-1")],
    );
    assert_lines(
        "merge --format 1best --extras score,path",
        &[("-1 a@@ b ||| Haus@@ boot ", "-1 a@@ b ||| Hausboot ")],
    );
}

#[test]
fn a_malformed_line_ends_the_run_after_the_lines_before_it() {
    for bad in [
        "1 ||| Haus@@ boot",
        "x ||| a ||| 1 ||| 2",
        "1 ||| a ||| 1 ||| 2 ||| 0-1",
        "1 ||| a ||| 1 ||| 2 ||| 0-0 1-",
        "1 ||| a ||| 1 ||| 2 ||| 0=0 1=7",
    ] {
        let input = format!("0 ||| Eis@@ bär ||| 1 ||| 2\n{bad}\n");
        let output = Scratch::new().run("merge --format nbest", input);
        assert_eq!(output.status.code(), Some(1), "{bad}");
        assert_eq!(output.stdout, "0 ||| Eisbär ||| 1 ||| 2\n".as_bytes());
        assert!(String::from_utf8_lossy(&output.stderr).contains("line 2"), "{bad}");
    }
}

#[test]
fn options_that_cannot_work_are_refused() {
    let scratch = Scratch::new();
    assert!(scratch.error(2, "merge --marker <", "").contains("Moses reserves"));
    assert!(scratch.error(2, "merge --markup json", "").contains("cannot be merged"));
    assert!(scratch.error(2, "merge --extras id", "").contains("--format"));
    assert!(scratch.error(2, "merge --factor-delimiter @", "").contains("cut it in two"));
}
