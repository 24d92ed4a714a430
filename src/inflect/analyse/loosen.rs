//! Phrases whose words do not agree with their noun, reduced to lemmas all the same.

use super::{Analyser, LemmaSentence};
use crate::inflect::phrases::Phrase;
use crate::inflect::roles::PhraseRole;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Cells, Number};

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
        // `das Land , das Zahlungsprobleme hat`
        let may_be_relative = matches!(phrase.members[..], [only] if self.is_article(only, true))
            && words[..phrase.start].last().is_some_and(|before| before.text.ends_with(b","));
        let governed = phrase.preposition.map_or(Cells::ALL, |at| cells[at]);
        let shown = self.shared_cells(phrase) & governed;
        let is_contradicted = words[head].role == PhraseRole::Noun
            && phrase.members.iter().any(|&at| !cells[at].is_empty())
            && !may_be_relative
            && !shown.is_empty()
            && self.choose(phrase, shown).is_none();
        (is_contradicted && self.choose(phrase, self.possible(phrase)).is_some()).then_some(shown)
    }

    /// `ein` has no plural.
    fn possible(&self, phrase: &Phrase) -> Cells {
        match phrase.members.first().is_some_and(|&first| self.is_article(first, false)) {
            true => Cells::number(Number::Singular),
            false => Cells::ALL,
        }
    }

    fn is_article(&self, at: usize, definite: bool) -> bool {
        self.result.words[at].tag == Some(LemmaTag::Article { definite })
    }
}
