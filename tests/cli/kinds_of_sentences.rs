//! Kinds of sentence that the embedded model must merge and inflect as a reader expects.

use crate::support::{assert_lines, fuge};

#[track_caller]
fn come_back_in(markup: &str, lines: &[&str]) {
    let text = lines.join("\n") + "\n";
    let split = fuge(&format!("split --markup {markup}"), &text);
    let merged = fuge(&format!("merge --markup {markup}"), split);
    let changed: Vec<_> = merged.lines().filter(|line| !lines.contains(line)).collect();
    assert!(merged == text, "{markup}: {changed:#?}");
}

#[track_caller]
fn come_back(lines: &[&str]) {
    come_back_in("plain", lines);
    come_back_in("underspecified", lines);
}

#[test]
fn a_function_word_takes_no_verb_that_is_a_modifier() {
    come_back(&[
        "Das ist ein Schlafzimmer .",
        "Dort liegt ein Lesebuch .",
        "Das ist ein Fahrplan .",
        "Er steht auf Wartelisten .",
        "Das Kind spielt mit Bausteinen .",
        "Er sucht nach Rechenfehlern .",
    ]);
}

#[test]
fn a_common_noun_gets_its_usual_form() {
    come_back(&[
        "Wir sprechen mit Herrn Schmidt .",
        "Die Vereinten Nationen tagen heute .",
        "Das steht im Verzeichnis .",
        "Die Nachbarn öffnen die Fenster .",
        "Tausende flohen .",
        "Der Datenschutz ist wichtig .",
        "Die Medienlandschaft ändert sich .",
        "Er wurde Vorsitzender des Vereins .",
    ]);
}

#[test]
fn a_verb_gets_its_subject_and_the_objects_that_it_governs() {
    come_back(&[
        "Er gewann den ersten Preis .",
        "Sie verteidigte am Montag ihren Plan .",
        "Der Fahrer erlitt am Abend einen Schock .",
        "Sie schenkt dem Kind einen Ball .",
        "Das teilte sie der Zeitung mit .",
        "Das Haus gehört meinem Onkel .",
        "Wir folgen dem Fluss .",
    ]);
}

#[test]
fn a_clause_keeps_its_verb_and_its_subject() {
    come_back(&[
        "Er sagt , dass die Stadt Wohnungen baut .",
        "Ich hoffe , dass die Regierung Pläne hat .",
        "Weil die Bank Kredite vergibt , wächst sie .",
        "Deshalb erhebt das Land Steuern .",
        "Kann eine Katze Farben sehen ?",
        "Sie schenkte der Mutter Blumen .",
        "Wir lesen Bücher .",
        "Wir trinken Wasser .",
    ]);
}

#[test]
fn names_appositions_and_measures_stay_apart() {
    come_back(&[
        "Sie wohnt in der Region Kalabrien .",
        "Das Thema Sicherheit ist wichtig .",
        "Wir gehen in Richtung Bahnhof .",
        "Der Turm hat 40 Meter Höhe .",
        "Sie siegte mit zwei Sekunden Abstand .",
        "Er kauft eine Flasche Wein .",
        "Die Premier League beginnt .",
    ]);
}

#[test]
fn known_and_new_compounds_come_back() {
    come_back(&[
        "Der Kleinwagen ist billig .",
        "Die Gesamtkosten steigen .",
        "Die Firmenstandorte sind bekannt .",
        "Sie prüft die Reisekostenabrechnung .",
        "Wir brauchen eine Dachrinnenreinigung .",
        "Die Wasserflasche ist leer .",
        "Die Staatsschulden steigen .",
    ]);
}

#[test]
fn a_participle_may_be_the_head() {
    come_back(&["Alle Klinikmitarbeitenden streiken .", "Die Filmschaffenden feiern ."]);
}

#[test]
fn a_loan_keeps_its_hyphen() {
    come_back_in("plain", &["Der Check-in ist offen .", "Das Start-up wächst ."]);
}

#[test]
fn marks_in_and_around_a_word_hide_no_joint() {
    come_back(&[
        "Die Schüler*innenvertretung tagt .",
        "Die Mitarbeiter:innenversammlung beginnt .",
        "Der **Terminkalender** ist voll .",
        "Er liest den „Jahresbericht“ .",
        "Das ist der Stundenplan/Raumplan .",
        "Der Vereins @-@ Präsident lobt die schwarz @-@ gelben Trikots .",
    ]);
}

#[test]
fn what_a_decoder_or_a_person_writes_apart_is_joined() {
    assert_lines(
        "merge --markup plain",
        &[
            ("der NATO Gipfel endet", "der NATO-Gipfel endet"),
            ("die Obst und Gemüse Preise steigen", "die Obst- und Gemüsepreise steigen"),
            ("das Brot und die Milch Preise", "das Brot und die Milchpreise"),
            ("das 24 Stunde Rennen beginnt", "das 24-Stunden-Rennen beginnt"),
            ("der 100 Meter Lauf beginnt", "der 100-Meter-Lauf beginnt"),
            ("der Geburtstags Kuchen schmeckt", "der Geburtstagskuchen schmeckt"),
            ("das Bücher Regal ist voll", "das Bücherregal ist voll"),
            ("die Steuern Senkung kommt", "die Steuersenkung kommt"),
            ("der alte Bahnhof Vorplatz ist leer", "der alte Bahnhofsvorplatz ist leer"),
        ],
    );
}
