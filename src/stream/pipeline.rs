//! The reader and the order-preserving writer, and the batches that circle between them.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::thread;

use crossbeam_channel::{Receiver, Sender, bounded};
use memchr::memchr;
use parking_lot::Mutex;

use super::companions::Companions;
use super::filter::Factory;
use super::input::{BLOCK, Block, Input, LineCounter};
use super::output::Output;
use super::stop::Stop;
use super::worker::{Answer, Assignment, Batch, work};
use crate::error::{Error, Result, catch_panic};
use crate::text::tally::Tally;

/// One reader and one writer cannot keep more workers busy, and each has a cache to fill.
pub(crate) fn default_threads() -> usize {
    thread::available_parallelism().map_or(1, NonZeroUsize::get).min(8)
}

/// What has been filtered so far.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Totals {
    pub(crate) lines: u64,
    pub(crate) bytes: u64,
    pub(crate) tally: Tally,
}

/// Runs a filter over an input. Meanwhile, another thread may swap the filter or stop the run.
pub(crate) struct Pipeline {
    threads: usize,
    factory: Arc<Mutex<Factory>>,
    stop: Arc<Stop>,
    totals: Mutex<Totals>,
}

impl Pipeline {
    pub(crate) fn new(threads: usize, factory: Factory) -> Result<Pipeline> {
        let stop = Arc::new(Stop::new().map_err(|error| Error::io("cannot open a pipe", error))?);
        let factory = Arc::new(Mutex::new(factory));
        Ok(Pipeline { threads: threads.max(1), factory, stop, totals: Mutex::default() })
    }

    /// Lines that are read from now on go through the new filters.
    pub(crate) fn swap(&self, factory: Factory) {
        *self.factory.lock() = factory;
    }

    /// Makes `run` return as soon as the whole lines already read are written.
    pub(crate) fn stop(&self) {
        self.stop.request();
    }

    pub(crate) fn totals(&self) -> Totals {
        *self.totals.lock()
    }

    /// Writes on the calling thread. The caller finishes `output`.
    pub(crate) fn run(
        &self,
        mut input: Input,
        mut companions: Option<Companions>,
        output: &mut Output<'_>,
    ) -> Result<()> {
        input.stop_on(&self.stop);
        if let Some(companions) = &mut companions {
            companions.start(&input, &self.stop)?;
        }
        // These are all the batches there are, which bounds the memory and holds the reader back.
        let batches = 2 * self.threads + 2;
        let (jobs, jobs_out) = bounded(batches);
        let (done, done_out) = bounded(2 * batches);
        let (used, used_out) = bounded(batches);
        for _ in 0..self.threads {
            let (jobs, done, chunks) = (jobs_out.clone(), done.clone(), output.chunks());
            spawn("worker", move || work(&jobs, done, chunks.as_ref()))?;
        }
        drop(done);
        let feeder = Feeder {
            batch: Batch::default(),
            sequence: 0,
            spare: (1..batches).map(|_| Batch::default()).collect(),
            away: 0,
            jobs,
            used: used_out,
            factory: self.factory.clone(),
        };
        let stop = self.stop.clone();
        spawn("reader", move || feeder.run(input, companions, &stop))?;
        self.write(&done_out, &used, output)
    }

    fn write(&self, done: &Receiver<Answer>, used: &Sender<Batch>, out: &mut Output) -> Result<()> {
        let (mut early, mut begun) = (BTreeMap::new(), BTreeMap::new());
        let mut sequence = 0;
        let mut position = LineCounter::default();
        for answer in done {
            match answer {
                Answer::Begun(number, pieces) => _ = begun.insert(number, pieces),
                Answer::Done(batch) => _ = early.insert(batch.sequence, *batch),
            }
            loop {
                begun.remove(&sequence).into_iter().flatten().try_for_each(|it| out.send(&it))?;
                let Some(mut batch) = early.remove(&sequence) else { break };
                sequence += 1;
                self.add_to_totals(&batch);
                out.send(&batch.output)?;
                position.enter(&batch.block);
                position.line += batch.lines;
                if let Some(end) = batch.end.take() {
                    return end.map_err(|error| position.locate(error, 1));
                }
                // The reader is gone once it has sent its last batch.
                let _ = used.send(batch);
            }
        }
        Err(position.locate(Error::input("the workers ended early; please report this"), 1))
    }

