//! Progress bars on stderr. They are drawn only on a terminal, and vanish when dropped.
//! Drawn or not, they tell SIGUSR1 how far a run has come.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle, WeakProgressBar};
use parking_lot::Mutex;

use crate::stream::Lines;

/// The bars made so far, each with the unit that it counts.
static BARS: Mutex<Vec<(WeakProgressBar, &str)>> = Mutex::new(Vec::new());

/// The task and the position of the newest bar that is still in use.
pub(crate) fn current() -> Option<String> {
    BARS.lock().iter().rev().find_map(|(bar, unit)| {
        let bar = bar.upgrade()?;
        let total = bar.length().map_or(String::new(), |total| format!(" of {total}"));
        Some(format!("{}: {}{total} {unit}", bar.message(), bar.position()))
    })
}

/// A bar for `total` steps, each announced by `inc(1)`.
pub(crate) fn steps(task: &'static str, total: u64) -> ProgressBar {
    bar(task, Some(total), "steps", "{msg} {wide_bar} {pos}/{len}, {eta} left")
}

/// A bar for the bytes of `lines`, moved on by [`ByteProgress::follow`].
pub(crate) fn reading(task: &'static str, lines: &Lines) -> ByteProgress {
    ByteProgress { bar: bytes(task, lines.size()), shown: 0 }
}

/// A bar for `size` bytes, or a spinner if that is unknown.
pub(crate) fn bytes(task: &'static str, size: Option<u64>) -> ProgressBar {
    let template = match size {
        Some(_) => "{msg} {wide_bar} {bytes}/{total_bytes}, {eta} left",
        None => "{msg} {spinner} {bytes}, {bytes_per_sec}",
    };
    bar(task, size, "bytes", template)
}

pub(crate) struct ByteProgress {
    bar: ProgressBar,
    shown: u64,
}

impl ByteProgress {
    /// Cheap enough to call for every line.
    pub(crate) fn follow(&mut self, lines: &Lines) {
        if self.shown != lines.bytes_read() {
            self.shown = lines.bytes_read();
            self.bar.set_position(self.shown);
        }
    }
}

fn bar(task: &'static str, total: Option<u64>, unit: &'static str, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is well-formed");
    let bar = total.map_or_else(ProgressBar::no_length, ProgressBar::new);
    let bar = bar.with_style(style).with_message(task).with_finish(ProgressFinish::AndClear);
    BARS.lock().push((bar.downgrade(), unit));
    bar
}
