//! Brown (2002): a compound is split where two neighbouring English words, or their
//! translations, meet in it.

mod boundary;
mod divide;
mod rules;
mod similarity;

use std::cmp::Reverse;
use std::io::{self, Write};

use self::divide::{
    Divider, EdgeBigrams, MatchedPart, SHORTEST_COMPOUND, SHORTEST_PART, TranslatedSentence,
    TranslatedWord,
};
pub(super) use self::rules::CognateRules;
use self::similarity::LONGEST;
use super::bitext::{Bitext, SentencePair};
use super::model1::{self, Segmentation};
use super::translations::Translations;
use super::votes::{CutVotes, Vote, Votes};
use super::word_ids::{Id, WordIds};
use crate::error::Result;
use crate::model::counts::Counts;
use crate::model::decisions::{LONGEST_WORD, PartEnds};

/// How many occurrences without support one supported occurrence outweighs.
const SPLIT_ODDS: u64 = 4;

/// Which English words may be replaced by their translations before they are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Variant {
    /// None: cognates only
    Baseline,
    /// One word of a pair
    DictSingle,
    /// Both words
    DictFull,
    /// `dict-single`, then again with a lexicon learnt from the text that it split
    Feedback,
    /// `dict-single`, then `dict-full` with that lexicon
    FeedbackSingleFull,
    /// `dict-full`, then `dict-single`
    FeedbackFullSingle,
    /// `dict-full` twice
    FeedbackFull,
}

impl Variant {
    /// How many words of a pair may be translated in the first run, and in a second.
    fn runs(self) -> (usize, Option<usize>) {
        match self {
            Variant::Baseline => (0, None),
            Variant::DictSingle => (1, None),
            Variant::DictFull => (2, None),
            Variant::Feedback => (1, Some(1)),
            Variant::FeedbackSingleFull => (1, Some(2)),
            Variant::FeedbackFullSingle => (2, Some(1)),
            Variant::FeedbackFull => (2, Some(2)),
        }
    }
}

pub(super) struct Cognates<'a> {
    pub(super) rules: &'a CognateRules,
    pub(super) variant: Variant,
    /// The least similarity of a compound and a pair of words.
    pub(super) threshold: f64,
    /// Whether the first and last letters of the corpus's words restrict the cuts.
    pub(super) bigrams: bool,
    /// With `linking`, they tell a modifier from its linking letters.
    pub(super) counts: &'a Counts,
    pub(super) linking: Vec<&'a str>,
}

impl Cognates<'_> {
    pub(super) fn vote(&self, bitext: &mut Bitext, dictionary: &Translations) -> Result<Votes> {
        let (first, second) = self.variant.runs();
        let votes = self.run(bitext, dictionary, first)?;
        let Some(second) = second else { return Ok(votes) };
        let segmentation = segmentation(&votes, &mut bitext.german);
        let dictionary = model1::train(bitext, &segmentation, "feedback lexicon")?;
        self.run(bitext, &dictionary, second)
    }

    fn run(
        &self,
        bitext: &Bitext,
        dictionary: &Translations,
        most_translated: usize,
    ) -> Result<Votes> {
        let spell = |words: &WordIds| words.ids().map(|id| letters(words.text(id))).collect();
        let speller = Speller {
            bitext,
            dictionary,
            rules: self.rules,
            german: spell(&bitext.german),
            english: spell(&bitext.english),
        };
        let bigrams = self.bigrams.then(|| {
            let mut bigrams = EdgeBigrams::default();
            let in_corpus = bitext.german.ids().filter(|&word| bitext.german.count(word) > 0);
            in_corpus.for_each(|word| bigrams.add(&speller.german[word as usize]));
            bigrams
        });
        let (rules, threshold) = (self.rules, self.threshold);
        let divider = Divider { rules, threshold, most_translated, bigrams: bigrams.as_ref() };
        let cast = |pair: &SentencePair, found: &mut Vec<Vote>| {
            let sentence = speller.sentence(&pair.english);
            let hyphenated =
                pair.german.iter().filter(|&&word| bitext.german.pieces(word).len() > 1);
            for word in bitext.german.unhyphenated(&pair.german).chain(hyphenated.copied()) {
                let (text, letters) = (bitext.german.text(word), &speller.german[word as usize]);
                if (SHORTEST_COMPOUND..=LONGEST).contains(&letters.len())
                    && text.len() <= LONGEST_WORD
                {
                    let parts = divider.divide(letters, &sentence);
                    let english = parts.iter().map(|&(_, english)| english).collect();
                    found.push(Vote { word, ends: self.ends(text, &parts), english });
                }
            }
        };
        let mut votes = Votes::gather(bitext, "looking for cognates", cast)?;
        votes.decide(|_, tallies| rank(tallies));
        Ok(votes)
    }

    /// A modifier without its linking letters, if that is the more frequent word.
    fn stem<'w>(&self, modifier: &'w str) -> &'w str {
        let stems = self.linking.iter().filter_map(|link| modifier.strip_suffix(link));
        let stems = stems.filter(|stem| stem.chars().count() >= SHORTEST_PART);
        stems.chain([modifier]).max_by_key(|stem| self.counts.get(stem)).unwrap_or(modifier)
    }

    /// The offsets of `parts` in `word`, or of the whole word if there are none.
    fn ends(&self, word: &str, parts: &[MatchedPart]) -> Vec<PartEnds> {
        let mut ends = Vec::new();
        let mut start = 0;
        for &(letters, _) in parts.split_last().map_or(&[][..], |(_, modifiers)| modifiers) {
            let length: usize = word[start..].chars().take(letters).map(char::len_utf8).sum();
            let stem = self.stem(&word[start..start + length]);
            ends.push([(start + stem.len()) as u8, (start + length) as u8]);
            start += length;
        }
        ends.push([word.len() as u8; 2]);
        ends
    }
}

