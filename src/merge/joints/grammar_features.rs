//! The feature set `grammar`: what the gate sees of two words, and the network of a whole joint.
//!
//! Models hold the hashes of these names and values. A feature may be added, but never changed.

use super::casing::Casing;
use super::pairs::PairCounts;
use super::sentence::SentenceWords;
use super::syntax::{ClauseRest, PhraseOpening, SyntaxSlot, signature, subject_numbers};
use super::traits::{WordEnd, WordTraits};
use super::word::Candidate;
use crate::crf::{Sequence, UNIT};
use crate::model::roles::{Habit, Roles};

/// The value for a gate that is undecided.
const EVEN_GATE: u32 = 8;

fn merged_bin(pair: PairCounts) -> u32 {
    pair.merged.fine_bin().max(pair.begins_word.into())
}

fn modifier_ratio(roles: Roles) -> u32 {
    roles.modifier.ratio(roles.simplex, 2)
}

fn head_ratio(roles: Roles) -> u32 {
    roles.head.ratio(roles.simplex, 2)
}

/// The features of the gate, which depend on the two words alone so that a cache can hold their
/// score.
pub(super) fn add_gate(
    [first, second]: [&WordTraits; 2],
    pair: PairCounts,
    casing: Casing,
    sequence: &mut Sequence,
) {
    let (modifier, head) = (&first.last, second.first());
    let (cases, merged) = (casing.of_pair(modifier, head), merged_bin(pair));
    let is_known = u32::from(merged > 0);
    let functions =
        [first, second].map(|it| it.slots[usize::from(casing != Casing::Absent)].function);
    let chance =
        modifier.roles.simplex.max(first.declined).fine_bin() + head.roles.simplex.fine_bin();
    sequence.add_atoms("surprise", [is_known * (64 + merged).saturating_sub(chance)]);
    sequence.add_atoms("merged", [merged, pair.bigram_bin.into()]);
    sequence.add_atoms("functions", [cases, functions[0] as u32, functions[1] as u32, is_known]);
    sequence.add_atoms("stem", [modifier.stem_heads.bin(), modifier.lemmas]);
    sequence.add_atoms("tags", [first.tag, second.tag]);
    sequence.add_atoms("modifier", [modifier.word]);
    sequence.add_atoms("head", [head.word]);
    sequence.add_atoms("modifier classes", [modifier.broad, modifier.lemmas]);
    sequence.add_atoms("head classes", [casing.of(head), head.classes]);
    sequence.add_atoms("modifier ratio", [modifier_ratio(modifier.roles), functions[0] as u32]);
    sequence.add_atoms("head ratio", [head_ratio(head.roles), functions[1] as u32]);
    let habits = [modifier.roles.habits, head.roles.habits];
    sequence.add_atoms(
        "modifier habits",
        [habits[0].of(Habit::Modifies), habits[0].of(Habit::BeforeNoun)],
    );
    sequence.add_atoms("head habits", [habits[1].of(Habit::Heads), habits[1].of(Habit::AfterNoun)]);
    sequence.end_position(0);
}

/// A candidate in its sentence.
pub(super) struct JointInContext<'a> {
    pub(super) words: &'a SentenceWords,
    pub(super) slots: &'a [SyntaxSlot],
    /// The gate's score for each word and the next, if it has one.
    pub(super) gates: &'a [Option<i32>],
    pub(super) candidate: Candidate,
    /// The last part of the compound that the joint would belong to.
    pub(super) last: usize,
    pub(super) pair: PairCounts,
    /// Whether the lexicon has the compound, where the counts lack it.
    pub(super) is_listed: bool,
    /// The modifier with the last part, if that is not its head: `Welt (Aktie) Markt`.
    pub(super) outer: Option<PairCounts>,
    pub(super) casing: Casing,
}

