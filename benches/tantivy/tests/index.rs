//! fuge's filter in a real index.

use fuge::tantivy::CompoundFilter;
use fuge::{Model, SplitOptions};
use tantivy::collector::DocSetCollector;
use tantivy::query::QueryParser;
use tantivy::schema::{Schema, TEXT};
use tantivy::snippet::SnippetGenerator;
use tantivy::tokenizer::{
    AsciiFoldingFilter, LowerCaser, SimpleTokenizer, StopWordFilter, TextAnalyzer,
    WhitespaceTokenizer,
};
use tantivy::{Index, doc};

const TEXTS: [&str; 6] = [
    "ein roter Lederhandschuh liegt hier",
    "der Kinderwagen steht im Flur",
    "eine Aktion",
    "die Straßenbahnlinie endet",
    "große Küchentüren klemmen",
    "Kaliumionen wandern",
];

fn filter(lexicalised: bool) -> CompoundFilter {
    let options = SplitOptions::default().split_lexicalised(lexicalised);
    CompoundFilter::new(&Model::embedded(), &options).unwrap()
}

/// The texts that match, with what matches in bold.
fn search(filter: &CompoundFilter, query: &str) -> Vec<String> {
    let mut schema = Schema::builder();
    let body = schema.add_text_field("body", TEXT);
    let index = Index::create_in_ram(schema.build());
    let words = TextAnalyzer::builder(SimpleTokenizer::default());
    index.tokenizers().register("default", words.filter(filter.clone()).filter(LowerCaser).build());
    let mut writer = index.writer_with_num_threads(1, 20_000_000).unwrap();
    for text in TEXTS {
        writer.add_document(doc!(body => text)).unwrap();
    }
    writer.commit().unwrap();
    let searcher = index.reader().unwrap().searcher();
    let query = QueryParser::for_index(&index, vec![body]).parse_query(query).unwrap();
    let snippets = SnippetGenerator::create(&searcher, &query, body).unwrap();
    let mut hits = Vec::from_iter(searcher.search(&query, &DocSetCollector).unwrap());
    hits.sort();
    hits.iter().map(|hit| snippets.snippet(TEXTS[hit.doc_id as usize]).to_html()).collect()
}

/// Each term as `text@position+length:start-end`.
fn terms(mut analyser: TextAnalyzer, text: &str) -> String {
    let mut terms = Vec::new();
    analyser.token_stream(text).process(&mut |it| {
        let (start, end) = (it.offset_from, it.offset_to);
        terms.push(format!("{}@{}+{}:{start}-{end}", it.text, it.position, it.position_length));
    });
    terms.join(" ")
}

#[test]
fn a_part_finds_its_compound_and_is_highlighted_in_it() {
    let filter = filter(false);
    assert_eq!(search(&filter, "Kind"), ["der <b>Kinder</b>wagen steht im Flur"]);
    assert_eq!(search(&filter, "Ion"), ["Kalium<b>ionen</b> wandern"]);
    for query in ["Tür", "türen"] {
        assert_eq!(search(&filter, query), ["große Küchen<b>türen</b> klemmen"]);
    }
}

#[test]
fn opaque_compounds_are_cut_only_on_request() {
    assert!(search(&filter(false), "Schuh").is_empty());
    assert_eq!(
        search(&filter(false), "Handschuhe"),
        ["ein roter Leder<b>handschuh</b> liegt hier"]
    );
    assert_eq!(search(&filter(true), "Schuh"), ["ein roter Lederhand<b>schuh</b> liegt hier"]);
}

#[test]
fn phrases_match_across_compounds_with_every_setting() {
    for settings in 0..8 {
        let filter = filter(settings & 1 > 0)
            .whole_words(settings & 2 > 0)
            .inner_compounds(settings & 4 > 0);
        let count = |phrase: &str| search(&filter, &format!("\"{phrase}\"")).len();
        for phrase in TEXTS.into_iter().chain(["Wagen steht", "Linie endet", "roter Leder"]) {
            assert_eq!(count(phrase), 1, "{phrase}");
        }
        for phrase in ["der Kinderwagen im", "steht Kinderwagen", "der steht", "Wagen Kind"] {
            assert_eq!(count(phrase), 0, "{phrase}");
        }
    }
}

#[test]
fn longer_terms_stand_at_the_position_of_their_first_part() {
    let filter = filter(false).whole_words(true).inner_compounds(true);
    assert_eq!(
        terms(
            TextAnalyzer::builder(SimpleTokenizer::default()).filter(filter).build(),
            "Straßenbahnlinie 7"
        ),
        "Straßenbahnlinie@0+3:0-17 Straßenbahn@0+2:0-12 Straße@0+1:0-8 Bahn@1+1:8-12 \
         Linie@2+1:12-17 7@3+1:18-19"
    );
}

#[test]
fn earlier_filters_keep_their_gaps_and_offsets_stay_true() {
    let words = || TextAnalyzer::builder(SimpleTokenizer::default()).filter(LowerCaser);
    let stopped = words().filter(StopWordFilter::remove(["im".to_owned()])).filter(filter(false));
    assert_eq!(
        terms(stopped.build(), "Hausboot im See"),
        "haus@0+1:0-4 boot@1+1:4-8 see@3+1:12-15"
    );
    let folded = || words().filter(AsciiFoldingFilter).filter(filter(false)).build();
    assert_eq!(terms(folded(), "Hotelcafé"), "hotel@0+1:0-5 cafe@1+1:5-10");
    assert_eq!(terms(folded(), "Fußweg"), "fuss@0+1:0-7 weg@1+1:0-7");
}

#[test]
fn a_form_becomes_its_lemma_and_a_lemma_is_not_taken_for_a_form() {
    let mut analyser =
        TextAnalyzer::builder(SimpleTokenizer::default()).filter(filter(false)).build();
    let mut lemmas = Vec::new();
    let text = "Häuser Kindern Tage Bücher reisen rote Haus Eis Kohle Schale Kosten seine liegt";
    analyser.token_stream(text).process(&mut |it| lemmas.push(it.text.clone()));
    assert_eq!(
        lemmas.join(" "),
        "Haus Kind Tag Buch reise rot Haus Eis Kohle Schale Kosten seine liegt"
    );
}

#[test]
fn no_letter_of_a_token_is_lost() {
    let analyser =
        TextAnalyzer::builder(WhitespaceTokenizer::default()).filter(filter(false)).build();
    let long = "Haus".repeat(100);
    assert_eq!(
        terms(analyser, &format!("3/Haustür (Hausboot) ... {long}")),
        format!("3/Haustür@0+1:0-10 Haus@1+1:12-16 Boot@2+1:16-20 ...@3+1:22-25 {long}@4+1:26-426")
    );
}
