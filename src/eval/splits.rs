//! Scores splits against a gold file, in Koehn and Knight's five categories (their section 7.1).

use std::fmt;

use super::shares::{Hits, percent};
use crate::markup::parts::Parts;
use crate::text::fold::fold;
use crate::train::gold::GoldWord;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    CorrectSplit,
    CorrectNot,
    WrongSplit,
    WrongNot,
    WrongFaulty,
}

impl Verdict {
    const NAMES: [&str; 5] =
        ["correct split", "correct not", "wrong split", "wrong not", "wrong faulty"];

    pub(crate) fn name(self) -> &'static str {
        Verdict::NAMES[self as usize]
    }

    pub(crate) fn is_wrong(self) -> bool {
        !matches!(self, Verdict::CorrectSplit | Verdict::CorrectNot)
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
    pub(crate) fn add(&mut self, gold: &GoldWord, parts: Parts<'_>) -> Verdict {
        let right = gold.required().all(|at| parts.cuts().any(|cut| cut == at))
            && parts.cuts().all(|cut| gold.boundaries.iter().any(|&(at, _)| at == cut));
        let verdict = match (right, gold.required().next(), parts.cuts().next()) {
            (true, Some(_), _) => Verdict::CorrectSplit,
            (true, None, _) => Verdict::CorrectNot,
            (false, None, _) => Verdict::WrongSplit,
            (false, Some(_), None) => Verdict::WrongNot,
            (false, Some(_), Some(_)) => Verdict::WrongFaulty,
        };
        self.words[verdict as usize] += 1;
        for part in parts.filter(|_| verdict == Verdict::CorrectSplit) {
            if let Some(lemma) = gold.lemma(part.span.start, part.span.end) {
                let written = fold(&gold.word[part.span]);
                self.modifiers += 1;
                self.right_lemmas += usize::from(
                    lemma == if part.lemma.is_empty() { written } else { fold(part.lemma) },
                );
            }
        }
        verdict
    }

    pub(crate) fn hits(&self) -> Hits {
        let [right, _, wrong_split, wrong_not, faulty] = self.words;
        Hits { right, made: right + faulty + wrong_split, wanted: right + faulty + wrong_not }
    }
}

impl fmt::Display for SplitScore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = Verdict::NAMES.iter().zip(self.words).map(|(name, n)| format!("{name} {n}"));
        writeln!(f, "{}", counts.collect::<Vec<_>>().join(", "))?;
        let [right, whole, ..] = self.words;
        let accuracy = percent(right + whole, self.words.iter().sum());
        write!(f, "{} accuracy {accuracy:.1}", self.hits())?;
        if self.modifiers > 0 {
            write!(f, " lemmas {:.1}", percent(self.right_lemmas, self.modifiers))?;
        }
        Ok(())
    }
}
