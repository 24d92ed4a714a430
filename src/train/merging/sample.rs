//! The sentences that merging learns from: all of a small corpus, an even sample of a large one.

use std::path::PathBuf;

use crate::error::Result;
use crate::hypothesis::fields;
use crate::stream::{InStep, Input, Lines};
use crate::text::tokens::pieces;
use crate::train::progress;

/// More tokens add little accuracy, and memory stays bounded.
const MOST_TOKENS: usize = 12_000_000;
/// A longer line is no sentence.
const LONGEST_LINE: usize = 1 << 16;

#[derive(Clone)]
pub(crate) struct SampledSentence {
    /// Counted from 1, through all files.
    pub(crate) number: u64,
    pub(crate) german: Vec<u8>,
    pub(crate) source: Option<Aligned>,
}

/// An English line, and its links to the split German.
type Aligned = (Vec<u8>, Vec<(usize, usize)>);

/// `english` and `alignment` are both empty, or both in step with `german`.
pub(crate) fn read(
    german: &[PathBuf],
    english: &[PathBuf],
    alignment: &[PathBuf],
) -> Result<Vec<SampledSentence>> {
    let open = |paths| Input::open(paths, None).map(InStep::new);
    let mut lines = Lines::new(Input::open(german, None)?);
    let mut others =
        if alignment.is_empty() { None } else { Some((open(english)?, open(alignment)?)) };
    let mut bar = progress::reading("sampling sentences", &lines);
    let (mut sample, mut tokens, mut number, mut stride) = (Vec::new(), 0, 0, 1);
    let size = |sentence: &SampledSentence| pieces(&sentence.german).count();
    while let Some(line) = lines.next_line()? {
        number += 1;
        let is_wanted = number % stride == 0 && line.len() <= LONGEST_LINE && !line.is_empty();
        let german = is_wanted.then(|| line.to_vec());
        let source =
            others.as_mut().map(|(english, links)| next_source(english, links)).transpose()?;
        bar.follow(&lines);
        let Some(german) = german else { continue };
        sample.push(SampledSentence { number, german, source });
        tokens += sample.last().map_or(0, size);
        if tokens > MOST_TOKENS {
            stride *= 2;
            sample.retain(|sentence| sentence.number % stride == 0);
            tokens = sample.iter().map(size).sum();
        }
    }
    if let Some((english, links)) = others {
        english.finish()?;
        links.finish()?;
    }
    if sample.is_empty() {
        log::warn!("the corpus has no sentence to learn merging from; give one sentence a line");
    }
    Ok(sample)
}

fn next_source(english: &mut InStep, links: &mut InStep) -> Result<Aligned> {
    let (english, line) = (english.next_line()?, links.next_line()?);
    Ok((english, fields::alignment(&line).map_err(|error| links.error(error))?))
}
