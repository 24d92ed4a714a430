use super::*;
use crate::model::ModelBuilder;

const ENTRIES: &[[&str; 4]] = &[
    ["Fuß", "Fuß", "noun", "masc nom.sg acc.sg dat.sg"],
    ["Füße", "Fuß", "noun", "masc nom.pl acc.pl gen.pl"],
    ["Masse", "Masse", "noun", "fem sg"],
    ["Maße", "Maß", "noun", "neut nom.pl"],
    ["Flussmaßstab", "Flussmaßstab", "noun", "masc nom.sg"],
    ["abgeholt", "abholen", "verb", "participle particle=ab"],
    ["aß", "essen", "verb", "finite"],
];

fn sample() -> ModelBuilder {
    let (mut builder, mut model) = (LexiconBuilder::default(), ModelBuilder::default());
    for [form, lemma, class, features] in ENTRIES {
        builder.add(form, lemma, class, features).unwrap();
    }
    builder.write(&mut model);
    model
}

fn lexicon(model: &ModelBuilder) -> Lexicon {
    Lexicon::of(&model.model().unwrap()).unwrap()
}

#[test]
fn every_entry_is_analysed_and_generated_in_its_own_spelling() {
    let lexicon = lexicon(&sample());
    let spelt = |word: PiecedWord, as_in: &str| word.letters().eq(as_in.to_lowercase().chars());
    for [form, lemma, ..] in ENTRIES {
        let [folded_form, folded_lemma] = [form, lemma].map(crate::text::fold::fold);
        assert!(lexicon.readings(&folded_form).any(|r| spelt(r.lemma(&folded_form), lemma)));
        assert!(lexicon.forms(&folded_lemma).any(|(word, _)| spelt(word, form)), "{form}");
    }
}

#[test]
fn features_come_back() {
    let lexicon = lexicon(&sample());
    let feet = lexicon.readings("füsse").next().unwrap();
    assert_eq!((feet.class, feet.gender), (Class::Noun, Some(Gender::Masculine)));
    assert!(feet.cells.has(Case::Genitive, Number::Plural));
    assert!(!feet.cells.has(Case::Dative, Number::Plural));
    let fetched = lexicon.readings("abgeholt").next().unwrap();
    assert_eq!((fetched.verb, fetched.particle), (Some(VerbForm::Participle), 2));
}

#[test]
fn a_lemma_alone_is_no_form() {
    let lexicon = lexicon(&sample());
    let mut forms = Vec::new();
    lexicon.for_each(|form, _| forms.push(form.to_owned()));
    assert_eq!(forms, ["abgeholt", "ass", "flussmassstab", "fuss", "füsse", "masse"]);
    assert!(!lexicon.contains("essen"));
}

#[test]
fn a_model_without_a_lexicon_knows_no_word() {
    let lexicon = lexicon(&ModelBuilder::default());
    assert!(lexicon.is_empty() && !lexicon.contains("fuss"));
}

#[test]
fn tables_that_are_cut_short_yield_no_readings() {
    for section in [SETS, READINGS, ENDINGS] {
        let mut model = sample();
        model.set(section, vec![0xFF; 5]);
        assert_eq!(lexicon(&model).readings("abgeholt").count(), 0);
    }
}
