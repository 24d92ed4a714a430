//! The README, the manual and the help say what is so.
//!
//! A `Page` is read as blocks. Its `examples` are run on the embedded models, and the commands,
//! flags, files and links among its `names` must exist. docs/architecture.md says how to write an example.

mod examples;
mod names;
mod page;

#[track_caller]
fn assert_none(faults: impl IntoIterator<Item = String>) {
    let faults: Vec<_> = faults.into_iter().collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
