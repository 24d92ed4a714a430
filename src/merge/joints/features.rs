//! The feature sets, and the features of those that a CRF weighs: Cap's table 12.1, and `full`.

use super::casing::Casing;
use super::pairs::PairCounts;
use super::readings::Governs;
use super::sentence::SentenceWords;
use super::traits::WordEnd;
use super::word::SplitWord;
use crate::crf::Sequence;
use crate::model::level::Level;
use crate::model::lexicon::Cells;
use crate::names::named_enum;
use crate::tagger::Tag;

named_enum! {
    /// What the decision on a joint looks at.
    #[derive(Default)]
    pub(crate) enum FeatureSet: "feature set" {
        /// A network over counts, each word's habits, the phrase and the clause; with --alignment, the source too
        #[default]
        Grammar = "grammar",
        /// Cap's counts with case, agreement and the neighbours' classes; with --alignment, the source too
        Full = "full",
        /// Stymne and Cancedda's target features
        Sc = "SC",
        /// All of Cap's target features
        T = "T",
        /// T without words, tags and plain counts
        Tr = "TR",
        /// T and the source features
        St = "ST",
        /// TR and the source features
        Str = "STR",
    }
}

impl FeatureSet {
    /// Whether it has the features 1 to 3, 5 and 6, among them the tag.
    pub(super) fn is_lexical(self) -> bool {
        matches!(self, FeatureSet::Sc | FeatureSet::T | FeatureSet::St)
    }

    /// `None` if it can do either way.
    pub(crate) fn needs_source(self) -> Option<bool> {
        (!matches!(self, FeatureSet::Grammar | FeatureSet::Full))
            .then_some(matches!(self, FeatureSet::St | FeatureSet::Str))
    }
}

