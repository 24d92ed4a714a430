//! The gold format, in which words are corrected, weights fitted and methods scored.

use crate::error::{Error, Result};
use crate::text::cells::cells;
use crate::text::fold::fold;

/// A line of a gold file: the word, its boundaries, and optionally its parts as dictionary forms.
#[derive(Clone, Debug)]
pub(crate) struct GoldWord {
    pub(crate) word: String,
    pub(crate) marked: String,
    /// The byte offset of each boundary, and whether it is required.
    pub(crate) boundaries: Vec<(usize, bool)>,
    lemmas: Vec<String>,
}

impl GoldWord {
    pub(crate) fn parse(line: &str) -> Result<GoldWord> {
        let mut columns = cells(line);
        let (Some(word), Some(marked)) = (columns.next(), columns.next()) else {
            return Err(Error::input(
                "expected the word, a tab, and the word with `|` at required and `?` at optional boundaries",
            ));
        };
        // People write `Isar|Tor`.
        let unmarked = marked.replace(['|', '?'], "");
        let lengths = |text: &str| text.chars().map(char::len_utf8).collect::<Vec<_>>();
        if unmarked.to_lowercase() != word.to_lowercase() || lengths(&unmarked) != lengths(word) {
            return Err(Error::input(format!("`{marked}` without its boundaries is not `{word}`")));
        }
        let marks = marked.match_indices(['|', '?']).enumerate();
        Ok(GoldWord {
            word: word.to_owned(),
            marked: marked.to_owned(),
            boundaries: marks.map(|(before, (at, mark))| (at - before, mark == "|")).collect(),
            lemmas: columns.next().unwrap_or("").split_whitespace().map(fold).collect(),
        })
    }

    /// The same word in lower case.
    pub(crate) fn lower(&self) -> Result<GoldWord> {
        let (word, marked) = (self.word.to_lowercase(), self.marked.to_lowercase());
        GoldWord::parse(&format!("{word}\t{marked}\t{}", self.lemmas.join(" ")))
    }

    pub(crate) fn required(&self) -> impl Iterator<Item = usize> {
        self.boundaries.iter().filter(|(_, required)| *required).map(|&(at, _)| at)
    }

    /// The dictionary form of the modifier that lies between two neighbouring boundaries.
    pub(crate) fn lemma(&self, start: usize, end: usize) -> Option<&str> {
        let index = self.boundaries.iter().position(|&(at, _)| at == end)?;
        let previous = index.checked_sub(1).map_or(0, |before| self.boundaries[before].0);
        self.lemmas.get(index).filter(|_| previous == start).map(String::as_str)
    }
}
