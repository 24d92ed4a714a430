//! The worked examples of the papers behind `hybrid`, `pos` and `pos-lemma`.

use crate::markup::Markup;
use crate::morphology::fixtures::{analyser, model};
use crate::split::{Mean, SplitMethod, SplitOptions, Splitter};
use SplitMethod::{Frequency, Hybrid, HybridMinimal, Pos, PosLemma};

fn options(method: SplitMethod) -> SplitOptions {
    SplitOptions::default().method(method).markup(Markup::Plain)
}

fn smor(method: SplitMethod) -> SplitOptions {
    options(method).analyser(analyser("smor.ca"))
}

/// The parts of a token, in lower case and without their factors.
fn split(options: &SplitOptions, counts: &str, token: &str) -> String {
    let mut out = Vec::new();
    Splitter::new(&model(counts), options).unwrap().split_line(token.as_bytes(), &mut out);
    let out = String::from_utf8(out).unwrap().to_lowercase();
    out.split(' ').filter_map(|part| part.split('|').next()).collect::<Vec<_>>().join(" ")
}

/// Fritzinger and Fraser, table 1.
const CAMPAIGN: &str = "kampf 30546 minister 12742 ministerpräsident 22244 \
    ministerpräsidentenwahl 111 präsident 125747 präsidentenwahl 2482 präsidentenwahlkampf 25 \
    wahl 29255 wahlkampf 23335 wählen 9800";

#[test]
fn the_highest_geometric_mean_wins_among_parts_and_recombinations() {
    for (options, parts) in [
        (smor(Hybrid), "minister präsident wahl kampf"),
        (smor(Hybrid).max_parts(3), "minister präsident wahlkampf"),
        (smor(Hybrid).max_parts(2), "ministerpräsident wahlkampf"),
    ] {
        assert_eq!(split(&options, CAMPAIGN, "Ministerpräsidentenwahlkampf|NN"), parts);
    }
}

#[test]
fn the_minimal_method_takes_the_flattest_analysis() {
    let counts = "leben 90000 mittel 30000 lebensmittel 5000 bereitstellung 2000";
    let word = "Lebensmittelbereitstellung|NN";
    assert_eq!(split(&smor(Hybrid), counts, word), "leben mittel bereitstellung");
    assert_eq!(split(&smor(HybridMinimal), counts, word), "lebensmittel bereitstellung");
}

#[test]
fn a_word_more_frequent_than_its_parts_stays_whole() {
    let (options, word) = (smor(Hybrid), "Armaturenbrett|NN");
    assert_eq!(split(&options, "armatur 15 brett 423 armaturenbrett 211", word), "armaturenbrett");
    assert_eq!(split(&options, "armatur 15 brett 423 armaturenbrett 21", word), "armatur brett");
}

#[test]
fn modifiers_are_lemmas_and_the_head_stays_inflected() {
    assert_eq!(split(&smor(Hybrid), "karte 9", "Kartenhäuser|NN"), "karte häuser");
    assert_eq!(split(&options(Hybrid), "kirsche 9", "Kirschbäume|NN"), "kirsche bäume");
}

#[test]
fn an_unseen_part_counts_once_unless_a_least_count_is_set() {
    let options = smor(Hybrid).min_count(1);
    assert_eq!(split(&options, "karte 9", "Kartenhäuser|NN"), "kartenhäuser");
}

#[test]
fn the_tag_truecases_a_word_and_keeps_names_whole() {
    let (options, counts) = (smor(Hybrid), "amerika 900 nische 90 bau 900 meister 900");
    assert_eq!(split(&options, counts, "Amerikanische|ADJA"), "amerikanische");
    assert_eq!(split(&options, counts, "amerikanische|NN"), "amerika nische");
    assert_eq!(split(&options, counts, "Baumeister|NE"), "baumeister");
    assert_eq!(split(&smor(HybridMinimal), counts, "Baumeister|NN"), "bau meister");
}

