//! A word as any number of compounding stems and a head, or as a particle and a verb.

use std::rc::Rc;

use super::Builtin;
use crate::model::lexicon::{Class, VerbForm};
use crate::morphology::heads::lexemes_agree;
use crate::morphology::lexemes::Lexeme;
use crate::morphology::{AnalysedPart, Analysis, Category};

/// Each offset keeps this many beginnings, those of the fewest parts.
const MOST_BEGINNINGS: usize = 64;
/// The most bytes in a part that is not the whole word.
const LONGEST_PART: usize = 40;
/// About twenty in a million words.
const LEXICALISED: u64 = 5000;
/// A head of this many bytes is no chance ending of a derived word.
const SURE_HEAD: usize = 6;

pub(super) fn analyses(builtin: &Builtin, word: &str) -> Vec<Analysis> {
    let mut whole = builtin.lexemes.entries(word);
    if !whole.iter().any(|entry| entry.class == Class::Verb) {
        whole.extend(particle_verbs(builtin, word));
    }
    let mut analyses = compounds(builtin, word, &whole);
    // A dictionary lists compounds wholesale. Only the frequent ones are stems in their own right.
    if builtin.counts.get(word) < LEXICALISED {
        whole.retain(|entry| {
            !analyses.iter().any(|compound| {
                let head = compound.parts.last().map_or(0, |head| head.lemma.len());
                compound.category == entry.category() && (entry.listed || head >= SURE_HEAD)
            })
        });
    }
    analyses.extend(whole.iter().map(|entry| simple(word, entry)));
    analyses.sort();
    analyses.dedup();
    analyses
}

fn simple(word: &str, entry: &Lexeme) -> Analysis {
    let category = entry.category();
    let part =
        |start, lemma: &str, class| AnalysedPart { start, lemma: lemma.into(), class: Some(class) };
    let separates = category == Category::Verb && entry.verb != Some(VerbForm::ZuInfinitive);
    let particle = word.get(..entry.particle).filter(|p| (1..word.len()).contains(&p.len()));
    let parts = match particle.filter(|_| separates) {
        Some(particle) => {
            let verb = entry.lemma.strip_prefix(particle).unwrap_or(&entry.lemma);
            vec![part(0, particle, Class::Particle), part(particle.len(), verb, Class::Verb)]
        }
        None => vec![part(0, &entry.lemma, entry.class)],
    };
    Analysis { parts, category }
}

/// Any particle goes with any verb that has none yet.
fn particle_verbs(builtin: &Builtin, word: &str) -> Vec<Lexeme> {
    let cuts = (2..word.len().min(LONGEST_PART)).filter_map(|at| word.split_at_checked(at));
    let cuts = cuts.filter(|(front, rest)| builtin.is_particle(front) && rest.len() > 2);
    cuts.flat_map(|(particle, rest)| {
        let verbs = builtin.lexemes.entries(rest).into_iter();
        verbs.filter(|verb| verb.class == Class::Verb && verb.particle == 0).map(move |verb| {
            Lexeme {
                lemma: [particle, &verb.lemma].concat(),
                particle: particle.len(),
                listed: false,
                ..verb
            }
        })
    })
    .collect()
}

/// The parts so far. Beginnings share their earlier parts, so extending one copies nothing.
type Beginning = Option<Rc<PartChain>>;

struct PartChain {
    before: Beginning,
    part: Rc<AnalysedPart>,
    length: usize,
}

fn length(beginning: &Beginning) -> usize {
    beginning.as_ref().map_or(0, |last| last.length)
}

fn parts_of(beginning: &Beginning) -> Vec<AnalysedPart> {
    let chain = std::iter::successors(beginning.as_ref(), |last| last.before.as_ref());
    let mut parts: Vec<_> = chain.map(|link| AnalysedPart::clone(&link.part)).collect();
    parts.reverse();
    parts
}

fn compounds(builtin: &Builtin, word: &str, whole: &[Lexeme]) -> Vec<Analysis> {
    let mut analyses = Vec::new();
    let mut beginnings: Vec<Vec<Beginning>> = vec![Vec::new(); word.len()];
    if let Some(start) = beginnings.first_mut() {
        start.push(None);
    }
    for start in 0..word.len() {
        let mut before = std::mem::take(&mut beginnings[start]);
        if before.is_empty() {
            continue;
        }
        before.sort_by_key(length);
        before.truncate(MOST_BEGINNINGS);
        // The last two parts must not be a word that is no compound, as `Drucker` and `Ei` are.
        let extended = |entry: Lexeme| {
            let part = AnalysedPart { start, lemma: entry.lemma.clone(), class: Some(entry.class) };
            let (part, mut fits) = (Rc::new(part), [None; LONGEST_PART + 1]);
            let fitting = before.iter().filter(|beginning| {
                beginning.as_ref().is_none_or(|last| {
                    let front = &word[last.part.start..start];
                    *fits[front.len()].get_or_insert_with(|| {
                        let listed = builtin.lexemes.listed(&[front, &entry.lemma].concat());
                        lexemes_agree(&listed, front, &entry)
                    })
                })
            });
            let link = |before: &Beginning| {
                let length = length(before) + 1;
                Some(Rc::new(PartChain { before: before.clone(), part: part.clone(), length }))
            };
            fitting.map(link).collect::<Vec<_>>()
        };

        let rest = &word[start..];
        if start > 0 && rest.len() <= LONGEST_PART {
            for head in builtin.lexemes.entries(rest) {
                if builtin.lexemes.is_head(rest, &head)
                    && !head.is_abbreviation
                    && lexemes_agree(whole, &word[..start], &head)
                {
                    let category = head.category();
                    analyses.extend(
                        extended(head)
                            .into_iter()
                            .map(|it| Analysis { parts: parts_of(&it), category }),
                    );
                }
            }
        }
        for (length, _) in rest.char_indices().skip(2).take_while(|&(at, _)| at <= LONGEST_PART) {
            let modifiers = builtin.modifiers.lemmas(&rest[..length]);
            beginnings[start + length].extend(modifiers.into_iter().flat_map(extended));
        }
    }
    analyses
}