    fn add_to_totals(&self, batch: &Batch) {
        let mut totals = self.totals.lock();
        totals.lines += batch.lines;
        totals.bytes += batch.block.bytes().len() as u64;
        totals.tally.tokens += batch.tally.tokens;
        totals.tally.changes += batch.tally.changes;
    }
}

/// Threads are not joined, so that a failure never waits for an idle input. Each ends when its
/// channels close.
fn spawn(name: &str, run: impl FnOnce() + Send + 'static) -> Result<()> {
    let thread = thread::Builder::new().name(name.into()).spawn(run);
    thread.map(drop).map_err(|error| Error::io("cannot start a thread; lower --threads", error))
}

/// The reader's thread: it fills batches, sends them to the workers, and gets them back from the
/// writer.
struct Feeder {
    /// The batch being filled.
    batch: Batch,
    sequence: u64,
    spare: Vec<Batch>,
    /// Batches sent and not yet back.
    away: usize,
    jobs: Sender<Assignment>,
    used: Receiver<Batch>,
    factory: Arc<Mutex<Factory>>,
}

impl Feeder {
    fn run(mut self, mut input: Input, companions: Option<Companions>, stop: &Stop) {
        let result = catch_panic(|| match companions {
            Some(companions) => self.read_with(&mut input, companions),
            None => self.read(&mut input),
        });
        self.batch.end = Some(if stop.is_requested() { Ok(()) } else { result });
        self.send();
    }

    fn read(&mut self, input: &mut Input) -> Result<()> {
        while input.fill(&mut self.batch.block)? && self.pass_on() {}
        Ok(())
    }

    /// Cuts each block into as many batches as keep the companion lines within bounds.
    fn read_with(&mut self, input: &mut Input, mut companions: Companions) -> Result<()> {
        let mut block = Block::default();
        loop {
            let filled = input.fill(&mut block);
            self.batch.block.copy_from(&block, 0..0);
            if !filled? {
                return if input.reaches_the_end() { companions.finish() } else { Ok(()) };
            }
            let bytes = block.bytes();
            let (mut first, mut next) = (0, 0);
            while next < bytes.len() {
                let end = memchr(b'\n', &bytes[next..]).map_or(bytes.len(), |at| next + at);
                if let Err(error) = companions.attach(&bytes[next..end], &mut self.batch.attached) {
                    self.batch.block.copy_from(&block, first..next);
                    return Err(error);
                }
                next = bytes.len().min(end + 1);
                if next == bytes.len() || self.batch.attached.is_full() {
                    self.batch.block.copy_from(&block, first..next);
                    first = next;
                    if !self.pass_on() {
                        return Ok(());
                    }
                }
            }
        }
    }

    fn send(&mut self) {
        let batch = Batch { sequence: self.sequence, ..std::mem::take(&mut self.batch) };
        let factory = self.factory.lock().clone();
        self.sequence += 1;
        self.away += usize::from(self.jobs.send((batch, factory)).is_ok());
    }

    /// Sends the batch and takes another, waiting for the writer if need be. False if it is gone.
    fn pass_on(&mut self) -> bool {
        // Huge lines go one at a time, or memory would grow with the number of workers.
        let is_huge = self.batch.block.bytes().len() > 16 * BLOCK;
        self.send();
        while self.spare.is_empty() || !self.used.is_empty() || (is_huge && self.away > 0) {
            let Ok(mut batch) = self.used.recv() else { return false };
            if batch.block.bytes().len() > 4 * BLOCK {
                batch = Batch::default();
            }
            batch.attached.clear();
            self.away -= 1;
            self.spare.push(batch);
        }
        self.spare.pop().map(|batch| self.batch = batch).is_some()
    }
}
