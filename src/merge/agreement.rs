//! Makes articles and adjectives agree with a compound that merging has made.
//!
//! A language model of `plain` text sees the article beside the modifier, and so a decoder writes
//! `die Aktion Plan`. Such a phrase is reduced to lemmas and inflected again; no other word changes.

use std::ops::Range;

use crate::error::Result;
use crate::inflect::{InflectionTables, Inflector, TaggedWord, WordCache, analyse_new_heads};
use crate::model::Model;
use crate::tagger::Tagger;

/// A word of a merged sentence.
pub(super) struct MergedWord {
    pub(super) text: Vec<u8>,
    /// The words of the hypothesis that it stands for.
    pub(super) covered: Range<usize>,
    /// Where its head begins if it is a new compound, or 0.
    pub(super) head: usize,
    pub(super) after_tag: bool,
}

#[derive(Clone)]
pub(super) struct AgreementMender {
    tagger: Tagger,
    tables: InflectionTables,
    word_cache: WordCache,
    inflector: Inflector,
}

impl AgreementMender {
    pub(super) fn new(model: &Model) -> Result<AgreementMender> {
        model.require_german("--agree needs part-of-speech tags and inflection")?;
        let tables = InflectionTables::of(model)?;
        Ok(AgreementMender {
            tagger: Tagger::new(model)?,
            word_cache: WordCache::new(&tables),
            inflector: Inflector::new(model, tables.clone())?,
            tables,
        })
    }

    /// An article that fuses with its preposition then covers nothing.
    pub(super) fn mend(&mut self, words: &mut [MergedWord]) {
        let heads = Vec::from_iter((0..words.len()).filter(|&at| words[at].head > 0));
        if heads.is_empty() {
            return;
        }
        let tags = self.tagger.tag(words.iter().map(|word| (&word.text[..], None)));
        let read = self.word_cache.inflected(words.len(), |at| (&words[at].text, words[at].head));
        let tagged =
            read.into_iter().zip(tags).map(|(word, &tag)| TaggedWord { word, stts: Some(tag) });
        let mut sentence = analyse_new_heads(&Vec::from_iter(tagged), &heads, &self.tables);
        if sentence.loosened.is_empty() {
            return;
        }
        // Each new form, with the first and the last of the words that it replaces.
        let (origins, mut forms) = (&sentence.origins, Vec::new());
        let may_fuse = |at: usize| !words[origins[at]].after_tag;
        self.inflector.inflect(&mut sentence.words, may_fuse, |lemmas, form| {
            forms.push((origins[lemmas.start], origins[lemmas.end - 1], form.to_vec()));
        });
        for phrase in &sentence.loosened {
            let own = Vec::from_iter(forms.iter().filter(|(first, ..)| phrase.contains(first)));
            // `im` would become `in der`, but alignments can only be renumbered for fewer words.
            if own.windows(2).any(|pair| pair[0].0 == pair[1].0) {
                continue;
            }
            for &(first, last, ref form) in own {
                words[first].text.clone_from(form);
                if last > first {
                    words[first].covered.end = words[last].covered.end;
                    words[last].covered = 0..0;
                }
            }
        }
    }
}
