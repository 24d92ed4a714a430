//! Tests against a real Moses, which run when `MOSES_ROOT` names a built checkout.
//!
//! The usual harness cannot decide at run time to ignore a test, so this target has its own.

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
    ("ems_splits_the_german_input", ems::into_english),
    ("ems_merges_before_tuning_and_every_metric", ems::into_german),
    ("ems_trains_again_for_another_input_splitter", ems::changed_input_splitter),
    ("ems_trains_again_for_another_output_splitter", ems::changed_output_splitter),
];

fn main() -> std::process::ExitCode {
    let trial = |&(name, test): &(&str, Test)| {
        Trial::ignorable_test(name, move || match std::env::var_os("MOSES_ROOT") {
            Some(root) if !root.is_empty() => {
                test(&System::new(Path::new(&root)));
                Ok(Completion::Completed)
            }
            _ => Ok(Completion::ignored_with("set MOSES_ROOT to a built Moses checkout")),
        })
    };
    libtest_mimic::run(&Arguments::from_args(), TESTS.iter().map(trial).collect()).exit_code()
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
