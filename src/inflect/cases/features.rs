//! What speaks for a phrase's function, for a predicate's slots, and for a link. Saved weights
//! depend on every name and value here: add features, and change none.

use super::constituents::{Concord, Constituent, SentenceView};
use crate::crf::{Sequence, atom};
use crate::inflect::agreement::AgreementFeature;
use crate::inflect::roles::PhraseRole;
use crate::model::lexicon::Kind;

/// The most constituents or words of a clause that its features look at.
const LONGEST_CLAUSE: usize = 40;

/// The other candidates for a predicate's slots.
#[derive(Default)]
struct SlotRivals {
    /// Before the phrase and after it: how many there are, and how many agree with the verb.
    counts: [u32; 2],
    agreeing: [u32; 2],
    /// The nearest on either side, as its form and meaning.
    nearest: [u32; 2],
    next_head: u32,
}

impl SentenceView<'_> {
    fn head(&self, own: &Constituent) -> u32 {
        self.lemma(self.phrase(own).head)
    }

    fn ending(&self, at: Option<usize>, letters: usize) -> u32 {
        at.and_then(|at| self.context.words.get(at)).map_or(0, |it| it.atoms().endings[letters - 1])
    }

    /// The lemma of a pronoun, and otherwise the form and meaning.
    fn sort(&self, own: &Constituent) -> u32 {
        match own.form {
            "pronoun" => self.head(own),
            _ => own.form_atom ^ own.meaning_atom.rotate_left(5),
        }
    }

    /// Whether it looks like neither a genitive nor a conjunct.
    fn is_candidate(&self, own: &Constituent) -> bool {
        let piece = &self.context.clauses[own.piece];
        let opens = self.predicates[own.predicate].start + 1 >= own.words.start
            || (piece.words.start == own.words.start && piece.finite.is_some());
        !own.is_governed
            && (own.form == "pronoun" || own.form == "ein" || !own.is_attached)
            && (own.connective.is_none() || opens)
    }

    fn rivals_of(&self, index: usize) -> SlotRivals {
        let mut rivals = SlotRivals::default();
        for (other, rival) in self.rivals(index).filter(|(_, rival)| self.is_candidate(rival)) {
            let side = usize::from(other > index);
            if side == 0 || rivals.counts[1] == 0 {
                rivals.nearest[side] = self.sort(rival);
                rivals.next_head = if side == 1 { self.head(rival) } else { 0 };
            }
            rivals.counts[side] = (rivals.counts[side] + 1).min(2);
            rivals.agreeing[side] |= u32::from(rival.concord != Concord::Differs);
        }
        rivals
    }

    pub(super) fn phrase_features(&self, index: usize, out: &mut Sequence) {
        self.neighbour_features(index, out);
        let own = &self.constituents[index];
        let (phrase, predicate) = (self.phrase(own), &self.predicates[own.predicate]);
        let (verbs, piece) = (&self.verbs[own.predicate], &self.context.clauses[own.piece]);
        let (form, meaning, head) = (own.form_atom, own.meaning_atom, self.head(own));
        let place = u32::from(own.is_attached) + 2 * u32::from(!self.is_candidate(own));
        let (verb, concord, sort) = (verbs.verb, own.concord as u32, self.sort(own));
        let SlotRivals { counts: [earlier, later], agreeing, nearest, next_head } =
            self.rivals_of(index);
        let side = predicate.finite.map_or(0, |at| match at {
            _ if at + 1 == own.words.start => 1,
            _ if at < own.words.start => 2,
            _ if at == own.words.end => 3,
            _ => 4,
        });
        let opening = predicate.opening as u32;
        out.add_atoms("concord", [concord, place, side, agreeing[0], agreeing[1]]);
        out.add_atoms("rank", [form, place, earlier, later, side]);
        out.add_atoms("opening", [opening, side, place, earlier, u32::from(predicate.start == 0)]);
        out.add_atoms("sort", [sort, place, earlier, concord]);
        out.add_atoms("earlier rival", [sort, place, nearest[0]]);
        out.add_atoms("later rival", [sort, place, nearest[1], earlier.min(1)]);
        out.add_atoms("voice", [verbs.voice, meaning, place, earlier.min(1)]);
        out.add_atoms(
            "valency",
            [atom(verbs.valency), meaning, place, earlier.min(1), later.min(1)],
        );
        let pieces =
            u32::from(piece.finite.is_some()) + 2 * u32::from(piece.construction.is_empty());
        let is_first = u32::from(piece.words.start == own.words.start);
        out.add_atoms("piece", [pieces, is_first, form, self.lemma(own.connective)]);
        if !predicate.has_verb() {
            return;
        }
        out.add_atoms("verb", [verb, place]);
        out.add_atoms("verb, head", [verb, head]);
        out.add_atoms("verb, sort", [verb, sort]);
        out.add_atoms("verb, rank", [verb, meaning, earlier.min(1), later.min(1)]);
        if later > 0 {
            // `[dem Land] Rechnung tragen`
            out.add_atoms("later head", [next_head, place]);
            out.add_atoms("verb, later head", [verb, next_head]);
        }
        let before = own.words.start.wrapping_sub(1);
        if own.is_attached || own.connective.is_some() {
            out.add_atoms("verb, before", [verb, self.word(before, 0).lemma]);
        } else if self.is_adposition(before) {
            let preposition = self.word(before, 0).lemma;
            out.add_atoms("preposition, verb", [preposition, verb]);
            out.add_atoms("preposition, head", [preposition, head]);
            out.add_atoms("preposition, before", [preposition, self.word(before, -1).lemma]);
        }
        if let Some(first) = phrase.members.first() {
            out.add_atoms("meaning, member", [meaning, self.word(*first, 0).lemma, place]);
        }
    }

    /// From a phrase's own words and those next to it.
    fn neighbour_features(&self, index: usize, out: &mut Sequence) {
        let own = &self.constituents[index];
        let phrase = self.phrase(own);
        let [first, last, second, third] = [0, -1, -2, -3].map(|it| self.word(own.words.start, it));
        let [next, beyond] = [0, 1].map(|it| self.word(own.words.end, it));
        let (form, head, attached) = (own.form_atom, self.head(own), u32::from(own.is_attached));
        let column = AgreementFeature::Gender.possible(self.given[own.phrase]) as u32;
        let determiner = self.lemma(phrase.determiner(self.context.words));
        out.add_atoms("form", [form, last.role, column]);
        out.add_atoms("head", [head]);
        out.add_atoms("head, before", [head, last.role]);
        out.add_atoms("before", [last.lemma, form]);
        out.add_atoms("two before", [second.shape, last.shape, form]);
        out.add_atoms("three before", [third.role, second.role, last.role]);
        out.add_atoms("after", [next.lemma]);
        out.add_atoms("two after", [next.shape, beyond.role, attached]);
        out.add_atoms("around", [last.role, next.role, form]);
        if own.form == "pronoun" {
            return;
        }
        out.add_atoms("determiner", [determiner, last.shape, first.role]);
        out.add_atoms("ending", [self.ending(phrase.head, 3), attached]);
        out.add_atoms("member", [self.lemma(phrase.members.last().copied()), attached]);
        out.add_atoms(
            "numeral",
            [phrase.has_numeral.into(), own.meaning_atom, next.role, attached],
        );
        if next.role == atom(PhraseRole::Comma.name()) {
            out.add_atoms("head, clause", [head, beyond.shape]);
        }
        let Some(previous) = self.constituents[..index].last().filter(|_| own.is_attached) else {
            return;
        };
        // Whether a noun takes a genitive depends on the noun, and on what it is doing itself.
        let (its_form, preposition) =
            (previous.form_atom, self.lemma(self.phrase(previous).preposition));
        let its_before = self.word(previous.words.start, -1);
        out.add_atoms("noun", [last.lemma]);
        out.add_atoms("noun, head", [last.lemma, head]);
        out.add_atoms("noun, preposition", [last.lemma, preposition, its_form]);
        out.add_atoms("noun ending", [self.ending(Some(own.words.start - 1), 3), last.role]);
        out.add_atoms("noun letter", [self.ending(Some(own.words.start - 1), 1), last.role, form]);
        out.add_atoms("previous", [its_form, preposition, form]);
        out.add_atoms("previous place", [its_form, its_before.role, form, next.role]);
        out.add_atoms("sorts", [self.sort(previous), self.sort(own), previous.is_governed.into()]);
    }

    pub(super) fn predicate_features(&self, index: usize, out: &mut Sequence) {
        let (predicate, verbs) = (&self.predicates[index], &self.verbs[index]);
        if !predicate.has_verb() {
            return;
        }
        let (words, tables) = (self.context.words, self.context.tables);
        let (verb, voice, opening) = (verbs.verb, verbs.voice, predicate.opening as u32);
        let members =
            self.members[index].iter().take(LONGEST_CLAUSE).map(|&it| &self.constituents[it]);
        let (mut candidates, mut reflexive, mut pronouns) = (0, 0, 0u32);
        for member in members {
            let phrase = self.phrase(member);
            if member.is_governed {
                out.add_atoms("verb, preposition", [verb, self.lemma(phrase.preposition)]);
            } else if let Some(at) = phrase.head.filter(|_| member.form == "pronoun") {
                reflexive |= u32::from(words[at].listing(tables).has_kind(&[Kind::Reflexive]));
                pronouns = pronouns.rotate_left(3) ^ self.head(member);
            }
            candidates = (candidates + u32::from(self.is_candidate(member))).min(3);
        }
        // What comes next may be the object: `er sagt , dass`.
        let sequel = self.predicates.get(index + 1).filter(|next| next.start <= predicate.end);
        let sequel = sequel.map_or(0, |next| {
            1 + next.opening as u32 * 4
                + u32::from(next.has_zu) * 2
                + u32::from(next.finite.is_some())
        });
        let [first, last, second] = [0, -1, -2].map(|it| self.word(predicate.start, it));
        let front = predicate.finite.map_or(0, |at| self.word(at, -1).role);
        let is_verb_first = u32::from(predicate.finite.is_some_and(|at| at <= predicate.start + 1));
        out.add_atoms("slots", [predicate.finite.is_some().into()]);
        out.add_atoms("slots, verb", [verb]);
        out.add_atoms("slots, bare verb", [verbs.bare_verb]);
        out.add_atoms("slots, particle", [self.lemma(predicate.particle), voice]);
        out.add_atoms("slots, voice", [voice, candidates]);
        out.add_atoms("slots, valency", [atom(verbs.valency), voice, reflexive]);
        out.add_atoms("slots, verb, voice", [verb, voice]);
        out.add_atoms("slots, reflexive", [verb, reflexive]);
        out.add_atoms("slots, sequel", [verb, sequel]);
        out.add_atoms("slots, pronouns", [pronouns, opening]);
        out.add_atoms("slots, first", [first.shape, is_verb_first, last.role]);
        out.add_atoms("slots, front", [opening, first.role, front, candidates]);
        if is_verb_first == 1 {
            out.add_atoms("slots, verb first", [verb, first.role, last.role]);
            out.add_atoms("slots, before", [first.role, last.shape, second.role]);
        }
        if let Some(at) = predicate.finite {
            out.add_atoms("slots, finite", [self.word(at, 0).lemma]);
        }
        // `dem Vater ähnlich`
        let end = predicate.start.max(predicate.end.saturating_sub(4))..predicate.end;
        if let Some(at) = end
            .rev()
            .find(|&at| self.is(at, PhraseRole::Adjective) && !self.is(at + 1, PhraseRole::Noun))
        {
            out.add_atoms("slots, adjective", [self.word(at, 0).lemma]);
        }
    }

    /// For repeating the case of the constituent `antecedent`, which is `rank` others away.
    pub(super) fn link_features(
        &self,
        index: usize,
        antecedent: usize,
        rank: usize,
        out: &mut Sequence,
    ) {
        let (own, other) = (&self.constituents[index], &self.constituents[antecedent]);
        let (words, rank) = (self.context.words, rank as u32);
        let link = self.lemma(own.connective);
        let (preposition, its_before) =
            (self.lemma(self.phrase(other).preposition), self.word(other.words.start, -1));
        let status = u32::from(other.is_governed) * 4
            + u32::from(other.is_attached) * 2
            + u32::from(other.connective.is_some());
        let between = &words[other.words.end.min(own.words.start)..own.words.start];
        let has =
            |role| u32::from(between.iter().take(LONGEST_CLAUSE).any(|word| word.role == role));
        let gap = has(PhraseRole::FiniteVerb) * 4
            + has(PhraseRole::OtherVerb) * 2
            + has(PhraseRole::Preposition);
        let column = |it: &Constituent| AgreementFeature::Gender.possible(self.given[it.phrase]);
        let same = |a: u32, b: u32| u32::from(a == b);
        let ending = |it: &Constituent| self.ending(self.phrase(it).head, 2);
        let determiner = |it: &Constituent| self.lemma(self.phrase(it).determiner(words));
        let (next, piece) = (self.word(own.words.end, 0), &self.context.clauses[own.piece]);
        let is_inside = u32::from(own.predicate == other.predicate);
        out.add_atoms("link, rank", [link, rank, status]);
        out.add_atoms("link, gap", [link, gap, is_inside, piece.finite.is_some().into()]);
        out.add_atoms("link, distance", [link, between.len().min(8) as u32, gap]);
        out.add_atoms("link, forms", [link, own.form_atom, other.form_atom, rank.min(1)]);
        out.add_atoms("link, meanings", [link, own.meaning_atom, self.sort(other)]);
        out.add_atoms("link, preposition", [link, preposition, rank.min(2)]);
        out.add_atoms("link, around", [link, its_before.shape, next.role]);
        out.add_atoms("link, its next", [link, self.word(other.words.end, 0).shape, status]);
        out.add_atoms("link, its head", [self.head(other), own.connective.is_some().into()]);
        out.add_atoms("link, heads", [self.head(other), self.head(own)]);
        let alike = [
            link,
            u32::from(column(own) == column(other)),
            same(determiner(own), determiner(other)),
            same(ending(own), ending(other)) + same(self.head(own), self.head(other)),
            u32::from(self.phrase(own).members.len() == self.phrase(other).members.len()),
        ];
        out.add_atoms("link, alike", alike);
    }
}
