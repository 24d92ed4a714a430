//! The public API, as a program uses it.

use std::error::Error as _;
use std::panic::{RefUnwindSafe, UnwindSafe};

use fuge::{
    Category, Error, ErrorKind, Extra, Format, Markup, Mean, MergeMethod, MergeOptions, Merger,
    Model, SplitMethod, SplitOptions, Splitter,
};

use crate::support::fuge;

fn split(options: &SplitOptions, line: &str) -> String {
    let mut out = Vec::new();
    Splitter::new(&Model::embedded(), options).unwrap().split_line(line.as_bytes(), &mut out);
    String::from_utf8(out).unwrap()
}

/// It must compile as it stands in every later release.
#[test]
fn a_program_written_against_the_first_release_works() {
    fn shared<T: Send + Sync + std::fmt::Debug + 'static>() {}
    fn unwinds<T: UnwindSafe + RefUnwindSafe>() {}
    let _ = [shared::<Model>, shared::<Splitter>, shared::<Merger>, shared::<Error>];
    let _ = [shared::<SplitOptions>, shared::<MergeOptions>, shared::<fuge::WordPart>];
    let _ = [unwinds::<Model>, unwinds::<Error>, unwinds::<SplitOptions>, unwinds::<MergeOptions>];
    assert_eq!(<Format as clap::ValueEnum>::from_str("NBEST", true), Ok(Format::NBest));

    let model = Model::embedded();
    let options = SplitOptions::default().method(SplitMethod::Combined).markup(Markup::Marked);
    let options = options.marker("#").nouns_only(false).protect(b"Hausboot");
    assert_eq!(split(&options, "Hausboot Aktionsplan"), "Hausboot Aktions# plan");
    let words: Vec<Vec<fuge::WordPart>> = Splitter::new(&model, &options).unwrap().parts(b"Tor");
    assert_eq!((words[0][0].start, words[0][0].end, &words[0][0].link), (0, 3, &String::new()));

    let options = MergeOptions::default().markup(Markup::Plain).method(MergeMethod::Crf);
    let (mut merger, mut out) =
        (Merger::new(&model, &options.format(Format::Text)).unwrap(), vec![]);
    merger.merge_line(b"zum Aktion Plan", &mut out).unwrap();
    assert_eq!(out, b"zum Aktionsplan");
}

#[test]
fn setters_do_what_their_flags_do() {
    let (plain, text) =
        (SplitOptions::default().markup(Markup::Plain), "der EU-Gipfel Aktionsplan");
    let frequency = plain.clone().method(SplitMethod::Frequency).mean(Mean::Arithmetic);
    for (options, flags) in [
        (plain.clone().drop_hyphens(true), "--drop-hyphens"),
        (plain.clone().classes([Category::Verb]), "--classes verb"),
        (frequency.min_size(7), "--method frequency --mean arithmetic --min-size 7"),
    ] {
        assert_eq!(split(&options, text), fuge(&format!("split --markup plain {flags}"), text));
        assert_ne!(split(&options, text), split(&plain, text), "{flags}");
    }
}

#[test]
fn what_the_flags_refuse_is_refused() {
    let options = SplitOptions::default;
    for options in [options().min_size(0), options().nouns_only(true).classes([Category::Verb])] {
        assert_eq!(
            Splitter::new(&Model::embedded(), &options).unwrap_err().kind(),
            ErrorKind::Usage
        );
    }
}

#[test]
fn enums_are_read_and_written_as_flags_spell_them() {
    assert_eq!("hybrid-minimal".parse::<SplitMethod>().unwrap(), SplitMethod::HybridMinimal);
    assert_eq!(format!("{} {} {}", Format::OneBest, Markup::Plf, Extra::Id), "1best plf id");
    let error = "CRF".parse::<MergeMethod>().unwrap_err();
    assert_eq!(error.to_string(), "`CRF` is no merging method; choose from crf, list");
}

#[test]
fn an_error_keeps_its_cause_and_its_file() {
    let error = Model::open("no/such.fuge").unwrap_err();
    let cause = error.source().unwrap().downcast_ref::<std::io::Error>().unwrap();
    assert_eq!(cause.kind(), std::io::ErrorKind::NotFound);
    assert_eq!((error.file(), error.line()), (Some("no/such.fuge"), None));
    assert_eq!(error.message(), cause.to_string());
}

#[test]
fn a_model_is_read_from_bytes_and_checked() {
    let file = include_bytes!("../data/version-1-indexed.fuge");
    let mut splitter =
        Splitter::new(&Model::from_bytes(file).unwrap(), &Default::default()).unwrap();
    assert_eq!(splitter.parts(b"Zaunkeller")[0].len(), 2);
    assert_eq!(Model::from_bytes(file[..900].to_vec()).unwrap_err().kind(), ErrorKind::Model);
}
