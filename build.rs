//! Adds the hash indexes to the model that is embedded. They do not compress, so with them the
//! package would be twice its size.

#![expect(dead_code, reason = "this needs only part of the modules that it shares with the crate")]

use std::path::Path;

#[path = "src/error.rs"]
mod error;
#[path = "src/model/file.rs"]
mod file;
#[path = "src/model/indexes.rs"]
mod indexes;
#[path = "src/model/table/mod.rs"]
mod table;

const MODEL: &str = "models/de.fuge";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed={MODEL}");
    if std::env::var_os("CARGO_FEATURE_GERMAN").is_none() {
        return Ok(());
    }
    let mut sections = file::read(&std::fs::read(MODEL)?.into())?;
    indexes::update(&mut sections);
    let output = Path::new(&std::env::var("OUT_DIR")?).join("de.fuge");
    Ok(std::fs::write(output, file::write(&sections))?)
}
