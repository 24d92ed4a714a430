//! Tokens, factors, escapes, XML, letter case and folding. Knows no German.
//!
//! A line is bytes. `tokens` divides it into tokens and XML tags, and a token into its surface and
//! factors. `words` finds the words in a surface, `chars` decodes them, and `fold` gives the
//! spelling under which a model lists them.

pub(crate) mod bits;
pub(crate) mod case;
pub(crate) mod cells;
pub(crate) mod chars;
pub(crate) mod edges;
pub(crate) mod fold;
pub(crate) mod spans;
pub(crate) mod tally;
pub(crate) mod tokens;
pub(crate) mod words;
