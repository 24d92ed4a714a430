//! Which rows of the inventory the table offers as parts, and with which flags.

use super::inventory::{HEAD, Inventory, MODIFIER, PartFacts};
use super::origin::UNPREDICTED;
use super::productivity::{self, Productivity, RoleCounts};
use crate::model::lexicon::Class;
use crate::model::parts::{PartEntry, PartFlag, PartRole};
use crate::split::combined::describe::FREQUENT;

/// A part that scores no better all but never wins, and would only slow the search.
const HOPELESS: f32 = -4.5;
/// A noun that is spelt like an affix is a head if so many listed words agree with it.
const LEAST_AGREEING: u32 = 3;

/// How a lemma is cut when it stands alone.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Build {
    #[default]
    Simple,
    Compound,
    /// Whole by default, though it has a boundary or seems to.
    Lexicalised,
}

/// What the rounds of training have learnt of each row.
pub(super) struct Offers<'a> {
    pub(super) inventory: &'a Inventory,
    /// Of each string, and the same with a head's forms taken together.
    pub(super) by_form: Productivity,
    pub(super) by_lemma: Productivity,
    /// For each row and role.
    pub(super) builds: Vec<[Build; 2]>,
}

impl<'a> Offers<'a> {
    pub(super) fn new(inventory: &'a Inventory, by_form: Productivity) -> Offers<'a> {
        let listed = |row: &PartFacts| {
            row.boundaries.map(|boundaries| match boundaries {
                Some(it) if it.is_opaque => Build::Lexicalised,
                Some(_) => Build::Compound,
                None => Build::Simple,
            })
        };
        let by_lemma = productivity::pool_heads(&by_form, inventory);
        Offers { inventory, by_form, by_lemma, builds: inventory.rows.iter().map(listed).collect() }
    }

    /// Whether the table offers a row in a role, unless its score is hopeless.
    pub(super) fn offers(&self, number: usize, role: PartRole) -> bool {
        let (row, counts) = (&self.inventory.rows[number], self.by_lemma[number][role as usize]);
        let origin = row.origins[role as usize].as_ref();
        if row.boundaries[role as usize].is_some_and(|it| it.is_opaque && it.offsets != 0)
            && origin.is_none_or(|it| it.rank != UNPREDICTED && !it.derived)
        {
            return true;
        }
        // A compound's own parts serve where it has not been seen as a part.
        let is_needed = self.builds[number][role as usize] != Build::Compound
            || (self.by_form[number][role as usize].partners > 0 && origin.is_some());
        is_needed && is_attested(row, role, counts) && is_free(row, role, counts)
    }

    /// The table's rows, with the scores that `score` gives them.
    pub(super) fn entries(
        &self,
        drops_hopeless: bool,
        score: impl Fn(usize, PartRole) -> f32,
    ) -> impl Iterator<Item = (usize, PartEntry)> {
        self.inventory.rows.iter().enumerate().filter_map(move |(number, row)| {
            let solid = |role: usize| {
                let counts = self.by_lemma[number][role];
                row.text.len() > 3 && counts.partners >= 3 && counts.chosen * 3 >= counts.occurs
            };
            let mut entry = PartEntry::with_count(row.frequency())
                .with(PartFlag::SolidModifier, solid(MODIFIER))
                .with(PartFlag::SolidHead, solid(HEAD))
                .with(PartFlag::Prefix, row.is_prefix)
                .with(PartFlag::NameEnding, row.is_name_ending)
                .with(PartFlag::Doubtful, row.is_doubtful || row.is_suffix)
                .with(PartFlag::Lexicalised, row.has_listed_cuts);
            let mut kept = row.is_prefix
                || row.is_suffix
                || row.has_listed_cuts
                || (row.count > 0 && row.frequency() >= FREQUENT);
            for role in PartRole::BOTH.into_iter().filter(|&role| self.offers(number, role)) {
                let (score, build) = (score(number, role), self.builds[number][role as usize]);
                // `gel` mostly ends words by chance, but a listed `Duschgel` vouches for it.
                let is_vouched = role == PartRole::Head
                    && row.is(Class::Noun)
                    && self.by_form[number][HEAD].agrees >= LEAST_AGREEING;
                let is_needed = is_vouched || row.boundaries[role as usize].is_some();
                if !drops_hopeless || score > HOPELESS || is_needed {
                    entry = (entry.with_score(role, score))
                        .with(PartFlag::Compound, build == Build::Compound)
                        .with(PartFlag::Lexicalised, build == Build::Lexicalised);
                    kept = true;
                }
            }
            kept.then_some((number, entry))
        })
    }
}

/// Whether the counts or the compounds show that the string can take the role.
fn is_attested(row: &PartFacts, role: PartRole, counts: RoleCounts) -> bool {
    match &row.origins[role as usize] {
        _ if row.text.chars().count() <= 2 => {
            row.is(Class::Noun) && (row.is_doubtful || counts.agrees >= 10 + counts.disagrees / 4)
        }
        Some(origin) if origin.rank == UNPREDICTED => counts.partners.max(counts.plausible) >= 2,
        Some(origin) if origin.rank > 0 || origin.derived => {
            counts.partners > 0 || row.count >= FREQUENT
        }
        // All forms of a noun come or go together.
        Some(origin) if role == PartRole::Head && origin.class == Class::Noun => {
            counts.partners > 0 || origin.count > 0
        }
        Some(origin) => {
            counts.partners > 0
                || row.count > 0
                || (origin.count >= 20 && role == PartRole::Modifier)
        }
        None if role == PartRole::Head && row.is_listed() => false,
        None => {
            counts.partners >= 2
                || (row.count >= FREQUENT && !row.is_listed() && row.text.len() > 3)
        }
    }
}

/// Whether the string is more than an affix or a function word. If so, the weights judge it.
fn is_free(row: &PartFacts, role: PartRole, counts: RoleCounts) -> bool {
    let origin = row.origins[role as usize].as_ref();
    let is_bound = row.is_prefix
        || (row.is_suffix && (role == PartRole::Head || origin.is_none()))
        || (row.is_function_word() && (row.text.len() <= 3 || origin.is_none()));
    let is_noun = origin.is_some_and(|it| it.class == Class::Noun && !it.is_abbreviation);
    let is_shown = role == PartRole::Head
        && row.text.len() > 2
        && counts.agrees >= LEAST_AGREEING
        && !row.is_function_word();
    !is_bound || (is_noun && (row.is_doubtful || row.is_doubtful_prefix || is_shown))
}
