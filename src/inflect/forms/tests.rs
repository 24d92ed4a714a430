//! Generation against every paradigm of the embedded lexicon.

use super::*;
use crate::inflect::LemmaWord;
use crate::inflect::agreement::column;
use crate::model::Model;
use crate::model::lexicon::{Degree, Gender};

fn tables() -> InflectionTables {
    InflectionTables::of(&Model::embedded()).unwrap()
}

fn generated(lemma: &str, tag: LemmaTag, cells: Cells, tables: &InflectionTables) -> String {
    let word = LemmaWord { tag: Some(tag), ..LemmaWord::new(lemma.as_bytes()) };
    String::from_utf8(word.form(cells, NounSetting::default(), tables).text.to_vec()).unwrap()
}

/// Each case of a column, in either declension.
fn cells_of(column: Cells) -> impl Iterator<Item = Cells> {
    Case::ALL.iter().flat_map(move |&case| {
        Declension::ALL.iter().map(move |&it| column & Cells::case(case) & Cells::declension(it))
    })
}

/// Visits each lemma with each tag that the markup may give it, and the columns that it then has.
fn for_each_paradigm(lexicon: &Lexicon, mut visit: impl FnMut(&str, LemmaTag, Cells)) {
    lexicon.for_each(|lemma, _| {
        let mut tags = Vec::new();
        // Only what follows a hyphen is inflected.
        for (_, form) in lexicon.forms(lemma).filter(|_| lemma.chars().all(char::is_alphabetic)) {
            let numbers = Number::ALL.iter().filter(|&&it| form.cells.meets(Cells::number(it)));
            let own = numbers.filter_map(|&number| match form.class {
                Class::Noun if !form.converted => Some(LemmaTag::Noun(form.gender, number)),
                Class::Adjective => form.degree.map(LemmaTag::Adjective),
                Class::Article => Some(LemmaTag::Article { definite: true }),
                _ => is_determiner(&form).then_some(LemmaTag::Determiner),
            });
            for tag in own {
                if !tags.contains(&tag) {
                    tags.push(tag);
                }
            }
        }
        for tag in tags {
            if let LemmaTag::Noun(gender, number) = tag {
                visit(lemma, tag, column(gender, number));
            } else {
                Gender::ALL.iter().for_each(|&gender| visit(lemma, tag, Cells::singular(gender)));
                visit(lemma, tag, Cells::number(Number::Plural));
            }
        }
    });
}

#[test]
fn every_cell_of_every_paradigm_gets_a_form_that_is_listed_for_it() {
    let (tables, mut checked, mut wrong) = (tables(), 0, Vec::new());
    for_each_paradigm(&tables.lexicon, |lemma, tag, column| {
        let forms = tables.lexicon.forms(lemma).filter(|(_, it)| is_form_of(tag, it));
        let forms: Vec<_> = forms.collect();
        for cells in cells_of(column) {
            let mut listed = forms.iter().filter(|(_, it)| it.cells.meets(cells)).peekable();
            if listed.peek().is_some() {
                checked += 1;
                let form = generated(lemma, tag, cells, &tables);
                if !listed.any(|(listed, _)| listed.is(&form)) {
                    wrong.push(format!("{lemma} {tag:?} {cells:?}: {form}"));
                }
            }
        }
    });
    assert!(checked > 1_500_000, "{checked}");
    assert!(wrong.is_empty(), "{} of {checked}: {:#?}", wrong.len(), &wrong[..wrong.len().min(40)]);
}

