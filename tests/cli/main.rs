//! Tests of the real binary, in one target so that it is linked once.

mod counting;
mod perl_splitter;
mod support;
