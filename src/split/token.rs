//! From a token to its parts: finds its words, cuts them at hyphens, and searches each stretch.

use std::ops::Range;

use super::combined::candidates::SHORTEST_WORD;
use super::lattice::Query;
use super::options::SplitOptions;
use super::protect::Protected;
use super::search::{Path, Score};
use super::structure::Structure;
use super::tags::Tags;
use super::word::{Gap, WordSplitter};
use crate::error::Result;
use crate::markup::Markup;
use crate::markup::parts::{Part, Parts};
use crate::model::Model;
use crate::model::lexicon::Lexicon;
use crate::morphology::Category;
use crate::spelling::{Spelling, cuts_after_hyphen, has_capital};
use crate::text::case::Case;
use crate::text::chars::Encoding;
use crate::text::delimiter::FactorDelimiter;
use crate::text::fold::Folded;
use crate::text::tokens::{LONGEST_TOKEN, outside_tags};

/// How probable an inner compound is in a lattice, beside the chosen split that cuts it.
const INNER_ODDS: f64 = 0.25;

#[derive(Clone)]
pub(crate) struct TokenSplitter {
    pub(super) words: WordSplitter,
    protected: Option<Protected>,
    structure: Structure,
    depth: Option<usize>,
    drops_hyphens: bool,
    pub(super) delimiter: FactorDelimiter,
    lexicon: Lexicon,
    spelling: Spelling,
    folded: Folded,
    gaps: Vec<Gap>,
    path: Vec<usize>,
    /// Present if the options need tags.
    pub(super) tags: Option<Tags>,
    /// The place of the next token in the sentence that `tags` has read. Without one, the token
    /// is a sentence of its own.
    place: Option<usize>,
}

/// What stands between two hyphens of the word in `TokenSplitter::folded`.
pub(super) struct Stretch {
    /// Where the word starts in its token.
    offset: usize,
    /// In the folded word.
    span: Range<usize>,
    /// Whether the word is cut after the hyphen that follows.
    continues: bool,
    category: Option<Category>,
    has_capital: bool,
}

impl Stretch {
    fn word<'a>(&self, folded: &'a Folded) -> Query<'a> {
        let (text, before_hyphen) = (&folded.text()[self.span.clone()], self.continues);
        Query { text, category: self.category, before_hyphen, has_capital: self.has_capital }
    }
}

impl TokenSplitter {
    pub(crate) fn new(model: &Model, options: &SplitOptions) -> Result<TokenSplitter> {
        let words = WordSplitter::new(model, options)?;
        let need_tags = words.preset.needs_tags()
            || matches!(options.markup, Markup::Underspecified | Markup::Factored);
        Ok(TokenSplitter {
            words,
            protected: Protected::new(&options.protected),
            structure: Structure::new(model)?,
            depth: options.depth,
            drops_hyphens: options.drop_hyphens,
            delimiter: options.delimiter()?,
            lexicon: Lexicon::of(model)?,
            spelling: Spelling::of(model.rules()),
            folded: Folded::default(),
            gaps: Vec::new(),
            path: Vec::new(),
            tags: need_tags.then(|| Tags::new(model)).transpose()?,
            place: None,
        })
    }

