//! The signals that must not kill a command. A filter handles more of them, in `filter`.

use std::sync::Arc;
use std::time::Instant;

use signal_hook::consts::{SIGUSR1, SIGXFSZ};
use signal_hook::iterator::Signals;

use crate::error::{Error, Result};
use crate::train::progress;

pub(super) fn refused(cause: std::io::Error) -> Error {
    Error::io("cannot handle signals", cause)
}

/// Batch systems send SIGUSR1 to every process of a job, and taking SIGXFSZ turns a file size
/// limit into an error like a full disk. A handler, unlike ignoring, does not pass to a child.
pub(super) fn survive() -> Result<()> {
    let catch = |signal| signal_hook::flag::register(signal, Arc::default()).map(drop);
    [SIGUSR1, SIGXFSZ].into_iter().try_for_each(catch).map_err(refused)
}

/// From now on, SIGUSR1 logs the step that is running and how far it has come.
pub(super) fn report_progress() -> Result<()> {
    let (mut signals, start) = (Signals::new([SIGUSR1]).map_err(refused)?, Instant::now());
    let report = move || {
        for _ in &mut signals {
            let step = progress::current().unwrap_or_else(|| "working".to_owned());
            log::info!("{step}, {:.1} s after the start", start.elapsed().as_secs_f64());
        }
    };
    std::thread::Builder::new().name("signals".into()).spawn(report).map(drop).map_err(refused)
}
