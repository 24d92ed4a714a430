//! What the labellers see of a phrase (Cap, section 11.4).
//!
//! Cap's window of lemmas and tags is kept. A phrase is labelled as one, so that its words cannot
//! disagree, and it also sees its clause, which no window of five words covers.

use super::agreement::AgreementFeature;
use super::clauses::{Clause, clauses};
use super::phrases::Phrase;
use super::roles::PhraseRole;
use super::tables::InflectionTables;
use super::window::Window;
use super::word::LemmaWord;
use crate::crf::Sequence;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::Cells;
use crate::text::case::Case as Letters;
use crate::text::chars::ending;

pub(super) const COUNTS: [&str; 4] = ["0", "1", "2", "many"];

pub(super) fn flag(is: bool) -> &'static str {
    COUNTS[usize::from(is)]
}

/// A sentence with its phrases and clauses.
pub(super) struct Context<'a> {
    pub(super) words: &'a [LemmaWord],
    pub(super) phrases: &'a [Phrase],
    pub(super) clauses: Vec<Clause>,
    pub(super) tables: &'a InflectionTables,
}

impl<'a> Context<'a> {
    pub(super) fn new(
        words: &'a [LemmaWord],
        phrases: &'a [Phrase],
        tables: &'a InflectionTables,
    ) -> Context<'a> {
        Context { words, phrases, clauses: clauses(words, phrases, tables), tables }
    }

    /// Whether a feature can show in a phrase's forms. A pronoun's case also bears on the others.
    pub(super) fn shows(&self, index: usize, feature: AgreementFeature) -> bool {
        let phrase = &self.phrases[index];
        let has_noun = phrase.head.is_some_and(|at| self.words[at].role == PhraseRole::Noun);
        match feature {
            AgreementFeature::Number | AgreementFeature::Gender => !phrase.members.is_empty(),
            AgreementFeature::Case => phrase.head.is_some() || !phrase.members.is_empty(),
            AgreementFeature::Declension => has_noun || !phrase.members.is_empty(),
        }
    }

    /// Features for one feature of a phrase. `cells` hold what is settled about each phrase so far.
    pub(super) fn of_phrase(
        &self,
        index: usize,
        feature: AgreementFeature,
        cells: &[Cells],
        out: &mut Sequence,
    ) {
        let phrase = &self.phrases[index];
        let column = value(AgreementFeature::Gender, cells[index]);
        let (determiner, head) = (self.determiner(phrase), self.lemma(phrase.head));
        out.add(&["determiner", determiner]);
        match feature {
            AgreementFeature::Number | AgreementFeature::Gender => {
                let adjective = self.lemma(phrase.members.last().copied());
                let after = Window(self.words, phrase.end - 1);
                let neighbour = |index: usize| {
                    cells.get(index).map_or("", |&c| value(AgreementFeature::Gender, c))
                };
                let clause = self.clause(phrase);
                out.add(&["head", head]);
                out.add(&["ending", ending(head, 3)]);
                out.add(&["letter", ending(head, 1)]);
                out.add(&["pair", determiner, adjective, flag(phrase.head.is_some())]);
                out.add(&["preposition", self.lemma(phrase.preposition), adjective]);
                out.add(&["numeral", flag(phrase.has_numeral)]);
                out.add(&["after", after.shape(1), flag(phrase.head.is_some())]);
                out.add(&[
                    "previous",
                    neighbour(index.wrapping_sub(1)),
                    flag(phrase.head.is_some()),
                ]);
                out.add(&["next", neighbour(index + 1), after.role(1)]);
                out.add(&["verb", flag(clause.is_plural), flag(phrase.preposition.is_some())]);
                if !self.tables.is_first_edition() {
                    // A decoder's unknown words are in lower case, and `einer der` takes a plural.
                    let is_small =
                        phrase.head.is_some_and(|at| self.words[at].case() == Letters::Lower);
                    let before = Window(self.words, phrase.start);
                    out.add(&[
                        "case, letter",
                        flag(is_small),
                        flag(head.ends_with('s')),
                        self.form(phrase),
                    ]);
                    out.add(&["before", before.shape(-1), determiner]);
                }
            }
            AgreementFeature::Case => {
                self.neighbours(index, column, out);
                self.rivals(index, cells, out);
            }
            AgreementFeature::Declension => {
                out.add(&["cell", determiner, column, value(AgreementFeature::Case, cells[index])]);
                let kind =
                    phrase.determiner(self.words).map_or("", |at| self.words[at].role.name());
                out.add(&["kind", kind, column, value(AgreementFeature::Case, cells[index])]);
                out.add(&["column", determiner, column]);
                if determiner.is_empty() {
                    let before = Window(self.words, phrase.start);
                    out.add(&["before", before.shape(-1), before.role(-2)]);
                }
            }
        }
    }

    /// The kind of phrase.
    pub(super) fn form(&self, phrase: &Phrase) -> &'static str {
        let head = phrase.head.map(|at| self.words[at].role);
        match (phrase.determiner(self.words).and_then(|at| self.words[at].tag), head) {
            (Some(LemmaTag::Article { definite: true }), _) => "der",
            (Some(LemmaTag::Article { definite: false }), _) => "ein",
            (Some(_), _) => "determiner",
            (None, Some(PhraseRole::Pronoun(_) | PhraseRole::Indefinite(_))) => "pronoun",
            _ if !phrase.members.is_empty() => "adjective",
            (None, Some(PhraseRole::Name)) => "name",
            _ => "bare",
        }
    }

    pub(super) fn clause(&self, phrase: &Phrase) -> &Clause {
        &self.clauses[self.clauses.partition_point(|clause| clause.words.end <= phrase.start)]
    }

    pub(super) fn determiner(&self, phrase: &Phrase) -> &'a str {
        self.lemma(phrase.determiner(self.words))
    }

    pub(super) fn lemma(&self, at: Option<usize>) -> &'a str {
        at.map_or("", |at| &self.words[at].folded)
    }
}

/// The name of the one value that `cells` leave, or nothing.
pub(super) fn value(feature: AgreementFeature, cells: Cells) -> &'static str {
    let possible = feature.possible(cells);
    let names = match feature {
        AgreementFeature::Case => ["nom", "acc", "dat", "gen"],
        _ => COUNTS,
    };
    if possible.is_power_of_two() { names[possible.trailing_zeros() as usize] } else { "" }
}
