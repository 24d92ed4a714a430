//! Copies of pipes, for text that has to be read twice.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Error, Result};

/// Whether `path` names a pipe or a device, which can be read only once.
pub(crate) fn is_pipe(path: &Path) -> bool {
    path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir())
}

/// Replaces each pipe among `paths` by a copy, which lasts as long as the result.
pub(crate) fn copy_pipes(paths: &mut [PathBuf]) -> Result<Vec<NamedTempFile>> {
    let copy = |path: &mut PathBuf| {
        let mut pipe: Box<dyn Read> = match path.to_str() {
            Some("-") => Box::new(io::stdin()),
            _ => Box::new(File::open(&path).map_err(|error| Error::io(path.display(), error))?),
        };
        let failed = |error| Error::io("cannot keep the piped corpus in $TMPDIR", error);
        let mut file = NamedTempFile::with_prefix("fuge-piped-corpus-").map_err(failed)?;
        io::copy(&mut pipe, &mut file).map_err(failed)?;
        file.path().clone_into(path);
        Ok(file)
    };
    paths.iter_mut().filter(|path| **path == Path::new("-") || is_pipe(path)).map(copy).collect()
}
