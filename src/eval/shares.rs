//! The shares that scores are reported in.

use std::fmt;

/// 0 if there is no whole.
pub(super) fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}

/// Displayed as precision, recall and their harmonic mean.
#[derive(Debug, Default)]
pub(super) struct Hits {
    pub(super) right: usize,
    pub(super) made: usize,
    pub(super) wanted: usize,
}

impl fmt::Display for Hits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Hits { right, made, wanted } = *self;
        let (precision, recall) = (percent(right, made), percent(right, wanted));
        write!(f, "P {precision:.1} R {recall:.1} F {:.1}", percent(2 * right, made + wanted))
    }
}
