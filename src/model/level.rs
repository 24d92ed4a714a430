//! Counts on a logarithmic scale, and the bins that features put them into.

const STEPS_IN_DECADE: u8 = 16;

/// A count on a logarithmic scale, in one byte. Zero stays zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Level(pub(super) u8);

impl Level {
    pub(crate) fn of(count: u64) -> Level {
        let Some(decades) = count.checked_ilog10() else { return Level(0) };
        // The whole decades are exact, so that 100 and 101 fall into different bins.
        let rest = count as f64 / 10f64.powi(decades as i32);
        let steps = f64::from(STEPS_IN_DECADE) * (f64::from(decades) + rest.log10());
        Level((steps.ceil() + 1.0) as u8)
    }

    /// The count again, to two significant digits, of which only the first is sure.
    pub(crate) fn rough_count(self) -> u64 {
        let Some(steps) = self.0.checked_sub(1) else { return 0 };
        let count =
            10f64.powf((f64::from(steps) - 0.5) / f64::from(STEPS_IN_DECADE)).round() as u64;
        let unit = 10u64.pow(count.max(1).ilog10().saturating_sub(1));
        count / unit * unit
    }

    pub(crate) fn is_zero(self) -> bool {
        self.0 == 0
    }

    /// Cap's bins: 0 for 0, 1 for 1 to 10, 2 for 11 to 100, and so on.
    pub(crate) fn bin(self) -> u32 {
        if self.is_zero() { 0 } else { (self.0 - 1).div_ceil(STEPS_IN_DECADE).max(1).into() }
    }

    /// Bins of half a decade, with one for a count of 1.
    pub(crate) fn fine_bin(self) -> u32 {
        if self.is_zero() { 0 } else { u32::from((self.0 - 1).div_ceil(STEPS_IN_DECADE / 2)) + 1 }
    }

    /// The ratio to `other`, in bins of which `in_decade` make a power of ten. The bins 0 to 2
    /// say that both counts are zero, or this one, or the other.
    pub(crate) fn ratio(self, other: Level, in_decade: u8) -> u32 {
        match (self.0, other.0) {
            (0, 0) => 0,
            (0, _) => 1,
            (_, 0) => 2,
            (own, other) => {
                let width = u32::from(STEPS_IN_DECADE / in_decade);
                3 + (256 + u32::from(own) - u32::from(other)).div_ceil(width)
            }
        }
    }

    /// Whether `other` is more than this by so many powers of ten.
    pub(crate) fn is_dwarfed(self, other: Level, decades: u8) -> bool {
        self.is_zero() || other.0.saturating_sub(self.0) > decades * STEPS_IN_DECADE
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_fall_into_the_bins_of_the_thesis() {
        let bins = [0, 1, 10, 11, 100, 101, 35_972, 67_943, 100_001].map(|it| Level::of(it).bin());
        assert_eq!(bins, [0, 1, 1, 2, 2, 3, 5, 5, 6]);
        assert!(Level::of(u64::MAX).bin() > 6);
    }

    #[test]
    fn a_ratio_depends_on_the_quotient_alone() {
        let ratio = |a, b| Level::of(a).ratio(Level::of(b), 1);
        assert_eq!(ratio(100, 10_000), ratio(1, 100));
        assert_eq!(ratio(100, 10_000) + 3, ratio(50, 5));
        assert_eq!([ratio(0, 0), ratio(0, 7), ratio(7, 0)], [0, 1, 2]);
    }
}
