use super::*;
use crate::text::case::Case;

const GERMAN: &str = "spelling.twins: ‑=- ₂=2\nspelling.gender-marks: * : _ /- /\n\
    spelling.gender-endings: in innen\nspelling.gender-linking: innen";
const DUTCH: &str = "spelling.capitals: names\nspelling.digraphs: ij\n\
    spelling.collisions: e-e é-e\nspelling.ending-marks: '\nmerge.conjunctions: en sekä";

fn spelling(rules: &str) -> Spelling {
    Spelling::of(&Rules::parse(rules).unwrap())
}

/// The folded words of a token, with `.` at each offset that cannot be cut.
fn searched(rules: &str, token: &str) -> String {
    let (spelling, token, mut folded) = (spelling(rules), token.as_bytes(), Folded::default());
    let words = spelling.words(token, Encoding::Utf8).map(|word| {
        let text = spelling.fold_into(&token[word], Encoding::Utf8, &mut folded).to_owned();
        let dot = |at: usize| if folded.origin(at).is_none() { "." } else { "" };
        text.char_indices().map(|(at, letter)| format!("{}{letter}", dot(at))).collect::<String>()
    });
    words.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_gender_form_is_one_word_that_is_not_cut_in_its_ending() {
    for mark in ["*i", ":i", "_i", "/i", "/-i", "I", "*I"] {
        assert_eq!(searched(GERMAN, &format!("Kund{mark}nnenzahl")), "kund.i.n.n.e.nzahl");
        assert_eq!(searched(GERMAN, &format!("(Kund{mark}n)")), "kund.i.n");
    }
    assert_eq!(searched(GERMAN, "KUND/INNENZAHL"), "kund.i.n.n.e.nzahl");
    assert_eq!(searched(GERMAN, "KUNDINNEN"), "kundinnen");
}

#[test]
fn a_mark_before_another_word_still_parts_the_two() {
    assert_eq!(searched(GERMAN, "Dach/Innenausbau"), "dach innenausbau");
    assert_eq!(searched(GERMAN, "außen-/innenseite"), "aus.sen innenseite");
    assert_eq!(searched(GERMAN, "Haus:insel"), "haus insel");
}

#[test]
fn twins_and_marked_endings_need_a_rule() {
    assert_eq!(searched(GERMAN, "CO₂‑Wert"), "co2-wert");
    assert_eq!(searched(DUTCH, "auto's"), "auto");
    assert_eq!(searched(DUTCH, "auto&apos;s-test"), "auto-test");
    assert_eq!(searched(DUTCH, "zei'waterfles'"), "zei waterfles");
    assert_eq!(searched("", "CO₂‑Wert,Kund*in,auto's"), "co wert kund in auto s");
}

#[test]
fn capitals_that_the_spelling_asks_for_say_nothing() {
    let case = |rules: &str, word: &str| spelling(rules).case_of(word.as_bytes());
    assert_eq!(case(DUTCH, "IJsbaan"), Case::Title);
    assert_eq!(case(DUTCH, "NV's"), Case::Upper);
    assert_eq!(case(GERMAN, "kundInnen"), Case::Lower);
    assert_eq!(case(GERMAN, "IJsbaan"), Case::Mixed);
}

#[test]
fn joints_follow_the_rules() {
    let joint = |rules: &str, modifier: &str, next: &str| {
        spelling(rules).joint(modifier.as_bytes(), next.as_bytes(), false)
    };
    assert_eq!(joint("", "See", "elefant"), Joint::Closed);
    assert_eq!(joint("", "Nord", "Holland"), Joint::Lowered);
    assert_eq!(joint("", "EU‑", "Gipfel"), Joint::Closed);
    for (modifier, next) in
        [("zee", "egel"), ("ZEE", "EGEL"), ("café", "eigenaar"), ("Noord", "Holland")]
    {
        assert_eq!(joint(DUTCH, modifier, next), Joint::Hyphenated, "{modifier}");
    }
    assert_eq!(joint(DUTCH, "zee-", "egel"), Joint::Closed);
    assert_eq!(joint(DUTCH, "fiets", "en"), Joint::Suspended);
    assert_eq!(joint(DUTCH, "AUTO", "SEKÄ"), Joint::Suspended);
}

#[test]
fn a_third_consonant_is_dropped_only_by_rule() {
    let joint = |rules: &str, modifier: &str, next: &str| {
        spelling(rules).joint(modifier.as_bytes(), next.as_bytes(), false)
    };
    let swedish = "spelling.dropped: l s";
    assert_eq!(joint(swedish, "glass", "skål"), Joint::Shortened);
    assert_eq!(joint(swedish, "GLASS", "SKÅL"), Joint::Shortened);
    assert_eq!(joint(swedish, "glas", "skål"), Joint::Closed);
    assert_eq!(joint("", "Schiff", "fahrt"), Joint::Closed);
}

#[test]
fn a_heads_capital_moves_past_a_gender_mark() {
    let mut word = b"(lehrer/-innen".to_vec();
    spelling(GERMAN).append_lowered(0, b"Zimmer", true, &mut word);
    assert_eq!(word, b"(Lehrer/-innenzimmer");
}
