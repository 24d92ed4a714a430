//! Stdin can be read once. A second reader would find it empty, and lose its text in silence.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result};

/// Refuses a call in which two of `inputs`, each an option's name and its files, are `-`.
pub(super) fn check_read_once(inputs: &[(&str, &[PathBuf])]) -> Result<()> {
    let is_stdin = |path: &PathBuf| path == Path::new("-");
    let mut readers = inputs.iter().filter(|(_, paths)| paths.iter().any(is_stdin));
    match (readers.next(), readers.next()) {
        (Some((first, _)), Some((second, _))) => Err(Error::usage(format!(
            "only one of {first} and {second} can be stdin; name a file for the other"
        ))),
        _ => Ok(()),
    }
}
