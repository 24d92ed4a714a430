//! `factored`: `zum|APPRART Aktions#|NN-PART plan|NN` (Stymne, Holmqvist and Ahrenberg 3).
//!
//! The head has the whole word's tag, with any features, and every other part the bare tag with a
//! suffix. Markers, escapes and the repair of letter case are those of `marked`.

use std::sync::Arc;

use bstr::ByteSlice;

use super::marked::{Marked, Piece};
use super::parts::{Parts, Sentence, TokenTag};
use crate::corrections::EntrySpeller;
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Case as NounCase, Gender, Number};
use crate::morphology::Contractions;
use crate::tagger::Tag;
use crate::text::case::Case;
use crate::text::chars::Encoding;
use crate::text::delimiter::FactorDelimiter;
use crate::text::fold::fold;

pub(crate) const DEFAULT_MARKER: &str = "#";
const PART: &[u8] = b"-PART";
/// For a part that ends in a hyphen, which needs no marker.
const HYPHENATED: &[u8] = b"-HYPH";
const CONTRACTION: &[u8] = b"APPRART";
/// STTS's tag for what has no class; it stands in where a model has no tagger.
const UNTAGGED: &[u8] = b"XY";

/// The tags of the words that agree with their phrase. Those of prepositions get its case alone.
const DECLINED: [&str; 17] = [
    "NN", "NE", "ADJA", "ART", "APPRART", "PDS", "PDAT", "PIS", "PIAT", "PIDAT", "PPER", "PPOSS",
    "PPOSAT", "PRELS", "PRF", "PWS", "PWAT",
];

/// What a rich tag says after its part of speech.
#[derive(Clone, Copy)]
pub(crate) struct TagFeatures {
    pub(crate) case: NounCase,
    pub(crate) number: Number,
    pub(crate) gender: Option<Gender>,
}

impl TagFeatures {
    /// Appends those that a word with this tag has: `.Dat.Sg.Masc`.
    fn write(self, tag: &str, out: &mut Vec<u8>) {
        let names =
            [Some(self.case.name()), Some(self.number.name()), self.gender.map(Gender::name)];
        let count = if DECLINED.contains(&tag) { names.len() } else { usize::from(tag == "APPR") };
        for name in names.into_iter().take(count).flatten() {
            out.push(b'.');
            Case::Title.write(name.chars(), Encoding::Utf8, out);
        }
    }
}

/// A word's surface and its first factor, which is empty if it has none.
#[derive(Clone, Copy)]
pub(crate) struct FactoredWord<'a> {
    pub(crate) surface: &'a [u8],
    pub(crate) tag: &'a [u8],
}

impl FactoredWord<'_> {
    /// The whole word's tag, if this one is a part's. Letter case does not matter, since a corpus
    /// is often lower-cased with its factors.
    fn whole(&self) -> Option<&[u8]> {
        // Other tools put the suffix before the features or after them.
        [self.tag, Tag::without_features(self.tag)].into_iter().find_map(|tag| {
            [PART, HYPHENATED].iter().find_map(|suffix| {
                let (whole, end) = tag.split_at(tag.len().checked_sub(suffix.len())?);
                end.eq_ignore_ascii_case(suffix).then_some(whole)
            })
        })
    }

    fn has_part_tag(&self) -> bool {
        self.whole().is_some()
    }

    /// The tag without the suffix of a part, or features such as those of `NN.Nom.Sg`.
    fn class(&self) -> &[u8] {
        Tag::without_features(self.whole().unwrap_or(self.tag))
    }

    fn is(&self, class: &[u8]) -> bool {
        self.class().eq_ignore_ascii_case(class)
    }
}

#[derive(Clone)]
pub(crate) struct Factored {
    marked: Marked,
    contractions: Contractions,
    split_contractions: bool,
}

