use std::collections::BTreeMap;
use std::process::Command;

use super::*;
use crate::morphology::Category;
use crate::morphology::fixtures::{analyser, model, outlines};
use crate::text::fold::fold;

fn builtin() -> Arc<Builtin> {
    Arc::new(Builtin::new(&model("")).unwrap())
}

fn open(name: &str) -> Sfst {
    Sfst::open(&analyser(name), builtin()).unwrap()
}

/// Asserts that a transducer gives every analysis in `listing`, fst-infl2's output, and no other.
fn assert_agrees(file: &Path, listing: &str) {
    let transducer = Transducer::read(&std::fs::read(file).unwrap()).unwrap();
    let mut expected: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    let mut word = "";
    for line in listing.lines().filter(|line| !line.starts_with("no result for ")) {
        word = line.strip_prefix("> ").unwrap_or(word);
        expected.entry(word).or_default().extend((!line.starts_with("> ")).then(|| line.into()));
    }
    assert!(expected.values().any(|analyses| !analyses.is_empty()));
    for (word, expected) in expected {
        let mut found = BTreeSet::new();
        paths::for_each(&transducer, &fold(word), |path| {
            let side = |code: fn(&transducer::SfstTransition) -> u16| -> String {
                let codes = path.iter().map(code).filter(|&code| code != 0);
                codes.map(|code| transducer.symbol(code).name.as_str()).collect()
            };
            found.extend((side(|arc| arc.surface) == word).then(|| side(|arc| arc.analysis)));
            ControlFlow::Continue(())
        });
        assert_eq!(found, expected, "{word} in {}", file.display());
    }
}

#[test]
fn both_formats_agree_with_fst_infl2() {
    let listing = std::fs::read_to_string(analyser("smor.analyses")).unwrap();
    assert_agrees(&analyser("smor.a"), &listing);
    assert_agrees(&analyser("smor.ca"), &listing);
}

#[test]
#[ignore = "needs fst-infl2, a folder of NAME.a and NAME.ca in $AUTOMATA, and a list in $WORDS"]
fn other_automata_agree_with_fst_infl2() {
    let [folder, words] = ["AUTOMATA", "WORDS"].map(|name| std::env::var_os(name).expect(name));
    for file in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if file.extension().is_some_and(|extension| extension == "ca") {
            let run = Command::new("fst-infl2").arg("-q").arg(&file).arg(&words).output().unwrap();
            let listing = String::from_utf8(run.stdout).unwrap();
            assert_agrees(&file, &listing);
            assert_agrees(&file.with_extension("a"), &listing);
        }
    }
}

#[test]
fn smor_parts_are_lemmas_at_surface_offsets() {
    let smor = open("smor.ca");
    for (word, outline) in [
        ("erdoberfläche", "erde 3 oberfläche"),
        ("kinderpunsch", "kind 6 punsch"),
        ("kartenhäuser", "karte 6 haus"),
        ("bücherregal", "buch 7 regal"),
        ("fussball", "fuss 4 ball"),
        ("backblech", "backen 4 blech"),
        ("wassergebunden", "wasser 6 binden"),
        ("eu-wahl", "eu 3 wahl"),
    ] {
        assert_eq!(outlines(&smor, word), [outline]);
    }
    assert!(smor.analyse("ortzeit").is_empty());
}

#[test]
fn bound_morphemes_are_no_parts() {
    let smor = open("smor.a");
    assert_eq!(outlines(&smor, "verhandelbar"), ["verhandelbar"]);
    assert_eq!(outlines(&smor, "bearbeitungsgebühr"), ["bearbeitung 12 gebühr"]);
    assert_eq!(outlines(&smor, "kartenbearbeitung"), ["karte 6 bearbeitung"]);
}

#[test]
fn a_name_has_an_analysis_of_its_own() {
    let analyses = open("smor.a").analyse("baumeister");
    let shapes: Vec<_> = analyses.iter().map(|a| (a.parts.len(), a.category)).collect();
    assert_eq!(shapes, [(2, Category::Noun), (1, Category::Name)]);
}

