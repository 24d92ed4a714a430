//! What Brown's method knows of a language pair: the `cognate.*` lists of a model's rules.

use std::collections::{BTreeMap, BTreeSet};

use super::letters;
use crate::error::{Error, Result};
use crate::model::rules::Rules;
use crate::text::fold::fold;

type Letters = Vec<char>;

pub(in crate::train::parallel) struct CognateRules {
    related: BTreeMap<char, Letters>,
    /// How many letters inflection may add before a word.
    pub(super) longest_prefix: usize,
    pub(super) longest_suffix: usize,
    pub(super) prefixes: Vec<Letters>,
    pub(super) suffixes: Vec<Letters>,
    /// The letters before and after a place where no cut may fall.
    forbidden: Vec<(Letters, Letters)>,
    deprecated: Vec<Letters>,
    /// English words that stand for no part.
    ignored: BTreeSet<Letters>,
}

impl CognateRules {
    pub(in crate::train::parallel) fn new(rules: &Rules) -> Result<CognateRules> {
        let (related, forbidden) = ("cognate.letters", "cognate.forbidden");
        let list = |name| rules.list(name).map(|item| letters(&fold(item)));
        let number = |name| {
            let item = rules.list(name).last().unwrap_or("0");
            item.parse().map_err(|_| malformed(name, item, "a number of letters"))
        };
        let mut pairs = BTreeMap::<char, Letters>::new();
        for item in rules.list(related) {
            match &letters(&fold(item))[..] {
                [german, '=', english @ ..] => pairs.entry(*german).or_default().extend(english),
                _ => {
                    return Err(malformed(
                        related,
                        item,
                        "a letter and its relatives, as in `k=cq`",
                    ));
                }
            }
        }
        let forbidden = rules.list(forbidden).map(|item| match fold(item).split_once('|') {
            Some((before, after)) => Ok((letters(before), letters(after))),
            None => Err(malformed(forbidden, item, "a bar at the boundary, as in `sc|h`")),
        });
        Ok(CognateRules {
            related: pairs,
            longest_prefix: number("cognate.longest-prefix")?,
            longest_suffix: number("cognate.longest-suffix")?,
            prefixes: list("cognate.prefixes").collect(),
            suffixes: list("cognate.suffixes").collect(),
            forbidden: forbidden.collect::<Result<_>>()?,
            deprecated: list("cognate.deprecated").collect(),
            ignored: list("cognate.ignored").collect(),
        })
    }

    #[cfg(test)]
    pub(super) fn german() -> CognateRules {
        let text = include_str!("../../../../models/source/rules/cognate.txt");
        CognateRules::new(&Rules::parse(text).unwrap()).unwrap()
    }

    pub(super) fn related(&self, german: char) -> &[char] {
        self.related.get(&german).map_or(&[], Vec::as_slice)
    }

    pub(super) fn ignores(&self, english: &[char]) -> bool {
        self.ignored.contains(english)
    }

    pub(super) fn forbids(&self, word: &[char], cut: usize) -> bool {
        let (left, right) = word.split_at(cut);
        self.forbidden
            .iter()
            .any(|(before, after)| left.ends_with(before) && right.starts_with(after))
    }

    /// Where the first deprecated string that runs across `boundary` lies.
    pub(super) fn deprecated_across(
        &self,
        word: &[char],
        boundary: usize,
    ) -> Option<std::ops::Range<usize>> {
        self.deprecated.iter().find_map(|string| {
            let mut starts = (boundary + 1).saturating_sub(string.len())..boundary;
            let start = starts.find(|&start| word[start..].starts_with(string))?;
            Some(start..start + string.len())
        })
    }
}

fn malformed(list: &str, item: &str, expected: &str) -> Error {
    Error::input(format!("the rule `{list}` holds `{item}`; write {expected}"))
}
