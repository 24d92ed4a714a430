//! The shares that scores are reported in.

use std::fmt;

/// 0 if there is no whole.
pub(crate) fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}

/// A score, and the number of cases that it rests on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Figure {
    pub(crate) percent: f64,
    pub(crate) cases: usize,
}

impl Figure {
    pub(super) fn share(part: usize, whole: usize) -> Figure {
        Figure { percent: percent(part, whole), cases: whole }
    }

    /// The standard error, with one hit and one miss added so that a perfect score has one too.
    pub(crate) fn doubt(self) -> f64 {
        let cases = self.cases as f64;
        let share = (self.percent / 100.0 * cases + 1.0) / (cases + 2.0);
        100.0 * (share * (1.0 - share) / (cases + 2.0)).sqrt()
    }
}

/// Displayed as precision, recall and their harmonic mean.
#[derive(Debug, Default)]
pub(crate) struct Hits {
    pub(crate) right: usize,
    pub(crate) made: usize,
    pub(crate) wanted: usize,
}

impl Hits {
    pub(crate) fn f_score(&self) -> Figure {
        Figure { percent: percent(2 * self.right, self.made + self.wanted), cases: self.wanted }
    }
}

impl fmt::Display for Hits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Hits { right, made, wanted } = *self;
        let (precision, recall) = (percent(right, made), percent(right, wanted));
        write!(f, "P {precision:.1} R {recall:.1} F {:.1}", self.f_score().percent)
    }
}
