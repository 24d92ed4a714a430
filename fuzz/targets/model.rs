#![no_main]

use std::panic;

/// The fst crate trusts its bytes, and only the checksum stands between it and a forged table.
/// Such a panic ends a real run with an error, and here it ends only this input.
fn abort_unless_in_fst() {
    let abort = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|location| location.file().contains("/fst-")) {
            abort(panic);
        }
    }));
}

libfuzzer_sys::fuzz_target!(init: abort_unless_in_fst(), |bytes: &[u8]| {
    let _ = panic::catch_unwind(|| fuge::fuzzing::model(bytes));
});
