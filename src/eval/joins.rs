//! Measures joining apart from the decision to merge.

use crate::markup::Markup;
use crate::model::Model;
use crate::morphology::Joiner;
use crate::split::{SplitOptions, Splitter};

#[test]
#[ignore = "needs tokenised German text in $TEXT"]
fn compounds_come_back_given_their_merge_points() {
    let model = Model::embedded();
    let joiner = Joiner::new(&model, None).unwrap();
    let options = SplitOptions::default().markup(Markup::Plain);
    let mut splitter = Splitter::new(&model, &options).unwrap();
    let text = std::fs::read_to_string(std::env::var_os("TEXT").expect("$TEXT")).unwrap();
    let (mut compounds, mut restored) = (0, 0);
    for line in text.lines() {
        let mut opens_sentence = true;
        for token in line.split_whitespace() {
            let mut split = Vec::new();
            splitter.split_line(token.as_bytes(), &mut split);
            let parts: Vec<_> = split.split(|&byte| byte == b' ').collect();
            if parts.len() > 1 {
                compounds += 1;
                let joined = joiner.join(&parts, opens_sentence);
                restored += u32::from(joined.is_some_and(|word| word == token.as_bytes()));
            }
            let is_word = token.starts_with(char::is_alphanumeric);
            opens_sentence = !is_word && (opens_sentence || [".", "!", "?", ":"].contains(&token));
        }
    }
    let share = 100.0 * f64::from(restored) / f64::from(compounds);
    println!("{restored} of {compounds} compounds came back: {share:.1}%");
    assert!(share >= 98.0);
}
