//! The features that a part has in any word. Their weighted sum is stored as its score.

use super::inventory::HEAD;
use super::offers::{Build, Offers};
use super::origin::UNPREDICTED;
use crate::model::lexicon::{Class, Kind};
use crate::model::parts::{CutSide, PartRole, Shapes};

/// Features of a part in one role; each role has its own weights.
pub(super) const COUNT: usize = 42;

pub(super) fn of(
    offers: &Offers<'_>,
    number: usize,
    role: PartRole,
    shapes: &Shapes,
) -> [f32; COUNT] {
    let (row, place) = (&offers.inventory.rows[number], role as usize);
    let (tally, own) = (offers.by_lemma[number][place], offers.by_form[number][place]);
    // A head's forms share what its lemma shows as a modifier.
    let lemma = offers.inventory.number(row.lemma(HEAD)).filter(|_| role == PartRole::Head);
    let other = offers.by_lemma[lemma.unwrap_or(number)][1 - place];
    // How often the same letters are no part says little of a word that an affix is spelt like.
    let is_affix = match role {
        PartRole::Head => row.is_doubtful,
        PartRole::Modifier => row.is_doubtful_prefix || (row.is_doubtful && row.text.len() <= 3),
    };
    let unless_affix = |value: f32| if is_affix { 0.0 } else { value };
    let origin = row.origins[role as usize].as_ref();
    let log = |count: u32| (count.max(1) as f32).ln() / 2.0;
    // The word at hand is among those counted, which must not vouch for itself.
    let share = |some: u32, all: u32| {
        ((some.saturating_sub(1) as f32 + 0.5) / (all.max(some) as f32 + 1.0)).ln()
    };
    let class = |class: Class| f32::from(origin.is_some_and(|origin| origin.class == class));
    let rank = origin.map_or(0, |origin| origin.rank);
    let letters = row.text.chars().count();
    let frequency = (origin.map_or(row.count, |origin| origin.count).max(1) as f32).ln() / 4.0;
    let side = if role == PartRole::Head { CutSide::Beginning } else { CutSide::Ending };
    [
        1.0,
        log(tally.partners),
        log(tally.partners.min(8)),
        log(tally.lemma_partners),
        log(other.lemma_partners),
        unless_affix(share(tally.chosen, tally.occurs)),
        unless_affix(share(tally.fits, tally.occurs)),
        unless_affix(
            (share(own.chosen, own.occurs) - share(tally.chosen, tally.occurs) + 1.0).min(0.0),
        ),
        log(tally.plausible),
        log(tally.agrees),
        unless_affix(
            ((tally.agrees as f32 + 2.0) / ((tally.agrees + tally.disagrees) as f32 + 2.0)).ln(),
        ),
        (tally.names as f32 / (tally.names + tally.agrees + 3) as f32) * 2.0,
        frequency,
        if origin.is_none() { frequency } else { 0.0 },
        f32::from(origin.is_none()),
        class(Class::Noun),
        class(Class::Name),
        class(Class::Adjective),
        class(Class::Verb),
        class(Class::Adverb) + class(Class::Numeral),
        f32::from(origin.is_some_and(|origin| origin.kind == Some(Kind::Participial))),
        f32::from(origin.is_some_and(|origin| origin.derived)),
        f32::from(origin.is_some_and(|origin| origin.is_abbreviation)),
        f32::from(rank > 0 && rank != UNPREDICTED && tally.partners < 2),
        f32::from(rank == UNPREDICTED && tally.partners < 4),
        f32::from(origin.is_some_and(|origin| origin.lemma == row.text)),
        f32::from(row.is_function_word()),
        f32::from(row.is(Class::Name)),
        f32::from(is_affix),
        f32::from(row.is_doubtful && row.is(Class::Adjective)),
        f32::from(row.is_suffix),
        f32::from(row.is_prefix && !row.is_doubtful_prefix),
        f32::from(row.is_name_ending),
        f32::from(row.is_colour),
        f32::from(offers.builds[number][place] == Build::Compound) * log(tally.partners + 1),
        f32::from(row.boundaries[place].is_some()),
        f32::from(letters <= 2),
        f32::from(letters <= 3),
        f32::from(letters <= 4),
        letters.min(12) as f32 / 4.0,
        if origin.is_none() { 7usize.saturating_sub(letters) as f32 / 2.0 } else { 0.0 },
        shapes.odds(side, &row.text) / 2.0,
    ]
}
