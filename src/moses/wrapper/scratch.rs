//! The wrapper's temporary files.

use std::path::PathBuf;

use tempfile::TempDir;

use crate::error::{Error, Result};

/// A temporary directory that is made when the first file is needed.
#[derive(Default)]
pub(super) struct ScratchFolder(Option<TempDir>);

impl ScratchFolder {
    pub(super) fn path(&mut self, name: &str) -> Result<PathBuf> {
        let folder = match &mut self.0 {
            Some(folder) => folder,
            none => none.insert(TempDir::with_prefix("fuge-").map_err(|error| {
                Error::io("cannot make a temporary directory; set TMPDIR", error)
            })?),
        };
        Ok(folder.path().join(name))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_none()
    }
}
