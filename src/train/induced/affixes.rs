//! Learns a language's endings, and the changes that make its words modifiers.

use super::word_list::{StringMap, WordList};
use crate::split::induced::candidates::SHORTEST_INFLECTED;
use crate::split::induced::changes::{LOSS_COST, SHORTEST_PART, StemChange};

/// Endings are learnt from so many of the most frequent words, where misspellings are few.
const FREQUENT_WORDS: usize = 50_000;
const LONGEST_ENDING: usize = 5;
const MOST_ENDINGS: usize = 40;
/// The least share of those words that have an ending.
const RAREST_ENDING: f32 = 0.002;

/// The most letters that a word loses, or takes as a link.
const LONGEST_CHANGE: usize = 3;
/// The least share of the modifiers that a change explains.
const RAREST_CHANGE: f32 = 0.002;
/// What a change costs for each step by which the logarithm of its share is below the commonest's.
const RARITY_COST: f32 = 0.3;
/// Two modifiers, or one with four heads.
const FEWEST_WINS: f32 = 2.0;
const ROUNDS: usize = 3;

/// The letters that most often make a word of another that is not much rarer, the commonest
/// first. They are inflections, and derivations such as `-ung`.
pub(super) fn endings(list: &WordList<'_>) -> Vec<String> {
    let frequent = &list.words[..list.words.len().min(FREQUENT_WORDS)];
    let mut seen = StringMap::<usize>::default();
    for &(word, count) in frequent {
        let cuts = word.char_indices().rev().take(LONGEST_ENDING);
        for (letters, (stem, ending)) in (1..).zip(cuts.map(|(at, _)| word.split_at(at))) {
            let is_head = || list.word(ending).is_some_and(|it| it.is_free());
            if stem.chars().count() >= SHORTEST_INFLECTED
                && list.word(stem).is_some_and(|stem| 4.0 * stem.count >= count)
                && (letters < SHORTEST_PART || !is_head())
            {
                *seen.entry(ending).or_default() += 1;
            }
        }
    }
    let least = RAREST_ENDING * frequent.len() as f32;
    let mut seen: Vec<_> = seen.into_iter().filter(|&(_, words)| words as f32 >= least).collect();
    seen.sort_unstable_by_key(|&(ending, words)| (std::cmp::Reverse(words), ending));
    seen.iter().take(MOST_ENDINGS).map(|(ending, _)| (*ending).to_owned()).collect()
}

/// The changes that explain `modifiers` best, the first of which is no change.
///
/// A link is an ending or one letter, and what is lost is an ending. All such changes compete for
/// the modifiers, and in each round a change that won few of them becomes dearer or drops out.
pub(super) fn changes(
    list: &WordList<'_>,
    modifiers: &[&str],
    endings: &[String],
) -> Vec<StemChange> {
    let short =
        endings.iter().map(String::as_str).filter(|it| it.chars().count() <= LONGEST_CHANGE);
    let losses: Vec<&str> = [""].into_iter().chain(short).collect();
    let last_letters = modifiers.iter().filter_map(|it| Some(&it[it.char_indices().last()?.0..]));
    let mut links: Vec<&str> = losses.iter().copied().chain(last_letters).collect();
    links.sort_unstable();
    links.dedup();

    let loss_cost = |lost: &str| if lost.is_empty() { 0.0 } else { LOSS_COST };
    let mut changes = Vec::new();
    for &lost in &losses {
        // With the same first letter on both sides, a shorter change says the same.
        let differs = |link: &&&str| lost.is_empty() || lost.chars().next() != link.chars().next();
        changes.extend(
            links.iter().filter(differs).map(|link| StemChange::new(lost, link, loss_cost(lost))),
        );
    }
    for _ in 0..ROUNDS {
        let mut wins = vec![0usize; changes.len()];
        for &modifier in modifiers {
            let won = list.origin(&changes, modifier).map(|(change, _)| change);
            if let Some(at) = changes.iter().position(|change| Some(change) == won) {
                // The forms of productive modifiers matter most, and are the least often chance.
                wins[at] += list.strings[modifier].heads().isqrt() as usize;
            }
        }
        let most = wins.iter().copied().max().unwrap_or(0) as f32;
        let least = (RAREST_CHANGE * wins.iter().sum::<usize>() as f32).max(FEWEST_WINS);
        let kept = changes.iter().zip(wins).skip(1).filter(|&(_, wins)| wins as f32 >= least);
        let priced = kept.map(|(change, wins)| {
            let cost = loss_cost(&change.lost) + RARITY_COST * (most / wins as f32).ln();
            StemChange { cost, ..change.clone() }
        });
        changes = [StemChange::new("", "", 0.0)].into_iter().chain(priced).collect();
    }
    changes.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    changes
}