/// Table 12.1's target features, for the word at `at` and one word to either side.
pub(super) fn add_published(
    set: FeatureSet,
    words: &mut SentenceWords,
    (given, tags): (&[SplitWord<'_>], &[u32]),
    at: usize,
    sequence: &mut Sequence,
) {
    for (side, place) in (0..).zip([at.wrapping_sub(1), at, at + 1]) {
        let Some(word) = given.get(place) else { continue };
        let pair = if words.may_join(place) {
            words.pair(place, place + 1)
        } else {
            PairCounts::default()
        };
        let traits = words.get(place);
        let own = if place > at { traits.first() } else { &traits.last };
        let roles = own.roles;
        if set.is_lexical() {
            sequence.add_atoms("1 word", [side, own.word, word.detail()]);
            sequence.add_atoms("2 tag", [side, tags[place]]);
            sequence.add_atoms("3 bigram", [side, pair.bigram_bin.into()]);
            sequence.add_atoms("5 modifier", [side, roles.modifier.bin()]);
            sequence.add_atoms("6 head", [side, roles.head.bin()]);
        }
        sequence.add_atoms("4 merged", [side, pair.merged.bin()]);
        if set == FeatureSet::Sc {
            let group = |part: Level| match part.cmp(&roles.simplex) {
                _ if part.is_zero() && roles.simplex.is_zero() => 0,
                order => (order as i32 + 2) as u32,
            };
            sequence.add_atoms("7 modifier or simplex", [side, group(roles.modifier)]);
            sequence.add_atoms("8 head or simplex", [side, group(roles.head)]);
        } else {
            sequence.add_atoms("7 modifier ratio", [side, roles.modifier.ratio(roles.simplex, 1)]);
            sequence.add_atoms("8 head ratio", [side, roles.head.ratio(roles.simplex, 1)]);
            sequence.add_atoms("9 productivity", [side, roles.heads.bin()]);
        }
    }
    if set.is_lexical() {
        sequence.add_atoms("1 words", [words.get(at).last.word, words.get(at + 1).first().word]);
        sequence.add_atoms("2 tags", [tags[at], tags[at + 1]]);
    }
}

pub(super) fn tag_atom(tag: Option<Tag>) -> u32 {
    tag.map_or(0, |tag| tag.label() as u32 + 1)
}

/// Words before a joint that are searched for the start of its phrase.
const LONGEST_PHRASE: usize = 5;

/// The set `full`, as far as the two words alone decide it, so that a cache can hold its score. The
/// set needs no tagger, which would take longer than all the rest.
pub(super) fn add_pair(
    words: &SentenceWords,
    at: usize,
    pair: PairCounts,
    casing: Casing,
    sequence: &mut Sequence,
) {
    let (modifier, head) = (&words.get(at).last, words.get(at + 1).first());
    let (cases, mode) = (casing.of_pair(modifier, head), u32::from(casing != Casing::Absent));
    let (used, heading) = (modifier.roles, head.roles);
    let ratios = [used.modifier.ratio(used.simplex, 2), heading.head.ratio(heading.simplex, 2)];
    let merged = pair.merged.fine_bin().max(pair.begins_word.into());
    let is_known = u32::from(merged > 0);

    // Frequent words make some compound by chance: a slip of the space bar.
    let chance = used.simplex.fine_bin() + heading.simplex.fine_bin();
    sequence.add_atoms("surprise", [is_known * (64 + merged).saturating_sub(chance)]);
    sequence.add_atoms("merged, cases", [cases, pair.merged.bin()]);
    sequence.add_atoms("merged, classes", [is_known, modifier.lemmas, head.broad]);
    sequence.add_atoms("cases", [cases, is_known]);
    sequence.add_atoms("merged", [mode, merged, pair.bigram_bin.into()]);
    sequence.add_atoms("bigram", [cases, pair.bigram_bin.into()]);
    let rarer = used.simplex.min(heading.simplex);
    sequence.add_atoms("merged ratio", [pair.merged.ratio(rarer, 1), modifier.length.min(5)]);
    sequence.add_atoms("modifier", [modifier.word]);
    sequence.add_atoms("head", [head.word]);
    sequence.add_atoms("words", [modifier.word, head.word]);
    sequence.add_atoms("modifier ending", [modifier.endings[0]]);
    sequence.add_atoms("modifier ratio", [mode, ratios[0]]);
    sequence.add_atoms("head ratio", [mode, ratios[1]]);
    sequence.add_atoms("ratios", [ratios[0] / 2, ratios[1] / 2, is_known]);
    sequence.add_atoms("productivity", [used.heads.fine_bin(), used.simplex.bin()]);
    sequence.add_atoms("head productivity", [heading.modifiers.fine_bin(), heading.simplex.bin()]);
    sequence.add_atoms("head ratio, cases", [cases, ratios[1] / 2, is_known]);
    sequence.add_atoms("head productivity, cases", [cases, heading.modifiers.bin(), is_known]);
    sequence.add_atoms("modifier lemmas", [cases, modifier.lemmas]);
    sequence.add_atoms("modifier classes", [mode, modifier.classes]);
    sequence.add_atoms("head classes", [casing.of(head), head.classes]);
    sequence.add_atoms("classes", [cases, modifier.broad, head.broad]);
}

/// The rest of the set `full`.
pub(super) fn add_context(
    words: &mut SentenceWords,
    given: &[SplitWord<'_>],
    at: usize,
    casing: Casing,
    sequence: &mut Sequence,
) {
    let measured = words.get(at).is_measure.then(|| words.pair(at, at + 1).merged.is_zero());
    let (before, after) = (words.get(at.wrapping_sub(1)), words.get(at + 2));
    let (last, next) = (&before.last, after.first());
    let (modifier, head) = (&words.get(at).last, words.get(at + 1).first());
    let (cases, mode) = (casing.of_pair(modifier, head), u32::from(casing != Casing::Absent));
    let case = |side: &WordEnd| casing.of(side);
    sequence
        .add_atoms("outlines", [words.get(at).outline, words.get(at + 1).outline, before.outline]);
    sequence.add_atoms("last word", [last.word]);
    sequence.add_atoms("last classes", [last.broad, case(last), modifier.lemmas]);
    if words.get(at + 1).is_closed {
        sequence.add_atoms("closed", [head.broad]);
    } else {
        sequence.add_atoms("next word", [next.word]);
        sequence.add_atoms("next classes", [next.classes, case(next)]);
        sequence.add_atoms("head and next", [head.broad, next.broad, case(next)]);
    }

    // `das Wasser Glas` may be two words, but `der Wasser Hahn` can only be one.
    let (expected, distance) = expectation(words, at);
    let agrees = |side: &WordEnd| match expected.is_empty() || side.cells.is_empty() {
        true => u32::from(expected.is_empty()),
        false => 2 + u32::from(side.cells.meets(expected)),
    };
    let third = if words.may_join(at + 1) { agrees(next) } else { 4 };
    sequence.add_atoms("agreement", [agrees(modifier), agrees(head), distance.min(1), cases]);
    if let Some(is_new) = measured {
        // `ein Glas Wasser` agrees with its first noun, `die Glas Tür` does not.
        sequence.add_atoms(
            "measure",
            [(agrees(modifier) == 3 || before.is_number).into(), is_new.into()],
        );
    }
    sequence.add_atoms("agreement of three", [agrees(modifier), agrees(head), third, mode]);

    // Lemmatised text comes with its tags.
    let tag = |at: usize| tag_atom(given.get(at).and_then(SplitWord::stts));
    if tag(at) + tag(at + 1) > 0 {
        let detail = |at: usize| given[at].detail();
        sequence.add_atoms("tags", [tag(at), tag(at + 1)]);
        sequence.add_atoms("details", [detail(at), detail(at + 1)]);
        sequence.add_atoms("modifier detail", [detail(at)]);
        sequence.add_atoms("tags before", [tag(at.wrapping_sub(1)), tag(at), tag(at + 1)]);
        sequence.add_atoms("tags after", [tag(at), tag(at + 1), tag(at + 2)]);
    }
}

/// The cells that the determiner and adjectives before `at` leave for their noun, and how many
/// other words stand between.
fn expectation(words: &SentenceWords, at: usize) -> (Cells, u32) {
    let (mut cells, mut distance) = (Cells::NONE, 0);
    for place in (at.saturating_sub(LONGEST_PHRASE)..at).rev() {
        let governs = words.get(place).governs;
        match governs {
            Governs::Through if cells.is_empty() => distance += 1,
            Governs::Phrase(own) | Governs::Attribute(own) if cells.is_empty() => cells = own,
            Governs::Phrase(own) | Governs::Attribute(own) if cells.meets(own) => {
                cells = cells & own
            }
            _ => break,
        }
    }
    (cells, distance)
}
