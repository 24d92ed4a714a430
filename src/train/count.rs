//! Counting the words of a corpus, and reading and writing count files.

use std::io::{self, Write};

use super::progress;
use crate::error::Result;
use crate::stream::{Input, Lines};
use crate::text::cells::unquoted;
use crate::text::chars::Encoding;
use crate::text::columns::column;
use crate::text::delimiter::FactorDelimiter;
use crate::text::tokens::{LONGEST_TOKEN, outside_tags};
use crate::text::words::words;

/// How often each string of bytes was seen.
#[derive(Default)]
pub(crate) struct Counter(hashbrown::HashMap<Vec<u8>, u64, foldhash::fast::RandomState>);

impl Counter {
    #[inline]
    pub(crate) fn add(&mut self, key: &[u8], count: u64) {
        let total = self.0.entry_ref(key).or_insert(0);
        *total = total.saturating_add(count);
    }

    /// Sorted by the bytes of the keys.
    pub(crate) fn into_sorted(self) -> Vec<(Vec<u8>, u64)> {
        let mut entries: Vec<_> = self.0.into_iter().collect();
        entries.sort_unstable();
        entries
    }
}

/// Where a corpus has its words.
#[derive(Clone, Default)]
pub(crate) struct Counting {
    pub(crate) column: Option<usize>,
    pub(crate) delimiter: FactorDelimiter,
}

/// Words in UTF-8, in their own case, with their counts.
#[derive(Default)]
pub(crate) struct WordCounts(Counter);

impl WordCounts {
    /// Counts the words that the splitter would look at: no punctuation, factors, tags or URLs.
    pub(crate) fn add_corpus(&mut self, input: Input, how: &Counting) -> Result<()> {
        let mut lines = Lines::new(input);
        let mut bar = progress::reading("counting", &lines);
        // Finding the words in a token costs more than counting it, so it is done once for each.
        let mut surfaces = Counter::default();
        while let Some(line) = lines.next_line()? {
            let field = match column(line, how.column) {
                Ok(field) => &line[field],
                Err(error) => return Err(lines.error(error)),
            };
            for surface in outside_tags(field).map(|token| how.delimiter.surface(token)) {
                if surface.len() <= LONGEST_TOKEN {
                    surfaces.add(surface, 1);
                }
            }
            bar.follow(&lines);
        }
        drop(bar);
        let mut text = String::new();
        for (surface, count) in surfaces.0 {
            let encoding = Encoding::of(&surface);
            encoding.warn_once();
            for word in words(&surface, encoding) {
                text.clear();
                text.extend(encoding.chars(&surface[word]).map(|(_, letter)| letter));
                self.0.add(text.as_bytes(), count);
            }
        }
        Ok(())
    }

    /// Adds up count files, in any of the layouts that [`entry`] knows.
    pub(crate) fn add_count_files(&mut self, input: Input) -> Result<()> {
        let mut lines = Lines::new(input);
        let mut bar = progress::reading("reading counts", &lines);
        while let Some(line) = lines.next_text()? {
            match entry(&line) {
                Some(("", _)) => {}
                Some((word, count)) => self.0.add(word.as_bytes(), count),
                None if line.trim_ascii().is_empty() => {}
                None => {
                    let found: String = line.chars().take(40).collect();
                    return Err(lines.error(format!(
                        "expected a word, a tab and a whole number, as `fuge count` writes them, \
                         but found {found:?}"
                    )));
                }
            }
            bar.follow(&lines);
        }
        Ok(())
    }

    /// Sorted by bytes, as by `LC_ALL=C sort`.
    pub(crate) fn into_sorted(self) -> Vec<(String, u64)> {
        let text = |word: Vec<u8>| String::from_utf8(word).expect("only UTF-8 is added");
        self.0.into_sorted().into_iter().map(|(word, count)| (text(word), count)).collect()
    }

    pub(crate) fn write(self, out: &mut dyn Write) -> io::Result<()> {
        self.into_sorted().iter().try_for_each(|(word, count)| writeln!(out, "{word}\t{count}"))
    }
}

/// Reads `word TAB count`, also with a space, semicolon or comma between, the `count word` of
/// `uniq -c`, and the Perl splitter's `id TAB word TAB count`.
fn entry(line: &str) -> Option<(&str, u64)> {
    let text = line.trim_ascii();
    let Some((first, rest)) = ['\t', ' ', ';', ','].iter().find_map(|&gap| text.split_once(gap))
    else {
        // `uniq -c` counts the empty line too.
        return number(text).filter(|_| line.ends_with(' ')).map(|_| ("", 0));
    };
    if let Some((word, count)) = rest.split_once('\t').filter(|(word, _)| !word.is_empty()) {
        number(first)?;
        // Its words may carry factors or a label.
        return Some((word.split([' ', '|']).next()?, number(count)?));
    }
    match (number(first), number(rest)) {
        (Some(count), Some(_)) if line.starts_with(' ') => Some((unquoted(rest), count)),
        (_, Some(count)) => Some((unquoted(first), count)),
        (Some(count), None) => Some((unquoted(rest), count)),
        (None, None) => None,
    }
}

/// Spreadsheets write `12.0` and `1.5E+03`. `1.000` is refused, since it may mean a thousand.
fn number(field: &str) -> Option<u64> {
    let field = unquoted(field);
    field.strip_suffix(".0").unwrap_or(field).parse().ok().or_else(|| {
        let value: f64 = field.parse().ok().filter(|_| field.contains(['e', 'E']))?;
        (value >= 0.0 && value.fract() == 0.0).then_some(value as u64)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn common_layouts_are_understood() {
        for line in
            ["Haus\t7", "Haus 7 ", "Haus\t\t7", "      7 Haus", "3\tHaus|NN\t7", "3\tHaus N\t7"]
        {
            assert_eq!(entry(line), Some(("Haus", 7)), "{line}");
        }
        for line in ["\"Haus\"\t\"7\"", "Haus;7.0", "Haus,0.7E+01"] {
            assert_eq!(entry(line), Some(("Haus", 7)), "{line}");
        }
        assert_eq!(entry("2010\t7"), Some(("2010", 7)));
        assert_eq!(entry("      7 2010"), Some(("2010", 7)));
    }

    #[test]
    fn anything_else_is_refused() {
        for line in
            ["Haus", "7", "Haus\t-1", "Haus\t1.000", "Haus,1,500", "Haus\tNN\t7", "ein ganzer Satz"]
        {
            assert_eq!(entry(line), None, "{line}");
        }
    }
}
