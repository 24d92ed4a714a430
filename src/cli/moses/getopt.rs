//! Flags in every spelling that Perl's Getopt::Long accepts.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;

use bstr::ByteSlice;

use crate::error::{Error, Result};

/// Whether a flag has a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FlagValue {
    None,
    /// After `=`, or as the next argument.
    Required,
    /// Only after `=`.
    Optional,
}

/// A flag's full name, and its value if it takes one.
pub(super) type GivenFlag = (String, Option<OsString>);

/// Reads `args`, with flags given as their names and what values they take. Those in
/// `abbreviable` may be cut to any unique prefix; those in `exact` never make a prefix ambiguous.
pub(super) fn parse(
    args: &[OsString],
    abbreviable: &[(&str, FlagValue)],
    exact: &[(&str, FlagValue)],
) -> Result<Vec<GivenFlag>> {
    let mut flags = Vec::new();
    let mut args = args.iter();
    while let Some(arg) = args.next().filter(|&arg| arg != "--") {
        let bytes = arg.as_bytes();
        let text = ["--", "-", "+"].iter().find_map(|dash| bytes.strip_prefix(dash.as_bytes()));
        let Some(text) = text.filter(|_| arg != "-") else {
            log::warn!("`{}` is ignored: the text to split comes from stdin", arg.display());
            continue;
        };
        let (given, attached) = match text.split_once_str("=") {
            Some((given, value)) => (given, Some(OsStr::from_bytes(value))),
            None => (text, None),
        };
        let (name, takes) = find(&given.to_str_lossy().to_lowercase(), abbreviable, exact)?;
        let value = match (takes, attached) {
            (FlagValue::None, Some(_)) => {
                return Err(Error::usage(format!("-{name} takes no value")));
            }
            (FlagValue::None | FlagValue::Optional, _) => attached,
            (FlagValue::Required, Some(value)) => Some(value).filter(|value| !value.is_empty()),
            (FlagValue::Required, None) => args.next().map(OsString::as_os_str),
        };
        if takes == FlagValue::Required && value.is_none() {
            return Err(Error::usage(format!("-{name} needs a value")));
        }
        flags.push((name.to_owned(), value.map(OsStr::to_owned)));
    }
    Ok(flags)
}

fn find<'a>(
    given: &str,
    abbreviable: &[(&'a str, FlagValue)],
    exact: &[(&'a str, FlagValue)],
) -> Result<(&'a str, FlagValue)> {
    let hits: Vec<_> = abbreviable.iter().filter(|(name, _)| name.starts_with(given)).collect();
    match hits[..] {
        [&hit] => Ok(hit),
        [] => exact.iter().copied().find(|&(name, _)| name == given).ok_or_else(|| {
            Error::usage(format!("unknown flag -{given}; see `fuge moses splitter -help`"))
        }),
        _ => {
            let names: Vec<_> = hits.iter().map(|(name, _)| format!("-{name}")).collect();
            Err(Error::usage(format!("-{given} is ambiguous; write {}", names.join(" or "))))
        }
    }
}

/// A whole number, which may have a sign and underscores.
pub(super) fn integer(name: &str, value: &OsStr) -> Result<f64> {
    let text = value.to_string_lossy();
    let digits = text.strip_prefix(['+', '-']).unwrap_or(&text);
    let is_whole = digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
    let number = text.replace('_', "").parse().ok().filter(|_| is_whole);
    number.ok_or_else(|| Error::usage(format!("-{name} needs a whole number, not `{text}`")))
}
