//! Files of words with their right splits, to fit weights on and to score against.

use std::path::Path;

pub(crate) use crate::corrections::gold::GoldWord;
use crate::error::{Error, Result};
use crate::stream::Lines;

pub(crate) fn read(path: &Path) -> Result<Vec<GoldWord>> {
    let (mut lines, mut words) = (Lines::open(path)?, Vec::new());
    while let Some(line) = lines.next_text()? {
        if !line.trim().is_empty() && !line.starts_with('#') {
            let word = GoldWord::parse(&line);
            words.push(word.map_err(|error| lines.error(error))?);
        }
    }
    if words.is_empty() {
        return Err(Error::input("it holds no word").in_file(path.display()));
    }
    Ok(words)
}
