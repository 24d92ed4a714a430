//! A batch of lines, and the thread that passes it through a filter.

use std::sync::Arc;

use crossbeam_channel::{Receiver, Sender, bounded, select_biased};
use memchr::{memchr_iter, memmem};

use super::companions::Attached;
use super::filter::{Factory, LineFilter};
use super::gzip::Chunk;
use super::input::{BLOCK, Block};
use crate::error::{Result, catch_panic};
use crate::text::passages::Spill;
use crate::text::tally::Tally;

/// Less of a long line's answer is not worth handing to the writer.
const SMALLEST_PIECE: usize = 32 << 10;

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
pub(super) type Assignment = (Batch, Factory);

/// What a worker tells the writer.
pub(super) enum Answer {
    /// The output of the batch with this number begins with all that comes through this channel.
    /// The worker waits for each piece to be written, so that a long line's answer never piles up.
    Begun(u64, Receiver<Vec<u8>>),
    Done(Box<Batch>),
}

/// A filter, with the factory that made it.
type MadeFilter = (Factory, Box<dyn LineFilter>);

/// Filters batches, and compresses the output's `chunks` between them and after the last.
pub(super) fn work(
    jobs: &Receiver<Assignment>,
    done: Sender<Answer>,
    chunks: Option<&Receiver<Chunk>>,
) {
    filter_jobs(std::iter::from_fn(|| next_job(jobs, chunks)), done);
    chunks.into_iter().flatten().for_each(Chunk::compress);
}

/// Chunks come first, since the writer needs them sooner.
fn next_job(jobs: &Receiver<Assignment>, chunks: Option<&Receiver<Chunk>>) -> Option<Assignment> {
    let Some(chunks) = chunks else { return jobs.recv().ok() };
    loop {
        select_biased! {
            recv(chunks) -> chunk => chunk.ok()?.compress(),
            recv(jobs) -> job => return job.ok(),
        }
    }
}

fn filter_jobs(jobs: impl Iterator<Item = Assignment>, done: Sender<Answer>) {
    let mut current: Option<MadeFilter> = None;
    for (mut batch, factory) in jobs {
        batch.output.clear();
        (batch.lines, batch.tally) = Default::default();
        if !batch.block.bytes().is_empty() {
            current.take_if(|(made_by, _)| !Arc::ptr_eq(made_by, &factory));
            let (sequence, mut pieces) = (batch.sequence, None);
            let mut spill = |out: &mut Vec<u8>| {
                let pieces = pieces.get_or_insert_with(|| {
                    let (sender, receiver) = bounded(1);
                    let _ = done.send(Answer::Begun(sequence, receiver));
                    sender
                });
                // The writer is gone only after a failure, which it reports.
                let _ = pieces.send(std::mem::take(out));
            };
            if let Err(error) = filter_batch(&mut current, &factory, &mut batch, &mut spill) {
                batch.end = Some(Err(error));
                current = None;
            }
        }
        if done.send(Answer::Done(Box::new(batch))).is_err() {
            return;
        }
    }
}

/// After a failure, the output holds the lines before it. A panic counts as a failure, since a
/// worker that died in silence would leave the writer waiting for ever.
fn filter_batch(
    current: &mut Option<MadeFilter>,
    factory: &Factory,
    batch: &mut Batch,
    spill: Spill<'_>,
) -> Result<()> {
    match catch_panic(|| Ok(filter_block(filter_of(current, factory), batch))) {
        Ok(true) => return Ok(()),
        Ok(false) => {}
        // Line by line, the same fault will come after the lines before it are answered.
        Err(_) => (*current, batch.output) = Default::default(),
    }
    let mut whole = 0;
    let result =
        catch_panic(|| filter_lines(filter_of(current, factory), batch, &mut whole, spill));
    result.inspect_err(|_| batch.output.truncate(whole))
}

fn filter_of<'a>(current: &'a mut Option<MadeFilter>, factory: &Factory) -> &'a mut dyn LineFilter {
    current.get_or_insert_with(|| (factory.clone(), factory())).1.as_mut()
}

/// No input is known to make a filter panic, so the test of that fault needs a way to ask.
fn panic_at() -> Option<String> {
    if cfg!(debug_assertions) { std::env::var("FUGE_PANIC_AT").ok() } else { None }
}

/// Passes all lines through the filter at once, if it can take them so.
fn filter_block(filter: &mut dyn LineFilter, batch: &mut Batch) -> bool {
    let bytes = batch.block.bytes();
    let is_done = batch.attached.is_empty() && filter.answer_block(bytes, &mut batch.output);
    if is_done {
        debug_assert!(panic_at().is_none_or(|text| memmem::find(bytes, text.as_bytes()).is_none()));
        batch.lines = memchr_iter(b'\n', bytes).count() as u64 + u64::from(!bytes.ends_with(b"\n"));
        batch.tally = filter.take_tally();
    }
    is_done
}

/// Keeps `whole` at the length of the output's complete lines, to cut back to after a failure.
fn filter_lines(
    filter: &mut dyn LineFilter,
    batch: &mut Batch,
    whole: &mut usize,
    spill: Spill<'_>,
) -> Result<()> {
    let (bytes, out) = (batch.block.bytes(), &mut batch.output);
    let panic_at = panic_at();
    let mut companions = Vec::new();
    let mut ends = memchr_iter(b'\n', bytes);
    let mut start = 0;
    while start < bytes.len() {
        let end = ends.next().unwrap_or(bytes.len());
        let line = &bytes[start..end];
        debug_assert!(panic_at.as_ref().is_none_or(|text| text.as_bytes() != line), "as asked");
        let line = filter.pass_bom(line, out);
        if batch.attached.is_empty() && line.len() < BLOCK {
            filter.line(line, out)?;
        } else if batch.attached.is_empty() {
            filter.long_line(line, out, &mut |out| {
                // A row of many short fields offers its answer after each.
                if out.len() >= SMALLEST_PIECE {
                    spill(out);
                    *whole = 0;
                }
            })?;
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
