use super::*;
use crate::inflect::{TaggedWord, analyse};
use crate::tagger::Tag;

#[test]
fn the_clause_decides_a_case_that_the_forms_leave_open() {
    let model = Model::embedded();
    let tables = InflectionTables::of(&model).unwrap();
    let text = "die|ART Frau|NN sieht|VVFIN die|ART Kinder|NN im|APPRART Garten|NN";
    let tagged = text.split(' ').filter_map(|token| token.split_once('|'));
    let tagged = tagged.map(|(word, stts)| TaggedWord {
        word: LemmaWord::new(word.as_bytes()),
        stts: Tag::named(stts.as_bytes()),
    });
    let sentence = analyse(&Vec::from_iter(tagged), &tables);
    let names = Inflector::new(&model, tables).unwrap().agreement(sentence).into_iter().map(|it| {
        it.map_or("-".to_owned(), |it| {
            [it.case.name(), it.number.name(), it.gender.unwrap().name()].join(".")
        })
    });
    assert_eq!(
        Vec::from_iter(names).join(" "),
        "nom.sg.fem nom.sg.fem - acc.pl.neut acc.pl.neut dat.sg.masc dat.sg.masc dat.sg.masc"
    );
}
