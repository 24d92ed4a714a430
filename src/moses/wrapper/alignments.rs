//! Word alignments of the best translations: where they are read, and the file that gets them.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use bstr::ByteSlice;

use super::growing::GrowingFile;
use crate::error::{Error, Result};
use crate::hypothesis::fields::{Extra, Format, alignment};
use crate::hypothesis::{Hypothesis, Layout};
use crate::stream::Output;

/// Where the alignment of a best translation is found.
#[derive(Clone)]
pub(super) enum BestLinks {
    Nowhere,
    /// At the end of its line. It is taken off again if only the wrapper asked for it.
    InLine {
        is_own: bool,
    },
    /// In the decoder's alignment file, perhaps with target positions that restart in each phrase.
    InFile {
        file: GrowingFile,
        by_phrase: bool,
    },
}

impl BestLinks {
    /// The alignment of the next translation, which is `line`, if it is to be read from the file.
    pub(super) fn read(&mut self, line: &[u8]) -> Result<Option<Vec<u8>>> {
        let BestLinks::InFile { file, by_phrase } = self else { return Ok(None) };
        let links = file.line(Duration::MAX)?.ok_or_else(|| {
            Error::input("the decoder wrote no alignment for this line to -alignment-output-file")
        })?;
        Ok(Some(if *by_phrase { by_sentence(line, &links)?.unwrap_or(links) } else { links }))
    }
}

/// Counts target positions from the start of the sentence, by the line's traces. `None` if they do
/// not fit into the phrases, and so are counted in that way already.
fn by_sentence(line: &[u8], links: &[u8]) -> Result<Option<Vec<u8>>> {
    let layout =
        Layout { format: Format::OneBest, extras: Some(vec![Extra::None]), ..Layout::default() };
    let phrases: Vec<_> = Hypothesis::parse(line, &layout, None)?.phrases().collect();
    let moved = alignment(links)?.into_iter().map(|(from, to)| {
        let (_, words) = phrases.iter().find(|(source, _)| source.contains(&from))?;
        (to < words.len()).then(|| format!("{from}-{} ", words.start + to))
    });
    Ok(moved.collect::<Option<String>>().map(String::into_bytes))
}

/// The file that -alignment-output-file asks for.
#[derive(Clone)]
pub(super) struct AlignmentFile {
    /// Where the decoder writes it, with unmerged positions.
    pub(super) written: PathBuf,
    pub(super) wanted: PathBuf,
    /// Where the renumbered lines gather.
    pub(super) renumbered: (PathBuf, Arc<File>),
}

impl AlignmentFile {
    pub(super) fn push(&self, links: &[u8]) -> Result<()> {
        let (path, file) = &self.renumbered;
        let line = [links.trim_ascii_start(), b"\n"].concat();
        file.as_ref().write_all(&line).map_err(|error| Error::io(path.display(), error))
    }

    pub(super) fn publish(&self) -> Result<()> {
        let path = &self.renumbered.0;
        let mut lines = fs::read(path).map_err(|error| Error::io(path.display(), error))?;
        let unmerged = fs::read(&self.written).unwrap_or_default();
        if lines.trim_ascii().is_empty() && !unmerged.trim_ascii().is_empty() {
            return Err(Error::input(
                "it is not renumbered, since the decoder printed no alignments; if it is a chart \
                 decoder or uses MBR, say so in its arguments or in moses.ini",
            )
            .in_file(self.wanted.display()));
        }
        // An n-best list has no entry for a sentence that could not be translated.
        let missing = unmerged.lines().count().saturating_sub(lines.lines().count());
        lines.resize(lines.len() + missing, b'\n');
        // Moses compresses neither this file nor its lists, whatever their names.
        Output::create_plain(&self.wanted)?.fill(|out| out.write_all(&lines))
    }
}
