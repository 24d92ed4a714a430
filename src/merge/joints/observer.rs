//! What training counts in a split sentence whose joints are known: pairs, words' habits, verbs' frames.

use super::sentence::SentenceWords;
use super::syntax::{ClauseRest, Function, PhraseOpening, SyntaxSlot};
use super::tables::MergeTables;
use super::traits::verb_lemma;
use super::word::SplitWord;
use crate::error::Result;
use crate::model::Model;
use crate::model::frames::FrameCounts;
use crate::model::roles::Habit;
use crate::text::case::Case;

pub(crate) struct SentenceObserver {
    words: SentenceWords,
    slots: Vec<SyntaxSlot>,
}

impl SentenceObserver {
    pub(crate) fn new(model: &Model, tables: MergeTables) -> Result<SentenceObserver> {
        Ok(SentenceObserver {
            words: SentenceWords::new(model, tables.bigrams)?,
            slots: Vec::new(),
        })
    }

    pub(crate) fn read(&mut self, words: &[SplitWord<'_>]) {
        self.words.read(words);
    }

    /// The hash of the word at `at` and the next, if they might be merged.
    pub(crate) fn bigram(&self, at: usize) -> Option<u32> {
        let words = &self.words;
        (words.may_compound(at) || words.may_rejoin(at)).then(|| words.bigram(at, at + 1))
    }

    /// Whether the counts have the compound of the word at `at` and the next.
    pub(crate) fn is_counted(&mut self, at: usize) -> bool {
        !self.words.pair(at, at + 1).merged.is_zero()
    }

    /// Visits the lemma of each active clause's verb, with what the clause adds to its counts.
    pub(crate) fn frames(&mut self, mut visit: impl FnMut(String, FrameCounts)) {
        self.words.read_slots(&mut self.slots);
        let mut start = 0;
        for slots in self.slots.split_inclusive(|it| it.function.ends_clause() || it.is_closed) {
            let clause = ClauseRest::whole(&self.slots, start..start + slots.len());
            start += slots.len();
            let verb = clause.main_verb.map(|at| self.words.get(at));
            // A participle may be passive, and a clause without a phrase is a fragment.
            let verb = verb.filter(|it| it.is_verb && !it.is_participle && clause.phrases[0] > 0);
            if let Some(lemma) =
                verb.and_then(|it| verb_lemma(&it.last.folded, self.words.lexicon()))
            {
                let [two_phrases, three_phrases] =
                    [2, 3].map(|it| (clause.phrases[0] >= it).into());
                let datives = clause.has_dative.into();
                visit(lemma, FrameCounts { clauses: 1, two_phrases, three_phrases, datives });
            }
        }
    }

    /// Visits each folded word that may be a part, with the habits that it shows here.
    /// `joins` says whether the word at a position joins the next.
    pub(crate) fn habits(
        &mut self,
        joins: impl Fn(usize) -> bool,
        mut visit: impl FnMut(&str, &[Habit]),
    ) {
        self.words.read_slots(&mut self.slots);
        let (slots, mut start, mut habits) = (&self.slots, 0, Vec::new());
        let function = |at: usize| slots.get(at).map_or(Function::Stop, |slot| slot.function);
        for at in 0..slots.len() {
            let word = self.words.get(at);
            habits.clear();
            if joins(at) {
                habits.extend((function(at) != Function::Truncated).then_some(Habit::Modifies));
            } else if start < at {
                habits.push(Habit::Heads);
            } else {
                let is_noun = function(at).is_nominal();
                let phrase =
                    is_noun.then(|| PhraseOpening::before(slots, at)).filter(|it| it.nouns == 0);
                let has_capital = word.last.case != Case::Lower && !self.words.opens_sentence(at);
                let signs = [
                    (Habit::Seen, true),
                    (Habit::Determined, phrase.is_some_and(|it| it.determiner.is_some())),
                    (Habit::Counted, phrase.is_some_and(|it| it.has_number)),
                    (Habit::BeforeNoun, function(at + 1).is_nominal() && !slots[at].is_closed),
                    (Habit::AfterNoun, function(at.wrapping_sub(1)).is_nominal()),
                    (Habit::Capital, has_capital),
                ];
                habits.extend(signs.iter().filter(|it| it.1).map(|it| it.0));
            }
            if word.can_modify || word.can_head || word.can_modify_loosely {
                visit(&word.last.folded, &habits);
            }
            if !joins(at) {
                start = at + 1;
            }
        }
    }
}
