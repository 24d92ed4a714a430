//! Chooses the lemma of a modifier that several could give, as `Wolle` and `wollen` give `woll`.
//!
//! Besides each lemma's count and class, the lexicon's compounds are evidence in three ways: their
//! glosses mention it, a noun that really forms compounds is a head of others too, and verbs keep
//! company with heads of their own, such as `Maschine`. The weights were fitted on some 600
//! model-labelled modifiers, and are in units of the logarithm of a count.

use super::glosses::{Gloss, Mentions};
use super::inventory::{MODIFIER, Map, PartFacts};
use super::origin::{Origin, UNPREDICTED};
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Class, Gender, Kind, Lexicon, Reading};
use crate::morphology::heads::readings_agree;

const MENTIONS: f32 = 3.6;
const USE_AS_HEAD: f32 = 1.9;
const VERBAL_COMPANY: f32 = 5.4;
/// A noun that heads so many compounds has shown all that this can show.
const ENOUGH_AS_HEAD: u32 = 20;
/// Against a verb if a noun is spelt as the modifier is, and again if that heads [`SOME_AS_HEAD`]
/// compounds. Glosses favour the verb, since they explain `Tanzabend` with `tanzen`.
const SAME_NOUN: f32 = 1.0;
const SOME_AS_HEAD: u32 = 5;
/// In a lexicon with fewer compounds, it says nothing that a noun heads none.
const FEWEST_COMPOUNDS: u32 = 5000;

/// For each modifier that several lemmas give, all of them.
pub(super) type Rivals = Map<String, Vec<Origin>>;

/// Gives the row of each modifier in `rivals` its likeliest origin.
pub(super) fn settle(
    rivals: &Rivals,
    lemmas: &[String],
    glosses: &[Gloss],
    model: &Model,
    rows: &mut Map<String, PartFacts>,
) -> Result<()> {
    let lexicon = Lexicon::of(model)?;
    let mentions = Mentions::count(glosses, rivals, &lexicon);
    let company = Company::count(lemmas, rivals, rows, &lexicon);
    for (stem, origins) in rivals {
        let score = |origin: &Origin| {
            let mentioned = MENTIONS * mentions.beyond_chance(stem, origin).ln_1p();
            if company.all.clear < FEWEST_COMPOUNDS {
                return origin.likelihood(stem) + mentioned;
            }
            prior(stem, origin, origins, &lexicon)
                + mentioned
                + company.support(stem, origin, origins)
        };
        let best = origins.iter().reduce(|a, b| if score(b) > score(a) { b } else { a });
        rows.entry_ref(stem.as_str()).or_default().origins[MODIFIER] = best.cloned();
    }
    Ok(())
}

/// What speaks for an origin before any compound is looked at.
fn prior(stem: &str, origin: &Origin, rivals: &[Origin], lexicon: &Lexicon) -> f32 {
    // `Fliegen` is listed as a noun, but a modifier that is spelt so is a plural.
    let is_infinitive = || {
        let lemmas = lexicon.readings(stem).filter(|it| it.is_lemma());
        lemmas.clone().any(|it| it.class == Class::Verb)
            && lemmas.clone().all(|it| it.class != Class::Noun || it.gender == Some(Gender::Neuter))
    };
    let class = match origin.class {
        _ if origin.derived || origin.is_abbreviation => -4.0,
        Class::Noun if origin.lemma == stem && is_infinitive() => -4.0,
        Class::Noun => 0.0,
        Class::Adjective if origin.kind != Some(Kind::Participial) => -1.3,
        Class::Verb if !matches!(origin.kind, Some(Kind::Modal | Kind::Auxiliary)) => -3.6,
        _ => -7.0,
    };
    let rank = if origin.rank == UNPREDICTED { -6.0 } else { -0.9 * f32::from(origin.rank) };
    let is_nearer = |it: &Origin| is_noun(it) && it.rank < origin.rank && it.lemma != origin.lemma;
    // A rule predicts `Raten` from `Rat`, but the lexicon has it as a form of `Rate` alone.
    let forms = lexicon.readings(stem).filter(|it| it.class == Class::Noun && !it.converted);
    let is_anothers = forms.clone().any(|it| !it.is_lemma())
        && forms.clone().all(|it| it.lemma(stem).folded() != origin.lemma);
    let spelling = if origin.lemma == stem {
        2.2
    } else if is_noun(origin)
        && stem.len() > origin.lemma.len()
        && (is_anothers || rivals.iter().any(is_nearer))
    {
        -2.0
    } else if is_noun(origin) && stem.len() < origin.lemma.len() {
        -1.2
    } else {
        0.0
    };
    (origin.count as f32).ln_1p() + class + rank + spelling
}

