//! What the targets in fuzz/ call. Each function must survive any bytes, and the tests run them on
//! the inputs that once broke one.

use std::cell::RefCell;
use std::io::Cursor;
use std::path::Path;
use std::sync::Arc;

use bstr::ByteSlice;
use clap::ValueEnum;

use crate::model::ModelBuilder;
use crate::moses::splitter as perl;
use crate::stream::{Input, LineFilter, Lines};
use crate::text::fields::fields;
use crate::train::count::WordCounts;
use crate::{
    Format, Markup, MergeMethod, MergeOptions, Merger, Model, SplitMethod, SplitOptions, Splitter,
};

const SAMPLE: &str = "Die Ortszeit im Kinderzimmer , ein EU-Aktionsplan und der wasserdichte \
                      Fußball@@ platz vor dem Kirchhof .";
const SOURCE: [&[u8]; 1] = [b"the action plan of the EU in local time ."];

/// Splitting, and the round trip. The first byte chooses the method and the markup.
pub fn tokens(bytes: &[u8]) {
    thread_local! {
        static CHAINS: RefCell<Vec<Chain>> = RefCell::new(chains(&Model::embedded(), None));
    }
    let Some((&choice, text)) = bytes.split_first() else { return };
    CHAINS.with_borrow_mut(|chains| {
        let choice = usize::from(choice) % chains.len();
        text.split_str("\n").for_each(|line| chains[choice].check(line));
    });
}

/// Merging decoder output. The first byte chooses the markup and the format.
pub fn nbest(bytes: &[u8]) {
    thread_local! {
        static MERGERS: RefCell<Vec<(Format, Merger)>> = RefCell::new(mergers(&Model::embedded()));
    }
    let Some((&choice, text)) = bytes.split_first() else { return };
    MERGERS.with_borrow_mut(|mergers| {
        let choice = usize::from(choice) % mergers.len();
        let (format, merger) = &mut mergers[choice];
        for line in text.split_str("\n") {
            let mut out = Vec::new();
            let source = if merger.uses_source() { &SOURCE[..] } else { &[] };
            if merger.merge(line, source, &mut out).is_err() {
                assert!(out.is_empty() && *format != Format::Text);
            } else if *format == Format::NBest {
                assert_eq!(scores(line), scores(&out), "{:?}", line.as_bstr());
            }
            assert!(!out.contains(&b'\n'));
        }
    });
}

/// A model file, with its length and checksum mended so that its tables are reached.
pub fn model(bytes: &[u8]) {
    let mut file = bytes.to_vec();
    if file.len() >= 32 {
        crate::model::file::seal(&mut file);
    }
    if let Ok(model) = Model::from_bytes("fuzz", &file.into()) {
        exercise(&model, None);
    }
}

/// A transducer, in analysis and generation.
pub fn sfst(bytes: &[u8]) {
    let file = tempfile::NamedTempFile::new().expect("there is a folder for temporary files");
    std::fs::write(&file, bytes).expect("the folder has room");
    let (model, path) = (Model::embedded(), Some(file.path()));
    if let Ok(morphology) = crate::morphology::open(&model, path) {
        morphology.generate("ort", "zeit");
        exercise(&model, path);
    }
}

/// A count file, a corpus and a model of the Perl splitter, perhaps gzipped or in UTF-16.
pub fn counts(bytes: &[u8]) {
    let (mut words, mut model) = (WordCounts::default(), ModelBuilder::default());
    if words.add_count_files(input(bytes)).is_ok() || words.add_corpus(input(bytes)).is_ok() {
        model.set_rules(Model::embedded().rules());
        if crate::train::frequencies::write(words, &mut model).is_ok() {
            exercise(&model.model().expect("a new model is well-formed"), None);
        }
    }
    let settings = perl::Settings { min_size: bytes.len() % 4, ..Default::default() };
    if let Ok(table) = perl::Table::read(input(bytes), settings) {
        let line = [SAMPLE.as_bytes(), &bytes.replace("\n", " ")].join(&b' ');
        perl::Splitter::new(Arc::new(table))
            .line(&line, &mut Vec::new())
            .expect("text never fails");
    }
}

