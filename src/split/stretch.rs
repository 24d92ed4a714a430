//! One word at a time: folded, cut at its hyphens into stretches, and packed as parts again.

use std::ops::Range;

use super::lattice::Query;
use super::word::{Gap, WordSplitter};
use crate::error::Result;
use crate::markup::parts::Part;
use crate::model::Model;
use crate::model::lexicon::{Kind, Lexicon};
use crate::morphology::Category;
use crate::spelling::{Spelling, cuts_after_hyphen, has_capital};
use crate::text::case::Case;
use crate::text::chars::Encoding;
use crate::text::fold::Folded;

/// Why a method does not look at a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Exemption {
    /// Its tag is of a class that is not split.
    Class,
    /// It has hyphens, and is a name such as `Baden-Württemberg`.
    HyphenatedName,
}

/// What a method searches: the letters between two hyphens of a [`FoldedWord`], or all of a word
/// that is exempt.
pub(super) struct Stretch {
    /// In the folded word.
    pub(super) span: Range<usize>,
    /// Whether the word is cut after the hyphen that follows.
    pub(super) continues: bool,
    pub(super) exemption: Option<Exemption>,
    has_capital: bool,
}

/// The word at hand. Reusing one saves allocation.
#[derive(Clone)]
pub(super) struct FoldedWord {
    pub(super) spelling: Spelling,
    lexicon: Lexicon,
    drops_hyphens: bool,
    pub(super) folded: Folded,
    /// One for each offset of the folded text, and its end.
    pub(super) gaps: Vec<Gap>,
    /// Where it starts in its token.
    offset: usize,
    encoding: Encoding,
    pub(super) category: Option<Category>,
}

impl FoldedWord {
    pub(super) fn new(model: &Model, drops_hyphens: bool) -> Result<FoldedWord> {
        Ok(FoldedWord {
            spelling: Spelling::of(model.rules()),
            lexicon: Lexicon::of(model)?,
            drops_hyphens,
            folded: Folded::default(),
            gaps: Vec::new(),
            offset: 0,
            encoding: Encoding::Utf8,
            category: None,
        })
    }

    /// Takes the word at `span` of `token`.
    #[inline]
    pub(super) fn read(&mut self, token: &[u8], span: Range<usize>, encoding: Encoding) {
        (self.offset, self.encoding) = (span.start, encoding);
        self.spelling.fold_into(&token[span], encoding, &mut self.folded);
        self.find_gaps();
    }

    /// Takes a token if it is a [simple word](Folded::fold_simple), and returns its one stretch.
    #[inline]
    pub(super) fn read_simple(&mut self, token: &[u8]) -> Option<Stretch> {
        self.folded.fold_simple(token).then(|| {
            (self.offset, self.encoding) = (0, Encoding::Utf8);
            self.find_gaps();
            let has_capital = token[0].is_ascii_uppercase();
            Stretch { span: 0..token.len(), continues: false, exemption: None, has_capital }
        })
    }

    #[inline]
    fn find_gaps(&mut self) {
        self.gaps.clear();
        self.gaps.extend(self.folded.insides().map(|is| if is { Gap::Closed } else { Gap::Open }));
        self.gaps.push(Gap::Open);
    }

    /// The stretch from `start` to the next hyphen that may end one.
    #[inline]
    pub(super) fn stretch(
        &self,
        token: &[u8],
        start: usize,
        exemption: Option<Exemption>,
    ) -> Stretch {
        let text = self.folded.text();
        let mut hyphens = memchr::memchr_iter(b'-', &text.as_bytes()[start..]).map(|at| start + at);
        let end = hyphens.find(|&at| match self.gaps[at + 1] {
            Gap::Forced => true,
            Gap::Forbidden => false,
            Gap::Open | Gap::Closed => exemption.is_none(),
        });
        let continues = end.is_some_and(|end| match self.gaps[end + 1] {
            Gap::Open => cuts_after_hyphen(&text[start..end], &text[end + 1..]),
            gap => gap == Gap::Forced,
        });
        let span = start..end.unwrap_or(text.len());
        let written = token.get(self.in_token(span.start)..self.in_token(span.end));
        let mut capitals = self.encoding.chars(written.unwrap_or_default());
        let mut is_capital = || capitals.next().is_some_and(|(_, letter)| letter.is_uppercase());
        let has_capital = is_capital() && !is_capital();
        Stretch { span, continues, exemption, has_capital }
    }

