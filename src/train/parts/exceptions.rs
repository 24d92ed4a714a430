//! The compounds in which a modifier lacks its usual lemma: `mess` is `messen`, but a dictionary
//! explains `Messdiener` with `Messe`.

use std::collections::BTreeMap;

use super::glosses::Gloss;
use super::inventory::{Inventory, MODIFIER, PartFacts};
use super::origin::{Origin, UNPREDICTED};
use super::rivals::is_nominal_lemma;
use crate::error::Result;
use crate::model::ModelBuilder;
use crate::model::lexicon::{Class, Lexicon};
use crate::model::stems::{CompoundStem, Stems};
use crate::morphology::heads::{Degrees, inflections, readings_agree};

pub(super) fn train(
    glosses: &[Gloss],
    inventory: &Inventory,
    model: &mut ModelBuilder,
) -> Result<()> {
    let (lexicon, mut stems) = (Lexicon::of(&model.model()?)?, BTreeMap::new());
    for gloss in glosses {
        for (length, _) in gloss.word.char_indices().skip(2) {
            let (stem, head) = gloss.word.split_at(length);
            let row = inventory.number(stem).map(|number| &inventory.rows[number]);
            let Some(origin) = row.and_then(|row| unusual_origin(gloss, row, inventory)) else {
                continue;
            };
            let (readings, heads) = (lexicon.readings(&gloss.word), lexicon.readings(head));
            if heads.clone().any(is_nominal_lemma)
                && readings_agree(&gloss.word, readings, head, heads)
            {
                for form in inflections(head, &lexicon, Degrees::Same) {
                    let (lemma, class) = (origin.lemma.clone(), origin.class);
                    stems.insert([stem, &form].concat(), CompoundStem { length, lemma, class });
                }
            }
        }
    }
    Stems::write_exceptions(&stems, model);
    Ok(())
}

/// The lemma that a gloss uses in place of a modifier's usual one.
fn unusual_origin<'a>(
    gloss: &Gloss,
    modifier: &PartFacts,
    inventory: &'a Inventory,
) -> Option<&'a Origin> {
    let (stem, usual) = (modifier.text.as_str(), modifier.origins[MODIFIER].as_ref()?);
    let is_used = |it: &Origin| gloss.lemmas.contains(&it.lemma);
    let is_telling = |it: &Origin| match it.class {
        _ if it.derived || it.is_abbreviation || it.rank == UNPREDICTED => false,
        // A gloss of `Spielplatz` speaks of `spielen` whichever of the two the modifier is.
        Class::Verb => !it.lemma.starts_with(stem),
        // One of `Fernreise` speaks of `Ferne`, and the modifier is `fern` all the same.
        Class::Noun => usual.lemma != stem,
        _ => false,
    };
    let others = inventory.rivals.get(stem)?.iter().filter(|it| is_used(it) && is_telling(it));
    let best = others.max_by(|a, b| a.likelihood(stem).total_cmp(&b.likelihood(stem)));
    best.filter(|_| !is_used(usual))
}
