//! From tagged words to lemmas with their inherent features (Cap, section 11.1).
//!
//! The lexicon offers readings for each word, and those of a phrase have to agree. What remains
//! open is decided by preference for the markup, and stays open for training.
//!
//! From the markup's second edition on, a word becomes a lemma only if its tag and its phrase's
//! features would bring the same form back. Any other keeps its form.

mod candidates;
mod resolve;

use super::phrases::{Phrase, phrases};
use super::tables::InflectionTables;
use super::word::{LemmaWord, PhraseRole, assign_roles};
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Case, Cells, Reading};
use crate::text::case::Case as Letters;

/// An inflected word for [`analyse`].
pub(crate) struct TaggedWord<'a> {
    pub(crate) word: LemmaWord,
    pub(crate) stts: &'a str,
}

/// A sentence in its underspecified form.
#[derive(Default)]
pub(crate) struct LemmaSentence {
    pub(crate) words: Vec<LemmaWord>,
    /// For each word, the position of the inflected one. A contraction gives two.
    pub(crate) origins: Vec<usize>,
    /// For each word, the cells that its form could fill; none if it had no ending.
    pub(crate) cells: Vec<Cells>,
}

/// A reading of the last `length` folded bytes of a word.
#[derive(Clone, Copy)]
struct EndReading<'a> {
    length: usize,
    reading: Reading<'a>,
}

struct Analyser<'a> {
    tables: &'a InflectionTables,
    result: LemmaSentence,
    candidates: Vec<Vec<EndReading<'a>>>,
    /// Whether the word being added is known to be a dictionary form.
    is_lemma: bool,
    /// The position of each contraction's preposition, and the word as the text has it.
    contractions: Vec<(usize, LemmaWord)>,
    /// Those of them that stay whole.
    kept_contractions: Vec<usize>,
}

pub(crate) fn analyse(sentence: Vec<TaggedWord<'_>>, tables: &InflectionTables) -> LemmaSentence {
    let mut analyser = Analyser::new(tables);
    let is_noun = |it: &TaggedWord<'_>, case| it.stts == "NN" && it.word.case() == case;
    let has_capitals =
        !tables.is_first_edition() && sentence.iter().skip(1).any(|it| is_noun(it, Letters::Title));
    analyser.reserve(sentence.len() + sentence.len() / 8);
    sentence.iter().for_each(|it| tables.lexicon.prefetch(&it.word.folded));
    let (mut sentence, mut after_hyphen) = (sentence.into_iter().enumerate().peekable(), false);
    while let Some((origin, tagged)) = sentence.next() {
        // `die Minister tagen`: where nouns have capitals, a word without one is none.
        let is_mistagged = has_capitals && origin > 0 && is_noun(&tagged, Letters::Lower);
        let (word, stts) = (tagged.word, if is_mistagged { "" } else { tagged.stts });
        // `Mannschafts @-@ Kapitän`, `Check @-@ in`: only a noun or adjective at the end inflects.
        let before_hyphen = sentence.peek().is_some_and(|(_, next)| next.word.is_split_hyphen());
        let is_inside = (before_hyphen || after_hyphen) && !tables.is_first_edition();
        after_hyphen = word.is_split_hyphen();
        analyser.is_lemma = is_inside && before_hyphen;
        let is_open = ["N", "ADJ", "V"].iter().any(|class| stts.starts_with(class));
        analyser.add(word, if is_inside && !is_open { "" } else { stts });
        analyser.result.origins.resize(analyser.result.words.len(), origin);
    }
    analyser.finish()
}

/// Gives a compound's modifier the tag that it would have as a free word. It is a lemma already,
/// and must not be reduced again: `Daten` is not `Datum`.
pub(crate) fn tag_modifier(word: LemmaWord, stts: &str, tables: &InflectionTables) -> LemmaWord {
    let mut analyser = Analyser { is_lemma: !tables.is_first_edition(), ..Analyser::new(tables) };
    analyser.add(word, stts);
    analyser.result.origins.resize(analyser.result.words.len(), 0);
    analyser.finish().words.remove(0)
}

impl<'a> Analyser<'a> {
    fn new(tables: &'a InflectionTables) -> Analyser<'a> {
        let (result, candidates, contractions, kept_contractions) = Default::default();
        Analyser { tables, result, candidates, is_lemma: false, contractions, kept_contractions }
    }

    fn reserve(&mut self, words: usize) {
        self.result.words.reserve(words);
        self.result.origins.reserve(words);
        self.result.cells.reserve(words);
        self.candidates.reserve(words);
    }

    fn finish(mut self) -> LemmaSentence {
        let LemmaSentence { words, cells, .. } = &mut self.result;
        assign_roles(words, self.tables);
        let declined: Vec<bool> = cells.iter().map(|cells| !cells.is_empty()).collect();
        for phrase in phrases(words, &declined, self.tables) {
            self.resolve(&phrase);
        }
        // What is in no phrase: adjectives without an ending, and nouns before `@-@`.
        for at in 0..declined.len() {
            match self.result.words[at].role {
                _ if self.candidates[at].is_empty() => {}
                PhraseRole::Noun => self.resolve(&Phrase { head: Some(at), ..Phrase::default() }),
                PhraseRole::Adjective if self.is_adverb(at) => self.result.words[at].tag = None,
                _ => self.lemmatise(at, Cells::ALL),
            }
        }
        let LemmaSentence { words, cells, origins } = &mut self.result;
        for (at, whole) in self.contractions.into_iter().rev() {
            if self.kept_contractions.contains(&at) {
                words[at] = LemmaWord { tag: words[at].tag, ..whole };
                words.remove(at + 1);
                cells.remove(at + 1);
                origins.remove(at + 1);
            }
        }
        assign_roles(words, self.tables);
        self.result
    }

    /// Whether an adjective without an ending stands where one with an ending could, so that only
    /// the lack of a tag can tell them apart: `ständig Angst`, `völlig neue Wege`.
    fn is_adverb(&self, at: usize) -> bool {
        use PhraseRole::{Adjective, Attribute, Name, Noun, Numeral, Quote};
        let LemmaSentence { words, cells, .. } = &self.result;
        let next = words[at + 1..].iter().take(2).find(|word| word.role != Quote);
        !self.tables.is_first_edition()
            && cells[at].is_empty()
            && words[at].head == 0
            && !words[at].is_closed()
            && self.candidates[at].iter().all(|it| it.length == words[at].folded.len())
            && next
                .is_some_and(|it| matches!(it.role, Adjective | Attribute | Noun | Name | Numeral))
    }

    /// Adds a word with a first tag, whose features [`Analyser::resolve`] settles.
    fn add(&mut self, word: LemmaWord, stts: &str) {
        if stts == "APPRART"
            && let Some((preposition, article, cells)) = self.tables.take_apart(&word)
        {
            self.contractions.push((self.result.words.len(), word));
            self.push(preposition, Some(LemmaTag::Preposition(Case::Dative)), Vec::new(), cells);
            let tag = article.tag;
            return self.push(article, tag, Vec::new(), cells);
        }
        let (tag, candidates) = self.classify(&word, stts);
        let cells = candidates.iter().fold(Cells::NONE, |all, one| all | one.reading.cells);
        self.push(word, tag, candidates, cells);
    }

    fn push(
        &mut self,
        word: LemmaWord,
        tag: Option<LemmaTag>,
        candidates: Vec<EndReading<'a>>,
        cells: Cells,
    ) {
        self.result.words.push(LemmaWord { tag, ..word });
        self.result.cells.push(cells);
        self.candidates.push(candidates);
    }
}
