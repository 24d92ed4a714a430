//! `fuge moses splitter` as a stand-in for compound-splitter.perl.

use std::process::{Command, Stdio};

use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{Scratch, feed, seeded};

/// A directory with the model `m`, from entries written as `word=count`, with commas between.
fn with_model(entries: &str) -> Scratch {
    let lines = entries.split(',').map(|entry| format!("1\t{}\n", entry.replace('=', "\t")));
    let scratch = Scratch::new();
    scratch.write("m", lines.collect::<String>());
    scratch
}

fn split(entries: &str, flags: &str, text: &str) -> String {
    with_model(entries).text(&format!("moses splitter -model m {flags}"), text)
}

#[test]
fn parts_take_the_models_spelling_and_white_space_is_squeezed() {
    let text = " HAUSBOOT\t\x0BArbeitsamt|NN  Hausboot| Torhaus \r\n\n";
    assert_eq!(
        split("Haus=9,Boot=9,Arbeit=9,Amt=9,Tor=9", "", text),
        "Haus Boot Arbeit Amt Hausboot| Torhaus\n\n"
    );
}

#[test]
fn the_most_frequent_casing_counts_alone_and_the_last_of_equals_wins() {
    assert_eq!(split("Haus=3,haus=3,Boot=9", "", "Hausboot\n"), "Hausboot\n");
    assert_eq!(split("Haus=7,HAUS=7,haus=6,Boot=9", "", "Hausboot\n"), "HAUS Boot\n");
}

#[test]
fn ties_are_broken_by_the_scripts_order_and_rounding() {
    assert_eq!(split("Stau=5,Becken=5,Staub=5,Ecken=5", "", "Staubecken\n"), "Stau Becken\n");
    // The cube root of 125 comes out below 5, so the cover that is found first loses.
    let entries = "aaaa=5,bbbb=5,ccccdddd=5,aaaabbbbcccc=5,dddd=5";
    assert_eq!(split(entries, "", "aaaabbbbccccdddd\n"), "aaaabbbbcccc dddd\n");
}

#[test]
fn an_unterminated_line_loses_no_byte() {
    assert_eq!(split("Haus=9,Boot=9", "", "Hausboot"), "Haus Boot\n");
}

#[test]
fn countless_covers_are_not_enumerated() {
    let word = "a".repeat(240);
    let parts = split("aaaa=7,aaaaa=7,aaaaaa=7", "", &word);
    assert!(parts.split(' ').count() >= 40);
    assert_eq!(parts.replace(' ', ""), word + "\n");
}

#[test]
fn bytes_that_look_like_byte_order_marks_are_text() {
    let scratch = with_model("Haus=9,Boot=9");
    let output =
        scratch.bytes("moses splitter -model m", b"\xFF\xFE Hausboot\n\xEF\xBB\xBFHausboot\n");
    assert_eq!(output, b"\xFF\xFE Haus Boot\n\xEF\xBB\xBFHausboot\n");
}

#[test]
fn trees_get_a_node_for_each_part() {
    let entries = "Haus A=9,Boot B=9,Steg C=9";
    let tree = "<tree label=\"NN\"> Hausbootsteg </tree>\n";
    assert_eq!(
        split(entries, "-syntax -mark-split -binarize", tree),
        "<tree label=\"SPLIT-NN\"> <tree label=\"@SPLIT-NN\"> <tree label=\"A\"> Haus </tree> \
         <tree label=\"B\"> Boot </tree> </tree> <tree label=\"C\"> Steg </tree>  </tree>\n"
    );
    let error = with_model(entries).error(1, "moses splitter -syntax -model m", "ein\nHausboot\n");
    assert!(error.contains("stdin, line 2: no tag with a label precedes `Hausboot`"), "{error}");
}

#[test]
fn models_are_sorted_and_keep_the_most_frequent_reading() {
    let trained = |flag: &str, corpus: &str| {
        let scratch = Scratch::new();
        scratch
            .write("c", corpus)
            .text(&format!("moses splitter -train -corpus c -model m {flag}"), "");
        String::from_utf8(scratch.read("m")).unwrap()
    };
    assert_eq!(trained("", "b a|X\r\nb"), "1\ta|X\t1\n2\tb\t2\n");
    assert_eq!(trained("-factored", "a|X a|Y ab|Z a|Y\n"), "1\tab|Z\t1\n2\ta|Y\t3\n");
    assert_eq!(
        trained("-syntax", "<t label=\"X\"> a </t> <t label=\"Y\"> a a </t>\n"),
        "1\ta Y\t3\n"
    );
}

#[test]
fn flags_are_spelt_as_perl_allows() {
    for flags in ["--min-size=2", "-MIN-S +0_2 -factor", "+min-size 2 stray", "-min-s=2 -mar -- -x"]
    {
        assert_eq!(split("Tor=9,Haus=9", flags, "Torhaus\n"), "Tor Haus\n", "{flags}");
    }
    assert!(split("Tor=9", "-h", "").contains("-max-count N"));
}

#[test]
fn bad_flags_exit_with_2_and_the_reason() {
    for (flags, reason) in [
        ("-model m -stem", "unknown flag -stem"),
        ("-model m -min 3", "ambiguous"),
        ("-model m -min-size 2.5", "whole number"),
        ("-model m -syntax=1", "takes no value"),
        ("-model", "needs a value"),
        ("-train -model m", "needs -corpus"),
        ("-train -corpus m", "-model FILE is missing"),
    ] {
        let error = with_model("a=1").error(2, &format!("moses splitter {flags}"), "");
        assert!(error.contains(reason), "{flags}: {error}");
    }
}

