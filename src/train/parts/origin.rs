//! The lemma that a string stands for, and how likely it is by itself.

use crate::model::lexicon::{Class, Kind, Reading, Readings};
use crate::morphology::ModifierForms;

pub(super) const UNPREDICTED: u8 = ModifierForms::UNPREDICTED;

/// The lemma that a string stands for in one role.
#[derive(Clone, Debug)]
pub(super) struct Origin {
    pub(super) lemma: String,
    pub(super) class: Class,
    pub(super) kind: Option<Kind>,
    /// A noun made by rule, a comparative or a superlative.
    pub(super) derived: bool,
    pub(super) is_abbreviation: bool,
    /// Of all of the lemma's forms.
    pub(super) count: u64,
    /// Among the stems that the rules give the lemma, from 0.
    pub(super) rank: u8,
}

impl Origin {
    /// Frequent lemmas, nouns, and stems that rules predict are likelier. Beyond some count, a
    /// word is a function word or an auxiliary, and no likelier as a part.
    pub(super) fn likelihood(&self, text: &str) -> f32 {
        let class = match self.class {
            _ if self.derived || self.is_abbreviation => -4.0,
            Class::Noun => 0.0,
            Class::Adjective if self.kind == Some(Kind::Participial) => -2.0,
            Class::Adjective => -0.5,
            Class::Verb if matches!(self.kind, Some(Kind::Modal | Kind::Auxiliary)) => -6.0,
            Class::Verb => -2.0,
            _ => -3.5,
        };
        let rank = if self.rank == UNPREDICTED { -6.0 } else { -0.5 * f32::from(self.rank) };
        let unchanged = if self.lemma == text { 1.5 } else { 0.0 };
        (self.count as f32).ln_1p() + class + rank + unchanged
    }
}

/// A verb has no share in the conjunction `sondern`, nor in the adjective `doppelt`.
pub(super) fn likely_readings(readings: Readings<'_>) -> impl Iterator<Item = Reading<'_>> {
    let is_closed = readings.clone().any(|it| it.class >= Class::Article);
    let is_adjective = (readings.clone())
        .any(|it| it.class == Class::Adjective && it.kind != Some(Kind::Participial));
    readings.filter(move |it| {
        it.class != Class::Verb || !(is_closed || (is_adjective && !it.is_lemma()))
    })
}
