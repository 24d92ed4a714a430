//! From a tagged sentence and its parts to underspecified words.

use std::ops::Range;

use crate::error::Result;
use crate::inflect::{
    InflectionTables, LemmaSentence, LemmaWord, TaggedWord, analyse, tag_modifier,
};
use crate::markup::parts::{Part, Parts, Sentence};
use crate::markup::plain;
use crate::model::Model;
use crate::model::lexicon::Class;
use crate::text::case::Case;
use crate::text::chars::Encoding;

pub(crate) struct Lemmatiser {
    tables: InflectionTables,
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
}

impl Lemmatiser {
    pub(crate) fn new(model: &Model, unsplit: bool) -> Result<Lemmatiser> {
        Ok(Lemmatiser { tables: InflectionTables::of(model)?, unsplit })
    }

    /// One that writes the markup as older models do, whatever the model's rules say.
    pub(crate) fn in_first_edition(self) -> Lemmatiser {
        Lemmatiser { tables: self.tables.in_first_edition(), ..self }
    }

    /// The tokens of a line, and their lemmas with every compound still whole.
    pub(crate) fn analyse<'a>(
        &self,
        line: &'a [u8],
        sentence: &'a Sentence,
    ) -> (Vec<SplitToken<'a>>, LemmaSentence) {
        let (mut tokens, mut tagged) =
            (Vec::with_capacity(sentence.tags.len()), Vec::with_capacity(sentence.tags.len()));
        let text = sentence.tokens().zip(&sentence.tags).filter(|((token, _), _)| !token.is_tag);
        for (place, ((token, parts), tag)) in text.enumerate() {
            let surface = sentence.delimiter.surface(&line[token.span.clone()]);
            if !surface.is_empty() {
                let word =
                    LemmaWord::new(surface.to_vec()).with_head(parts.cuts().last().unwrap_or(0));
                tagged.push(TaggedWord { word, stts: tag.map_or("", |tag| tag.tag.name()) });
                tokens.push(SplitToken { span: token.span.clone(), place, surface, parts });
            }
        }
        (tokens, analyse(tagged, &self.tables))
    }

    /// Copies the line with each token replaced by its words, all of which get its factors.
    /// Returns the number of words for each token.
    pub(super) fn write(&self, line: &[u8], sentence: &Sentence, out: &mut Vec<u8>) -> Vec<usize> {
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
    pub(crate) fn parts(&self, word: &LemmaWord, token: &SplitToken<'_>) -> Option<Vec<LemmaWord>> {
        let original = token.surface;
        let keeps_front =
            |cut: usize| cut < word.text.len() && word.text.starts_with(&original[..cut]);
        if !token.parts.cuts().last().is_some_and(keeps_front) {
            return None;
        }
        // The head's lemma may be longer or shorter than its form.
        let old_end = LemmaWord::new(original.to_vec()).letters.end;
        let is_noun = self.tables.is_capitalised_noun(word);
        let parts = token.parts.map(|mut part| {
            if part.span.end == old_end && !part.continues {
                part.span.end = word.letters.end;
                // `Kanzleimitarbeitende`: only the sentence shows that the head is a noun.
                part.case =
                    if is_noun && part.case == Case::Lower { Case::Title } else { part.case };
            }
            part
        });
        let (mut words, mut text) = (Vec::new(), Vec::new());
        plain::write_words(&word.text, parts, Encoding::of(original), &mut text, |part, text| {
            words.push(self.free_word(std::mem::take(text), part));
        });
        words.push(word.as_head_of(text));
        Some(words)
    }

    fn free_word(&self, text: Vec<u8>, part: &Part<'_>) -> LemmaWord {
        let word = LemmaWord::new(text);
        let stts = match part.class.or_else(|| self.tables.usual_class(&word)) {
            Some(Class::Noun) => "NN",
            Some(Class::Name) => "NE",
            Some(Class::Adjective) => "ADJD",
            Some(Class::Verb) => "VVINF",
            Some(Class::Preposition) => "APPR",
            _ => "",
        };
        tag_modifier(word, stts, &self.tables)
    }
}