#[test]
fn the_same_two_calls_reach_fuges_own_methods_and_markups() {
    let scratch = Scratch::new();
    scratch.write("c", "das Tor , ein Haus\n");
    let prefix = "moses splitter --method frequency -marker # -filler :en";
    scratch.text(&format!("{prefix} -train -model m -corpus c"), "");
    assert_eq!(
        scratch.text(&format!("{prefix} -model m"), "Torenhaus Hausboot\n"),
        "Toren# haus Hausboot\n"
    );

    for (markup, split) in [("plain", "Garten Zaun"), ("marked", "Garten@@ zaun")] {
        let prefix = format!("moses splitter --markup {markup} -model {markup}");
        scratch.text(&format!("{prefix} -train -corpus c"), "");
        assert_eq!(scratch.text(&prefix, "Gartenzaun"), split);
    }

    let error = scratch.error(2, "moses splitter --method eagre -train -model n -corpus c", "");
    assert!(error.contains("'eager'") && !scratch.path("n").exists(), "{error}");
    let error = scratch.error(2, "moses splitter --splits m -train -model m -corpus c", "");
    assert!(error.contains("would destroy"), "{error}");
    assert!(scratch.error(2, &format!("{prefix} -model m -syntax"), "").contains("work only with"));
}

#[test]
fn a_model_of_the_other_kind_is_refused_with_the_remedy() {
    let scratch = with_model("Haupt=9,Grund=9");
    scratch.write("c", "der Grund\n");
    scratch.text("moses splitter --markup plain --keep-counts -train -corpus c -model own", "");
    for (flags, cause) in [
        ("-model own", "own: this is one of fuge's own models"),
        ("-filler :s -threads 1 -model own", "own: this is one of fuge's own models"),
        ("--markup plain -model m", "m: this is a model of compound-splitter.perl"),
    ] {
        let output = scratch.run(&format!("moses splitter {flags}"), "Hauptgrund\n");
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(error.contains(cause) && error.contains("run -train again"), "{error}");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    }
    let error = scratch.error(1, "moses splitter -model c", "Hauptgrund\n");
    assert!(error.contains("c, line 1: not `id TAB word TAB count`, nor is any other"), "{error}");
}

#[test]
fn a_model_trained_with_other_flags_is_noticed() {
    let scratch = Scratch::new();
    scratch.write("c", "der Grund\n").write("factored", "Haus|A Haus|B\n".repeat(5));
    for flags in [
        "--method frequency -corpus c -model counted",
        "--method frequency --keep-counts -corpus c -model kept",
        "-corpus factored -model script",
    ] {
        scratch.text(&format!("moses splitter -train {flags}"), "");
    }
    for (status, flags, message) in [
        (0, "--markup plain -model counted", ""),
        (0, "--method extended --keep-counts -filler :s -model kept", ""),
        (2, "--keep-counts -model counted", "not trained with --keep-counts"),
        (0, "--markup plain -model kept", "was trained with --keep-counts"),
        (0, "-model script", ""),
        (0, "-factored -model script", "trained without -factored"),
        (0, "-syntax -model script", "trained without -syntax"),
    ] {
        let log = scratch.error(status, &format!("moses splitter {flags}"), "");
        assert!(log.contains(message) && log.is_empty() == message.is_empty(), "{flags}: {log}");
    }
}

#[test]
fn a_flag_whose_value_is_optional_leaves_the_next_argument_alone() {
    let scratch = Scratch::new();
    scratch.write("counts", "folgen 90\nden 90\n").text("train --counts counts -o m", "");
    let split = |flag: &str| {
        scratch.text(&format!("moses splitter --method frequency {flag} -model m"), "folgenden")
    };
    assert_eq!(split("--content-words"), "folgenden");
    assert_eq!(split("--content-words=false"), "folgen@@ den");
}

/// Few letters and few counts, so that covers abound and often tie.
fn entries() -> impl Strategy<Value = String> {
    let count =
        select(&["0", "1", "4", "5", "5", "5", "6", "9", "25", "3000000019", "3000000021"][..]);
    let entry = ("[abs]{1,3}|[aAbsä]{2,5}|\\|", select(&["", "", "|F", " L"][..]), count);
    let entry = entry.prop_map(|(word, extra, count)| format!("{word}{extra}={count}"));
    prop::collection::vec(entry, 10..60).prop_map(|entries| entries.join(","))
}

fn flags() -> impl Strategy<Value = String> {
    let fillers = select(&[":s:es", "s::a", ":abs:b:", "::", "s:", ":A:ä"][..]);
    let trees = select(&["", "", "-syntax", "-syntax -binarize", "-syntax -mark-split -bin"][..]);
    (fillers, 0..4, 0..7, select(&[2, 5, 10, u64::MAX][..]), trees).prop_map(
        |(fillers, size, least, most, trees)| {
            format!(
                "-filler {fillers} -min-size {size} -min-count {least} -max-count {most} {trees}"
            )
        },
    )
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    #[ignore = "needs MOSES_ROOT"]
    fn the_script_itself_agrees(
        entries in entries(),
        flags in flags(),
        text in "((<t label=\"[NV]\">[ \t]{1,2}[aabbssAä]{2,10}(\\|F?)? (</t> )?){0,4}\r?\n){40}",
    ) {
        let scratch = with_model(&entries);
        let root = std::env::var("MOSES_ROOT").expect("MOSES_ROOT names a Moses checkout");
        let mut perl = Command::new("perl");
        perl.arg(format!("{root}/scripts/generic/compound-splitter.perl")).args(flags.split_whitespace());
        perl.arg("-model").arg(scratch.path("m"));
        perl.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let expected = String::from_utf8(feed(perl, text.as_bytes()).stdout).unwrap();
        prop_assert_eq!(scratch.text(&format!("moses splitter -model m {flags}"), text), expected);
    }
}
