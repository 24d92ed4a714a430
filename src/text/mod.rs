//! Tokens, factors, escapes, XML, folding, and the lines that a decoder writes. Knows no German.

pub(crate) mod bits;
pub(crate) mod cache;
pub(crate) mod case;
pub(crate) mod cells;
pub(crate) mod chars;
pub(crate) mod fields;
pub(crate) mod fold;
pub(crate) mod hypothesis;
pub(crate) mod rewrite;
pub(crate) mod spans;
pub(crate) mod tokens;
pub(crate) mod words;
