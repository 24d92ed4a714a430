//! As much of Markdown as the manual uses.

use std::fs;
use std::path::{Path, PathBuf};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Page {
    /// From the root of the repository.
    pub path: PathBuf,
    /// Each with the number of its first line.
    pub blocks: Vec<(usize, Block)>,
}

pub enum Block {
    Heading(String),
    /// The text of an HTML comment that has a line to itself.
    Comment(String),
    /// A paragraph, a list or one row of a table, as one line.
    Prose(String),
    Fenced {
        language: String,
        text: String,
    },
}

impl Page {
    pub fn all() -> Vec<Page> {
        let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
        let mut paths: Vec<_> =
            docs.map(|entry| Path::new("docs").join(entry.unwrap().file_name())).collect();
        paths.extend(["README.md".into(), "models/NOTICE.md".into()]);
        paths.sort();
        paths.iter().map(|path| Page::read(path)).collect()
    }

    pub fn read(path: &Path) -> Page {
        Page::parse(path, &fs::read_to_string(Path::new(ROOT).join(path)).unwrap())
    }

    pub fn parse(path: impl AsRef<Path>, text: &str) -> Page {
        let mut blocks = Vec::new();
        let mut lines = (1..).zip(text.lines());
        let mut in_paragraph = false;
        while let Some((number, line)) = lines.next() {
            let line = line.trim();
            let continues = std::mem::take(&mut in_paragraph);
            let comment = line.strip_prefix("<!--").and_then(|rest| rest.strip_suffix("-->"));
            if let Some(language) = line.strip_prefix("```") {
                let inside = lines.by_ref().map(|(_, line)| line);
                let text: Vec<_> = inside.take_while(|line| line.trim() != "```").collect();
                let (language, text) = (language.to_owned(), text.join("\n"));
                blocks.push((number, Block::Fenced { language, text }));
            } else if let Some(comment) = comment {
                blocks.push((number, Block::Comment(comment.trim().to_owned())));
            } else if line.starts_with('#') {
                blocks.push((number, Block::Heading(line.trim_start_matches(['#', ' ']).into())));
            } else if line.starts_with('|') {
                blocks.push((number, Block::Prose(line.replace("\\|", "|"))));
            } else if !line.is_empty() {
                match blocks.last_mut() {
                    Some((_, Block::Prose(text))) if continues => *text += &format!(" {line}"),
                    _ => blocks.push((number, Block::Prose(line.to_owned()))),
                }
                in_paragraph = true;
            }
        }
        Page { path: path.as_ref().to_owned(), blocks }
    }

    pub fn fault(&self, line: usize, cause: &str) -> String {
        format!("{}:{line}: {cause}", self.path.display())
    }
}

/// Each code span of `prose`, with the text between it and the next.
pub fn spans(prose: &str) -> Vec<(&str, &str)> {
    let pieces: Vec<_> = prose.split('`').skip(1).collect();
    pieces.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect()
}
