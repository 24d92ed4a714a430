//! A compound's tree, on the embedded model.

use crate::support::{Scratch, assert_lines, fuge};

#[test]
fn depth_cuts_the_top_levels() {
    assert_lines(
        "split --depth 1",
        &[
            ("Straßenbahnlinie", "Straßenbahn@@ linie"),
            ("Kinderbadewanne", "Kinder@@ badewanne"),
            ("EU-Aktionsplan", "EU-@@ Aktionsplan"),
            ("Küchentür", "Küchen@@ tür"),
        ],
    );
    assert_lines("split --depth 2", &[("Straßenbahnlinie", "Straßen@@ bahn@@ linie")]);
    assert!(Scratch::new().error(2, "split --depth 0", "").contains("--depth"));
}

#[test]
fn an_inner_compound_is_written_as_a_word() {
    assert_lines(
        "split --depth 1 --markup plain",
        &[("Kinderbadewanne", "Kind Badewanne"), ("Küchentürgriffe", "Küchentür Griffe")],
    );
}

#[test]
fn json_and_explain_show_the_tree() {
    assert!(fuge("split --markup json", "Straßenbahnlinie").contains(r#""lemma":"Straßenbahn""#));
    assert!(fuge("explain Kinderbadewanne", "").contains("structure: Kinder [bade wanne]"));
}

#[test]
fn lattices_offer_the_inner_compounds() {
    let lattice = fuge("split --markup plf", "Straßenbahnlinie");
    for word in ["Straßenbahnlinie", "Straßenbahn", "Straße", "Bahn", "Linie"] {
        assert!(lattice.contains(&format!("('{word}',")), "{lattice}");
    }
}
