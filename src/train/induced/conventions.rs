//! What merging must know of a new language: its conjunctions, whether nouns have capitals, and
//! whether a third consonant is dropped. A rule that the user gave, or that the base model
//! has, stands.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::word_list::WordList;
use crate::error::Result;
use crate::model::counts::Counts;
use crate::model::rules::Rules;
use crate::stream::{Input, Lines};
use crate::text::fold::fold;
use crate::text::tokens::{outside_tags, surface};

const CONJUNCTIONS: &str = "merge.conjunctions";
const CAPITALS: &str = "spelling.capitals";
const DROPPED: &str = "spelling.dropped";

/// "And" and "or" in languages that write compounds as one word. A word list cannot show what
/// follows a hyphen, but it shows which of these pairs are its own.
const COORDINATORS: [[&str; 2]; 8] = [
    GERMAN_COORDINATORS,
    ["en", "of"],
    ["och", "eller"],
    ["og", "eller"],
    ["og", "eða"],
    ["ja", "tai"],
    ["ja", "või"],
    ["és", "vagy"],
];
const GERMAN_COORDINATORS: [&str; 2] = ["und", "oder"];
/// Both words of a language's pair are among so many of its most frequent.
const FUNCTION_WORDS: usize = 150;

/// The lines of a corpus that are searched for suspended compounds.
const MOST_LINES: usize = 1_000_000;
/// A conjunction follows at least this share of the suspended modifiers, and three of them.
const RAREST_CONJUNCTION: f32 = 0.03;

/// Among so many of the most frequent words, German has half with a capital, and others a tenth.
const CASED_WORDS: usize = 5000;
const NOUN_SHARE: f32 = 0.3;

/// Swedish and Norwegian drop the third of these. Danish shares their "or", but ends hardly any
/// word in two, where they have ten or more among their thousand most frequent.
const DOUBLING: &str = "bdfgklmnprst";
const SCANDINAVIAN_OR: &str = "eller";

pub(super) fn learn(
    list: &WordList<'_>,
    counts: &Counts,
    corpora: &[PathBuf],
    rules: &mut Rules,
) -> Result<()> {
    let top = |size: usize| list.words.iter().take(size).map(|&(word, _)| word);
    let rank = |word: &str| top(FUNCTION_WORDS).position(|it| it == word);
    let ranked = COORDINATORS.iter().filter_map(|it| Some((rank(it[0])? + rank(it[1])?, *it)));
    let coordinators = ranked.min().map(|(_, pair)| pair);
    if !rules.has(CONJUNCTIONS) {
        let mut words = after_suspended_modifiers(corpora)?;
        // A list without function words may be of any of these languages.
        let pairs = COORDINATORS.into_iter().filter(|&it| coordinators.is_none_or(|own| own == it));
        words.extend(pairs.flatten().map(str::to_owned));
        words.sort();
        words.dedup();
        rules.set(CONJUNCTIONS, &words);
    }
    if !rules.has(CAPITALS) {
        let cases: Vec<bool> =
            top(CASED_WORDS).filter_map(|it| counts.is_capitalised(it)).collect();
        let capitals = cases.iter().filter(|&&is_capitalised| is_capitalised).count();
        let on_nouns = capitals as f32 > NOUN_SHARE * cases.len() as f32
            || coordinators == Some(GERMAN_COORDINATORS);
        rules.set(CAPITALS, &[if on_nouns { "nouns" } else { "names" }.to_owned()]);
    }
    if !rules.has(DROPPED)
        && coordinators.is_some_and(|[_, or]| or == SCANDINAVIAN_OR)
        && top(1000).filter(|word| ends_doubled(word)).count() >= 10
    {
        rules.set(DROPPED, &DOUBLING.chars().map(String::from).collect::<Vec<_>>());
    }
    Ok(())
}

fn ends_doubled(word: &str) -> bool {
    matches!(word.as_bytes(), [.., a, b] if a == b && DOUBLING.as_bytes().contains(b))
}

/// The words that often follow a modifier with a hyphen, as in `fiets- en wandelpaden`.
fn after_suspended_modifiers(corpora: &[PathBuf]) -> Result<Vec<String>> {
    let mut seen = BTreeMap::<String, usize>::new();
    for path in corpora {
        let mut lines = Lines::new(Input::open(std::slice::from_ref(path), None)?);
        for _ in 0..MOST_LINES {
            let Some(line) = lines.next_line()? else { break };
            let tokens = || outside_tags(line).map(surface);
            for (_, next) in tokens().zip(tokens().skip(1)).filter(|(it, _)| is_suspended(it)) {
                *seen.entry(fold(next)).or_default() += 1;
            }
        }
    }
    seen.retain(|word, _| word.starts_with(char::is_alphabetic));
    let least = (RAREST_CONJUNCTION * seen.values().sum::<usize>() as f32).max(3.0);
    Ok(seen.into_iter().filter(|&(_, times)| times as f32 >= least).map(|(word, _)| word).collect())
}

fn is_suspended(token: &[u8]) -> bool {
    token
        .strip_suffix(b"-")
        .is_some_and(|it| it.len() > 1 && fold(it).ends_with(char::is_alphabetic))
}
