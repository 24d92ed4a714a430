//! Runs of EMS with the fragments in moses-config.

use crate::system::System;

const BASE: &str = "\
[GENERAL]
moses-bin-dir = $moses-src-dir/bin
moses-script-dir = $moses-src-dir/scripts
external-bin-dir = $moses-bin-dir
decoder = $moses-bin-dir/moses
input-truecaser = $moses-script-dir/recaser/truecase.perl
output-truecaser = $moses-script-dir/recaser/truecase.perl
detruecaser = $moses-script-dir/recaser/detruecase.perl
[CORPUS]
max-sentence-length = 80
[CORPUS:tiny]
tokenized-stem = $working-dir/dev
[LM]
lm-training = \"$moses-script-dir/ems/support/lmplz-wrapper.perl -bin $moses-bin-dir/lmplz\"
order = 3
settings = \"-S 10%\"
[LM:tiny]
tokenized-corpus = $working-dir/dev.$output-extension
[TRAINING]
script = $moses-script-dir/training/train-model.perl
alignment-symmetrization-method = grow-diag-final-and
[TUNING]
tuning-script = $moses-script-dir/training/mert-moses.pl
tuning-settings = \"-mertdir $moses-bin-dir\"
tokenized-input = $working-dir/dev.$input-extension
tokenized-reference = $working-dir/dev.$output-extension
nbest = 100
[TRUECASER]
trainer = $moses-script-dir/recaser/train-truecaser.perl
[EVALUATION]
multi-bleu = $moses-script-dir/generic/multi-bleu.perl
report-segmentation = yes
[EVALUATION:tiny]
tokenized-input = $working-dir/dev.$input-extension
tokenized-reference = $working-dir/dev.$output-extension
[REPORTING]
";

const EMS: &str = "$MOSES/scripts/ems/experiment.perl -config config -no-graph";

fn configure(system: &System, (input, output): (&str, &str), fragment: &str) {
    let fragment = fragment.replace("/usr/local/bin/fuge", env!("CARGO_BIN_EXE_fuge"));
    let (folder, moses) = (system.path("."), system.moses());
    system.write(
        "config",
        &format!(
            "[GENERAL]\nworking-dir = {folder}\nmoses-src-dir = {moses}\ninput-extension = {input}\n\
             output-extension = {output}\npair-extension = {input}-{output}\n{BASE}{fragment}"
        ),
    );
}

/// Has EMS write its steps to steps/0, without running them.
fn dry_run(system: &System, languages: (&str, &str), fragment: &str) {
    configure(system, languages, fragment);
    system.run(EMS);
}

fn step(system: &System, name: &str) -> String {
    system.run(&format!("cat steps/0/{name}.0"))
}

/// Runs the splitter just as EMS would, on the German of the tiny corpus.
fn run_splitter(system: &System, split_step: &str) -> String {
    let call = |name| {
        let step = step(system, name);
        step.lines().find(|line| line.contains("moses splitter")).expect(name).to_owned()
    };
    let train = call("SPLITTER_train");
    let (train, _) = train.split_once(" -corpus ").unwrap();
    let split = call(split_step);
    let (split, _) = split.split_once(" < ").unwrap();
    system.run(&format!("mkdir -p splitter; {train} -corpus dev.de; {split} < dev.de"))
}

pub fn into_english(system: &System) {
    dry_run(system, ("de", "en"), include_str!("../../moses-config/de-en.ems"));
    assert!(step(system, "TUNING_tune").contains("tuning/input.split"));
    assert!(step(system, "EVALUATION_tiny_decode").contains("tiny.input.split"));
    assert!(run_splitter(system, "TUNING_split-input").starts_with("hier ist ein Aktion Plan .\n"));
}

pub fn into_german(system: &System) {
    system.run("$FUGE moses wrapper --decoder $MOSES/bin/moses -o moses-merge");
    dry_run(system, ("en", "de"), include_str!("../../moses-config/en-de.ems"));
    let tune = step(system, "TUNING_tune");
    assert!(tune.contains("moses-merge") && tune.contains("tuning/reference.tc"), "{tune}");
    assert!(step(system, "EVALUATION_tiny_decode").contains("moses-merge"));
    assert!(step(system, "CORPUS_tiny_split").contains("moses splitter"));
    assert!(run_splitter(system, "LM_tiny_split").starts_with("hier ist ein Aktions@@ plan .\n"));
}

/// Runs EMS as far as the split corpus, with one splitter line after another. Needs no built Moses.
fn changed_splitter(system: &System, languages: (&str, &str), fragment: &str, own: &str) {
    system.write("given.de", &format!("Hauptgrund\n{}", "Haupt Grund\n".repeat(5)));
    system.write("given.en", &"reason\n".repeat(6));
    system.run("mkdir bin; touch bin/moses moses-merge");
    let fragment = format!(
        "{fragment}[CORPUS:tiny]\nlowercased-stem = $working-dir/given\n\
         [GENERAL]\nmoses-bin-dir = $working-dir/bin\n"
    );
    let script = fragment.clone()
        + if languages.0 == "de" { "input" } else { "output" }
        + "-splitter = \"$fuge moses splitter\"\n";
    // What the step wrote, if it ran at all.
    let split = |run: usize, fragment: &str| {
        configure(system, languages, fragment);
        system.run(&format!("{EMS} -exec -sleep 1 -final-step CORPUS:tiny:split"));
        let files =
            format!("steps/{run}/CORPUS_tiny_split.{run}.STDERR corpus/tiny.split.{run}.de");
        system.run(&format!("head -qn 1 {files} || true"))
    };
    let without_setting = |fragment: &str| fragment.replace("\ntruecased-stem", "\n#");
    assert_eq!(split(1, &without_setting(&fragment)), own);
    assert!(split(2, &without_setting(&script)).contains("run -train again"));

    assert_eq!(split(3, &fragment), own);
    assert_eq!(split(4, &script), "Haupt Grund\n");
    assert_eq!(split(5, &fragment), "", "the results of the same line are reused");
}

pub fn changed_input_splitter(system: &System) {
    let fragment = include_str!("../../moses-config/de-en.ems").replace("plain", "marked");
    let fragment = fragment.replace("--drop-hyphens", "");
    changed_splitter(system, ("de", "en"), &fragment, "Haupt@@ grund\n");
}

pub fn changed_output_splitter(system: &System) {
    let fragment = include_str!("../../moses-config/en-de.ems");
    changed_splitter(system, ("en", "de"), fragment, "Haupt@@ grund\n");
}