impl Factored {
    pub(crate) fn new(
        marker: Option<&str>,
        split_contractions: bool,
        delimiter: &[u8],
        model: &Model,
    ) -> Result<Factored> {
        Ok(Factored {
            marked: Marked::new(marker.unwrap_or(DEFAULT_MARKER), model.rules())?
                .avoiding(delimiter),
            contractions: Contractions::of(model)?,
            split_contractions,
        })
    }

    pub(crate) fn with_entries(self, entries: Option<Arc<EntrySpeller>>) -> Factored {
        Factored { marked: self.marked.with_entries(entries), ..self }
    }

    pub(crate) fn marker(&self) -> &[u8] {
        self.marked.marker()
    }

    /// Writes `line`, whose tagged tokens are in `sentence`. Returns the number of parts of each.
    /// For rich tags, `features` has those of each token outside XML.
    pub(crate) fn write(
        &self,
        line: &[u8],
        sentence: &Sentence,
        features: &[Option<TagFeatures>],
        out: &mut Vec<u8>,
    ) -> Vec<usize> {
        let mut copied = 0;
        let mut sizes = Vec::with_capacity(sentence.tags.len());
        let is_simple = features.is_empty()
            && !sentence.delimiter.may_occur_in(line)
            && !line.contains_str(self.marker());
        let tokens = sentence.tokens().zip(&sentence.tags);
        for ((token, parts), &tag) in tokens.filter(|((token, _), _)| !token.is_tag) {
            let name = tag.map_or(UNTAGGED, |it| it.tag.name().as_bytes());
            // Most tokens only gain their tag.
            if is_simple && parts.0.is_empty() && !(self.split_contractions && name == CONTRACTION)
            {
                out.extend_from_slice(&line[copied..token.span.end]);
                out.extend(sentence.delimiter.as_bytes().iter().chain(name));
                sizes.push(1);
                copied = token.span.end;
                continue;
            }
            out.extend_from_slice(&line[copied..token.span.start]);
            sizes.push(self.write_token(
                &line[token.span.clone()],
                &sentence.delimiter,
                (tag, features.get(sizes.len()).copied().flatten()),
                parts,
                out,
            ));
            copied = token.span.end;
        }
        out.extend_from_slice(&line[copied..]);
        sizes
    }

    /// Writes a token's parts with the tag as their first factor, and returns their number.
    fn write_token(
        &self,
        token: &[u8],
        delimiter: &FactorDelimiter,
        (tag, features): (Option<TokenTag>, Option<TagFeatures>),
        parts: Parts<'_>,
        out: &mut Vec<u8>,
    ) -> usize {
        let word = delimiter.surface(token);
        if word.is_empty() {
            out.extend_from_slice(token);
            return 1;
        }
        let own = tag.and_then(|it| it.factor);
        // Features that come with the token are kept, unless they would make it a part.
        let given = own.and_then(|at| delimiter.factors(token).nth(at)).unwrap_or_default();
        let mut ending = given[Tag::without_features(given).len()..].to_vec();
        if (FactoredWord { surface: word, tag: &ending }).has_part_tag() {
            ending.clear();
        }
        if let (Some(tag), Some(features), true) = (tag, features, ending.is_empty()) {
            features.write(tag.tag.name(), &mut ending);
        }
        let tag = tag.map_or(UNTAGGED, |it| it.tag.name().as_bytes());
        let mut write = |text: &[u8], suffix: Option<&[u8]>| {
            out.extend_from_slice(text);
            out.extend_from_slice(delimiter.as_bytes());
            out.extend_from_slice(tag);
            out.extend_from_slice(suffix.unwrap_or(ending.as_slice()));
            for (index, factor) in delimiter.factors(token).enumerate() {
                if own != Some(index) {
                    out.extend_from_slice(delimiter.as_bytes());
                    out.extend_from_slice(factor);
                }
            }
            out.extend(suffix.map(|_| b' '));
        };
        if self.split_contractions
            && tag == CONTRACTION
            && let Some([preposition, article]) = self.take_apart(word)
        {
            write(&preposition, Some(PART));
            write(&article, None);
            return 2;
        }
        // The tag of a contraction's part would make any other part a preposition.
        let cuts: Vec<_> = parts.cuts().filter(|_| tag != CONTRACTION).collect();
        let mut marked = Vec::new();
        let count = self.marked.write(word, word.len(), &cuts, &mut marked);
        for part in marked.split(|&byte| byte == b' ') {
            match self.marked.read(part) {
                Piece { is_modifier: false, .. } => write(part, None),
                Piece { text, .. } if text.ends_with(b"-") => write(text, Some(HYPHENATED)),
                Piece { .. } => write(part, Some(PART)),
            }
        }
        count
    }

