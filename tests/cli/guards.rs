//! `fuge train` keeps the better of two models or warns, and can add to a model's tables.

use crate::support::Scratch;

const NOUNS: [&str; 18] = [
    "Garten", "Hafen", "Keller", "Wagen", "Zaun", "Turm", "Teich", "Korb", "Tisch", "Stuhl",
    "Schrank", "Spiegel", "Koffer", "Deckel", "Eimer", "Besen", "Hammer", "Nagel",
];

fn pairs() -> impl Iterator<Item = (&'static str, String)> {
    let heads = |first| NOUNS.iter().filter(move |&&it| it != first).map(|it| it.to_lowercase());
    NOUNS.into_iter().flat_map(move |first| heads(first).map(move |head| (first, head)))
}

/// Trains `m`, which must turn out as the embedded model, and returns the warning.
fn keeps_the_base(scratch: &Scratch, flags: &str) -> String {
    let warning = scratch.error(0, &format!("train {flags} -o m"), "");
    assert!(warning.contains("base model's is kept") && warning.contains("--words"), "{warning}");
    scratch.bytes("train -o base", "");
    assert!(scratch.read("m") == scratch.read("base"), "{flags}");
    warning
}

#[test]
fn two_gold_words_replace_nothing() {
    let scratch = Scratch::new();
    scratch.write("gold", "Isartor\tIsar|tor\nHausboot\tHausboot\n".repeat(200));
    assert!(keeps_the_base(&scratch, "--splits gold").contains("thousands of words, not 2"));
}

#[test]
fn gold_words_that_would_undo_all_other_splits_are_not_learnt() {
    let scratch = Scratch::new();
    let lines =
        |line: fn(&str, &str) -> String| pairs().map(|it| line(it.0, &it.1)).collect::<String>();
    let simple = NOUNS.map(|noun| format!("{noun} 900\n")).concat();
    scratch.write("counts", simple + &lines(|first, head| format!("{first}{head} 5\n")));
    scratch.write("lexicon", NOUNS.map(|it| format!("{it}\t{it}\tnoun\tmasc nom.sg\n")).concat());
    scratch.write("cut", lines(|first, head| format!("{first}{head}\t{first}|{head}\n")));
    scratch.write("whole", lines(|first, head| format!("{first}{head}\t{first}{head}\n")));
    scratch
        .bytes("train --language none --counts counts --lexicon lexicon --splits cut -o base", "");
    for (flags, message, split) in [
        ("whole", "they agree with F 0.0. The base model's is kept", "Zaun@@ korb"),
        ("cut", "they agree with F 100.0\n", "Zaun@@ korb"),
        ("whole --force", "", "Zaunkorb"),
    ] {
        let stderr = scratch.error(0, &format!("train --model base -o m --splits {flags}"), "");
        assert!(stderr.contains(message), "{flags}: {stderr}");
        assert_eq!(scratch.text("split --model m", "Zaunkorb"), split, "{flags}");
    }
}

#[test]
fn three_tagged_sentences_replace_the_tagger_only_by_force() {
    let scratch = Scratch::new();
    let text = "Der|ART Hund|NN bellt|VVFIN .|$.\nWir|PPER gehen|VVFIN heute|ADV\n\
                Sie|PPER hat|VAFIN mit|APPR ihm|PPER gesprochen|VVPP\n";
    scratch.write("one", "Der|ART Hund|NN\n").write("three", text);
    keeps_the_base(&scratch, "--tagged one");
    // Copies must not pass for held-out sentences.
    let warning = keeps_the_base(&scratch, "--tagged three three three");
    assert!(warning.contains("on 5 held-out tokens, and the base model's 100.0"), "{warning}");
    assert_eq!(scratch.error(0, "train --tagged three --force -o m", ""), "");
    assert!(scratch.read("m") != scratch.read("base"));
}

#[test]
fn a_small_corpus_warns_of_its_counts_and_leaves_merging_intact() {
    let scratch = Scratch::new();
    let line = |(first, head)| format!("Der {first}{head} steht hier .\n");
    scratch.write("corpus", pairs().map(line).collect::<String>());
    let warning = scratch.error(0, "train --corpus corpus -o m", "");
    for part in ["commonest words", "--add", "--words", "on ordinary sentences", "is kept"] {
        assert!(warning.contains(part), "{part}: {warning}");
    }
    // The counts that merging keeps must outlast further training.
    scratch.bytes("train --model m --counts - -o again", "Haus 1\n");
    let text = "Er trinkt um acht Uhr Ort Zeit ein Glas Wein .";
    for model in ["m", "again"] {
        let merged = scratch.text(&format!("merge --markup plain --model {model}"), text);
        assert_eq!(merged, "Er trinkt um acht Uhr Ortszeit ein Glas Wein .");
    }
    let by_list = scratch.text("merge --markup plain --method list --model m", "der Zaun Korb");
    assert_eq!(by_list, "der Zaunkorb");
}

#[test]
fn a_corpus_that_knows_better_replaces_merging_and_loses_no_count() {
    let scratch = Scratch::new();
    let line =
        |(first, head): (_, String)| format!("der {first} {head} steht\nein {first}{head} steht\n");
    scratch.write("corpus", pairs().map(line).collect::<String>().to_lowercase());
    let old: String = pairs().map(|(first, head)| format!("{first}{head}\n{first}\n")).collect();
    scratch.bytes("train --language none --corpus - -o base", old.to_lowercase());
    let stderr = scratch.error(0, "train --model base --corpus corpus -o m", "");
    assert!(stderr.contains("The new one is used"), "{stderr}");
    let merged =
        scratch.text("merge --markup plain --model m", "der zaun korb steht\nein zaun korb steht");
    assert_eq!(merged, "der zaun korb steht\nein zaunkorb steht");
    scratch.bytes("train --model base --corpus corpus --force -o forced", "");
    assert!(scratch.read("m") == scratch.read("forced"));
}

#[test]
fn a_lexicon_of_one_line_warns_unless_it_is_added() {
    let scratch = Scratch::new();
    scratch.write("lexicon", "Quorz\tQuorz\tnoun\tmasc nom.sg\nBlaff\tBlaff\tnoun\tneut nom.sg\n");
    let warning = scratch.error(0, "train --lexicon lexicon -o m", "");
    assert!(warning.contains("--add") && warning.contains("--words"), "{warning}");

    assert_eq!(scratch.error(0, "train --add --lexicon lexicon -o m", ""), "");
    assert_eq!(scratch.text("split", "Quorzblaff"), "Quorzblaff");
    assert_eq!(scratch.text("split --model m", "Quorzblaff"), "Quorz@@ blaff");
    let text = "Die Kinder schliefen in den größten Häusern der Altstadt .";
    let split = |model| scratch.text(&format!("split --markup underspecified {model}"), text);
    assert_eq!(split("--model m"), split(""));
}

#[test]
fn counts_can_be_added_to() {
    let scratch = Scratch::new();
    scratch.train_on_counts("Haus 5\nBoot 2\n");
    scratch.bytes("train --model m --add --counts - -o added", "Boot 4\nsteg 1\n");
    scratch.train_on_counts("Haus 5\nBoot 6\nsteg 1\n");
    assert!(scratch.read("added") == scratch.read("m"));

    assert_eq!(scratch.error(0, "train --add --counts - -o m", "Quorz 90000\nBlaff 90000\n"), "");
    let split = scratch.text("split --model m --method frequency", "Quorzblaff Küchentür");
    assert_eq!(split, "Quorz@@ blaff Küchen@@ tür");
    assert!(scratch.error(2, "train --add -o m", "").contains("--add needs"));
}
