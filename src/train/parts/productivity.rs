//! How each string behaves across the whole vocabulary, as a modifier and as a head.

use super::inventory::{HEAD, Inventory, MODIFIER, Map};
use super::origin::UNPREDICTED;
use crate::model::lexicon::{Class, Lexicon};
use crate::morphology::heads::readings_agree;

/// Numbers of distinct words.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct RoleCounts {
    /// Words that begin (or end) with the string, whether it is a part of them or not.
    pub(super) occurs: u32,
    /// Those of them whose rest is a word too.
    pub(super) fits: u32,
    /// Listed words that fit and agree with their head, that do not, and that are names.
    pub(super) agrees: u32,
    pub(super) disagrees: u32,
    pub(super) names: u32,
    /// Words that fit, and agree or are not listed.
    pub(super) plausible: u32,
    /// Words that the last round's model cut there, and the distinct lemmas beside it in them.
    pub(super) chosen: u32,
    pub(super) partners: u32,
    /// The most partners that any form of its lemma has in this role.
    pub(super) lemma_partners: u32,
}

/// For each row, its tally in each role.
pub(super) type Productivity = Vec<[RoleCounts; 2]>;

/// The evidence that needs no model. Until there is one, whatever fits counts as chosen.
pub(super) fn gather(inventory: &Inventory, lexicon: &Lexicon) -> Productivity {
    let mut productivity = vec![[RoleCounts::default(); 2]; inventory.rows.len()];
    for word in &inventory.vocabulary {
        let readings = lexicon.readings(word);
        let listed = readings.clone().next().is_some();
        let is_name = readings.clone().any(|reading| reading.class == Class::Name);
        for (cut, _) in word.char_indices().skip(2).filter(|&(cut, _)| cut + 2 <= word.len()) {
            let head = &word[cut..];
            let numbers = [inventory.number(&word[..cut]), inventory.number(head)];
            let plausible = |role: usize| {
                numbers[role].map(|number| &inventory.rows[number]).is_some_and(|row| {
                    let origin = row.origins[role].as_ref();
                    let known = origin.is_some_and(|it| {
                        it.class != Class::Name && (it.rank != UNPREDICTED || row.text.len() > 5)
                    });
                    known && row.text.len() > 3 && !row.is_prefix && !row.is_suffix
                })
            };
            for role in [MODIFIER, HEAD] {
                let Some(number) = numbers[role] else { continue };
                let tally = &mut productivity[number][role];
                // A rest of two or three letters is mostly an inflection.
                tally.occurs += u32::from([head.len(), cut][role] > 3);
                if !plausible(1 - role) {
                    continue;
                }
                let agrees =
                    listed && readings_agree(word, readings.clone(), head, lexicon.readings(head));
                tally.fits += 1;
                tally.names += u32::from(is_name && !agrees);
                tally.agrees += u32::from(agrees);
                tally.disagrees += u32::from(listed && !is_name && !agrees);
                tally.plausible += u32::from(agrees || !listed);
                (tally.chosen, tally.partners) = (tally.plausible, tally.plausible);
            }
        }
    }
    productivity
}

/// Replaces what was chosen by `splits`: words of the vocabulary with their cuts.
pub(super) fn update(
    productivity: &mut Productivity,
    inventory: &Inventory,
    splits: &[(&str, Vec<usize>)],
) {
    productivity.iter_mut().flatten().for_each(|tally| (tally.chosen, tally.partners) = (0, 0));
    let mut pairs = Vec::new();
    for (word, cuts) in splits {
        let bounds = [&[0], &cuts[..], &[word.len()]].concat();
        let parts: Vec<&str> = bounds.windows(2).map(|span| &word[span[0]..span[1]]).collect();
        // Runs of parts count too, so that a part which one round cuts apart can come back.
        for (first, last) in
            (0..parts.len()).flat_map(|first| (first..parts.len()).map(move |last| (first, last)))
        {
            let role = if last == cuts.len() { HEAD } else { MODIFIER };
            let partner = if role == MODIFIER { Some(last + 1) } else { first.checked_sub(1) };
            let number = inventory.number(&word[bounds[first]..bounds[last + 1]]);
            let (Some(number), Some(partner)) = (number, partner.map(|at| parts[at])) else {
                continue;
            };
            let lemma = |row: usize| inventory.rows[row].lemma(1 - role);
            pairs.push((number, role, inventory.number(partner).map_or(partner, lemma)));
            productivity[number][role].chosen += u32::from(first == 0 || role == HEAD);
        }
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs.into_iter().for_each(|(number, role, _)| productivity[number][role].partners += 1);
}

/// Gives each head the counts of all its lemma's forms, so that they are judged alike. A
/// modifier keeps its own, since a lemma prefers one linking element to another.
pub(super) fn pool_heads(by_form: &Productivity, inventory: &Inventory) -> Productivity {
    let mut sums = Map::<(&str, usize), RoleCounts>::default();
    for (row, counts) in inventory.rows.iter().zip(by_form) {
        for role in
            [MODIFIER, HEAD].into_iter().filter(|&it| counts[it].fits + counts[it].partners > 0)
        {
            let (sum, own) = (sums.entry((row.lemma(role), role)).or_default(), counts[role]);
            sum.partners = sum.partners.max(own.partners);
            // A form that was never chosen ends words only by chance.
            if own.chosen > 0 || row.lemma(role) == row.text {
                sum.occurs += own.occurs;
                sum.fits += own.fits;
                sum.agrees += own.agrees;
                sum.disagrees += own.disagrees;
                sum.names += own.names;
                sum.plausible += own.plausible;
                sum.chosen += own.chosen;
            }
        }
    }
    let pooled = inventory.rows.iter().zip(by_form).map(|(row, counts)| {
        [MODIFIER, HEAD].map(|role| match sums.get(&(row.lemma(role), role)) {
            Some(sum) if role == HEAD => RoleCounts { lemma_partners: sum.partners, ..*sum },
            Some(sum) => RoleCounts { lemma_partners: sum.partners, ..counts[role] },
            None => counts[role],
        })
    });
    pooled.collect()
}
