//! Parts to text and back. Each markup has its writing and reading side by side.

pub(crate) mod marked;
