//! The candidates of `combined`: the whole word, known parts, and where those do not cover it
//! well, an unknown first or last part.

use super::features::{Feature, Sink};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Lexicon, Readings};
use crate::model::parts::{Entry, Flag, PartTable, Role, Shapes, Side};
use crate::model::walk::prefixes;

/// Every word with this count is in the table. Capping the counts of all others there keeps the
/// weights valid when a user's counts replace those that they were fitted on.
pub(crate) const FREQUENT: u64 = 200;
pub(crate) const SHORTEST_WORD: usize = 5;
const SHORTEST_UNKNOWN: usize = 4;

/// How well a stretch of the word is covered by known parts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cover {
    None,
    Weak,
    Solid,
}

#[derive(Clone, Copy)]
struct Match {
    start: usize,
    end: usize,
    entry: Entry,
    role: Role,
    /// What it has besides the table's string.
    addition: Option<Feature>,
}

impl Match {
    fn cover(&self) -> Cover {
        let flag = if self.role == Role::Head { Flag::SolidHead } else { Flag::SolidModifier };
        if self.entry.is(flag) { Cover::Solid } else { Cover::Weak }
    }
}

/// What is known of the whole word.
struct Whole<'a> {
    text: &'a str,
    entry: Option<Entry>,
    readings: Readings<'a>,
    listed: bool,
    frequency: f32,
}

#[derive(Clone)]
struct Tables {
    parts: PartTable,
    shapes: Shapes,
    lexicon: Lexicon,
    counts: Counts,
    linking: Vec<String>,
}

#[derive(Clone)]
pub(crate) struct Candidates {
    tables: Tables,
    matches: Vec<Match>,
    /// For each offset, the cover from the word's start to it, and from it to the word's end.
    before: Vec<Cover>,
    after: Vec<Cover>,
}

impl Candidates {
    pub(crate) fn new(model: &Model) -> Result<Candidates> {
        let tables = Tables {
            parts: PartTable::of(model)?,
            shapes: Shapes::of(model)?,
            lexicon: Lexicon::of(model)?,
            counts: Counts::of(model)?,
            linking: model.rules().list("combined.linking").map(str::to_owned).collect(),
        };
        Ok(Candidates { tables, matches: Vec::new(), before: Vec::new(), after: Vec::new() })
    }

    /// Gives `sink` the edges of a folded word, the whole word first.
    pub(crate) fn propose(&mut self, word: &str, sink: &mut impl Sink) {
        let Candidates { ref tables, ref mut matches, ref mut before, ref mut after } = *self;
        let length = word.len();
        if length < SHORTEST_WORD {
            return sink.edge(0..length, None);
        }
        matches.clear();
        for covers in [&mut *before, &mut *after] {
            covers.clear();
            covers.resize(length + 1, Cover::None);
        }
        (before[0], after[length]) = (Cover::Solid, Cover::Solid);

        let (mut entry, mut prefixed) = (None, false);
        for start in 0..length - 1 {
            if before[start] != Cover::None {
                let found = tables.find(word, start, |part| {
                    if part.end - part.start == length {
                        prefixed = true;
                    } else {
                        before[part.end] = before[part.end].max(before[start].min(part.cover()));
                        matches.push(part);
                    }
                });
                entry = entry.or(found);
            }
        }
        let whole = tables.whole(word, entry);
        if before[length] == Cover::None && whole.listed {
            return sink.edge(0..length, None);
        }
        let guess = before[length] != Cover::Solid
            && !whole.listed
            && !word.bytes().any(|b| b.is_ascii_digit());
        if guess {
            for start in (SHORTEST_UNKNOWN..length - 2).filter(|&at| before[at] == Cover::None) {
                tables.find(word, start, |part| matches.push(part));
            }
            matches.sort_by_key(|part| part.start);
        }
        for part in matches.iter().rev() {
            after[part.start] = after[part.start].max(after[part.end].min(part.cover()));
        }

        whole.describe(prefixed, sink);
        for (index, part) in matches.iter().enumerate() {
            let joins = |longer: &Match| {
                let rest = |next: &Match| (next.start, next.end) == (part.end, longer.end);
                longer.addition.is_none() && longer.end > part.end && matches.iter().any(rest)
            };
            if guess || after[part.end] != Cover::None {
                let mut longer =
                    matches[index + 1..].iter().take_while(|it| it.start == part.start);
                tables.describe(&whole, part, longer.any(joins), sink);
            }
        }
        if guess {
            self.guess(&whole, sink);
        }
    }

