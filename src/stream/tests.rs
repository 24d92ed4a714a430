//! The pipeline as a whole, with filters that know no words.

use std::io::{self, Cursor, Read, Write};
use std::path::PathBuf;

use flate2::Compression;
use flate2::write::GzEncoder;
use proptest::prelude::*;
use tempfile::TempDir;

use super::companions::SentenceKey;
use super::*;
use crate::error::{Error, ErrorKind, Result};

/// Puts a line and its companions in brackets, and fails on request.
struct Brackets;

impl LineFilter for Brackets {
    fn line(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<()> {
        out.extend([b"[", line, b"]"].concat());
        assert_ne!(line, b"panic", "asked for");
        if line == b"fail" { Err(Error::input("asked for")) } else { Ok(()) }
    }

    fn line_with(&mut self, line: &[u8], companions: &[&[u8]], out: &mut Vec<u8>) -> Result<()> {
        self.line(&[&[line], companions].concat().join(&b'+'), out)
    }
}

/// What was written, and the error, if any.
fn run(threads: usize, input: Input, companions: Option<Companions>) -> (Vec<u8>, String) {
    let mut written = Vec::new();
    let pipeline = Pipeline::new(threads, factory(|| Brackets)).unwrap();
    let result = pipeline.run(input, companions, &mut Output::from_writer("out", &mut written));
    (written, result.err().map(|error| error.to_string()).unwrap_or_default())
}

fn text(input: Input, companions: Option<Companions>) -> (String, String) {
    let (written, error) = run(2, input, companions);
    (String::from_utf8(written).unwrap(), error)
}

/// Hands out its bytes in pieces of the given sizes, over and over.
struct Chopped(Cursor<Vec<u8>>, std::iter::Cycle<std::vec::IntoIter<usize>>);

impl Read for Chopped {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(self.1.next().unwrap() as u64).read(buffer)
    }
}

fn chopped(bytes: impl Into<Vec<u8>>, sizes: Vec<usize>) -> Input {
    Input::from_reader("in", Chopped(Cursor::new(bytes.into()), sizes.into_iter().cycle()))
}

fn files(contents: &[impl AsRef<[u8]>]) -> (TempDir, Vec<PathBuf>) {
    let folder = tempfile::tempdir().unwrap();
    let paths: Vec<_> =
        (0..contents.len()).map(|at| folder.path().join(format!("f{at}"))).collect();
    paths.iter().zip(contents).for_each(|(path, bytes)| std::fs::write(path, bytes).unwrap());
    (folder, paths)
}

fn shard(paths: &[PathBuf], index: usize, count: usize) -> Result<Input> {
    Input::open(paths, Some(format!("{index}/{count}").parse().unwrap()))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn lines() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(prop::sample::select(&b"ab \r\n\n\0\xFF\x1F"[..]), 0..120)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, ..crate::seeded() })]

    #[test]
    fn neither_threads_nor_chopping_change_the_output(
        bytes in lines(), sizes in prop::collection::vec(1..30usize, 1..5), threads in 1..6usize
    ) {
        let expected = bytes.split_inclusive(|&byte| byte == b'\n').flat_map(|line| {
            let text = line.strip_suffix(b"\n").unwrap_or(line);
            [b"[", text, b"]", &line[text.len()..]].concat()
        });
        let expected = (expected.collect(), String::new());
        prop_assert_eq!(run(threads, chopped(bytes, sizes), None), expected);
    }

    #[test]
    fn joined_shards_are_the_whole_output(
        contents in prop::collection::vec(lines(), 1..4), count in 1..9usize
    ) {
        let (_folder, paths) = files(&contents);
        let whole = run(1, Input::open(&paths, None).unwrap(), None).0;
        let parts = (0..count).flat_map(|at| run(1, shard(&paths, at, count).unwrap(), None).0);
        prop_assert_eq!(parts.collect::<Vec<_>>(), whole);
    }
}

#[test]
fn lines_longer_than_a_block_stay_whole() {
    let long = "x".repeat(17 * input::BLOCK);
    let input = chopped(format!("a\n{long}\nb\n{long}"), vec![usize::MAX]);
    assert!(text(input, None).0 == format!("[a]\n[{long}]\n[b]\n[{long}]"));
}

#[test]
fn an_endless_line_is_refused_by_its_number() {
    let (written, error) = text(Input::from_reader("in", b"a\n".chain(io::repeat(b'x'))), None);
    assert_eq!(written, "[a]\n");
    assert!(error.starts_with("in, line 2: the line is longer than 64 MiB"), "{error}");
}

#[test]
fn a_failing_line_ends_the_run_after_the_earlier_ones() {
    for (word, cause) in [("fail", "asked for"), ("panic", "fuge panicked")] {
        let (written, error) = text(chopped(format!("a\nb\n{word}\nc\n"), vec![3, 20]), None);
        assert_eq!(written, "[a]\n[b]\n");
        assert!(error.starts_with(&format!("in, line 3: {cause}")), "{error}");
    }
}

