//! The vocabulary of a training and a test text, as in Cap's table 9.3.

use std::fmt;

use crate::error::Result;
use crate::stream::Lines;
use crate::text::tokens::{outside_tags, surface};
use crate::train::count::Counter;

/// Tokens are told apart as a decoder does it, by their bytes. Factors and XML tags are left out.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct VocabularySizes {
    train: Size,
    /// The training text's types that occur once.
    singletons: u64,
    test: Size,
    /// What the test text has and the training text lacks.
    unknown: Size,
}

#[derive(Debug, Default, PartialEq, Eq)]
struct Size {
    tokens: u64,
    types: u64,
}

impl Size {
    fn add(&mut self, count: u64) {
        self.tokens += count;
        self.types += 1;
    }
}

impl VocabularySizes {
    pub(crate) fn measure(train: Lines, test: Lines) -> Result<VocabularySizes> {
        let (train, test) = (count(train)?, count(test)?);
        let mut vocabulary = VocabularySizes::default();
        for &(_, count) in &train {
            vocabulary.train.add(count);
            vocabulary.singletons += u64::from(count == 1);
        }
        for (token, count) in &test {
            vocabulary.test.add(*count);
            if train.binary_search_by_key(&token, |(known, _)| known).is_err() {
                vocabulary.unknown.add(*count);
            }
        }
        Ok(vocabulary)
    }
}

fn count(mut lines: Lines) -> Result<Vec<(Vec<u8>, u64)>> {
    let mut counter = Counter::default();
    while let Some(line) = lines.next_line()? {
        let surfaces = outside_tags(line).map(surface);
        surfaces.filter(|surface| !surface.is_empty()).for_each(|surface| counter.add(surface, 1));
    }
    Ok(counter.into_sorted())
}

impl fmt::Display for VocabularySizes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let VocabularySizes { train, singletons, test, unknown } = self;
        writeln!(
            f,
            "train: tokens {}, types {}, singletons {singletons}",
            train.tokens, train.types
        )?;
        write!(f, "test: tokens {}, types {}, ", test.tokens, test.types)?;
        writeln!(f, "unknown types {}, unknown tokens {}", unknown.types, unknown.tokens)
    }
}
