//! A small model for tests: the embedded rules, with a lexicon and counts of its own.

use std::path::PathBuf;

use crate::model::counts::Counts;
use crate::model::lexicon::LexiconBuilder;
use crate::model::{Model, ModelBuilder};

/// Gender, lemma and plural.
const NOUNS: &str = "masc Ort Orte, fem Zeit Zeiten, fem Erde Erden, fem Oberfläche Oberflächen, \
    neut Kind Kinder, masc Punsch Punsche, masc Vater Väter, masc Fuß Füße, masc Ball Bälle, \
    neut Blech Bleche, fem Aktion Aktionen, masc Akt Akte, neut Ion Ionen, masc Plan Pläne, \
    neut Wasser Wässer, fem Bar Bars, masc Cocktail Cocktails, masc Schaft Schäfte, \
    masc Freund Freunde, neut Kriterium Kriterien, masc Katalog Kataloge, fem Kirsche Kirschen, \
    masc Baum Bäume, masc Schnee Schnee, masc Chef Chefs, masc Gipfel Gipfel, fem Hilfe Hilfen, \
    neut Zimmer Zimmer, neut Öl Öle, masc Preis Preise, fem Batterie Batterien, masc Bau Bauten, \
    masc Meister Meister, fem Straße Straßen, neut Haus Häuser, neut Maß Maße, \
    fem Maßnahme Maßnahmen, masc Grund Gründe, neut Recht Rechte, masc Staat Staaten, \
    masc Feind Feinde, fem Kirche Kirchen, masc Hof Höfe, masc Konsul Konsuln, fem Folge Folgen";
const OTHERS: [(&str, &str, &str, &str); 22] = [
    ("backen", "backen", "verb", "infinitive"),
    ("laden", "laden", "verb", "infinitive"),
    ("handeln", "handeln", "verb", "infinitive"),
    ("kühlen", "kühlen", "verb", "infinitive"),
    ("kühlte", "kühlen", "verb", "finite"),
    ("gekühlt", "kühlen", "verb", "participle"),
    ("nahmen", "nehmen", "verb", "finite"),
    ("nehmen", "nehmen", "verb", "infinitive"),
    ("teuer", "teuer", "adjective", ""),
    ("dicht", "dicht", "adjective", ""),
    ("bar", "bar", "adjective", ""),
    ("arische", "arisch", "adjective", ""),
    ("alternativ", "alternativ", "adjective", ""),
    ("ab", "ab", "particle", "separable"),
    ("und", "und", "conjunction", ""),
    ("den", "der", "article", ""),
    ("vor", "vor", "preposition", ""),
    ("gegen", "gegen", "preposition", ""),
    ("nicht", "nicht", "particle", "negation"),
    ("Baumeister", "Baumeister", "name", "family"),
    ("Europa", "Europa", "name", "place"),
    ("EU", "EU", "noun", "fem"),
];

/// `counts` holds folded words, each followed by its count.
pub(crate) fn model(counts: &str) -> Model {
    let mut lexicon = LexiconBuilder::default();
    for noun in NOUNS.split(", ") {
        let [gender, lemma, plural] = noun.split(' ').collect::<Vec<_>>()[..] else { continue };
        lexicon.add(lemma, lemma, "noun", &format!("{gender} nom.sg")).unwrap();
        lexicon.add(plural, lemma, "noun", &format!("{gender} nom.pl")).unwrap();
    }
    for (form, lemma, class, features) in OTHERS {
        lexicon.add(form, lemma, class, features).unwrap();
    }
    let items: Vec<_> = counts.split_whitespace().collect();
    let mut counts: Vec<_> = items.chunks(2).map(|c| (c[0], c[1].parse().unwrap())).collect();
    counts.sort_unstable();

    let mut model = ModelBuilder::default();
    model.set_rules(Model::embedded().rules());
    lexicon.write(&mut model);
    Counts::write(counts, &mut model);
    model.model().unwrap()
}

/// A file in `tests/data/analyser`.
pub(crate) fn analyser(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/data/analyser", name].iter().collect()
}

/// Each analysis as its lemmas, with the offsets between them: `ort 4 zeit`.
pub(super) fn outlines(morphology: &dyn super::Morphology, word: &str) -> Vec<String> {
    let outline = |analysis: super::Analysis| {
        let parts = analysis.parts.iter().map(|part| match part.start {
            0 => part.lemma.clone(),
            start => format!(" {start} {}", part.lemma),
        });
        parts.collect()
    };
    morphology.analyse(word).into_iter().map(outline).collect()
}
