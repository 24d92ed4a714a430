//! Tokens, factors, escapes, XML, letter case and folding. Knows no German.

pub(crate) mod bits;
pub(crate) mod case;
pub(crate) mod cells;
pub(crate) mod chars;
pub(crate) mod fold;
pub(crate) mod spans;
pub(crate) mod tally;
pub(crate) mod tokens;
pub(crate) mod words;
