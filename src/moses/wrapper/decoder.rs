//! The running decoder: its input, its signals and its end.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, Cursor, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crossbeam_channel::Receiver;
use rustix::io::Errno;
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process, waitid};
use signal_hook::consts::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};
use signal_hook::iterator::Signals;

use crate::error::{Error, Result};

pub(super) struct RunningDecoder {
    child: Child,
    name: String,
    has_ended: Arc<AtomicBool>,
}

impl RunningDecoder {
    /// Starts the decoder and passes signals on to it. What it reads from stdin is first written
    /// to `copy`, if that is given. `has_ended` is set when it exits.
    pub(super) fn start(
        path: &Path,
        args: &[OsString],
        copy: Option<File>,
        has_ended: Arc<AtomicBool>,
    ) -> Result<(RunningDecoder, ChildStdout)> {
        let name = path.display().to_string();
        let mut signals =
            Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM])
                .map_err(|error| Error::io("cannot handle signals", error))?;
        let stdin = if copy.is_some() { Stdio::piped() } else { Stdio::inherit() };
        let child = Command::new(path).args(args).stdin(stdin).stdout(Stdio::piped()).spawn();
        let mut child = child.map_err(|error| Error::io(&name, error))?;
        let pid = Pid::from_child(&child);

        // These threads end with the process.
        let ended = has_ended.clone();
        std::thread::spawn(move || {
            for signal in &mut signals {
                if ended.load(Ordering::SeqCst) {
                    let _ = signal_hook::low_level::emulate_default_handler(signal);
                } else if let Some(signal) = Signal::from_named_raw(signal) {
                    let _ = kill_process(pid, signal);
                }
            }
        });
        let ended = has_ended.clone();
        std::thread::spawn(move || {
            // This leaves the status, and so the process id, for `wait`.
            let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
            while matches!(waitid(WaitId::Pid(pid), options), Err(Errno::INTR)) {}
            ended.store(true, Ordering::SeqCst);
        });
        if let Some((copy, mut stdin)) = copy.zip(child.stdin.take()) {
            std::thread::spawn(move || match feed(copy, &mut stdin) {
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                    // The decoder must not take a part of its input for the whole.
                    log::error!("cannot pass stdin on to the decoder: {error}");
                    let _ = kill_process(pid, Signal::KILL);
                }
                _ => {}
            });
        }
        let stdout = child.stdout.take().expect("stdout is piped");
        Ok((RunningDecoder { child, name, has_ended }, stdout))
    }

    pub(super) fn wait(mut self) -> Result<ExitStatus> {
        let status = self.child.wait().map_err(|error| Error::io(&self.name, error));
        self.has_ended.store(true, Ordering::SeqCst);
        status
    }

    /// Ends a decoder whose output can no longer be used. Returns its status if it had failed by
    /// itself, which explains broken output.
    pub(super) fn abandon(mut self) -> Option<ExitStatus> {
        let _ = self.child.kill();
        let caused_here = [Signal::KILL, Signal::PIPE].map(|signal| Some(signal.as_raw()));
        self.wait()
            .ok()
            .filter(|status| !status.success() && !caused_here.contains(&status.signal()))
    }
}

/// Reads the decoder's stdout at once, however far its user lags. While a filter waits for one of
/// the decoder's files, the thread that is to write it may be stuck on a full stdout.
pub(super) struct ReadAhead {
    blocks: Receiver<io::Result<Vec<u8>>>,
    block: Cursor<Vec<u8>>,
}

impl ReadAhead {
    pub(super) fn new(mut stdout: ChildStdout) -> ReadAhead {
        let (sender, blocks) = crossbeam_channel::unbounded();
        std::thread::spawn(move || {
            let mut buffer = vec![0; 64 << 10];
            loop {
                let block = match stdout.read(&mut buffer) {
                    Ok(0) => break,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    read => read.map(|length| buffer[..length].to_vec()),
                };
                let has_failed = block.is_err();
                if sender.send(block).is_err() || has_failed {
                    break;
                }
            }
        });
        ReadAhead { blocks, block: Cursor::default() }
    }
}

impl Read for ReadAhead {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.block.fill_buf()?.is_empty() {
            self.block = Cursor::new(self.blocks.recv().unwrap_or(Ok(Vec::new()))?);
        }
        self.block.read(buffer)
    }
}

fn feed(mut copy: File, decoder: &mut ChildStdin) -> io::Result<()> {
    let mut buffer = vec![0; 64 << 10];
    loop {
        match io::stdin().read(&mut buffer) {
            Ok(0) => return Ok(()),
            Ok(length) => {
                copy.write_all(&buffer[..length])?;
                decoder.write_all(&buffer[..length])?;
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
}
