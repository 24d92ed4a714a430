//! A sentence as the features of case see it: hashed words, constituents and their verbs.

use std::ops::Range;

use smallvec::SmallVec;

use super::lattice::{PhraseFunction, REMEMBERED_STEPS};
use super::memos::VerbLemma;
use super::predicates::{Predicate, predicates, tag_name};
use crate::crf::atom;
use crate::inflect::context::Context;
use crate::inflect::phrases::Phrase;
use crate::inflect::roles::PhraseRole;
use crate::inflect::tables::{COPULAS, MEASURES, TIMES};
use crate::inflect::word::LemmaWord;
use crate::model::lexicon::{Cells, Kind, Number};

/// The most earlier constituents whose case one may repeat.
const MOST_ANTECEDENTS: usize = 5;
const _: () = assert!(MOST_ANTECEDENTS < REMEMBERED_STEPS as usize);
/// The most constituents on either side that are rivals, which bounds the work on an endless line.
const MOST_RIVALS: usize = 12;

/// The feature values of a word. Outside the sentence they are 0.
#[derive(Clone, Copy, Default)]
pub(super) struct WordAtoms {
    /// For a compound, that of its head.
    pub(super) lemma: u32,
    pub(super) role: u32,
    /// The role of an open class, and the lemma of a closed one.
    pub(super) shape: u32,
}

/// Whether a constituent can be its verb's subject. Models store these by their number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Concord {
    Unknown,
    Agrees,
    Differs,
    /// A singular before `und`, with a plural verb.
    Coordinated,
}

/// A phrase with the names that continue it: `[Präsident] [Barack] [Obama]`.
pub(super) struct Constituent {
    pub(super) phrase: usize,
    pub(super) words: Range<usize>,
    pub(super) piece: usize,
    pub(super) predicate: usize,
    /// Whether it has a preposition, which settles its case.
    pub(super) is_governed: bool,
    /// Whether it follows a noun or a name, as a genitive would.
    pub(super) is_attached: bool,
    /// The comma, conjunction or bracket before it.
    pub(super) connective: Option<usize>,
    pub(super) form: &'static str,
    /// The list that has its noun, if any.
    pub(super) meaning: &'static str,
    pub(super) form_atom: u32,
    pub(super) meaning_atom: u32,
    pub(super) concord: Concord,
}

/// The feature values of a predicate.
pub(super) struct VerbAtoms {
    /// The lemma of the verb that takes the objects, with its particle, and without.
    pub(super) verb: u32,
    pub(super) bare_verb: u32,
    /// The auxiliaries and the form of that verb, which tell the passive.
    pub(super) voice: u32,
    pub(super) valency: &'static str,
}

pub(super) struct SentenceView<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) given: &'a [Cells],
    atoms: Vec<WordAtoms>,
    pub(super) constituents: Vec<Constituent>,
    pub(super) predicates: Vec<Predicate>,
    pub(super) verbs: Vec<VerbAtoms>,
    /// For each predicate, its constituents.
    pub(super) members: Vec<SmallVec<[usize; 6]>>,
}

