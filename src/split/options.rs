//! What a user can choose about splitting.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::backoff::LearntWords;
use super::method::{Mean, SplitMethod};
use crate::corrections::Corrections;
use crate::error::{Error, Result};
use crate::markup::{Markup, factored, marked};
use crate::morphology::Category;
use crate::text::chars::chars;
use crate::text::delimiter::FactorDelimiter;

/// The settings of a [`Splitter`](crate::Splitter). The default is that of `fuge split`, and each
/// setter is the flag of its name.
#[derive(Clone, Debug, Default)]
pub struct SplitOptions {
    pub(crate) method: SplitMethod,
    pub(super) parameters: Parameters,
    pub(super) analyser: Option<PathBuf>,
    pub(crate) markup: Markup,
    pub(super) marker: Option<String>,
    pub(super) column: Option<usize>,
    factor_delimiter: Option<String>,
    pub(super) unsplit: bool,
    pub(super) split_contractions: bool,
    pub(super) rich_tags: bool,
    pub(super) drop_hyphens: bool,
    pub(super) vocabulary: Option<LearntWords>,
    pub(crate) split_lexicalised: bool,
    pub(super) depth: Option<usize>,
    pub(super) protected: BTreeSet<String>,
    pub(crate) words: Corrections,
}

/// The user's changes to a method's preset.
#[derive(Clone, Debug, Default)]
pub(super) struct Parameters {
    pub(super) linking: Option<Vec<String>>,
    pub(super) deletions: Option<Vec<String>>,
    pub(super) stop_list: Option<Vec<String>>,
    pub(super) min_size: Option<usize>,
    pub(super) min_count: Option<u64>,
    pub(super) max_count: Option<u64>,
    pub(super) mean: Option<Mean>,
    pub(super) max_parts: Option<usize>,
    pub(super) classes: Option<Vec<Category>>,
    pub(super) nouns_only: bool,
    pub(super) content_words: Option<bool>,
    pub(super) match_head: Option<bool>,
    pub(super) max_adjective_parts: Option<usize>,
    pub(super) verb_deletions: Option<Vec<String>>,
    pub(super) verb_divisor: Option<usize>,
    pub(super) keep_particles: bool,
    pub(super) hyphen_count: Option<u64>,
}

fn strings(items: impl IntoIterator<Item = impl Into<String>>) -> Option<Vec<String>> {
    Some(items.into_iter().map(Into::into).collect())
}

impl SplitOptions {
    /// Chooses how cuts are decided.
    pub fn method(mut self, method: SplitMethod) -> SplitOptions {
        self.method = method;
        self
    }

    /// Chooses how parts are written.
    pub fn markup(mut self, markup: Markup) -> SplitOptions {
        self.markup = markup;
        self
    }

    /// Replaces the marker that ends a modifier.
    pub fn marker(mut self, marker: &str) -> SplitOptions {
        self.marker = Some(marker.to_owned());
        self
    }

    /// Splits only this field of each line, counted from 1 with tabs between, and copies the others.
    pub fn column(mut self, number: usize) -> SplitOptions {
        self.column = Some(number);
        self
    }

    /// Replaces the `|` that precedes each factor of a word.
    pub fn factor_delimiter(mut self, delimiter: &str) -> SplitOptions {
        self.factor_delimiter = Some(delimiter.to_owned());
        self
    }

    /// Fails if merging would find the delimiter in what the markup itself writes.
    pub(super) fn delimiter(&self) -> Result<FactorDelimiter> {
        let delimiter = FactorDelimiter::new(self.factor_delimiter.as_deref())?;
        let (marker, in_tags) = match self.markup {
            Markup::Marked => (marked::DEFAULT_MARKER, ""),
            Markup::Factored => (factored::DEFAULT_MARKER, "-.,$(*"),
            Markup::Underspecified => ("", "~."),
            _ => ("", ""),
        };
        let used = [self.marker.as_deref().unwrap_or(marker), in_tags].concat();
        match self.factor_delimiter.iter().flat_map(|it| it.chars()).find(|&c| used.contains(c)) {
            Some(sign) => Err(Error::usage(format!(
                "--factor-delimiter must not hold `{sign}`, which this markup's marker or tags have"
            ))),
            None => Ok(delimiter),
        }
    }

    /// Keeps `word` whole, in any form and letter case, and where it is a part of a longer word.
    pub fn protect(mut self, word: impl AsRef<[u8]>) -> SplitOptions {
        let words: String = chars(word.as_ref()).collect();
        self.protected.extend(words.split_whitespace().map(str::to_owned));
        self
    }

    /// Adds entries that overrule the method, and the model's own entries for the same words.
    pub fn words(mut self, words: Corrections) -> SplitOptions {
        self.words.extend(words);
        self
    }

    /// Cuts opaque and lexicalised compounds too, such as `Handschuh`, as a search engine needs.
    pub fn split_lexicalised(mut self, yes: bool) -> SplitOptions {
        self.split_lexicalised = yes;
        self
    }

    /// Cuts only the top `levels` of a compound's tree: with 1, `Straßenbahn@@ linie`.
    pub fn depth(mut self, levels: usize) -> SplitOptions {
        self.depth = Some(levels);
        self
    }