    #[inline]
    pub(super) fn query(&self, stretch: &Stretch) -> Query<'_> {
        Query {
            text: &self.folded.text()[stretch.span.clone()],
            category: self.category,
            before_hyphen: stretch.continues,
            has_capital: stretch.has_capital,
        }
    }

    /// No edge ends inside a letter, so each offset of a part has a place in the token.
    #[inline]
    fn in_token(&self, offset: usize) -> usize {
        self.offset + self.folded.origin(offset).unwrap_or(0)
    }

    /// The bytes of a stretch in its token, with the hyphen if that is a cut.
    #[inline]
    pub(super) fn written(&self, stretch: &Stretch) -> Range<usize> {
        let end = stretch.span.end + usize::from(stretch.continues);
        self.in_token(stretch.span.start)..self.in_token(end)
    }

    /// Whether a head is a declined present participle. In a word with a capital, that is mostly a
    /// noun: `Kanzleimitarbeitende`. A past participle is told by being a verb's form as well.
    fn stands_for_noun(&self, head: &str) -> bool {
        self.lexicon.readings(head).any(|it| {
            let is_past = |lemma: String| self.lexicon.readings(&lemma).any(|it| it.verb.is_some());
            it.kind == Some(Kind::Participial)
                && !it.cells.is_empty()
                && !is_past(it.lemma(head).folded())
        })
    }

    /// Appends the parts of a stretch that `path` covers in the lattice of `words`; an empty path
    /// leaves it whole. Unless they are `named`, they have no lemma, class or case.
    pub(super) fn pack(
        &self,
        (token, stretch): (&[u8], &Stretch),
        (words, path): (&WordSplitter, &[usize]),
        named: bool,
        parts: &mut Vec<u8>,
    ) {
        let (text, whole) = (self.query(stretch).text, self.written(stretch));
        let at = |offset: usize| self.in_token(stretch.span.start + offset);
        // A last part stands as it is written. With a lemma it is spelt anew, without its hyphen.
        let last_lemma = |start: usize| {
            if self.drops_hyphens && stretch.continues { &text[start..] } else { "" }
        };
        let mut part = Part {
            span: whole.clone(),
            continues: stretch.continues,
            lemma: last_lemma(0),
            class: None,
            case: Case::Mixed,
        };
        let [.., _, head] = *path else { return part.pack(parts) };

        let lattice = &words.lattice;
        let capital = |index: usize| {
            let edge = &lattice.edges[index];
            let lemma = lattice.lemma(edge, text);
            match has_capital(lemma, edge.class, index == head, &self.lexicon, &words.counts) {
                Some(false) if index == head && self.stands_for_noun(&text[edge.start..]) => {
                    Some(true)
                }
                capital => capital,
            }
        };
        let word_case =
            if named { self.spelling.case_of(&token[whole.clone()]) } else { Case::Mixed };
        // In other cases, all parts are written alike.
        let has_classes = named && matches!(word_case, Case::Title | Case::Mixed);
        let of_head = has_classes.then(|| capital(head)).flatten();
        for &index in path {
            let edge = &lattice.edges[index];
            part.span = at(edge.start)..if index == head { whole.end } else { at(edge.end) };
            part.continues = index != head || stretch.continues;
            if named {
                let written = &token[part.span.clone()];
                part.lemma = if index == head {
                    last_lemma(edge.start)
                } else if self.spelling.is_gender_form(written) {
                    ""
                } else {
                    lattice.lemma(edge, text)
                };
                part.class = edge.class;
                part.case = self.spelling.case_of_part(
                    word_case,
                    written,
                    if index == head {
                        of_head
                    } else {
                        has_classes.then(|| capital(index)).flatten()
                    },
                    edge.start == 0 && of_head != Some(true),
                );
            }
            part.pack(parts);
        }
    }
}
