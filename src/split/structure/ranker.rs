//! Which of a compound's cuts is the top one: a linear model over what lies on both sides of it.

use std::sync::Arc;

use crate::corrections::{EntryIndex, IndexedEntry};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Lexicon};
use crate::model::stems::Stems;
use crate::model::structure::StructureWeights;
use crate::text::chars::ending;

/// The weights of a model that has learnt none, and what training starts from. They say that a
/// hyphen binds least, and that an inner compound should be a known word.
pub(crate) const DEFAULT_WEIGHTS: [(&str, f32); 10] = [
    ("hyphen", 12.0),
    ("left.count", 1.0),
    ("left.inner", 0.5),
    ("left.listed", 0.75),
    ("left.productive", 0.5),
    ("link", 0.5),
    ("pair.count", -0.5),
    ("pair.listed", -0.25),
    ("right.count", 1.0),
    ("right.listed", 0.75),
];

/// Scoring takes cubic time, and a longer run of parts is no word.
const MOST_RANKED: usize = 12;
/// A word that the user has an entry for counts as an ordinary one, at least.
const ENTRY_COUNT: u64 = 200;

/// A part that is not cut further. Its words are folded, and have no hyphen at their end.
#[derive(Clone, Debug)]
pub(crate) struct Leaf {
    /// As it is written, with its linking letters.
    pub(super) stem: String,
    /// A modifier's dictionary form, or a head as it stands.
    pub(super) lemma: String,
    pub(super) class: Option<Class>,
    pub(super) before_hyphen: bool,
}

/// What the model knows of some neighbouring parts as one word.
#[derive(Clone, Copy)]
struct Familiarity {
    /// The logarithms of its count, and of the number of compounds that it modifies.
    count: f32,
    productivity: f32,
    is_listed: bool,
}

#[derive(Clone)]
pub(crate) struct CutRanker {
    counts: Counts,
    lexicon: Lexicon,
    stems: Stems,
    weights: Option<StructureWeights>,
    entries: Option<Arc<EntryIndex>>,
}

impl CutRanker {
    pub(crate) fn new(model: &Model, entries: Option<Arc<EntryIndex>>) -> Result<CutRanker> {
        Ok(CutRanker {
            counts: Counts::of(model)?,
            lexicon: Lexicon::of(model)?,
            stems: Stems::of(model)?,
            weights: StructureWeights::if_present(model)?,
            entries,
        })
    }

