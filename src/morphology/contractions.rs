//! A preposition fused with the definite article: `zum` is `zu dem`.

use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Cells, Class, Lexicon, PiecedWord, Reading};
use crate::model::rules::DEFINITE_ARTICLE;

/// All words are folded.
#[derive(Clone)]
pub(crate) struct Contractions {
    lexicon: Lexicon,
    /// The lemma of the article inside a contraction; empty if the language has none.
    article: String,
    usual: Vec<String>,
    /// A colloquial contraction, and a noun before which it is standard.
    idioms: Vec<(String, String)>,
}

impl Contractions {
    pub(crate) fn of(model: &Model) -> Result<Contractions> {
        let rules = model.rules();
        let idioms = rules.list("inflection.idioms").filter_map(|idiom| idiom.split_once(':'));
        Ok(Contractions {
            lexicon: Lexicon::of(model)?,
            article: rules.list(DEFINITE_ARTICLE).take(1).collect(),
            usual: rules.list("inflection.contractions").map(str::to_owned).collect(),
            idioms: idioms.map(|(form, noun)| (form.to_owned(), noun.to_owned())).collect(),
        })
    }

    pub(crate) fn article_lemma(&self) -> &str {
        &self.article
    }

    /// The reading of a contraction: its lemma is the preposition, and its cells are the article's.
    pub(crate) fn read(&self, word: &str) -> Option<Reading<'_>> {
        let mut readings = self.lexicon.readings(word);
        readings.find(|reading| reading.class == Class::Contraction && !self.article.is_empty())
    }

    /// The form of the definite article in one of `cells`.
    pub(crate) fn article(&self, cells: Cells) -> Option<PiecedWord<'_>> {
        self.lexicon.form_in(&self.article, Class::Article, cells).map(|(form, _)| form)
    }

    /// The cells that a word fills as the definite article.
    pub(crate) fn cells_of_article(&self, word: &str) -> Cells {
        (self.lexicon.readings(word))
            .filter(|it| it.class == Class::Article && it.lemma(word).is(&self.article))
            .fold(Cells::NONE, |cells, it| cells | it.cells)
    }

    /// The contraction of a preposition with the definite article in one of `cells`.
    pub(crate) fn contract<'a>(
        &'a self,
        preposition: &'a str,
        cells: Cells,
    ) -> Option<(PiecedWord<'a>, Reading<'a>)> {
        self.lexicon.form_in(preposition, Class::Contraction, cells)
    }

    /// Whether standard German uses this contraction before the lemma `next`.
    pub(crate) fn is_standard(&self, contraction: &str, next: &str) -> bool {
        self.usual.iter().any(|usual| usual == contraction)
            || self.idioms.iter().any(|(form, noun)| form == contraction && noun == next)
    }
}
