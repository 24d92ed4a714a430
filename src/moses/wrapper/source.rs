//! The decoder's input, for a model with source features.

use std::fs::File;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use bstr::{ByteSlice, ByteVec};

use super::arguments::DecoderCall;
use super::kind::DecoderKind;
use super::scratch::ScratchFolder;
use crate::error::{Error, Result};
use crate::hypothesis::passthrough_length;

/// Moses's `inputtype` for trees. Chart decoders are given it for plain text as well.
const TREES: &str = "3";

/// The file that holds the decoder's input, and its writing end if it is a copy of stdin.
pub(super) fn find(
    call: &mut DecoderCall,
    kind: DecoderKind,
    scratch: &mut ScratchFolder,
) -> Result<(PathBuf, Option<File>)> {
    if call.input_type().is_some_and(|input| input != TREES || kind.is_phrase_based()) {
        return Err(Error::usage(
            "this model merges by the source's words, which a lattice or forest does not give; \
             decode plain text, or train the model without --parallel",
        ));
    }
    let Some(input) = call.path("input-file") else {
        return scratch.create("source").map(|(copy, file)| (copy, Some(file)));
    };
    if input.is_file() {
        return Ok((input, None));
    }
    // A pipe can be read only once.
    let (copy, mut file) = scratch.create("source")?;
    File::open(&input)
        .and_then(|mut pipe| std::io::copy(&mut pipe, &mut file))
        .map_err(|error| Error::io(input.display(), error))?;
    call.set_path("input-file", &copy);
    Ok((copy, None))
}

/// How the decoder cuts its input into the words that its alignments count.
#[derive(Clone)]
pub(super) struct SourceSyntax {
    /// What opens and closes a tag, if the decoder reads tags at all.
    brackets: Option<(Vec<u8>, Vec<u8>)>,
    has_passthrough: bool,
    factor_delimiter: Option<Vec<u8>>,
}

impl SourceSyntax {
    pub(super) fn of(call: &DecoderCall) -> SourceSyntax {
        let reads_tags = call.first("xml-input").is_some_and(|mode| mode != "pass-through")
            || call.input_type().is_some();
        let brackets = call.first("xml-brackets").map_or(&b"< >"[..], OsStrExt::as_bytes);
        let brackets = match brackets.fields_with(|c| c == ' ').collect::<Vec<_>>()[..] {
            [open, close] if reads_tags => Some((open.into(), close.into())),
            _ => None,
        };
        let delimiter = call.first("factor-delimiter").filter(|&it| it != "none" && !it.is_empty());
        SourceSyntax {
            brackets,
            has_passthrough: call.is_on("print-passthrough")
                || call.is_on("print-passthrough-in-n-best"),
            factor_delimiter: delimiter.map(|it| it.as_bytes().into()),
        }
    }

    /// Rewrites an input line so that the merger finds the decoder's words in it, and `<tree>` tags.
    pub(super) fn normalise(&self, line: &[u8]) -> Vec<u8> {
        let line = self.without_sentence_tags(line);
        let mut out = self.with_tags_read(&line).unwrap_or_else(|| self.as_words(&line));
        // Nor is a bracket the start of a parse.
        if let Some(first @ b'(') = out.iter_mut().find(|byte| !byte.is_ascii_whitespace()) {
            *first = b'[';
        }
        out
    }

    /// Moses takes these out whatever -xml-input says.
    fn without_sentence_tags(&self, line: &[u8]) -> Vec<u8> {
        let mut line = line.trim_ascii().to_vec();
        let find = |line: &[u8], text: &str| line.to_ascii_lowercase().find(text);
        if let (Some(0), Some(close)) = (find(&line, "<seg"), line.find(">")) {
            line.drain(..=close);
            line.truncate(find(&line, "</seg>").unwrap_or(line.len()));
        }
        while let Some(start) = find(&line, "<dlt") {
            let Some(length) = line[start..].find("/>") else { break };
            line.drain(start..start + length + "/>".len());
        }
        if let Some(start) = find(&line, "<passthrough").filter(|_| self.has_passthrough) {
            line.drain(start..start + passthrough_length(&line[start..]).unwrap_or(0));
        }
        line
    }

    /// `None` if tags are not read. Moses also gives up on them if they are not nested properly.
    fn with_tags_read(&self, mut rest: &[u8]) -> Option<Vec<u8>> {
        let (open, close) = self.brackets.as_ref()?;
        let (mut out, mut unclosed) = (Vec::new(), Vec::new());
        while let Some((before, after)) = rest.split_once_str(open) {
            let (tag, after) = after.split_once_str(close)?;
            out.extend(self.as_words(before));
            out.push(b' ');
            let name = tag.split(|&byte| byte == b' ').next()?;
            if !tag.first().is_some_and(|&first| first == b'/' || first.is_ascii_alphabetic()) {
                out.extend(self.as_words(&[open, tag, close].concat()));
            } else if !tag.trim_ascii().ends_with(b"/") {
                match name.strip_prefix(b"/") {
                    Some(name) => drop(unclosed.pop().filter(|&opened| opened == name)?),
                    None => unclosed.push(name),
                }
                if matches!(name, b"tree" | b"/tree") {
                    out.push_str([b"<", tag, b">"].concat());
                }
            }
            out.push(b' ');
            rest = after;
        }
        out.extend(self.as_words(rest));
        unclosed.is_empty().then_some(out)
    }

    /// Text in which the merger sees no tag, and no white space but what Moses cuts at.
    fn as_words(&self, text: &[u8]) -> Vec<u8> {
        let mut text = match &self.factor_delimiter {
            Some(delimiter) => text.replace(delimiter, "|"),
            None => text.to_vec(),
        };
        for byte in &mut text {
            match byte {
                b'\t' => *byte = b' ',
                b'<' | b'\n'..=b'\r' => *byte = b'_',
                _ => {}
            }
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::super::arguments::tests::arguments;
    use super::*;

    #[test]
    fn the_words_are_those_that_moses_counts() {
        let xml = ["-xi", "exclusive"];
        for (args, line, words) in [
            (&[][..], "a <unk> <n x=\"1\">b</n>", "a _unk> _n x=\"1\">b_/n>"),
            (&[], "<SEG id=0><dlt type=\"x\"/> a\x0Cb\tc </seg>", "a_b c"),
            (&["-fd", "::"], "(S (NN::X", "[S (NN|X"),
            (&["-print-passthrough"], "<passthrough a=\"b\"/>c", "c"),
            (&xml, "a<n x=\"1\">b</n> <wall /> c<3>d", "a b c _3> d"),
            (&xml, "<n>a</n> <unk>", "_n>a_/n> _unk>"),
            (&["-xi", "inclusive", "-xb", "{{ }}"], "{{n}} <unk> {{/n}}", "_unk>"),
            (&["-inputtype", "3"], "<tree label=\"N\">a</tree>", "<tree label=\"N\"> a </tree>"),
        ] {
            let found = SourceSyntax::of(&arguments(args, "")).normalise(line.as_bytes());
            assert_eq!(bstr::join(" ", found.fields_with(|c| c == ' ')).as_bstr(), words);
        }
    }
}
