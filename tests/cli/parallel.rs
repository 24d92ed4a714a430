//! Learning splits from a parallel corpus.

use std::fmt::Write;

use crate::support::Scratch;

/// How often a pair occurs, its German and its English.
const CORPUS: &[(usize, &str, &str)] = &[
    (4, "die Aktion beginnt", "the action begins"),
    (4, "eine Aktion endet", "one action ends"),
    (4, "der Plan endet", "the plan ends"),
    (4, "ein Plan beginnt", "one plan begins"),
    (12, "der Aktionsplan beginnt", "the action plan begins"),
    (2, "ein Aktionsplan endet", "one scheme ends"),
    (9, "der Tag beginnt", "the day begins"),
    (9, "ein Tag endet", "one day ends"),
    (9, "wir sind frei", "we are free"),
    (9, "sie sind frei", "they are free"),
    (2, "der Freitag endet", "the Friday ends"),
    (9, "der Grund fehlt", "the reason lacks"),
    (9, "ein Grund bleibt", "one reason stays"),
    (9, "die Rechte bleiben", "the rights stay"),
    (9, "sie haben Rechte", "they have rights"),
    (3, "wir haben Grundrechte", "we have basic rights"),
    (9, "wir folgen", "we follow"),
    (9, "den Tag", "the day"),
    (9, "den Plan", "the plan"),
    (2, "die folgenden", "the ones that follow"),
];

fn corpus() -> Scratch {
    let side = |english: bool| -> String {
        let lines = |&(times, de, en): &(usize, &str, &str)| {
            format!("{}\n", if english { en } else { de }).repeat(times)
        };
        CORPUS.iter().map(lines).collect()
    };
    pairs(&side(false), &side(true))
}

fn pairs(german: &str, english: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("de", german).write("en", english);
    scratch
}

/// Trains a model with nothing German in it but Koehn and Knight's linking letters.
fn train_plain(scratch: &Scratch, flags: &str) -> String {
    train(scratch, &format!("--language none {flags}"))
}

/// Returns the messages.
fn train(scratch: &Scratch, flags: &str) -> String {
    scratch.error(0, &format!("train --corpus de --parallel en -o m {flags}"), "")
}

fn split(scratch: &Scratch, method: &str, text: &str) -> String {
    scratch.text(&format!("split --model m --method {method}"), text)
}

#[test]
fn the_english_side_overrules_frequency_both_ways() {
    let scratch = corpus();
    train_plain(&scratch, "");
    let words = "Aktionsplan Grundrechte Freitag";
    assert_eq!(split(&scratch, "frequency", "Freitag"), "Frei@@ tag");
    assert_eq!(split(&scratch, "parallel", words), "Aktions@@ plan Grund@@ rechte Freitag");
    assert_eq!(split(&scratch, "parallel --markup plain", "Aktionsplan"), "Aktion Plan");
}

#[test]
fn an_unseen_word_backs_off_to_frequency_but_not_in_cognate() {
    let scratch = corpus();
    train_plain(&scratch, "");
    assert_eq!(split(&scratch, "parallel", "Tagesplan"), "Tages@@ plan");
    assert_eq!(split(&scratch, "cognate", "Tagesplan"), "Tagesplan");
}

#[test]
fn the_second_table_knows_grund_as_basic() {
    let scratch = corpus();
    train_plain(&scratch, "--no-second-table");
    assert_eq!(
        split(&scratch, "parallel", "Aktionsplan Grundrechte"),
        "Aktions@@ plan Grundrechte"
    );
}

#[test]
fn the_content_word_limit_keeps_articles_on() {
    let scratch = corpus();
    train(&scratch, "");
    assert_eq!(split(&scratch, "parallel", "folgenden"), "folgen@@ den");
    let limited = split(&scratch, "parallel --content-words", "folgenden Aktionsplan");
    assert_eq!(limited, "folgenden Aktions@@ plan");
}

#[test]
fn explain_shows_the_votes_and_the_english() {
    let scratch = corpus();
    train_plain(&scratch, "");
    for method in ["parallel", "frequency"] {
        let report = scratch.text(&format!("explain --model m --method {method} Aktionsplan"), "");
        assert!(
            report.contains("(parallel): aktions|plan 12 of 14 times, \"action plan\""),
            "{report}"
        );
    }
}

