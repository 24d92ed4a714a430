//! Phrases whose words do not agree with their noun, reduced to lemmas all the same.

use super::{Analyser, LemmaSentence};
use crate::inflect::phrases::Phrase;
use crate::inflect::roles::PhraseRole;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Case, Cells, Class, Kind, Number};

impl Analyser<'_> {
    /// Resolves a phrase. If its noun is one of `new_heads` and contradicts the words before it,
    /// those lose their endings, so that inflection will make them agree.
    pub(super) fn resolve_loosely(&mut self, phrase: &Phrase) {
        let Some(shown) = self.contradicted_cells(phrase) else { return self.resolve(phrase) };
        let own = phrase.preposition.iter().chain(&phrase.members).chain(&phrase.head);
        let own = own.map(|&at| self.result.origins[at]).collect();
        self.result.loosened.push(own);
        let (determiner, possible) = (phrase.determiner(&self.result.words), self.possible(phrase));
        let article = determiner.map(|at| (at, self.result.words[at].tag));
        for &at in phrase.preposition.iter().chain(&phrase.members) {
            if !self.result.cells[at].is_empty() {
                self.lemmatise(at, Cells::ALL);
                self.result.cells[at] = possible;
            }
        }
        self.resolve(phrase);
        let words = &mut self.result.words;
        // The case was right, and the new article may fuse where the old one could not.
        if let Some(at) = phrase.preposition {
            let case = self.tables.usual_case(&words[at].folded, shown);
            words[at].tag = Some(LemmaTag::Preposition(case));
        }
        article.into_iter().for_each(|(at, tag)| words[at].tag = tag);
    }

    /// The cells on which the words before a new head agree, if it fills none of them. Words that
    /// contradict each other were more likely taken for a phrase by mistake: `viele dieser Vereine`.
    #[inline]
    fn contradicted_cells(&self, phrase: &Phrase) -> Option<Cells> {
        let LemmaSentence { words, cells, origins, .. } = &self.result;
        let head = phrase.head.filter(|&at| self.new_heads.contains(&origins[at]))?;
        let governed = phrase.preposition.map_or(Cells::ALL, |at| cells[at]);
        let shown = self.shared_cells(phrase) & governed;
        // A head that fits only as a genitive is more likely an unlisted plural: `Smart-Phones`.
        let genitive = Cells::case(Case::Genitive) & Cells::number(Number::Singular);
        // The lexicon may have only one gender of the whole: `die Fraktionsvorsitzende`.
        let mut readings = self.tables.lexicon.readings(words[head].head_lemma());
        let is_contradicted = words[head].role == PhraseRole::Noun
            && !readings.any(|it| it.class == Class::Noun && it.cells.meets(shown))
            && phrase.members.iter().any(|&at| !cells[at].is_empty())
            && !self.may_be_relative(phrase)
            && !shown.is_empty()
            && self.choose(phrase, shown).is_none()
            && self.choose(phrase, self.possible(phrase).without(genitive)).is_some();
        is_contradicted.then_some(shown)
    }

    /// `ein Land , das neue Arbeitsplätze schafft`
    fn may_be_relative(&self, phrase: &Phrase) -> bool {
        let words = &self.result.words;
        let is_relative = |at: usize| words[at].listing(self.tables).has_kind(&[Kind::Relative]);
        words[..phrase.start].last().is_some_and(|before| before.text.ends_with(b","))
            && phrase.determiner(words).is_some_and(is_relative)
    }

    /// `ein` has no plural.
    fn possible(&self, phrase: &Phrase) -> Cells {
        let first = phrase.members.first().and_then(|&at| self.result.words[at].tag);
        match first {
            Some(LemmaTag::Article { definite: false }) => Cells::number(Number::Singular),
            _ => Cells::ALL,
        }
    }
}