impl JointInContext<'_> {
    /// Adds a position for each of the network's groups but the source.
    pub(super) fn describe(&self, sequence: &mut Sequence) {
        let Candidate { at, head, .. } = self.candidate;
        let (first, second) = (self.words.get(at), self.words.get(head));
        self.add_part(0, first, &first.last, sequence);
        self.add_part(1, second, second.first(), sequence);
        self.add_pair(sequence);
        self.add_neighbours(sequence);
        let phrase = PhraseOpening::before(self.slots, at);
        self.add_phrase(&phrase, sequence);
        self.add_clause(&phrase, sequence);
    }

    /// The function of a word; the sentence's edge is a stop.
    fn function(&self, at: usize) -> u32 {
        self.slots.get(at).map_or(0, |slot| slot.function as u32)
    }

    fn word(&self, at: Option<usize>) -> u32 {
        at.map_or(0, |at| self.words.get(at).last.word)
    }

    /// The gate's score in whole units of log-odds.
    fn gate(&self, at: usize) -> u32 {
        let score = self.gates.get(at).copied().flatten();
        score.map_or(0, |score| (score.div_euclid(UNIT).clamp(-7, 7) + EVEN_GATE as i32) as u32)
    }

    fn add_part(&self, side: u32, traits: &WordTraits, end: &WordEnd, sequence: &mut Sequence) {
        let (roles, base) = (end.roles, end.base);
        let ratio = if side == 0 { modifier_ratio } else { head_ratio };
        let partners =
            |roles: Roles| if side == 0 { roles.heads } else { roles.modifiers }.fine_bin();
        sequence.add_atoms("word", [side, end.word]);
        sequence.add_atoms("ending", [side, end.endings[0]]);
        sequence.add_atoms("short ending", [side, end.endings[1]]);
        sequence.add_atoms("classes", [side, end.classes]);
        for (letters, rest) in (0..).zip(end.trimmed).filter(|&(_, rest)| rest > 0) {
            sequence.add_atoms("trimmed", [side, rest.into(), end.endings[2 - letters]]);
        }
        sequence.add_atoms("lemmas", [side, end.lemmas, signature(end.cells)]);
        sequence.add_atoms("form", [side, end.length.min(13), traits.outline]);
        sequence.add_atoms("tag", [side, traits.tag, traits.is_measure.into()]);
        sequence.add_atoms("count", [side, roles.simplex.fine_bin(), partners(roles)]);
        sequence.add_atoms("ratio", [side, ratio(roles)]);
        sequence.add_atoms("base", [side, ratio(base) / 2, partners(base)]);
        let other = if side == 0 { roles.modifiers } else { roles.heads };
        sequence.add_atoms("other role", [side, other.fine_bin()]);
        let habits = if roles.habits.of(Habit::Seen) > 0 { roles.habits } else { base.habits };
        let seen = roles.habits.of(Habit::Seen);
        let [joined, apart] = match side {
            0 => [Habit::Modifies, Habit::BeforeNoun],
            _ => [Habit::Heads, Habit::AfterNoun],
        };
        sequence.add_atoms("joined, apart", [side, habits.of(joined), habits.of(apart), seen / 3]);
        sequence.add_atoms("determined", [side, habits.of(Habit::Determined), seen]);
        sequence.add_atoms(
            "counted, capital",
            [side, habits.of(Habit::Counted), habits.of(Habit::Capital)],
        );
        let across = if side == 0 { Habit::AfterNoun } else { Habit::BeforeNoun };
        sequence.add_atoms("apart across", [side, habits.of(across)]);
        sequence.end_position(0);
    }

    fn add_pair(&self, sequence: &mut Sequence) {
        let Candidate { at, head, kind } = self.candidate;
        let (first, pair) = (self.words.get(at), self.pair);
        let (modifier, head_end) = (&first.last, self.words.get(head).first());
        let (cases, merged) = (self.casing.of_pair(modifier, head_end), merged_bin(pair));
        let (kind, is_known) = (kind as u32, u32::from(merged > 0));
        let simplex = [modifier.roles.simplex.max(first.declined), head_end.roles.simplex];
        let chance = simplex[0].fine_bin() + simplex[1].fine_bin();
        sequence.add_atoms("kind", [kind, cases]);
        sequence.add_atoms("functions", [kind, self.function(at), self.function(head)]);
        sequence.add_atoms("gate", [self.gate(at)]);
        sequence.add_atoms("merged", [kind, merged]);
        sequence.add_atoms("bigram", [kind, pair.bigram_bin.into(), merged.div_ceil(2)]);
        // Frequent words make some compound by chance: a slip of the space bar.
        sequence.add_atoms("surprise", [is_known, (64 + merged).saturating_sub(chance)]);
        sequence.add_atoms("merged ratio", [pair.merged.ratio(simplex[0].min(simplex[1]), 2)]);
        sequence.add_atoms("share of heads", [pair.merged.ratio(head_end.roles.head, 1)]);
        sequence.add_atoms("modifier, head's kind", [modifier.word, kind, self.function(head)]);
        sequence.add_atoms("head, modifier's kind", [head_end.word, kind, self.function(at)]);
        if self.is_listed {
            sequence.add_atoms("listed", [kind]);
        }
        // `Stuhl Fahrer` is no word, but `Roll Stuhl Fahrer` is.
        let follows_modifier = self.gate(at.wrapping_sub(1)) >= EVEN_GATE - 2;
        if head == at + 1 {
            if follows_modifier {
                let three = self.words.count_three(at - 1);
                sequence.add_atoms("merged with previous", [three.bin(), is_known]);
            }
            if self.last > head {
                sequence
                    .add_atoms("merged with next", [self.words.count_three(at).bin(), is_known]);
            }
        }
        sequence.add_atoms(
            "parts",
            [follows_modifier.into(), (self.last - head).min(3) as u32, is_known],
        );
        if let Some(outer) = self.outer {
            sequence.add_atoms("merged with last", [outer.merged.bin(), is_known]);
        }
        if first.can_modify_loosely || modifier.lemmas == 0 {
            sequence
                .add_atoms("stem", [modifier.stem_heads.fine_bin(), is_known, modifier.endings[2]]);
        }
        if first.is_figure {
            let (unit, last) = (self.words.get(head), self.words.noun_cells(self.last));
            let (digits, counted) = (first.digits.into(), head_end.roles.habits.of(Habit::Counted));
            sequence.add_atoms("figure", [digits, unit.is_measure.into(), signature(last) >> 4]);
            sequence.add_atoms("unit", [counted, signature(last) >> 4]);
        }
        if !first.declined.is_zero() {
            sequence.add_atoms("declined", [modifier.roles.modifier.ratio(first.declined, 2)]);
        }
        sequence.end_position(0);
    }

    fn add_neighbours(&self, sequence: &mut Sequence) {
        let Candidate { at, head, .. } = self.candidate;
        let (earlier, later) = (at.wrapping_sub(1), self.last + 1);
        let (before, after) = (&self.words.get(earlier).last, self.words.get(later).first());
        let is_closed = u32::from(self.words.get(self.last).is_closed);
        sequence.add_atoms("word before", [before.word]);
        sequence.add_atoms("classes before", [before.classes, self.casing.of(before)]);
        sequence.add_atoms(
            "functions before",
            [self.function(earlier), self.function(at.wrapping_sub(2))],
        );
        sequence.add_atoms("gate before", [self.gate(earlier)]);
        sequence.add_atoms("word after", [after.word, is_closed]);
        sequence.add_atoms("classes after", [after.classes, self.casing.of(after), is_closed]);
        sequence.add_atoms(
            "functions after",
            [self.function(later), self.function(later + 1), is_closed],
        );
        sequence.add_atoms("gate after", [self.gate(head), (self.last > head).into()]);
        if self.slots.get(earlier).is_some_and(|slot| slot.function.is_nominal()) {
            let habits = before.roles.habits;
            sequence.add_atoms(
                "habits before",
                [habits.of(Habit::BeforeNoun), habits.of(Habit::Modifies)],
            );
        }
        if self.slots.get(later).is_some_and(|slot| slot.function.is_nominal()) {
            let habits = after.roles.habits;
            sequence
                .add_atoms("habits after", [habits.of(Habit::AfterNoun), habits.of(Habit::Heads)]);
        }
        if head > at + 1 {
            let (partner, own) = (&self.words.get(at + 2).last, &self.words.get(at).last);
            sequence.add_atoms("conjunction", [self.word(Some(at + 1)), self.function(at + 2)]);
            sequence.add_atoms("partner", [partner.word]);
            sequence.add_atoms("partners", [own.word, partner.word]);
            sequence.add_atoms(
                "partner's gate",
                [self.gate(at + 2), (own.broad == partner.broad).into()],
            );
        }
        sequence.end_position(0);
    }

    /// `das Wasser Glas` may be two words, but `der Wasser Hahn` can only be one.
    fn add_phrase(&self, phrase: &PhraseOpening, sequence: &mut Sequence) {
        let at = self.candidate.at;
        let [apart, joined] = [at, self.last].map(|it| phrase.agreement(self.words.noun_cells(it)));
        let fits = |agreement: u32| if agreement == u32::MAX { 2 } else { agreement.min(1) };
        let (kind, nouns) = (phrase.kind(), phrase.nouns.min(2));
        let outside = phrase.start.wrapping_sub(1);
        let is_governed = u32::from(phrase.preposition.is_some());
        sequence.add_atoms("opening", [kind, nouns, phrase.is_tied.into()]);
        sequence.add_atoms("fits", [fits(apart), fits(joined), kind, nouns.min(1)]);
        sequence.add_atoms("agreement", [apart, joined, is_governed]);
        sequence.add_atoms("apart", [apart, is_governed, self.function(outside)]);
        sequence.add_atoms("joined", [joined, is_governed, self.function(outside)]);
        sequence.add_atoms("determiner", [self.word(phrase.determiner), fits(apart), fits(joined)]);
        sequence.add_atoms("preposition", [self.word(phrase.preposition)]);
        sequence.add_atoms("outside", [self.words.get(outside).last.word]);
        // A noun that wants a determiner and has none is a modifier; with one, it may be free.
        let determined =
            [at, self.last].map(|it| self.words.get(it).last.roles.habits.of(Habit::Determined));
        let has_determiner = u32::from(phrase.determiner.is_some() && nouns == 0);
        sequence.add_atoms("determiners", [has_determiner, determined[0], determined[1]]);
        let modifier = self.words.get(at).last.word;
        sequence.add_atoms("opening, modifier", [kind & 0b1101, fits(apart), modifier]);
        sequence.add_atoms("preposition, modifier", [self.word(phrase.preposition), modifier]);
        if self.words.is_nominalised(self.last) {
            let head = self.words.get(self.last);
            let own = fits(phrase.agreement(head.slots[1].cells));
            sequence.add_atoms("nominalised", [self.function(at), head.last.endings[0]]);
            sequence.add_atoms("nominalised fits", [fits(apart), own, kind & 0b0110]);
        }
        if nouns > 0 {
            let before = phrase.agreement(self.words.noun_cells(at - 1));
            sequence.add_atoms("three fit", [fits(before), fits(apart), fits(joined)]);
        }
        sequence.end_position(0);
    }

    /// A merge takes a phrase from its clause, or a verb: `dass der Staat Schulden macht`.
    fn add_clause(&self, phrase: &PhraseOpening, sequence: &mut Sequence) {
        let at = self.candidate.at;
        let clause = ClauseRest::around(self.slots, phrase.start, self.last);
        let is_free = u32::from(phrase.preposition.is_none());
        let [apart, joined] = [at, self.last]
            .map(|it| subject_numbers(self.words.noun_cells(it) & phrase.cells) * is_free);
        // A finite verb's last letter stands for its number.
        let person = clause.finite.map_or(0, |verb| self.words.get(verb).last.endings[2]);
        let subjects = clause.subjects | u32::from(clause.has_sure_subject) << 2;
        let phrases = clause.phrases.map(|count| count.min(2));
        let [before, after] = clause.verbs;
        let main = self.words.get(clause.main_verb.unwrap_or(usize::MAX));
        let (verb, frame, voice) = (main.verb, main.frame, u32::from(main.is_participle));
        // The phrases that the verb is left with by a merge. Apart, there is one more.
        let left = (phrases[0] + phrases[1] + is_free).min(3);
        let cases = signature(self.words.noun_cells(self.last) & phrase.cells) % 16 * is_free;
        sequence.add_atoms("objects", [left, frame.two_phrases.into(), voice]);
        sequence.add_atoms("second objects", [left, frame.three_phrases.into()]);
        sequence.add_atoms("datives", [frame.datives.into(), clause.has_dative.into()]);
        sequence.add_atoms("cases left", [cases, left, clause.has_sure_subject.into(), voice]);
        sequence.add_atoms("verbs", [before, after, self.function(at), self.function(self.last)]);
        sequence.add_atoms("subjects", [subjects, person, apart, joined]);
        sequence.add_atoms(
            "phrases",
            [phrases[0], phrases[1], subjects, clause.has_sure_object.into(), is_free],
        );
        sequence.add_atoms("opener", [self.word(clause.opener), before]);
        sequence.add_atoms("finite verb", [self.word(clause.finite)]);
        sequence.add_atoms("main verb", [verb]);
        sequence.add_atoms("verb, phrases", [verb, left, voice]);
        sequence.add_atoms("verb, head", [verb, self.words.get(self.last).last.word]);
        sequence.end_position(0);
    }
}
