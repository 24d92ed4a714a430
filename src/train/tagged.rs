//! Tagged German, as `word|TAG` lines or in CoNLL-U.

use std::path::Path;

use crate::crf::Labels;
use crate::error::{Error, Result};
use crate::model::rules::Rules;
use crate::stream::Lines;
use crate::tagger::Tag;
use crate::text::tokens::{factors, outside_tags, surface};

/// A surface and the tags that it may have: one, or several if only its universal tag is known.
pub(crate) type TrainingWord = (String, Labels);

const CONLL_COLUMNS: usize = 10;

/// The sentences of a file. `rules` say which STTS tags a universal one stands for.
pub(crate) fn read(path: &Path, rules: &Rules) -> Result<Vec<Vec<TrainingWord>>> {
    let mut lines = Lines::open(path)?;
    let (mut sentences, mut treebank) = (Vec::new(), Treebank::default());
    // Lines such as `#Hashtag|NN`, and the first error in one, count only outside a treebank.
    let (mut hashed, mut hashed_error) = (Vec::new(), None);
    while let Some(line) = lines.next_text()? {
        let columns: Vec<_> = line.split('\t').map(str::trim).collect();
        if is_conll(&columns) {
            treebank.read(&columns, rules);
        } else if line.trim().is_empty() || is_comment(&line) {
            treebank.end_sentence();
        } else {
            let begins_with_hash = line.trim_start().starts_with('#');
            match factored(line.as_bytes()).map_err(|cause| lines.error(cause)) {
                Ok(sentence) => {
                    hashed.push(begins_with_hash);
                    sentences.push(sentence);
                }
                Err(error) if begins_with_hash => _ = hashed_error.get_or_insert(error),
                Err(error) => return Err(error),
            }
        }
    }
    if treebank.sentences.is_empty() {
        hashed_error.map_or(Ok(()), Err)?;
    } else {
        let mut hashed = hashed.into_iter();
        sentences.retain(|_| hashed.next() == Some(false));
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
        && !columns[0].starts_with('#')
        && !columns[0].contains('|')
}

/// `#|XY` and `#Hashtag|NN` may be words, but `#id=a|b` is none.
fn is_comment(line: &str) -> bool {
    line.split_whitespace().next().is_some_and(|it| {
        it.starts_with('#') && it.split_once('|').is_none_or(|(word, _)| word.contains('='))
    })
}

fn factored(line: &[u8]) -> Result<Vec<TrainingWord>, String> {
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
    /// The number of the last word read, not counting multiword tokens.
    last: usize,
    /// The first and the last word of the multiword token that was read last.
    covered: (usize, usize),
}

impl Treebank {
    fn read(&mut self, columns: &[&str], rules: &Rules) {
        let (number, form) = (columns[0], columns[1].to_owned());
        // `grep` and spreadsheets lose the blank lines between sentences.
        let starts_again = self.last > 0 && (number == "1" || number.starts_with("1-"));
        if !std::mem::replace(&mut self.is_open, true) || starts_again {
            self.sentences.push(Vec::new());
            (self.last, self.covered) = (0, (0, 0));
        }
        self.last = number.parse().unwrap_or(self.last);
        let Some(sentence) = self.sentences.last_mut() else { return };
        let contraction = Tag::named(b"APPRART");
        let name = format!("tagger.{}", columns[3]);
        let universal = rules.list(&name).filter_map(|name| Tag::named(name.as_bytes()));
        let tags =
            (Tag::named(columns[4].as_bytes()), universal.fold(0, |all, tag| all | tag.only()));
        if let Some((first, last)) = number.split_once('-') {
            // Text has `zum`, where a treebank goes on to `zu` and `dem`.
            self.covered = (first.parse().unwrap_or(0), last.parse().unwrap_or(0));
            sentence.push((form, contraction, contraction.map_or(0, Tag::only)));
        } else if number.parse().is_ok_and(|number: usize| number > self.covered.1) {
            sentence.push((form, tags.0, tags.1));
        } else if number.parse() == Ok(self.covered.0)
            && columns[3] != "ADP"
            && !columns[4].starts_with("APPR")
            && let Some(token) = sentence.last_mut()
        {
            // `gibt's` begins with no preposition, and has the tag of its first word.
            (token.1, token.2) = tags;
        }
    }

    fn end_sentence(&mut self) {
        self.is_open = false;
    }

    /// Another tag set shares a few names with STTS, so the file as a whole decides.
    fn finish(self) -> Result<impl Iterator<Item = Vec<TrainingWord>>> {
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
