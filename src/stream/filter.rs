//! What a worker does to a line.

use std::sync::Arc;

use memchr::memmem;

use super::BOM;
use crate::error::Result;
use crate::text::passages::Spill;
use crate::text::tally::Tally;

pub(crate) trait LineFilter {
    /// Appends the answer to `out`, which already holds earlier lines. `line` comes without its
    /// LF, which the stream puts back, but with its CR. After an error, what was appended is
    /// dropped, and the stream adds the file and the line number.
    fn line(&mut self, line: &[u8], out: &mut Vec<u8>) -> Result<()>;

    /// Called instead of `line` for a line of a block's size or more. Calling `spill` from time to
    /// time keeps its answer from piling up, but what is spilt cannot be taken back.
    fn long_line(&mut self, line: &[u8], out: &mut Vec<u8>, _spill: Spill<'_>) -> Result<()> {
        self.line(line, out)
    }

    /// Called instead of `line` in a run with [`Companions`](super::Companions), with one line of
    /// each of their files.
    fn line_with(&mut self, line: &[u8], _companions: &[&[u8]], out: &mut Vec<u8>) -> Result<()> {
        self.line(line, out)
    }

    /// Answers many lines at once, LFs and all, if that is faster and gives the same bytes.
    /// Otherwise it appends nothing and returns false. No line begins with a byte order mark.
    fn lines(&mut self, _text: &[u8], _out: &mut Vec<u8>) -> bool {
        false
    }

    /// What the filter is to see of `line`. A byte order mark that is kept goes to `out`.
    fn pass_bom<'a>(&self, line: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
        match line.strip_prefix(BOM).map(|rest| (rest, self.bom())) {
            None | Some((_, Bom::Text)) => line,
            Some((rest, Bom::Drop)) => rest,
            Some((rest, Bom::Keep)) => {
                out.extend_from_slice(BOM);
                rest
            }
        }
    }

    /// What a worker tries first for a block: `lines`, unless it holds a byte order mark.
    fn answer_block(&mut self, text: &[u8], out: &mut Vec<u8>) -> bool {
        memmem::find(text, BOM).is_none() && self.lines(text, out)
    }

    fn bom(&self) -> Bom {
        Bom::Keep
    }

    /// Whether a last line without an LF gets one.
    fn ends_every_line(&self) -> bool {
        false
    }

    /// What was counted since the last call, which comes once for each batch of lines.
    fn take_tally(&mut self) -> Tally {
        Tally::default()
    }
}

/// What becomes of a byte order mark. Any line may begin with one, as after `cat a b`; treating
/// all lines alike keeps the output independent of files and shards.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bom {
    /// It is copied to the output, and the filter does not see it.
    Keep,
    /// It is left out, for formats that it would break.
    Drop,
    /// It is part of the line.
    Text,
}

/// Makes a filter for each worker, on that worker's thread.
pub(crate) type Factory = Arc<dyn Fn() -> Box<dyn LineFilter> + Send + Sync>;

pub(crate) fn factory<F: LineFilter + 'static>(
    make: impl Fn() -> F + Send + Sync + 'static,
) -> Factory {
    Arc::new(move || Box::new(make()))
}
