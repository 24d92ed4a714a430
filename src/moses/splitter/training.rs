//! Writing the script's model file, sorted where the script leaves the order to chance.

use std::path::Path;

use super::{ScriptSettings, label, surface, tokens};
use crate::error::Result;
use crate::stream::{Input, Lines, publish};
use crate::train::count::Counter;
use crate::train::progress;

type CountedWords = Vec<(Vec<u8>, u64)>;

pub(crate) fn train(corpus: Input, model: &Path, settings: &ScriptSettings) -> Result<()> {
    let mut entries = count(corpus, settings.syntax)?.into_sorted();
    if settings.syntax {
        keep_most_frequent(&mut entries, |entry| tokens(entry).next().unwrap_or_default());
    } else if settings.factored {
        keep_most_frequent(&mut entries, surface);
    }
    publish(Some(model), |out| {
        entries.iter().zip(1u64..).try_for_each(|((word, count), id)| {
            write!(out, "{id}\t")?;
            out.write_all(word)?;
            writeln!(out, "\t{count}")
        })
    })?;
    log::info!("written model file with {} words.", entries.len());
    Ok(())
}

/// Counts tokens or, in trees, `word label` with the last label before the word.
fn count(corpus: Input, syntax: bool) -> Result<Counter> {
    let mut lines = Lines::new(corpus);
    let mut bar = progress::reading("counting", &lines);
    let mut counter = Counter::default();
    while let Some(line) = lines.next_verbatim()? {
        let mut last_label = &b""[..];
        for token in tokens(line) {
            if !syntax {
                counter.add(token, 1);
            } else if let Some(label) = label(token) {
                last_label = label;
            } else if !token.starts_with(b"<") {
                counter.add(&[token, last_label].join(&b' '), 1);
            }
        }
        bar.follow(&lines);
    }
    Ok(counter)
}

/// Keeps one entry for each `word`: its most frequent, or on a tie the first, with the total count.
fn keep_most_frequent(entries: &mut CountedWords, word: fn(&[u8]) -> &[u8]) {
    entries.sort_by(|a, b| word(&a.0).cmp(word(&b.0)).then(b.1.cmp(&a.1)));
    entries.dedup_by(|other, kept| {
        let is_same = word(&other.0) == word(&kept.0);
        kept.1 += if is_same { other.1 } else { 0 };
        is_same
    });
    entries.sort_unstable();
}
