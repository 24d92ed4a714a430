//! Reading count files.

use super::Counter;
use super::runs::Run;
use crate::error::Result;
use crate::stream::{Input, Lines};
use crate::text::cells::unquoted;
use crate::train::progress;

/// Adds up count files, in any of the layouts that [`entry`] knows.
pub(super) fn read(input: Input) -> Result<Run> {
    let mut counter = Counter::default();
    let mut lines = Lines::new(input);
    let mut bar = progress::reading("reading counts", &lines);
    while let Some(line) = lines.next_text()? {
        match entry(&line) {
            Some(("", _)) => {}
            Some((word, count)) => counter.add(word.as_bytes(), count),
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
    let mut run = Run::default();
    counter.for_each(|word, count| run.push(count, |text| *text += &String::from_utf8_lossy(word)));
    Ok(run.sorted())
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