#[test]
fn lines_are_numbered_within_their_file_even_in_a_shard() {
    let (_folder, paths) = files(&["a\nb\n", "c\nd\ne\nf\ng\nh\nfail\n"]);
    for input in [Input::open(&paths, None), shard(&paths, 1, 2)] {
        assert!(text(input.unwrap(), None).1.ends_with("f1, line 7: asked for"));
    }
}

#[test]
fn files_do_not_run_into_each_other_and_keep_their_byte_order_marks() {
    let (_folder, paths) = files(&["\u{FEFF}a", "", "\u{FEFF}b"]);
    assert_eq!(text(Input::open(&paths, None).unwrap(), None).0, "\u{FEFF}[a]\n\u{FEFF}[b]");
}

#[test]
fn gzip_and_utf_16_are_decoded() {
    let units = || "\u{FEFF}Tür\r\n𝄞\n".encode_utf16();
    let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
    let big = units().flat_map(u16::to_be_bytes).collect();
    let members = [gzip("Tür\r".as_bytes()), gzip("\n𝄞\n".as_bytes())].concat();
    for bytes in [gzip(&little), little, big, members] {
        assert_eq!(text(chopped(bytes, vec![1]), None), ("[Tür\r]\n[𝄞]\n".into(), String::new()));
    }
}

#[test]
fn only_plain_files_can_be_sharded() {
    let (_folder, paths) = files(&[gzip(b"a\n")]);
    assert_eq!(shard(&paths, 0, 2).err().unwrap().kind(), ErrorKind::Usage);
}

const FIRST_DIGIT: SentenceKey = |line| char::from(*line.first()?).to_digit(10).map(u64::from);

fn with(input: &str, companions: &[&str], key: Option<SentenceKey>) -> (String, String) {
    let (_folder, paths) = files(companions);
    text(chopped(input, vec![5]), Some(Companions::open(&paths, key).unwrap()))
}

#[test]
fn companions_follow_the_line_number_or_a_key() {
    assert_eq!(with("a\nb\n", &["x\r\ny", "1\n2\n"], None).0, "[a+x+1]\n[b+y+2]\n");
    let keyed = with("0\n0\n?\n2\n", &["x\ny\nz\n"], Some(FIRST_DIGIT));
    assert_eq!(keyed, ("[0+x]\n[0+x]\n[?+]\n[2+z]\n".into(), String::new()));
}

#[test]
fn companions_may_end_in_blank_lines() {
    assert_eq!(with("a\n", &["x\n\n \r\n"], None), ("[a+x]\n".into(), String::new()));
    assert!(with("a\n", &["x\n\ny\n"], None).1.contains("f0, line 3: the input has ended"));
}

#[test]
fn companions_out_of_step_are_an_error() {
    let (written, error) = with("a\nb\n", &["x\n"], None);
    assert_eq!(written, "[a+x]\n");
    assert!(error.starts_with("in, line 2: ") && error.contains("f0 has no line 2"), "{error}");
    assert!(with("a\n", &["x\ny\n"], None).1.contains("f0, line 2: the input has ended"));
    let error = with("1\n0\n", &["x\ny\n"], Some(FIRST_DIGIT)).1;
    assert!(error.starts_with("in, line 2: sentence 0 follows sentence 1"), "{error}");
}

#[test]
fn companions_keep_step_across_batches_and_shards() {
    let numbered = |line: fn(usize) -> String| (0..900).map(line).collect::<String>();
    let (_folder, paths) =
        files(&[numbered(|at| format!("{at}\n")), numbered(|at| format!("{at:2000}\n"))]);
    let parts = (0..2).map(|index| {
        let companions = Companions::open(&paths[1..], None).unwrap();
        let (written, error) = text(shard(&paths[..1], index, 2).unwrap(), Some(companions));
        written + &error
    });
    assert!(parts.collect::<String>() == numbered(|at| format!("[{at}+{at:2000}]\n")));
}

#[test]
fn a_file_in_step_may_end_in_blank_lines_but_no_text() {
    let after_one_line = |text: &str| {
        let mut file = InStep::new(chopped(text, vec![2]));
        assert_eq!(file.next_line()?, b"a");
        file.finish()
    };
    assert!(after_one_line("a\n\n").is_ok());
    let error = |text| after_one_line(text).unwrap_err().to_string();
    assert!(error("a\n\nb").starts_with("in, line 3: the text has ended"));
    assert!(error("").starts_with("in: it ends before the text"));
}

#[test]
fn tables_are_read_without_marks_and_line_ends() {
    let mut lines = Lines::new(chopped(&b"\xEF\xBB\xBFa\r\n\nT\xFCr"[..], vec![2]));
    for expected in [Some("a"), Some(""), Some("Tür"), None] {
        assert_eq!(lines.next_text().unwrap().as_deref(), expected);
    }
    assert_eq!(lines.error("odd").to_string(), "in, line 3: odd");
}
