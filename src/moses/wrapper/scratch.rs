//! The wrapper's temporary files.

use std::fs::File;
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

    pub(super) fn create(&mut self, name: &str) -> Result<(PathBuf, File)> {
        let path = self.path(name)?;
        let file = File::create(&path).map_err(|error| Error::io(path.display(), error))?;
        Ok((path, file))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_none()
    }
}
