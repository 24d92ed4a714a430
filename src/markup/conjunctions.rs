//! The words before which a modifier stays apart and takes a hyphen: `Wasser- und Bodenqualität`.

use crate::model::rules::Rules;

#[derive(Clone, Debug)]
pub(crate) struct Conjunctions(Vec<String>);

impl Conjunctions {
    pub(crate) fn of(rules: &Rules) -> Conjunctions {
        Conjunctions(rules.list("merge.conjunctions").map(str::to_owned).collect())
    }

    pub(crate) fn contains(&self, surface: &[u8]) -> bool {
        self.0.iter().any(|word| word.as_bytes().eq_ignore_ascii_case(surface))
    }
}
