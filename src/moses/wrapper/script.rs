//! The executable that stands in for the decoder: a shell script that calls fuge.

use std::ffi::OsString;
use std::fs::{self, Permissions};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use bstr::ByteSlice;
use rustix::fs::{Access, access};

use crate::error::{Error, Result};
use crate::stream::publish;

/// Writes a script that runs `command` with the script's own arguments after it.
pub(crate) fn write(path: &Path, command: &[OsString]) -> Result<()> {
    let quoted = |arg: &OsString| [b"'", &arg.as_bytes().replace("'", r"'\''")[..], b"'"].concat();
    let command = command.iter().map(quoted).collect::<Vec<_>>().join(&b' ');
    publish(Some(path), |out| {
        out.write_all(
            b"#!/bin/sh\n# Stands in for a Moses decoder, and merges compounds in its output.\n",
        )?;
        out.write_all(&[b"exec ", &command[..], b" \"$@\"\n"].concat())
    })?;
    let make_executable = || match path.metadata() {
        Ok(metadata) if metadata.is_file() => {
            let mode = metadata.permissions().mode();
            // Whoever may read it may run it.
            fs::set_permissions(path, Permissions::from_mode(mode | (mode & 0o444) >> 2))
        }
        _ => Ok(()),
    };
    make_executable().map_err(|error| Error::io(path.display(), error))
}

/// The absolute path of the decoder, since tuning runs in another directory. A bare name is also
/// looked for on `PATH`.
pub(crate) fn find_decoder(decoder: &Path, script: &Path) -> Result<PathBuf> {
    let search =
        std::env::var_os("PATH").filter(|_| !decoder.as_os_str().as_bytes().contains(&b'/'));
    let on_path = search.iter().flat_map(std::env::split_paths).map(|folder| folder.join(decoder));
    let found = std::iter::once(decoder.to_owned())
        .chain(on_path)
        .find(|path| path.is_file() && access(path, Access::EXEC_OK).is_ok())
        .ok_or_else(|| {
            Error::input(
                "no executable file; give the path of the decoder alone, without its flags",
            )
            .in_file(decoder.display())
        })?;
    if script
        .canonicalize()
        .is_ok_and(|script| found.canonicalize().is_ok_and(|found| found == script))
    {
        return Err(Error::usage("-o names the decoder itself; write the wrapper to another file"));
    }
    std::path::absolute(&found).map_err(|error| Error::io(decoder.display(), error))
}
