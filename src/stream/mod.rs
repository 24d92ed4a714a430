//! Reader, workers and ordered writer. Knows lines, not words.
//!
//! An [`Input`] hands out blocks of whole lines from files or a pipe. A [`Pipeline`] passes them
//! through one [`LineFilter`] for each worker, and writes the results in order to an [`Output`].
//! [`Lines`] and [`InStep`] read the same inputs one line at a time, [`gather()`] sums one up on
//! several threads, and [`publish`] writes a file by rename.

mod companions;
mod decode;
mod filter;
mod gather;
mod gzip;
mod in_step;
mod input;
mod lines;
mod output;
mod pipeline;
mod shard;
mod spool;
mod stop;
#[cfg(test)]
mod tests;
mod worker;

pub(crate) use companions::{Companions, SentenceKey};
pub(crate) use filter::{Bom, Factory, LineFilter, factory};
pub(crate) use gather::{Gatherer, gather};
pub(crate) use in_step::InStep;
pub(crate) use input::Input;
pub(crate) use lines::Lines;
pub(crate) use output::{Output, is_stdout, names_gzip, publish};
pub(crate) use pipeline::{Pipeline, default_threads};
pub(crate) use shard::Shard;
pub(crate) use spool::{copy_column, is_pipe};

pub(crate) const BOM: &[u8] = b"\xEF\xBB\xBF";
