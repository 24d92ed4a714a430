//! `--markup underspecified`: lemmas on the way in, merging and re-inflection on the way out.

use crate::support::{Scratch, fuge};

const SPLIT: &str = "split --markup underspecified";
const MERGE: &str = "merge --markup underspecified";

const TEXT: &str = "\
Die Kinder spielen mit dem kleinen Hund im Garten des alten Hauses .
Wir gehen zum Aktionsplan der Regierung über .
Ein neuer Lehrer hat einen besseren Vorschlag gemacht .
Die von der Kommission vorgeschlagene Richtlinie gilt in allen größeren Städten .
Er fährt mit seinen Freunden ans Meer und geht dann ins Kino .
Ein kleiner Hund beißt den Briefträger .
Das Haus , in dem ich wohne , hat eine rote Küchentür .
Sie spricht mit den Abgeordneten über die Folgen eines langen Krieges .
";

#[test]
fn words_keep_only_their_inherent_features() {
    assert_eq!(
        fuge(SPLIT, "wir fuhren zum Aktionsplan mit den älteren Häusern .\n"),
        "wir fuhren~vvfin zu~appr.dat der~art.def Aktion~nn.fem.sg Plan~nn.masc.sg \
         mit~appr.dat der~art.def alt~adj.comp Haus~nn.neut.pl .\n"
    );
}

#[test]
fn cases_look_alike() {
    assert_eq!(fuge(SPLIT, "das alte Haus\n"), fuge(SPLIT, "des alten Hauses\n"));
    assert_eq!(fuge(SPLIT, "ein großer Fuß\n"), fuge(SPLIT, "einem großen Fuß\n"));
}

#[test]
fn a_modifier_looks_like_the_free_word() {
    for (compound, free) in
        [("Kinderpunsch", "Kind"), ("Erdoberfläche", "Erde"), ("Fensterrahmen", "Fenster")]
    {
        let (compound, free) = (fuge(SPLIT, compound), fuge(SPLIT, free));
        assert_eq!(compound.split(' ').next(), Some(free.as_str()));
    }
}

#[test]
fn the_noun_and_preposition_take_their_features_from_the_phrase() {
    let split = fuge(SPLIT, "er geht in die See\ner badet im See\nsie kennt die Lehrer\n");
    for expected in [
        "in~appr.acc der~art.def See~nn.fem.sg",
        "dat der~art.def See~nn.masc.sg",
        "Lehrer~nn.masc.pl",
    ] {
        assert!(split.contains(expected), "{split}");
    }
}

#[test]
fn text_comes_back_in_its_letter_case() {
    let truecased = TEXT.replace("Die ", "die ").replace("Ein ", "ein ").replace("Wir ", "wir ");
    for text in [TEXT, &truecased, &TEXT.to_lowercase()] {
        assert_eq!(fuge(MERGE, fuge(SPLIT, text)), text);
    }
}

#[test]
fn spelling_spacing_and_encoding_survive() {
    let run = Scratch::new();
    let texts: [&[u8]; 5] = [
        "Er sagt: „Wir wohnen im Garten (mit den alten Bäumen).“\r\n".as_bytes(),
        "mit den grossen Füssen\n\n  mit  den großen Füßen".as_bytes(),
        "mit den scho\u{308}nen Tu\u{308}ren\n".as_bytes(),
        b"mit den sch\xF6nen H\xE4usern\n",
        "<b t=\"im Haus\">mit den Kindern</b> &quot; @-@ @num@ |0-2| a.de/~art.def 5\n".as_bytes(),
    ];
    for text in texts {
        assert_eq!(run.bytes(MERGE, run.bytes(SPLIT, text)), text, "{}", text.escape_ascii());
    }
}

#[test]
fn lemmas_are_inflected_for_a_new_context() {
    let lemmas = "\
        mit~appr.dat ein~art.indef klein~adj.pos Kind~nn.neut.sg Punsch~nn.masc.sg\n\
        für~appr.acc kein~pro.attr gut~adj.comp Beamte~nn.masc.sg\n\
        wegen~appr.gen der~art.def hoch~adj.sup Berg~nn.masc.pl\n\
        zu~appr.dat der~art.def Schule~nn.fem.sg\n";
    assert_eq!(
        fuge(MERGE, lemmas),
        "mit einem kleinen Kinderpunsch\nfür keinen besseren Beamten\nwegen der höchsten Berge\nzur Schule\n"
    );
}

