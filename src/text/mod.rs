//! Tokens, factors, escapes and folding. Knows no German.

pub(crate) mod case;
pub(crate) mod chars;
pub(crate) mod fold;
