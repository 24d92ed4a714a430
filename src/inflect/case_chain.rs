//! Case as models without `inflect.functions` predict it: by a linear chain over the phrases.
//! No training writes such weights any more. Saved ones depend on every feature here.

use super::agreement::AgreementFeature;
use super::clauses::Clause;
use super::context::{COUNTS, Context, flag, value};
use super::phrases::Phrase;
use super::roles::PhraseRole;
use super::tables::{COPULAS, TIMES};
use super::window::Window;
use crate::crf::Sequence;
use crate::model::lexicon::{Case, Cells, Class};
use crate::text::chars::ending;

/// The most phrases of a clause that are looked at, which bounds the work on an endless line.
const MOST_RIVALS: usize = 12;

fn count(number: usize) -> &'static str {
    COUNTS[number.min(3)]
}

impl Context<'_> {
    /// Whether a phrase right after a finite verb would be the clause's second subject. The chain
    /// of labels only discourages that, since it cannot tell a verb between them from a comma.
    pub(super) fn follows_subject(&self, index: usize, cells: &[Cells]) -> bool {
        let (phrase, clause) = (&self.phrases[index], self.clause(&self.phrases[index]));
        let Some(before) = index.checked_sub(1) else { return false };
        let first = &self.phrases[before];
        let is_time = |at: usize| self.tables.meaning(&self.words[at]) == TIMES;
        let number = AgreementFeature::Number.values()[usize::from(clause.is_plural)];
        clause.finite.is_some_and(|verb| first.end == verb && verb + 1 == phrase.start)
            && self.tables.valency(&self.main_verb(clause)) != COPULAS
            && clause.construction.is_empty()
            && first.start == clause.words.start
            && first.determiner(self.words).is_some()
            && !first.head.is_none_or(is_time)
            && cells[before].meets(number & Cells::case(Case::Nominative))
    }

    /// Features for a phrase's case from its own words and those next to it.
    pub(super) fn neighbours(&self, index: usize, column: &str, out: &mut Sequence) {
        let phrase = &self.phrases[index];
        let (before, after) =
            (Window(self.words, phrase.start), Window(self.words, phrase.end - 1));
        let (determiner, head) = (self.determiner(phrase), self.lemma(phrase.head));
        let form = self.form(phrase);
        out.add(&["head", head]);
        out.add(&["head, before", head, before.role(-1)]);
        out.add(&["member", self.lemma(phrase.members.last().copied()), before.role(-1)]);
        out.add(&["form", form, before.role(-1), column]);
        out.add(&["determiner, before", determiner, before.shape(-1)]);
        out.add(&["before", before.lemma(-1), form]);
        out.add(&["before ending", ending(before.lemma(-1), 3), before.role(-1), form]);
        out.add(&["second before", before.lemma(-2), before.shape(-1)]);
        out.add(&["two before", before.shape(-2), before.shape(-1), form]);
        out.add(&["three before", before.role(-3), before.role(-2), before.role(-1)]);
        out.add(&["after", after.lemma(1)]);
        out.add(&["two after", after.shape(1), after.role(2)]);
        out.add(&["around", before.role(-1), after.role(1), form]);
        for (name, offset) in [("fourth before", -4), ("fifth before", -5)] {
            out.add(&[name, before.role(offset), before.role(-1)]);
        }
        let Some(previous) = index.checked_sub(1).map(|index| &self.phrases[index]) else { return };
        // Coordinations and appositions repeat a case, perhaps across a genitive.
        let link = if phrase.start <= previous.end + 1 { before.shape(-1) } else { "far" };
        let previous_before = Window(self.words, previous.start);
        out.add(&["previous", link, self.government(previous), form]);
        out.add(&["previous form", link, self.form(previous), previous_before.role(-1), form]);
        out.add(&[
            "previous preposition",
            link,
            self.lemma(previous.preposition),
            self.form(previous),
        ]);
        out.add(&[
            "previous head",
            link,
            self.lemma(previous.preposition),
            self.lemma(previous.head),
        ]);
        out.add(&[
            "alike",
            link,
            flag(self.determiner(previous) == determiner),
            self.government(previous),
        ]);
        if let Some(earlier) = index.checked_sub(2).map(|index| &self.phrases[index]) {
            out.add(&[
                "earlier",
                link,
                previous_before.shape(-1),
                self.government(earlier),
                self.government(previous),
            ]);
        }
    }

    /// Features for a phrase's case from its verb and the other candidates for subject and object.
    pub(super) fn rivals(&self, index: usize, cells: &[Cells], out: &mut Sequence) {
        let phrase = &self.phrases[index];
        let clause = self.clause(phrase);
        let near = index.saturating_sub(MOST_RIVALS)..self.phrases.len().min(index + MOST_RIVALS);
        let (mut earlier, mut later, mut subject, mut fitting) = (0, 0, "", [0, 0]);
        let (mut first, mut second) = ("", "");
        let agrees = |index: usize| {
            let plural = AgreementFeature::Number.values()[usize::from(clause.is_plural)];
            clause.finite.is_some() && cells[index].meets(plural & Cells::case(Case::Nominative))
        };
        for other in near.filter(|&other| other != index) {
            let rival = &self.phrases[other];
            if !clause.words.contains(&rival.start) || !self.is_argument(rival) {
                continue;
            }
            *if other < index { &mut earlier } else { &mut later } += 1;
            fitting[usize::from(other > index)] += usize::from(agrees(other));
            let is_pronoun = self.form(rival) == "pronoun";
            let name = if is_pronoun { self.lemma(rival.head) } else { self.form(rival) };
            if is_pronoun && value(AgreementFeature::Case, cells[other]) == Case::Nominative.name()
            {
                subject = "subject";
            }
            if is_pronoun {
                out.add(&["pronoun", name, flag(other < index), flag(self.is_argument(phrase))]);
            }
            match (first, second) {
                ("", _) => first = name,
                (_, "") => second = name,
                _ => {}
            }
        }
        let (earlier, later) = (count(earlier), count(later));
        let kind = if self.is_argument(phrase) { self.form(phrase) } else { "attached" };
        let free = flag(self.is_argument(phrase));
        let side =
            clause.finite.map_or("none", |at| if at < phrase.start { "after" } else { "before" });
        let agrees = flag(agrees(index));
        let opening = Window(self.words, clause.words.start);
        let (fit_before, fit_after) = (count(fitting[0]), count(fitting[1]));
        let (auxiliary, verb) = (self.verb_lemma(clause.finite), self.main_verb(clause));
        let valency = self.tables.valency(&verb);
        out.add(&["rank", kind, earlier, later, side]);
        out.add(&["agreement", free, agrees, fit_before, fit_after, subject]);
        out.add(&["agreement, side", kind, agrees, fit_before, side]);
        out.add(&["subject", kind, subject, earlier]);
        out.add(&["rivals", free, first, second, earlier]);
        out.add(&["verb", &verb, free]);
        out.add(&["verb, rank", &verb, free, earlier, flag(later != "0")]);
        out.add(&["verb, agreement", &verb, free, agrees, fit_before]);
        out.add(&["verb, head", &verb, self.lemma(phrase.head)]);
        out.add(&["verb, rival", &verb, free, first]);
        out.add(&["construction", &auxiliary, clause.construction, free, earlier]);
        out.add(&["no verb", clause.construction, side, free, earlier]);
        out.add(&["opening", opening.shape(0), free, earlier, side]);
        out.add(&[
            "opening, agreement",
            opening.role(0),
            flag(clause.words.start == 0),
            free,
            agrees,
            fit_before,
        ]);
        let noun =
            phrase.head.map(|at| &self.words[at]).filter(|head| head.role == PhraseRole::Noun);
        let meaning = noun.map_or("", |noun| self.tables.meaning(noun));
        let follows = Window(self.words, phrase.end - 1).role(1);
        out.add(&["meaning", meaning, kind, earlier]);
        out.add(&["meaning, agreement", meaning, free, agrees, fit_before, subject]);
        out.add(&["meaning, member", meaning, free, self.lemma(phrase.members.first().copied())]);
        out.add(&["valency", valency, free, earlier, flag(later != "0"), side]);
        out.add(&["valency, meaning", valency, meaning, free, flag(earlier != "0"), follows]);
        out.add(&["valency, next", valency, flag(earlier != "0"), follows]);
        out.add(&["valency, agreement", valency, kind, agrees, fit_before]);
        out.add(&["head, rank", self.lemma(phrase.head), free, earlier]);
    }

    fn verb_lemma(&self, at: Option<usize>) -> String {
        let form = self.lemma(at);
        let reading = self.tables.lexicon.readings(form).find(|it| it.class == Class::Verb);
        reading.map_or_else(|| form.to_owned(), |reading| reading.lemma(form).folded())
    }

    /// The lemma of the verb that takes the objects, with its particle if that stands apart.
    fn main_verb(&self, clause: &Clause) -> String {
        let verb = self.verb_lemma(clause.governed.or(clause.finite));
        let is_particle = |&at: &usize| self.words[at].role == PhraseRole::Other;
        let joined = [self.lemma(clause.last.filter(is_particle)), &verb].concat();
        if clause.governed.is_none() && self.tables.lexicon.contains(&joined) {
            joined
        } else {
            verb
        }
    }

    /// Whether a phrase may be a subject or object: it has no preposition, and does not look like
    /// a genitive, an apposition or a conjunct.
    fn is_argument(&self, phrase: &Phrase) -> bool {
        let before = Window(self.words, phrase.start);
        let nominal = |offset| {
            before
                .get(offset)
                .is_some_and(|word| matches!(word.role, PhraseRole::Noun | PhraseRole::Name))
        };
        let attached = match self.form(phrase) {
            "pronoun" => false,
            "ein" => before.role(-1) == PhraseRole::Conjunction.name() && nominal(-2),
            _ => nominal(-1) || (before.role(-1) == PhraseRole::Conjunction.name() && nominal(-2)),
        };
        let opens_clause = self.clause(phrase).words.start + 1 == phrase.start && !nominal(-1);
        phrase.preposition.is_none() && phrase.head.is_some() && (!attached || opens_clause)
    }

    /// The case that a phrase's preposition governs, or else the role before the phrase.
    fn government(&self, phrase: &Phrase) -> &'static str {
        let governed = phrase.preposition.and_then(|at| self.words[at].tag);
        governed.map_or(Window(self.words, phrase.start).role(-1), |tag| tag.names()[1])
    }
}
