//! Two iterations of mert-moses.pl, against unsplit references.

use crate::system::{REFERENCE, System};

const WRAP: &str = "$FUGE moses wrapper --decoder $MOSES/bin/moses -o wrapped";

fn command(folder: &str, decoder: &str, options: &str) -> String {
    format!(
        "$MOSES/scripts/training/mert-moses.pl $PWD/dev.en $PWD/dev.de {decoder} $PWD/moses.ini \
         --mertdir $MOSES/bin --working-dir $PWD/{folder} --no-filter-phrase-table --nbest 8 \
         --maximum-iterations 2 --predictable-seeds {options}"
    )
}

/// Returns the n-best lists of both iterations.
fn tune(system: &System, folder: &str, decoder: &str, options: &str) -> String {
    system.run(&command(folder, decoder, options));
    let lists =
        system.run(&format!("gzip -dc {folder}/run1.best8.out.gz {folder}/run2.best8.out.gz"));
    assert!(lists.contains("Schlauchboot") && !lists.contains("@@"), "{lists}");
    lists
}

/// Only a tuner that saw merged words can have learnt to write the references.
fn assert_tuned(system: &System, folder: &str) {
    let decode =
        |config| system.run(&format!("./wrapped -f {config} < dev.en")).replace(" \n", "\n");
    assert_ne!(decode("moses.ini".to_owned()), REFERENCE);
    assert_eq!(decode(format!("{folder}/moses.ini")), REFERENCE);
}

fn both_hooks(system: &System, tuner: &str) {
    system.run(WRAP);
    let transform = format!("{tuner} --transform-decoded-file \"$FUGE merge --format nbest\"");
    let transformed = tune(system, "transform", "$MOSES/bin/moses", &transform);
    assert_eq!(transformed, tune(system, "wrapper", "$PWD/wrapped", tuner));
    system.run("cmp transform/run2.scores.dat wrapper/run2.scores.dat");
    assert_tuned(system, "transform");
    assert_tuned(system, "wrapper");
}

pub fn mert(system: &System) {
    both_hooks(system, "");
}

pub fn batch_mira(system: &System) {
    both_hooks(system, "--batch-mira");
}

pub fn lattice_samples(system: &System) {
    system.run(WRAP);
    system.run(&command("samples", "$PWD/wrapped", "--lattice-samples 20"));
    let samples =
        system.run("gzip -dc samples/run1.best8.out.comb.gz samples/run2.best8.out.comb.gz");
    assert!(samples.lines().count() > 160 && !samples.contains("@@"), "{samples}");
}

pub fn feature(system: &System) {
    system.run(&format!("{WRAP} --ill-formed-feature"));
    let lists = tune(system, "feature", "$PWD/wrapped", "--batch-mira");
    assert!(lists.contains("IllFormed0= 0 |||") && lists.contains("IllFormed0= 1 |||"));
    let weight: f64 =
        system.run("sed -n 's/^IllFormed0= //p' feature/moses.ini").trim().parse().unwrap();
    assert_ne!(weight, 0.0);
    assert_tuned(system, "feature");
}

pub fn hypergraph_mira(system: &System) {
    system.run(WRAP);
    let log = system.run(&format!("! {} 2>&1", command("graph", "$PWD/wrapped", "--hg-mira")));
    assert!(log.contains("cannot work with merging"), "{log}");
}
