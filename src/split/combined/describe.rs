//! The features of a candidate, read off the model's tables.

use std::ops::Range;
use std::sync::LazyLock;

use super::covering::Covering;
use super::features::{EdgeFeature, EdgeSink};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Lexicon, Reading, Readings};
use crate::model::parts::{CutSide, ListedCuts, PartEntry, PartFlag, PartRole, Shapes};
use crate::morphology::heads::readings_agree;

/// Every word with this count is in the table. Capping the counts of all others there keeps the
/// weights valid when a user's counts replace those that they were fitted on.
pub(crate) const FREQUENT: u64 = 200;
/// A counted string of this many bytes is seldom found in a word by chance.
const LONG_HEAD: usize = 6;

fn frequency(count: u64) -> f32 {
    static BY_COUNT: LazyLock<Vec<f32>> =
        LazyLock::new(|| (0..=FREQUENT).map(|it| PartEntry::with_count(it).frequency()).collect());
    BY_COUNT[count.min(FREQUENT) as usize]
}

/// A known part in the word.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) entry: PartEntry,
    pub(super) role: PartRole,
    /// Whether it begins with a prefix that the entry lacks.
    pub(super) is_prefixed: bool,
}

impl Match {
    #[inline]
    pub(super) fn new(
        span: Range<usize>,
        word: &str,
        entry: PartEntry,
        is_prefixed: bool,
    ) -> Match {
        let role = if span.end == word.len() { PartRole::Head } else { PartRole::Modifier };
        Match { start: span.start, end: span.end, entry, role, is_prefixed }
    }

    /// Whether the entry can take the role that its place gives it.
    #[inline]
    pub(super) fn fits(&self) -> bool {
        self.entry.score(self.role).is_some()
    }
}

/// The counts of all that comes before an offset of the word, and of all that comes after.
#[derive(Clone, Copy, Default)]
pub(super) struct CountsAt {
    pub(super) before: u64,
    pub(super) after: u64,
}

/// A folded word to search, with what the lexicon says of it.
#[derive(Clone)]
pub(crate) struct Subject<'a> {
    pub(crate) text: &'a str,
    readings: Readings<'a>,
    pub(super) is_listed: bool,
    /// Whether it was written with a capital, in a language whose nouns have one.
    has_capital: bool,
}

impl<'a> Subject<'a> {
    pub(super) fn new(text: &'a str, readings: Readings<'a>, has_capital: bool) -> Subject<'a> {
        let is_listed = readings.clone().any(|it| is_vouched_for(&it));
        Subject { text, readings, is_listed, has_capital }
    }
}

/// A name of no known kind is the lexicon's guess, and may as well be a borrowed compound.
pub(super) fn is_vouched_for(reading: &Reading<'_>) -> bool {
    reading.class != Class::Name || reading.kind.is_some() || reading.gender.is_some()
}

pub(super) struct Whole<'a> {
    pub(super) text: &'a str,
    pub(super) counts: &'a [CountsAt],
    entry: Option<PartEntry>,
    readings: Readings<'a>,
    listed: bool,
    /// A bitset of the classes that a dictionary gives it.
    classes: u32,
    has_capital: bool,
    frequency: f32,
}

