//! Whole clauses with their verbs. Commas cut a sentence into pieces, and a clause goes on after
//! another that interrupts it: `Der Mann [, der kam ,] hat den Hund [, den er fand ,] gefüttert`.

use crate::inflect::clauses::Clause;
use crate::inflect::roles::PhraseRole;
use crate::inflect::tables::InflectionTables;
use crate::inflect::word::LemmaWord;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::Kind;

/// How far back an interrupted clause is looked for.
const DEEPEST: usize = 6;

/// Models store these by their number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Opening {
    #[default]
    Plain,
    Subordinating,
    /// A relative or interrogative word.
    Relative,
    Coordinating,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Predicate {
    pub(super) opening: Opening,
    /// The positions of its first word, and of the word after its last piece.
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) finite: Option<usize>,
    /// The first verb that is not finite, and the last.
    pub(super) governed: Option<usize>,
    pub(super) outer: Option<usize>,
    pub(super) particle: Option<usize>,
    pub(super) has_zu: bool,
}

impl Predicate {
    pub(super) fn has_verb(&self) -> bool {
        self.finite.is_some() || self.governed.is_some()
    }

    /// Whether its verb has come, and stands last.
    fn is_closed(&self) -> bool {
        let is_embedded = matches!(self.opening, Opening::Subordinating | Opening::Relative);
        self.has_verb() && (is_embedded || self.finite.is_none())
    }

    fn of(clause: &Clause, words: &[LemmaWord], tables: &InflectionTables) -> Predicate {
        let range = clause.words.clone();
        let mut verbs = range.clone().filter(|&at| words[at].role == PhraseRole::OtherVerb);
        let follows_zu = |at: usize| at > 0 && words[at - 1].listing(tables).is_infinitive_mark;
        let has_zu = verbs.clone().any(|at| match tag_name(&words[at]) {
            "vvizu" => true,
            name => name.ends_with("inf") && follows_zu(at),
        });
        let (governed, outer) = (verbs.next(), verbs.next_back());
        let particle = clause.last.filter(|&at| {
            matches!(words[at].role, PhraseRole::Other | PhraseRole::Preposition)
                && words[at].listing(tables).has_kind(&[Kind::Separable])
        });
        let (start, end, finite) = (range.start, range.end, clause.finite);
        let opening = opening(&words[range], tables);
        Predicate { opening, start, end, finite, governed, outer, particle, has_zu }
    }

    /// Whether `piece` may be the rest of this clause.
    fn awaits(&self, piece: &Predicate, words: &[LemmaWord]) -> bool {
        let is_auxiliary = |at: usize| !tag_name(&words[at]).starts_with("vv");
        match piece {
            Predicate { opening: Opening::Subordinating | Opening::Relative, .. } => false,
            Predicate { finite: Some(_), .. } => !self.has_verb(),
            Predicate { has_zu: true, .. } => !self.has_verb() && self.opening != Opening::Plain,
            Predicate { governed: Some(_), .. } => {
                self.governed.is_none() && !self.is_closed() && self.finite.is_none_or(is_auxiliary)
            }
            _ => !self.is_closed(),
        }
    }
}

pub(super) fn tag_name(word: &LemmaWord) -> &'static str {
    word.tag.map_or("", |tag| tag.names()[0])
}

fn opening(words: &[LemmaWord], tables: &InflectionTables) -> Opening {
    let skipped =
        |word: &&LemmaWord| matches!(word.role, PhraseRole::Quote | PhraseRole::Conjunction);
    let mut rest = words.iter().skip_while(skipped);
    let Some(first) = rest.next() else { return Opening::Plain };
    let inner = if first.role == PhraseRole::Preposition { rest.next() } else { Some(first) };
    // `Das ist`, `Damit hat`: in an embedded clause the finite verb comes last.
    let last = words.iter().rfind(|word| !word.letters.is_empty());
    let is_verb_last = words.iter().all(|word| word.role != PhraseRole::FiniteVerb)
        || last.is_some_and(|word| word.role == PhraseRole::FiniteVerb);
    let is = |word: &LemmaWord, kinds: &[Kind]| {
        word.tag.is_none() && is_verb_last && word.listing(tables).has_kind(kinds)
    };
    let has_verb = || words.iter().any(|word| matches!(word.tag, Some(LemmaTag::Verb(_))));
    if is(first, &[Kind::Subordinating, Kind::Infinitival])
        && (has_verb() || !is(first, &[Kind::Comparing]))
    {
        Opening::Subordinating
    } else if inner.is_some_and(|word| is(word, &[Kind::Relative, Kind::Interrogative])) {
        Opening::Relative
    } else if words[0].role == PhraseRole::Conjunction {
        Opening::Coordinating
    } else {
        Opening::Plain
    }
}

/// The predicates of a sentence, and for each of its `pieces` the one that it belongs to.
pub(super) fn predicates(
    words: &[LemmaWord],
    pieces: &[Clause],
    tables: &InflectionTables,
) -> (Vec<Predicate>, Vec<usize>) {
    let mut all = Vec::<Predicate>::with_capacity(pieces.len());
    let (mut owners, mut first) = (Vec::with_capacity(pieces.len()), 0);
    for clause in pieces {
        let piece = Predicate::of(clause, words, tables);
        let mut open = first.max(all.len().saturating_sub(DEEPEST))..all.len();
        // A clause that is not finished hides those before it.
        let nearest = open.rfind(|&at| all[at].awaits(&piece, words) || !all[at].is_closed());
        match nearest.filter(|&at| all[at].awaits(&piece, words)) {
            Some(at) => {
                let whole = &mut all[at];
                whole.finite = whole.finite.or(piece.finite);
                whole.governed = whole.governed.or(piece.governed);
                whole.outer = whole.outer.or(piece.outer);
                whole.particle = whole.particle.or(piece.particle);
                whole.has_zu |= piece.has_zu;
                whole.end = piece.end;
                owners.push(at);
            }
            None => {
                owners.push(all.len());
                all.push(piece);
            }
        }
        if words[clause.words.end - 1].text.last().is_some_and(|last| b".;:!?".contains(last)) {
            first = all.len();
        }
    }
    (all, owners)
}
