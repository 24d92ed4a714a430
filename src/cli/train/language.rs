//! The stages that teach a model its language: the lexicon, and the parts of `combined`.

use std::path::PathBuf;

use super::guard::{GoldUse, Guard};
use crate::error::Result;
use crate::model::ModelBuilder;
use crate::stream::Lines;
use crate::train::gold::GoldWord;
use crate::train::{added_parts, gold, lexicon, parts, structure};

#[derive(clap::Args)]
#[group(id = "language stages")]
pub(super) struct LanguageArgs {
    /// Lines of form, lemma, word class and features, which replace the lexicon, or with --add extend it
    #[arg(long, value_name = "FILE", num_args = 1..)]
    lexicon: Vec<PathBuf>,

    /// Gold splits: learn `combined` again from the lexicon and the counts, and fit its weights on these
    #[arg(long, value_name = "GOLD", num_args = 1..)]
    splits: Vec<PathBuf>,

    /// Compounds with `|` at their top cut and `?` at the others: learn to rank cuts, for --depth
    #[arg(long, value_name = "GOLD", num_args = 1..)]
    structure: Vec<PathBuf>,

    /// With --splits, lemmas whose cuts are given: `Hand|schuh` if opaque, `Haus+tür` if always cut, no mark if never [default: the base model's]
    #[arg(long, value_name = "FILE", num_args = 1.., requires = "splits")]
    lexicalised: Vec<PathBuf>,

    /// With --splits, lines of a word, a tab and its explanation, which show the lemmas of modifiers
    #[arg(long, value_name = "FILE", num_args = 1.., requires = "splits")]
    glosses: Vec<PathBuf>,
}

impl LanguageArgs {
    pub(super) fn has_lexicon(&self) -> bool {
        !self.lexicon.is_empty()
    }

    /// `adds` says whether the lexicon files add to the model's lexicon.
    pub(super) fn train(&self, adds: bool, guard: &Guard, model: &mut ModelBuilder) -> Result<()> {
        let (splits, structure) = (read_gold(&self.splits)?, read_gold(&self.structure)?);
        let files = self.lexicon.iter().map(Lines::open).collect::<Result<Vec<_>>>()?;
        if self.has_lexicon() && adds {
            added_parts::train(&lexicon::add(files, model)?, model)?;
        } else if self.has_lexicon() {
            lexicon::train(files, model)?;
            guard.lexicon(model)?;
        }
        if !splits.is_empty() {
            guard.gold(GoldUse::Splits, &splits, model, |model| {
                parts::train(&splits, &self.lexicalised, &self.glosses, model)
            })?;
        }
        if !structure.is_empty() {
            guard.gold(GoldUse::Structure, &structure, model, |it| {
                structure::train(&structure, it)
            })?;
        }
        Ok(())
    }
}

fn read_gold(paths: &[PathBuf]) -> Result<Vec<GoldWord>> {
    Ok(paths.iter().map(|path| gold::read(path)).collect::<Result<Vec<_>>>()?.concat())
}
