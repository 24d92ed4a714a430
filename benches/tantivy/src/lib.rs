//! The analysers that are compared: fuge's filter, and tantivy's own `SplitCompoundWords`.

use std::collections::HashMap;
use std::error::Error;

use fuge::tantivy::CompoundFilter;
use fuge::{Model, SplitOptions, Splitter};
use tantivy::tokenizer::{LowerCaser, SimpleTokenizer, SplitCompoundWords, TextAnalyzer};

/// The manual's example is a test.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/search.md")]
struct Manual;

pub const NAMES: [&str; 4] = ["none", "tantivy", "fuge", "fuge-lexicalised"];

/// The analyser with one of [`NAMES`]. Only tantivy's needs `corpus`.
pub fn analyser(name: &str, corpus: &str) -> Result<TextAnalyzer, Box<dyn Error>> {
    let words = TextAnalyzer::builder(SimpleTokenizer::default());
    Ok(match name {
        "none" => words.filter(LowerCaser).build(),
        "tantivy" => {
            let filter = SplitCompoundWords::from_dictionary(dictionary(corpus)?)?;
            words.filter(LowerCaser).filter(filter).build()
        }
        "fuge" | "fuge-lexicalised" => {
            let options = SplitOptions::default().split_lexicalised(name != "fuge");
            let filter = CompoundFilter::new(&Model::embedded(), &options)?;
            words.filter(filter).filter(LowerCaser).build()
        }
        _ => return Err(format!("choose an analyser from {NAMES:?}").into()),
    })
}

/// tantivy brings no dictionary, and needs one of simple words and linked forms. So it gets the
/// parts that fuge finds in the corpus at least five times, from three letters up.
fn dictionary(corpus: &str) -> Result<Vec<String>, fuge::Error> {
    let mut splitter = Splitter::new(&Model::embedded(), &SplitOptions::default())?;
    let mut counts = HashMap::<String, u32>::new();
    for word in corpus.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
        for part in splitter.split_word(word) {
            *counts.entry(word[part.start..part.end].to_lowercase()).or_default() += 1;
        }
    }
    counts.retain(|word, count| *count >= 5 && word.chars().count() >= 3);
    Ok(counts.into_keys().collect())
}
