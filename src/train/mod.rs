//! Everything that writes a model.

pub(crate) mod count;
pub(crate) mod progress;