#[test]
fn nothing_is_contracted_with_a_relative_pronoun() {
    let text = "das Haus , in dem Kinder spielen\ndie Frau , zu der ich gehe\n";
    assert_eq!(fuge(MERGE, fuge(SPLIT, text)), text);
    let mistaken = "Haus~nn.neut.sg , in~appr.dat der~art.def ich wohne~vvfin\n";
    assert_eq!(fuge(MERGE, mistaken), "Haus , in dem ich wohne\n");
}

#[test]
fn unknown_words_pass_through() {
    assert_eq!(fuge(SPLIT, "Xqzvt 12 ☃\n"), "Xqzvt 12 ☃\n");
    assert_eq!(
        fuge(MERGE, "mit~appr.dat Xqzvt~nn.masc.pl und whatever\n"),
        "mit Xqzvt und whatever\n"
    );
}

#[test]
fn no_order_of_words_lets_a_tag_through() {
    let split = fuge(SPLIT, TEXT);
    let tokens: Vec<&str> = split.split_whitespace().chain(["~nn.pl", "Wasser-", "@-@"]).collect();
    let line = |step: usize| {
        (0..step % 17).map(|n| tokens[(n * n + n + 1) * step % tokens.len()]).collect::<Vec<_>>()
    };
    let shuffled: String = (0..500).map(|step| line(step).join(" ") + "\n").collect();
    for text in [shuffled.to_uppercase(), shuffled] {
        let merged = fuge(MERGE, text);
        assert_eq!((merged.lines().count(), merged.find('~')), (500, None));
    }
}

#[test]
fn merging_without_inflection_matches_the_unsplit_reference() {
    let text = "wir sprechen von den Aktionsplänen im Haus\n";
    let reference = fuge(&format!("{SPLIT} --unsplit"), text);
    assert!(reference.contains("der~art.def Aktionsplan~nn.masc.pl in~appr.dat"), "{reference}");
    assert_eq!(fuge(&format!("{MERGE} --no-inflection"), fuge(SPLIT, text)), reference);
}

#[test]
fn without_merging_words_are_only_inflected() {
    let lemmas = fuge(SPLIT, "mit den Aktionsplänen\n");
    assert_eq!(fuge(&format!("{MERGE} --no-merging"), lemmas).split(' ').count(), 4);
    let text = "wir sprechen von den Aktionsplänen im Haus\n";
    let lemmas = fuge(&format!("{SPLIT} --unsplit"), text);
    assert_eq!(fuge(&format!("{MERGE} --no-merging"), lemmas), text);
    assert!(Scratch::new().error(2, "merge --no-merging", "").contains("underspecified"));
}

#[test]
fn alignments_follow_contractions_and_compounds() {
    let entry = "0 ||| zu~appr.dat der~art.def Aktion~nn.fem.sg Plan~nn.masc.sg . ||| d= 0 ||| -1 ||| 0-0 1-1 2-2 3-3 4-4\n";
    assert_eq!(
        fuge(&format!("{MERGE} --format nbest"), entry),
        "0 ||| zum Aktionsplan . ||| d= 0 ||| -1 ||| 0-0 1-0 2-1 3-1 4-2\n"
    );
}

#[test]
fn tags_in_a_factor_are_used_and_factors_are_kept() {
    assert_eq!(
        fuge(SPLIT, "im|APPRART Essen|NN\n"),
        "in~appr.dat|APPRART der~art.def|APPRART Essen~nn.neut.sg|NN\n"
    );
}

#[test]
fn inflection_is_learnt_from_plain_text() {
    // Only this corpus has a genitive after `sehen`.
    let run = Scratch::new();
    let nouns = ["Mannes", "Hundes", "Baumes", "Kindes", "Hauses", "Landes"];
    run.write("corpus", nouns.map(|noun| format!("wir sehen des {noun} .\n")).concat().repeat(500));
    run.text("train --corpus corpus --keep-counts -o own.fuge", "");
    let lemmas = fuge(SPLIT, "wir sehen den Berg .\n");
    assert_eq!(fuge(MERGE, &lemmas), "wir sehen den Berg .\n");
    assert_eq!(run.text(&format!("{MERGE} --model own.fuge"), &lemmas), "wir sehen des Berges .\n");
}

#[test]
fn what_cannot_work_is_refused() {
    let run = Scratch::new();
    assert!(run.error(2, "split --unsplit", "").contains("underspecified"));
    assert!(run.error(2, "merge --no-inflection", "").contains("underspecified"));
    run.write("corpus", "het huis\n");
    run.text("train --corpus corpus --language none -o nl.fuge", "");
    for command in [SPLIT, MERGE] {
        assert!(run.error(1, &format!("{command} --model nl.fuge"), "").contains("lexicon"));
    }
}
