use super::*;
use crate::morphology::fixtures::{analyser, model};

fn join_with(joiner: &Joiner, parts: &str, opens_sentence: bool) -> Option<String> {
    let parts: Vec<_> = parts.split(' ').map(str::as_bytes).collect();
    joiner.join(&parts, opens_sentence).map(|word| String::from_utf8(word).unwrap())
}

fn assert_joins(counts: &str, cases: &[(&str, &str)]) {
    let joiner = Joiner::new(&model(counts), None).unwrap();
    for &(parts, compound) in cases {
        assert_eq!(join_with(&joiner, parts, false).as_deref(), Some(compound));
    }
}

#[test]
fn either_back_end_generates_compounds_with_the_embedded_model() {
    for file in [None, Some(analyser("smor.ca"))] {
        let joiner = Joiner::new(&Model::embedded(), file.as_deref()).unwrap();
        for (parts, compound) in [
            ("Ort Zeit", "Ortszeit"),
            ("Erde Oberfläche", "Erdoberfläche"),
            ("Kind Punsch", "Kinderpunsch"),
            // Cap has `Kindesvater`, which the embedded counts hold half as often.
            ("Kind Vater", "Kindsvater"),
            ("backen Blech", "Backblech"),
        ] {
            assert_eq!(join_with(&joiner, parts, false).as_deref(), Some(compound));
        }
    }
}

#[test]
fn either_back_end_refuses_what_is_no_compound() {
    for file in [None, Some(analyser("smor.ca"))] {
        let joiner = Joiner::new(&model(""), file.as_deref()).unwrap();
        assert_eq!(join_with(&joiner, "ab kühlte", false).as_deref(), Some("abkühlte"));
        for parts in ["und Zeit", "Ort kühlte", "Ort und", "Xqzv Zeit", "Ort , Zeit"] {
            assert_eq!(join_with(&joiner, parts, false), None, "{parts}");
        }
    }
}

#[test]
fn the_most_frequent_spelling_wins() {
    assert_joins("kindesvater 5 kindervater 1", &[("Kind Vater", "Kindesvater")]);
    assert_joins("kindesvater 1 kindervater 5", &[("Kind Vater", "Kindervater")]);
}

#[test]
fn other_inflections_and_longer_compounds_are_evidence() {
    assert_joins("kindesväter 3", &[("Kind Vater", "Kindesvater")]);
    assert_joins("ortszeit 3", &[("Ort Zeit Plan", "Ortszeitplan")]);
    assert_joins("ortszeitplan 3", &[("Ort Zeit", "Ortszeit")]);
}

#[test]
fn unseen_compounds_take_the_modifiers_usual_form() {
    assert_joins(
        "",
        &[("Aktion Plan", "Aktionsplan"), ("Zzyverteuerung Plan", "Zzyverteuerungsplan")],
    );
}

#[test]
fn case_follows_the_head_and_the_sentence() {
    assert_joins(
        "",
        &[
            ("aktion plan", "aktionsplan"),
            ("AKTION PLAN", "AKTIONSPLAN"),
            ("Wasser dicht", "wasserdicht"),
            ("Aktion plan", "Aktionsplan"),
            ("Baum Öl", "Baumöl"),
        ],
    );
    let joiner = Joiner::new(&model(""), None).unwrap();
    assert_eq!(join_with(&joiner, "Wasser dicht", true).unwrap(), "Wasserdicht");
}

#[test]
fn spelling_is_the_texts_own() {
    assert_joins(
        "füssebaum 2",
        &[
            ("Straße Plan", "Straßenplan"),
            ("Strasse Plan", "Strassenplan"),
            ("Fuß Baum", "Füßebaum"),
            ("O\u{308}l Preis", "O\u{308}lpreis"),
            ("(Öl Preis),", "(Ölpreis),"),
        ],
    );
    let joiner = Joiner::new(&model(""), None).unwrap();
    assert_eq!(joiner.join(&[b"Baum", b"\xD6l"], false).unwrap(), b"Baum\xF6l");
}

#[test]
fn hyphens_stay_and_set_off_abbreviations() {
    assert_joins(
        "abc 5",
        &[
            ("FPÖ- Chef Plan", "FPÖ-Chefplan"),
            ("Aktion Plan- Chef", "Aktionsplan-Chef"),
            ("EU Gipfel", "EU-Gipfel"),
            ("G20 Gipfel", "G20-Gipfel"),
            ("3 Zimmer Haus", "3-Zimmer-Haus"),
            ("1,5 Zimmer Haus", "1,5-Zimmer-Haus"),
            ("Aktion ABC", "Aktions-ABC"),
        ],
    );
}

#[test]
fn the_embedded_model_has_each_lemmas_own_stems() {
    let joiner = Joiner::new(&Model::embedded(), None).unwrap();
    for (parts, compound) in [
        ("Kind Punsch", "Kinderpunsch"),
        ("Hilfe Traktor", "Hilfstraktor"),
        ("Kirsche Traktor", "Kirschtraktor"),
        ("Kriterium Katalog", "Kriterienkatalog"),
        ("backen Traktor", "Backtraktor"),
        ("Reise Preise", "Reisepreise"),
        ("Haus Halt Traktor", "Haushaltstraktor"),
    ] {
        assert_eq!(join_with(&joiner, parts, false).as_deref(), Some(compound));
    }
}

#[test]
fn a_modifier_may_come_as_a_plural_or_with_its_linking_letters() {
    let joiner = Joiner::new(&Model::embedded(), None).unwrap();
    for (parts, compound) in [
        ("Preise Erhöhung", "Preiserhöhung"),
        ("Preise Traktor", "Preistraktor"),
        ("Regierungen Chef", "Regierungschef"),
        ("Äpfel Saft", "Apfelsaft"),
        ("Autos Bahn", "Autobahn"),
        ("Wahlen Kampf", "Wahlkampf"),
        ("Bücher Regal", "Bücherregal"),
        ("Lebens Versicherung", "Lebensversicherung"),
        ("Bundes Traktor", "Bundestraktor"),
        ("Schul Hof", "Schulhof"),
        ("Daten Bank", "Datenbank"),
        ("Daten Format", "Datenformat"),
        ("Datum Format", "Datumsformat"),
        ("Datum Schutz", "Datenschutz"),
    ] {
        assert_eq!(join_with(&joiner, parts, false).as_deref(), Some(compound));
    }
}

#[test]
fn a_capital_tells_the_noun_from_the_verb() {
    let joiner = Joiner::new(&Model::embedded(), None).unwrap();
    for (parts, compound) in [
        ("Leben Ende", "Lebensende"),
        ("Wagen Wechsel", "Wagenwechsel"),
        ("wetten Haus", "Wetthaus"),
        ("pflanzen Kelle", "Pflanzkelle"),
        ("Pflanze Kelle", "Pflanzenkelle"),
        ("Rennen Traktor", "Renntraktor"),
    ] {
        assert_eq!(join_with(&joiner, parts, false).as_deref(), Some(compound));
    }
}

#[test]
fn the_model_stands_in_for_what_a_transducer_lacks() {
    let joiner = Joiner::new(&Model::embedded(), Some(&analyser("smor.ca"))).unwrap();
    for (parts, compound) in [
        ("Land Hauptstadt", "Landeshauptstadt"),
        ("Buch Regal", "Bücherregal"),
        // The model alone would write `Buchpunsch`, which this grammar rules out.
        ("Buch Punsch", "Bücherpunsch"),
    ] {
        assert_eq!(join_with(&joiner, parts, false).as_deref(), Some(compound));
    }
}
