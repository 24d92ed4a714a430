//! What the targets in fuzz/ call. Each function must survive any bytes, and the tests run them on
//! the inputs that once broke one.
//!
//! Whatever does not depend on the input is built once. Where a splitter does depend on it, the
//! first byte chooses a single one, since building them all would take most of the time.

use std::cell::RefCell;
use std::io::Cursor;
use std::sync::{Arc, LazyLock};

use bstr::ByteSlice;
use clap::ValueEnum;

use crate::hypothesis::fields::{features_index, fields};
use crate::markup::parts::Parts;
use crate::model::ModelBuilder;
use crate::model::lexicon::Lexicon;
use crate::model::rules::Rules;
use crate::morphology::{Builtin, Morphology, Sfst};
use crate::moses::splitter as perl;
use crate::split::TokenSplitter;
use crate::stream::{Input, LineFilter, Lines};
use crate::train::count::WordCounts;
use crate::{
    Format, Markup, MergeMethod, MergeOptions, Merger, Model, SplitMethod, SplitOptions, Splitter,
};

const SAMPLE: &str = "Die Ortszeit im Kinderzimmer , ein EU-Aktionsplan und der wasserdichte \
                      Fußball@@ platz vor dem Kirchhof am Zaunkeller .";
const SOURCE: [&[u8]; 1] = [b"the action plan of the EU in local time ."];
/// It has every kind of table, and is quick to start from.
const SMALL_MODEL: &[u8] = include_bytes!("../tests/data/version-1.fuge");

