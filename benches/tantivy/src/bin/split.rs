//! An analyser as a line filter, so that its cuts can be scored: each term is written as the text
//! at its offsets, or as it is where the analyser gives every part those of the whole word.

use std::error::Error;
use std::io::{self, BufWriter, Write};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [name, corpus] = &arguments[..] else {
        return Err("usage: split ANALYSER CORPUS < TEXT".into());
    };
    let mut analyser = fuge_in_tantivy::analyser(name, &std::fs::read_to_string(corpus)?)?;
    let mut out = BufWriter::new(io::stdout().lock());
    for line in io::stdin().lines() {
        let (line, mut terms) = (line?, Vec::new());
        analyser.token_stream(&line).process(&mut |token| {
            let written = &line[token.offset_from..token.offset_to];
            terms.push(if name == "tantivy" { &token.text } else { written }.to_owned());
        });
        writeln!(out, "{}", terms.join(" "))?;
    }
    Ok(out.flush()?)
}
