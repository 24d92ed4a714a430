//! From split text back to words.
//!
//! A line is parsed into a [`Hypothesis`]. The markup's [`WordMerger`] decides on new words, and a
//! [`Rewrite`] writes the line with them and renumbers whatever counts words. `rows` first
//! finds the column, and cuts text at tabs and a long line into passages.

mod agreement;
mod compounds;
mod factored;
pub(crate) mod joints;
mod marked;
mod options;
mod plain;
mod rows;
mod stranded;
pub(crate) mod underspecified;

use self::factored::FactoredMerger;
use self::marked::MarkedMerger;
pub use self::options::{MergeMethod, MergeOptions};
use self::plain::PlainMerger;
use self::underspecified::UnderspecifiedMerger;
use crate::error::{Error, Result};
use crate::hypothesis::fields::Format;
use crate::hypothesis::rewrite::Rewrite;
use crate::hypothesis::{Hypothesis, Layout};
use crate::markup::Markup;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::text::tally::Tally;

/// Merges lines. Use one for many lines, and a clone for each thread.
#[derive(Clone)]
pub struct Merger {
    words: WordMerger,
    layout: Layout,
    pub(crate) column: Option<usize>,
    pub(crate) markup: Markup,
    rewrite: Rewrite,
    pub(crate) tally: Tally,
}

/// How a markup's words are merged.
#[derive(Clone)]
enum WordMerger {
    Marked(MarkedMerger),
    Plain(Box<PlainMerger>),
    Underspecified(Box<UnderspecifiedMerger>),
    Factored(Box<FactoredMerger>),
}

impl WordMerger {
    fn new(model: &Model, options: &MergeOptions) -> Result<WordMerger> {
        if matches!(options.markup, Markup::Underspecified | Markup::Factored) {
            model.require_german("this markup needs part-of-speech tags and inflection")?;
        }
        match options.markup {
            Markup::Marked => MarkedMerger::new(model, options).map(WordMerger::Marked),
            Markup::Underspecified => {
                Ok(WordMerger::Underspecified(Box::new(UnderspecifiedMerger::new(model, options)?)))
            }
            Markup::Plain => Ok(WordMerger::Plain(Box::new(PlainMerger::new(model, options)?))),
            Markup::Factored => {
                Ok(WordMerger::Factored(Box::new(FactoredMerger::new(model, options)?)))
            }
            _ => Err(Error::usage("this markup cannot be merged; split with --markup marked")),
        }
    }

    fn marker(&self) -> Option<&[u8]> {
        match self {
            WordMerger::Marked(merger) => Some(merger.marker()),
            WordMerger::Factored(merger) => Some(merger.marker()),
            _ => None,
        }
    }

    /// `companions` are the lines that go with this one in other files, such as its source.
    fn merge(
        &mut self,
        hypothesis: &Hypothesis<'_>,
        companions: &[&[u8]],
        rewrite: &mut Rewrite,
    ) -> Result<()> {
        match self {
            WordMerger::Marked(merger) => merger.merge(&hypothesis.words, rewrite),
            WordMerger::Underspecified(merger) => merger.merge(hypothesis, companions, rewrite)?,
            WordMerger::Plain(merger) => merger.merge(hypothesis, companions, rewrite)?,
            WordMerger::Factored(merger) => merger.merge(hypothesis, rewrite),
        }
        Ok(())
    }
}

impl Merger {
    /// Fails if the options cannot go together, or the model lacks a table that they need.
    pub fn new(model: &Model, options: &MergeOptions) -> Result<Merger> {
        options.check()?;
        let is_learnt = !options.markup.shows_joints() && options.method != Some(MergeMethod::List);
        let model = &if is_learnt { Counts::seen_by_merging(model)? } else { model.clone() };
        Ok(Merger {
            words: WordMerger::new(model, options)?,
            layout: options.layout.clone(),
            column: options.column,
            markup: options.markup,
            rewrite: Rewrite::default(),
            tally: Tally::default(),
        })
    }

