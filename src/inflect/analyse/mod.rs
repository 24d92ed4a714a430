//! From tagged words to lemmas with their inherent features (Cap, section 11.1).
//!
//! The lexicon offers readings for each word, and those of a phrase have to agree. What remains
//! open is decided by preference for the markup, and stays open for training.
//!
//! From the markup's second edition on, a word becomes a lemma only if its tag and its phrase's
//! features would bring the same form back. Any other keeps its form.

mod candidates;
mod loosen;
mod resolve;

pub(super) use self::candidates::{Classification, Situation};
use self::candidates::{Classifier, EndCandidate};
use super::phrases::{Phrase, phrases};
use super::roles::{PhraseRole, assign_roles};
use super::tables::InflectionTables;
use super::word::LemmaWord;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Case, Cells, Kind};
use crate::tagger::Tag;
use crate::text::case::Case as Letters;

/// An inflected word for [`analyse`].
pub(crate) struct TaggedWord {
    pub(crate) word: LemmaWord,
    pub(crate) stts: Option<Tag>,
}

/// A sentence in its underspecified form.
#[derive(Default)]
pub(crate) struct LemmaSentence {
    pub(crate) words: Vec<LemmaWord>,
    /// For each word, the position of the inflected one. A contraction gives two.
    pub(crate) origins: Vec<usize>,
    /// For each word, the cells that its form could fill; none if it had no ending.
    pub(crate) cells: Vec<Cells>,
    /// The positions of the inflected words in each phrase that did not agree with its new head.
    pub(crate) loosened: Vec<Vec<usize>>,
}

struct Analyser<'a> {
    tables: &'a InflectionTables,
    result: LemmaSentence,
    candidates: Vec<&'a [EndCandidate]>,
    /// Whether the word being added is known to be a dictionary form.
    is_lemma: bool,
    /// The position of each contraction's preposition, and the word as the text has it.
    contractions: Vec<(usize, &'a LemmaWord)>,
    /// Those of them that stay whole.
    kept_contractions: Vec<usize>,
    /// The positions of the inflected nouns whose phrases are not trusted to agree.
    new_heads: &'a [usize],
}

pub(crate) fn analyse(sentence: &[TaggedWord], tables: &InflectionTables) -> LemmaSentence {
    analyse_new_heads(sentence, &[], tables)
}

/// The same, but the words before the nouns at `new_heads` become lemmas even if they disagree.
pub(crate) fn analyse_new_heads(
    sentence: &[TaggedWord],
    new_heads: &[usize],
    tables: &InflectionTables,
) -> LemmaSentence {
    let mut analyser = Analyser { new_heads, ..Analyser::new(tables) };
    let is_noun = |it: &TaggedWord, case| name(it.stts) == "NN" && it.word.case() == case;
    let has_capitals =
        !tables.is_first_edition() && sentence.iter().skip(1).any(|it| is_noun(it, Letters::Title));
    analyser.reserve(sentence.len() + sentence.len() / 8);
    sentence.iter().for_each(|it| it.word.shared.classifications.prefetch());
    let is_hyphen = |at: usize| sentence.get(at).is_some_and(|it| it.word.is_split_hyphen());
    for (origin, tagged) in sentence.iter().enumerate() {
        // `die Minister tagen`: where nouns have capitals, a word without one is none.
        let is_mistagged = has_capitals && origin > 0 && is_noun(tagged, Letters::Lower);
        // `Mannschafts @-@ Kapitän`, `Check @-@ in`: only a noun or adjective at the end inflects.
        let before_hyphen = is_hyphen(origin + 1);
        let is_inside =
            (before_hyphen || is_hyphen(origin.wrapping_sub(1))) && !tables.is_first_edition();
        analyser.is_lemma = is_inside && before_hyphen;
        let is_open = || ["N", "ADJ", "V"].iter().any(|it| name(tagged.stts).starts_with(it));
        let is_ignored = is_mistagged || (is_inside && !is_open());
        analyser.add(&tagged.word, if is_ignored { None } else { tagged.stts });
        analyser.result.origins.resize(analyser.result.words.len(), origin);
    }
    analyser.finish()
}

fn name(stts: Option<Tag>) -> &'static str {
    stts.map_or("", Tag::name)
}

/// Gives a compound's modifier the tag that it would have as a free word. It is a lemma already,
/// and must not be reduced again: `Daten` is not `Datum`.
pub(crate) fn tag_modifier(
    word: &LemmaWord,
    stts: Option<Tag>,
    tables: &InflectionTables,
) -> LemmaWord {
    let mut analyser = Analyser { is_lemma: !tables.is_first_edition(), ..Analyser::new(tables) };
    analyser.add(word, stts);
    analyser.result.origins.resize(analyser.result.words.len(), 0);
    analyser.finish().words.remove(0)
}

impl<'a> Analyser<'a> {
    fn new(tables: &'a InflectionTables) -> Analyser<'a> {
        let (result, candidates, contractions, kept_contractions, new_heads) = Default::default();
        Analyser {
            tables,
            result,
            candidates,
            is_lemma: false,
            contractions,
            kept_contractions,
            new_heads,
        }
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
        for (word, candidates) in words.iter().zip(&self.candidates) {
            if let Some(first) = candidates.first() {
                first.lemma.as_ref().unwrap_or(word).prefetch_forms();
            }
        }
        for phrase in phrases(words, &declined, self.tables) {
            self.resolve_loosely(&phrase);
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
        let LemmaSentence { words, cells, origins, .. } = &mut self.result;
        for (at, whole) in self.contractions.into_iter().rev() {
            if self.kept_contractions.contains(&at) {
                words[at].spell_as(whole);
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
    fn add(&mut self, word: &'a LemmaWord, stts: Option<Tag>) {
        let follows = |folded: &str| self.result.words.last().is_some_and(|it| it.folded == folded);
        let situation = Situation {
            stts: if name(stts) == "ART" && self.is_relative(word) { None } else { stts },
            is_lemma: self.is_lemma,
            follows_am: name(stts) == "ADJD" && follows("am"),
            is_first_edition: self.tables.is_first_edition(),
        };
        let classifier = Classifier { tables: self.tables, situation };
        match word.shared.classifications.get(situation, || classifier.classify(word)) {
            Classification::Word(tag, candidates, cells) => {
                self.push(word, *tag, candidates, *cells)
            }
            Classification::Contraction(preposition, article, cells) => {
                self.contractions.push((self.result.words.len(), word));
                self.push(preposition, Some(LemmaTag::Preposition(Case::Dative)), &[], *cells);
                self.push(article, article.tag, &[], *cells);
            }
        }
    }

    /// In `, in dem`, an article would have been contracted, whatever the tagger says.
    fn is_relative(&self, word: &LemmaWord) -> bool {
        let [.., before, preposition] = &self.result.words[..] else { return false };
        let governed = self.result.cells[self.result.words.len() - 1];
        before.text.ends_with(b",")
            && !governed.is_empty()
            && self.tables.lexicon.readings(&word.folded).any(|it| {
                it.kind == Some(Kind::Definite)
                    && self.tables.contract(preposition, it.cells & governed, "").is_some()
            })
    }

    #[inline]
    fn push(
        &mut self,
        word: &LemmaWord,
        tag: Option<LemmaTag>,
        candidates: &'a [EndCandidate],
        cells: Cells,
    ) {
        if let Some(EndCandidate { lemma: Some(lemma), .. }) = candidates.first() {
            lemma.shared.prefetch();
        }
        self.result.words.push(LemmaWord { tag, ..word.clone() });
        self.result.cells.push(cells);
        self.candidates.push(candidates);
    }
}
