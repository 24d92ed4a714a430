//! Scores the tagger against tagged text.

use std::fmt;

use super::shares::{Figure, percent};
use crate::tagger::Tagger;
use crate::train::tagged::TrainingWord;

#[derive(Debug, Default)]
pub(crate) struct TagScore {
    tokens: usize,
    right: usize,
}

impl TagScore {
    /// Tags one sentence. A word is right with any of the tags that `gold` allows it.
    pub(crate) fn add(&mut self, gold: &[TrainingWord], tagger: &mut Tagger) {
        let tags = tagger.tag(gold.iter().map(|(word, _)| (word.as_bytes(), None)));
        self.tokens += gold.len();
        for (tag, (_, allowed)) in tags.iter().zip(gold) {
            self.right += usize::from(tag.only() & allowed != 0);
        }
    }

    pub(crate) fn accuracy(&self) -> Figure {
        Figure::share(self.right, self.tokens)
    }
}

impl fmt::Display for TagScore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let TagScore { tokens, right } = *self;
        write!(f, "tokens {tokens} right {right} accuracy {:.2}", percent(right, tokens))
    }
}
