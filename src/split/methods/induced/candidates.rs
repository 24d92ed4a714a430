//! The candidates of a word: the whole, known parts, and an unknown first or last part.

use super::changes::{SHORTEST_PART, StemChange, likeliest, with_given};
use super::features::{InducedSink, StretchFacts, VocabularyScale};
use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::induced::{CHANGES, ENDINGS, InducedEntry, InducedTable, frequency_of_rank};
use crate::model::parts::{CutSide, PartRole, Shapes};
use crate::model::table::{Place, Table};
use crate::spelling::Spelling;

const SHORTEST_UNKNOWN: usize = 4;
/// A shorter word with an ending is too often another word.
pub(crate) const SHORTEST_INFLECTED: usize = 4;

/// The frequency that a word has in a vocabulary of this size if it is not in it.
pub(crate) fn unseen_frequency(words: f32) -> f32 {
    frequency_of_rank(1.5 * words)
}

/// What may end at a letter of the word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Arrival {
    Nothing,
    UnknownPart,
    KnownPart,
}

/// The word that a modifier stands for: `stem` with `lost` after it.
#[derive(Clone, Copy, Default)]
struct SourceWord<'a> {
    stem: &'a str,
    lost: &'a str,
    word: InducedEntry,
}

#[derive(Clone)]
pub(crate) struct InducedCandidates {
    table: Table,
    shapes: Shapes,
    counts: Counts,
    capitals_show_names: bool,
    scale: VocabularyScale,
    endings: Vec<String>,
    changes: Vec<StemChange>,
    /// The learnt changes that the user's lists rule out.
    forbidden: Vec<StemChange>,
    /// The byte offset of each letter of the word, and of its end.
    offsets: Vec<usize>,
    arrivals: Vec<Arrival>,
    /// Where the table's walk is after each number of bytes from the current start.
    places: Vec<Place>,
}

impl InducedCandidates {
    /// `linking` and `deletions` are the user's lists, if given.
    pub(crate) fn new(
        model: &Model,
        linking: Option<&[String]>,
        deletions: Option<&[String]>,
    ) -> Result<InducedCandidates> {
        let InducedTable { table, words } = InducedTable::of(model)?;
        let parse = |item| {
            StemChange::parse(item).ok_or_else(|| {
                Error::model(format!("`{item}` in the rule {CHANGES} is not like `e>s=2.5`"))
            })
        };
        let mut learnt = model.rules().list(CHANGES).map(parse).collect::<Result<Vec<_>>>()?;
        let changes = with_given(&learnt, linking, deletions);
        learnt.retain(|change| !changes.contains(change));
        Ok(InducedCandidates {
            table,
            shapes: Shapes::of(model)?,
            counts: Counts::of(model)?,
            capitals_show_names: !Spelling::of(model.rules()).nouns_have_capitals(),
            scale: VocabularyScale {
                unseen: unseen_frequency(words),
                thousandth: (words / 1000.0).ln(),
                size: ((words / 1e5).ln() / 2.0).clamp(-1.0, 1.0),
            },
            endings: model.rules().list(ENDINGS).map(str::to_owned).collect(),
            changes,
            forbidden: learnt,
            offsets: Vec::new(),
            arrivals: Vec::new(),
            places: Vec::new(),
        })
    }

    /// Gives `sink` the edges of a folded word in the order of their starts, the whole word first.
    pub(crate) fn propose(&mut self, word: &str, has_capital: bool, sink: &mut impl InducedSink) {
        self.offsets.clear();
        self.offsets.extend(word.char_indices().map(|(at, _)| at).chain([word.len()]));
        let letters = self.offsets.len() - 1;
        if letters < 2 * SHORTEST_PART {
            return sink.edge(0..word.len(), &[]);
        }
        self.walk(word);
        let whole = self.last_facts(word, letters, None);
        let is_name = has_capital
            && self.capitals_show_names
            && self.counts.is_capitalised(word) != Some(false);
        self.scale.describe_whole(&whole, is_name, sink);
        sink.edge(0..word.len(), &[]);

        let whole = self.scale.frequency(whole.word);
        let may_guess = !word.bytes().any(|byte| byte.is_ascii_digit());
        self.arrivals.clear();
        self.arrivals.resize(letters, Arrival::Nothing);
        self.propose_modifiers(word, 0, None, whole, may_guess, sink);
        for start in SHORTEST_PART..=letters - SHORTEST_PART {
            let arrival = self.arrivals[start];
            if arrival == Arrival::Nothing {
                continue;
            }
            let rest = &word[self.offsets[start]..];
            self.walk(rest);
            let beginning = Some(self.shapes.odds(CutSide::Beginning, rest));
            self.propose_modifiers(word, start, beginning, whole, false, sink);
            let head = self.last_facts(rest, letters - start, beginning);
            let is_known = head.own != InducedEntry::default() || head.uninflected.is_word();
            let is_guessed = may_guess && arrival == Arrival::KnownPart;
            if is_known || (is_guessed && head.letters >= SHORTEST_UNKNOWN) {
                self.scale.describe_part(PartRole::Head, &head, whole, sink);
                sink.edge(self.offsets[start]..word.len(), &[]);
            }
        }
    }

