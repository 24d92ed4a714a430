//! The script's output for a line of text or of tree markup.

use std::sync::Arc;

use bstr::{ByteSlice, ByteVec};

use super::model::ScriptModel;
use super::{LABEL, cover, label, surface, tokens};
use crate::cache::{Asked, TokenCache};
use crate::error::{Error, Result};
use crate::stream::{Bom, LineFilter};
use crate::text::tally::Tally;

#[derive(Clone)]
pub(crate) struct ScriptSplitter {
    model: Arc<ScriptModel>,
    fillers: Vec<Vec<u8>>,
    /// From a word to its parts with spaces between, or to nothing if it stays.
    cache: TokenCache,
    key: Vec<u8>,
    traced: Vec<u8>,
    tally: Tally,
}

impl ScriptSplitter {
    pub(crate) fn new(model: Arc<ScriptModel>) -> ScriptSplitter {
        let fillers = model.settings.fillers().into_iter().map(Vec::from).collect();
        let (key, traced, tally) = Default::default();
        ScriptSplitter { model, fillers, cache: TokenCache::new(), key, traced, tally }
    }

    fn parts(&mut self, token: &[u8]) -> Option<&[u8]> {
        let ScriptSplitter { model, fillers, cache, key, traced, tally } = self;
        tally.tokens += 1;
        let word = surface(token);
        // Too short for two parts.
        if word.len() / 2 <= model.settings.min_size && !model.settings.verbose {
            return None;
        }
        let mut make = |out: &mut Vec<u8>| {
            key.clear();
            key.extend(word.iter().map(u8::to_ascii_lowercase));
            if model.settings.verbose {
                log::info!("considering {} ({})...", word.as_bstr(), key.as_bstr());
            }
            split(key, fillers, model, out);
        };
        // A trace shows every token.
        let parts = if model.settings.verbose {
            traced.clear();
            make(traced);
            traced
        } else {
            cache.get(Asked::at(word, 0..word.len(), 0), make)
        };
        tally.changes += u64::from(!parts.is_empty());
        Some(parts).filter(|parts| !parts.is_empty())
    }

    fn text(&mut self, line: &[u8], out: &mut Vec<u8>) {
        for (index, token) in tokens(line).enumerate() {
            if index > 0 {
                out.push(b' ');
            }
            out.extend_from_slice(self.parts(token).unwrap_or(token));
        }
    }

    /// Tags wait for the next word, since a split may change the last of them.
    fn tree(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<()> {
        let model = self.model.clone();
        let mut tags = Vec::new();
        for (index, token) in tokens(line).enumerate() {
            if index > 0 && tags.is_empty() {
                out.push(b' ');
            }
            if token.starts_with(b"<") || token.ends_with(b">") {
                tags.push(token);
                continue;
            }
            let parts = self.parts(token);
            let parent = parts.and_then(|_| tags.pop());
            for tag in tags.drain(..) {
                out.extend_from_slice(tag);
                out.push(b' ');
            }
            match parts {
                None => out.extend_from_slice(token),
                Some(parts) => subtree(parent, parts, &model, out).ok_or_else(|| {
                    Error::input(format!(
                        "no tag with a label precedes `{}`; -syntax needs Moses tree markup",
                        token.as_bstr()
                    ))
                })?,
            }
        }
        for tag in tags {
            out.push(b' ');
            out.extend_from_slice(tag);
        }
        Ok(())
    }
}

/// Appends the parts of `word`, in the model's spelling, unless it stays whole.
fn split(word: &[u8], fillers: &[Vec<u8>], model: &ScriptModel, out: &mut Vec<u8>) {
    let settings = &model.settings;
    if let Some(entry) = model.get(word).filter(|entry| entry.count >= settings.max_count) {
        if settings.verbose {
            log::info!("\tfrequent word ({}>={}), skipping", entry.count, settings.max_count);
        }
    } else if word.iter().any(u8::is_ascii_alphabetic) {
        let cover = cover::best(word, fillers, model);
        if cover.len() > 1 {
            let parts = bstr::join(" ", cover.iter().rev().map(|entry| model.spelling(entry)));
            if settings.verbose {
                log::info!("\tsplit: {}", parts.as_bstr());
            }
            out.extend(parts);
        }
    }
}

/// Appends the parent's tag and a node for each part. `None` if the parent has no label.
fn subtree(
    parent: Option<&[u8]>,
    parts: &[u8],
    model: &ScriptModel,
    out: &mut Vec<u8>,
) -> Option<()> {
    let settings = &model.settings;
    let mut parent = parent?.to_vec();
    if settings.mark_split {
        parent.insert_str(parent.find(LABEL)? + LABEL.len(), "SPLIT-");
    }
    let parent_label = parent.find_iter(LABEL).find_map(|at| label(&parent[at..]))?;
    out.extend_from_slice(&parent);
    let parts: Vec<_> = parts.split_str(" ").collect();
    if settings.binarize {
        for _ in 2..parts.len() {
            out.extend([b" <tree label=\"@", parent_label, b"\">"].concat());
        }
    }
    for (index, part) in parts.into_iter().enumerate() {
        if settings.binarize && index >= 2 {
            out.push_str(" </tree>");
        }
        // A part with factors is no key, and so gets no label.
        let label = model.get(&part.to_ascii_lowercase()).map_or(&b""[..], |it| model.label(it));
        out.extend([b" <tree label=\"", label, b"\"> ", part, b" </tree>"].concat());
    }
    Some(())
}

impl LineFilter for ScriptSplitter {
    fn line(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<()> {
        if self.model.settings.syntax {
            return self.tree(line, out);
        }
        self.text(line, out);
        Ok(())
    }

    fn bom(&self) -> Bom {
        Bom::Text
    }

    fn ends_every_line(&self) -> bool {
        true
    }

    fn take_tally(&mut self) -> Tally {
        std::mem::take(&mut self.tally)
    }
}
