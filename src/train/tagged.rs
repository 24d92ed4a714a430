//! Tagged German, as `word|TAG` lines or in CoNLL-U.

use std::path::Path;

use crate::crf::Labels;
use crate::error::{Error, Result};
use crate::model::rules::Rules;
use crate::stream::Lines;
use crate::tagger::Tag;
use crate::text::tokens::{factors, outside_tags, surface};

/// A surface and the tags that it may have: one, or several if only its universal tag is known.
pub(crate) type TaggedWord = (String, Labels);

const CONLL_COLUMNS: usize = 10;

/// The sentences of a file. `rules` say which STTS tags a universal one stands for.
pub(crate) fn read(path: &Path, rules: &Rules) -> Result<Vec<Vec<TaggedWord>>> {
    let mut lines = Lines::open(path)?;
    let (mut sentences, mut treebank) = (Vec::new(), Treebank::default());
    while let Some(line) = lines.next_text()? {
        let columns: Vec<_> = line.split('\t').map(str::trim).collect();
        let outcome = if is_conll(&columns) {
            treebank.read(&columns, rules);
            Ok(())
        } else if line.trim().is_empty() || is_comment(&line) {
            treebank.end_sentence();
            Ok(())
        } else {
            factored(line.as_bytes()).map(|sentence| sentences.push(sentence))
        };
        outcome.map_err(|cause| lines.error(cause))?;
    }
    sentences.extend(treebank.finish().map_err(|error| error.in_file(path.display()))?);
    if sentences.is_empty() {
        return Err(Error::input("it has no tagged sentence").in_file(path.display()));
    }
    Ok(sentences)
}

/// A spreadsheet may add empty columns.
fn is_conll(columns: &[&str]) -> bool {
    let is_padding = |rest: &[&str]| rest.iter().all(|column| column.is_empty());
    columns.get(CONLL_COLUMNS..).is_some_and(is_padding)
        && !columns[0].is_empty()
        && !columns[0].contains('|')
}

/// `#|XY` and `#Hashtag|NN` are words.
fn is_comment(line: &str) -> bool {
    line.split_whitespace().next().is_some_and(|it| it.starts_with('#') && !it.contains('|'))
}

fn factored(line: &[u8]) -> Result<Vec<TaggedWord>, String> {
    let words = outside_tags(line);
    let read = |token: &[u8]| match Tag::among(factors(token)) {
        Some((_, tag)) => Ok((String::from_utf8_lossy(surface(token)).into_owned(), tag.only())),
        None => Err(format!(
            "`{}` has no STTS tag; give tokens such as `Haus|NN`, or CoNLL-U with its ten columns",
            String::from_utf8_lossy(token)
        )),
    };
    words.map(read).collect()
}

/// The words of a CoNLL-U file, each with the tags by its own column and by its universal tag.
#[derive(Default)]
struct Treebank {
    sentences: Vec<Vec<(String, Option<Tag>, Labels)>>,
    is_open: bool,
    /// The number of the last word read, not counting contractions.
    last: usize,
    /// The last word of the contraction that was read last.
    covered: usize,
}

impl Treebank {
    fn read(&mut self, columns: &[&str], rules: &Rules) {
        let (number, form) = (columns[0], columns[1].to_owned());
        // `grep` and spreadsheets lose the blank lines between sentences.
        let starts_again = self.last > 0 && (number == "1" || number.starts_with("1-"));
        if !std::mem::replace(&mut self.is_open, true) || starts_again {
            self.sentences.push(Vec::new());
            (self.last, self.covered) = (0, 0);
        }
        self.last = number.parse().unwrap_or(self.last);
        let word = if let Some((_, last)) = number.split_once('-') {
            // Text has `zum`, where a treebank goes on to `zu` and `dem`.
            self.covered = last.parse().unwrap_or(0);
            let tag = Tag::named(b"APPRART");
            (form, tag, tag.map_or(0, Tag::only))
        } else if number.parse().is_ok_and(|number: usize| number > self.covered) {
            let name = format!("tagger.{}", columns[3]);
            let tags = rules.list(&name).filter_map(|name| Tag::named(name.as_bytes()));
            (form, Tag::named(columns[4].as_bytes()), tags.fold(0, |all, tag| all | tag.only()))
        } else {
            return;
        };
        if let Some(sentence) = self.sentences.last_mut() {
            sentence.push(word);
        }
    }

    fn end_sentence(&mut self) {
        self.is_open = false;
    }

    /// Another tag set shares a few names with STTS, so the file as a whole decides.
    fn finish(self) -> Result<impl Iterator<Item = Vec<TaggedWord>>> {
        let words = || self.sentences.iter().flatten();
        let is_stts = words().filter(|word| word.1.is_some()).count() * 10 >= words().count() * 9;
        if !is_stts && words().filter(|word| word.2 != 0).count() * 2 < words().count() {
            return Err(Error::input(
                "most words have neither a universal tag in column 4 nor an STTS tag in column 5; \
                 give a tagged treebank",
            ));
        }
        let choose = move |(form, tag, universal): (String, Option<Tag>, Labels)| {
            (form, tag.filter(|_| is_stts).map_or(universal, Tag::only))
        };
        Ok(self.sentences.into_iter().map(move |words| words.into_iter().map(choose).collect()))
    }
}
