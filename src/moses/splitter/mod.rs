//! What Moses's `compound-splitter.perl` does, byte for byte, with its quirks kept here.
//!
//! [`train`] writes the script's model file, and a [`ScriptModel`] is that file as read under some
//! [`ScriptSettings`]. A [`ScriptSplitter`] filters lines with it, asking [`cover`] for each word's
//! parts.
//!
//! The script knows no UTF-8: lengths are bytes, and only A to Z have a lower case.

mod cover;
mod filter;
mod model;
mod training;

pub(crate) use filter::ScriptSplitter;
pub(crate) use model::{ScriptModel, is_script_model};
pub(crate) use training::train;

/// The script's flags.
#[derive(Clone, Debug)]
pub(crate) struct ScriptSettings {
    /// Colon-separated; an empty item allows a part without a filler.
    pub(crate) fillers: Vec<u8>,
    /// A part and its filler are longer than this.
    pub(crate) min_size: usize,
    pub(crate) min_count: f64,
    pub(crate) max_count: f64,
    pub(crate) factored: bool,
    pub(crate) syntax: bool,
    pub(crate) mark_split: bool,
    pub(crate) binarize: bool,
    pub(crate) verbose: bool,
}

impl Default for ScriptSettings {
    fn default() -> ScriptSettings {
        ScriptSettings {
            fillers: b":s:es".into(),
            min_size: 3,
            min_count: 5.0,
            max_count: 5.0,
            factored: false,
            syntax: false,
            mark_split: false,
            binarize: false,
            verbose: false,
        }
    }
}

impl ScriptSettings {
    /// Perl's `split` drops empty items at the end of a list.
    pub(crate) fn fillers(&self) -> Vec<&[u8]> {
        let mut fillers: Vec<_> = self.fillers.split(|&byte| byte == b':').collect();
        while fillers.pop_if(|filler| filler.is_empty()).is_some() {}
        fillers
    }
}

/// Perl's white space includes the vertical tab, and its tokens know nothing of XML.
fn tokens(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).filter(|token| !token.is_empty())
}

/// The token without its factors. A `|` at the very end belongs to the word.
fn surface(token: &[u8]) -> &[u8] {
    let bar = token.iter().position(|&byte| byte == b'|');
    &token[..bar.filter(|bar| bar + 1 < token.len()).unwrap_or(token.len())]
}

const LABEL: &[u8] = b"label=\"";

/// The value of the `label` attribute that `text` begins with.
fn label(text: &[u8]) -> Option<&[u8]> {
    let value = text.strip_prefix(LABEL)?;
    Some(&value[..memchr::memchr(b'"', value).filter(|&length| length > 0)?])
}
