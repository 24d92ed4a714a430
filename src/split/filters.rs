//! Drops the candidate parts that a [`Preset`] rules out, for any method.

use super::content::{ContentWords, needed_lexicon};
use super::lattice::{Lattice, Query};
use super::preset::Preset;
use super::search::Score;
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::Lexicon;
use crate::morphology::Category;

/// The tables that a preset's filters read. A word without a tag passes every filter that needs one.
#[derive(Clone)]
pub(super) struct Filters {
    counts: Counts,
    content_words: Option<ContentWords>,
    /// The lexicon, if heads must match their word.
    heads: Option<Lexicon>,
}

impl Filters {
    pub(super) fn new(preset: &Preset, model: &Model) -> Result<Filters> {
        Ok(Filters {
            counts: Counts::of(model)?,
            content_words: preset.content_words.then(|| ContentWords::new(model)).transpose()?,
            heads: match preset.match_head {
                true => Some(needed_lexicon(model)?),
                false if preset.match_adjective_head => needed_lexicon(model).ok(),
                false => None,
            },
        })
    }

    /// False if every candidate of this word would stay.
    #[inline]
    pub(super) fn may_drop(&self, word: Query<'_>, preset: &Preset) -> bool {
        self.content_words.is_some()
            || preset.limits_parts
            || self.head_test(word, preset).is_some()
    }

    /// What the head of this word is held against, if anything.
    #[inline]
    fn head_test(&self, word: Query<'_>, preset: &Preset) -> Option<(&Lexicon, Category)> {
        // The tag is that of the last stretch of a hyphenated word.
        let category = word.category.filter(|_| !word.before_hyphen);
        self.heads
            .as_ref()
            .zip(category.filter(|&it| preset.match_head || it == Category::Adjective))
    }

    #[inline]
    pub(super) fn apply(&self, word: Query<'_>, preset: &Preset, lattice: &mut Lattice) {
        let text = word.text;
        if let Some(content_words) = &self.content_words {
            lattice.filter(text, |_, lemma| content_words.contains(lemma));
        }
        if let Some((lexicon, category)) = self.head_test(word, preset) {
            lattice.filter(text, |edge, _| {
                let mut readings = lexicon.readings(&text[edge.start..]);
                edge.end < text.len()
                    || readings.any(|it| match Category::of(it.class, it.verb) {
                        own if preset.match_head => !it.converted && own == category,
                        own => matches!(own, Category::Adjective | Category::Participle),
                    })
            });
        }
        if preset.limits_parts {
            self.apply_limits(text, preset, lattice);
        }
    }

    /// Applies the sizes, the counts and the stop list.
    fn apply_limits(&self, word: &str, preset: &Preset, lattice: &mut Lattice) {
        // The sources that weigh by counts have applied the least count themselves.
        let least = if preset.score == Score::Sum { preset.min_count } else { 0 };
        let rare = |part: &str| least > 0 && self.counts.get(part) < least;
        let frequent = preset.max_count.is_some_and(|most| self.counts.get(word) >= most);
        let long_enough = |part: &str| {
            part.len() >= preset.min_size && part.chars().nth(preset.min_size - 1).is_some()
        };
        let stops =
            |part: &str| preset.stop_list.binary_search_by(|it| it.as_str().cmp(part)).is_ok();
        let allowed = |part: &str| long_enough(part) && !stops(part);
        lattice.filter(word, |edge, lemma| {
            !frequent && allowed(lemma) && allowed(&word[edge.start..edge.end]) && !rare(lemma)
        });
    }
}