    /// Proposes unknown parts beside known ones, or two that are both words of the counts.
    fn guess(&self, whole: &Whole<'_>, sink: &mut impl Sink) {
        let Candidates { tables, matches, before, after } = self;
        let (word, length) = (whole.text, whole.text.len());
        let known = |start: usize, end: usize| {
            matches.iter().any(|part| (part.start, part.end) == (start, end))
        };
        let mut counted =
            prefixes(tables.counts.table(), word.as_bytes()).map(|(end, _)| end).peekable();
        for cut in SHORTEST_UNKNOWN..length - 2 {
            let (first, last) = (known(0, cut), known(cut, length));
            while counted.next_if(|&end| end < cut).is_some() {}
            let pair = !first
                && !last
                && cut.min(length - cut) > SHORTEST_UNKNOWN
                && counted.peek() == Some(&cut)
                && word.get(cut..).is_some_and(|head| tables.counts.get(head) > 0);
            let long = length - cut > SHORTEST_UNKNOWN;
            if pair
                || (!first
                    && before[cut] != Cover::Solid
                    && (after[cut] == Cover::Solid || (last && long)))
            {
                tables.describe_unknown(whole, cut, Role::Modifier, sink);
            }
            let anchored = before[cut] == Cover::Solid || (first && cut > SHORTEST_UNKNOWN);
            if pair
                || (!last
                    && after[cut] != Cover::Solid
                    && anchored
                    && length - cut >= SHORTEST_UNKNOWN)
            {
                tables.describe_unknown(whole, cut, Role::Head, sink);
            }
        }
    }
}

impl Tables {
    /// Visits the parts that begin at `start`, and returns the entry of the whole word if it met that.
    #[inline]
    fn find(&self, word: &str, start: usize, mut visit: impl FnMut(Match)) -> Option<Entry> {
        let (bytes, mut whole) = (word.as_bytes(), None);
        let mut offer = |end: usize, entry: Entry, addition: Option<Feature>| {
            let role = if end == word.len() { Role::Head } else { Role::Modifier };
            if entry.score(role).is_some() {
                visit(Match { start, end, entry, role, addition });
            }
        };
        for (length, value) in prefixes(&self.parts.0, &bytes[start..]) {
            let (end, entry) = (start + length, Entry(value));
            if length == word.len() {
                whole = Some(entry);
                break;
            }
            offer(end, entry, None);
            if entry.is(Flag::Prefix) {
                for (more, value) in
                    prefixes(&self.parts.0, &bytes[end..]).filter(|&(more, _)| more > 3)
                {
                    offer(end + more, Entry(value), Some(Feature::Prefixed));
                }
            }
        }
        whole
    }

    fn whole<'a>(&'a self, text: &'a str, entry: Option<Entry>) -> Whole<'a> {
        let readings = self.lexicon.readings(text);
        let frequency = entry.map_or_else(|| self.frequency(text), Entry::frequency);
        // A name of no known kind is the lexicon's guess, and may as well be a borrowed compound.
        let listed = readings
            .clone()
            .any(|it| it.class != Class::Name || it.kind.is_some() || it.gender.is_some());
        Whole { text, entry, listed, readings, frequency }
    }

    fn frequency(&self, text: &str) -> f32 {
        Entry::with_count(self.counts.get(text).min(FREQUENT)).frequency()
    }

    fn describe(&self, whole: &Whole<'_>, part: &Match, divides: bool, sink: &mut impl Sink) {
        let head = &whole.text[part.start..];
        let agrees = part.role == Role::Head
            && whole.listed
            && agree(whole.text, whole.readings.clone(), head, self.lexicon.readings(head));
        let is_noun = || whole.readings.clone().any(|it| it.class == Class::Noun && !it.converted);
        if part.entry.is(Flag::Doubtful) && part.start > 0 && !(agrees && is_noun()) {
            return;
        }
        let rarer = (whole.frequency - part.entry.frequency() + 1.0).max(0.0);
        if part.role == Role::Head {
            sink.add(Feature::RarerHead, rarer);
            if whole.listed {
                sink.flag(if agrees { Feature::Agrees } else { Feature::Disagrees }, true);
            } else if part.entry.is(Flag::NameEnding) {
                sink.flag(Feature::NameEnding, true);
                sink.add(Feature::FrequentNameEnding, whole.frequency / 2.0);
            }
        } else {
            sink.add(Feature::RarerModifier, rarer);
            sink.flag(Feature::Divides, divides);
            sink.flag(Feature::Inner, part.start > 0);
            sink.flag(Feature::InnerShort, part.start > 0 && part.end - part.start <= 3);
        }
        if whole.listed && (agrees || part.role == Role::Modifier) {
            let doubt = (2.0 - part.entry.score(part.role).unwrap_or(0.0)).clamp(0.0, 6.0);
            sink.add(
                if agrees { Feature::VouchedHead } else { Feature::VouchedModifier },
                doubt / 2.0,
            );
        }
        part.addition.into_iter().for_each(|feature| sink.flag(feature, true));
        sink.edge(part.start..part.end, Some((part.entry, part.role)));
    }

