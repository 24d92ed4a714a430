//! From a token to its parts: has each stretch of each word searched, corrected and packed.

use std::sync::Arc;

use smallvec::SmallVec;

use super::combined::candidates::SHORTEST_WORD;
use super::correct::Corrector;
use super::methods::CandidateSource;
use super::options::SplitOptions;
use super::search::Score;
use super::stretch::{Exemption, FoldedWord, Stretch};
use super::structure::Structure;
use super::tags::Tags;
use super::word::WordSplitter;
use crate::corrections::{EntryIndex, EntrySpeller};
use crate::error::Result;
use crate::markup::Markup;
use crate::markup::parts::Parts;
use crate::model::Model;
use crate::morphology::Category;
use crate::text::chars::Encoding;
use crate::text::delimiter::FactorDelimiter;
use crate::text::tokens::{LONGEST_TOKEN, outside_tags};

#[derive(Clone)]
pub(crate) struct TokenSplitter {
    pub(super) word: FoldedWord,
    pub(super) words: WordSplitter,
    /// Present if there are entries or protected words.
    pub(super) corrector: Option<Box<Corrector>>,
    /// Present if the markup is lossless and there are entries, by which merging will mend words.
    pub(super) speller: Option<Arc<EntrySpeller>>,
    pub(super) structure: Structure,
    pub(super) depth: Option<usize>,
    pub(super) delimiter: FactorDelimiter,
    path: Vec<usize>,
    /// The folded words that `expect` was last given, each with a hyphen after it.
    expected: Vec<u8>,
    /// Present if the options need tags.
    pub(super) tags: Option<Tags>,
    /// The place of the next token in the sentence that `tags` has read. Without one, the token
    /// is a sentence of its own.
    place: Option<usize>,
}

impl TokenSplitter {
    pub(crate) fn new(model: &Model, options: &SplitOptions) -> Result<TokenSplitter> {
        let words = WordSplitter::new(model, options)?;
        let need_tags = words.preset.needs_tags()
            || matches!(options.markup, Markup::Underspecified | Markup::Factored);
        let entries = EntryIndex::new(model, &options.protected, &options.words)?;
        let speller = match options.markup {
            // Merging knows nothing of protected words.
            Markup::Marked | Markup::Factored if !options.protected.is_empty() => {
                options.words.speller(model)?
            }
            Markup::Marked | Markup::Factored => {
                entries.clone().map(|index| EntrySpeller::new(model, index))
            }
            _ => None,
        };
        Ok(TokenSplitter {
            speller,
            word: FoldedWord::new(model, options.drop_hyphens)?,
            corrector: entries.clone().map(|it| Box::new(Corrector::new(it, &words))),
            words,
            structure: Structure::new(model, entries)?,
            depth: options.depth,
            delimiter: options.delimiter()?,
            path: Vec::new(),
            expected: Vec::new(),
            tags: need_tags.then(|| Tags::new(model)).transpose()?,
            place: None,
        })
    }

    /// Tags the tokens of `line`, if the options need tags.
    pub(super) fn tag(&mut self, line: &[u8]) {
        if let Some(tags) = &mut self.tags {
            tags.read(&self.delimiter, line, || outside_tags(line));
        }
    }

    /// Makes the token at `place` of the tagged line the next one, and returns its class.
    #[inline]
    pub(super) fn seek(&mut self, place: usize) -> u8 {
        self.place = Some(place);
        self.class(place)
    }

    /// Makes the next token a sentence of its own.
    pub(super) fn forget_line(&mut self) {
        self.place = None;
    }

    /// What a cache must know of the token at `place` besides its text.
    #[inline]
    pub(super) fn class(&self, place: usize) -> u8 {
        let category = self.words.preset.heeds_tags().then(|| self.category(place)).flatten();
        category.map_or(u8::MAX, |category| category as u8)
    }

    #[inline]
    fn category(&self, place: usize) -> Option<Category> {
        Some(Category::of_tag(self.tags.as_ref()?.get(place)?.tag))
    }

    /// No shorter token is cut.
    pub(super) fn shortest_word(&self) -> usize {
        if self.corrector.is_some() {
            return 2;
        }
        // Two letters, a hyphen and two letters.
        let two_parts = self.words.preset.min_size.saturating_mul(2);
        if self.words.search.score == Score::Sum { SHORTEST_WORD } else { two_parts.min(5) }
    }

