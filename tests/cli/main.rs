//! Tests of the real binary, in one target so that it is linked once.

mod analysers;
mod architecture;
mod counted_methods;
mod counting;
mod daemon;
mod documentation;
mod factored;
mod faults;
mod inflection;
mod manual;
mod merging;
mod parallel;
mod perl_splitter;
mod publishing;
mod releases;
mod round_trip;
mod saved_files;
mod sharding;
mod signals;
mod splitting;
mod support;
mod tagging;
mod training;
mod unmarked;
mod vocabulary;
mod wrapper;
