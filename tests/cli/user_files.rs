//! Rules, treebanks, dictionaries and sources as people write them.

use crate::support::Scratch;

const TRAIN_RULES: &str = "train --language none --counts - --rules rules -o m";

#[test]
fn a_list_that_nothing_reads_is_refused_with_its_line() {
    let scratch = Scratch::new();
    for (rule, cause) in [
        ("frequency.linkng: en", "did you mean `frequency.linking`?"),
        ("Frequency.Linking: en", "did you mean `frequency.linking`?"),
        ("frequency.fillers: en", "there are frequency.deletions, frequency.linking"),
        ("tagger.NOUN: NNS", "`NNS` is no STTS tag"),
    ] {
        scratch.write("rules", format!("# mine\n{rule}\n"));
        let error = scratch.error(1, TRAIN_RULES, "boek 9\n");
        assert!(error.contains("rules, line 2: ") && error.contains(cause), "{error}");
    }
}

#[test]
fn commas_and_no_break_spaces_separate_the_items_of_a_rule() {
    let scratch = Scratch::new();
    for items in ["en, s", "en,s", "en\u{A0}s"] {
        scratch.write("rules", format!("frequency.linking: {items}\n"));
        let warning = scratch.error(0, TRAIN_RULES, "boek 9\nkast 9\n");
        assert!(warning.contains("rules, line 1: commas"), "{warning}");
        let split = scratch.text("split --model m --method frequency", "boekenkast boekskast");
        assert_eq!(split, "boeken@@ kast boeks@@ kast");
    }
}

#[test]
fn cr_line_ends_are_named_in_a_file_that_must_keep_step() {
    let scratch = Scratch::new();
    scratch.write("de", "ein Haus\nein Boot\n").write("en", "a house\na boat\n");
    scratch.write("links", "0-0 1-1\n0-0 1-1\n");
    scratch.bytes("train --corpus de --parallel en --alignment links -o m", "");
    scratch.write("cr.en", "a house\ra boat\r").write("cr.links", "0-0 1-1\r0-0 1-1\r\n");
    for args in [
        "merge de --markup plain --model m --source cr.en --alignment links",
        "merge de --markup plain --model m --source en --alignment cr.links",
        "eval merges de --model m --source cr.en --alignment links",
        "train --corpus de --parallel en --alignment cr.links -o n",
        "train --corpus de --parallel cr.en -o n",
    ] {
        let error = scratch.error(1, args, "");
        let last = error.lines().last().unwrap();
        assert!(last.starts_with("fuge: error: cr.") && last.contains("CR line ends"), "{error}");
    }
}

#[test]
fn a_dictionary_may_have_notes_and_synonyms() {
    let scratch = Scratch::new();
    scratch.write("de", "die Küchentür\ndie Küche\ndie Tür\n");
    scratch.write("en", "the kitchen door\nthe kitchen\nthe door\n");
    let train = "train --language none --linking n --corpus de --parallel en --no-second-table \
                 --translations - -o m";
    for dictionary in [
        "Küche {f}\tkitchen\tnoun\nTür {f} [allg.]\tdoor (of a room)\tnoun\n",
        "Küche {f} kitchen\nTür {f} door\n",
        "Küche {f} | Küchen {pl} :: cuisine; kitchen | kitchens\nPforte {f}; Tür {f} :: door\n",
    ] {
        scratch.bytes(train, dictionary);
        let split = scratch.text("split --model m --method parallel", "Küchentür");
        assert_eq!(split, "Küchen@@ tür", "{dictionary}");
    }
    let error = scratch.error(1, train, "die Küche\tthe kitchen\n");
    assert!(error.contains("every entry has several words"), "{error}");
}

#[test]
fn a_treebank_has_comments_with_bars_and_other_multiword_tokens_than_zum() {
    let scratch = Scratch::new();
    let row = |word: &str| format!("{}\t_\t0\t_\t_\t_\n", word.replace(' ', "\t"));
    let words = [
        "1-2 Geht's _ _ _",
        "1 Geht _ VERB VVFIN",
        "2 es _ PRON PPER",
        "3-4 zum _ _ _",
        "3 zu _ ADP APPR",
        "4 dem _ DET ART",
        "5 Haus _ NOUN NN",
    ];
    let comments = "#sent_id=a|b\n#a|NN\n#note|x y\n# 1-2\t\t\t\t\t\t\t\t\t\n";
    scratch.write("treebank", (comments.to_owned() + &words.map(row).concat() + "\n").repeat(20));
    scratch.write("gold", "#id=a|b\nGeht's|VVFIN zum|APPRART Haus|NN\n");
    assert!(scratch.text("eval tags treebank", "").starts_with("tokens 60 "));
    scratch.bytes("train --language none --counts - --tagged treebank -o m", "Haus 1\n");
    assert_eq!(scratch.text("eval tags gold --model m", ""), "tokens 3 right 3 accuracy 100.00\n");
}
