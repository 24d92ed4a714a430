//! The user's own entries, which overrule every method in splitting and in merging.
//!
//! [`Corrections`] are the lines of a `--words` file, each a [`GoldWord`]. An
//! [`EntryIndex`] joins them with those that a model stores and with the protected words, and finds
//! each [`IndexedEntry`] in all of its forms. `guess` supplies what an entry leaves unsaid.
//! For merging, `runs` finds the entry that some parts stand for, and an [`EntrySpeller`] writes it.

pub(crate) mod gold;
mod guess;
mod index;
mod runs;
mod speller;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::path::Path;
use std::sync::Arc;

use unicode_normalization::char::is_combining_mark;

use self::gold::GoldWord;
pub(crate) use self::index::{EntryIndex, IndexedEntry, Occurrence};
pub(crate) use self::speller::EntrySpeller;
use crate::error::{Error, Result};
use crate::model::{Model, ModelBuilder};
use crate::spelling::strip_hyphen;
use crate::text::cells::cells;
use crate::text::fold::fold;
use crate::text::tokens::LONGEST_TOKEN;

/// Text: the entries as a `--words` file has them.
const SECTION: &str = "words";
const LONGEST_LEMMA: usize = u8::MAX as usize;

/// Words with their right cuts, which hold whatever a model would decide. Cloning is cheap.
///
/// A line has a word, a tab, and the word with `|` at each cut; `?` leaves a cut to the method.
/// A third column may give the parts as dictionary forms. `Display` writes such lines.
///
/// ```
/// use fuge::{Corrections, Model, SplitOptions, Splitter};
///
/// let words = Corrections::parse("Isartor\tIsar|tor\nHausboot\tHausboot")?;
/// let mut splitter = Splitter::new(&Model::embedded(), &SplitOptions::default().words(words))?;
/// let mut split = Vec::new();
/// splitter.split_line(b"Hausboote am Isartor", &mut split);
/// assert_eq!(split, b"Hausboote am Isar@@ tor");
/// # Ok::<(), fuge::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Corrections(Arc<BTreeMap<String, Correction>>);

/// One line, under its folded word.
#[derive(Clone, Debug)]
struct Correction {
    gold: GoldWord,
    /// As the user spelt them: none, or one for each part.
    lemmas: Vec<String>,
    file: Arc<str>,
    /// `None` once a model stores it.
    line: Option<u64>,
}

impl Corrections {
    /// Reads the lines of `text`. Of two for one word, the later holds. An error names its line.
    pub fn parse(text: &str) -> Result<Corrections> {
        Corrections::parse_file(text, "the words")
    }

    /// Reads a file in UTF-8, in UTF-16 with a byte-order mark, or in Windows-1252.
    pub fn open(path: impl AsRef<Path>) -> Result<Corrections> {
        let name = path.as_ref().display().to_string();
        let bytes = std::fs::read(path).map_err(|error| Error::io(&name, error))?;
        let is_utf8 = str::from_utf8(&bytes).is_ok();
        let encoding = if is_utf8 { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1252 };
        Corrections::parse_file(&encoding.decode(&bytes).0, &name).map_err(|it| it.in_file(name))
    }

    /// `file` is what explanations and warnings call the text.
    pub(crate) fn parse_file(text: &str, file: &str) -> Result<Corrections> {
        let (mut entries, file) = (BTreeMap::new(), Arc::<str>::from(file));
        for (text, line) in text.trim_start_matches('\u{FEFF}').lines().zip(1..) {
            if text.trim_end().contains('\r') {
                return Err(Error::input("it has CR line ends; save it with LF").at_line(line));
            }
            if text.trim().is_empty() || text.trim_start().starts_with('#') {
                continue;
            }
            let (gold, lemmas) = parse_entry(text).map_err(|error| error.at_line(line))?;
            let (key, marked) = (fold(&gold.word), fold(&gold.marked));
            let entry = Correction { gold, lemmas, file: file.clone(), line: Some(line) };
            if let Some(old) =
                entries.insert(key, entry).filter(|it| fold(&it.gold.marked) != marked)
            {
                let (first, old) = (old.line.unwrap_or(0), old.gold.marked);
                log::warn!("{file}, line {line}: this replaces `{old}` of line {first}");
            }
        }
        Ok(Corrections(Arc::new(entries)))
    }

