//! Runs of EMS with the fragments in moses-config.

use crate::system::System;

const EMS: &str = "$MOSES/scripts/ems/experiment.perl -config config -no-graph -exec -sleep 1";
const INTO_ENGLISH: &str = include_str!("../../moses-config/de-en.ems");
const INTO_GERMAN: &str = include_str!("../../moses-config/en-de.ems");

/// All are masculine. Training never joins a modifier to the head in the same place.
const MODIFIERS: [[&str; 2]; 4] =
    [["Garten", "garden"], ["Winter", "winter"], ["Sommer", "summer"], ["Wald", "forest"]];
const HEADS: [[&str; 2]; 4] =
    [["Zaun", "fence"], ["Markt", "market"], ["Plan", "plan"], ["Weg", "path"]];
const FRAMES: [[&str; 2]; 4] = [
    ["Hier ist der _.", "Here is the _."],
    ["Wir kennen den _ nicht.", "We know the _ not."],
    ["Ja, wir kommen zum _.", "Yes, we come to the _."],
    ["Der _ ist hier, sagen wir.", "The _ is here, we say."],
];

/// Raw sentences about the compounds that training has, or about the others.
fn text(language: usize, is_training: bool) -> String {
    let free = MODIFIERS.iter().chain(&HEADS).filter(|_| is_training);
    let mut nouns: Vec<_> = free.map(|noun| noun[language].to_owned()).collect();
    for (modifier, own_head) in MODIFIERS.iter().zip(HEADS) {
        for head in HEADS.iter().filter(|&&head| (head != own_head) == is_training) {
            nouns.push(
                [modifier[language], &head[language].to_lowercase()].join(["", " "][language]),
            );
        }
    }
    let sentences = |noun: &String| FRAMES.map(|frame| frame[language].replace('_', noun) + "\n");
    nouns.iter().flat_map(sentences).collect()
}

fn configure(system: &System, (input, output): (&str, &str), fragment: &str) {
    for (language, extension) in ["de", "en"].into_iter().enumerate() {
        for set in ["train", "dev", "test"] {
            system.write(&format!("{set}.{extension}"), &text(language, set != "test"));
        }
    }
    let fragment = fragment.replace("/usr/local/bin/fuge", env!("CARGO_BIN_EXE_fuge"));
    let (folder, moses, base) = (system.path("."), system.moses(), include_str!("base.ems"));
    let aligner = std::env::var("FAST_ALIGN").unwrap_or(folder.clone());
    system.write(
        "config",
        &format!(
            "[GENERAL]\nworking-dir = {folder}\nmoses-src-dir = {moses}\ninput-extension = {input}\n\
             output-extension = {output}\npair-extension = {input}-{output}\n\
             external-bin-dir = {aligner}\n{base}{fragment}"
        ),
    );
}

/// Runs EMS from raw text to a score. Each test sentence has a compound that training lacks.
fn translate(system: &System, languages: (&str, &str), fragment: &str) {
    configure(system, languages, fragment);
    let log = system.run(&format!("{EMS} 2>&1"));
    assert!(!log.contains("crashed"), "{log}");
    let (output, wanted) = (system.run("cat evaluation/tiny.cleaned.1"), languages.1);
    let compounds = ["Gartenzaun", "Wintermarkt", "garden fence", "winter market"];
    for compound in &compounds[if wanted == "de" { 0..2 } else { 2..4 }] {
        assert!(output.contains(compound), "{output}");
    }
    let score = system.run("sed -E 's/BLEU = ([0-9]+).*/\\1/' evaluation/tiny.multi-bleu.1");
    assert!(score.trim().parse::<u32>().unwrap() >= 70, "{score}{output}");
}

pub fn into_english(system: &System) {
    translate(system, ("de", "en"), INTO_ENGLISH);
}

fn merging(system: &System, markup: &str, fragment: &str) {
    let wrapper = "$FUGE moses wrapper --decoder $MOSES/bin/moses -o moses-merge";
    system.run(&format!("{wrapper} -- --markup {markup}"));
    translate(system, ("en", "de"), fragment);
    // Tuning compared merged words with a reference that was never split.
    let tuned = system.run("cat steps/1/TUNING_tune.1; gzip -dc tuning/tmp.1/run1.best100.out.gz");
    assert!(tuned.contains("tuning/reference.tc") && tuned.contains("Gartenplan"));
}

pub fn into_german(system: &System) {
    merging(system, "underspecified", INTO_GERMAN);
}

pub fn factored(system: &System) {
    merging(system, "factored", include_str!("../../moses-config/en-de-factored.ems"));
    let tags = system.run("cat lm/tags.lm.1");
    assert!(tags.contains("APPRART-PART APPRART.Dat.Sg.Masc NN-PART NN.Dat.Sg.Masc"));
    assert!(!system.run("cat lm/tiny.lm.1").contains('|'));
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
        system.run(&format!("{EMS} -final-step CORPUS:tiny:split"));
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
    let fragment = INTO_ENGLISH.replace("plain", "marked");
    let fragment = fragment.replace("--drop-hyphens", "");
    changed_splitter(system, ("de", "en"), &fragment, "Haupt@@ grund\n");
}

pub fn changed_output_splitter(system: &System) {
    let fragment = INTO_GERMAN.replace("underspecified", "marked");
    changed_splitter(system, ("en", "de"), &fragment, "Haupt@@ grund\n");
}
