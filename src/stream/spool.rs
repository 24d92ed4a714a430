//! Copies of pipes and of columns, for text that has to be read twice.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::Lines;
use crate::error::{Error, Result};
use crate::text::columns::column;

/// Whether `path` names a pipe or a device, which can be read only once.
pub(crate) fn is_pipe(path: &Path) -> bool {
    path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir())
}

/// Replaces each pipe among `paths` by a copy, which lasts as long as the result.
fn copy_pipes(paths: &mut [PathBuf]) -> Result<Vec<NamedTempFile>> {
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

/// Replaces each of `paths` by a copy of one column. Without a number, only pipes are copied.
pub(crate) fn copy_column(
    paths: &mut [PathBuf],
    number: Option<usize>,
) -> Result<Vec<NamedTempFile>> {
    if number.is_none() {
        return copy_pipes(paths);
    }
    let copy = |path: &mut PathBuf| {
        let failed = |error| Error::io("cannot keep the corpus's column in $TMPDIR", error);
        let file = NamedTempFile::with_prefix("fuge-column-").map_err(failed)?;
        let (mut rows, mut out) = (Lines::open(&path)?, BufWriter::new(file.as_file()));
        while let Some(row) = rows.next_line()? {
            match column(row, number) {
                Ok(field) => {
                    out.write_all(&row[field]).and_then(|()| writeln!(out)).map_err(failed)?
                }
                Err(error) => return Err(rows.error(error)),
            }
        }
        out.into_inner().map_err(|error| failed(error.into_error()))?;
        file.path().clone_into(path);
        Ok(file)
    };
    paths.iter_mut().map(copy).collect()
}
