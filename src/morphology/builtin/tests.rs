use super::*;
use crate::morphology::fixtures::{model, outlines};

fn builtin() -> Builtin {
    Builtin::new(&model("")).unwrap()
}

#[test]
fn stems_lead_back_to_their_lemmas() {
    let builtin = builtin();
    for (word, outline) in [
        ("hilfszimmer", "hilfe 5 zimmer"),
        ("kirschbaum", "kirsche 6 baum"),
        ("kriterienkataloge", "kriterium 9 katalog"),
        ("backblech", "backen 4 blech"),
        ("ölpreis", "öl 3 preis"),
        ("europahaus", "europa 6 haus"),
        ("wasserdicht", "wasser 6 dicht"),
    ] {
        assert_eq!(outlines(&builtin, word), [outline]);
    }
}

#[test]
fn a_lemma_takes_only_its_own_linking_elements() {
    for word in ["aktionplan", "kirscherbaum", "backenblech"] {
        assert!(builtin().analyse(word).is_empty(), "{word}");
    }
}

#[test]
fn derived_words_are_heads_and_modifiers() {
    let builtin = builtin();
    assert_eq!(outlines(&builtin, "batterieentlader"), ["batterie 8 entlader"]);
    assert_eq!(outlines(&builtin, "ölverteuerungen"), ["öl 3 verteuerung"]);
    assert_eq!(outlines(&builtin, "verteuerungsplan"), ["verteuerung 12 plan"]);
}

#[test]
fn bound_morphemes_are_no_parts() {
    let builtin = builtin();
    for word in ["freundschaft", "unzeit", "undicht"] {
        assert_eq!(outlines(&builtin, word), [word]);
    }
    let parts = |word, category| {
        let analyses = builtin.analyse(word).into_iter();
        analyses.filter(|a| a.category == category).map(|a| a.parts.len()).collect::<Vec<_>>()
    };
    assert_eq!(parts("verhandelbar", Category::Adjective), [1]);
    assert_eq!(parts("cocktailbar", Category::Noun), [2]);
}

#[test]
fn a_listed_word_agrees_with_its_head() {
    assert_eq!(outlines(&builtin(), "aktion"), ["aktion"]);
}

#[test]
fn particles_part_except_in_participles() {
    assert_eq!(outlines(&builtin(), "abkühlte"), ["ab 2 kühlen"]);
    assert_eq!(outlines(&builtin(), "abgekühlt"), ["abkühlen"]);
}
