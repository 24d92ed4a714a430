//! Chart decoding, MBR and moses2. Each script prints what that decoder's source code does.

use std::io::{BufRead, BufReader, Write};

use super::{SOURCE, command, run, source_model, stdout, text, wrap};
use crate::support::{Scratch, feed};

const CHART: [&str; 2] = ["-search-algorithm", "3"];
const WITH_SOURCE: &str = "-- --markup plain --model m";

/// Like `wrap`, with the decoder called `name`, and `m` a model with source features.
fn wrap_as(name: &str, options: &str, body: &str) -> Scratch {
    let scratch = wrap("", body);
    std::fs::rename(scratch.path("de'coder"), scratch.path(name)).unwrap();
    scratch.write("m", source_model());
    scratch.bytes(&format!("moses wrapper --decoder {name} -o wrapped {options}"), "");
    scratch
}

fn translate(scratch: &Scratch, args: &[&str], source: &str) -> String {
    let output = feed(command(scratch, args), source.as_bytes());
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn assert_refused(scratch: &Scratch, args: &[&str], reason: &str) {
    let output = run(scratch, args);
    let error = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && error.contains(reason), "{args:?}: {error}");
    assert!(!scratch.path("args").exists(), "the decoder was started");
}

#[test]
fn a_chart_decoder_prints_no_id_and_counts_the_sentence_marks() {
    let scratch = wrap(
        "",
        "echo '-1.500 2 Haus@@ boote .'; echo '0-0 1-1 2-2 3-3 4-4 5-5 ' > $alignments\n\
         echo '0 ||| 2 Haus@@ boote .  |||  LM0= 1 ||| 2 ||| 1-1 2-2 3-3 4-4 5-5 ' > $list",
    );
    let asked = "-print-id -output-hypo-score -print-alignment-info-in-n-best \
                 -include-segmentation-in-n-best -n-best-list out 9 -alignment-output-file points";
    let args: Vec<_> = CHART.into_iter().chain(asked.split_whitespace()).collect();
    assert_eq!(stdout(&scratch, &args), "-1.500 2 Hausboote .\n");
    assert_eq!(text(&scratch, "points"), "0-0 1-1 2-2 3-2 4-3 5-4 \n");
    assert_eq!(
        text(&scratch, "out"),
        "0 ||| 2 Hausboote .  |||  LM0= 1 ||| 2 ||| 1-1 2-2 3-2 4-3 5-4 \n"
    );
    assert_eq!(stdout(&wrap("", "echo 'Haus@@ boot'"), &["-print-id"]), "Hausboot\n");
}

#[test]
fn a_chart_decoders_choice_is_replaced_together_with_its_alignment() {
    let scratch =
        wrap("--ill-formed-feature", "echo 'Haus@@ .'; cp list $list; echo '1-1 ' > $alignments");
    scratch.write(
        "list",
        "0 ||| Haus@@ .  |||  1 ||| -1 ||| 1-1 \n0 ||| Haus@@ boot .  |||  1 ||| -2 ||| 1-1 2-3 \n",
    );
    let asked = ["-weight-overwrite", "IllFormed0= -5", "-alignment-output-file", "points"];
    assert_eq!(stdout(&scratch, &[&CHART[..], &asked].concat()), "Hausboot .\n");
    assert_eq!(text(&scratch, "points"), "1-1 2-2 \n");
}

