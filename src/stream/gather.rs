//! Threads that each sum up some blocks of an input, for work whose result has no order of lines.

use std::thread;

use memchr::memchr_iter;
use parking_lot::Mutex;

use super::input::{Block, Input, LineCounter};
use crate::error::{Error, Result, catch_panic};

/// One thread's share of the work.
pub(crate) trait Gatherer {
    type Sum: Send;

    /// Takes whole lines, with their LFs, CRs and byte order marks. An error comes with the number
    /// of its line among these, counted from 1.
    fn add(&mut self, lines: &[u8]) -> Result<(), (u64, Error)>;

    fn finish(self) -> Self::Sum;
}

/// What the threads take turns at.
struct Source {
    input: Input,
    position: LineCounter,
    blocks: u64,
    /// The earliest error so far, with the number of its block.
    failure: Option<(u64, Error)>,
}

/// The sums of `threads` gatherers, or the input's first error. `report` is told the bytes read.
pub(crate) fn gather<G: Gatherer>(
    input: Input,
    threads: usize,
    make: impl Fn() -> G + Sync,
    report: impl Fn(u64) + Sync,
) -> Result<Vec<G::Sum>> {
    let position = LineCounter::default();
    let source = Mutex::new(Source { input, position, blocks: 0, failure: None });
    let work = || catch_panic(|| Ok(take_blocks(&source, make(), &report)));
    let sums = thread::scope(|scope| {
        // A thread that cannot be started leaves its share to the others.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
        let helpers: Vec<_> = (1..threads).filter_map(spawn).collect();
        let own = work();
        let others = helpers.into_iter().map(|it| it.join().expect("panics are caught"));
        others.chain([own]).collect()
    });
    source.into_inner().failure.map_or(sums, |(_, error)| Err(error))
}

fn take_blocks<G: Gatherer>(
    source: &Mutex<Source>,
    mut gatherer: G,
    report: impl Fn(u64),
) -> G::Sum {
    let mut block = Block::default();
    loop {
        let mut turn = source.lock();
        let Some((number, start)) = turn.next(&mut block) else { break };
        report(turn.input.bytes_read());
        drop(turn);
        if let Err((line, error)) = gatherer.add(block.bytes()) {
            source.lock().fail(number, start.locate(error, line));
        }
    }
    gatherer.finish()
}

impl Source {
    /// Fills `block`, and returns its number and the position before it.
    fn next(&mut self, block: &mut Block) -> Option<(u64, LineCounter)> {
        if self.failure.is_some() {
            return None;
        }
        let filled = self.input.fill(block);
        self.blocks += 1;
        self.position.enter(block);
        let start = self.position.clone();
        self.position.line += memchr_iter(b'\n', block.bytes()).count() as u64;
        match filled {
            Ok(is_filled) => is_filled.then_some((self.blocks, start)),
            Err(error) => {
                self.fail(self.blocks, start.locate(error, 1));
                None
            }
        }
    }

    fn fail(&mut self, block: u64, error: Error) {
        if self.failure.as_ref().is_none_or(|(earliest, _)| block < *earliest) {
            self.failure = Some((block, error));
        }
    }
}