/// Where the lexicon lists rival forms, any passes the test above, but not any mixture of them.
#[test]
fn every_noun_keeps_to_one_plural_and_to_its_lemma_in_the_nominative() {
    let (tables, mut wrong) = (tables(), Vec::new());
    for_each_paradigm(&tables.lexicon, |lemma, tag, column| {
        let LemmaTag::Noun(_, number) = tag else { return };
        let own =
            tables.lexicon.forms(lemma).filter(|(_, it)| is_form_of(tag, it) && !it.converted);
        let cell = |case| column & Cells::case(case) & Cells::declension(Declension::Strong);
        let lists = |form: &str, case| {
            own.clone().any(|(it, reading)| {
                it.is(form) && !reading.rare && reading.cells.meets(cell(case))
            })
        };
        if own.clone().any(|(_, it)| {
            it.kind.is_some() || it.gender.is_none() != (tag == LemmaTag::Noun(None, number))
        }) {
            return;
        }
        let form = |case| generated(lemma, tag, cell(case), &tables);
        if !own.clone().any(|(_, it)| it.cells.meets(cell(Case::Nominative))) {
            return;
        }
        let first = form(Case::Nominative);
        let is_right = match number {
            Number::Singular => first == lemma || !lists(lemma, Case::Nominative),
            Number::Plural => {
                let dative = [&first, "n"].concat();
                let repeats = |case| !lists(&first, case) || form(case) == first;
                repeats(Case::Accusative)
                    && repeats(Case::Genitive)
                    && (repeats(Case::Dative) || form(Case::Dative) == dative)
            }
        };
        if !is_right {
            wrong.push(format!("{lemma} {tag:?}: {first}"));
        }
    });
    assert!(wrong.is_empty(), "{}: {:#?}", wrong.len(), &wrong[..wrong.len().min(40)]);
}

#[test]
fn a_word_remembers_each_form_under_its_own_tag_and_cells() {
    let (tables, see) = (tables(), LemmaWord::new(b"See"));
    for _ in 0..2 {
        for (gender, genitive) in [(Gender::Feminine, "See"), (Gender::Masculine, "Sees")] {
            let word = LemmaWord {
                tag: Some(LemmaTag::Noun(Some(gender), Number::Singular)),
                ..see.clone()
            };
            for (case, form) in [(Case::Nominative, "See"), (Case::Genitive, genitive)] {
                let cells = Cells::singular(gender) & Cells::case(case);
                assert_eq!(
                    *word.form(cells, NounSetting::default(), &tables).text,
                    *form.as_bytes()
                );
            }
        }
    }
}

#[test]
fn rival_forms_are_chosen_by_the_shape_of_the_paradigm() {
    use Gender::{Feminine, Masculine, Neuter};
    let tables = tables();
    for (gender, singular, plural) in [
        (Masculine, "Staat Staat Staat Staates", "Staaten Staaten Staaten Staaten"),
        (Masculine, "Herr Herrn Herrn Herrn", "Herren Herren Herren Herren"),
        (Masculine, "Bauer Bauern Bauern Bauern", "Bauern Bauern Bauern Bauern"),
        (Masculine, "Name Namen Namen Namens", "Namen Namen Namen Namen"),
        (Masculine, "Laden Laden Laden Ladens", "Läden Läden Läden Läden"),
        (Masculine, "Test Test Test Tests", "Tests Tests Tests Tests"),
        (Masculine, "Autor Autor Autor Autors", "Autoren Autoren Autoren Autoren"),
        (Neuter, "Herz Herz Herzen Herzens", "Herzen Herzen Herzen Herzen"),
        (
            Neuter,
            "Gefängnis Gefängnis Gefängnis Gefängnisses",
            "Gefängnisse Gefängnisse Gefängnissen Gefängnisse",
        ),
        (Neuter, "Thema Thema Thema Themas", "Themen Themen Themen Themen"),
        (Feminine, "Erde Erde Erde Erde", "Erden Erden Erden Erden"),
    ] {
        let lemma = singular.split(' ').next().unwrap();
        for (number, expected) in [(Number::Singular, singular), (Number::Plural, plural)] {
            let (tag, column) =
                (LemmaTag::Noun(Some(gender), number), column(Some(gender), number));
            let forms = [Case::Nominative, Case::Accusative, Case::Dative, Case::Genitive]
                .map(|case| generated(lemma, tag, column & Cells::case(case), &tables));
            assert_eq!(forms.join(" "), expected);
        }
    }
    let feminine = Cells::singular(Feminine) & Cells::case(Case::Nominative);
    assert_eq!(
        generated("teuer", LemmaTag::Adjective(Degree::Positive), feminine, &tables),
        "teure"
    );
}
