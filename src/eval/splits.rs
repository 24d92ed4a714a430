//! Scores splits against a gold file, in Koehn and Knight's five categories (their section 7.1).

use std::fmt;

use super::shares::{Hits, percent};
use crate::markup::parts::Parts;
use crate::text::fold::fold;
use crate::train::gold::GoldWord;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Category {
    CorrectSplit,
    CorrectNot,
    WrongSplit,
    WrongNot,
    WrongFaulty,
}

impl Category {
    const NAMES: [&str; 5] =
        ["correct split", "correct not", "wrong split", "wrong not", "wrong faulty"];

    pub(crate) fn name(self) -> &'static str {
        Category::NAMES[self as usize]
    }

    pub(crate) fn is_wrong(self) -> bool {
        !matches!(self, Category::CorrectSplit | Category::CorrectNot)
    }
}

#[derive(Debug, Default)]
pub(crate) struct SplitScore {
    words: [usize; 5],
    modifiers: usize,
    right_lemmas: usize,
}

impl SplitScore {
    /// A word is right if every required boundary is cut, and nothing that is no boundary.
    pub(crate) fn add(&mut self, gold: &GoldWord, parts: Parts<'_>) -> Category {
        let right = gold.required().all(|at| parts.cuts().any(|cut| cut == at))
            && parts.cuts().all(|cut| gold.boundaries.iter().any(|&(at, _)| at == cut));
        let category = match (right, gold.required().next(), parts.cuts().next()) {
            (true, Some(_), _) => Category::CorrectSplit,
            (true, None, _) => Category::CorrectNot,
            (false, None, _) => Category::WrongSplit,
            (false, Some(_), None) => Category::WrongNot,
            (false, Some(_), Some(_)) => Category::WrongFaulty,
        };
        self.words[category as usize] += 1;
        for part in parts.filter(|_| category == Category::CorrectSplit) {
            if let Some(lemma) = gold.lemma(part.span.start, part.span.end) {
                let written = fold(&gold.word[part.span]);
                self.modifiers += 1;
                self.right_lemmas +=
                    usize::from(lemma == if part.lemma.is_empty() { &written } else { part.lemma });
            }
        }
        category
    }
}

impl fmt::Display for SplitScore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = Category::NAMES.iter().zip(self.words).map(|(name, n)| format!("{name} {n}"));
        writeln!(f, "{}", counts.collect::<Vec<_>>().join(", "))?;
        let [right, whole, wrong_split, wrong_not, faulty] = self.words;
        let (made, wanted) = (right + faulty + wrong_split, right + faulty + wrong_not);
        let accuracy = percent(right + whole, self.words.iter().sum());
        write!(f, "{} accuracy {accuracy:.1}", Hits { right, made, wanted })?;
        if self.modifiers > 0 {
            write!(f, " lemmas {:.1}", percent(self.right_lemmas, self.modifiers))?;
        }
        Ok(())
    }
}
