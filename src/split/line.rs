//! From a line to its split text.

use std::sync::Arc;

use bstr::ByteSlice;

use super::options::SplitOptions;
use super::token::TokenSplitter;
use super::underspecified::Lemmatiser;
use crate::cache::TokenCache;
use crate::error::{Error, Result};
use crate::markup::factored::Factored;
use crate::markup::json::{self, WordPart};
use crate::markup::marked::{DEFAULT_MARKER, Marked};
use crate::markup::parts::{Parts, Sentence};
use crate::markup::{Markup, plain, plf};
use crate::model::Model;
use crate::text::bits::set_bits;
use crate::text::spans::{self, Direction};
use crate::text::tally::Tally;
use crate::text::tokens::{LONGEST_TOKEN, for_each_batch, surface, tokens};

/// Splits of a token that a lattice chooses from.
const LATTICE_OPTIONS: usize = 5;

/// Splits lines. It keeps a cache of words, so use one for many lines, and a clone for each thread.
#[derive(Clone)]
pub struct Splitter {
    markup: Markup,
    writer: Writer,
    tokens: TokenSplitter,
    /// Tokens as the writer writes them, after one byte for the number of their cuts.
    written: TokenCache,
    /// The packed parts of tokens, for markups that take a whole sentence.
    parts: TokenCache,
    sentence: Sentence,
    scratch: Vec<u8>,
    cuts: Vec<usize>,
    pub(crate) tally: Tally,
}

#[derive(Clone)]
enum Writer {
    Marked(Arc<Marked>),
    Plain,
    Underspecified(Arc<Lemmatiser>),
    Factored(Arc<Factored>),
    Plf,
    Json,
}

impl Splitter {
    /// Fails if the options cannot go together, or the model lacks a table that they need.
    pub fn new(model: &Model, options: &SplitOptions) -> Result<Splitter> {
        if options.unsplit && options.markup != Markup::Underspecified {
            return Err(Error::usage(
                "--unsplit would change nothing; add --markup underspecified",
            ));
        }
        if options.drop_hyphens && !matches!(options.markup, Markup::Plain | Markup::Plf) {
            return Err(Error::usage(
                "--drop-hyphens needs --markup plain or plf; the others must keep every letter",
            ));
        }
        let marker = options.marker.as_deref();
        if options.split_contractions && options.markup != Markup::Factored {
            return Err(Error::usage("--split-contractions needs --markup factored"));
        }
        let writer = match options.markup {
            Markup::Factored => Writer::Factored(Arc::new(Factored::new(
                marker,
                options.split_contractions,
                model,
            )?)),
            Markup::Marked => Writer::Marked(Arc::new(Marked::new(
                marker.unwrap_or(DEFAULT_MARKER),
                model.rules(),
            )?)),
            _ if marker.is_some() => {
                return Err(Error::usage("--marker does not apply: this markup writes no marker"));
            }
            Markup::Plain => Writer::Plain,
            Markup::Underspecified => {
                Writer::Underspecified(Arc::new(Lemmatiser::new(model, options.unsplit)?))
            }
            Markup::Plf => Writer::Plf,
            Markup::Json => Writer::Json,
        };
        Ok(Splitter {
            markup: options.markup,
            writer,
            tokens: TokenSplitter::new(model, options)?,
            written: TokenCache::new(),
            parts: TokenCache::new(),
            sentence: Sentence::default(),
            scratch: Vec::new(),
            cuts: Vec::new(),
            tally: Tally::default(),
        })
    }

    /// Appends `line` to `out` with its compounds split. The line holds no LF, and need not be UTF-8.
    pub fn split_line(&mut self, line: &[u8], out: &mut Vec<u8>) {
        match &self.writer {
            Writer::Marked(_) | Writer::Plain => self.write_tokens(line, out),
            Writer::Underspecified(lemmatiser) => {
                Arc::clone(lemmatiser).write(line, self.sentence(line), out)
            }
            Writer::Plf => plf::write_line(out, |out| self.write_lattice(line, out)),
            Writer::Factored(factored) => {
                Arc::clone(factored).write(line, self.sentence(line), out)
            }
            Writer::Json => json::write(line, self.sentence(line), out),
        }
    }

    /// The parts of each word in `line`. A word that stays whole has one.
    pub fn parts(&mut self, line: &[u8]) -> Vec<Vec<WordPart>> {
        json::words(line, self.sentence(line))
    }

    /// Splits many lines as one text if no token depends on its line, which holds without XML or
    /// a tagger. Otherwise it appends nothing and returns false.
    pub(crate) fn split_block(&mut self, text: &[u8], out: &mut Vec<u8>) -> bool {
        let by_token = matches!(self.writer, Writer::Marked(_) | Writer::Plain)
            && self.tokens.tags.is_none()
            && !text.contains_str("<");
        if by_token {
            self.write_tokens(text, out);
        }
        by_token
    }

