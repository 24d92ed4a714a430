//! The stages that teach a model its language: the lexicon, and the parts of `combined`.

use std::path::PathBuf;

use crate::error::Result;
use crate::model::ModelBuilder;
use crate::stream::Lines;
use crate::train::{gold, lexicon, parts, structure};

#[derive(clap::Args)]
#[group(id = "language stages")]
pub(super) struct LanguageArgs {
    /// Lines of form, lemma, word class and features, which replace the lexicon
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
    pub(super) fn train(&self, model: &mut ModelBuilder) -> Result<()> {
        if !self.lexicon.is_empty() {
            lexicon::train(
                self.lexicon.iter().map(Lines::open).collect::<Result<Vec<_>>>()?,
                model,
            )?;
        }
        if !self.splits.is_empty() {
            let gold =
                self.splits.iter().map(|path| gold::read(path)).collect::<Result<Vec<_>>>()?;
            parts::train(&gold.concat(), &self.lexicalised, &self.glosses, model)?;
        }
        if !self.structure.is_empty() {
            let gold = self.structure.iter().map(|path| gold::read(path));
            structure::train(&gold.collect::<Result<Vec<_>>>()?.concat(), model)?;
        }
        Ok(())
    }
}
