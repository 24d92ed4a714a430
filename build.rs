//! Adds the hash indexes to the models that are embedded. They do not compress, so with them the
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

/// Each model's file in `models`, and the variable that Cargo sets for its feature.
const MODELS: [(&str, &str); 3] = [
    ("de.fuge", "CARGO_FEATURE_GERMAN"),
    ("nl.fuge", "CARGO_FEATURE_DUTCH"),
    ("fi.fuge", "CARGO_FEATURE_FINNISH"),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    for (name, feature) in MODELS {
        let source = Path::new("models").join(name);
        // The packed crate holds German alone. An empty file stands for a model that is left out.
        let is_packed = name == MODELS[0].0;
        let mut bytes = Vec::new();
        if std::env::var_os(feature).is_some() && (is_packed || source.exists()) {
            println!("cargo::rerun-if-changed={}", source.display());
            let mut sections = file::read(&std::fs::read(source)?.into())?;
            indexes::update(&mut sections);
            bytes = file::write(&sections);
        }
        std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join(name), bytes)?;
    }
    Ok(())
}
