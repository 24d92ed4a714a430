//! A word of split text, and the joints that it may have.

use super::network::Network;
use crate::crf::{Labels, Sequence, atom};
use crate::markup::underspecified::LemmaTag;
use crate::tagger::Tag;

/// The labels of a word: whether it joins the next.
pub(crate) const APART: Labels = 0b01;
pub(crate) const JOINED: Labels = 0b10;

/// Log-odds that are held against every compound. A false one harms more than a missed one, and
/// training's noise makes compounds look likelier than they are.
const CAUTION: f32 = 0.5;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SplitWord<'a> {
    /// Without factors or tag.
    pub(crate) surface: &'a [u8],
    /// Whether the text is `underspecified`, and the word's tag there.
    pub(crate) is_lemma: bool,
    pub(crate) tag: Option<LemmaTag>,
    /// Whether something, such as XML, parts it from the word before.
    pub(crate) after_tag: bool,
}

impl SplitWord<'_> {
    /// A lemma's part of speech. It stands in for the tagger, which knows no lemmas.
    pub(super) fn stts(&self) -> Option<Tag> {
        let name = match self.tag {
            _ if !self.is_lemma => return None,
            None => "xy",
            Some(LemmaTag::Adjective(_)) => "adjd",
            Some(LemmaTag::Determiner) => "piat",
            Some(tag) => tag.names()[0],
        };
        Tag::named(name.as_bytes())
    }

    /// An atom for a lemma's whole tag.
    pub(super) fn detail(&self) -> u32 {
        if !self.is_lemma {
            return 0;
        }
        let names = self.tag.map_or([""; 3], LemmaTag::names);
        names.into_iter().fold(0, |detail, name| detail.rotate_left(11) ^ atom(name))
    }
}

/// How a word might belong to a later one. Models hold these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum JointKind {
    /// `Aktion Plan`
    Compound,
    /// `auf geben`
    Particle,
    /// `35 Stunden Woche`
    Number,
    /// A hyphen before a word that seldom ends a compound: `USA- haben`.
    Hyphen,
    /// A modifier that shares the head of a later compound: `Wasser und Boden Qualität`.
    Suspended,
}

/// A possible joint, between the words at two positions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub(crate) kind: JointKind,
    pub(crate) at: usize,
    pub(crate) head: usize,
}

impl Candidate {
    /// The log-odds of joining.
    #[inline]
    pub(crate) fn score(self, network: &Network, features: &Sequence) -> f32 {
        let caution = if self.kind == JointKind::Compound { CAUTION } else { 0.0 };
        self.kind.prior() + network.score(features) - caution
    }
}

impl JointKind {
    /// The log-odds before anything is learnt. A small corpus has no example of the rare kinds.
    pub(crate) fn prior(self) -> f32 {
        match self {
            JointKind::Compound => 0.0,
            JointKind::Particle => 1.0,
            JointKind::Hyphen => 1.0,
            JointKind::Number | JointKind::Suspended => -3.0,
        }
    }
}

/// What a sentence's words have been found to join.
#[derive(Clone, Debug, Default)]
pub(crate) struct Joints {
    /// For each word, whether it joins the next.
    pub(crate) joined: Vec<bool>,
    /// The modifiers that stay apart and take a hyphen, from the last to the first.
    pub(crate) suspended: Vec<Candidate>,
    /// The words whose hyphen leads nowhere, from the last to the first.
    pub(crate) stray: Vec<usize>,
}

impl Joints {
    pub(super) fn reset(&mut self, words: usize) {
        self.joined.clear();
        self.joined.resize(words, false);
        self.suspended.clear();
        self.stray.clear();
    }
}