impl<'a> Whole<'a> {
    pub(super) fn new(
        word: Subject<'a>,
        entry: Option<PartEntry>,
        counts: &'a [CountsAt],
    ) -> Whole<'a> {
        let Subject { text, readings, is_listed: listed, has_capital } = word;
        let classes = readings.clone().filter(|it| !it.converted);
        let classes = classes.fold(0, |all, it| all | 1 << it.class as u32);
        let frequency =
            entry.map_or_else(|| frequency(counts[text.len()].before), PartEntry::frequency);
        Whole { text, counts, entry, listed, classes, has_capital, readings, frequency }
    }

    fn is(&self, class: Class) -> bool {
        self.classes >> class as u32 & 1 == 1
    }

    pub(super) fn describe(&self, prefix: Option<PartEntry>, sink: &mut impl EdgeSink) {
        let length = self.text.len() as f32;
        sink.flag(EdgeFeature::Whole, true);
        sink.add(EdgeFeature::WholeLength, length / 4.0);
        sink.add(EdgeFeature::WholeShort, (9.0 - length).max(0.0));
        sink.add(EdgeFeature::WholeVeryFrequent, (self.frequency - 7.0).max(0.0));
        sink.flag(EdgeFeature::WholeUnseen, self.frequency == 0.0);
        match prefix.map(|prefix| prefix.score(PartRole::Modifier)) {
            Some(None) => sink.flag(EdgeFeature::WholePrefixed, true),
            Some(Some(_)) => sink.flag(EdgeFeature::WholeMaybePrefixed, true),
            None => {}
        }
        let solid =
            |entry: PartEntry| entry.is(PartFlag::SolidModifier) || entry.is(PartFlag::SolidHead);
        sink.flag(EdgeFeature::WholeSolid, self.entry.is_some_and(solid));
        if self.listed {
            sink.add(EdgeFeature::ListedFrequency, self.frequency / 2.0);
            let open = [
                (EdgeFeature::WholeNoun, Class::Noun),
                (EdgeFeature::WholeName, Class::Name),
                (EdgeFeature::WholeAdjective, Class::Adjective),
                (EdgeFeature::WholeVerb, Class::Verb),
            ];
            for (feature, class) in open {
                sink.flag(feature, self.is(class));
            }
            sink.flag(EdgeFeature::WholeOtherClass, self.classes >> open.len() != 0);
            sink.flag(EdgeFeature::WholeNounAndName, self.is(Class::Noun) && self.is(Class::Name));
        } else {
            sink.add(EdgeFeature::UnlistedFrequency, self.frequency / 2.0);
            sink.flag(EdgeFeature::UnlistedCapital, self.has_capital);
            sink.add(EdgeFeature::UnlistedLength, length / 4.0);
            sink.add(EdgeFeature::UnlistedLong, (length - 11.0).clamp(0.0, 5.0) / 2.0);
            sink.flag(EdgeFeature::WholeGuessedName, self.readings.clone().next().is_some());
        }
        sink.edge(0..self.text.len(), None);
    }
}

#[derive(Clone)]
pub(super) struct Tables {
    pub(super) counts: Counts,
    shapes: Shapes,
    lexicon: Lexicon,
    linking: Vec<String>,
    endings: Vec<String>,
    /// In an older model, a suffix is a part only at a word's start or in a noun that agrees.
    forbids_suffixes: bool,
}

impl Tables {
    pub(super) fn of(model: &Model) -> Result<Tables> {
        Ok(Tables {
            counts: Counts::of(model)?,
            shapes: Shapes::of(model)?,
            lexicon: Lexicon::of(model)?,
            linking: model.rules().list("combined.linking").map(str::to_owned).collect(),
            endings: model.rules().list("combined.endings").map(str::to_owned).collect(),
            forbids_suffixes: !ListedCuts::is_in(model),
        })
    }

    /// Describes the match at `index` of the cover.
    pub(super) fn describe(
        &self,
        whole: &Whole<'_>,
        cover: &Covering,
        index: usize,
        sink: &mut impl EdgeSink,
    ) {
        let part = &cover.matches[index];
        // Any infinitive is a neuter noun too, so `fangen` would agree with `Gen`.
        let is_ending = part.entry.is(PartFlag::Doubtful) && whole.is(Class::Verb);
        let agrees = part.role == PartRole::Head
            && whole.listed
            && (self.forbids_suffixes || !is_ending)
            && whole.text.get(part.start..).is_some_and(|head| {
                readings_agree(
                    whole.text,
                    whole.readings.clone(),
                    head,
                    self.lexicon.readings(head),
                )
            });
        if part.entry.is(PartFlag::Doubtful) && part.start > 0 {
            let is_vouched = agrees && whole.is(Class::Noun);
            if self.forbids_suffixes && !is_vouched {
                return;
            }
            let feature = match part.role {
                PartRole::Modifier => EdgeFeature::DoubtfulInner,
                _ if is_vouched => EdgeFeature::DoubtfulAgrees,
                _ if whole.listed => EdgeFeature::DoubtfulDisagrees,
                _ if whole.has_capital => EdgeFeature::DoubtfulCapital,
                _ => EdgeFeature::DoubtfulUnlisted,
            };
            sink.flag(feature, true);
        }
        let is_compound = part.entry.is(PartFlag::Compound);
        let rarer = (whole.frequency - part.entry.frequency() + 1.0).max(0.0);
        if part.role == PartRole::Head {
            sink.add(EdgeFeature::RarerHead, rarer);
            sink.flag(EdgeFeature::CompoundHead, is_compound);
            // `das Osterei` does not end in the `-erei` of `die Bäckerei`.
            let is_noun = agrees && part.entry.is(PartFlag::Doubtful) && whole.is(Class::Noun);
            sink.flag(EdgeFeature::WithinSuffix, cover.suffix_start < part.start && !is_noun);
            sink.flag(EdgeFeature::AdjectiveAgrees, agrees && whole.is(Class::Adjective));
            if whole.listed {
                let may_be_name = part.entry.is(PartFlag::NameEnding) && whole.is(Class::Name);
                sink.flag(EdgeFeature::ListedNameEnding, may_be_name);
                sink.flag(if agrees { EdgeFeature::Agrees } else { EdgeFeature::Disagrees }, true);
            } else if part.entry.is(PartFlag::NameEnding) {
                sink.flag(EdgeFeature::NameEnding, true);
                sink.add(EdgeFeature::FrequentNameEnding, whole.frequency / 2.0);
            }
        } else {
            sink.add(EdgeFeature::RarerModifier, rarer);
            sink.flag(EdgeFeature::CompoundModifier, is_compound);
            sink.flag(EdgeFeature::Divides, cover.divides(index));
            sink.add(EdgeFeature::Outscored, cover.outscored(index));
            sink.flag(EdgeFeature::Inner, part.start > 0);
            sink.flag(EdgeFeature::InnerShort, part.start > 0 && part.end - part.start <= 3);
        }
        if whole.listed && (agrees || part.role == PartRole::Modifier) {
            let doubt = (2.0 - part.entry.score(part.role).unwrap_or(0.0)).clamp(0.0, 6.0);
            sink.add(
                if agrees { EdgeFeature::VouchedHead } else { EdgeFeature::VouchedModifier },
                doubt / 2.0,
            );
        }
        sink.flag(EdgeFeature::Prefixed, part.is_prefixed);
        sink.edge(part.start..part.end, Some((part.entry, part.role)));
    }

