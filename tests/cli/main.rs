//! Tests of the real binary, in one target so that it is linked once.

mod counting;
mod daemon;
mod faults;
mod manual;
mod merging;
mod parallel;
mod perl_splitter;
mod publishing;
mod round_trip;
mod sharding;
mod signals;
mod support;
mod vocabulary;
mod wrapper;