#[test]
fn the_model_does_not_depend_on_the_threads() {
    let (mut german, mut english) = (String::new(), String::new());
    // `die` meets more English words than a row of the lexicon keeps.
    for n in 0..1500 {
        writeln!(german, "die Test{}plan Test{0} Plan Wort{n}", n % 37).unwrap();
        writeln!(english, "word{n} test{} plan other{}", n % 37, n % 611).unwrap();
    }
    let scratch = pairs(&german, &english);
    let models = [1, 2, 5].map(|threads| {
        train_plain(&scratch, &format!("--cognate-variant feedback --threads {threads}"));
        scratch.read("m")
    });
    assert!(models[0] == models[1] && models[0] == models[2]);
    assert_eq!(split(&scratch, "cognate", "Test3plan"), "Test3@@ plan");
}

#[test]
fn case_spelling_punctuation_and_factors_do_not_matter() {
    let scratch =
        pairs("\u{FEFF}„FUSSBALL|NN“ ,\r\nFuß\r\nBall\r\n", "<b>Foot</b> (ball).\nfoot\nball\n");
    train_plain(&scratch, "");
    assert_eq!(split(&scratch, "parallel", "(Fußball), fussball"), "(Fuß@@ ball), fuss@@ ball");
}

#[test]
fn a_lexicon_is_read_whichever_column_is_german() {
    let scratch = pairs("Haustür\nHaus\nTür\n", "house door\nhouse\ndoor\n");
    let result = |lexicon: &str| {
        scratch.write("lex", lexicon);
        train_plain(&scratch, "--translations lex --no-second-table");
        split(&scratch, "parallel", "Haustür")
    };
    for lexicon in [
        "house Haus 0.9000000\ndoor Tür 0.0100000\nNULL Tür 0.5000000\n, ; 0.1000000\n",
        "Haus house 0.9000000\nTür door 0.8000000\n",
        "# German, English\nHaus\thouse\tnoun\nTür\tdoor\nzu Hause\tat home\n",
        "house Haus\r\n\r\ndoor Tür\r\n",
        "\"Haus\";\"house\"\nTür;door\n",
    ] {
        assert_eq!(result(lexicon), "Haus@@ tür", "{lexicon}");
    }
    assert_eq!(result("house Haus 0.9\ndoor Tür 0.009\n"), "Haustür");
    // `door` is twice as frequent as `Tür`, so p(door | Tür) is twice p(Tür | door).
    assert_eq!(result("Haus house 0.9\nTür door 0.006\n"), "Haus@@ tür");
    assert_eq!(result("Haus house 0.9\nTür door 0.004\n"), "Haustür");
}

#[test]
fn a_bad_lexicon_is_refused() {
    let scratch = pairs("Haus\n", "house\n");
    let error = |lexicon: &str| {
        scratch.write("lex", lexicon);
        scratch.error(1, "train --corpus de --parallel en --translations lex -o m", "")
    };
    for second in ["door Tür 1.5", "door Tür", "door", "door Tür x y"] {
        assert!(error(&format!("house Haus 0.9\n{second}\n")).contains("lex, line 2: expected"));
    }
    assert!(error("maison\tcasa\n").contains("translates no word"));
}

#[test]
fn one_pair_is_enough_for_each_of_browns_examples() {
    for (english, split_form) in [
        ("abdominal angiography", "Abdominal@@ angiographie"),
        ("Amniotic membrane", "Amnion@@ membran"),
        ("heart transplantation", "Herz@@ transplantation"),
        ("hormone therapy", "Hormon@@ therapie"),
    ] {
        let german = split_form.replace("@@ ", "");
        let scratch =
            pairs(&format!("Die {german} hilft .\n"), &format!("The {english} helps .\n"));
        train(&scratch, "");
        assert_eq!(split(&scratch, "cognate", &german), split_form);
    }
}

