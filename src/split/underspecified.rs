//! From a tagged sentence and its parts to underspecified words.

use std::ops::Range;

use crate::cache::TypeCache;
use crate::error::Result;
use crate::inflect::{
    InflectionTables, LemmaSentence, LemmaWord, TaggedWord, WordCache, analyse, tag_modifier,
};
use crate::markup::parts::{Part, Parts, Sentence};
use crate::markup::plain;
use crate::model::Model;
use crate::model::lexicon::Class;
use crate::tagger::Tag;
use crate::text::case::Case;
use crate::text::chars::Encoding;

/// Few words are modifiers, and these cover nearly all compounds.
const MOST_MODIFIERS: usize = 1 << 14;

/// It keeps a cache of words, so use a clone for each thread.
#[derive(Clone)]
pub(crate) struct Lemmatiser {
    tables: InflectionTables,
    word_cache: WordCache,
    /// Each modifier as a free word, by its class.
    modifiers: TypeCache<LemmaWord>,
    /// Whether compounds stay whole, as in a reference for tuning.
    unsplit: bool,
}

/// A token of the text. Neither an XML tag nor a trace is one.
pub(crate) struct SplitToken<'a> {
    span: Range<usize>,
    /// Its position as XML spans count.
    pub(super) place: usize,
    surface: &'a [u8],
    parts: Parts<'a>,
    /// Where its head begins, or 0, and where its last letters end.
    head: Range<usize>,
    stts: Option<Tag>,
}

impl Lemmatiser {
    pub(crate) fn new(model: &Model, unsplit: bool) -> Result<Lemmatiser> {
        let tables = InflectionTables::of(model)?;
        let (word_cache, modifiers) = (WordCache::new(&tables), TypeCache::new(MOST_MODIFIERS));
        Ok(Lemmatiser { tables, word_cache, modifiers, unsplit })
    }

    /// One that writes the markup as older models do, whatever the model's rules say.
    pub(crate) fn in_first_edition(self) -> Lemmatiser {
        Lemmatiser { tables: self.tables.in_first_edition(), ..self }
    }

    /// The tokens of a line, and their lemmas with every compound still whole.
    pub(crate) fn analyse<'a>(
        &mut self,
        line: &'a [u8],
        sentence: &'a Sentence,
    ) -> (Vec<SplitToken<'a>>, LemmaSentence) {
        let mut tokens = Vec::with_capacity(sentence.tags.len());
        let text = sentence.tokens().zip(&sentence.tags).filter(|((token, _), _)| !token.is_tag);
        let has_factors = sentence.delimiter.may_occur_in(line);
        for (place, ((token, parts), tag)) in text.enumerate() {
            let whole = &line[token.span.clone()];
            let surface = if has_factors { sentence.delimiter.surface(whole) } else { whole };
            if !surface.is_empty() {
                let (span, head) = (token.span.clone(), parts.cuts().last().unwrap_or(0)..0);
                let stts = tag.map(|tag| tag.tag);
                tokens.push(SplitToken { span, place, surface, parts, head, stts });
            }
        }
        let word = |at: usize| (tokens[at].surface, tokens[at].head.start);
        let words = self.word_cache.inflected(tokens.len(), word).into_iter();
        let tagged = Vec::from_iter(words.zip(&mut tokens).map(|(word, token)| {
            token.head.end = word.letters.end;
            TaggedWord { word, stts: token.stts }
        }));
        (tokens, analyse(&tagged, &self.tables))
    }

    /// Copies the line with each token replaced by its words, all of which get its factors.
    /// Returns the number of words for each token.
    pub(super) fn write(
        &mut self,
        line: &[u8],
        sentence: &Sentence,
        out: &mut Vec<u8>,
    ) -> Vec<usize> {
        let (tokens, analysis) = self.analyse(line, sentence);
        let mut copied = 0;
        let mut sizes = vec![1; sentence.tokens().filter(|(token, _)| !token.is_tag).count()];
        for (word, &origin) in analysis.words.iter().zip(&analysis.origins) {
            let token = &tokens[origin];
            let parts = if self.unsplit { None } else { self.parts(word, token) };
            for word in parts.as_deref().unwrap_or(std::slice::from_ref(word)) {
                if copied == token.span.end {
                    out.push(b' ');
                    sizes[token.place] += 1;
                } else {
                    out.extend_from_slice(&line[copied..token.span.start]);
                }
                word.write(out);
                out.extend_from_slice(
                    &line[token.span.start + token.surface.len()..token.span.end],
                );
                copied = token.span.end;
            }
        }
        out.extend_from_slice(&line[copied..]);
        sizes
    }

    /// The parts of `word`, which is `token` lemmatised. The head has the word's features, and each
    /// modifier those that it would have as a free word. `None` if it stays whole.
    pub(crate) fn parts(
        &mut self,
        word: &LemmaWord,
        token: &SplitToken<'_>,
    ) -> Option<Vec<LemmaWord>> {
        let original = token.surface;
        let Range { start: cut, end: old_end } = token.head;
        if cut == 0 || cut >= word.text.len() || !word.text.starts_with(&original[..cut]) {
            return None;
        }
        let is_noun = self.tables.is_capitalised_noun(word);
        let parts = token.parts.map(|mut part| {
            // The head's lemma may be longer or shorter than its form.
            if part.span.end == old_end && !part.continues {
                part.span.end = word.letters.end;
                // `Kanzleimitarbeitende`: only the sentence shows that the head is a noun.
                part.case =
                    if is_noun && part.case == Case::Lower { Case::Title } else { part.case };
            }
            part
        });
        let (mut words, mut text) = (Vec::new(), Vec::with_capacity(original.len()));
        plain::write_words(&word.text, parts, Encoding::of(original), &mut text, |part, text| {
            let class = part.class.map_or(u32::MAX, |class| class as u32);
            words.push(self.modifiers.get(text, class, || free_word(text, part, &self.tables)));
            text.clear();
        });
        let mut head = LemmaWord::new(&text);
        head.tag = word.tag;
        words.push(head);
        Some(words)
    }
}

fn free_word(text: &[u8], part: &Part<'_>, tables: &InflectionTables) -> LemmaWord {
    let word = LemmaWord::new(text);
    let stts = match part.class.or_else(|| tables.usual_class(&word)) {
        Some(Class::Noun) => "NN",
        Some(Class::Name) => "NE",
        Some(Class::Adjective) => "ADJD",
        Some(Class::Verb) => "VVINF",
        Some(Class::Preposition) => "APPR",
        _ => "",
    };
    tag_modifier(&word, Tag::named(stts.as_bytes()), tables)
}