impl<'a> SentenceView<'a> {
    pub(super) fn new(context: &'a Context<'a>, given: &'a [Cells]) -> SentenceView<'a> {
        let Context { words, phrases, clauses, tables } = context;
        let atoms = words.iter().map(|word| {
            let (own, role) = (word.atoms(), atom(word.role.name()));
            let shape = if word.role.is_open_class() { role } else { own.whole };
            WordAtoms { lemma: own.head, role, shape }
        });
        let (predicates, owners) = predicates(words, clauses, tables);
        let mut view = SentenceView {
            context,
            given,
            atoms: atoms.collect(),
            constituents: Vec::with_capacity(phrases.len()),
            verbs: predicates.iter().map(|it| VerbAtoms::of(it, context)).collect(),
            members: vec![SmallVec::new(); predicates.len()],
            predicates,
        };
        for (index, phrase) in phrases.iter().enumerate() {
            let is_name =
                phrase.head == Some(phrase.start) && view.is(phrase.start, PhraseRole::Name);
            let last = view.constituents.last_mut().filter(|it| it.words.end == phrase.start);
            match last.filter(|last| is_name && last.form != "pronoun") {
                Some(last) if words[phrase.start - 1].role == PhraseRole::Name => {
                    last.words.end = phrase.end;
                }
                _ if phrase.preposition.is_some()
                    || phrase.head.is_some()
                    || !phrase.members.is_empty() =>
                {
                    let piece = clauses.partition_point(|it| it.words.end <= phrase.start);
                    view.members[owners[piece]].push(view.constituents.len());
                    view.constituents.push(view.constituent(index, piece, owners[piece]));
                }
                _ => {}
            }
        }
        view
    }

    fn constituent(&self, index: usize, piece: usize, predicate: usize) -> Constituent {
        use PhraseRole::{Comma, Conjunction, Name, Noun, Other, Quote, Stop};
        let Context { words, phrases, tables, .. } = self.context;
        let phrase = &phrases[index];
        let before = (phrase.start.saturating_sub(3)..phrase.start).rev();
        let neighbour = before.clone().find(|&at| words[at].role != Quote).map(|at| &words[at]);
        let connects = |word: &LemmaWord| match word.role {
            Comma | Conjunction => true,
            Stop => !matches!(word.text[..], [b'.' | b'!' | b'?']),
            Other => word.listing(tables).has_kind(&[Kind::Comparing, Kind::Coordinating]),
            _ => word.is_closed(),
        };
        let is_governed = phrase.preposition.is_some();
        let connective = before
            .take_while(|_| !is_governed)
            .find(|&at| !matches!(words[at].role, Other | Quote) || connects(&words[at]))
            .filter(|&at| connects(&words[at]));
        let verb = self.predicates[predicate].finite.map(|at| &words[at]);
        let has = |number| self.given[index].meets(Cells::number(number));
        let concord = match verb.map(|verb| verb.listing(tables).is_plural_verb) {
            Some(_) if has(Number::Singular) && has(Number::Plural) => Concord::Unknown,
            Some(is_plural) if is_plural == has(Number::Plural) => Concord::Agrees,
            Some(true) if self.is(phrase.end, Conjunction) || self.is(phrase.end, Comma) => {
                Concord::Coordinated
            }
            Some(_) => Concord::Differs,
            None => Concord::Unknown,
        };
        let noun = phrase.head.map(|at| &words[at]).filter(|head| head.role == Noun);
        let (form, meaning) = (self.context.form(phrase), noun.map_or("", |it| it.meaning(tables)));
        Constituent {
            phrase: index,
            words: phrase.start..phrase.end,
            piece,
            predicate,
            is_governed,
            is_attached: neighbour
                .is_some_and(|it| matches!(it.role, Noun | Name) && !it.is_closed()),
            connective,
            form,
            meaning,
            form_atom: atom(form),
            meaning_atom: atom(meaning),
            concord,
        }
    }

    pub(super) fn word(&self, at: usize, offset: isize) -> WordAtoms {
        self.atoms.get(at.wrapping_add_signed(offset)).copied().unwrap_or_default()
    }

    pub(super) fn lemma(&self, at: Option<usize>) -> u32 {
        at.map_or(0, |at| self.atoms[at].lemma)
    }

    pub(super) fn is(&self, at: usize, role: PhraseRole) -> bool {
        self.context.words.get(at).is_some_and(|word| word.role == role)
    }

    pub(super) fn phrase(&self, constituent: &Constituent) -> &'a Phrase {
        &self.context.phrases[constituent.phrase]
    }

    /// Whether a word is a preposition or postposition that gives no case by a tag.
    pub(super) fn is_adposition(&self, at: usize) -> bool {
        let Context { words, tables, .. } = self.context;
        words.get(at).is_some_and(|word| {
            matches!(word.role, PhraseRole::Other | PhraseRole::Preposition)
                && match word.tag {
                    None => word.listing(tables).is_preposition,
                    Some(_) => word.listing(tables).is_postposition,
                }
        })
    }