#[test]
fn the_table_of_phrases_is_written() {
    let scratch = pairs(
        "2nd-line-Therapie\nHormontherapie\nHormontherapie\n",
        "2nd-line therapy\nhormone therapy\nhormone therapy\n",
    );
    train(&scratch, "--cognate-phrases phrases");
    assert_eq!(
        String::from_utf8(scratch.read("phrases")).unwrap(),
        "2nd-line-therapie\t2nd-line- therapie\t2nd-line therapy\t1\n\
         hormontherapie\thormon therapie\thormone therapy\t2\n"
    );
}

#[test]
fn feedback_learns_a_translation_from_the_first_splits() {
    // `Zug` stands alone nowhere, and the dictionary lacks `Fenster`, which is no cognate.
    let german = "Zugsignal\nZugfenster\nFenster\nFenster\nSignal\n";
    let scratch = pairs(german, "train signal\ntrain window\nwindow\nwindow\nsignal\n");
    scratch.write("lex", "Zug\ttrain\n");
    let result = |variant: &str| {
        train(&scratch, &format!("--translations lex --cognate-variant {variant}"));
        split(&scratch, "cognate", "Zugsignal Zugfenster")
    };
    assert_eq!(result("baseline"), "Zugsignal Zugfenster");
    assert_eq!(result("dict-full"), "Zug@@ signal Zugfenster");
    assert_eq!(result("feedback-single-full"), "Zug@@ signal Zug@@ fenster");
}

#[test]
fn a_users_letter_correspondences_replace_the_models() {
    let scratch = pairs("Xxxxplan\n", "yyyy plan\n");
    scratch.write("good", "cognate.letters: x=y\n").write("bad", "cognate.letters: xy\n");
    train(&scratch, "");
    assert_eq!(split(&scratch, "cognate", "Xxxxplan"), "Xxxxplan");
    train(&scratch, "--rules good");
    assert_eq!(split(&scratch, "cognate", "Xxxxplan"), "Xxxx@@ plan");
    let error = scratch.error(1, "train --corpus de --parallel en --rules bad -o m", "");
    assert!(error.contains("`cognate.letters` holds `xy`"), "{error}");
}

#[test]
fn files_of_unequal_length_are_refused_with_both_counts() {
    for (german, english) in [(3, 7), (7, 6)] {
        let scratch = pairs(&"Haus\n".repeat(german), &"house\n".repeat(english));
        let error = scratch.error(1, "train --corpus de --parallel en -o m", "");
        assert!(error.contains(&format!("de has {german} lines and en has {english}")), "{error}");
        assert!(!scratch.path("m").exists());
    }
}

#[test]
fn either_side_may_be_a_pipe() {
    let scratch = corpus();
    train_plain(&scratch, "");
    for (sides, piped) in [("--corpus - --parallel en", "de"), ("--corpus de --parallel -", "en")] {
        scratch.bytes(&format!("train --language none {sides} -o piped"), scratch.read(piped));
        assert!(scratch.read("piped") == scratch.read("m"));
    }
}

#[test]
fn several_files_must_match_one_by_one() {
    let scratch = pairs("Haus\n", "house\ndoor\n");
    scratch.write("de2", "Tür\nTor\n").write("en2", "gate\n");
    let error = scratch.error(1, "train --corpus de de2 --parallel en en2 -o m", "");
    assert!(error.contains("de has 1 lines and en has 2"), "{error}");
}

#[test]
fn empty_and_long_pairs_are_skipped_and_counted() {
    let scratch =
        pairs(&format!("Haus\n\nTür\n{}\n", "Haus ".repeat(101)), "house\nx\n...\nhouse\n");
    let messages = train_plain(&scratch, "");
    assert!(messages.contains("1 sentence pairs, skipped 2 empty and 1 too long"), "{messages}");
}

#[test]
fn wrong_use_is_explained() {
    let scratch = pairs("Haus\n", "house\n");
    for method in ["parallel", "cognate"] {
        assert!(
            scratch
                .error(1, &format!("split --method {method}"), "")
                .contains("--parallel ENGLISH")
        );
    }
    assert!(scratch.error(2, "train --parallel en -o m", "").contains("--corpus"));
    assert!(
        scratch.error(2, "train --corpus de --cognate-bigrams -o m", "").contains("--parallel")
    );
    let args = "train --corpus de --parallel en --cognate-threshold 60 -o m";
    assert!(scratch.error(2, args, "").contains("up to 1"));
}
