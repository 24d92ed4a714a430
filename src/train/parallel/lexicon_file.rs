//! Reads a translation lexicon: Moses's lex.f2e or lex.e2f, or a dictionary of two columns.
//!
//! Which of Moses's two files has German first depends on the direction of the system that wrote
//! them, so the corpus tells which column is German. In both, the word that is given comes second.

use std::path::Path;

use super::bitext::Bitext;
use super::translations::Translations;
use crate::error::{Error, Result};
use crate::stream::Lines;
use crate::text::fold::fold;

/// What Moses writes for the partner of an unaligned word.
const UNALIGNED: &str = "NULL";

struct LexiconLine<'a> {
    words: [&'a str; 2],
    /// Of the first word, given the second. A dictionary has none.
    probability: Option<f32>,
}

/// The lexicon that results if one of the columns is the German one.
#[derive(Default)]
struct ColumnGuess {
    translations: Translations,
    /// How well the entries' words fit the two sides of the corpus.
    fit: f64,
}

pub(super) fn read(path: &Path, bitext: &mut Bitext) -> Result<Translations> {
    let mut lines = Lines::open(path)?;
    let mut readings = [ColumnGuess::default(), ColumnGuess::default()];
    let (mut has_probabilities, mut phrases, mut single_words) = (None, 0, 0);
    while let Some(line) = lines.next_text()? {
        // A comment, or Moses's entry for a token that is no word.
        if line.trim().is_empty() || line.starts_with('#') {
            continue;
        }
        let bare = without_notes(&line);
        // To Moses, a bracket is a word like any other.
        let entries = match entry(&line).filter(|entry| entry.probability.is_some()) {
            Some(entry) => Some(vec![entry]),
            None => dictionary_entries(&bare).or_else(|| entry(&line).map(|entry| vec![entry])),
        };
        let same_layout = |entries: &Vec<LexiconLine<'_>>| {
            let has_probability = entries.iter().any(|entry| entry.probability.is_some());
            *has_probabilities.get_or_insert(has_probability) == has_probability
        };
        let Some(entries) = entries.filter(same_layout) else {
            return Err(lines.error(
                "expected on every line either `word word probability`, as in Moses's lex.f2e, \
                 or a word, a tab and its translation",
            ));
        };
        for entry in entries {
            // English dictionaries mark a verb with `to`.
            let words = entry.words.map(|word| word.strip_prefix("to ").unwrap_or(word).trim());
            if words.iter().any(|word| word.contains(char::is_whitespace)) {
                phrases += 1;
            } else if !words.contains(&UNALIGNED) {
                single_words += 1;
                // A factored system writes `word|tag`.
                let words = words.map(|word| fold(word.split('|').next().unwrap_or(word)));
                for (german, reading) in readings.iter_mut().enumerate() {
                    reading.add(&words, german, entry.probability, bitext);
                }
            }
        }
    }
    if single_words == 0 && phrases > 0 {
        let cause = "every entry has several words on one side; give a word, a tab and one word \
                     that translates it";
        return Err(Error::input(cause).in_file(path.display()));
    }
    let [first, second] = readings;
    let (column, reading) =
        if second.fit > first.fit { ("second", second) } else { ("first", first) };
    if reading.fit == 0.0 {
        let cause = "it translates no word of the English text; give a lexicon for the languages of the corpus";
        return Err(Error::input(cause).in_file(path.display()));
    }
    log::info!(
        "{}: German is the {column} column; skipped {phrases} entries of several words",
        path.display()
    );
    Ok(reading.translations)
}

impl ColumnGuess {
    /// `column` is that of the German word.
    fn add(
        &mut self,
        words: &[String; 2],
        column: usize,
        probability: Option<f32>,
        bitext: &mut Bitext,
    ) {
        let Some(english) = bitext.english.id(&words[1 - column]) else { return };
        // A German word may occur inside compounds only.
        let german = bitext.german.intern(&words[column]);
        let counts =
            [bitext.german.count(german), bitext.english.count(english)].map(|count| count as f32);
        // Names and quotations stray into the other side, but seldom.
        self.fit += f64::from(counts[0].ln_1p() + counts[1].ln_1p());
        let [german_count, english_count] = counts.map(|count| count.max(1.0));
        // Bayes's rule gives the direction that the file lacks.
        let (forward, backward) = match (probability, column) {
            (None, _) => (1.0, 1.0),
            (Some(backward), 0) => (backward * english_count / german_count, backward),
            (Some(forward), _) => (forward, forward * german_count / english_count),
        };
        self.translations.add(german, english, forward.min(1.0), backward.min(1.0));
    }
}

/// A dictionary's line without the grammar and usage in its brackets: `Küche {f} [cook.]`.
fn without_notes(line: &str) -> String {
    let (mut bare, mut rest) = (String::new(), line);
    while let Some(open) = rest.find(['{', '[', '(', '<']) {
        let closing = match rest.as_bytes()[open] {
            b'{' => '}',
            b'[' => ']',
            b'(' => ')',
            _ => '>',
        };
        // No note runs into the next column.
        let close = rest[open..].find([closing, '\t']).map(|at| open + at);
        let close = close.filter(|&at| rest[at..].starts_with(closing));
        bare += &rest[..if close.is_some() { open } else { open + 1 }];
        rest = &rest[close.unwrap_or(open) + 1..];
    }
    bare + rest
}

/// The pairs of a line without notes. Synonyms have semicolons between them, and Ding's
/// `Küche | Küchen :: kitchen | kitchens` has several entries side by side.
fn dictionary_entries(line: &str) -> Option<Vec<LexiconLine<'_>>> {
    let sides: Vec<_> = match line.split_once(" :: ") {
        Some((left, right)) => left.split(" | ").zip(right.split(" | ")).collect(),
        None => vec![entry(line).filter(|entry| entry.probability.is_none())?.words.into()],
    };
    let pairs = sides.into_iter().flat_map(|(left, right): (&str, &str)| {
        left.split(';')
            .flat_map(move |first| right.split(';').map(move |it| [first.trim(), it.trim()]))
    });
    let pairs = pairs.filter(|words| !words.contains(&""));
    Some(pairs.map(|words| LexiconLine { words, probability: None }).collect())
}

fn entry(line: &str) -> Option<LexiconLine<'_>> {
    let line = line.trim();
    let spaced: Vec<_> = line.split_ascii_whitespace().collect();
    let parted = |separator| {
        line.split(separator).map(|field: &str| field.trim().trim_matches('"')).collect()
    };
    let mut tabbed: Vec<&str> = parted('\t');
    // A dictionary may have further columns, such as a word class or a note.
    if tabbed
        .get(2)
        .is_some_and(|third| !third.starts_with(|c: char| c.is_ascii_digit() || "-.".contains(c)))
    {
        tabbed.truncate(2);
    }
    [tabbed, spaced, parted(';'), parted(',')].into_iter().find_map(
        |fields: Vec<&str>| match fields[..] {
            [first, second] if !second.is_empty() => {
                Some(LexiconLine { words: [first, second], probability: None })
            }
            [first, second, number] => {
                // A German spreadsheet writes a decimal comma.
                let probability = number.replace(',', ".").parse().ok();
                let probability = probability.filter(|p| (0.0..=1.0).contains(p))?;
                Some(LexiconLine { words: [first, second], probability: Some(probability) })
            }
            _ => None,
        },
    )
}
