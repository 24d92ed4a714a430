//! Split sentences whose joints are known, packed so that millions of words fit in memory.

use std::borrow::Cow;

use super::inflection::FIRST_EDITION_EVERY;
use super::sample::SampledSentence;
use crate::error::Result;
use crate::markup::underspecified::LemmaTag;
use crate::markup::{Markup, plain};
use crate::merge::joints::SplitWord;
use crate::model::Model;
use crate::split::{Lemmatiser, SplitOptions, Splitter};
use crate::text::tokens::surface;
use crate::train::progress;

/// What merging is to do with a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bond {
    Apart,
    /// It joins the next word.
    Joined,
    /// It takes a hyphen, and shares the head of a later compound.
    Suspended,
}

#[derive(Clone, Debug)]
pub(super) struct LabelledWord<'a> {
    pub(super) surface: Cow<'a, [u8]>,
    pub(super) tag: Option<LemmaTag>,
    /// A modifier of `plain` as its compound had it, with its linking letters; else empty.
    pub(super) linked: &'a [u8],
    pub(super) bond: Bond,
}

#[derive(Clone, Copy)]
struct PackedWord {
    /// The lengths of its surface and of its linked form, which follow each other in the bytes.
    lengths: (u32, u8),
    /// Its place among the text's tags.
    tag: u8,
    joins: bool,
}

#[derive(Default)]
pub(super) struct LabelledText {
    pub(super) is_lemmatised: bool,
    bytes: Vec<u8>,
    tags: Vec<Option<LemmaTag>>,
    words: Vec<PackedWord>,
    /// Where each sentence ends, in the words and in the bytes.
    ends: Vec<(usize, usize)>,
}

impl LabelledText {
    /// The sentences as the markup `plain` splits them.
    pub(super) fn plain(
        sample: &[SampledSentence],
        model: &Model,
        options: &SplitOptions,
    ) -> Result<LabelledText> {
        let (mut splitter, mut written) = (Splitter::new(model, options)?, Vec::new());
        let mut text = LabelledText::default();
        for SampledSentence { german, .. } in sample {
            for (token, parts) in splitter.sentence(german).tokens().filter(|(it, _)| !it.is_tag) {
                let token = surface(&german[token.span.clone()]);
                written.clear();
                plain::write(token, parts, &mut written);
                let mut modifiers = parts.filter(|part| part.continues);
                for word in written.split(|&byte| byte == b' ') {
                    let linked = modifiers.next().map(|part| &token[part.span]);
                    text.push(word, None, linked.unwrap_or_default(), linked.is_some());
                }
            }
            text.end_sentence();
        }
        Ok(text)
    }

    /// The same for `underspecified`, which needs a lexicon and a tagger.
    pub(super) fn underspecified(
        sample: &[SampledSentence],
        model: &Model,
        options: &SplitOptions,
    ) -> Result<LabelledText> {
        let mut current = Lemmatiser::new(model, false)?;
        let mut first_edition = Lemmatiser::new(model, false)?.in_first_edition();
        let mut splitter = Splitter::new(model, &options.clone().markup(Markup::Underspecified))?;
        let mut text = LabelledText { is_lemmatised: true, ..LabelledText::default() };
        let bar = progress::steps("lemmatising", sample.len() as u64);
        for (number, SampledSentence { german, source, .. }) in sample.iter().enumerate() {
            // Links count the words of the current edition.
            let is_old = number % FIRST_EDITION_EVERY == 0 && source.is_none();
            let lemmatiser = if is_old { &mut first_edition } else { &mut current };
            let (tokens, analysis) = lemmatiser.analyse(german, splitter.sentence(german));
            for (word, &origin) in analysis.words.iter().zip(&analysis.origins) {
                let parts = lemmatiser.parts(word, &tokens[origin]);
                let parts = parts.as_deref().unwrap_or(std::slice::from_ref(word));
                for (part, number) in parts.iter().zip(1..) {
                    text.push(&part.text, part.tag, b"", number < parts.len());
                }
            }
            text.end_sentence();
            bar.inc(1);
        }
        Ok(text)
    }

    fn push(&mut self, surface: &[u8], tag: Option<LemmaTag>, linked: &[u8], joins: bool) {
        let place = self.tags.iter().position(|&known| known == tag).unwrap_or_else(|| {
            self.tags.push(tag);
            self.tags.len() - 1
        });
        let linked = &linked[..linked.len().min(u8::MAX.into())];
        self.bytes.extend_from_slice(surface);
        self.bytes.extend_from_slice(linked);
        let lengths = (surface.len() as u32, linked.len() as u8);
        self.words.push(PackedWord { lengths, tag: place as u8, joins });
    }

    fn end_sentence(&mut self) {
        self.ends.push((self.words.len(), self.bytes.len()));
    }

    pub(super) fn sentences(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn words(&self) -> usize {
        self.words.len()
    }

    pub(super) fn joints(&self) -> usize {
        self.words.iter().filter(|word| word.joins).count()
    }

    pub(super) fn sentence(&self, index: usize) -> Vec<LabelledWord<'_>> {
        let (first, start) = index.checked_sub(1).map_or((0, 0), |before| self.ends[before]);
        let mut rest = &self.bytes[start..];
        let unpack = |word: &PackedWord| {
            let (surface, linked);
            (surface, rest) = rest.split_at(word.lengths.0 as usize);
            (linked, rest) = rest.split_at(word.lengths.1.into());
            let bond = if word.joins { Bond::Joined } else { Bond::Apart };
            let tag = self.tags[usize::from(word.tag)];
            LabelledWord { surface: surface.into(), tag, linked, bond }
        };
        self.words[first..self.ends[index].0].iter().map(unpack).collect()
    }

    /// A sentence of this text as merging would be given it.
    pub(super) fn unlabelled<'a>(&self, words: &'a [LabelledWord<'_>]) -> Vec<SplitWord<'a>> {
        let is_lemma = self.is_lemmatised;
        (words.iter())
            .map(|it| SplitWord { surface: &it.surface, is_lemma, tag: it.tag, after_tag: false })
            .collect()
    }
}