    /// The other constituents of its predicate that have no preposition, with their numbers.
    pub(super) fn rivals(&self, index: usize) -> impl Iterator<Item = (usize, &Constituent)> {
        let members = &self.members[self.constituents[index].predicate];
        let own = members.partition_point(|&member| member < index);
        let near = &members[own.saturating_sub(MOST_RIVALS)..members.len().min(own + MOST_RIVALS)];
        let all = near.iter().map(|&member| (member, &self.constituents[member]));
        all.filter(move |&(member, rival)| member != index && !rival.is_governed)
    }

    /// The earlier constituents whose case this one may repeat, the nearest first.
    pub(super) fn antecedents(&self, index: usize) -> impl Iterator<Item = usize> {
        let own = &self.constituents[index];
        let has_determiner = self.phrase(own).determiner(self.context.words).is_some();
        let most = match own.connective {
            Some(at) if own.form == "pronoun" => usize::from(!self.is(at, PhraseRole::Comma)),
            Some(_) => MOST_ANTECEDENTS,
            // `mit [drei Litern] [frischem Wasser]`, `in [Merkels] [neuem Buch]`
            None => usize::from(!has_determiner && own.form != "pronoun" && own.is_attached),
        };
        (index.saturating_sub(most)..index).rev()
    }

    /// Every case is left to every constituent, by one function or another.
    pub(super) fn may_have(&self, index: usize, function: PhraseFunction) -> bool {
        let own = &self.constituents[index];
        let (predicate, piece) =
            (&self.predicates[own.predicate], &self.context.clauses[own.piece]);
        let before = own.words.start.wrapping_sub(1);
        let is_free = || {
            !predicate.has_verb() || self.is_adposition(before) || self.is_adposition(own.words.end)
        };
        match function {
            PhraseFunction::Subject => predicate.finite.is_some(),
            PhraseFunction::Complement => self.verbs[own.predicate].valency == COPULAS,
            PhraseFunction::Object | PhraseFunction::DativeObject => predicate.has_verb(),
            PhraseFunction::FreeNominative => {
                piece.finite.is_none()
                    || own.connective.is_some_and(|at| self.is(at, PhraseRole::Other))
                    || (own.is_attached && own.form == "name")
                    || self.is(before, PhraseRole::Quote)
            }
            PhraseFunction::FreeAccusative => {
                [TIMES, MEASURES].contains(&own.meaning)
                    || self.phrase(own).has_numeral
                    || is_free()
            }
            PhraseFunction::FreeDative => is_free(),
            PhraseFunction::Genitive | PhraseFunction::Linked => true,
        }
    }
}

impl VerbAtoms {
    fn of(predicate: &Predicate, context: &Context<'_>) -> VerbAtoms {
        let Context { words, tables, .. } = context;
        let none = VerbLemma { folded: String::new(), atom: atom(""), valency: "" };
        let lemma = |at: Option<usize>| at.map_or(&none, |at| words[at].verb_lemma(tables));
        let bare = lemma(predicate.governed.or(predicate.finite));
        let particle = predicate.particle.filter(|_| predicate.governed.is_none());
        let joined =
            particle.map(|at| VerbLemma::new([&*words[at].folded, &bare.folded].concat(), tables));
        let verb = joined.as_ref().unwrap_or(bare);
        let auxiliary =
            predicate.outer.or(predicate.finite).filter(|_| predicate.governed.is_some());
        let form = predicate.governed.map_or("", |at| tag_name(&words[at]));
        let auxiliary = match auxiliary.map_or("", |at| tag_name(&words[at])) {
            name if name.starts_with("vm") => atom("modal"),
            _ => lemma(auxiliary).atom,
        };
        VerbAtoms {
            verb: verb.atom,
            bare_verb: bare.atom,
            voice: auxiliary ^ atom(form).rotate_left(7) ^ u32::from(predicate.has_zu),
            valency: verb.valency,
        }
    }
}