/// Splitting, and the round trip. The first byte chooses the method and the markup.
pub fn tokens(bytes: &[u8]) {
    thread_local! {
        static CHAINS: RefCell<Vec<Chain>> = RefCell::new(
            SETUPS.iter().filter_map(|setup| Chain::new(&Model::embedded(), setup)).collect(),
        );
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

/// A model file, with its length and checksum mended so that its tables are reached. The first
/// byte chooses the method and the markup that read them.
pub fn model(bytes: &[u8]) {
    let Some((&choice, file)) = bytes.split_first() else { return };
    let mut file = file.to_vec();
    if file.len() >= 32 {
        crate::model::file::seal(&mut file);
    }
    if let Ok(model) = Model::from_bytes(file) {
        exercise(&model, choice, SAMPLE);
    }
}

/// A transducer, in analysis and generation.
pub fn sfst(bytes: &[u8]) {
    static BUILTIN: LazyLock<Arc<Builtin>> =
        LazyLock::new(|| Arc::new(Builtin::new(&Model::embedded()).expect("it has every table")));
    let Ok(sfst) = Sfst::new(bytes, BUILTIN.clone()) else { return };
    for word in ["ortszeit", "kinderzimmer", "unglückszimmer", "abgekühlt", "abkühlte", "eu-wahl"]
    {
        for analysis in sfst.analyse(word) {
            // This is all that the splitter relies on.
            let starts: Vec<_> = analysis.parts.iter().map(|part| part.start).collect();
            assert!(starts[0] == 0 && starts.is_sorted_by(|a, b| a < b), "{analysis:?}");
            assert!(starts.iter().all(|&at| at < word.len() && word.is_char_boundary(at)));
        }
    }
    sfst.generate("kind", "zimmer");
}

/// A count file, a corpus and a model of the Perl splitter, perhaps gzipped or in UTF-16.
pub fn counts(bytes: &[u8]) {
    let line = [SAMPLE.as_bytes(), &bytes.replace("\n", " ")].join(&b' ');
    let mut words = WordCounts::default();
    if words.add_count_files(input(bytes)).is_ok()
        || words.add_corpus(input(bytes), &Default::default(), 2).is_ok()
    {
        split_by_counts(words, &line);
    }
    let settings = perl::ScriptSettings { min_size: bytes.len() % 4, ..Default::default() };
    if let Ok(table) = perl::ScriptModel::read(input(bytes), settings) {
        let mut splitter = perl::ScriptSplitter::new(Arc::new(table));
        splitter.line(&line, &mut Vec::new()).expect("text never fails");
    }
}

/// All methods that need nothing but counts read them alike, so one stands for them.
fn split_by_counts(words: WordCounts, line: &[u8]) {
    let rules = Rules::parse("extended.linking: s er\nextended.deletions: e");
    let mut model = ModelBuilder::default();
    model.set_rules(&rules.expect("they are well-formed"));
    if crate::train::frequencies::write(words, &mut model).is_err() {
        return;
    }
    let model = model.model().expect("a new model is well-formed");
    let splitter = TokenSplitter::new(&model, &SplitOptions::default());
    let mut splitter = splitter.expect("counts are enough for it");
    for token in line.split(u8::is_ascii_whitespace) {
        let mut parts = Vec::new();
        splitter.parts(token, &mut parts);
        assert!(Parts(&parts).cuts().all(|cut| cut < token.len()), "{:?}", token.as_bstr());
    }
}

/// A lexicon file, compiled and then used on its own words. The first byte chooses the method and
/// the markup.
pub fn lexicon(bytes: &[u8]) {
    static BASE: LazyLock<ModelBuilder> = LazyLock::new(|| {
        let small = Model::from_bytes(SMALL_MODEL).expect("it is well-formed");
        let mut base = ModelBuilder::copy_of(&small);
        base.set_rules(Model::embedded().rules());
        base
    });
    let Some((&choice, file)) = bytes.split_first() else { return };
    let mut model = BASE.clone();
    if crate::train::lexicon::train([Lines::new(input(file))], &mut model).is_err() {
        return;
    }
    let model = model.model().expect("a new model is well-formed");
    let lexicon = Lexicon::of(&model).expect("it was just written");
    let mut line = SAMPLE.to_owned();
    lexicon.for_each(|form, readings| {
        for reading in readings {
            let lemma = reading.lemma(form).folded();
            assert!(lexicon.forms(&lemma).any(|(it, _)| it.is(form)), "{lemma} lacks {form}");
        }
        line.extend([" ", form]);
    });
    exercise(&model, choice, &line);
}

fn input(bytes: &[u8]) -> Input {
    Input::from_reader("fuzz", Cursor::new(bytes.to_vec()))
}

/// An n-best line's id, features and total.
fn scores(line: &[u8]) -> [Option<&[u8]>; 3] {
    let fields: Vec<_> = fields(line).collect();
    let features = features_index(line, &fields);
    [0, features, features + 1].map(|index| fields.get(index).map(|field| &line[field.clone()]))
}

/// Passes `line` through the chosen setup, if the model can serve it.
fn exercise(model: &Model, choice: u8, line: &str) {
    if let Some(mut chain) = Chain::new(model, &SETUPS[usize::from(choice) % SETUPS.len()]) {
        chain.check(line.as_bytes());
    }
}

type Setup = (SplitOptions, MergeOptions);

/// A marker of one character, each markup, each method, and merging by list.
static SETUPS: LazyLock<Vec<Setup>> = LazyLock::new(|| {
    let (split, merge) = (SplitOptions::default, MergeOptions::default);
    let mut setups = vec![(split().marker("#"), merge().marker("#"))];
    for &markup in Markup::value_variants() {
        setups.push((split().markup(markup), merge().markup(markup)));
    }
    for &method in SplitMethod::value_variants() {
        setups.push((split().method(method), merge()));
    }
    let by_list = merge().markup(Markup::Plain).method(MergeMethod::List);
    setups.push((split().markup(Markup::Plain), by_list));
    setups
});

/// A splitter, and the merger for its markup if there is one.
struct Chain {
    markup: Markup,
    splitter: Splitter,
    merger: Option<Merger>,
}

impl Chain {
    fn new(model: &Model, (split, merge): &Setup) -> Option<Chain> {
        let splitter = Splitter::new(model, split).ok()?;
        Some(Chain { markup: splitter.markup(), splitter, merger: Merger::new(model, merge).ok() })
    }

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
            let (cautious, agree) = (options.clone().cautious(true), options.clone().agree(true));
            for options in [options.clone().method(MergeMethod::List), cautious, agree, options] {
                mergers.extend(Merger::new(model, &options).ok().map(|merger| (format, merger)));
            }
        }
    }
    mergers
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    /// As many as fuzz/run makes seeds for.
    const CHOICES: u8 = 32;

    fn with_every_choice(target: fn(&[u8]), bytes: &[u8]) {
        (0..CHOICES).for_each(|choice| target(&[&[choice], bytes].concat()));
    }

    #[test]
    fn kept_inputs_pass() {
        for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/inputs").read_dir().unwrap() {
            let entry = entry.unwrap();
            let name = entry.file_name().into_string().unwrap();
            println!("{name}");
            let bytes = std::fs::read(entry.path()).unwrap();
            match name.split('-').next().unwrap() {
                "tokens" => with_every_choice(tokens, &bytes),
                "nbest" => with_every_choice(nbest, &bytes),
                "model" => with_every_choice(model, &bytes),
                "lexicon" => with_every_choice(lexicon, &bytes),
                "sfst" => sfst(&bytes),
                "counts" => counts(&bytes),
                other => panic!("no target is called {other}"),
            }
        }
    }

    #[test]
    fn sound_models_and_transducers_pass() {
        with_every_choice(model, SMALL_MODEL);
        for name in ["smor.a", "smor.ca", "zmorge.a", "dwdsmor-lemma.a", "dwdsmor-root.a"] {
            sfst(&std::fs::read(crate::morphology::fixtures::analyser(name)).unwrap());
        }
    }

    #[test]
    fn the_seeds_choose_every_setup_and_the_small_model_serves_each() {
        let small = Model::from_bytes(SMALL_MODEL).unwrap();
        assert!(SETUPS.len().max(mergers(&small).len()) <= usize::from(CHOICES));
        assert!(SETUPS.iter().all(|setup| Chain::new(&small, setup).is_some()));
    }
}