/// Puts the most frequent split first. Most sentences hold no cognates even of a true compound,
/// so it needs no majority; but a frequent word meets a few similar pairs by chance.
fn rank(tallies: &mut Vec<CutVotes>) {
    if !tallies.iter().any(CutVotes::is_split) {
        return tallies.clear();
    }
    tallies.sort_by_key(|tally| {
        let weight = u64::from(tally.votes) * if tally.is_split() { SPLIT_ODDS } else { 1 };
        Reverse((weight, tally.ends.len()))
    });
}

/// Each word as `votes` split it. New parts join the vocabulary.
fn segmentation(votes: &Votes, german: &mut WordIds) -> Segmentation {
    let mut segmentation = Segmentation::new();
    while segmentation.len() < german.len() {
        let word = segmentation.len() as Id;
        let text = german.text(word).to_owned();
        segmentation.push(match votes.of(word).first().filter(|_| !text.contains('-')) {
            Some(winner) => parts(&text, winner).map(|part| german.intern(part)).collect(),
            None => vec![word],
        });
    }
    segmentation
}

/// The parts of `word` as they are written in it.
fn parts<'a>(word: &'a str, tally: &'a CutVotes) -> impl Iterator<Item = &'a str> {
    tally.ends.iter().scan(0, move |start, &[_, end]| {
        Some(&word[std::mem::replace(start, usize::from(end))..usize::from(end)])
    })
}

/// Brown's by-product, a line for each compound and phrase: compound, parts, phrase and count.
pub(super) fn write_phrases(votes: &Votes, bitext: &Bitext, out: &mut dyn Write) -> io::Result<()> {
    for word in votes.words(&bitext.german) {
        let (compound, winner) = (bitext.german.text(word), &votes.of(word)[0]);
        let parts = parts(compound, winner).collect::<Vec<_>>().join(" ");
        for (phrase, count) in &winner.phrases {
            writeln!(out, "{compound}\t{parts}\t{}\t{count}", bitext.english.phrase(phrase))?;
        }
    }
    Ok(())
}

/// Turns the numbers of words back into letters.
struct Speller<'a> {
    bitext: &'a Bitext,
    dictionary: &'a Translations,
    rules: &'a CognateRules,
    german: Vec<Vec<char>>,
    english: Vec<Vec<char>>,
}

impl Speller<'_> {
    /// A hyphenated word has neighbours both as a whole and piece by piece.
    fn sentence(&self, words: &[Id]) -> TranslatedSentence<'_> {
        let mut sentence = TranslatedSentence { words: Vec::new(), pairs: Vec::new() };
        let mut add = |id: Id, before: &[usize]| {
            if self.rules.ignores(&self.english[id as usize]) {
                return None;
            }
            let translations =
                self.dictionary.german(id).map(|word| &self.german[word as usize][..]);
            let (index, letters) = (sentence.words.len(), &self.english[id as usize]);
            sentence.words.push(TranslatedWord {
                id,
                letters,
                translations: translations.collect(),
            });
            sentence.pairs.extend(before.iter().map(|&neighbour| (neighbour, index)));
            Some(index)
        };
        let mut before = Vec::new();
        for &word in words {
            let pieces = self.bitext.english.pieces(word);
            let whole = (pieces.len() > 1).then(|| add(word, &before)).flatten();
            for &piece in pieces {
                let index = add(piece, &before);
                before.clear();
                before.extend(index);
            }
            before.extend(whole);
        }
        sentence
    }
}

fn letters(word: &str) -> Vec<char> {
    word.chars().collect()
}
