//! What a dictionary's explanations say of modifiers: that of `Wolldecke` speaks of wool.

use std::path::Path;

use super::inventory::Map;
use super::origin::{Origin, likely_readings};
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Class, Lexicon, Reading};
use crate::morphology::heads::readings_agree;
use crate::spelling::Spelling;
use crate::stream::Lines;
use crate::text::fold::fold;

/// A folded headword of a dictionary, and the distinct lemmas in its explanation.
pub(super) struct Gloss {
    pub(super) word: String,
    pub(super) lemmas: Vec<String>,
}

pub(super) fn read(path: &Path, model: &Model, glosses: &mut Vec<Gloss>) -> Result<()> {
    let lexicon = Lexicon::of(model)?;
    let has_capitals = Spelling::of(model.rules()).nouns_have_capitals();
    let mut lines = Lines::open(path)?;
    while let Some(line) = lines.next_text()? {
        if let Some((word, text)) = line.split_once('\t') {
            glosses
                .push(Gloss { word: fold(word), lemmas: lemmas_in(text, &lexicon, has_capitals) });
        } else if !line.trim().is_empty() && !line.starts_with('#') {
            return Err(lines.error("expected a word, a tab, and its explanation"));
        }
    }
    Ok(())
}

/// Numbers of glosses.
#[derive(Default)]
pub(super) struct Mentions {
    all: u32,
    /// Those that use a lemma.
    by_lemma: Map<String, u32>,
    /// Those of the compounds that begin with a modifier, and of these, those that use a lemma.
    by_stem: Map<String, (u32, Map<String, u32>)>,
}

impl Mentions {
    pub(super) fn count(
        glosses: &[Gloss],
        rivals: &Map<String, Vec<Origin>>,
        lexicon: &Lexicon,
    ) -> Mentions {
        let mut mentions = Mentions { all: glosses.len() as u32, ..Mentions::default() };
        for Gloss { word, lemmas } in glosses {
            for lemma in lemmas {
                *mentions.by_lemma.entry_ref(lemma.as_str()).or_default() += 1;
            }
            for (cut, _) in word.char_indices().skip(2) {
                let (stem, head) = word.split_at(cut);
                let Some(origins) = rivals.get(stem).filter(|_| head.len() >= 3) else { continue };
                if readings_agree(word, lexicon.readings(word), head, lexicon.readings(head)) {
                    let (compounds, uses) = mentions.by_stem.entry_ref(stem).or_default();
                    *compounds += 1;
                    for lemma in lemmas.iter().filter(|&it| origins.iter().any(|o| o.lemma == *it))
                    {
                        *uses.entry_ref(lemma.as_str()).or_default() += 1;
                    }
                }
            }
        }
        mentions
    }

    /// How many more of a modifier's compounds mention a lemma than any words would.
    pub(super) fn beyond_chance(&self, stem: &str, origin: &Origin) -> f32 {
        let Some((compounds, uses)) = self.by_stem.get(stem) else { return 0.0 };
        let count = |of: &Map<String, u32>| of.get(&origin.lemma).copied().unwrap_or(0) as f32;
        let expected = *compounds as f32 * count(&self.by_lemma) / self.all as f32;
        (count(uses) - 2.0 * expected).max(0.0)
    }
}

/// The distinct lemmas that the words of a text may have.
fn lemmas_in(text: &str, lexicon: &Lexicon, has_capitals: bool) -> Vec<String> {
    let mut lemmas = Vec::new();
    for word in text.split(|letter: char| !letter.is_alphabetic()).filter(|it| it.len() > 1) {
        let (folded, is_noun) = (fold(word), word.starts_with(char::is_uppercase));
        let fits = |it: &Reading<'_>| {
            !has_capitals || is_noun == matches!(it.class, Class::Noun | Class::Name)
        };
        let readings = likely_readings(lexicon.readings(&folded)).filter(fits);
        lemmas.extend(readings.map(|it| it.lemma(&folded).folded()));
    }
    lemmas.sort_unstable();
    lemmas.dedup();
    lemmas
}