    /// Proposes the modifiers that begin at the letter `start`, from which the table was walked.
    fn propose_modifiers(
        &mut self,
        word: &str,
        start: usize,
        beginning: Option<f32>,
        whole: f32,
        may_guess: bool,
        sink: &mut impl InducedSink,
    ) {
        for end in start + SHORTEST_PART..self.offsets.len() - SHORTEST_PART {
            let span = self.offsets[start]..self.offsets[end];
            let text = &word[span.clone()];
            // Chance parts abound inside a word, so one there must be known as a modifier.
            if start > 0 && text.len() >= self.places.len() {
                break;
            }
            let mut own = self.entry(text.len(), "");
            let mut reading = self.reading(&self.changes, text);
            if let Some((letter, doubled)) = self.doubled(text, &word[span.end..])
                && reading.is_none_or(|it| doubled.frequency() > it.word.frequency())
            {
                (own, reading) =
                    (doubled, Some(SourceWord { stem: text, lost: letter, word: doubled }));
            }
            let has_partners = own.evidence(PartRole::Modifier).partners > 0.0;
            let is_known = reading.is_some() || has_partners;
            let is_offered = match start {
                0 => is_known || (may_guess && end >= SHORTEST_UNKNOWN),
                _ => has_partners,
            };
            if !is_offered || (reading.is_none() && self.reading(&self.forbidden, text).is_some()) {
                continue;
            }
            let source = reading.unwrap_or(SourceWord { stem: text, ..SourceWord::default() });
            let facts = StretchFacts {
                letters: end - start,
                own,
                word: source.word,
                beginning,
                ending: self.shapes.odds(CutSide::Ending, text),
                ..StretchFacts::default()
            };
            self.scale.describe_part(PartRole::Modifier, &facts, whole, sink);
            sink.edge(span, &[source.stem, source.lost]);
            let arrival = if is_known { Arrival::KnownPart } else { Arrival::UnknownPart };
            self.arrivals[end] = self.arrivals[end].max(arrival);
        }
    }

    /// Walks the table along `text`, so that [`Self::entry`] finds each beginning of it.
    fn walk(&mut self, text: &str) {
        let mut bytes = text.bytes();
        let walks = std::iter::successors(Some(self.table.walk()), |walk| walk.step(bytes.next()?));
        self.places.clear();
        self.places.extend(walks.map(|walk| walk.place));
    }

    /// The entry of the first `length` bytes of the walked text, with `lost` after them.
    #[inline]
    fn entry(&self, length: usize, lost: &str) -> InducedEntry {
        let walk = self.places.get(length).map(|&place| self.table.resume(place));
        InducedEntry(walk.and_then(|walk| walk.follow(lost.as_bytes())?.value()).unwrap_or(0))
    }

    fn reading<'a>(&self, changes: &'a [StemChange], modifier: &'a str) -> Option<SourceWord<'a>> {
        let find = |stem: &str, lost: &str| self.entry(stem.len(), lost);
        let (change, word) = likeliest(changes, modifier, self.scale.unseen, find)?;
        Some(SourceWord { stem: change.stem(modifier)?, lost: &change.lost, word })
    }

    /// The last consonant of a modifier and the word that has it twice, if the next part begins
    /// with it too. Swedish and Norwegian write two for three: `natt` and `tåg` give `nattåg`.
    fn doubled<'a>(&self, modifier: &str, rest: &'a str) -> Option<(&'a str, InducedEntry)> {
        let is_consonant = |it: char| it.is_ascii_alphabetic() && !"aeiouy".contains(it);
        let letter = rest.get(..1).filter(|it| modifier.ends_with(it))?;
        let entry = self.entry(modifier.len(), letter);
        (letter.starts_with(is_consonant) && entry.is_word()).then_some((letter, entry))
    }

    /// The facts of the walked `text`, which ends the word.
    fn last_facts(&self, text: &str, letters: usize, beginning: Option<f32>) -> StretchFacts {
        let own = self.entry(text.len(), "");
        let stems = self.endings.iter().filter_map(|ending| text.strip_suffix(ending.as_str()));
        let uninflected = stems
            .filter(|stem| stem.chars().nth(SHORTEST_INFLECTED - 1).is_some())
            .map(|stem| self.entry(stem.len(), ""))
            .max_by(|a, b| a.frequency().total_cmp(&b.frequency()))
            .unwrap_or_default();
        let matched = text
            .char_indices()
            .take_while(|&(at, it)| at + it.len_utf8() < self.places.len())
            .count();
        let word = own;
        StretchFacts {
            letters,
            own,
            word,
            uninflected,
            matched,
            beginning,
            ..StretchFacts::default()
        }
    }
}