    /// The number of `leaves` before the best cut. The later wins a tie.
    pub(super) fn top_cut(&self, leaves: &[Leaf]) -> usize {
        let mut cuts: Vec<_> = (1..leaves.len()).collect();
        // An entry's required cuts rank above its optional ones.
        if let Some(entry) = self.entry(leaves) {
            let is_required =
                |&cut: &usize| entry.boundary(written(&leaves[..cut]).len()) == Some(true);
            if cuts.iter().any(is_required) {
                cuts.retain(is_required);
            }
        }
        let score = |cut: usize| {
            if cuts.len() == 1 || leaves.len() > MOST_RANKED {
                return f32::from(leaves[cut - 1].before_hyphen);
            }
            let mut sum = 0.0;
            self.describe(leaves, cut, &mut |name, value| sum += self.weight(name) * value);
            sum
        };
        let scored = cuts.iter().map(|&cut| (score(cut), cut));
        scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |(_, cut)| cut)
    }

    /// The user's entry of which these leaves are a form.
    fn entry(&self, leaves: &[Leaf]) -> Option<&IndexedEntry> {
        let index = self.entries.as_ref()?;
        Some(&index.entries[index.get(written(leaves).trim_end_matches('-'))?])
    }

    fn weight(&self, name: &[&str]) -> f32 {
        if let Some(weights) = &self.weights {
            return weights.get(name);
        }
        let is_named = |it: &str| name.iter().try_fold(it, |it, p| it.strip_prefix(p)) == Some("");
        DEFAULT_WEIGHTS.iter().find(|it| is_named(it.0)).map_or(0.0, |it| it.1)
    }

    /// Gives `add` each feature of the cut after `cut` leaves: its name in pieces, and its value.
    /// Models store weights by these names, so what a name means never changes.
    pub(crate) fn describe(&self, leaves: &[Leaf], cut: usize, add: &mut dyn FnMut(&[&str], f32)) {
        let (left, right) = leaves.split_at(cut);
        let (before, after) = (&leaves[cut - 1], &leaves[cut]);
        let mut add_known = |side: &str, known: Familiarity| {
            add(&[side, ".count"], known.count);
            add(&[side, ".seen"], f32::from(known.count > 0.0));
            add(&[side, ".listed"], f32::from(known.is_listed));
            add(&[side, ".productive"], known.productivity);
        };
        // The two parts that the cut would take apart.
        add_known("pair", self.familiarity(&leaves[cut - 1..=cut]));
        for (side, group) in [("left", left), ("right", right)] {
            let known = self.familiarity(group);
            add_known(if group.len() > 1 { side } else { single(side) }, known);
        }
        for (side, group) in [("left", left), ("right", right)] {
            if let [only] = group {
                add(&[single(side), ".length"], only.stem.chars().count().min(12) as f32 / 4.0);
                add(&[single(side), ".class=", self.class(only)], 1.0);
                add(&[single(side), "=", &only.lemma], 1.0);
            } else {
                add(&[side, ".inner"], 1.0);
                add(&[side, ".parts"], (group.len() - 2) as f32);
                add(&[side, ".classes=", self.class(&group[0]), "+", self.class(&group[1])], 1.0);
            }
        }
        let link = before.stem.strip_prefix(&before.lemma).unwrap_or("~");
        add(&["hyphen"], f32::from(before.before_hyphen));
        add(&["link"], f32::from(link == "s"));
        add(&["link=", link, if cut == 1 { ".first" } else { "" }], 1.0);
        add(&["before.class=", self.class(before)], 1.0);
        add(&["before.ending=", ending(&before.stem, 3)], 1.0);
        add(&["before=", &before.lemma], 1.0);
        add(&["after.class=", self.class(after)], 1.0);
        add(&["after.ending=", ending(&after.lemma, 3)], 1.0);
        add(&["after=", &after.lemma], 1.0);
    }

    /// The methods that use counts alone give their parts no class.
    fn class(&self, leaf: &Leaf) -> &'static str {
        let listed = || {
            let classes = self.lexicon.readings(&leaf.lemma).filter(|it| !it.converted);
            classes.map(|it| it.class).min_by_key(|&class| class as u8)
        };
        leaf.class.or_else(listed).map_or("", Class::name)
    }

    fn familiarity(&self, leaves: &[Leaf]) -> Familiarity {
        let [front @ .., last] = leaves else {
            return Familiarity { count: 0.0, productivity: 0.0, is_listed: false };
        };
        let front: String = front.iter().map(|leaf| leaf.stem.as_str()).collect();
        let (stem, lemma) = ([front.as_str(), &last.stem].concat(), front.clone() + &last.lemma);
        let known = self.stems.lemma(&stem);
        let mut forms = vec![stem, lemma];
        // A rare plural is as much a word as its singular.
        let lemmas = self.lexicon.readings(&last.lemma).filter(|it| it.class == Class::Noun);
        forms.extend(lemmas.take(1).map(|it| format!("{front}{}", it.lemma(&last.lemma))));
        forms.extend(known.as_ref().map(|it| it.word.clone()));
        forms.dedup();
        let count = forms.iter().map(|form| self.counts.get(form)).max().unwrap_or(0);
        let is_entry = self.entry(leaves).is_some();
        Familiarity {
            count: (count.max(if is_entry { ENTRY_COUNT } else { 0 }) as f32).ln_1p() / 2.0,
            productivity: (known.map_or(0, |it| it.compounds) as f32).ln_1p(),
            is_listed: is_entry || forms.iter().any(|form| self.lexicon.contains(form)),
        }
    }

    /// The dictionary form and class of an inner compound that is a modifier: `last` with the
    /// folded text `front` before it. `Fußballspiel-` is a noun, even if `spiel-` is a verb.
    pub(super) fn lemma(&self, front: &str, last: &Leaf) -> (String, Option<Class>) {
        let (stem, lemma) = ([front, &last.stem].concat(), [front, &last.lemma].concat());
        if self.entries.as_ref().is_some_and(|index| index.get(&stem).is_some()) {
            return (lemma, last.class);
        }
        if let Some(known) = self.stems.lemma(&stem).filter(|it| it.word.starts_with(front)) {
            return (known.word, Some(known.class));
        }
        let is_noun = |word: &str| {
            let mut readings = self.lexicon.readings(word);
            readings.any(|it| it.class == Class::Noun && it.is_lemma() && !it.converted)
        };
        // Verbs seldom are compounds, so one that was never seen yields to a noun.
        let is_unseen = !self.lexicon.contains(&lemma) && self.counts.get(&lemma) == 0;
        if last.class == Some(Class::Verb) && is_unseen && is_noun(&last.stem) {
            return (stem, Some(Class::Noun));
        }
        (lemma, last.class)
    }
}

fn written(leaves: &[Leaf]) -> String {
    leaves
        .iter()
        .flat_map(|it| [it.stem.as_str(), if it.before_hyphen { "-" } else { "" }])
        .collect()
}

/// What a side is called if it has one part.
fn single(side: &str) -> &'static str {
    if side == "left" { "first" } else { "last" }
}