    /// Appends `line` to `out` with its compounds merged. The line holds no LF, and need not be
    /// UTF-8. Malformed decoder output fails, as does a row without the column, and then nothing is
    /// appended. So does every line if the model has source features, which need
    /// [`Merger::merge_line_with_source`].
    pub fn merge_line(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<(), Error> {
        self.merge(line, &[], out).map(drop)
    }

    /// The same for a model with source features, given the English that `line` translates.
    /// `alignment` holds links such as `0-0 1-2` from it to `line`, unless `line` has its own.
    pub fn merge_line_with_source(
        &mut self,
        line: &[u8],
        source: &[u8],
        alignment: Option<&[u8]>,
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        self.check_source(true)?;
        match alignment {
            Some(alignment) => self.merge(line, &[source, alignment], out).map(drop),
            None => self.merge(line, &[source], out).map(drop),
        }
    }

    pub(crate) fn marker(&self) -> Option<&[u8]> {
        self.words.marker()
    }

    /// The merged line, then why each two of its words were joined or not.
    pub(crate) fn explain(&mut self, line: &[u8]) -> Result<String> {
        let (hypothesis, mut merged) = (Hypothesis::parse(line, &self.layout, None)?, Vec::new());
        self.rewrite.clear();
        self.words.merge(&hypothesis, &[], &mut self.rewrite)?;
        self.rewrite.write(&hypothesis, &mut merged);
        let mut reasons = match &mut self.words {
            WordMerger::Plain(merger) => merger.explain(&hypothesis),
            WordMerger::Underspecified(merger) => merger.explain(&hypothesis),
            _ => {
                return Err(Error::usage(
                    "this markup shows where parts join; choose plain or underspecified",
                ));
            }
        };
        if self.rewrite.ill_formed > 0 {
            reasons +=
                "The morphology could not generate every merged pair, and left some apart.\n";
        }
        Ok(format!("{}\n{reasons}", String::from_utf8_lossy(&merged)))
    }

    pub(crate) fn format(&self) -> Format {
        self.layout.format
    }

    /// Whether it wants each line's source sentence as a companion, and its word alignment.
    pub(crate) fn uses_source(&self) -> bool {
        match &self.words {
            WordMerger::Underspecified(merger) => merger.uses_source(),
            WordMerger::Plain(merger) => merger.uses_source(),
            _ => false,
        }
    }

    /// Refuses a source that would be ignored, and the lack of one that is needed.
    pub(crate) fn check_source(&self, is_given: bool) -> Result<()> {
        Err(Error::usage(match (is_given, self.uses_source()) {
            (false, true) => "the model merges with source features; give --source",
            (true, false) => {
                "--source needs --method crf and a model with source features for this markup; \
                 `fuge train --parallel ENGLISH --alignment FILE` writes one"
            }
            _ => return Ok(()),
        }))
    }

    /// Returns the number of ill-formed compounds. `sizes` gets, for each new token, the number
    /// of old ones.
    fn merge_passage(
        &mut self,
        line: &[u8],
        companions: &[&[u8]],
        sizes: Option<&mut Vec<usize>>,
        out: &mut Vec<u8>,
    ) -> Result<usize> {
        if let WordMerger::Marked(merger) = &self.words
            && self.layout.format == Format::Text
            && sizes.is_none()
            && let Some(repairs) =
                merger.merge_bare(line, self.layout.delimiter(), &mut self.tally, out)
        {
            return Ok(repairs);
        }
        let hypothesis = Hypothesis::parse(line, &self.layout, self.words.marker())?;
        self.rewrite.clear();
        self.words.merge(&hypothesis, companions, &mut self.rewrite)?;
        self.rewrite.write(&hypothesis, out);
        if let Some(sizes) = sizes {
            sizes.extend(self.rewrite.parts(&hypothesis));
        }
        self.tally.tokens += hypothesis.words.len() as u64;
        self.tally.changes += self.rewrite.joints() as u64;
        Ok(self.rewrite.ill_formed)
    }
}

impl std::fmt::Debug for Merger {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Merger").finish_non_exhaustive()
    }
}
