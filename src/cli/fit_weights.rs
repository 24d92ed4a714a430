//! `fuge fit-weights`, which scripts/counts_alone.py runs. It is hidden, since users need no
//! weights of their own.

use std::path::PathBuf;
use std::process::ExitCode;

use crate::error::{Error, Result};
use crate::model::Model;
use crate::stream::publish;
use crate::train::gold;
use crate::train::induced::fitting;

/// Fit the weights for models from counts alone, and print them as rules
#[derive(clap::Args)]
#[command(hide = true)]
pub(super) struct FitWeightsArgs {
    /// In turns, a model from `fuge train --language none` and gold splits of its language
    #[arg(value_name = "MODEL GOLD", required = true)]
    pairs: Vec<PathBuf>,
}

pub(super) fn run(args: FitWeightsArgs) -> Result<ExitCode> {
    let (pairs, []) = args.pairs.as_chunks() else {
        return Err(Error::usage("give a gold file after each model"));
    };
    let read = |[model, splits]: &[PathBuf; 2]| Ok((Model::open(model)?, gold::read(splits)?));
    let rules = fitting::weights(&pairs.iter().map(read).collect::<Result<Vec<_>>>()?)?;
    publish(None, |out| out.write_all(rules.as_bytes()))?;
    Ok(ExitCode::SUCCESS)
}
