//! The library's cost for a line, without the streaming around it: `cargo bench`.
//! scripts/benchmark.py times whole runs on a real corpus.

use std::hint::black_box;

use criterion::{BatchSize, Criterion, Throughput};
use fuge::{Markup, MergeOptions, Merger, Model, SplitMethod, SplitOptions, Splitter};

const LINE: &str = "Nach der Gemeinderatssitzung am Freitagabend erklärte die Bürgermeisterin , \
    dass der Aktionsplan zur Wasser- und Bodenqualität bis zum Jahresende stehen solle .";
const NOUNS: &str = "Wasser Boden Garten Kinder Sommer Winter Stadt Land Feuer Eisen Holz Glas \
    Papier Fenster Keller Wagen Motor Schiff Hafen Wetter Regen Sturm Wald Feld Brot Käse Butter \
    Zucker Kaffee Tisch Stuhl Lampe Spiegel Teppich Koffer Mantel Gürtel Messer Teller Schrank";

fn split(splitter: &mut Splitter, line: &str) -> Vec<u8> {
    let mut out = Vec::new();
    splitter.split_line(black_box(line.as_bytes()), &mut out);
    out
}

fn known_words(criterion: &mut Criterion, model: &Model) {
    let mut group = criterion.benchmark_group("cached line");
    group.throughput(Throughput::Bytes(LINE.len() as u64));
    group.bench_function("count words", |b| b.iter(|| black_box(LINE).split_whitespace().count()));
    for markup in [Markup::Marked, Markup::Plain] {
        let mut splitter = Splitter::new(model, &SplitOptions::default().markup(markup)).unwrap();
        let mut merger = Merger::new(model, &MergeOptions::default().markup(markup)).unwrap();
        let (parts, mut out) = (split(&mut splitter, LINE), Vec::new());
        group
            .bench_function(format!("split {markup:?}"), |b| b.iter(|| split(&mut splitter, LINE)));
        group.bench_function(format!("merge {markup:?}"), |b| {
            b.iter(|| {
                out.clear();
                merger.merge_line(black_box(&parts), &mut out)
            });
        });
    }
}

fn new_words(criterion: &mut Criterion, model: &Model) {
    let nouns = || NOUNS.split_whitespace();
    let compounds = |first| nouns().map(move |head| format!("{first}{}", head.to_lowercase()));
    let words: Vec<String> = nouns().flat_map(compounds).collect();
    let line = words.join(" ");
    let mut group = criterion.benchmark_group("new words");
    group.throughput(Throughput::Elements(words.len() as u64));
    for method in [SplitMethod::Combined, SplitMethod::Frequency, SplitMethod::Hybrid] {
        let options = SplitOptions::default().method(method);
        let fresh = || Splitter::new(model, &options).unwrap();
        group.bench_function(format!("{method:?}"), |b| {
            b.iter_batched_ref(fresh, |splitter| split(splitter, &line), BatchSize::PerIteration)
        });
    }
}

fn main() {
    let (mut criterion, model) = (Criterion::default().configure_from_args(), Model::embedded());
    known_words(&mut criterion, &model);
    new_words(&mut criterion, &model);
    criterion.final_summary();
}
