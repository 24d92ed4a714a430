//! Progress bars on stderr. They are drawn only on a terminal, and vanish when dropped.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::stream::Lines;

/// A bar for `total` steps, each announced by `inc(1)`.
pub(crate) fn steps(task: &'static str, total: u64) -> ProgressBar {
    bar(task, Some(total), "{msg} {wide_bar} {pos}/{len}, {eta} left")
}

/// A bar for the bytes of `lines`, moved on by [`ByteProgress::follow`].
pub(crate) fn reading(task: &'static str, lines: &Lines) -> ByteProgress {
    let template = match lines.size() {
        Some(_) => "{msg} {wide_bar} {bytes}/{total_bytes}, {eta} left",
        None => "{msg} {spinner} {bytes}, {bytes_per_sec}",
    };
    ByteProgress { bar: bar(task, lines.size(), template), shown: 0 }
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

fn bar(task: &'static str, total: Option<u64>, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is well-formed");
    let bar = total.map_or_else(ProgressBar::no_length, ProgressBar::new);
    bar.with_style(style).with_message(task).with_finish(ProgressFinish::AndClear)
}