#[test]
fn alignments_under_mbr_are_counted_from_the_start_of_the_sentence() {
    let scratch = wrap(
        "",
        "case \"$* \" in *' -t '* | *-report-segmentation*) a='|0-1| ' b='|2-3| ';; esac\n\
         echo \"ein Haus@@ ${a}boot . $b\"; cp links $alignments\n\
         echo \"0 ||| ein Haus@@ ${a}boot . $b ||| 1 ||| 2\" > $list",
    );
    let args = ["-mbr", "-n-best-list", "out", "1", "-alignment-output-file", "points"];
    // Moses restarts the target positions in each phrase; a decoder that does not is understood too.
    for links in ["0-0 1-1 2-0 3-1 \n", "0-0 1-1 2-2 3-3 \n"] {
        scratch.write("links", links);
        assert_eq!(stdout(&scratch, &args), "ein Hausboot . \n");
        assert_eq!(text(&scratch, "points"), "0-0 1-1 2-1 3-2 \n");
        assert_eq!(text(&scratch, "out"), "0 ||| ein Hausboot .  ||| 1 ||| 2\n");
    }
    assert_eq!(stdout(&scratch, &[&args[..], &["-t"]].concat()), "ein Hausboot |0-1| . |2-3| \n");
}

#[test]
fn with_a_list_on_stdout_the_alignments_are_those_of_its_first_entries() {
    let scratch = wrap(
        "",
        "case $* in *-in-n-best*) links=' ||| 0-0 1-1 2-2 ';; esac\n\
         echo \"1 ||| Haus@@ boot .  ||| 1 ||| 2$links\"; echo \"1 ||| a b c  ||| 1 ||| 1$links\"\n\
         printf '\\n0-0 1-1 2-2 \\n\\n' > $alignments",
    );
    assert_eq!(
        stdout(&scratch, &["-n-best-list", "-", "2", "-alignment-output-file", "points"]),
        "1 ||| Hausboot .  ||| 1 ||| 2\n1 ||| a b c  ||| 1 ||| 1\n"
    );
    assert_eq!(text(&scratch, "points"), "\n0-0 1-0 2-1 \n\n");
}

#[test]
fn an_alignment_file_is_renumbered_or_refused_but_never_left_stale() {
    let scratch = wrap("", "echo 'Haus@@ boot ||| 0-0 1-1 '; echo '0-0 1-1 ' > $alignments");
    let to = |file| ["-alignment-output-file", file];
    assert_refused(&scratch, &to("-"), "name a file");
    assert_refused(&scratch, &[&to("a")[..], &["-lmbr"]].concat(), "lattice MBR");
    assert_refused(&scratch, &[&to("a")[..], &["-lattice-samples", "-", "5"]].concat(), "samples");
    assert_eq!(run(&scratch, &to("/dev/stderr")).stderr, b"0-0 1-0 \n");

    let output = run(&wrap("", "echo 'Haus@@ boot'; echo '1-1 2-2 ' > $alignments"), &to("a"));
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("a: it is not renumbered"));
}

#[test]
fn a_decoder_may_fill_its_stdout_before_it_writes_an_alignment() {
    let scratch = wrap(
        "",
        "yes 'Haus@@ boot und so weiter und so weiter und so fort' | head -n 40000\n\
         yes '1-1 2-2 ' | head -n 40000 > $alignments",
    );
    let output = stdout(&scratch, &[&CHART[..], &["-alignment-output-file", "points"]].concat());
    assert_eq!(output.matches("Hausboot").count(), 40000);
    assert!(text(&scratch, "points") == "1-1 2-1 \n".repeat(40000));
}

#[test]
fn a_path_is_ignored_for_plain_text_and_a_passthrough_tag_is_no_word() {
    let scratch = wrap("", "echo '0 <passthrough a=\"b c\"/>Haus@@ boot . ||| 0-0 1-1 2-2 '");
    assert_eq!(
        stdout(&scratch, &["-r", "-print-id", "-print-passthrough", "-print-alignment-info"]),
        "0 <passthrough a=\"b c\"/>Hausboot . ||| 0-0 1-0 2-1 \n"
    );
}

/// It rejects all switches about alignments, and writes a sentence's list after its translation.
const MOSES2: &str = "case $* in *alignment*) echo 'illegal switch' >&2; exit 1;; esac\n\
    id=0; : > $list; while read -r line; do echo 'Haus@@ . '\n\
    sed \"s/^0/$id/\" list >> $list; id=$((id + 1)); done";

