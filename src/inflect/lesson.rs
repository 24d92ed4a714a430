//! What an inflected sentence teaches. Its forms give partial labels: `die Frau` is nominative or
//! accusative, and is learnt as just that.

use super::agreement::AgreementFeature;
use super::analyse::LemmaSentence;
use super::cases::{self, CaseProblem};
use super::context::Context;
use super::phrased::{PhrasedSentence, known, narrowed};
use super::predict::{InflectionStep, adjectives, endings, sequence};
use super::roles::PhraseRole;
use super::tables::InflectionTables;
use crate::crf::{Labels, Sequence};
use crate::model::lexicon::{Case, Cells};

pub(crate) struct Lesson<'a> {
    tables: &'a InflectionTables,
    sentence: PhrasedSentence,
}

impl<'a> Lesson<'a> {
    /// If it `hides_prepositions`, those that take two cases lose their tags, and the verb and the
    /// noun have to tell which it is.
    pub(crate) fn new(
        mut sentence: LemmaSentence,
        hides_prepositions: bool,
        tables: &'a InflectionTables,
    ) -> Lesson<'a> {
        let takes_both = |it: Cells| {
            [Case::Accusative, Case::Dative].iter().all(|&case| it.meets(Cells::case(case)))
        };
        for word in &mut sentence.words {
            if hides_prepositions
                && word.role == PhraseRole::Preposition
                && tables.lexicon.readings(&word.folded).any(|reading| takes_both(reading.cells))
            {
                word.tag = None;
            }
        }
        Lesson { tables, sentence: PhrasedSentence::new(sentence, tables) }
    }

    /// The number of its articles, determiners and adjectives.
    pub(crate) fn agreeing_words(&self) -> usize {
        self.sentence.phrases.iter().map(|phrase| phrase.members.len()).sum()
    }

    /// Replaces `factors` by the features of case, and returns their problem. `learn` gets each other
    /// step's sequence with the labels that the forms allow: adjectives' endings always, and the
    /// rest only `with_agreement`.
    pub(crate) fn teach(
        &self,
        with_agreement: bool,
        factors: &mut Sequence,
        mut learn: impl FnMut(InflectionStep, &Sequence, &[Labels]),
    ) -> CaseProblem {
        let Lesson { tables, sentence: PhrasedSentence { words, declined, phrases, given, shown } } =
            self;
        let truth: Vec<Labels> = adjectives(words).map(|at| 1 << u8::from(declined[at])).collect();
        if !truth.is_empty() {
            learn(InflectionStep::Ending, endings(words, tables, &mut Sequence::default()), &truth);
        }
        let context = Context::new(words, phrases, tables);
        if with_agreement {
            self.teach_agreement(&context, learn);
        }
        cases::problem(&context, given, shown, factors)
    }

    fn teach_agreement(
        &self,
        context: &Context<'_>,
        mut learn: impl FnMut(InflectionStep, &Sequence, &[Labels]),
    ) {
        use AgreementFeature::{Case, Declension, Gender, Number};
        let PhrasedSentence { words, phrases, given, shown, .. } = &self.sentence;
        // A decoder's unknown words have no tag. Names stand in for them.
        let open = phrases.iter().zip(given).map(|(phrase, &given)| {
            let is_name = phrase.head.is_some_and(|at| words[at].role == PhraseRole::Name);
            let governed = phrase.preposition.map_or(Cells::ALL, |at| known(&words[at]));
            if is_name { governed } else { given }
        });
        let (mut open, mut shown): (Vec<Cells>, _) = (open.collect(), shown.clone());
        for feature in [Number, Gender, Case, Declension] {
            let truth: Vec<Labels> = shown.iter().map(|&cells| feature.possible(cells)).collect();
            if feature != Case {
                let step = InflectionStep::Feature(feature);
                learn(step, sequence(context, feature, &open, &mut Sequence::default()), &truth);
            }
            // Later steps count on this one being right.
            for ((open, shown), truth) in open.iter_mut().zip(&mut shown).zip(truth) {
                let value = feature.values()[truth.trailing_zeros() as usize];
                (*open, *shown) = (narrowed(*open, value), *shown & value);
            }
        }
    }
}
