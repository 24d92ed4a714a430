//! What precedes each factor of a token: Moses's bar, or the user's `--factor-delimiter`.

use std::sync::Arc;

use bstr::ByteSlice;

use super::tokens::surface;
use crate::error::{Error, Result};

/// The default is `|`.
#[derive(Clone, Debug, Default)]
pub(crate) struct FactorDelimiter(Option<Arc<[u8]>>);

impl FactorDelimiter {
    pub(crate) fn new(text: Option<&str>) -> Result<FactorDelimiter> {
        let reason = match text {
            None | Some("|") => return Ok(FactorDelimiter::default()),
            Some(text) if text.is_empty() || text.contains(char::is_whitespace) => {
                "must not be empty or hold white space"
            }
            Some(text) if text.contains(|c: char| c.is_alphanumeric() || "<>".contains(c)) => {
                "must not hold a letter, a digit, < or >, which cannot be told from words and XML"
            }
            Some(text) => return Ok(FactorDelimiter(Some(text.as_bytes().into()))),
        };
        Err(Error::usage(format!("--factor-delimiter {reason}")))
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        self.0.as_deref().unwrap_or(b"|")
    }

    /// False if every token of `line` is its own surface.
    pub(crate) fn may_occur_in(&self, line: &[u8]) -> bool {
        memchr::memchr2(b'|', self.as_bytes()[0], line).is_some()
    }

    /// The token without its factors. It is empty for a trace such as `|0-2|`.
    #[inline]
    pub(crate) fn surface<'a>(&self, token: &'a [u8]) -> &'a [u8] {
        match &self.0 {
            None => surface(token),
            Some(_) if is_trace(token) => &[],
            Some(delimiter) => &token[..token.find(delimiter).unwrap_or(token.len())],
        }
    }

    /// The factors after the surface.
    #[inline]
    pub(crate) fn factors<'a>(&'a self, token: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
        let mut rest = &token[self.surface(token).len()..];
        std::iter::from_fn(move || {
            let after = rest.strip_prefix(self.as_bytes())?;
            let factor;
            (factor, rest) = after.split_at(after.find(self.as_bytes()).unwrap_or(after.len()));
            Some(factor)
        })
    }
}

/// Moses writes its traces with bars, whatever the delimiter.
fn is_trace(token: &[u8]) -> bool {
    let is_number = |text: &[u8]| !text.is_empty() && text.iter().all(u8::is_ascii_digit);
    let inside = token.strip_prefix(b"|").and_then(|rest| rest.strip_suffix(b"|"));
    token.starts_with(b"|lm=(")
        || inside
            .and_then(|it| it.split_once_str("-"))
            .is_some_and(|(a, b)| is_number(a) && is_number(b))
}