/// A lexicon file, compiled and then used with the embedded model's other tables.
pub fn lexicon(bytes: &[u8]) {
    let mut model = ModelBuilder::copy_of(&Model::embedded());
    if crate::train::lexicon::train([Lines::new(input(bytes))], &mut model).is_ok() {
        exercise(&model.model().expect("a new model is well-formed"), None);
    }
}

fn input(bytes: &[u8]) -> Input {
    Input::from_reader("fuzz", Cursor::new(bytes.to_vec()))
}

/// An n-best line's id, features and total.
fn scores(line: &[u8]) -> [Option<&[u8]>; 3] {
    [0, 2, 3].map(|index| fields(line).nth(index).map(|field| &line[field]))
}

fn exercise(model: &Model, analyser: Option<&Path>) {
    chains(model, analyser).iter_mut().for_each(|chain| chain.check(SAMPLE.as_bytes()));
    let by_list = MergeOptions::default().markup(Markup::Plain).method(MergeMethod::List);
    if let Ok(mut merger) = Merger::new(model, &by_list) {
        merger.merge_line(b"ein Aktion Plan", &mut Vec::new()).expect("text never fails");
    }
}

/// A splitter, and the merger for its markup if there is one.
struct Chain {
    markup: Markup,
    splitter: Splitter,
    merger: Option<Merger>,
}

/// Each method and each markup that the model can serve, and a marker of one character.
fn chains(model: &Model, analyser: Option<&Path>) -> Vec<Chain> {
    let plain = SplitOptions { analyser: analyser.map(Path::to_owned), ..Default::default() };
    let methods = SplitMethod::value_variants().iter().map(|&it| plain.clone().method(it));
    let markups = Markup::value_variants().iter().map(|&it| plain.clone().markup(it));
    let chain = |options: SplitOptions| {
        let splitter = Splitter::new(model, &options).ok()?;
        let mut merging = MergeOptions::default().markup(options.markup);
        merging.analyser = options.analyser.filter(|_| !options.markup.shows_joints());
        merging.marker = options.marker;
        Some(Chain { markup: options.markup, splitter, merger: Merger::new(model, &merging).ok() })
    };
    [plain.clone().marker("#")]
        .into_iter()
        .chain(markups)
        .chain(methods)
        .filter_map(chain)
        .collect()
}

impl Chain {
    fn check(&mut self, line: &[u8]) {
        let (mut split, mut merged) = (Vec::new(), Vec::new());
        self.splitter.split_line(line, &mut split);
        if let Some(merger) = &mut self.merger {
            merger.merge_line(&split, &mut merged).expect("text never fails");
            if self.markup == Markup::Marked {
                assert_eq!(merged.as_bstr(), line.as_bstr(), "by way of {:?}", split.as_bstr());
            }
        }
        if self.markup == Markup::Json {
            serde_json::from_slice::<serde_json::Value>(&split).expect("it is JSON");
        }
        assert!(!split.contains(&b'\n') && !merged.contains(&b'\n'));
    }
}

fn mergers(model: &Model) -> Vec<(Format, Merger)> {
    let mut mergers = Vec::new();
    for &markup in Markup::value_variants() {
        for &format in Format::value_variants() {
            let options = MergeOptions::default().markup(markup).format(format);
            for options in [options.clone().method(MergeMethod::List), options] {
                mergers.extend(Merger::new(model, &options).ok().map(|merger| (format, merger)));
            }
        }
    }
    mergers
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn kept_inputs_pass() {
        let targets = [tokens, nbest, model, sfst, counts, lexicon];
        let names = ["tokens", "nbest", "model", "sfst", "counts", "lexicon"];
        for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/inputs").read_dir().unwrap() {
            let entry = entry.unwrap();
            let name = entry.file_name().into_string().unwrap();
            println!("{name}");
            let index = names.iter().position(|target| name.starts_with(target)).unwrap();
            let bytes = std::fs::read(entry.path()).unwrap();
            if index < 2 {
                (0..32).for_each(|choice| targets[index](&[&[choice], &bytes[..]].concat()));
            } else {
                targets[index](&bytes);
            }
        }
    }
}