    pub(super) fn describe_unknown_modifier(
        &self,
        whole: &Whole<'_>,
        cut: usize,
        sink: &mut impl EdgeSink,
    ) {
        let text = &whole.text[..cut];
        let unlinked = self.linking.iter().filter_map(|link| strip_ending(text, link));
        let unlinked = unlinked.map(|stem| whole.counts[stem.len()].before);
        let count = unlinked.fold(whole.counts[cut].before, u64::max);
        let odds = self.shapes.odds(CutSide::Ending, text);
        describe_unknown(whole, 0..cut, count, odds, EdgeFeature::UNKNOWN_MODIFIER, sink);
    }

    pub(super) fn describe_unknown_head(
        &self,
        whole: &Whole<'_>,
        cut: usize,
        count: u64,
        sink: &mut impl EdgeSink,
    ) {
        let text = &whole.text[cut..];
        // A rare word has seldom been counted in all of its forms.
        let bare = self.endings.iter().filter_map(|ending| strip_ending(text, ending));
        let bare = bare.filter(|bare| count == 0 && bare.len() >= LONG_HEAD);
        let count = bare.map(|bare| self.counts.get(bare)).fold(count, u64::max);
        let odds = self.shapes.odds(CutSide::Beginning, text);
        describe_unknown(
            whole,
            cut..whole.text.len(),
            count,
            odds,
            EdgeFeature::UNKNOWN_HEAD,
            sink,
        );
    }
}

/// `strip_suffix` for a few letters, which are compared faster in place than by a call.
#[inline]
pub(super) fn strip_ending<'a>(text: &'a str, ending: &str) -> Option<&'a str> {
    let length = text.len().checked_sub(ending.len())?;
    let fits = ending.bytes().rev().zip(text.bytes().rev()).all(|(a, b)| a == b);
    if fits { text.get(..length) } else { None }
}

fn describe_unknown(
    whole: &Whole<'_>,
    span: Range<usize>,
    count: u64,
    odds: f32,
    features: [EdgeFeature; 6],
    sink: &mut impl EdgeSink,
) {
    let [any, short, length, frequent, seen, shape] = features;
    sink.flag(any, true);
    sink.add(short, 7usize.saturating_sub(span.len()) as f32);
    sink.add(length, span.len().min(16) as f32 / 4.0);
    sink.add(frequent, frequency(count) / 2.0);
    sink.flag(seen, frequency(count) > 0.0);
    sink.add(shape, odds / 2.0);
    sink.add(EdgeFeature::UnknownInFrequent, whole.frequency / 2.0);
    sink.edge(span, None);
}
