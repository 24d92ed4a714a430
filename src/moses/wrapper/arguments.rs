//! A decoder's command line and its moses.ini, read as Moses reads them.

use std::ffi::{OsStr, OsString};
use std::ops::Range;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use bstr::ByteSlice;

use crate::stream::Lines;

/// The short forms of the switches that matter here.
const SHORT: &[(&str, &str)] = &[
    ("config", "f"),
    ("consensus-decoding", "con"),
    ("factor-delimiter", "fd"),
    ("input-file", "i"),
    ("lminimum-bayes-risk", "lmbr"),
    ("minimum-bayes-risk", "mbr"),
    ("recover-input-path", "r"),
    ("report-segmentation", "t"),
    ("report-segmentation-enriched", "tt"),
    ("xml-brackets", "xb"),
    ("xml-input", "xi"),
];

pub(super) struct DecoderCall {
    pub(super) args: Vec<OsString>,
    /// The lines of moses.ini.
    pub(super) config: Vec<Vec<u8>>,
}

impl DecoderCall {
    pub(super) fn new(args: &[OsString]) -> DecoderCall {
        let mut arguments = DecoderCall { args: args.to_vec(), config: Vec::new() };
        // If the file cannot be read, the decoder will say so.
        if let Some(Ok(mut lines)) = arguments.path("config").map(Lines::open) {
            while let Ok(Some(line)) = lines.next_verbatim() {
                arguments.config.push(line.to_vec());
            }
        }
        arguments
    }

    /// The values of a parameter, if it is named at all. The long switch overrides moses.ini value
    /// by value, and the short switch overrides both.
    pub(super) fn values(&self, name: &str) -> Option<Vec<&OsStr>> {
        let section: Vec<_> =
            self.section(name).map(|(_, value)| OsStr::from_bytes(value)).collect();
        let mut values = Some(section).filter(|values| !values.is_empty());
        for given in self.switches(name) {
            let values = values.get_or_insert_default();
            let overridden = ..given.len().min(values.len());
            values.splice(overridden, self.args[given].iter().map(OsString::as_os_str));
        }
        values
    }

    pub(super) fn first(&self, name: &str) -> Option<&OsStr> {
        self.values(name)?.first().copied()
    }

    pub(super) fn path(&self, name: &str) -> Option<PathBuf> {
        self.first(name).map(PathBuf::from)
    }

    pub(super) fn is_on(&self, name: &str) -> bool {
        let is_true = |value: &&OsStr| {
            ["true", "yes", "y", "1"].iter().any(|yes| value.eq_ignore_ascii_case(yes))
        };
        self.values(name).is_some_and(|values| values.first().is_none_or(is_true))
    }

    /// The `inputtype`, unless the input is plain text.
    pub(super) fn input_type(&self) -> Option<&OsStr> {
        self.first("inputtype").filter(|&kind| kind != "0")
    }

    /// Where the `n-best-list` or the `lattice-samples` go, if any are asked for.
    pub(super) fn list(&self, name: &str) -> Option<PathBuf> {
        let values = self.values(name)?;
        values.first().filter(|_| values.get(1).is_none_or(|&size| size != "0")).map(PathBuf::from)
    }

    /// Gives a parameter these first values, whatever it had.
    pub(super) fn set(&mut self, name: &str, values: &[&OsStr]) {
        let values = values.iter().map(OsString::from);
        match self.switches(name).last() {
            Some(given) => {
                let overridden = given.start..given.end.min(given.start + values.len());
                self.args.splice(overridden, values);
            }
            None => self.args.extend(std::iter::once(format!("-{name}").into()).chain(values)),
        }
    }

    /// Turns a switch on, and returns whether it was off.
    pub(super) fn switch_on(&mut self, name: &str) -> bool {
        let was_off = !self.is_on(name);
        if was_off {
            let is_named = self.values(name).is_some();
            self.set(name, &["true".as_ref()][..usize::from(is_named)]);
        }
        was_off
    }

    pub(super) fn set_path(&mut self, name: &str, path: &Path) {
        self.set(name, &[path.as_os_str()]);
    }

    /// Where the values of the long and of the short switch lie. Only the first of each counts.
    pub(super) fn switches(&self, name: &str) -> impl Iterator<Item = Range<usize>> + use<> {
        let short = SHORT.iter().find(|(long, _)| *long == name).map(|(_, short)| *short);
        let find = |name: &str| {
            let start =
                1 + self.args.iter().position(|arg| switch(arg) == Some(name.as_bytes()))?;
            let values = self.args[start..].iter().take_while(|arg| switch(arg).is_none());
            Some(start..start + values.count())
        };
        [find(name), short.and_then(find)].into_iter().flatten()
    }

    /// The values in a section of moses.ini, each with the index of its line.
    pub(super) fn section(&self, name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        let mut inside = false;
        self.config.iter().enumerate().filter_map(move |(index, line)| {
            let line = line[..line.find_byte(b'#').unwrap_or(line.len())].trim_ascii();
            if let Some(header) = line.strip_prefix(b"[") {
                inside =
                    header.split_once_str("]").is_some_and(|(found, _)| found == name.as_bytes());
                return None;
            }
            (inside && !line.is_empty()).then_some((index, line))
        })
    }
}

/// The name of a switch. A lone dash and a negative number are values.
fn switch(arg: &OsStr) -> Option<&[u8]> {
    match arg.as_bytes() {
        [b'-', b'-', name @ ..] if !name.is_empty() => Some(name),
        [b'-', name @ ..] => Some(name),
        _ => None,
    }
    .filter(|name| name.first().is_some_and(|first| !first.is_ascii_digit()))
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    pub(in crate::moses::wrapper) fn arguments(args: &[&str], config: &str) -> DecoderCall {
        let args = args.iter().map(OsString::from).collect();
        DecoderCall { args, config: config.lines().map(Vec::from).collect() }
    }

    #[test]
    fn the_first_switch_overrides_the_file_value_by_value() {
        let config = "[n-best-list] # tuning\n old # name\n\n10\ndistinct\n[threads]\n2";
        let call = arguments(&["--n-best-list", "-", "-v", "0", "-n-best-list", "b", "5"], config);
        assert_eq!(call.values("n-best-list").unwrap(), ["-", "10", "distinct"]);
        assert_eq!(call.values("lattice-samples"), None);
    }

    #[test]
    fn a_short_switch_wins() {
        let mut call = arguments(&["-i", "short", "-input-file", "long", "-dl", "-1"], "");
        assert_eq!(call.first("input-file").unwrap(), "short");
        assert_eq!(call.first("dl").unwrap(), "-1");
        call.set_path("input-file", Path::new("new"));
        assert_eq!(call.first("input-file").unwrap(), "new");
    }

    #[test]
    fn a_switch_is_on_unless_it_is_followed_by_false() {
        let call = arguments(&["-print-id", "-r", "false"], "[output-hypo-score]\nTrue");
        let on = ["print-id", "recover-input-path", "output-hypo-score", "server"]
            .map(|name| call.is_on(name));
        assert_eq!(on, [true, false, true, false]);
    }
}
