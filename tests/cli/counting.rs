//! `fuge count`

use crate::support::{Scratch, fuge};

#[test]
fn words_are_counted_in_their_case_and_sorted() {
    assert_eq!(fuge("count", "das Haus\nDas Haus"), "Das\t1\nHaus\t2\ndas\t1\n");
}

#[test]
fn only_what_the_splitter_looks_at_is_counted() {
    let text = "\u{FEFF}(Haus), Haus|NN <a b=\"Boot\">Haus</a> &quot; @-@ 12 www.boot.example\r\n";
    assert_eq!(fuge("count", text), "Haus\t3\n");
}

#[test]
fn windows_1252_counts_with_utf_8() {
    assert_eq!(fuge("count", b"T\xFCr T\xC3\xBCr\n"), "Tür\t2\n");
}

#[test]
fn count_files_are_read_tolerantly_and_added_up() {
    let scratch = Scratch::new();
    scratch.write("a", "\u{FEFF}Tür\t2\r\n\r\nHaus 1").write("b", b"      3 T\xFCr\n      9 \n");
    assert_eq!(scratch.text("count --sum a b", ""), "Haus\t1\nTür\t5\n");
}

#[test]
fn a_malformed_count_is_named_by_file_and_line() {
    let scratch = Scratch::new();
    scratch.write("a", "Haus\t1\n").write("b", "Haus\t1\nBoot\tviele\n");
    assert!(scratch.error(1, "count --sum a b", "").contains("b, line 2: expected a word"));
}

#[test]
fn summed_shard_counts_are_the_whole_count() {
    let scratch = Scratch::new();
    scratch.write("text", "ein Haus\nein Boot und ein Steg\n\nein Ende".repeat(7));
    for shard in 0..3 {
        scratch.text(&format!("count text --shard {shard}/3 -o {shard}.gz"), "");
    }
    assert_eq!(scratch.text("count --sum 0.gz 1.gz 2.gz", ""), scratch.text("count text", ""));
}

#[test]
fn neither_the_counts_nor_the_first_error_depend_on_the_threads() {
    let scratch = Scratch::new();
    let rows =
        |tag| (0..30_000).map(move |n| format!("Straßenbahnhaltestelle{}\t{tag}Haus\n", n % 7));
    let text: String = rows("").chain(rows("<b>")).collect();
    scratch.write("text", &text).write("bad", format!("{text}kurz\n{text}kurz\n"));
    let counts = scratch.text("count text --threads 1", "");
    assert!(counts.starts_with("Haus\t60000\nStraßenbahnhaltestelle0\t8572\n"), "{counts}");
    assert_eq!(scratch.text("count text --threads 5", ""), counts);
    let error = scratch.error(1, "count bad --column 2 --threads 5", "");
    assert!(error.contains("bad, line 60001: there is no column 2"), "{error}");
}
