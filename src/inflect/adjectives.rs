//! What the labeller sees of an adjective, to tell whether it has an ending.

use super::roles::PhraseRole;
use super::tables::InflectionTables;
use super::window::Window;
use super::word::LemmaWord;
use crate::crf::Sequence;
use crate::model::lexicon::Kind;
use crate::text::chars::ending;

pub(super) fn features(
    words: &[LemmaWord],
    at: usize,
    tables: &InflectionTables,
    out: &mut Sequence,
) {
    let window = Window(words, at);
    let (lemma, role, shape) = (|n| window.lemma(n), |n| window.role(n), |n| window.shape(n));
    let kind = |offset| {
        let is_participle = |word: &LemmaWord| word.listing(tables).has_kind(&[Kind::Participial]);
        let participial = window.get(offset).is_some_and(is_participle);
        if participial { "participle" } else { role(offset) }
    };
    let degree = words[at].tag.map_or("", |tag| tag.names()[1]);
    // The first word on either side that cannot stand between a determiner and its noun.
    let beyond = |step: isize| {
        let inside = |word: &LemmaWord| {
            use PhraseRole::{Adjective, Attribute, Numeral, Other, Quote, Truncated};
            matches!(word.role, Adjective | Attribute | Numeral | Other | Quote | Truncated)
        };
        (1..8).map(|n| n * step).find(|&n| !window.get(n).is_some_and(inside)).map_or("", role)
    };
    let (left, right, own, next) = (beyond(-1), beyond(1), kind(0), kind(1));
    let number = window.get(1).and_then(|word| word.tag).map_or("", |tag| tag.names()[2]);
    out.add(&["bias", degree]);
    out.add(&["lemma", lemma(0), degree]);
    out.add(&["lemma, next", lemma(0), degree, role(1)]);
    out.add(&["lemma, left", lemma(0), left]);
    out.add(&["ending, next", ending(lemma(0), 3), next]);
    out.add(&["kinds", own, next, right]);
    out.add(&["ends", left, right, role(1)]);
    out.add(&["roles", role(-1), role(1), number]);
    out.add(&["two before", role(-2), role(-1), role(1)]);
    out.add(&["two after", role(1), role(2), left]);
    out.add(&["three after", shape(1), role(2), role(3)]);
    out.add(&["before", lemma(-1), role(1)]);
    out.add(&["shapes", shape(-1), shape(1)]);
    out.add(&["after", lemma(1)]);
    out.add(&["pair", lemma(0), lemma(1)]);
    out.add(&["next ending", ending(lemma(1), 3), role(1)]);
    if tables.is_first_edition() {
        return;
    }
    // `eine massive und sehr heikle Sache`: the noun may come after further adjectives.
    let is_listed = |word: &LemmaWord| {
        use PhraseRole::{Adjective, Attribute, Comma, Conjunction, Other, Quote};
        matches!(word.role, Adjective | Attribute | Comma | Conjunction | Other | Quote)
    };
    let end =
        |step: isize| (1..10).map(|n| n * step).find(|&n| !window.get(n).is_some_and(is_listed));
    let (start, end) = (end(-1).unwrap_or(0), end(1).unwrap_or(0));
    out.add(&["list ends", role(start), role(1), role(end - 1), role(end)]);
    out.add(&["list, before", role(-1), shape(1), role(end - 1), role(end)]);
    out.add(&["list, kind", own, role(1), role(2), role(end)]);
    out.add(&["preposition, noun", role(-1), role(1), left, role(2)]);
    if matches!(words.get(at + 1).map(|next| next.role), Some(PhraseRole::Noun | PhraseRole::Name))
    {
        out.add(&["before noun", role(-1), degree, role(1)]);
    }
}