#[test]
fn particles_are_split_except_in_participles() {
    let counts = "ab 900 kühlte 90 gekühlt 90";
    for options in [smor, options] {
        assert_eq!(split(&options(Hybrid), counts, "abkühlte|VVFIN"), "ab kühlte");
        assert_eq!(split(&options(Hybrid), counts, "abgekühlt|VVPP"), "abgekühlt");
        let kept = options(Hybrid).keep_particles(true);
        assert_eq!(split(&kept, counts, "abkühlte|VVFIN"), "abkühlte");
    }
}

#[test]
fn words_without_an_analysis_are_cut_at_hyphens_only_if_rare() {
    let (options, counts) = (smor(Hybrid), "al-qaeda 5 eu-wahl 50 ort 90 zeit 90");
    assert_eq!(split(&options, counts, "NATO-Berxchts|NN"), "nato- berxchts");
    assert_eq!(split(&options, counts, "al-Qaeda|NN"), "al-qaeda");
    assert_eq!(split(&smor(Hybrid).hyphen_count(6), counts, "al-Qaeda|NN"), "al- qaeda");
    assert_eq!(split(&options, counts, "EU-Wahl|NN"), "eu- wahl");
    assert_eq!(split(&options, counts, "Ortszeit-Ortszeit|NN"), "ortszeit- ort zeit");
}

#[test]
fn the_content_word_limit_serves_any_method() {
    let counts = "folge 500 den 90000 folgenden 300 nicht 90000 zeit 500";
    let limited = options(Frequency).content_words(true).linking(["n"]);
    assert_eq!(split(&options(Frequency).linking(["n"]), counts, "folgenden"), "folge den");
    assert_eq!(split(&limited, counts, "folgenden"), "folgenden");
    assert_eq!(split(&limited, counts, "nichtzeit"), "nicht zeit");
}

#[test]
fn pos_splits_nouns_and_adjectives_into_long_content_words() {
    let counts = "staat 900 feind 9 staatsfeind 200 kirche 90 hof 90 gegen 9000 zeit 90 \
        wasser 90 dicht 90 konsul 90 arische 90";
    for (options, token, parts) in [
        (options(Pos), "Staatsfeind|NN", "staat feind"),
        (options(Pos).mean(Mean::Geometric), "Staatsfeind|NN", "staatsfeind"),
        (options(Pos), "Staatsfeind|NE", "staatsfeind"),
        (options(Pos), "Kirchhof|NN", "kirchhof"),
        (options(Pos).min_size(3), "Kirchhof|NN", "kirche hof"),
        (options(Pos), "Gegenzeit|NN", "gegenzeit"),
        (options(Pos).content_words(false), "Gegenzeit|NN", "gegen zeit"),
        (options(Pos), "wasserdicht|ADJD", "wasser dicht"),
        (options(Pos), "staatswasserdicht|ADJD", "staatswasserdicht"),
        (options(Pos).max_adjective_parts(3), "staatswasserdicht|ADJD", "staat wasser dicht"),
        (options(Pos), "konsularische|ADJA", "konsularische"),
    ] {
        assert_eq!(split(&options, counts, token), parts, "{options:?}");
    }
}

#[test]
fn pos_lemma_wants_a_head_of_the_words_class() {
    let counts = "alternativ 200 massnahmen 300 mass 900 nahmen 9000 nehmen 90000";
    let word = "Alternativmaßnahmen|NN";
    assert_eq!(split(&options(PosLemma), counts, word), "alternativ maßnahmen");
    let unmatched = options(PosLemma).match_head(false);
    assert_eq!(split(&unmatched, counts, word), "alternativ maß nahmen");
}

#[test]
fn pos_lemma_counts_all_forms_and_a_tenth_of_a_verbs() {
    let counts = "backen 1000 bleche 100 backblech 200 ort 90";
    assert_eq!(split(&options(PosLemma), counts, "Backblech|NN"), "backblech");
    let undivided = options(PosLemma).verb_divisor(1);
    assert_eq!(split(&undivided, counts, "Backblech|NN"), "backen blech");
    assert_eq!(split(&undivided, counts, "Backblech|ADJD"), "backblech");
    assert_eq!(split(&undivided, counts, "Ortsortsortsort|NN"), "ort ort ort ort");
    assert_eq!(split(&undivided, counts, "Ortsortsortsortsort|NN"), "ortsortsortsortsort");
}
