use super::*;

fn tags(sentence: &str) -> String {
    let mut tagger = Tagger::new(&Model::embedded()).unwrap();
    let tags = tagger.tag(sentence.split(' ').map(|token| (token.as_bytes(), None)));
    tags.iter().map(|tag| tag.name()).collect::<Vec<_>>().join(" ")
}

#[test]
fn context_decides_in_any_letter_case() {
    let sentence = "Wir fragen , ob die Fragen schwierig sind .";
    for text in [sentence.to_owned(), sentence.to_lowercase(), sentence.to_uppercase()] {
        assert_eq!(tags(&text), "PPER VVFIN $, KOUS ART NN ADJD VAFIN $.", "{text}");
    }
}

#[test]
fn attached_punctuation_is_context_and_the_word_gives_the_tag() {
    assert_eq!(tags("Der Mann, der „Küchentüren“ baut, schläft."), "ART NN PRELS NN VVFIN VVFIN");
}

#[test]
fn escapes_are_the_marks_they_stand_for() {
    assert_eq!(tags("ein &quot; Haus &quot; &#91; alt &#93;"), tags("ein \" Haus \" [ alt ]"));
    assert_eq!(tags("&quot;"), "$(");
}

#[test]
fn a_given_tag_is_kept() {
    let mut tagger = Tagger::new(&Model::embedded()).unwrap();
    let name = Tag::named(b"NE");
    assert_eq!(tagger.tag([(&b"das"[..], None), (b"Haus", name)].into_iter())[1], name.unwrap());
}

#[test]
fn any_bytes_get_a_tag() {
    let long = "ä".repeat(300);
    let tokens: [&[u8]; 7] = [b"", b"\xFF\xFE", b"-", b"(.", b"a.)", b"\0", long.as_bytes()];
    let mut tagger = Tagger::new(&Model::embedded()).unwrap();
    assert_eq!(tagger.tag(tokens.iter().map(|&token| (token, None))).len(), tokens.len());
}

#[test]
fn a_token_without_a_surface_keeps_its_place_however_much_was_tagged_before() {
    let mut tagger = Tagger::new(&Model::embedded()).unwrap();
    let sentence = || ["das", "", "Haus", "steht"].into_iter().map(|it| (it.as_bytes(), None));
    let fresh = tagger.clone().tag(sentence()).to_vec();
    let numbers: Vec<_> = (0..5000).map(|it| it.to_string()).collect();
    assert_eq!(tagger.tag(numbers.iter().map(|it| (it.as_bytes(), None))).len(), numbers.len());
    assert_eq!(tagger.tag(sentence()), fresh);
}

#[test]
fn the_tag_is_found_among_other_factors() {
    let found = |factors: &str| {
        let (place, tag) = Tag::among(factors.split('|').map(str::as_bytes))?;
        Some((place, tag.name()))
    };
    assert_eq!(found("Art|NN"), Some((1, "NN")));
    assert_eq!(found("art|nn"), Some((1, "NN")));
    assert_eq!(found("PROAV|damit"), Some((0, "PAV")));
    assert_eq!(found("ART.|NN.Nom.Sg"), Some((1, "NN")));
    assert_eq!(found("Art|NOUN"), None);
}