    /// Starts the look-ups for tokens that are about to be split, so that their waits overlap.
    #[inline]
    pub(super) fn expect<'a>(&mut self, tokens: impl Iterator<Item = &'a [u8]>) {
        if let CandidateSource::Combined(source) = &self.words.source {
            self.expected.clear();
            let words = tokens.filter(|token| token.len() <= LONGEST_TOKEN);
            words.for_each(|token| fold_roughly(token, &mut self.expected));
            if !self.expected.is_empty() {
                source.expect(&self.expected);
            }
        }
    }

    /// Appends the packed [`Parts`] of `token`.
    pub(crate) fn parts(&mut self, token: &[u8], parts: &mut Vec<u8>) {
        match self.depth {
            Some(_) => self.tree(token, parts),
            None => self.split(token, true, parts),
        }
    }

    /// The same, perhaps without lemmas, classes and cases, which a marker has no use for.
    pub(crate) fn cuts(&mut self, token: &[u8], parts: &mut Vec<u8>) {
        match self.depth {
            Some(_) => self.tree(token, parts),
            None => self.split(token, false, parts),
        }
    }

    /// The same with the inner compounds.
    pub(super) fn tree(&mut self, token: &[u8], parts: &mut Vec<u8>) {
        let start = parts.len();
        self.split(token, true, parts);
        if Parts(&parts[start..]).cuts().nth(1).is_some() {
            let leaves = parts.split_off(start);
            self.structure.regroup(token, Parts(&leaves), self.depth.unwrap_or(usize::MAX), parts);
        }
    }

    fn split(&mut self, token: &[u8], named: bool, parts: &mut Vec<u8>) {
        let mut path = std::mem::take(&mut self.path);
        self.for_each_stretch(token, |splitter, stretch| {
            let TokenSplitter { word, words, .. } = splitter;
            if stretch.exemption.is_none() {
                words.best(word.query(stretch), &word.gaps[stretch.span.start..], &mut path);
            } else {
                words.lattice.clear();
                path.clear();
            }
            splitter.finish(token, stretch, &mut path, named, parts);
        });
        self.path = path;
    }

    /// Corrects one of the method's paths, and appends its parts. Returns the entries that held.
    #[inline]
    pub(super) fn finish(
        &mut self,
        token: &[u8],
        stretch: &Stretch,
        path: &mut Vec<usize>,
        named: bool,
        parts: &mut Vec<u8>,
    ) -> Vec<usize> {
        let TokenSplitter { word, words, corrector, .. } = self;
        if named {
            words.source.name(word.query(stretch).text, path, &mut words.lattice);
        }
        let entries =
            corrector.as_mut().map(|it| it.correct(word, stretch, &mut words.lattice, path));
        word.pack((token, stretch), (words, path), named, parts);
        entries.unwrap_or_default()
    }

    /// Visits each stretch of each word in `token`, with that word in `self.word`.
    pub(super) fn for_each_stretch(
        &mut self,
        token: &[u8],
        mut visit: impl FnMut(&mut Self, &Stretch),
    ) {
        if token.len() > LONGEST_TOKEN {
            return;
        }
        if let (Some(tags), None) = (&mut self.tags, self.place) {
            tags.read(&self.delimiter, token, || std::iter::once(token));
        }
        self.word.category = self.category(self.place.unwrap_or(0));
        let is_split = self.words.splits(self.word.category);
        if let Some(mut stretch) = self.word.read_simple(token) {
            if let Some(corrector) = &mut self.corrector {
                corrector.read(self.word.folded.text(), &mut self.word.gaps);
            }
            stretch.exemption = (!is_split).then_some(Exemption::Class);
            return visit(self, &stretch);
        }
        let encoding = Encoding::of(token);
        encoding.warn_once();
        let words = self.word.spelling.words(self.delimiter.surface(token), encoding);
        for span in words.collect::<SmallVec<[_; 2]>>() {
            self.word.read(token, span, encoding);
            let text = self.word.folded.text();
            if let Some(corrector) = &mut self.corrector {
                corrector.read(text, &mut self.word.gaps);
            }
            let exemption = if !is_split {
                Some(Exemption::Class)
            } else if text.contains('-') && self.words.source.keeps_whole(text) {
                Some(Exemption::HyphenatedName)
            } else {
                None
            };
            let (mut start, length) = (0, text.len());
            while start < length {
                let stretch = self.word.stretch(token, start, exemption);
                visit(self, &stretch);
                start = stretch.span.end + 1;
            }
        }
    }
}

/// Appends `token` and a hyphen. Only words of Latin-1 letters in UTF-8 come out rightly folded,
/// which is enough for a prefetch.
fn fold_roughly(token: &[u8], out: &mut Vec<u8>) {
    let start = out.len();
    out.extend(token.iter().map(|&byte| if byte < 0xC0 { byte | 0x20 } else { byte }));
    if !token.is_ascii() {
        for (at, pair) in token.windows(2).enumerate() {
            if pair == "ß".as_bytes() {
                out[start + at..][..2].copy_from_slice(b"ss");
            }
        }
    }
    out.push(b'-');
}
