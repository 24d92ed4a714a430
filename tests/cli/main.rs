//! Tests of the real binary, in one target so that it is linked once.

mod counting;
mod merging;
mod perl_splitter;
mod support;
