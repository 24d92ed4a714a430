//! From a line to its split text.

use std::sync::Arc;

use bstr::ByteSlice;

use super::backoff::Backoff;
use super::bare::bare_tokens;
use super::links::LINK;
use super::options::SplitOptions;
use super::rewrite::Rewriter;
use super::rich_tags::RichTagger;
use super::sentence::PartDetail;
use super::token::TokenSplitter;
use super::underspecified::Lemmatiser;
use crate::cache::{Asked, TokenCache};
use crate::error::{Error, Result};
use crate::markup::factored::Factored;
use crate::markup::marked::{DEFAULT_MARKER, Marked};
use crate::markup::parts::{Parts, Sentence};
use crate::markup::word_parts::WordParts;
use crate::markup::{Markup, json, plf};
use crate::model::Model;
use crate::text::columns::check_column;
use crate::text::tally::Tally;
use crate::text::tokens::{LONGEST_TOKEN, tokens};

/// Splits of a token that a lattice chooses from.
const LATTICE_OPTIONS: usize = 5;
/// The class under which `split_word` caches a token. No token of a line has it.
const LONE_WORD: u8 = u8::MAX - 1;

/// Splits lines. It keeps a cache of words, so use one for many lines, and a clone for each thread.
#[derive(Clone)]
pub struct Splitter {
    markup: Markup,
    pub(crate) column: Option<usize>,
    pub(super) drops_hyphens: bool,
    unsplit: bool,
    writer: Writer,
    rich_tagger: Option<Box<RichTagger>>,
    pub(super) tokens: TokenSplitter,
    /// The nodes of tokens in a lattice, after one byte for the number of their cuts.
    lattices: TokenCache,
    /// The packed parts of tokens, for markups that take a whole sentence, and for single words.
    pub(super) parts: TokenCache,
    pub(super) sentence: Sentence,
    pub(crate) tally: Tally,
}

#[derive(Clone)]
enum Writer {
    ByToken(Box<Rewriter>),
    Underspecified(Box<Lemmatiser>),
    Factored(Arc<Factored>),
    Plf,
    Json,
}

impl Splitter {
    /// Fails if the options cannot go together, or the model lacks a table that they need.
    pub fn new(model: &Model, options: &SplitOptions) -> Result<Splitter> {
        if options.unsplit && !matches!(options.markup, Markup::Underspecified | Markup::Factored) {
            return Err(Error::usage(
                "--unsplit would change nothing; add --markup underspecified or factored",
            ));
        }
        if options.drop_hyphens && !matches!(options.markup, Markup::Plain | Markup::Plf) {
            return Err(Error::usage(
                "--drop-hyphens needs --markup plain or plf; the others must keep every letter",
            ));
        }
        if options.vocabulary.is_some() && options.markup != Markup::Plain {
            return Err(Error::usage("--vocabulary needs --markup plain"));
        }
        let marker = options.marker.as_deref();
        if options.split_contractions && options.markup != Markup::Factored {
            return Err(Error::usage("--split-contractions needs --markup factored"));
        }
        if options.rich_tags && options.markup != Markup::Factored {
            return Err(Error::usage("--rich-tags needs --markup factored"));
        }
        check_column(options.column)?;
        let delimiter = options.delimiter()?;
        let tokens = TokenSplitter::new(model, options)?;
        let writer = match options.markup {
            Markup::Factored => Writer::Factored(Arc::new(
                Factored::new(marker, options.split_contractions, delimiter.as_bytes(), model)?
                    .with_entries(tokens.speller.clone()),
            )),
            Markup::Marked => {
                let marked = Marked::new(marker.unwrap_or(DEFAULT_MARKER), model.rules())?;
                Writer::ByToken(Box::new(Rewriter::marked(
                    marked.avoiding(delimiter.as_bytes()).with_entries(tokens.speller.clone()),
                )))
            }
            _ if marker.is_some() => {
                return Err(Error::usage("--marker does not apply: this markup writes no marker"));
            }
            Markup::Plain => {
                let backoff = options.vocabulary.as_ref().map(|it| Backoff::new(model, it));
                Writer::ByToken(Box::new(Rewriter::plain(backoff.transpose()?)))
            }
            Markup::Underspecified => {
                Writer::Underspecified(Box::new(Lemmatiser::new(model, options.unsplit)?))
            }
            Markup::Plf => Writer::Plf,
            Markup::Json => Writer::Json,
        };
        Ok(Splitter {
            markup: options.markup,
            column: options.column,
            drops_hyphens: options.drop_hyphens,
            unsplit: options.unsplit,
            writer,
            rich_tagger: options
                .rich_tags
                .then(|| RichTagger::new(model).map(Box::new))
                .transpose()?,
            tokens,
            lattices: TokenCache::new(),
            parts: TokenCache::new(),
            sentence: Sentence::new(delimiter),
            tally: Tally::default(),
        })
    }

