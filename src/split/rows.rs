//! The [`Splitter`]'s outermost layer: a row's column, its passages, and the XML spans over them.

use std::borrow::Cow;
use std::sync::Once;

use super::line::Splitter;
use super::links::drop_links;
use crate::error::{Error, Result};
use crate::markup::word_parts::{self, WordPart};
use crate::markup::{Markup, json, plf};
use crate::text::columns::column;
use crate::text::passages::{Spill, passages};
use crate::text::spans::{self, Direction};

impl Splitter {
    /// Appends `line` to `out` with its compounds split. The line holds no LF, and need not be UTF-8.
    ///
    /// A row that lacks the [`column`](crate::SplitOptions::column) is copied as it is, and a
    /// warning logged. [`Splitter::try_split_line`] refuses it.
    pub fn split_line(&mut self, line: &[u8], out: &mut Vec<u8>) {
        if let Err(error) = self.try_split_line(line, out) {
            static WARNING: Once = Once::new();
            WARNING.call_once(|| log::warn!("a row was not split: {error}"));
            out.extend_from_slice(line);
        }
    }

    /// The same as `fuge split` does it: a row without the column fails, and nothing is appended.
    pub fn try_split_line(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<(), Error> {
        self.split_row(line, out, &mut |_| {})
    }

    /// The parts of each word in `line`, or in its column. A word that stays whole has one.
    pub fn parts(&mut self, line: &[u8]) -> Vec<Vec<WordPart>> {
        let field = column(line, self.column).unwrap_or_default();
        let (mut passages, mut words) = (passages(&line[field.clone()]), Vec::new());
        while let Some(passage) = passages.next(|_, _| true) {
            let start = field.start + passage.start;
            let text = &line[start..][..passage.len()];
            words.extend(word_parts::of_line(text, start, self.sentence(text)));
        }
        words
    }

    pub(crate) fn split_row(
        &mut self,
        row: &[u8],
        out: &mut Vec<u8>,
        spill: Spill<'_>,
    ) -> Result<()> {
        let field = column(row, self.column)?;
        out.extend_from_slice(&row[..field.start]);
        let mut text = Cow::from(&row[field.clone()]);
        if self.drops_hyphens {
            text = drop_links(&row[field.clone()], |token| self.tokens.delimiter.surface(token));
        }
        self.split_field(&text, out, spill);
        out.extend_from_slice(&row[field.end..]);
        Ok(())
    }

    fn split_field(&mut self, text: &[u8], out: &mut Vec<u8>, spill: Spill<'_>) {
        let (markup, start) = (self.markup(), out.len());
        let keeps_xml = !matches!(markup, Markup::Json | Markup::Plf);
        let mut sizes = (keeps_xml && spans::has_span(text)).then(Vec::new);
        let mut has_words = false;
        match markup {
            Markup::Json => json::open(out),
            Markup::Plf => plf::open(out),
            _ => {}
        }
        // A cut takes some context from the tagger at worst, so any place will do.
        let mut passages = passages(text);
        while let Some(passage) = passages.next(|_, _| true) {
            let offset = passage.start;
            if offset > 0 && sizes.is_none() {
                spill(out);
            }
            self.write_passage(&text[passage], offset, &mut has_words, sizes.as_mut(), out);
        }
        match markup {
            Markup::Json => json::close(out),
            Markup::Plf => plf::close(text.trim_ascii().is_empty(), out),
            _ => {}
        }
        if let Some(sizes) = sizes {
            spans::renumber(out, start, &sizes, Direction::Split);
        }
    }
}
