//! The Stuttgart-Tübingen tag set.

use crate::crf::Labels;

/// Models store a tag as its place in this list.
const NAMES: [&str; 54] = [
    "NN", "NE", "ADJA", "ADJD", "ADV", "APPR", "APPRART", "APPO", "APZR", "ART", "CARD", "FM",
    "ITJ", "KOUI", "KOUS", "KON", "KOKOM", "PDS", "PDAT", "PIS", "PIAT", "PIDAT", "PPER", "PPOSS",
    "PPOSAT", "PRELS", "PRELAT", "PRF", "PWS", "PWAT", "PWAV", "PAV", "PTKZU", "PTKNEG", "PTKVZ",
    "PTKANT", "PTKA", "TRUNC", "VVFIN", "VVIMP", "VVINF", "VVIZU", "VVPP", "VAFIN", "VAIMP",
    "VAINF", "VAPP", "VMFIN", "VMINF", "VMPP", "XY", "$,", "$.", "$(",
];

/// What TIGER, TüBa-D/Z and parsers that reserve brackets call some of the tags.
const ALIASES: [(&str, &str); 5] =
    [("PROAV", "PAV"), ("PROP", "PAV"), ("NNE", "NE"), ("$[", "$("), ("$*LRB*", "$(")];

/// An STTS tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tag(u8);

impl Tag {
    pub(crate) const COUNT: usize = NAMES.len();

    /// In any letter case, since a corpus is often lower-cased with its factors.
    pub(crate) fn named(name: &[u8]) -> Option<Tag> {
        let is = |known: &str, name: &[u8]| known.as_bytes().eq_ignore_ascii_case(name);
        let place = |name: &[u8]| NAMES.iter().position(|known| is(known, name));
        let alias = || ALIASES.iter().find(|(alias, _)| is(alias, name));
        place(name).or_else(|| place(alias()?.1.as_bytes())).map(Tag::from_label)
    }

    /// The first of a token's factors that is a tag, with its place among them.
    pub(crate) fn among<'a>(factors: impl Iterator<Item = &'a [u8]>) -> Option<(usize, Tag)> {
        // A lemma such as `Art` is no tag, nor is `art` if a later factor is written as one.
        let mut lower_case = None;
        for (place, factor) in factors.enumerate() {
            let factor = Tag::without_features(factor);
            let Some(tag) = Tag::named(factor) else { continue };
            if !factor.iter().any(u8::is_ascii_lowercase) {
                return Some((place, tag));
            } else if !factor.iter().any(u8::is_ascii_uppercase) {
                lower_case = Some((place, tag));
            }
        }
        lower_case
    }

    /// `NN` of `NN.Dat.Sg`. The tag of a full stop is `$.`, and a lemma such as `Art.` stays too.
    pub(crate) fn without_features(factor: &[u8]) -> &[u8] {
        let stop = factor.iter().position(|&byte| byte == b'.').filter(|at| at + 1 < factor.len());
        &factor[..stop.unwrap_or(factor.len())]
    }

    pub(crate) fn name(self) -> &'static str {
        NAMES[self.label()]
    }

    /// A number below [`Tag::COUNT`].
    pub(crate) fn label(self) -> usize {
        self.0.into()
    }

    pub(super) fn from_label(label: usize) -> Tag {
        Tag(label.min(Tag::COUNT - 1) as u8)
    }

    /// The set of this tag alone.
    pub(crate) fn only(self) -> Labels {
        1 << self.0
    }
}