    /// The unknown part lies before `cut` if it is a modifier, and after it if it is the head.
    fn describe_unknown(&self, whole: &Whole<'_>, cut: usize, role: Role, sink: &mut impl Sink) {
        use Feature::*;
        let (span, side, features) = match role {
            Role::Modifier => (
                0..cut,
                Side::Ending,
                [
                    UnknownModifier,
                    UnknownModifierShort,
                    UnknownModifierLength,
                    UnknownModifierFrequency,
                    UnknownModifierSeen,
                    UnknownModifierEnding,
                ],
            ),
            Role::Head => (
                cut..whole.text.len(),
                Side::Beginning,
                [
                    UnknownHead,
                    UnknownHeadShort,
                    UnknownHeadLength,
                    UnknownHeadFrequency,
                    UnknownHeadSeen,
                    UnknownHeadBeginning,
                ],
            ),
        };
        let Some(text) = whole.text.get(span.clone()) else { return };
        // A string that the table has, but not in this role, is a suffix or the like.
        if role == Role::Head && self.parts.0.contains_key(text) {
            return;
        }
        let unlinked = self.linking.iter().filter(|_| role == Role::Modifier);
        let unlinked = unlinked.filter_map(|link| text.strip_suffix(link.as_str()));
        let frequency = unlinked.chain([text]).map(|text| self.frequency(text)).fold(0.0, f32::max);
        let values = [
            1.0,
            7usize.saturating_sub(text.len()) as f32,
            text.len().min(16) as f32 / 4.0,
            frequency / 2.0,
            f32::from(frequency > 0.0),
            self.shapes.odds(side, text) / 2.0,
        ];
        features.into_iter().zip(values).for_each(|(feature, value)| sink.add(feature, value));
        sink.add(UnknownInFrequent, whole.frequency / 2.0);
        sink.edge(span, None);
    }
}

impl Whole<'_> {
    fn describe(&self, prefixed: bool, sink: &mut impl Sink) {
        let length = self.text.len() as f32;
        sink.flag(Feature::Whole, true);
        sink.add(Feature::WholeLength, length / 4.0);
        sink.add(Feature::WholeShort, (9.0 - length).max(0.0));
        sink.add(Feature::WholeVeryFrequent, (self.frequency - 7.0).max(0.0));
        sink.flag(Feature::WholeUnseen, self.frequency == 0.0);
        sink.flag(Feature::WholePrefixed, prefixed);
        let solid = |entry: Entry| entry.is(Flag::SolidModifier) || entry.is(Flag::SolidHead);
        sink.flag(Feature::WholeSolid, self.entry.is_some_and(solid));
        if self.listed {
            sink.add(Feature::ListedFrequency, self.frequency / 2.0);
            let classes = self.readings.clone().filter(|it| !it.converted);
            let classes = classes.fold(0u32, |all, it| all | 1 << it.class as u32);
            let open = [
                (Feature::WholeNoun, Class::Noun),
                (Feature::WholeName, Class::Name),
                (Feature::WholeAdjective, Class::Adjective),
                (Feature::WholeVerb, Class::Verb),
            ];
            for (feature, class) in open {
                sink.flag(feature, classes >> class as u32 & 1 == 1);
            }
            sink.flag(Feature::WholeOtherClass, classes >> open.len() != 0);
        } else {
            sink.add(Feature::UnlistedFrequency, self.frequency / 2.0);
            sink.add(Feature::UnlistedLength, length / 4.0);
            sink.add(Feature::UnlistedLong, (length - 11.0).clamp(0.0, 5.0) / 2.0);
            sink.flag(Feature::WholeGuessedName, self.readings.clone().next().is_some());
        }
        sink.edge(0..self.text.len(), None);
    }
}

/// Whether a word is a noun or adjective that has its class, gender and inflection from `head`.
pub(crate) fn agree(
    word: &str,
    mut readings: Readings<'_>,
    head: &str,
    heads: Readings<'_>,
) -> bool {
    readings.any(|whole| {
        matches!(whole.class, Class::Noun | Class::Adjective)
            && heads.clone().any(|part| {
                (part.class, part.gender) == (whole.class, whole.gender)
                    && part.cells.is_empty() == whole.cells.is_empty()
                    && (part.cells.is_empty() || part.cells.meets(whole.cells))
                    && whole.lemma(word).len() + head.len() == part.lemma(head).len() + word.len()
            })
    })
}