    /// With [`Markup::Underspecified`] or [`Markup::Factored`], lemmatises or tags, but keeps
    /// compounds whole.
    pub fn unsplit(mut self, yes: bool) -> SplitOptions {
        self.unsplit = yes;
        self
    }

    /// With [`Markup::Factored`], writes `zum` as `zu dem`.
    pub fn split_contractions(mut self, yes: bool) -> SplitOptions {
        self.split_contractions = yes;
        self
    }

    /// With [`Markup::Factored`], adds case, number and gender to the tags: `NN.Dat.Sg.Masc`.
    pub fn rich_tags(mut self, yes: bool) -> SplitOptions {
        self.rich_tags = yes;
        self
    }

    /// With [`Markup::Plain`] or [`Markup::Plf`], writes `EU-Gipfel` and `EU @-@ Gipfel` as
    /// `EU Gipfel`.
    pub fn drop_hyphens(mut self, yes: bool) -> SplitOptions {
        self.drop_hyphens = yes;
        self
    }

    /// With [`Markup::Plain`], writes a part or word that is rare in `counts` as a commoner form of
    /// its lemma. They are those of the split text that a translation system was trained on.
    pub fn vocabulary<'a>(
        mut self,
        counts: impl IntoIterator<Item = (&'a str, u64)>,
    ) -> SplitOptions {
        self.vocabulary = Some(LearntWords::new(counts));
        self
    }

    /// Names a SMOR, Zmorge or DWDSmor transducer (SFST) for the hybrid methods.
    pub fn analyser(mut self, path: impl Into<PathBuf>) -> SplitOptions {
        self.analyser = Some(path.into());
        self
    }
}

/// Changes to the method's own parameters.
impl SplitOptions {
    /// Lists the letters that may follow a modifier.
    pub fn linking(mut self, items: impl IntoIterator<Item = impl Into<String>>) -> SplitOptions {
        self.parameters.linking = strings(items);
        self
    }

    /// Lists the letters that a modifier may have lost, as `Kirche` has in `Kirchturm`.
    pub fn deletions(mut self, items: impl IntoIterator<Item = impl Into<String>>) -> SplitOptions {
        self.parameters.deletions = strings(items);
        self
    }

    /// Lists the words that are never parts.
    pub fn stop_list(mut self, items: impl IntoIterator<Item = impl Into<String>>) -> SplitOptions {
        self.parameters.stop_list = strings(items);
        self
    }

    /// Sets the fewest letters in a part.
    pub fn min_size(mut self, letters: usize) -> SplitOptions {
        self.parameters.min_size = Some(letters);
        self
    }

    /// Sets the least count of a part.
    pub fn min_count(mut self, count: u64) -> SplitOptions {
        self.parameters.min_count = Some(count);
        self
    }

    /// Leaves words with at least this count whole.
    pub fn max_count(mut self, count: u64) -> SplitOptions {
        self.parameters.max_count = Some(count);
        self
    }

    /// Chooses the mean of counts that ranks the options.
    pub fn mean(mut self, mean: Mean) -> SplitOptions {
        self.parameters.mean = Some(mean);
        self
    }

    /// Sets the most parts in a word, or between two hyphens.
    pub fn max_parts(mut self, parts: usize) -> SplitOptions {
        self.parameters.max_parts = Some(parts);
        self
    }

    /// Splits only the words whose tag is of these classes.
    pub fn classes(mut self, classes: impl IntoIterator<Item = Category>) -> SplitOptions {
        self.parameters.classes = Some(classes.into_iter().collect());
        self
    }

    /// Splits only the words that are tagged as nouns.
    pub fn nouns_only(mut self, yes: bool) -> SplitOptions {
        self.parameters.nouns_only = yes;
        self
    }

    /// Allows only content words as parts: no articles, prepositions and the like.
    pub fn content_words(mut self, yes: bool) -> SplitOptions {
        self.parameters.content_words = Some(yes);
        self
    }

    /// Allows only heads of the class that the whole word is tagged with.
    pub fn match_head(mut self, yes: bool) -> SplitOptions {
        self.parameters.match_head = Some(yes);
        self
    }

    /// Sets the most parts in an adjective.
    pub fn max_adjective_parts(mut self, parts: usize) -> SplitOptions {
        self.parameters.max_adjective_parts = Some(parts);
        self
    }

    /// For [`SplitMethod::PosLemma`], lists the letters that a verb may have lost as a modifier.
    pub fn verb_deletions(
        mut self,
        items: impl IntoIterator<Item = impl Into<String>>,
    ) -> SplitOptions {
        self.parameters.verb_deletions = strings(items);
        self
    }

    /// For [`SplitMethod::PosLemma`], sets what the counts of verbs are divided by.
    pub fn verb_divisor(mut self, divisor: usize) -> SplitOptions {
        self.parameters.verb_divisor = Some(divisor);
        self
    }

    /// For the hybrid methods, leaves particles on their verbs.
    pub fn keep_particles(mut self, yes: bool) -> SplitOptions {
        self.parameters.keep_particles = yes;
        self
    }

    /// For the hybrid methods, sets the count from which an unanalysed hyphenated word stays whole.
    pub fn hyphen_count(mut self, count: u64) -> SplitOptions {
        self.parameters.hyphen_count = Some(count);
        self
    }
}
