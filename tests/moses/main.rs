//! Tests against a real Moses, which run when `MOSES_ROOT` names a built checkout.
//!
//! The usual harness cannot decide at run time to ignore a test, so this target has its own.

mod decoders;
mod ems;
mod system;
mod tuning;

use std::path::Path;

use libtest_mimic::{Arguments, Completion, Trial};

use self::system::System;

type Test = fn(&System);

const TESTS: &[(&str, Test)] = &[
    ("mert_tunes_alike_through_both_hooks", tuning::mert),
    ("batch_mira_tunes_alike_through_both_hooks", tuning::batch_mira),
    ("lattice_samples_are_merged", tuning::lattice_samples),
    ("the_feature_is_tuned_and_the_result_decodes", tuning::feature),
    ("hypergraph_mira_is_refused", tuning::hypergraph_mira),
    ("the_features_weight_avoids_ill_formed_compounds", weighted_feature),
    ("lattices_decode_line_for_line", lattices),
    ("renumbered_spans_force_the_right_words", spans),
    ("mbr_gets_alignments_from_the_start_of_the_sentence", decoders::mbr),
    ("a_chart_decoder_keeps_its_sentence_marks", decoders::chart),
    ("moses2_is_told_from_moses", decoders::moses2),
    ("ems_trains_again_for_another_input_splitter", ems::changed_input_splitter),
    ("ems_trains_again_for_another_output_splitter", ems::changed_output_splitter),
];

/// These train a system, so they need `FAST_ALIGN` too.
const TRAINING_TESTS: &[(&str, Test)] = &[
    ("ems_runs_into_english", ems::into_english),
    ("ems_runs_into_german", ems::into_german),
    ("ems_runs_the_factored_system", ems::factored),
];

fn trial(&(name, test): &(&str, Test), trains: bool) -> Trial {
    let folder = |name| std::env::var_os(name).filter(|path| !path.is_empty());
    Trial::ignorable_test(name, move || match folder("MOSES_ROOT") {
        None => Ok(Completion::ignored_with("set MOSES_ROOT to a built Moses checkout")),
        Some(_) if trains && folder("FAST_ALIGN").is_none() => {
            Ok(Completion::ignored_with("set FAST_ALIGN to the folder with fast_align"))
        }
        Some(root) => {
            test(&System::new(Path::new(&root)));
            Ok(Completion::Completed)
        }
    })
}

fn main() -> std::process::ExitCode {
    let trials = TESTS.iter().map(|it| trial(it, false));
    let trials = trials.chain(TRAINING_TESTS.iter().map(|it| trial(it, true)));
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}

fn weighted_feature(system: &System) {
    system.run("$FUGE moses wrapper --decoder $MOSES/bin/moses -o wrapped --ill-formed-feature");
    let decode = |weight| {
        system.run(&format!(
            "yes 'the house .' | head -50 | ./wrapped -f moses.ini -threads 3 -print-alignment-info \
             -weight-overwrite 'IllFormed0= {weight}' | uniq -c | tr -s ' '"
        ))
    };
    assert_eq!(decode(0), " 50 das Hauses . ||| 0-0 1-1 2-2 \n");
    assert_eq!(decode(-1), " 50 das Haus . ||| 0-0 1-1 2-2 \n");
}

fn lattices(system: &System) {
    system.write_table(&[
        "zum|to the",
        "Aktion|action",
        "Plan|plan",
        "Handschuh|glove",
        "Hand|hand",
    ]);
    system.write("lattice.ini", include_str!("../../moses-config/lattice.ini"));
    system.write("input", "zum Aktionsplan\n\nHandschuh\nd'Arc \\ \"\n");
    let output = system.run("cat lattice.ini >> moses.ini; $FUGE split --markup plf input | $MOSES/bin/moses -f moses.ini");
    assert_eq!(output, "to the action plan \n. \nglove \nd'Arc \\ \" \n");
}

fn spans(system: &System) {
    system.write("input", "Aktionsplan Hausboot <x translation=\"A\" span=\"0-0\"/><x translation=\"B\" span=\"1\"/>\n");
    assert_eq!(
        system.run("$FUGE split input | $MOSES/bin/moses -f moses.ini -xml-input exclusive"),
        "A B \n"
    );
}
