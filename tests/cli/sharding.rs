//! `--shard I/N`

use std::fs::File;
use std::io::Seek;

use crate::support::Scratch;

#[test]
fn joined_shards_are_the_whole_output() {
    let scratch = Scratch::new();
    scratch.write("a", "\u{FEFF}der Aktionsplan\r\n\nein Hausboot").write("b", "Küchentür\nEnde");
    let whole = scratch.text("split a b", "");
    assert!(whole.contains("@@"));
    for count in [1, 2, 5, 13] {
        let shard = |index| scratch.text(&format!("split a b --shard {index}/{count}"), "");
        assert_eq!((0..count).map(shard).collect::<String>(), whole);
    }
}

#[test]
fn a_shard_stops_reading_at_the_end_of_its_range() {
    let scratch = Scratch::new();
    let mut file = File::open(scratch.write("a", "a\nb\nc\nd\n").path("a")).unwrap();
    let output = scratch.command("merge --shard 1/4").stdin(file.try_clone().unwrap()).output();
    assert_eq!((output.unwrap().stdout, file.stream_position().unwrap()), (b"b\n".into(), 4));
}

#[test]
fn what_cannot_be_sharded_is_wrong_usage() {
    let scratch = Scratch::new();
    scratch.text("merge -o a.gz", "eins\n");
    for (args, reason) in [
        ("--shard 0/2", "needs a plain file"),
        ("a.gz --shard 0/2", "needs a plain file"),
        ("--shard 2/2", "count from 0"),
        ("--shard 2", "expected I/N"),
    ] {
        assert!(scratch.error(2, &format!("split {args}"), "").contains(reason), "{args}");
    }
}
