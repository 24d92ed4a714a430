//! What the features of case ask of a word, worked out once for its type.

use std::sync::OnceLock;

use super::predicates::tag_name;
use crate::cache::Memo;
use crate::crf::atom;
use crate::inflect::tables::{InflectionTables, MEASURES};
use crate::inflect::word::LemmaWord;
use crate::model::lexicon::{Class, VerbForm};
use crate::text::chars::ending;

#[derive(Default)]
pub(in crate::inflect) struct CaseMemos {
    atoms: OnceLock<TextAtoms>,
    meaning: OnceLock<&'static str>,
    /// By whether the word is tagged as a participle.
    verbs: Memo<bool, VerbLemma>,
}

/// The atoms of a folded word.
pub(super) struct TextAtoms {
    pub(super) whole: u32,
    /// That of a compound's head, or of all of another word.
    pub(super) head: u32,
    /// The last letter, the last two and the last three.
    pub(super) endings: [u32; 3],
}

pub(super) struct VerbLemma {
    pub(super) folded: String,
    pub(super) atom: u32,
    pub(super) valency: &'static str,
}

impl VerbLemma {
    pub(super) fn new(folded: String, tables: &InflectionTables) -> VerbLemma {
        VerbLemma { atom: atom(&folded), valency: tables.valency(&folded), folded }
    }
}

impl LemmaWord {
    #[inline]
    pub(super) fn atoms(&self) -> &TextAtoms {
        self.shared.for_case.atoms.get_or_init(|| TextAtoms {
            whole: atom(&self.folded),
            head: atom(self.head_lemma()),
            endings: [1, 2, 3].map(|letters| atom(ending(&self.folded, letters))),
        })
    }

    /// The list that has this noun, if any.
    pub(super) fn meaning(&self, tables: &InflectionTables) -> &'static str {
        self.shared.for_case.meaning.get_or_init(|| match tables.meaning(self) {
            "" if tables.lists(MEASURES, self.head_lemma()) => MEASURES,
            meaning => meaning,
        })
    }

    /// The lemma of a verb, by the reading that fits its tag: `gehört` is `hören` or `gehören`.
    pub(super) fn verb_lemma(&self, tables: &InflectionTables) -> &VerbLemma {
        let (form, is_participle) = (&self.folded, tag_name(self).ends_with("pp"));
        self.shared.for_case.verbs.get(is_participle, || {
            let readings = tables.lexicon.readings(form).filter(|it| it.class == Class::Verb);
            let best =
                readings.min_by_key(|it| (it.verb == Some(VerbForm::Participle)) != is_participle);
            VerbLemma::new(best.map_or_else(|| form.clone(), |it| it.lemma(form).folded()), tables)
        })
    }
}
