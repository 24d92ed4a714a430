//! A batch of lines, and the thread that passes it through a filter.

use std::sync::Arc;

use crossbeam_channel::{Receiver, Sender};
use memchr::memchr_iter;

use super::BOM;
use super::companions::Attached;
use super::filter::{Bom, Factory, LineFilter, Tally};
use super::input::Block;
use crate::error::{Result, catch_panic};

/// Goes from the reader to a worker, to the writer, and back to the reader with its buffers.
#[derive(Default)]
pub(super) struct Batch {
    pub(super) sequence: u64,
    pub(super) block: Block,
    pub(super) attached: Attached,
    pub(super) output: Vec<u8>,
    /// The lines in `output`.
    pub(super) lines: u64,
    pub(super) tally: Tally,
    /// Set if the run ends after these lines.
    pub(super) end: Option<Result<()>>,
}

/// The reader chooses the factory, so that a reload takes effect at one point in the text.
pub(super) type Job = (Batch, Factory);

pub(super) fn work(jobs: &Receiver<Job>, done: &Sender<Batch>) {
    let mut current: Option<(Factory, Box<dyn LineFilter>)> = None;
    for (mut batch, factory) in jobs {
        batch.output.clear();
        (batch.lines, batch.tally) = Default::default();
        if !batch.block.bytes().is_empty() {
            current.take_if(|(made_by, _)| !Arc::ptr_eq(made_by, &factory));
            let mut whole = 0;
            // A worker that died in silence would leave the writer waiting for ever.
            let result = catch_panic(|| {
                let (_, filter) = current.get_or_insert_with(|| (factory.clone(), factory()));
                filter_lines(filter.as_mut(), &mut batch, &mut whole)
            });
            if result.is_err() {
                batch.output.truncate(whole);
                batch.end = Some(result);
                current = None;
            }
        }
        if done.send(batch).is_err() {
            return;
        }
    }
}

/// `whole` follows the length of the output's complete lines.
fn filter_lines(filter: &mut dyn LineFilter, batch: &mut Batch, whole: &mut usize) -> Result<()> {
    let (bytes, out) = (batch.block.bytes(), &mut batch.output);
    let bom = filter.bom();
    // No input is known to make a filter panic, so the test of that fault needs a way to ask.
    let panic_at = if cfg!(debug_assertions) { std::env::var("FUGE_PANIC_AT").ok() } else { None };
    let mut companions = Vec::new();
    let mut ends = memchr_iter(b'\n', bytes);
    let mut start = 0;
    while start < bytes.len() {
        let end = ends.next().unwrap_or(bytes.len());
        let mut line = &bytes[start..end];
        debug_assert!(panic_at.as_ref().is_none_or(|text| text.as_bytes() != line), "as asked");
        if line.starts_with(BOM) && bom != Bom::Text {
            line = &line[BOM.len()..];
            if bom == Bom::Keep {
                out.extend_from_slice(BOM);
            }
        }
        if batch.attached.is_empty() {
            filter.line(line, out)?;
        } else {
            companions.clear();
            companions.extend(batch.attached.of_line(batch.lines as usize));
            filter.line_with(line, &companions, out)?;
        }
        if end < bytes.len() || filter.ends_every_line() {
            out.push(b'\n');
        }
        (start, *whole) = (end + 1, out.len());
        batch.lines += 1;
    }
    batch.tally = filter.take_tally();
    Ok(())
}
