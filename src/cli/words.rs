//! The `--words` option.

use std::path::PathBuf;

use crate::Corrections;
use crate::error::Result;
use crate::stream::Lines;

#[derive(clap::Args)]
pub(super) struct WordsArg {
    /// Your own entries, which overrule the model: lines such as `Isartor TAB Isar|tor`
    #[arg(long = "words", value_name = "FILE")]
    word_files: Vec<PathBuf>,
}

impl WordsArg {
    /// The entries of all files. Of two for one word, the later holds.
    pub(super) fn read(&self) -> Result<Corrections> {
        let mut all = Corrections::default();
        for path in &self.word_files {
            let (mut lines, mut text) = (Lines::open(path)?, String::new());
            while let Some(line) = lines.next_text()? {
                text.extend([&line, "\n"]);
            }
            let name = path.display().to_string();
            all.extend(Corrections::parse_file(&text, &name).map_err(|error| error.in_file(name))?);
        }
        Ok(all)
    }
}
