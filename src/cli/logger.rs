//! Messages on stderr, each with the program's name in front.

use std::io::Write;

use log::{Level, LevelFilter, Log, Metadata, Record};

struct Stderr;

impl Log for Stderr {
    fn enabled(&self, _: &Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &Record<'_>) {
        let label = match record.level() {
            Level::Error => "error: ",
            Level::Warn => "warning: ",
            _ => "",
        };
        // One write keeps a message whole among other processes' messages. A closed stderr
        // must not end the run.
        let _ = std::io::stderr().write_all(format!("fuge: {label}{}\n", record.args()).as_bytes());
    }

    fn flush(&self) {}
}

pub(super) fn install() {
    if log::set_logger(&Stderr).is_ok() {
        log::set_max_level(LevelFilter::Info);
    }
}