    pub(crate) fn markup(&self) -> Markup {
        self.markup
    }

    /// Every token of `line` with its parts.
    pub(crate) fn sentence(&mut self, line: &[u8]) -> &Sentence {
        self.sentence.clear();
        self.tokens.tag(line);
        let mut place = 0;
        for token in tokens(line) {
            let text = &line[token.span.clone()];
            let parts =
                if token.is_tag || text.len() > LONGEST_TOKEN {
                    Parts::default()
                } else {
                    let class = self.tokens.seek(place);
                    Parts(self.parts.get(line, token.span.clone(), class, |parts| {
                        self.tokens.parts(text, parts)
                    }))
                };
            let tags = self.tokens.tags.as_ref().filter(|_| !token.is_tag);
            let tag = tags.and_then(|tags| tags.get(place));
            place += usize::from(!token.is_tag);
            self.tally.tokens += 1;
            self.tally.changes += u64::from(parts.cuts().next().is_some());
            self.sentence.push(token, parts, tag);
        }
        &self.sentence
    }

    /// Copies one line, or several without XML, but for the tokens that the markup changes.
    fn write_tokens(&mut self, line: &[u8], out: &mut Vec<u8>) {
        let Splitter { writer, tokens: splitter, written, scratch, cuts, tally, .. } = self;
        splitter.tag(line);
        // A token that looks like a modifier is escaped, whatever its length.
        let escapes = match writer {
            Writer::Marked(marked) => line.contains_str(marked.marker()),
            _ => false,
        };
        let shortest = splitter.shortest_word();
        let lengths = if escapes { 1..=usize::MAX } else { shortest..=LONGEST_TOKEN };
        let mut write = |splitter: &mut TokenSplitter, token: &[u8], value: &mut Vec<u8>| {
            let count = value.len();
            value.push(0);
            scratch.clear();
            value[count] = if let Writer::Marked(marked) = writer {
                // Otherwise its cuts could depend on whether some other token needs an escape.
                if token.len() >= shortest {
                    splitter.cuts(token, scratch);
                }
                cuts.clear();
                cuts.extend(Parts(scratch).cuts());
                marked.write(token, surface(token).len(), cuts, value) - 1
            } else {
                splitter.parts(token, scratch);
                plain::write(token, Parts(scratch), value);
                Parts(scratch).cuts().count()
            } as u8;
            if value[count + 1..] == *token {
                value.truncate(count);
            }
        };
        let (start, mut copied) = (out.len(), 0);
        // The number of parts of each token, kept only where XML refers to tokens by number.
        let mut sizes = spans::has_span(line).then(Vec::new);
        let count = for_each_batch(line, lengths, |batch| {
            let pending = written.sift(line, batch.len(), |at| {
                let (place, start, end) = batch[at];
                (start..end, splitter.class(place))
            });
            for (place, start, end) in set_bits(pending).map(|at| batch[at]) {
                let span = start..end;
                let (text, class) = (&line[span.clone()], splitter.seek(place));
                let value =
                    written.get(line, span.clone(), class, |value| write(splitter, text, value));
                if let [cuts, changed @ ..] = value {
                    out.extend_from_slice(&line[copied..span.start]);
                    out.extend_from_slice(changed);
                    copied = span.end;
                    tally.changes += u64::from(*cuts > 0);
                    if let Some(sizes) = &mut sizes {
                        sizes.resize(place, 1);
                        sizes.push(usize::from(*cuts) + 1);
                    }
                }
            }
        });
        out.extend_from_slice(&line[copied..]);
        tally.tokens += count as u64;
        if let Some(mut sizes) = sizes {
            sizes.resize(count, 1);
            spans::renumber(out, start, &sizes, Direction::Split);
        }
    }

    fn write_lattice(&mut self, line: &[u8], out: &mut Vec<u8>) {
        self.tokens.tag(line);
        let mut place = 0;
        for token in tokens(line) {
            // A lattice holds no XML, so the pieces of a tag are words like any other.
            let pieces = line[token.span].split(u8::is_ascii_whitespace);
            for text in pieces.filter(|text| !text.is_empty()) {
                self.tally.tokens += 1;
                if token.is_tag {
                    plf::write_token(text, &[], out);
                    continue;
                }
                let class = self.tokens.seek(place);
                place += 1;
                let written = self.written.get(text, 0..text.len(), class, |value| {
                    let options = self.tokens.options(text, LATTICE_OPTIONS);
                    value.push(Parts(&options[0].1).cuts().count() as u8);
                    plf::write_token(text, &options, value);
                });
                self.tally.changes += u64::from(written[0] > 0);
                out.extend_from_slice(&written[1..]);
            }
        }
    }
}

impl std::fmt::Debug for Splitter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Splitter").finish_non_exhaustive()
    }
}
