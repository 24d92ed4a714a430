//! The dense feature that counts ill-formed compounds.
//!
//! The tuner sees it in `-show-weights` and in every n-best line. Moses must never see it, since an
//! unknown weight is fatal there. So its weight takes effect here, by a [`Chooser`].

use std::ffi::OsString;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::arguments::Arguments;
use crate::error::{Error, Result};
use crate::text::fields::{fields, sentence_id};
use crate::text::tokens::pieces;

pub(super) const LABEL: &str = "IllFormed0=";

/// Takes the feature's weight out of the arguments and moses.ini, and tells whether the latter
/// had it. The weight is 0 where none is given.
pub(super) fn take_weight(call: &mut Arguments) -> Result<(f64, bool)> {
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

fn real(text: &[u8]) -> Option<f64> {
    str::from_utf8(text.trim_ascii()).ok()?.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Adds the count to the features of the n-best line at `out[start..]`.
pub(super) fn append(count: usize, labelled: bool, out: &mut Vec<u8>, start: usize) {
    let Some(field) = fields(&out[start..]).nth(2) else { return };
    let end = start + field.start + out[start..][field].trim_ascii_end().len();
    let text = if labelled { format!(" {LABEL} {count}") } else { format!(" {count}") };
    out.splice(end..end, text.into_bytes());
}

/// Picks each sentence's translation from its n-best list while the decoder is still running.
#[derive(Clone)]
pub(super) struct Chooser {
    weight: f64,
    list: Growing,
    /// Moses writes a sentence's line of this file after its list, which shows that to be whole.
    alignments: Growing,
    has_ended: Arc<AtomicBool>,
    /// A line of the list that belongs to a later sentence.
    ahead: Option<Vec<u8>>,
}

impl Chooser {
    pub(super) fn new(
        weight: f64,
        list: PathBuf,
        alignments: PathBuf,
        has_ended: Arc<AtomicBool>,
    ) -> Chooser {
        Chooser {
            weight,
            list: Growing::new(list),
            alignments: Growing::new(alignments),
            has_ended,
            ahead: None,
        }
    }

    /// The n-best line that beats the decoder's choice, if one does. `count` gives a line's
    /// ill-formed compounds. Sentences must come in order, each once.
    pub(super) fn better(
        &mut self,
        sentence: u64,
        mut count: impl FnMut(&[u8]) -> Result<usize>,
    ) -> Result<Option<Vec<u8>>> {
        loop {
            let has_ended = self.has_ended.load(Ordering::SeqCst);
            if self.alignments.line()?.is_some() || has_ended {
                break;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        let (mut best, mut winner) = (None, None);
        while let Some(line) =
            self.ahead.take().map_or_else(|| self.list.line(), |line| Ok(Some(line)))?
        {
            if sentence_id(&line).is_some_and(|id| id > sentence) {
                self.ahead = Some(line);
                break;
            }
            let Some(total) = fields(&line).nth(3).and_then(|field| real(&line[field])) else {
                continue;
            };
            // A penalty cannot lift a line that is behind already, so most need not be merged.
            if self.weight < 0.0 && best.is_some_and(|best| total <= best) {
                continue;
            }
            let score = total + self.weight * count(&line)? as f64;
            if best.is_none_or(|best| score > best) {
                winner = best.replace(score).map(|_| line);
            }
        }
        Ok(winner)
    }
}

/// A file that another process is writing.
struct Growing {
    path: PathBuf,
    reader: Option<BufReader<File>>,
    partial: Vec<u8>,
}

impl Growing {
    fn new(path: PathBuf) -> Growing {
        Growing { path, reader: None, partial: Vec::new() }
    }

    /// The next line, if all of it has been written.
    fn line(&mut self) -> Result<Option<Vec<u8>>> {
        let failed = |error| Error::io(self.path.display(), error);
        let reader = match &mut self.reader {
            Some(reader) => reader,
            None if !self.path.exists() => return Ok(None),
            none => none.insert(BufReader::new(File::open(&self.path).map_err(failed)?)),
        };
        reader.read_until(b'\n', &mut self.partial).map_err(failed)?;
        Ok(self.partial.pop_if(|last| *last == b'\n').map(|_| std::mem::take(&mut self.partial)))
    }
}

/// A clone reads from the start.
impl Clone for Growing {
    fn clone(&self) -> Growing {
        Growing::new(self.path.clone())
    }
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
