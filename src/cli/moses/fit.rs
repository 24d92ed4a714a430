//! Whether a model fits the flags that it is used with.
//!
//! EMS does not train again when the splitter's flags change, so it may hand over a model of the
//! other kind, or one trained in another way. A fuge model therefore records its training flags.

use std::path::Path;

use super::getopt::GivenFlag;
use crate::error::{Error, Result};
use crate::model::{Model, ModelBuilder};
use crate::moses::splitter::is_script_model;
use crate::stream::publish;

/// The section with the training flags, one a line.
const SECTION: &str = "moses.flags";
const TRAIN_AGAIN: &str = "run -train again with these flags (for EMS, see `truecased-stem` in \
                           fuge's moses-config)";

/// Refuses a model of fuge's for the script's method, and the other way round.
pub(super) fn check_kind(model: &Path, is_own: bool) -> Result<()> {
    let cause = if !is_own && Model::is_at(model) {
        "this is one of fuge's own models, but the flags ask for the output of \
         compound-splitter.perl; add --markup to split with it, or"
    } else if is_own && !Model::is_at(model) && is_script_model(model) {
        "this is a model of compound-splitter.perl, but the flags ask for fuge's own methods; \
         leave those flags out, or"
    } else {
        return Ok(());
    };
    Err(Error::usage(format!("{cause} {TRAIN_AGAIN}")).in_file(model.display()))
}

/// Adds the flags that it was trained with to a model.
pub(super) fn record(path: &Path, flags: &[GivenFlag]) -> Result<()> {
    if !Model::is_at(path) {
        return Ok(());
    }
    let mut model = ModelBuilder::copy_of(&Model::open(path)?);
    model.set(SECTION, flags.iter().map(|flag| spelling(flag) + "\n").collect::<String>());
    if flags.iter().any(|(name, _)| name == "no-index") {
        model.remove_indexes();
    }
    publish(Some(path), |out| out.write_all(&model.to_bytes()))
}

/// Compares a call's `flags` with the model's record. `needs_training` tells which flags take
/// effect only in training.
pub(super) fn check_flags(
    path: &Path,
    flags: &[GivenFlag],
    needs_training: impl Fn(&str) -> bool,
) -> Result<()> {
    // Whatever else is wrong with the model, splitting will say so.
    let model = Model::is_at(path).then(|| Model::open(path).ok()).flatten();
    let Some(record) = model.and_then(|model| model.section(SECTION).ok()) else { return Ok(()) };
    let record = String::from_utf8_lossy(&record);
    let mut wanted = flags.iter().filter(|(name, _)| needs_training(name)).map(spelling);
    if let Some(flag) = wanted.find(|flag| !record.lines().any(|it| it == flag)) {
        let cause = format!("the model was not trained with {flag}; {TRAIN_AGAIN}");
        return Err(Error::usage(cause).in_file(path.display()));
    }
    // A call by hand need not repeat the training flags, so this cannot be refused.
    let is_given = |flag: &str| {
        flags.iter().any(|(name, _)| flag.split('=').next() == Some(&format!("--{name}")))
    };
    if let Some(flag) = record.lines().find(|flag| !is_given(flag)) {
        log::warn!(
            "{}: the model was trained with {flag}, which still has its effect; if that is not \
             meant, {TRAIN_AGAIN}",
            path.display()
        );
    }
    Ok(())
}

fn spelling((name, value): &GivenFlag) -> String {
    match value {
        Some(value) => format!("--{name}={}", value.to_string_lossy().escape_debug()),
        None => format!("--{name}"),
    }
}
