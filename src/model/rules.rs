//! Facts about a language, as named lists of words.
//!
//! The source is text: `name: item item ...` on a line, `#` before a comment line. A name that
//! comes again continues its list.

use std::collections::BTreeMap;
use std::fmt;

use crate::error::{Error, Result};

pub(super) const SECTION: &str = "rules";
/// The list that holds the lemma of the article inside a contraction.
pub(crate) const DEFINITE_ARTICLE: &str = "inflection.article";

#[derive(Clone, Debug, Default)]
pub(crate) struct Rules(BTreeMap<String, String>);

impl Rules {
    /// A model's own lists. They stand as they are, so that its results never change.
    pub(crate) fn parse(text: &str) -> Result<Rules> {
        let mut rules = Rules::default();
        for (line, number) in text.lines().map(str::trim).zip(1..) {
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            let (name, items) = line
                .split_once(':')
                .ok_or_else(|| Error::input("expected `name: item item ...`").at_line(number))?;
            rules.0.entry(name.to_owned()).or_default().extend([" ", items.trim()]);
        }
        Ok(rules)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// Whether there is such a list, even an empty one.
    pub(crate) fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// The items of a list, in order; none if the language has no such list.
    pub(crate) fn list(&self, name: &str) -> impl Iterator<Item = &str> + use<'_> {
        self.0.get(name).map_or("", String::as_str).split_ascii_whitespace()
    }

    /// Puts each list of `others` in the place of its namesake, and tells whether there was any.
    pub(crate) fn replace(&mut self, others: Rules) -> bool {
        let any = !others.0.is_empty();
        self.0.extend(others.0);
        any
    }

    pub(crate) fn set(&mut self, name: &str, items: &[String]) {
        self.0.insert(name.to_owned(), format!(" {}", items.join(" ")));
    }
}

impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(name, items)| writeln!(f, "{name}:{items}"))
    }
}
