use super::*;
use crate::text::tokens::surface;

fn marked(marker: &str) -> Result<Marked> {
    Marked::new(marker, &Rules::parse("merge.conjunctions: und").unwrap())
}

/// Writes a token that has `/` at its cuts.
fn written(token: &str) -> String {
    let cuts: Vec<_> = token.match_indices('/').zip(0..).map(|((at, _), n)| at - n).collect();
    let (token, mut out) = (token.replace('/', "").into_bytes(), Vec::new());
    let parts = marked("@@").unwrap().write(&token, surface(&token).len(), &cuts, &mut out);
    assert_eq!(parts, out.split(|&byte| byte == b' ').count());
    String::from_utf8(out).unwrap()
}

#[test]
fn cuts_are_marked_wherever_they_can_be_closed_again() {
    assert_eq!(written("(Küchen/tür),"), "(Küchen@@ tür),");
    assert_eq!(written("FPÖ-/Chef/verhandler"), "FPÖ-@@ Chef@@ verhandler");
    assert_eq!(written("US-/amerikanisch"), "US-@@ amerikanisch");
    assert_eq!(written("STRAßEN/TU\u{308}R"), "STRAßEN@@ TU\u{308}R");
    assert_eq!(written("Hin-/und-/her"), "Hin-@@ und-@@ her");
    assert_eq!(written("Haus/tür|NN|x"), "Haus@@|NN|x tür|NN|x");
}

#[test]
fn cuts_that_reading_would_repair_are_dropped() {
    assert_eq!(written("Haus/Tür/griff"), "HausTür@@ griff");
    assert_eq!(written("Schäferh/und"), "Schäferhund");
    assert_eq!(written("EU/gipfel"), "EUgipfel");
    assert_eq!(written("Haus/tür|><a"), "Haustür|><a");
}

#[test]
fn only_a_marker_that_ends_a_word_is_escaped() {
    assert_eq!(written("Haus/tür@@|x@@"), "Haus@@|x@@ tür@@_|x@@");
    assert_eq!(written("Haus@@_"), "Haus@@__");
    for token in ["@@", "@@_", "a@@b", "a_"] {
        assert_eq!(written(token), token);
    }
}

#[test]
fn markers_that_cannot_work_are_refused() {
    for marker in ["", "@ @", "x", "1", "|", "<+>", "@", ";", "\u{308}"] {
        assert!(marked(marker).is_err(), "{marker}");
    }
    for marker in ["#", "￭", "++", "_", "-", "="] {
        assert!(marked(marker).is_ok(), "{marker}");
    }
}
