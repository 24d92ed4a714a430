//! Tokens, factors, escapes, XML, letter case and folding. Knows no German.
//!
//! A line is bytes. `columns` and `passages` divide it into stretches that are worked on alone, and
//! `tokens` into tokens and XML tags. A token has a surface and, after a `delimiter`, factors.
//! `words` finds the words in a surface, `chars` decodes them, and `fold` gives the
//! spelling under which a model lists them.

pub(crate) mod bits;
pub(crate) mod case;
pub(crate) mod cells;
pub(crate) mod chars;
pub(crate) mod columns;
pub(crate) mod delimiter;
pub(crate) mod edges;
pub(crate) mod fold;
pub(crate) mod passages;
pub(crate) mod spans;
pub(crate) mod tally;
pub(crate) mod tokens;
pub(crate) mod words;