    /// Tags the tokens of `line`, if the options need tags.
    pub(super) fn tag(&mut self, line: &[u8]) {
        if let Some(tags) = &mut self.tags {
            tags.read(&self.delimiter, || outside_tags(line));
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
        self.category(place).map_or(u8::MAX, |category| category as u8)
    }

    #[inline]
    fn category(&self, place: usize) -> Option<Category> {
        Some(Category::of_tag(self.tags.as_ref()?.get(place)?.tag))
    }

    /// No shorter token is cut.
    pub(super) fn shortest_word(&self) -> usize {
        // Two letters, a hyphen and two letters.
        let two_parts = self.words.preset.min_size.saturating_mul(2);
        if self.words.search.score == Score::Sum { SHORTEST_WORD } else { two_parts.min(5) }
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
            let word = stretch.word(&splitter.folded);
            splitter.words.best(word, &splitter.gaps[stretch.span.start..], &mut path);
            splitter.pack(token, stretch, &path, named, parts);
        });
        self.path = path;
    }

    /// The [`options`](Self::options) within `--depth`, and the chosen one at each lesser depth too,
    /// which offers its inner compounds.
    pub(super) fn lattice_options(&mut self, token: &[u8], limit: usize) -> Vec<(f64, Vec<u8>)> {
        let mut options = self.options(token, limit);
        let at_depth = |parts: &[u8], depth: usize| {
            let mut regrouped = Vec::new();
            self.structure.regroup(token, Parts(parts), depth, &mut regrouped);
            regrouped
        };
        let leaves = options[0].1.clone();
        if let Some(depth) = self.depth {
            options.iter_mut().for_each(|(_, parts)| *parts = at_depth(parts, depth));
        }
        let cuts = Parts(&options[0].1).cuts().count();
        let coarser = (1..cuts.min(limit)).map(|depth| at_depth(&leaves, depth));
        let coarser: Vec<_> = coarser.take_while(|it| Parts(it).cuts().count() < cuts).collect();
        let probability = options[0].0 * INNER_ODDS / coarser.len().max(1) as f64;
        for parts in coarser.into_iter().rev() {
            let same = options.iter().position(|it| Parts(&it.1).cuts().eq(Parts(&parts).cuts()));
            let own = same.map_or(0.0, |at| options.remove(at).0);
            options.insert(1, (own.max(probability), parts));
        }
        options
    }

    /// Up to `limit` ways to split `token`, as probabilities and packed parts, the chosen first.
    pub(crate) fn options(&mut self, token: &[u8], limit: usize) -> Vec<(f64, Vec<u8>)> {
        let mut options = vec![(1.0, Vec::new())];
        self.for_each_stretch(token, |splitter, stretch| {
            let paths = splitter.paths(stretch, limit);
            let probabilities = splitter.words.search.probabilities(&paths);
            let mut longer = Vec::new();
            for (path, probability) in paths.iter().zip(probabilities) {
                for (before, parts) in &options {
                    let mut parts = parts.clone();
                    splitter.pack(token, stretch, &path.edges, true, &mut parts);
                    longer.push((before * probability, parts));
                }
            }
            longer[1..].sort_by(|a, b| b.0.total_cmp(&a.0));
            longer.truncate(limit);
            options = longer;
        });
        options
    }

    /// At least one and up to `limit` covers of a stretch, the chosen first.
    pub(super) fn paths(&mut self, stretch: &Stretch, limit: usize) -> Vec<Path> {
        let word = stretch.word(&self.folded);
        let paths = self.words.options(word, &self.gaps[stretch.span.start..], limit);
        if paths.is_empty() { vec![Path::default()] } else { paths }
    }

    pub(super) fn text(&self, stretch: &Stretch) -> &str {
        &self.folded.text()[stretch.span.clone()]
    }

    pub(super) fn for_each_stretch(
        &mut self,
        token: &[u8],
        mut visit: impl FnMut(&mut Self, &Stretch),
    ) {
        if token.len() > LONGEST_TOKEN {
            return;
        }
        let encoding = Encoding::of(token);
        encoding.warn_once();
        if let (Some(tags), None) = (&mut self.tags, self.place) {
            tags.read(&self.delimiter, || std::iter::once(token));
        }
        let category = self.category(self.place.unwrap_or(0));
        let spelling = self.spelling.clone();
        for word in spelling.words(self.delimiter.surface(token), encoding) {
            self.fold(&token[word.clone()], encoding);
            let (mut start, length) = (0, self.folded.text().len());
            let text = self.folded.text();
            if !self.words.splits(category)
                || (text.contains('-') && self.words.source.keeps_whole(text))
            {
                self.gaps[1..length].fill(Gap::Closed);
                visit(
                    self,
                    &Stretch {
                        offset: word.start,
                        span: 0..length,
                        continues: false,
                        category,
                        has_capital: false,
                    },
                );
                continue;
            }
            while start < length {
                let text = self.folded.text();
                let end =
                    memchr::memchr(b'-', &text.as_bytes()[start..]).map_or(length, |at| start + at);
                let continues = end < length
                    && self.gaps[end + 1] == Gap::Open
                    && cuts_after_hyphen(&text[start..end], &text[end + 1..]);
                let at = |offset| word.start + self.folded.origin(offset).unwrap_or(0);
                let has_capital = is_title(&token[at(start)..at(end).max(at(start))], encoding);
                let span = start..end;
                visit(
                    self,
                    &Stretch { offset: word.start, span, continues, category, has_capital },
                );
                start = end + 1;
            }
        }
    }

    fn fold(&mut self, word: &[u8], encoding: Encoding) {
        let TokenSplitter { folded, gaps, protected, spelling, .. } = self;
        let length = spelling.fold_into(word, encoding, folded).len();
        gaps.clear();
        gaps.resize(length + 1, Gap::Open);
        folded.insides().for_each(|offset| gaps[offset] = Gap::Closed);
        if let Some(protected) = protected {
            protected.mark(folded.text(), gaps);
        }
    }

    /// Appends the parts of a stretch that `path` covers; an empty path leaves it whole.
    pub(super) fn pack(
        &mut self,
        token: &[u8],
        stretch: &Stretch,
        path: &[usize],
        named: bool,
        parts: &mut Vec<u8>,
    ) {
        let TokenSplitter { words, folded, lexicon, spelling, drops_hyphens, .. } = self;
        let text = &folded.text()[stretch.span.clone()];
        // Filters leave no edge that ends inside a letter.
        let at = |offset: usize| {
            stretch.offset + folded.origin(stretch.span.start + offset).unwrap_or(0)
        };
        let whole = at(0)..at(text.len() + usize::from(stretch.continues));
        // A last part stands as it is written. With a lemma it is spelt anew, without its hyphen.
        let last_lemma =
            |start: usize| if *drops_hyphens && stretch.continues { &text[start..] } else { "" };
        let mut part = Part {
            span: whole.clone(),
            continues: stretch.continues,
            lemma: last_lemma(0),
            class: None,
            case: Case::Mixed,
        };
        let [.., _, head] = *path else { return part.pack(parts) };

        if named {
            words.source.name(text, path, &mut words.lattice);
        }
        let lattice = &words.lattice;
        let capital = |index: usize| {
            let edge = &lattice.edges[index];
            has_capital(
                lattice.lemma(edge, text),
                edge.class,
                index == head,
                lexicon,
                &words.counts,
            )
        };
        for &index in path {
            let edge = &lattice.edges[index];
            part.span = at(edge.start)..if index == head { whole.end } else { at(edge.end) };
            part.continues = index != head || stretch.continues;
            if named {
                let written = &token[part.span.clone()];
                part.lemma = if index == head {
                    last_lemma(edge.start)
                } else if spelling.is_gender_form(written) {
                    ""
                } else {
                    lattice.lemma(edge, text)
                };
                part.class = edge.class;
                part.case = spelling.case_of_part(
                    &token[whole.clone()],
                    written,
                    capital(index),
                    edge.start == 0 && capital(head) != Some(true),
                );
            }
            part.pack(parts);
        }
    }
}

/// Whether a word begins with a capital and goes on in lower case.
#[inline]
fn is_title(word: &[u8], encoding: Encoding) -> bool {
    let mut capitals = encoding.chars(word).map(|(_, letter)| letter.is_uppercase());
    capitals.next() == Some(true) && capitals.next() != Some(true)
}