    /// Whether merging has to look at a word.
    pub(crate) fn is_marked(&self, word: FactoredWord<'_>) -> bool {
        word.has_part_tag() || self.marked.read(word.surface).text.len() < word.surface.len()
    }

    /// Appends the word that begins with `first`. A part joins the next word if that has the
    /// matching tag, and gets a hyphen otherwise. Returns the number of words used, and of
    /// joints that were ill-formed.
    pub(crate) fn join<'a>(
        &self,
        first: FactoredWord<'a>,
        mut following: impl Iterator<Item = FactoredWord<'a>>,
        out: &mut Vec<u8>,
    ) -> (usize, usize) {
        if first.has_part_tag() && first.is(CONTRACTION) {
            let next = following.next().filter(|&next| !self.is_marked(next));
            let contraction = next.and_then(|next| self.contract(first.surface, next.surface));
            out.extend_from_slice(
                contraction.as_deref().unwrap_or(self.marked.read(first.surface).text),
            );
            return if contraction.is_some() { (2, 0) } else { (1, 1) };
        }
        let is_modifier = |part: &[u8]| self.marked.read(part).is_modifier;
        let mut parts = vec![self.with_marker(first)];
        while parts.last().is_some_and(|last| is_modifier(last))
            && let Some(next) = following.next().filter(|next| next.is(first.class()))
        {
            parts.push(self.with_marker(next));
        }
        let rest = parts[1..].iter().map(Vec::as_slice);
        let (used, repairs) =
            self.marked.join(self.marked.read(&parts[0]), rest.map(|it| self.marked.read(it)), out);
        if is_modifier(&parts[used - 1]) && !out.ends_with(b"-") {
            out.push(b'-');
        }
        (used, repairs)
    }

    /// A decoder may put a part's tag on a word without a marker.
    fn with_marker(&self, word: FactoredWord<'_>) -> Vec<u8> {
        match self.marked.read(word.surface) {
            Piece { text, is_modifier: false } if word.has_part_tag() && !text.is_empty() => {
                [text, self.marker()].concat()
            }
            _ => word.surface.to_vec(),
        }
    }

    /// The preposition and the article, if [`Factored::contract`] gives the word back from them.
    fn take_apart(&self, word: &[u8]) -> Option<[Vec<u8>; 2]> {
        let (folded, case) = (fold(word), Case::of(word));
        let reading = self.contractions.read(&folded)?;
        let article = self.contractions.article(reading.cells)?;
        let mut words = [Vec::new(), Vec::new()];
        case.write(reading.lemma(&folded).letters(), Encoding::of(word), &mut words[0]);
        let case = if case == Case::Upper { case } else { Case::Lower };
        case.write(article.letters(), Encoding::of(word), &mut words[1]);
        (self.contract(&words[0], &words[1])? == word).then_some(words)
    }

    fn contract(&self, preposition: &[u8], article: &[u8]) -> Option<Vec<u8>> {
        let (lemma, article) = (fold(preposition), fold(article));
        let cells = self.contractions.cells_of_article(&article);
        let (form, _) = self.contractions.contract(&lemma, cells)?;
        let mut contraction = Vec::new();
        Case::of(preposition).write(form.letters(), Encoding::of(preposition), &mut contraction);
        Some(contraction)
    }
}
