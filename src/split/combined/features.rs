//! The evidence that depends on the word at hand. What a part brings by itself is scored when
//! the model is trained, and stored with the part.

use std::ops::Range;

use crate::model::parts::{PartEntry, PartRole};

macro_rules! features {
    ($($(#[$note:meta])* $variant:ident,)*) => {
        /// A model stores each weight under its variant's name, so names never change.
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum EdgeFeature { $($(#[$note])* $variant,)* }

        impl EdgeFeature {
            pub(crate) const NAMES: &[&str] = &[$(stringify!($variant),)*];
        }
    };
}

features! {
    // The word stays whole.
    Whole,
    WholeLength,
    WholeShort,
    WholeNoun,
    WholeAdjective,
    WholeVerb,
    WholeName,
    WholeOtherClass,
    /// The logarithm of the count, for a word that the lexicon lists and for one that it lacks.
    ListedFrequency,
    UnlistedFrequency,
    UnlistedLength,
    UnlistedLong,
    WholeGuessedName,
    WholeUnseen,
    WholeVeryFrequent,
    /// It is a productive part of longer words.
    WholeSolid,
    /// It is a prefix or particle and a known head.
    WholePrefixed,
    /// The same where the prefix is also a noun, as `weg` is.
    WholeMaybePrefixed,
    /// The lexicon has it both as a noun and as a name.
    WholeNounAndName,
    /// An unlisted word with the capital of a noun.
    UnlistedCapital,

    // Known parts.
    /// A listed word has the class, gender and lemma of its head.
    Agrees,
    Disagrees,
    /// An adjective that agrees with its head, as `hellblau` does.
    AdjectiveAgrees,
    /// How poor the part's own score is, which matters less in a listed word.
    VouchedHead,
    VouchedModifier,
    /// By how much the part's logarithm of counts falls short of the word's.
    RarerHead,
    RarerModifier,
    NameEnding,
    FrequentNameEnding,
    Inner,
    InnerShort,
    Prefixed,
    /// The part and the next one together are a known part too.
    Divides,
    /// By how much the modifier scores better with the next letter, which may be a linking one.
    Outscored,
    /// The part is a compound itself.
    CompoundModifier,
    CompoundHead,
    /// A head that ends many names, in a listed word that is a name too.
    ListedNameEnding,

    // Parts that are spelt like suffixes.
    DoubtfulInner,
    /// As the head of a listed noun that agrees with it, and of any other listed word.
    DoubtfulAgrees,
    DoubtfulDisagrees,
    /// As the head of an unlisted word, and of one that has the capital of a noun.
    DoubtfulUnlisted,
    DoubtfulCapital,
    /// The head lies within a longer suffix, as `ei` does in `-erei`.
    WithinSuffix,

    // Parts that the table lacks.
    UnknownModifier,
    UnknownModifierShort,
    UnknownModifierLength,
    UnknownModifierFrequency,
    UnknownModifierSeen,
    UnknownModifierEnding,
    UnknownHead,
    UnknownHeadShort,
    UnknownHeadLength,
    UnknownHeadFrequency,
    UnknownHeadSeen,
    UnknownHeadBeginning,
    /// The logarithm of the word's count: a frequent word with an unknown part is seldom a compound.
    UnknownInFrequent,
}

impl EdgeFeature {
    pub(super) const UNKNOWN_MODIFIER: [EdgeFeature; 6] = [
        EdgeFeature::UnknownModifier,
        EdgeFeature::UnknownModifierShort,
        EdgeFeature::UnknownModifierLength,
        EdgeFeature::UnknownModifierFrequency,
        EdgeFeature::UnknownModifierSeen,
        EdgeFeature::UnknownModifierEnding,
    ];
    pub(super) const UNKNOWN_HEAD: [EdgeFeature; 6] = [
        EdgeFeature::UnknownHead,
        EdgeFeature::UnknownHeadShort,
        EdgeFeature::UnknownHeadLength,
        EdgeFeature::UnknownHeadFrequency,
        EdgeFeature::UnknownHeadSeen,
        EdgeFeature::UnknownHeadBeginning,
    ];
}

/// Takes the candidates of a word: splitting weighs their features, and training records them.
pub(crate) trait EdgeSink {
    /// Adds a feature to the edge in the making.
    fn add(&mut self, feature: EdgeFeature, value: f32);

    /// Ends the edge, which is `part` if the table has it.
    fn edge(&mut self, span: Range<usize>, part: Option<(PartEntry, PartRole)>);

    fn flag(&mut self, feature: EdgeFeature, on: bool) {
        if on {
            self.add(feature, 1.0);
        }
    }
}
