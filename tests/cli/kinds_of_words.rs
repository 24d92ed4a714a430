//! The kinds of word that `combined` must get right, with the embedded model.

use crate::support::{Scratch, assert_lines, fuge};

/// Asserts that words are cut at their bars, and nowhere else.
#[track_caller]
fn assert_cuts(args: &str, marked: &str) {
    assert_eq!(fuge(args, marked.replace('|', "")).replace("@@ ", "|"), marked);
}

#[test]
fn a_noun_that_is_spelt_like_an_affix_is_a_part() {
    assert_cuts("split", "Wald|weg Reit|wegen Weg|netz Tauben|ei Magnesium|ionen Geisel|haft");
    assert_cuts("split", "Männer|haft|anstalt Jahres|voll|versammlung Saft|bar Lotto|los");
}

#[test]
fn the_affix_itself_is_none() {
    assert_cuts("split", "durchweg wegfahren Molkerei Fusion rätselhaft wertvoll brennbar hilflos");
}

#[test]
fn a_listed_noun_vouches_for_a_short_head() {
    assert_cuts("split", "Oster|ei Oster|eier Dusch|gel Bäckerei Vogel Spiegel");
}

#[test]
fn a_colour_is_a_head_however_frequent_the_compound() {
    assert_cuts("split", "hell|blau hell|grünen dunkel|rot");
}

#[test]
fn an_ending_is_not_taken_for_a_noun() {
    assert_cuts("split", "kochtest drucktest organisiertest darlegende sparsamen sittsamen");
    assert_cuts("split", "Seh|test Härte|test Rock|legende Mohn|samen Monats|ende");
}

#[test]
fn numerals_stay_whole() {
    let numerals = "dreihundertzwölf neunzehnhundertvierundachtzig siebenundsiebzigste";
    assert_cuts("split", numerals);
    assert_cuts("split --split-lexicalised", numerals);
}

#[test]
fn the_forms_of_a_word_are_cut_alike() {
    assert_cuts("split", "Herz|infarkt Herz|infarkts Herz|infarkte Herz|infarkten");
    assert_cuts("split", "Ruhe|stätte Ruhe|stätten Ruhrgebiet Ruhrgebiets Ruhrgebietes");
}

#[test]
fn a_word_for_a_woman_or_an_inhabitant_is_cut_as_its_base() {
    assert_cuts("split", "Lebensmittel|kontrolleur Lebensmittel|kontrolleurin Rostocker");
}

#[test]
fn a_compounds_own_gloss_overrules_the_usual_lemma() {
    assert_lines(
        "split --markup plain",
        &[
            ("Messlatte Messdiener Messdienern", "messen Latte Messe Diener Messe Dienern"),
            ("Zeichenblöcke Zeichensprache", "zeichnen Blöcke Zeichen Sprache"),
            ("Rotwein Ratenzahlung Osterhase", "rot Wein Rate Zahlung Ostern Hase"),
        ],
    );
}

#[test]
fn a_modifier_gets_the_lemma_that_its_compounds_mean() {
    assert_lines(
        "split --markup plain",
        &[
            ("Esstisch Messbecher Backblech", "essen Tisch messen Becher backen Blech"),
            ("Wollsocke Kirschkern Eierkarton", "Wolle Socke Kirsche Kern Ei Karton"),
            ("Sonderzug Messestand Kontenplan", "sonder Zug Messe Stand Konto Plan"),
            ("Gedankenspiel Fliegengitter", "Gedanke Spiel Fliege Gitter"),
        ],
    );
}

#[test]
fn opaque_compounds_stay_whole_in_all_forms_and_inside_longer_words() {
    assert_cuts("split", "Handschuh Fledermäuse Woll|handschuhen Schilddrüsen|hormon");
    assert_cuts("split", "Baumwoll|hemd Wald|kindergarten Steinmeier Wolfsburg");
}

#[test]
fn split_lexicalised_cuts_them_but_no_loans_or_names() {
    let args = "split --split-lexicalised";
    assert_cuts(args, "Hand|schuh Fleder|mäuse Woll|hand|schuhen Schild|drüsen|hormon");
    assert_cuts(args, "Transport Schokolade Plantagen Steinmeier Wolfsburg");
}

#[test]
fn split_lexicalised_cuts_whatever_the_default_cuts() {
    for args in ["split", "split --split-lexicalised"] {
        assert_cuts(args, "Schrauben|zieher Apfel|mus Nadel|öhr");
    }
}

#[test]
fn umlauts_may_be_typed_as_digraphs() {
    assert_cuts("split", "Kuechen|tuer Aerzte|kammer Steuer|pruefung Fruehstueck Auto|export");
    assert_cuts("split", "Koeffizient Samuel Feuer|loescher");
    assert_eq!(fuge("split --markup plain", "Buecherregal"), "Buch Regal");
}

#[test]
fn a_third_consonant_may_be_dropped() {
    assert_cuts("split", "Schif|fahrt Kontrol|lampe Kunststof|folie Mittag Drittel");
    assert_eq!(fuge("split --markup plain", "Kontrollampe"), "Kontrolle Lampe");
}

#[test]
fn a_dropped_consonant_beats_a_chance_word() {
    assert_eq!(
        fuge("split --markup plain", "Bettuch Metallegierung"),
        "Bett Tuch Metall Legierung"
    );
    assert_cuts("split", "Schaf|fell Ruf|folge Stil|lehre Bett|rand Stoff|lappen");
}

#[test]
fn a_consonant_may_be_dropped_before_another() {
    let plain = fuge("split --markup plain", "Sauerstofflasche Fettropfen");
    assert_eq!(plain, "Sauerstoff Flasche Fett Tropfen");
}

#[test]
fn gender_forms_small_digits_and_other_hyphens_belong_to_their_word() {
    let marked = "Lehrer*innen|zimmer Stamm|kund:innen LehrerInnen CO₂-|Ausstoß EU‑|Kommission";
    assert_cuts("split", marked);
    assert_eq!(fuge("merge", marked.replace('|', "@@ ")), marked.replace('|', ""));
}

#[test]
fn a_bad_list_of_lexicalised_words_or_glosses_is_refused_with_its_line() {
    let scratch = Scratch::new();
    scratch.write("gold", "Haustür\tHaus|tür\n").write("list", "Hand|schuh\nHand schuh\n");
    for flag in ["--lexicalised", "--glosses"] {
        let error =
            scratch.error(1, &format!("train --force --splits gold {flag} list -o model"), "");
        assert!(error.contains("list") && error.contains("expected"), "{error}");
    }
}
