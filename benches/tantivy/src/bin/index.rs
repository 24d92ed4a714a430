//! Times the indexing of a text, a line to a document, with each analyser. They take turns, so
//! that a busy moment weighs on all alike, and fuge's caches start empty in each turn.

use std::error::Error;
use std::time::Instant;

use fuge_in_tantivy::{NAMES, analyser};
use tantivy::schema::{Schema, TEXT};
use tantivy::tokenizer::TextAnalyzer;
use tantivy::{Index, doc};

const TURNS: usize = 3;

fn seconds(analyser: TextAnalyzer, text: &str) -> tantivy::Result<f64> {
    let mut schema = Schema::builder();
    let body = schema.add_text_field("body", TEXT);
    let index = Index::create_in_ram(schema.build());
    index.tokenizers().register("default", analyser);
    let start = Instant::now();
    let mut writer = index.writer_with_num_threads(1, 1 << 30)?;
    for line in text.lines() {
        writer.add_document(doc!(body => line))?;
    }
    writer.commit()?;
    Ok(start.elapsed().as_secs_f64())
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::fs::read_to_string(std::env::args().nth(1).ok_or("usage: index TEXT")?)?;
    let tantivys = analyser("tantivy", &text)?;
    let mut times = NAMES.map(|_| Vec::new());
    for _ in 0..TURNS {
        for (name, times) in NAMES.iter().zip(&mut times) {
            let analyser = if *name == "tantivy" { tantivys.clone() } else { analyser(name, "")? };
            times.push(seconds(analyser, &text)?);
        }
    }
    let medians = times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[TURNS / 2]
    });
    for (name, median) in NAMES.iter().zip(medians) {
        println!("| indexing with `{name}` | {:.2} x none ({median:.2} s) |", median / medians[0]);
    }
    Ok(())
}