#[test]
fn every_convention_parts_particles_except_in_participles() {
    for name in ["smor.a", "zmorge.a", "dwdsmor-lemma.a", "dwdsmor-root.a"] {
        let sfst = open(name);
        assert_eq!(outlines(&sfst, "abkühlte"), ["ab 2 kühlen"], "{name}");
        assert_eq!(outlines(&sfst, "abgekühlt"), ["abkühlen"], "{name}");
        assert_eq!(sfst.generate("ab", "kühlte"), ["ab"], "{name}");
    }
    assert_eq!(outlines(&open("smor.a"), "abzukühlen"), ["abkühlen"]);
    assert_eq!(outlines(&open("zmorge.a"), "abfahrt"), ["abfahrt"]);
}

#[test]
fn marked_conventions_lose_their_linking_elements() {
    for name in ["zmorge.a", "dwdsmor-lemma.a", "dwdsmor-root.a"] {
        let sfst = open(name);
        assert_eq!(outlines(&sfst, "kinderzimmer"), ["kind 6 zimmer"], "{name}");
        assert_eq!(outlines(&sfst, "hilfszimmer"), ["hilfe 5 zimmer"], "{name}");
        assert_eq!(sfst.generate("kind", "zimmer")[0], "kinder", "{name}");
        assert_eq!(sfst.generate("hilfe", "zimmer")[0], "hilfs", "{name}");
    }
    assert_eq!(outlines(&open("zmorge.a"), "heizungszimmer"), ["heizung 8 zimmer"]);
    let (lemma, root) = (open("dwdsmor-lemma.a"), open("dwdsmor-root.a"));
    assert_eq!(outlines(&lemma, "kinder-zimmer"), ["kind 7 zimmer"]);
    assert_eq!(outlines(&lemma, "unglückszimmer"), ["unglück 9 zimmer"]);
    assert_eq!(outlines(&root, "unglückszimmer"), ["unglück 9 zimmer"]);
    assert_eq!(outlines(&root, "spielerzimmer"), ["spieler 7 zimmer"]);
}

#[test]
fn generation_gives_what_the_grammar_allows() {
    let smor = open("smor.ca");
    assert_eq!(smor.generate("kind", "häuser"), ["kindes", "kinder"]);
    assert_eq!(smor.generate("buch", "regal"), ["bücher"]);
    assert_eq!(smor.generate("backen", "blech"), ["back"]);
    assert_eq!(smor.generate("bearbeitung", "gebühr"), ["bearbeitungs"]);
    assert_eq!(smor.generate("ministerpräsident", "wahlkampf"), ["ministerpräsidenten"]);
    assert!(smor.generate("ort", "kühlte").is_empty());
    assert!(smor.generate("orgel", "zeit").is_empty());
}

#[test]
fn cycles_and_ambiguity_are_bounded() {
    let cyclic = open("cyclic.a");
    assert!(!cyclic.analyse(&"a".repeat(60)).is_empty());
    assert!(cyclic.limit_warning.is_completed());
    assert!(cyclic.analyse(&format!("{}c", "a".repeat(60))).is_empty());
}

#[test]
fn a_file_cut_short_is_refused() {
    for name in ["smor.a", "smor.ca"] {
        let bytes = std::fs::read(analyser(name)).unwrap();
        assert!((0..bytes.len()).step_by(7).all(|end| Transducer::read(&bytes[..end]).is_err()));
    }
}

#[test]
fn a_changed_byte_is_refused_or_harmless() {
    let builtin = builtin();
    for name in ["dwdsmor-root.a", "smor.ca"] {
        let bytes = std::fs::read(analyser(name)).unwrap();
        let mut refused = 0;
        for at in (0..bytes.len()).step_by(3) {
            let mut bytes = bytes.clone();
            bytes[at] ^= 1 << (at % 8);
            match Sfst::new(&bytes, builtin.clone()) {
                Err(_) => refused += 1,
                Ok(sfst) => {
                    for word in ["unglückszimmer", "abkühlte", "bücherregal"] {
                        let parts = sfst.analyse(word).into_iter().flat_map(|a| a.parts);
                        assert!(parts.into_iter().all(|part| word.is_char_boundary(part.start)));
                    }
                }
            }
        }
        assert!(refused > 0);
    }
}

#[test]
fn other_formats_are_named() {
    for (bytes, cause) in [
        (&b""[..], "empty"),
        (b"l\x01\x06\0", "low-memory"),
        (b"\x1F\x8B\x08", "unpack"),
        (b"HFST\0", "HFST"),
        (b"$X$ = a", "no compiled SFST transducer"),
        (b"a\xFF\xFF\xFF\xFF", "ends too soon"),
    ] {
        let error = Transducer::read(bytes).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
