//! Splitting and then merging returns any input byte for byte.

use std::cell::RefCell;
use std::io::Write;

use fuge::{Markup, MergeOptions, Merger, Model, SplitMethod, SplitOptions, Splitter};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, TestRunner};

use crate::support::{Scratch, seeded};

const MARKERS: [&str; 7] = ["@@", "#", "_", "-", "=", "~_", "￭"];

/// What makes a cut, a repair, an escape, a tag or a trace, when these meet in any order.
#[rustfmt::skip]
const FRAGMENTS: &[&[u8]] = &[
    b"Haus", b"haus", b"HAUS", b"Boot", b"boot", b"BOOT", b"Aktionsplan", b"wasser", b"und", b"oder",
    b"EU", b"A", b"7", b"s", b"T\xC3\xBCr", b"t\xC3\xBCr", b"tu\xCC\x88r", b"t\xFCr", b"\xD6l",
    b"stra\xC3\x9Fe", b"\xC2\xAD", b"\xCC\x88", b"\xC3", b"\xEF\xBB\xBF", b"\0",
    b" ", b" ", b" ", b"\t", b"\r", b"\x0B", b"-", b".", b",", b"(", b"&amp;", b"@-@",
    b"@@", b"@", b"#", b"_", b"~", b"=", b"\xEF\xBF\xAD",
    b"|", b"|NN", b" |0-2| ", b" |0-1,wa=0-0 ", b" ,total=1| ", b"|lm=(", b" ||| ",
    b"<", b">", b"<b>", b"</b>", b"<a ", b"<x span=\"1\"/>", b"<x span=\"0-0\"/>", b"<x span=\"01-3\">",
];

fn line() -> impl Strategy<Value = Vec<u8>> {
    let not_lf = any::<u8>().prop_map(|byte| vec![if byte == b'\n' { b' ' } else { byte }]);
    let fragment = prop_oneof![20 => select(FRAGMENTS).prop_map(<[u8]>::to_vec), 1 => not_lf];
    prop::collection::vec(fragment, 0..16).prop_map(|fragments| fragments.concat())
}

fn runner(cases: u32) -> TestRunner {
    TestRunner::new(Config { cases, ..seeded() })
}

fn merged(merger: &mut Merger, line: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    merger.merge_line(line, &mut out).unwrap();
    out
}

#[test]
fn any_line_comes_back_with_any_marker() {
    let model = Model::embedded();
    for marker in MARKERS {
        // `eager` cuts wherever it can, so it meets the most cuts that must be dropped.
        for method in [SplitMethod::Combined, SplitMethod::Eager] {
            let splitter =
                Splitter::new(&model, &SplitOptions::default().method(method).marker(marker));
            let merger = Merger::new(&model, &MergeOptions::default().marker(marker));
            let state = RefCell::new((splitter.unwrap(), merger.unwrap(), 0));
            let result = runner(3000).run(&line(), |line| {
                let (splitter, merger, changed) = &mut *state.borrow_mut();
                let mut split = Vec::new();
                splitter.split_line(&line, &mut split);
                *changed += usize::from(split != line);
                prop_assert!(merged(merger, &split) == line, "{marker}: {}", split.escape_ascii());
                Ok(())
            });
            result.unwrap();
            assert!(state.borrow().2 > 300, "too few lines were split to show anything");
        }
    }
}

#[test]
fn any_line_comes_back_with_any_factor_delimiter() {
    let model = Model::embedded();
    for delimiter in ["_", "~_", "#", "-", "\u{FFED}", "||"] {
        let splitter = Splitter::new(&model, &SplitOptions::default().factor_delimiter(delimiter));
        let merger = Merger::new(&model, &MergeOptions::default().factor_delimiter(delimiter));
        let state = RefCell::new((splitter.unwrap(), merger.unwrap()));
        let result = runner(3000).run(&line(), |line| {
            let ((splitter, merger), mut split) = (&mut *state.borrow_mut(), Vec::new());
            splitter.split_line(&line, &mut split);
            prop_assert!(merged(merger, &split) == line, "{delimiter}: {}", split.escape_ascii());
            Ok(())
        });
        result.unwrap();
    }
}

#[test]
fn a_line_merges_alike_with_and_without_a_tag_before_it() {
    // The tag keeps the line off the fast path.
    let merger = RefCell::new(Merger::new(&Model::embedded(), &MergeOptions::default()).unwrap());
    let with_markers =
        prop::collection::vec(line(), 1..4).prop_map(|lines| lines.join(&b"@@ "[..]));
    let result = runner(5000).run(&with_markers, |line| {
        let merger = &mut *merger.borrow_mut();
        let tagged = merged(merger, &[b"<p>", &line[..]].concat());
        prop_assert_eq!(&tagged[3..], merged(merger, &line));
        Ok(())
    });
    result.unwrap();
}

/// The output of a run whose input arrives in pieces of `size` bytes.
fn chopped(scratch: &Scratch, args: &str, input: &[u8], size: usize) -> Vec<u8> {
    let mut child = scratch.command(args).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || input.chunks(size).for_each(|chunk| stdin.write_all(chunk).unwrap()));
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    })
}

#[test]
fn the_commands_undo_each_other_for_any_threads_and_chopping() {
    let scratch = Scratch::new();
    let lines = prop::collection::vec(prop_oneof![line(), any::<Vec<u8>>()], 1..500);
    // The first byte keeps the text from looking like gzip or UTF-16.
    let text = lines.prop_map(|lines| [&b" "[..], &lines.join(&b'\n')].concat());
    let result =
        runner(12).run(&(text, 1..6, select(&[1, 7, 300, 5000][..])), |(text, threads, size)| {
            let merge = format!("merge --threads {threads}");
            let split = chopped(&scratch, &format!("split --threads {threads}"), &text, size);
            prop_assert!(split == scratch.bytes("split --threads 1", &text));
            prop_assert!(chopped(&scratch, &merge, &split, size) == text);
            Ok(())
        });
    result.unwrap();
}

#[test]
fn spans_move_with_their_words_and_move_back() {
    let scratch = Scratch::new();
    let whole = "<np span=\"1\" translation=\"x\"/> zum Aktionsplan hier <np span=\"2-2\"/>\n";
    let split = "<np span=\"1-2\" translation=\"x\"/> zum Aktions@@ plan hier <np span=\"3-3\"/>\n";
    assert_eq!(scratch.text("split", whole), split);
    assert_eq!(scratch.text("merge", split), whole);
}

#[test]
fn lines_are_split_together_as_each_is_alone() {
    let scratch = Scratch::new();
    // Without XML or a byte order mark, the binary takes a whole block at once.
    let is_plain = |line: &Vec<u8>| !line.contains(&b'<') && !line.contains(&0xBB);
    for (markup, name) in [(Markup::Marked, "marked"), (Markup::Plain, "plain")] {
        let splitter = Splitter::new(&Model::embedded(), &SplitOptions::default().markup(markup));
        let splitter = RefCell::new(splitter.unwrap());
        let result = runner(5).run(&prop::collection::vec(line(), 2000), |lines| {
            let (mut text, mut alone) = (b"\n".to_vec(), b"\n".to_vec());
            for line in lines.into_iter().filter(is_plain) {
                splitter.borrow_mut().split_line(&line, &mut alone);
                text.extend(line);
                [&mut text, &mut alone].into_iter().for_each(|it| it.push(b'\n'));
            }
            let together = scratch.bytes(&format!("split --markup {name}"), &text);
            prop_assert!(together == alone);
            Ok(())
        });
        result.unwrap();
    }
}