    /// Writes a passage that starts at `offset` of its line. `has_words` tells whether `json` has
    /// written a word of that line. `sizes` gets the number of parts of each token.
    pub(super) fn write_passage(
        &mut self,
        text: &[u8],
        offset: usize,
        has_words: &mut bool,
        sizes: Option<&mut Vec<usize>>,
        out: &mut Vec<u8>,
    ) {
        if self.markup == Markup::Underspecified {
            self.read(text, PartDetail::Compounds);
        }
        let own_sizes = match &mut self.writer {
            Writer::ByToken(rewriter) => {
                return rewriter.write(&mut self.tokens, text, &mut self.tally, sizes, out);
            }
            Writer::Plf => return self.write_lattice(text, out),
            Writer::Json => return json::write(text, offset, self.sentence(text), has_words, out),
            Writer::Underspecified(lemmatiser) => lemmatiser.write(text, &self.sentence, out),
            Writer::Factored(factored) => {
                let factored = Arc::clone(factored);
                self.read(text, if self.unsplit { PartDetail::Nothing } else { PartDetail::Cuts });
                let features =
                    self.rich_tagger.as_mut().map(|it| it.features(text, &self.sentence));
                factored.write(text, &self.sentence, &features.unwrap_or_default(), out)
            }
        };
        if let Some(sizes) = sizes {
            sizes.extend(own_sizes);
        }
    }

    /// The parts of the words in `text`, with their inner compounds. Offsets are bytes of `text`.
    ///
    /// Any string will do: it holds no factors, XML, escapes or addresses, and whatever is no part
    /// of a word only separates words. A method that needs tags sees each word without context.
    ///
    /// ```
    /// # use fuge::{Model, SplitOptions, Splitter};
    /// let mut splitter = Splitter::new(&Model::embedded(), &SplitOptions::default())?;
    /// let parts = splitter.split_word("Straßenbahnlinie");
    /// let lemmas: Vec<_> = parts.iter().map(|part| part.lemma.as_str()).collect();
    /// assert_eq!(lemmas, ["Straße", "Bahn", "Linie"]);
    /// assert_eq!(parts.compounds()[0].lemma, "Straßenbahn");
    /// # Ok::<(), fuge::Error>(())
    /// ```
    pub fn split_word(&mut self, text: &str) -> WordParts {
        let mut found = WordParts::default();
        self.tokens.forget_line();
        for span in bare_tokens(text) {
            let token = &text[span.clone()];
            if token.len() <= LONGEST_TOKEN {
                let make = |parts: &mut Vec<u8>| self.tokens.tree(token.as_bytes(), parts);
                let parts =
                    self.parts.get(Asked::at(text.as_bytes(), span.clone(), LONE_WORD), make);
                found.push(token.as_bytes(), span.start, Parts(parts));
            } else if token.contains(char::is_alphabetic) {
                found.push_whole(token, span.start);
            }
        }
        found
    }

    /// Splits many lines as one text if no token depends on its line, which holds without XML,
    /// a column or a tagger. Otherwise it appends nothing and returns false.
    pub(crate) fn split_block(&mut self, text: &[u8], out: &mut Vec<u8>) -> bool {
        match &mut self.writer {
            Writer::ByToken(rewriter)
                if self.column.is_none()
                    && !(self.drops_hyphens && text.contains_str(LINK))
                    && self.tokens.tags.is_none()
                    && !text.contains_str("<") =>
            {
                rewriter.write(&mut self.tokens, text, &mut self.tally, None, out);
                true
            }
            _ => false,
        }
    }

    pub(crate) fn markup(&self) -> Markup {
        self.markup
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
                    plf::write_token(text, text.len(), &[], out);
                    continue;
                }
                let class = self.tokens.seek(place);
                place += 1;
                let written = self.lattices.get(Asked::at(text, 0..text.len(), class), |value| {
                    let options = self.tokens.lattice_options(text, LATTICE_OPTIONS);
                    value.push(Parts(&options[0].1).cuts().count() as u8);
                    let surface = self.tokens.delimiter.surface(text);
                    plf::write_token(text, surface.len(), &options, value);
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
