//! tantivy's `SplitCompoundWords` as a line filter, for scripts/benchmark.py. Its dictionary is
//! the words of four letters or more that occur at least five times in the corpus given.

use std::collections::HashMap;
use std::error::Error;
use std::io::{self, BufWriter, Write};

use tantivy::tokenizer::{LowerCaser, SplitCompoundWords, TextAnalyzer, WhitespaceTokenizer};

fn main() -> Result<(), Box<dyn Error>> {
    let corpus = std::env::args().nth(1).ok_or("usage: tantivy-splitter CORPUS < TEXT")?;
    let corpus = std::fs::read_to_string(corpus)?.to_lowercase();
    let mut counts = HashMap::<&str, u32>::new();
    corpus.split_whitespace().for_each(|word| *counts.entry(word).or_default() += 1);
    counts.retain(|word, count| *count >= 5 && word.chars().count() >= 4);

    let mut analyzer = TextAnalyzer::builder(WhitespaceTokenizer::default())
        .filter(LowerCaser)
        .filter(SplitCompoundWords::from_dictionary(counts.keys())?)
        .build();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    for line in io::stdin().lines() {
        let line = line?;
        let mut tokens = analyzer.token_stream(&line);
        while let Some(token) = tokens.next() {
            out.write_all(token.text.as_bytes())?;
            out.write_all(b" ")?;
        }
        out.write_all(b"\n")?;
    }
    Ok(out.flush()?)
}
