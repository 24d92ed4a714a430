//! The `factored` markup.

use crate::support::{Scratch, fuge};

const SPLIT: &str = "split --markup factored";
const MERGE: &str = "merge --markup factored";

#[test]
fn parts_are_tagged_after_their_word() {
    assert_eq!(fuge(SPLIT, "zum Aktionsplan\n"), "zum|APPRART Aktions#|NN-PART plan|NN\n");
    assert_eq!(
        fuge(SPLIT, "EU-Aktionsplan|x|NN\n"),
        "EU-|NN-HYPH|x Aktions#|NN-PART|x plan|NN|x\n"
    );
}

#[test]
fn rich_tags_have_case_number_and_gender() {
    let text = "ich komme mit dem neuen Aktionsplan zur Küchentür .\n";
    let split = fuge("split --markup factored --rich-tags --split-contractions", text);
    assert_eq!(
        split,
        "ich|PPER.Nom.Sg komme|VVFIN mit|APPR.Dat dem|ART.Dat.Sg.Masc neuen|ADJA.Dat.Sg.Masc \
         Aktions#|NN-PART plan|NN.Dat.Sg.Masc zu|APPRART-PART der|APPRART.Dat.Sg.Fem \
         Küchen#|NN-PART tür|NN.Dat.Sg.Fem .|$.\n"
    );
    assert_eq!(fuge(MERGE, split), text);
}

#[test]
fn the_clause_decides_a_case_that_the_forms_leave_open() {
    let split = fuge("split --markup factored --rich-tags", "<b> der Mann </b> sieht die Frau\n");
    assert_eq!(
        split,
        "<b> der|ART.Nom.Sg.Masc Mann|NN.Nom.Sg.Masc </b> sieht|VVFIN die|ART.Acc.Sg.Fem \
         Frau|NN.Acc.Sg.Fem\n"
    );
}

#[test]
fn rich_tags_of_the_input_are_kept() {
    for command in [SPLIT, "split --markup factored --rich-tags"] {
        assert_eq!(
            fuge(command, "EU-Aktionsplan|x|NN.Acc.Sg.Masc\n"),
            "EU-|NN-HYPH|x Aktions#|NN-PART|x plan|NN.Acc.Sg.Masc|x\n"
        );
    }
    for part in ["NN-PART", "NN.Dat.Sg-PART", "NN-PART.Dat.Sg"] {
        assert_eq!(fuge(MERGE, format!("Haus|{part} tür|NN.Dat.Sg.Fem")), "Haustür");
    }
}

#[test]
fn the_papers_own_adjective_stays_whole() {
    assert_eq!(
        fuge("split --markup factored --method pos", "die konsularische Hilfe"),
        "die|ART konsularische|ADJA Hilfe|NN"
    );
}

#[test]
fn a_part_joins_a_matching_tag_and_else_gets_a_hyphen() {
    for (split, merged) in [
        ("Wasser#|NN-PART und|KON Boden#|NN-PART qualität|NN", "Wasser- und Bodenqualität"),
        ("Fischer#|NN-PART Hütte|NN.Nom.Sg", "Fischerhütte"),
        ("haus#|nn-part tür|nn", "haustür"),
        ("Wasser#|NN-PART dicht|ADJD", "Wasser- dicht"),
        ("Wasser#|NN-PART kraft#|NN-PART", "Wasserkraft-"),
        ("EU-|NN-HYPH Gipfel|NN EU-|NN-HYPH und|KON", "EU-Gipfel EU- und"),
        ("Haus|NN-PART tür|NN Haus#|NN tür|NN", "Haustür Haustür"),
        ("Haus#|NN-PART <b> tür|NN </b>", "Haus- <b> tür </b>"),
    ] {
        assert_eq!(fuge(MERGE, format!("{split}\n")), format!("{merged}\n"));
    }
}

#[test]
fn contractions_are_split_and_restored_but_never_made() {
    let text = "Zum|APPRART Haus|NN ,|$, in|APPR dem|PRELS zur|APPRART ins|APPRART\n";
    let split = fuge("split --markup factored --split-contractions", text);
    assert_eq!(
        split,
        "Zu|APPRART-PART dem|APPRART Haus|NN ,|$, in|APPR dem|PRELS \
         zu|APPRART-PART der|APPRART in|APPRART-PART das|APPRART\n"
    );
    assert_eq!(fuge("merge --markup factored --keep-factors", &split), text);
    assert_eq!(fuge(MERGE, "mit|APPRART-PART dem|APPRART\n"), "mit dem\n");
}

#[test]
fn awkward_text_comes_back() {
    let text = "C#  und\tHausTür , <b>Wasser-</b> Wasserkraft- @-@ &amp; |0-2| #\r\n\nAKTIONSPLAN";
    assert_eq!(fuge(MERGE, fuge(SPLIT, text)), text);
}

#[test]
fn alignments_are_renumbered_both_ways() {
    let nbest = "0 ||| Haus#|NN-PART tür|NN zu|PTKVZ  ||| F= 1 ||| 2 ||| 0-0 1-1 2-2 \n";
    assert_eq!(
        fuge("merge --markup factored --format nbest", nbest),
        "0 ||| Haustür zu  ||| F= 1 ||| 2 ||| 0-0 1-0 2-1 \n"
    );
    let split = fuge(SPLIT, "<x span=\"1\"/> Aktionsplan heute\n");
    assert!(split.starts_with("<x span=\"2\"/>"), "{split}");
}

#[test]
fn its_options_need_the_markup() {
    for command in ["split --split-contractions", "split --rich-tags", "merge --keep-factors"] {
        assert!(Scratch::new().error(2, command, "").contains("--markup factored"));
    }
}

#[test]
fn a_baseline_gets_tags_and_no_cuts() {
    assert_eq!(
        fuge(&format!("{SPLIT} --unsplit"), "zum neuen EU-Aktionsplan"),
        "zum|APPRART neuen|ADJA EU-Aktionsplan|NN"
    );
}
