//! What the line filters share: their options, and a run that obeys signals.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use clap::builder::RangedU64ValueParser;
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGUSR1};
use signal_hook::iterator::Signals;

use super::model::ModelArg;
use super::signals::refused as no_signals;
use super::values::at_least_one;
use crate::error::{Result, catch_panic};
use crate::model::Model;
use crate::stream::{Companions, Factory, Input, Output, Pipeline, Shard, default_threads};

#[derive(clap::Args)]
pub(super) struct FilterArgs {
    /// Text to read: plain, gzipped or UTF-16 [default: stdin]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    pub(super) model: ModelArg,

    /// Work on the N-th tab-separated field, counted from 1, and copy the others
    #[arg(long, value_name = "N", value_parser = at_least_one())]
    pub(super) column: Option<usize>,

    /// Worker threads [default: one for each core, at most 8]
    #[arg(long, value_name = "N", value_parser = thread_count())]
    pub(super) threads: Option<usize>,

    /// Read only the I-th of N byte ranges of the input, counted from 0
    #[arg(long, value_name = "I/N")]
    pub(super) shard: Option<Shard>,

    /// Write to FILE, which appears only when complete; `.gz` compresses [default: stdout]
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
}

pub(super) const MOST_THREADS: usize = 1024;

pub(super) fn thread_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=MOST_THREADS as u64)
}

impl FilterArgs {
    /// Runs the filters that `load` makes from the model, at the start and after each SIGHUP.
    /// `changes` names what they count, such as "splits".
    pub(super) fn run(
        &self,
        changes: &str,
        companions: Option<Companions>,
        load: impl Fn(&Model) -> Result<Factory> + Sync,
    ) -> Result<ExitCode> {
        let input = Input::open(&self.files, self.shard)?;
        let job =
            FilterRun { input, companions, output: self.output.as_deref(), threads: self.threads };
        job.run(changes, &|| load(&self.model.open()?))
    }
}

/// A run of a filter, whatever kind of model it reads.
pub(super) struct FilterRun<'a> {
    pub(super) input: Input,
    pub(super) companions: Option<Companions>,
    pub(super) output: Option<&'a Path>,
    pub(super) threads: Option<usize>,
}

impl FilterRun<'_> {
    pub(super) fn run(
        self,
        changes: &str,
        load: &(dyn Fn() -> Result<Factory> + Sync),
    ) -> Result<ExitCode> {
        let mut signals = Signals::new([SIGHUP, SIGUSR1]).map_err(no_signals)?;
        let pipeline = Pipeline::new(self.threads.unwrap_or_else(default_threads), load()?)?;
        let mut output = Output::create(self.output)?;

        // Until here these two simply kill, even while a FIFO is being opened. The handler itself
        // sets the flag: Ctrl-C also ends the input, which must not pass for a complete one.
        let ended_by = Arc::new(AtomicUsize::new(0));
        for signal in [SIGTERM, SIGINT] {
            signals.add_signal(signal).map_err(no_signals)?;
            signal_hook::flag::register_usize(signal, ended_by.clone(), signal as usize)
                .map_err(no_signals)?;
        }
        let handle = signals.handle();
        let result = std::thread::scope(|scope| {
            std::thread::Builder::new()
                .spawn_scoped(scope, || obey(&mut signals, &pipeline, changes, load))
                .map_err(no_signals)?;
            let result = catch_panic(|| pipeline.run(self.input, self.companions, &mut output));
            handle.close();
            result
        });
        match ended_by.load(Ordering::SeqCst) {
            0 => result.and_then(|()| output.finish()).map(|()| ExitCode::SUCCESS),
            signal => {
                result.or_else(|error| if error.is_closed_pipe() { Ok(()) } else { Err(error) })?;
                output.abandon();
                Ok(ExitCode::from(128 + signal as u8))
            }
        }
    }
}

fn obey(
    signals: &mut Signals,
    pipeline: &Pipeline,
    changes: &str,
    load: &dyn Fn() -> Result<Factory>,
) {
    let start = Instant::now();
    let mut stopped = None;
    for signal in signals {
        match signal {
            SIGHUP => match catch_panic(load) {
                Ok(factory) => {
                    pipeline.swap(factory);
                    log::info!("reloaded the model");
                }
                Err(error) => log::error!("{error}; keeping the old model"),
            },
            SIGUSR1 => report(pipeline, changes, start.elapsed().as_secs_f64()),
            SIGTERM | SIGINT => {
                // A second signal gives up on a stalled output. `timeout` and batch systems send
                // two at once, to the process and to its group, and those count as one.
                if stopped.get_or_insert_with(Instant::now).elapsed() > Duration::from_secs(1) {
                    std::process::exit(128 + signal);
                }
                pipeline.stop();
            }
            _ => {}
        }
    }
}

fn report(pipeline: &Pipeline, changes: &str, seconds: f64) {
    let totals = pipeline.totals();
    log::info!(
        "{} lines, {} tokens, {} {changes} in {seconds:.1} s: {:.0} lines/s, {:.1} MB/s",
        totals.lines,
        totals.tally.tokens,
        totals.tally.changes,
        totals.lines as f64 / seconds,
        totals.bytes as f64 / 1e6 / seconds,
    );
}
