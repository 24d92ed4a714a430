//! What a filter has seen, for the progress report.

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    pub(crate) tokens: u64,
    /// Words split, or joints closed.
    pub(crate) changes: u64,
}
