//! The model that training starts from, and its rules.

use std::path::PathBuf;

use crate::error::Result;
use crate::model::{Language, ModelBuilder};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum BaseLanguage {
    /// Keep the German lexicon, rules and weights
    De,
    /// Keep the Dutch ones
    Nl,
    /// Keep the Finnish ones
    Fi,
    /// Counts alone, for any other language
    None,
}

impl BaseLanguage {
    fn built_in(self) -> Language {
        match self {
            BaseLanguage::Nl => Language::Dutch,
            BaseLanguage::Fi => Language::Finnish,
            BaseLanguage::De | BaseLanguage::None => Language::German,
        }
    }
}

#[derive(clap::Args)]
#[group(id = "base")]
pub(super) struct BaseArgs {
    /// What the new model knows besides your data
    #[arg(long, value_enum, default_value = "de")]
    language: BaseLanguage,

    /// Start from this model in place of the embedded one
    #[arg(long, value_name = "FILE", conflicts_with = "language")]
    model: Option<PathBuf>,

    /// Letters that may follow a modifier, with commas between, for the methods that use counts alone
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    linking: Option<Vec<String>>,

    /// Letters that a modifier may have lost, likewise
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    deletions: Option<Vec<String>>,

    /// Lines of `name: item item ...`, which replace the model's lists of those names
    #[arg(long, value_name = "FILE", num_args = 1..)]
    rules: Vec<PathBuf>,
}

impl BaseArgs {
    pub(super) fn start(&self) -> Result<ModelBuilder> {
        let base = crate::cli::model::open(self.model.as_deref(), self.language.built_in())?;
        let mut model = ModelBuilder::copy_of(&base);
        let mut rules = base.rules().clone();
        if self.language == BaseLanguage::None {
            // Koehn and Knight's linking letters serve until the user names others.
            let linking: Vec<_> = rules.list("frequency.linking").map(str::to_owned).collect();
            (model, rules) = Default::default();
            rules.set("frequency.linking", &linking);
            rules.set("extended.linking", &linking);
            model.set_rules(&rules);
        }
        let mut changes = crate::train::rules::read(&self.rules, &rules)?;
        for (name, given) in [("linking", &self.linking), ("deletions", &self.deletions)] {
            for method in ["frequency", "extended", "induced"] {
                given.iter().for_each(|items| changes.set(&format!("{method}.{name}"), items));
            }
        }
        // Unchanged rules keep their bytes, so that a saved model is the very same file.
        if rules.replace(changes) {
            model.set_rules(&rules);
        }
        Ok(model)
    }
}