#[test]
fn the_feature_is_applied_line_by_line_with_moses2() {
    let scratch = wrap_as("moses2", "--ill-formed-feature", MOSES2);
    scratch.write("list", "0 ||| Haus@@ . ||| A= 1 ||| -1\n0 ||| Haus@@ boot . ||| A= 1 ||| -2\n");
    let mut child = command(&scratch, &["-weight-overwrite", "IllFormed0= -5"]).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for _ in 0..2 {
        child.stdin.as_ref().unwrap().write_all(b"house boat .\n").unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), "Hausboot . ");
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn what_moses2_cannot_do_is_refused_before_it_starts() {
    let scratch = wrap_as("moses2", "", MOSES2);
    assert_refused(&scratch, &["-n-best-list", "-", "9"], "name a file");
    // A binary is known by its contents.
    std::fs::rename(scratch.path("moses2"), scratch.path("renamed")).unwrap();
    scratch.write("renamed", "\x7FELF N6Moses26SystemE");
    for call in ["wrapper -o w -- --markup plain --model m", "decode --markup plain --model m"] {
        let call = call.replacen(' ', " --decoder renamed ", 1);
        assert!(scratch.error(2, &format!("moses {call}"), "").contains("moses2 does not align"));
    }
    // moses is linked with a few functions of moses2.
    scratch.write("renamed", "\x7FELF _ZN6Moses24TrimE N5Moses10StaticDataE");
    scratch.text("moses wrapper --decoder renamed -o w -- --markup plain --model m", "");

    let output = run(&wrap("", MOSES2), &["-weight-overwrite", "IllFormed0= -1"]);
    assert!(String::from_utf8_lossy(&output.stderr).contains("name it `moses2`"));
}

#[test]
fn a_source_model_reads_the_alignment_file_under_chart_decoding_and_mbr() {
    let trees = [&CHART[..], &["-inputtype", "3"]].concat();
    for (args, words, links, end) in [
        (&trees[..], "das Haus Boot", "0-0 1-1 2-2 3-3 4-4 ", ""),
        (&["-mbr"], "das |0-0| Haus Boot |1-2| ", "0-0 1-0 2-1 ", " "),
    ] {
        let body = format!(
            "while read -r line; do echo '{words}'; echo '{links}' >&3; done 3> $alignments"
        );
        let output = translate(&wrap_as("moses", WITH_SOURCE, &body), args, SOURCE);
        assert_eq!(output, format!("das Hausboot{end}\ndas Haus Boot{end}\n"));
    }
}

#[test]
fn a_source_model_is_refused_where_there_are_no_alignments() {
    let scratch = wrap_as("moses", WITH_SOURCE, "");
    assert_refused(&scratch, &["-lmbr"], "lattice MBR does not align");
    assert_refused(&scratch, &["-search-algorithm", "5"], "algorithm 5 does not align");
    assert_refused(&scratch, &["-search-algorithm", "6"], "from 6 to 9 does not align");
    assert_refused(&scratch, &["-inputtype", "2"], "lattice");
}

#[test]
fn a_tag_in_the_source_is_a_word_unless_moses_reads_xml() {
    let body = "while read -r line; do echo \"das Haus Boot ||| $(cat links)\"; done";
    let scratch = wrap_as("moses", WITH_SOURCE, body);
    for (args, before, links) in [
        (&[][..], "<unk> <wall/> ", "2-0 3-1 4-2 "),
        (&["-xml-input", "exclusive"], "<wall/> ", "0-0 1-1 2-2 "),
    ] {
        let source: String = SOURCE.lines().map(|line| format!("{before}{line}\n")).collect();
        let output = translate(scratch.write("links", links), args, &source);
        assert_eq!(output, "das Hausboot \ndas Haus Boot \n");
    }
}