    /// Adds `others`, which replace the entries for the same words.
    pub(crate) fn extend(&mut self, others: Corrections) {
        if self.0.is_empty() {
            *self = others;
        } else {
            Arc::make_mut(&mut self.0).extend(Arc::unwrap_or_clone(others.0));
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Those that `fuge train --words` has stored.
    pub(crate) fn stored_in(model: &Model) -> Result<Corrections> {
        if !model.has(SECTION) {
            return Ok(Corrections::default());
        }
        let text = model.section(SECTION)?;
        let stored = Corrections::parse_file(&String::from_utf8_lossy(&text), "the model");
        let mut stored = stored.map_err(|_| model.malformed(SECTION))?;
        Arc::make_mut(&mut stored.0).values_mut().for_each(|entry| entry.line = None);
        Ok(stored)
    }

    /// What merges by these entries and those that `model` stores; `None` if there are none.
    pub(crate) fn speller(&self, model: &Model) -> Result<Option<Arc<EntrySpeller>>> {
        let index = EntryIndex::new(model, &BTreeSet::new(), self)?;
        Ok(index.map(|index| EntrySpeller::new(model, index)))
    }

    /// Adds these to the entries that `model` stores.
    pub(crate) fn store(self, model: &mut ModelBuilder) -> Result<()> {
        if !self.0.is_empty() {
            let mut all = Corrections::stored_in(&model.model()?)?;
            all.extend(self);
            model.set(SECTION, all.to_string());
        }
        Ok(())
    }
}

impl fmt::Display for Corrections {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.values().try_for_each(|Correction { gold, lemmas, .. }| {
            let tab = if lemmas.is_empty() { "" } else { "\t" };
            writeln!(f, "{}\t{}{tab}{}", gold.word, gold.marked, lemmas.join(" "))
        })
    }
}

/// A gold word, held to more than scoring needs, with its dictionary forms.
fn parse_entry(line: &str) -> Result<(GoldWord, Vec<String>)> {
    let gold = GoldWord::parse(line)?;
    let lemmas = cells(line).nth(2).unwrap_or_default().split_whitespace();
    let lemmas: Vec<_> = lemmas.take_while(|it| !it.starts_with('#')).map(str::to_owned).collect();
    let (word, parts) = (&gold.word, gold.boundaries.len() + 1);
    let starts_part = |part: &str| {
        let first = part.chars().next().filter(|&it| !is_combining_mark(it));
        first.is_some_and(char::is_alphanumeric)
    };
    let starts_with_hyphen = |part: &str| {
        part.chars().next().is_some_and(|it| strip_hyphen(it.to_string().as_bytes()).is_some())
    };
    let is_reserved = |it: char| it.is_control() || "|<>".contains(it);
    let cause = if word.is_empty()
        || word.len() > LONGEST_TOKEN
        || word.contains(char::is_whitespace)
    {
        format!("an entry is one word of at most {LONGEST_TOKEN} bytes, with no space in it")
    } else if gold.marked.split(['|', '?']).any(starts_with_hyphen) {
        format!(
            "`{}` has a part that begins with a hyphen; cut after it: `EU-|Gipfel`",
            gold.marked
        )
    } else if !gold.marked.split(['|', '?']).all(starts_part) {
        format!("`{}` has a part that is empty, or begins with no letter or digit", gold.marked)
    } else if ![0, parts, gold.required().count() + 1].contains(&lemmas.len()) {
        let given = lemmas.len();
        format!(
            "`{}` needs {parts} dictionary forms, one for each part, and has {given}",
            gold.marked
        )
    } else if lemmas.iter().any(|it| it.len() > LONGEST_LEMMA || it.contains(is_reserved)) {
        format!(
            "a dictionary form has at most {LONGEST_LEMMA} bytes, and no control character or | < >"
        )
    } else {
        return Ok((gold, lemmas));
    };
    Err(Error::input(cause))
}
