//! What speaks for a candidate. Every feature is a rank, a ratio or a number of letters, so that
//! weights fitted on some languages serve another, at any size of corpus.

use std::ops::Range;

use super::changes::SHORTEST_PART;
use crate::model::induced::{InducedEntry, RoleEvidence};
use crate::model::parts::PartRole;

/// The frequency of about the 250th word. Those above it are mostly function words.
const FUNCTION_WORD: f32 = 9.0;
/// Prefixes and suffixes seldom have more letters.
const LONGEST_AFFIX: usize = 4;

macro_rules! induced_features {
    ($($(#[$note:meta])* $variant:ident,)*) => {
        /// A model stores each weight under the name of its place and variant, so a name never
        /// changes, and nor does its meaning.
        #[derive(Clone, Copy)]
        enum InducedFeature { $($(#[$note])* $variant,)* }

        const NAMES: &[&str] = &[$(stringify!($variant),)*];
    };
}

induced_features! {
    Any,
    Length,
    Short,
    Frequency,
    FunctionWord,
    /// The word has a capital, which neither nouns nor most of its counted tokens have.
    Name,
    /// It is no word, and for a modifier, no form of one.
    Unseen,
    /// By how much the part is rarer than the whole word, and by how much commoner.
    Rarer,
    Commoner,
    /// With how many likely parts it is seen, and in which share of the words that have it there.
    Partners,
    Productivity,
    /// The same of its word in the other role; for the whole word, as a head.
    OtherPartners,
    OtherProductivity,
    /// It is seen far more often inside words than by itself, as `-heit` is.
    Bound,
    /// It is short, and a large share of all words has it there, as `ver-` or `-ing`.
    Affix,
    Inflections,
    /// By how much it is rarer than itself without an ending.
    Inflected,
    /// The odds that a word begins with its first letters, rather than holding them inside.
    Beginning,
    /// The odds that a modifier ends with its last letters.
    Ending,
    /// It is neither the first part nor the last.
    Inner,
    /// It is no word, but a word with an ending; that word's frequency, and its further partners.
    KnownStem,
    StemFrequency,
    StemPartners,
    /// How many letters of an unseen word begin a string of the table, and how many are left.
    Matched,
    Unmatched,
    /// Others, times the logarithm of the vocabulary's size. A small one lacks many a real word.
    SizedAny,
    SizedUnseen,
    SizedPartners,
    /// Others, for a part of three letters, which is so often there by chance.
    ShortOther,
    ShortInflections,
    ShortProductivity,
}

const PLACES: [&str; 3] = ["Modifier", "Head", "Whole"];
const WHOLE: usize = 2;

/// The name of each feature, in the order of their numbers.
pub(crate) fn names() -> impl Iterator<Item = String> {
    PLACES.iter().flat_map(|place| NAMES.iter().map(move |name| format!("{place}{name}")))
}

/// Takes the candidates of a word: splitting weighs their features, and fitting records them.
pub(crate) trait InducedSink {
    /// Adds the feature with this number to the edge in the making.
    fn add(&mut self, feature: usize, value: f32);

    /// Ends the edge. Its lemma is the pieces of `lemma`, joined, or its own letters if none.
    fn edge(&mut self, span: Range<usize>, lemma: &[&str]);
}

/// What is known of a stretch of the word, or of all of it.
#[derive(Clone, Copy, Default)]
pub(super) struct StretchFacts {
    pub(super) letters: usize,
    /// The entry of its own letters.
    pub(super) own: InducedEntry,
    /// The entry of the word that it stands for.
    pub(super) word: InducedEntry,
    /// The commonest word that an ending makes into this, if it ends the word.
    pub(super) uninflected: InducedEntry,
    /// How many of its letters begin a string of the table.
    pub(super) matched: usize,
    /// The odds of its first letters, unless it begins the word.
    pub(super) beginning: Option<f32>,
    /// The odds of a modifier's last letters.
    pub(super) ending: f32,
}

/// The size of the vocabulary, as the features need it.
#[derive(Clone, Copy)]
pub(super) struct VocabularyScale {
    /// The frequency of a word that was not counted: a rank beyond the last.
    pub(super) unseen: f32,
    /// The logarithm of a thousandth of the words.
    pub(super) thousandth: f32,
    /// From -1 for the smallest vocabularies to 1 for the largest.
    pub(super) size: f32,
}

impl VocabularyScale {
    #[inline]
    pub(super) fn frequency(self, entry: InducedEntry) -> f32 {
        entry.frequency().max(self.unseen)
    }

    pub(super) fn describe_whole(
        self,
        whole: &StretchFacts,
        is_name: bool,
        sink: &mut impl InducedSink,
    ) {
        use InducedFeature::*;
        let mut add =
            |it: InducedFeature, value| sink.add(WHOLE * NAMES.len() + it as usize, value);
        let frequency = self.frequency(whole.word);
        add(Length, whole.letters.min(20) as f32 / 4.0);
        add(Short, 9usize.saturating_sub(whole.letters) as f32 / 2.0);
        add(Frequency, frequency / 2.0);
        add(Name, f32::from(is_name));
        add(Unseen, f32::from(!whole.word.is_word()));
        add(Partners, whole.own.evidence(PartRole::Modifier).partners);
        add(OtherPartners, whole.own.evidence(PartRole::Head).partners);
        add(Inflections, whole.word.inflections());
        add(SizedUnseen, self.size * f32::from(!whole.word.is_word()));
        self.describe_end(whole, add);
    }

    /// The features of what ends the word, and so may be inflected.
    #[inline]
    fn describe_end(self, facts: &StretchFacts, mut add: impl FnMut(InducedFeature, f32)) {
        use InducedFeature::*;
        let stem = facts.uninflected;
        if facts.word.is_word() {
            add(Inflected, (stem.frequency() - self.frequency(facts.word)).max(0.0) / 2.0);
        } else {
            add(KnownStem, f32::from(stem.is_word()));
            add(StemFrequency, (self.frequency(stem) - self.unseen) / 2.0);
            add(Matched, facts.matched.min(8) as f32 / 4.0);
            add(Unmatched, (facts.letters - facts.matched).min(6) as f32 / 3.0);
        }
        let partners = |entry: InducedEntry| entry.evidence(PartRole::Head).partners;
        add(StemPartners, (partners(stem) - partners(facts.own)).max(0.0));
    }

    /// `whole` is the frequency of the word that the part is in.
    #[inline]
    pub(super) fn describe_part(
        self,
        role: PartRole,
        part: &StretchFacts,
        whole: f32,
        sink: &mut impl InducedSink,
    ) {
        use InducedFeature::*;
        let first = role as usize * NAMES.len();
        let mut add = |feature: InducedFeature, value| sink.add(first + feature as usize, value);
        let (frequency, evidence) = (self.frequency(part.word), part.own.evidence(role));
        add(Any, 1.0);
        add(Length, part.letters.min(10) as f32 / 4.0);
        add(Short, f32::from(part.letters == SHORTEST_PART));
        add(Frequency, (frequency - self.unseen) / 2.0);
        add(FunctionWord, (frequency - FUNCTION_WORD).max(0.0));
        add(Unseen, f32::from(!part.word.is_word()));
        add(Rarer, (whole - frequency + 1.0).max(0.0));
        add(Commoner, (frequency - whole).clamp(0.0, 5.0) / 2.0);
        add(Partners, evidence.partners);
        add(Productivity, productivity(evidence));
        add(Bound, evidence.boundness / 2.0);
        if part.letters <= LONGEST_AFFIX {
            add(Affix, (evidence.occurrences - self.thousandth).exp().ln_1p());
        }
        add(Beginning, part.beginning.unwrap_or(0.0) / 2.0);
        let other = part.word.evidence(PartRole::BOTH[1 - role as usize]);
        add(OtherProductivity, productivity(other));
        add(OtherPartners, other.partners);
        add(Inflections, part.word.inflections());
        if part.letters == SHORTEST_PART {
            add(ShortOther, productivity(other));
            add(ShortInflections, part.word.inflections());
            add(ShortProductivity, productivity(evidence));
        }
        add(SizedAny, self.size);
        add(SizedUnseen, self.size * f32::from(!part.word.is_word()));
        add(SizedPartners, self.size * evidence.partners);
        if role == PartRole::Head {
            return self.describe_end(part, add);
        }
        add(Ending, part.ending / 2.0);
        add(Inner, f32::from(part.beginning.is_some()));
    }
}

/// The logarithm of the smoothed share of partners among occurrences; 0 without any.
#[inline]
fn productivity(evidence: RoleEvidence) -> f32 {
    if evidence.occurrences == 0.0 {
        return 0.0;
    }
    (3.0 * (evidence.partners.exp() - 0.5) / (evidence.occurrences.exp() + 0.5)).ln()
}