fn is_noun(origin: &Origin) -> bool {
    origin.class == Class::Noun && !origin.derived && !origin.is_abbreviation
}

/// Verbs with particles would pass for compounds by their infinitives, which are nouns too.
pub(super) fn is_nominal_lemma(reading: Reading<'_>) -> bool {
    matches!(reading.class, Class::Noun | Class::Adjective)
        && reading.is_lemma()
        && !reading.converted
}

/// Numbers of listed compounds.
#[derive(Clone, Copy, Default)]
struct Modifiers {
    all: u32,
    /// Those whose modifier is either a verb or none, and those of them in which it is one.
    clear: u32,
    verbs: u32,
}

/// Which heads and modifiers the lexicon's compounds put together.
#[derive(Default)]
struct Company<'a> {
    all: Modifiers,
    by_head: Map<&'a str, Modifiers>,
    /// Of the modifiers that have rivals.
    heads: Map<&'a str, Vec<&'a str>>,
}

impl<'a> Company<'a> {
    /// The copies of a lemma follow each other in `lemmas`.
    fn count(
        lemmas: &'a [String],
        rivals: &Rivals,
        rows: &Map<String, PartFacts>,
        lexicon: &Lexicon,
    ) -> Company<'a> {
        let mut company = Company::default();
        for word in lemmas.chunk_by(|a, b| a == b).map(|copies| &copies[0]) {
            let readings = lexicon.readings(word);
            if !readings.clone().any(is_nominal_lemma) {
                continue;
            }
            let cuts = word.char_indices().skip(3).map(|(cut, _)| word.split_at(cut));
            for (stem, head) in cuts.filter(|(_, head)| head.len() >= 3) {
                let Some(row) = rows.get(stem) else { continue };
                let origins = rivals.get(stem).map_or(row.origins[MODIFIER].as_slice(), |it| it);
                let likely = origins.iter().filter(|it| it.rank != UNPREDICTED && !it.derived);
                let is_verb = likely.clone().any(|it| it.class == Class::Verb);
                let is_nominal =
                    likely.clone().any(|it| matches!(it.class, Class::Noun | Class::Adjective));
                let is_compound = (is_verb || is_nominal)
                    && lexicon.readings(head).any(is_nominal_lemma)
                    && readings_agree(word, readings.clone(), head, lexicon.readings(head));
                if is_compound {
                    for tally in [&mut company.all, company.by_head.entry(head).or_default()] {
                        tally.all += 1;
                        tally.clear += u32::from(is_verb != is_nominal);
                        tally.verbs += u32::from(is_verb && !is_nominal);
                    }
                    if rivals.contains_key(stem) {
                        company.heads.entry(stem).or_default().push(head);
                    }
                }
            }
        }
        company
    }

    fn support(&self, stem: &str, origin: &Origin, rivals: &[Origin]) -> f32 {
        let headed = |noun: &str| self.by_head.get(noun).map_or(0, |it| it.all);
        match origin.class {
            Class::Noun => {
                let compounds = headed(&origin.lemma);
                let share =
                    (compounds.min(ENOUGH_AS_HEAD) + 1) as f32 / (ENOUGH_AS_HEAD + 1) as f32;
                USE_AS_HEAD * share.ln()
            }
            Class::Verb => {
                let has_noun = rivals.iter().any(|it| is_noun(it) && it.lemma == stem);
                let times = u8::from(has_noun) + u8::from(has_noun && headed(stem) >= SOME_AS_HEAD);
                VERBAL_COMPANY * self.liking_for_verbs(stem).ln() - SAME_NOUN * f32::from(times)
            }
            _ => 0.0,
        }
    }

    /// How many times as often as other heads those of a modifier follow a verb, smoothed to 1.
    fn liking_for_verbs(&self, stem: &str) -> f32 {
        let usual = self.all.verbs.max(1) as f32 / self.all.clear as f32;
        let heads = self.heads.get(stem).into_iter().flatten().map(|head| self.by_head[head]);
        let (mut sum, mut count) = (3.0, 3.0);
        for head in heads.filter(|it| it.clear > 0) {
            sum += (head.verbs as f32 / usual + 2.0) / (head.clear as f32 + 2.0);
            count += 1.0;
        }
        sum / count
    }
}
