//! How many compounds the joiner restores when it is told where to merge.

use std::path::PathBuf;
use std::time::Instant;

use bstr::ByteSlice;

use crate::markup::Markup;
use crate::model::Model;
use crate::morphology::Joiner;
use crate::split::{SplitOptions, Splitter};

#[test]
#[ignore = "needs tokenised German in $TEXT, and takes a transducer in $ANALYSER"]
fn compounds_come_back_given_their_merge_points() {
    let model = Model::embedded();
    let analyser = std::env::var_os("ANALYSER").map(PathBuf::from);
    let joiner = Joiner::new(&model, analyser.as_deref()).unwrap();
    let options = SplitOptions::default().markup(Markup::Plain);
    let mut splitter = Splitter::new(&model, &options).unwrap();
    let text = std::fs::read_to_string(std::env::var_os("TEXT").expect("$TEXT")).unwrap();
    let mut compounds = Vec::new();
    for line in text.lines() {
        let mut opens_sentence = true;
        for token in line.split_whitespace() {
            let mut split = Vec::new();
            splitter.split_line(token.as_bytes(), &mut split);
            if split.contains(&b' ') {
                compounds.push((token, split, opens_sentence));
            }
            let is_word = token.starts_with(char::is_alphanumeric);
            opens_sentence = !is_word && (opens_sentence || [".", "!", "?", ":"].contains(&token));
        }
    }
    let (start, mut restored) = (Instant::now(), 0);
    for (token, split, opens_sentence) in &compounds {
        let parts: Vec<_> = split.split(|&byte| byte == b' ').collect();
        match joiner.join(&parts, *opens_sentence).unwrap_or_default() {
            joined if joined == token.as_bytes() => restored += 1,
            joined => println!("{token}\t{}\t{}", split.as_bstr(), joined.as_bstr()),
        }
    }
    let (all, each) = (compounds.len(), start.elapsed() / compounds.len() as u32);
    let share = 100.0 * f64::from(restored) / all as f64;
    println!("{restored} of {all} compounds came back: {share:.1}%, in {each:.0?} each");
    assert!(share >= 98.0);
}
