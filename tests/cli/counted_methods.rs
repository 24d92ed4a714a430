//! `frequency`, `eager` and `extended` on the papers' worked examples, with the papers' counts.

use crate::support::Scratch;

const KOEHN_AND_KNIGHT: &str = "aktionsplan 852, aktion 960, aktions 5, akt 224, ion 1, plan 710, \
    frei 885, tag 1864, freitag 556";
/// Table 6.1. It gives no count for `Muskulatur`; 139 is what its score of 5.71 implies.
const CAP: &str = "Hüfte 374, beuge 35, beugen 536, Mus 15, Muse 114, Musk 17, Emus 7, Kula 8, \
    Ula 5, Ulan 41, Tur 28, Muskulatur 139";

fn trained(counts: &str, flags: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("counts", counts.replace(", ", "\n").replace(' ', "\t"));
    scratch.bytes(&format!("train --counts counts -o model {flags}"), "");
    scratch
}

fn split(scratch: &Scratch, flags: &str, text: &str) -> String {
    scratch.text(&format!("split --model model {flags}"), text)
}

#[test]
fn frequency_keeps_aktionsplan_and_cuts_freitag() {
    let model = trained(KOEHN_AND_KNIGHT, "");
    assert_eq!(
        split(&model, "--method frequency", "Aktionsplan Freitag"),
        "Aktionsplan Frei@@ tag"
    );
}

#[test]
fn explain_gives_the_papers_scores() {
    let model = trained(KOEHN_AND_KNIGHT, "");
    let report = model.text("explain --model model --method frequency Aktionsplan Freitag", "");
    let report: Vec<_> = report.split_whitespace().collect();
    for option in [
        "* 852.0 Aktionsplan aktionsplan(852)",
        "825.6 Aktions|plan aktion(960) plan(710)",
        "59.6 Aktions|plan aktions(5) plan(710)",
        "54.2 Akt|ions|plan akt(224) ion(1) plan(710)",
        "* 1284.4 Frei|tag frei(885) tag(1864)",
        "Frei|tag wins: it has the highest geometric mean of counts, 1284.4 against 556.0",
    ] {
        assert!(report.join(" ").contains(option), "{option}");
    }
}

#[test]
fn eager_takes_the_most_parts() {
    let model = trained(KOEHN_AND_KNIGHT, "");
    assert_eq!(split(&model, "--method eager", "Aktionsplan"), "Akt@@ ions@@ plan");
    assert_eq!(split(&model, "--method eager --markup plain", "aktionsplan"), "akt ion plan");
}

#[test]
fn extended_restores_deleted_letters() {
    let model = trained(CAP, "");
    let word = "Hüftbeugemuskulatur";
    assert_eq!(split(&model, "--method extended --markup plain", word), "Hüfte beugen Muskulatur");
    assert_eq!(split(&model, "--method frequency", word), word);
}

#[test]
fn extended_skips_rare_and_stopped_words() {
    let model = trained("haus 900, boot 3, halt 900, ung 900", "");
    let text = "hausboot haltung";
    assert_eq!(split(&model, "--method frequency", text), "haus@@ boot halt@@ ung");
    assert_eq!(split(&model, "--method extended", text), text);
}

#[test]
fn every_parameter_is_a_flag() {
    let model = trained(KOEHN_AND_KNIGHT, "");
    for (flags, word, expected) in [
        ("eager --max-parts 2", "Aktionsplan", "Aktions@@ plan"),
        ("eager --min-count 2", "Aktionsplan", "Aktions@@ plan"),
        ("eager --min-size 4", "Aktionsplan", "Aktions@@ plan"),
        ("eager --stop-list akt", "Aktionsplan", "Aktions@@ plan"),
        ("eager --max-count 852", "Aktionsplan", "Aktionsplan"),
        ("frequency --linking=", "Tagesplan", "Tagesplan"),
        ("frequency --linking e", "Tageplan", "Tage@@ plan"),
        ("frequency --deletions n", "Aktioplan", "Aktio@@ plan"),
    ] {
        assert_eq!(split(&model, &format!("--method {flags}"), word), expected, "{flags}");
    }
    let model = trained("hausboot 100, haus 900, boot 4", "");
    assert_eq!(split(&model, "--method frequency", "hausboot"), "hausboot");
    assert_eq!(split(&model, "--method frequency --mean arithmetic", "hausboot"), "haus@@ boot");
}

#[test]
fn the_search_is_not_exponential() {
    let model = trained("aaa 9, aaaa 9, aaaaa 9", "");
    let word = "a".repeat(255);
    assert_eq!(split(&model, "--method eager", &word).split(' ').count(), 85);
    assert!(
        model
            .text(&format!("explain --model model --method eager {word}"), "")
            .contains("only the best")
    );
}

#[test]
fn another_language_needs_counts_and_its_linking_letters() {
    let model = trained("boek 50, kast 40, zon 30, bloem 20", "--language none --linking en,ne");
    assert_eq!(split(&model, "", "Boekenkast Küchentür"), "Boeken@@ kast Küchentür");
    assert_eq!(split(&model, "--markup plain", "Zonnebloem"), "Zon bloem");
}

#[test]
fn eval_counts_the_five_categories() {
    let model = trained(KOEHN_AND_KNIGHT, "");
    let gold = "# a comment\nTagesplan\tTages|plan\tTag Plan\nAktion\tAktion\nFreitag\tFreitag\n\
        Aktionsplan\tAktions|plan\nFreitagsplan\tFreitags|plan\nTagplan\tTag?plan\n";
    model.write("gold", gold);
    assert_eq!(
        model.text("eval splits gold --model model --method frequency", ""),
        "correct split 1, correct not 2, wrong split 1, wrong not 1, wrong faulty 1\n\
         P 33.3 R 33.3 F 33.3 accuracy 50.0 lemmas 100.0\n"
    );
    model.write("gold", "Tag\tTag\nPlan\tPl|n\n");
    assert!(model.error(1, "eval splits gold", "").contains("gold, line 2: `Pl|n`"));
}
