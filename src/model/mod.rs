//! The model file and its tables. Each table's module reads and writes its own sections.

pub(crate) mod bigrams;
mod builder;
pub(crate) mod counts;
pub(crate) mod decisions;
pub(crate) mod file;
pub(crate) mod frames;
mod indexes;
pub(crate) mod induced;
mod language;
pub(crate) mod level;
pub(crate) mod lexicon;
pub(crate) mod parts;
pub(crate) mod ready;
pub(crate) mod roles;
pub(crate) mod rules;
pub(crate) mod stems;
pub(crate) mod structure;
pub(crate) mod table;

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, LazyLock, OnceLock};

use bytes::Bytes;

pub(crate) use self::builder::ModelBuilder;
use self::file::Sections;
pub use self::language::Language;
use self::rules::Rules;
use self::table::Table;
use crate::error::{Error, Result};

/// Word counts, a lexicon and learnt weights. Cloning is cheap, and threads can share one.
#[derive(Clone)]
pub struct Model(Arc<Contents>);

struct Contents {
    name: String,
    sections: Sections,
    rules: Rules,
    /// The lexicon's endings, checked to be text once and not at each look-up.
    endings: OnceLock<Arc<str>>,
}

impl Model {
    /// Maps a file that `fuge train` wrote, and checks its version and checksum.
    ///
    /// While the model is in use, replace the file only by renaming another over it.
    pub fn open(path: impl AsRef<Path>) -> Result<Model> {
        let name = path.as_ref().display().to_string();
        let bytes = map(path.as_ref()).map_err(|error| Error::io(&name, error))?;
        Model::read(&name, &bytes)
    }

    /// Reads a model from the bytes of its file, such as a `Vec<u8>` or what `include_bytes!`
    /// gives. They are checked as [`Model::open`] checks them, and not copied.
    pub fn from_bytes(bytes: impl AsRef<[u8]> + Send + 'static) -> Result<Model> {
        Model::read("the model", &Bytes::from_owner(bytes))
    }

    /// Whether `path` is a plain file that begins as a model does.
    pub(crate) fn is_at(path: &Path) -> bool {
        let mut head = [0; file::MAGIC.len()];
        path.is_file()
            && File::open(path).and_then(|mut file| file.read_exact(&mut head)).is_ok()
            && head == *file::MAGIC
    }

    fn read(name: &str, bytes: &Bytes) -> Result<Model> {
        let mut sections = file::read(bytes).map_err(|error| error.in_file(name))?;
        for index in indexes::remove_unsound(&mut sections) {
            log::warn!(
                "{name}: the index `{index}` does not fit its table and is ignored, which costs \
                 time only; `fuge train --model OLD -o NEW` makes it again"
            );
        }
        Model::new(name, sections).map_err(|error| error.in_file(name))
    }

    fn new(name: &str, sections: Sections) -> Result<Model> {
        let text = sections.get(rules::SECTION).map_or(&[][..], |bytes| bytes);
        let rules = str::from_utf8(text).ok().and_then(|text| Rules::parse(text).ok());
        let rules = rules.ok_or_else(|| file::damaged("its rules are malformed"))?;
        Ok(Model(Arc::new(Contents {
            name: name.to_owned(),
            sections,
            rules,
            endings: OnceLock::new(),
        })))
    }

    pub(crate) fn rules(&self) -> &Rules {
        &self.0.rules
    }

    pub(crate) fn has(&self, section: &str) -> bool {
        self.0.sections.contains_key(section)
    }

    /// The name of each section, and its bytes.
    pub(crate) fn section_sizes(&self) -> impl Iterator<Item = (&str, usize)> {
        self.0.sections.iter().map(|(name, bytes)| (name.as_str(), bytes.len()))
    }

    /// Whether the name of any section begins with `prefix`.
    pub(crate) fn has_any(&self, prefix: &str) -> bool {
        self.0.sections.keys().any(|name| name.starts_with(prefix))
    }

    pub(crate) fn section(&self, name: &str) -> Result<Bytes> {
        self.0.sections.get(name).cloned().ok_or_else(|| {
            Error::model(format!("it has no `{name}` table; see `fuge train --help`"))
                .in_file(&self.0.name)
        })
    }

    pub(crate) fn map(&self, name: &str) -> Result<Table> {
        self.section(name)?;
        indexes::table(&self.0.sections, name).ok_or_else(|| self.malformed(name))
    }

    /// The error for a section whose contents make no sense.
    pub(crate) fn malformed(&self, section: &str) -> Error {
        file::damaged(&format!("its `{section}` table is malformed")).in_file(&self.0.name)
    }
}

impl std::fmt::Debug for Model {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Model").field(&self.0.name).finish()
    }
}

/// Stands in for a table that a model need not have.
fn empty_table() -> Table {
    static EMPTY: LazyLock<Table> =
        LazyLock::new(|| Table::new(Table::build::<&str>([])).expect("it was just built"));
    EMPTY.clone()
}

#[allow(unsafe_code)]
fn map(path: &Path) -> std::io::Result<Bytes> {
    let mut file = File::open(path)?;
    if !file.metadata()?.is_file() {
        // A pipe, as from `--model <(zcat m.gz)`, cannot be mapped.
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes)?;
        return Ok(bytes.into());
    }
    // SAFETY: models are published by rename, so the mapped file is never written to.
    Ok(Bytes::from_owner(unsafe { memmap2::Mmap::map(&file)? }))
}
