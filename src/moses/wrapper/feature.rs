//! The dense feature that counts ill-formed compounds.
//!
//! The tuner sees it in `-show-weights` and in every n-best line. Moses must never see it, since an
//! unknown weight is fatal there. So its weight takes effect in the
//! [`chooser`](super::chooser).

use std::ffi::OsString;
use std::os::unix::ffi::{OsStrExt, OsStringExt};

use super::arguments::DecoderCall;
use crate::error::{Error, Result};
use crate::hypothesis::fields::fields;
use crate::text::tokens::pieces;

pub(super) const LABEL: &str = "IllFormed0=";

/// Takes the feature's weight out of the arguments and moses.ini, and tells whether the latter
/// had it. The weight is 0 where none is given.
pub(super) fn take_weight(call: &mut DecoderCall) -> Result<(f64, bool)> {
    let (mut weight, mut in_config) = (0.0, false);
    // In rising order of precedence.
    for name in ["weight-add", "weight", "weight-overwrite"] {
        let lines: Vec<_> =
            call.section(name).map(|(index, line)| (index, line.to_vec())).collect();
        for (index, line) in lines {
            if let Some(rest) = without_weight(&line, &mut weight)? {
                (call.config[index], in_config) = (rest, true);
            }
        }
        for index in call.switches(name).flatten().collect::<Vec<_>>().into_iter().rev() {
            match without_weight(call.args[index].as_bytes(), &mut weight)? {
                Some(rest) if rest.is_empty() => drop(call.args.remove(index)),
                Some(rest) => call.args[index] = OsString::from_vec(rest),
                None => {}
            }
        }
    }
    Ok((weight, in_config))
}

/// What is left of `A0= 0.1 IllFormed0= -0.2` without the feature, if it is there.
fn without_weight(weights: &[u8], weight: &mut f64) -> Result<Option<Vec<u8>>> {
    let mut items: Vec<_> = pieces(weights).map(|piece| &weights[piece]).collect();
    let Some(at) = items.iter().position(|&item| item == LABEL.as_bytes()) else { return Ok(None) };
    match items.get(at + 1) {
        // This keeps the weight that it had.
        Some(&b"x") => {}
        value => {
            let value = value.and_then(|value| real(value));
            *weight = value
                .ok_or_else(|| Error::usage(format!("{LABEL} must be followed by a number")))?;
        }
    }
    items.drain(at..at + 2);
    Ok(Some(items.join(&b' ')))
}

/// A finite number.
pub(super) fn real(text: &[u8]) -> Option<f64> {
    str::from_utf8(text.trim_ascii()).ok()?.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Adds the count to the features of the n-best line at `out[start..]`.
pub(super) fn append(count: usize, labelled: bool, out: &mut Vec<u8>, start: usize) {
    let Some(field) = fields(&out[start..]).nth(2) else { return };
    let end = start + field.start + out[start..][field].trim_ascii_end().len();
    let text = if labelled { format!(" {LABEL} {count}") } else { format!(" {count}") };
    out.splice(end..end, text.into_bytes());
}

#[cfg(test)]
mod tests {
    use super::super::arguments::tests::arguments;
    use super::*;

    #[test]
    fn the_overwritten_weight_wins_and_moses_sees_neither() {
        let args = ["-weight-overwrite", "A0= 1 IllFormed0= -0.5 B0= 2 3"];
        let mut call = arguments(&args, "[weight]\nIllFormed0= 7\nA0= 4");
        assert_eq!(take_weight(&mut call).unwrap(), (-0.5, true));
        assert_eq!(call.args[1], "A0= 1 B0= 2 3");
        assert_eq!(call.config.join(&b'\n'), b"[weight]\n\nA0= 4");
    }
}
