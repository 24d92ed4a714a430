//! Split sentences whose joints are known.

use super::sample::SampledSentence;
use crate::error::Result;
use crate::markup::plain;
use crate::merge::joints::SplitWord;
use crate::model::Model;
use crate::split::{SplitOptions, Splitter};
use crate::tagger::Tag;
use crate::text::chars::chars;
use crate::text::tokens::surface;

/// A word of split text, as [`SplitWord`] has it, and whether it is to join the next.
#[derive(Clone, Debug, Default)]
pub(super) struct Labelled {
    pub(super) surface: Vec<u8>,
    pub(super) tag: Option<Tag>,
    pub(super) detail: u32,
    pub(super) joins: bool,
}

/// The sentences as the markup `plain` splits them.
pub(super) fn split_plain(
    sample: &[SampledSentence],
    model: &Model,
    options: &SplitOptions,
) -> Result<Vec<Vec<Labelled>>> {
    let (mut splitter, mut written) = (Splitter::new(model, options)?, Vec::new());
    let split = |SampledSentence { german, .. }: &SampledSentence| {
        let mut words = Vec::new();
        for (token, parts) in splitter.sentence(german).tokens().filter(|(it, _)| !it.is_tag) {
            written.clear();
            plain::write(surface(&german[token.span.clone()]), parts, &mut written);
            let word = |part: &[u8]| Labelled {
                surface: part.to_vec(),
                joins: true,
                ..Labelled::default()
            };
            words.extend(written.split(|&byte| byte == b' ').map(word));
            if let Some(head) = words.last_mut() {
                head.joins = false;
            }
        }
        words
    };
    Ok(sample.iter().map(split).collect())
}

pub(super) fn unlabelled(words: &[Labelled]) -> Vec<SplitWord<'_>> {
    let words = words.iter();
    words
        .map(|it| SplitWord {
            surface: &it.surface,
            tag: it.tag,
            detail: it.detail,
            after_tag: false,
        })
        .collect()
}

pub(super) fn lower(words: &[Labelled]) -> Vec<Labelled> {
    let lower =
        |surface| chars(surface).flat_map(char::to_lowercase).collect::<String>().into_bytes();
    words.iter().map(|word| Labelled { surface: lower(&word.surface), ..*word }).collect()
}
