//! From the decoder's arguments to what must be merged, and what more it must be asked for.

use std::ffi::OsStr;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::Wrapper;
use super::arguments::DecoderCall;
use super::chooser::Chooser;
use super::filter::{BestFilter, ListFilter};
use super::scratch::ScratchFolder;
use crate::error::{Error, Result};
use crate::hypothesis::fields::{Extra, Format};
use crate::merge::Merger;
use crate::stream::is_stdout;

const N_BEST: &str = "n-best-list";
const BEST_ALIGNMENT: &str = "print-alignment-info";
const LIST_ALIGNMENT: &str = "print-alignment-info-in-n-best";
const ALIGNMENT_FILE: &str = "alignment-output-file";
/// The list that a translation is chosen from if none is asked for: that of mert-moses.pl.
const CHOICES: [&str; 2] = ["100", "distinct"];

pub(super) struct MergePlan {
    pub(super) stdout: StdoutContent,
    pub(super) list_filter: ListFilter,
    /// Where the decoder writes each list, and where it is wanted.
    pub(super) lists: Vec<(PathBuf, PathBuf)>,
    /// Where the renumbered alignments gather, and where they are wanted.
    pub(super) alignments: Option<(PathBuf, PathBuf)>,
    /// The decoder's input, if the merger needs it.
    pub(super) source: Option<PathBuf>,
    pub(super) stdin_copy: Option<File>,
    pub(super) has_ended: Arc<AtomicBool>,
}

/// A list on stdout takes the place of the best translations.
pub(super) enum StdoutContent {
    Best(Box<BestFilter>),
    List,
}

impl MergePlan {
    /// Changes `call` only where merging needs more than the caller asked for.
    pub(super) fn new(
        wrapper: &Wrapper,
        call: &mut DecoderCall,
        weight: f64,
        scratch: &mut ScratchFolder,
    ) -> Result<MergePlan> {
        let list_merger = merger(wrapper, call, Format::NBest)?;
        let (source, stdin_copy) = match list_merger.uses_source() {
            true => source(call, scratch).map(|(source, copy)| (Some(source), copy))?,
            false => (None, None),
        };
        let (lists, list_on_stdout) = lists(call, scratch)?;
        // These decoders choose by another rule than the score, and print nothing but words.
        let is_mbr = is_mbr(call);
        let chooses =
            weight != 0.0 && !list_on_stdout && !is_mbr && !call.is_on("recover-input-path");
        if weight != 0.0 && !list_on_stdout && !chooses {
            log::warn!(
                "the weight for ill-formed compounds has no effect with MBR or -recover-input-path"
            );
        }

        let mut alignments = None;
        let wanted = call.path(ALIGNMENT_FILE).filter(|path| is_replaceable(path));
        if let Some(wanted) = wanted.filter(|_| !list_on_stdout && !is_mbr) {
            alignments = Some((scratch.path("renumbered")?, wanted));
        }
        let own_alignment = (source.is_some() || alignments.is_some())
            && !list_on_stdout
            && switch_on(call, BEST_ALIGNMENT);
        let has_alignment = call.is_on(BEST_ALIGNMENT) && !is_mbr;
        let own_list_alignment =
            (source.is_some() || (chooses && has_alignment)) && switch_on(call, LIST_ALIGNMENT);
        let alignment_field = 4 + usize::from(call.is_on("include-segmentation-in-n-best"));

        let has_ended = Arc::new(AtomicBool::new(false));
        let chooser = if chooses { chooser(call, weight, &has_ended, scratch)? } else { None };
        let stdout = if list_on_stdout {
            StdoutContent::List
        } else {
            StdoutContent::Best(Box::new(BestFilter {
                merger: merger(wrapper, call, Format::OneBest)?,
                extras: extras(call, Format::OneBest),
                has_alignment,
                own_alignment,
                alignments: alignments
                    .as_ref()
                    .map(|(path, _)| create(path))
                    .transpose()?
                    .map(Arc::new),
                chooser: chooser.map(|chooser| (chooser, list_merger.clone(), alignment_field)),
                sentence: 0,
            }))
        };
        let list_filter = ListFilter {
            merger: list_merger,
            own_alignment: own_list_alignment.then_some(alignment_field),
            adds_feature: wrapper.adds_feature,
            labelled: call.values("labeled-n-best-list").is_none()
                || call.is_on("labeled-n-best-list"),
        };
        Ok(MergePlan { stdout, list_filter, lists, alignments, source, stdin_copy, has_ended })
    }
}

fn merger(wrapper: &Wrapper, call: &DecoderCall, format: Format) -> Result<Merger> {
    let mut options = wrapper.options.clone().format(format);
    options = options.extras(extras(call, format));
    if let Some(delimiter) = call.first("factor-delimiter") {
        // To Moses, `none` means that words have no factors.
        let delimiter = if delimiter == "none" { "\0".into() } else { delimiter.to_string_lossy() };
        options.layout.factor_delimiter.get_or_insert(delimiter.into_owned());
    }
    Merger::new(&wrapper.model, &options)
}

fn extras(call: &DecoderCall, format: Format) -> Vec<Extra> {
    let switches = [
        (Extra::Score, "output-hypo-score"),
        (Extra::Path, "recover-input-path"),
        (Extra::Id, "print-id"),
    ];
    let printed = |name| call.is_on(name) && (format == Format::NBest || !is_mbr(call));
    switches.into_iter().filter(|&(_, name)| printed(name)).map(|(extra, _)| extra).collect()
}

fn is_mbr(call: &DecoderCall) -> bool {
    ["minimum-bayes-risk", "lminimum-bayes-risk", "consensus-decoding"]
        .iter()
        .any(|name| call.is_on(name))
}

/// The files that the decoder's lists go to, and whether one goes to stdout.
fn lists(
    call: &mut DecoderCall,
    scratch: &mut ScratchFolder,
) -> Result<(Vec<(PathBuf, PathBuf)>, bool)> {
    let (mut lists, mut on_stdout) = (Vec::new(), false);
    for name in [N_BEST, "lattice-samples"] {
        let Some(wanted) = call.list(name) else { continue };
        if is_stdout(&wanted) {
            on_stdout = true;
        } else if is_replaceable(&wanted) {
            lists.push((wanted.clone(), wanted));
        } else {
            let written = scratch.path(name)?;
            call.set_path(name, &written);
            lists.push((written, wanted));
        }
    }
    lists.dedup();
    Ok((lists, on_stdout))
}

/// A pipe or a device cannot be merged in place.
fn is_replaceable(path: &Path) -> bool {
    (path.is_file() || !path.exists())
        && !path.starts_with("/dev/fd")
        && path != Path::new("/dev/stderr")
        && !is_stdout(path)
}

/// The file that holds the decoder's input, and its writing end if it is a copy of stdin.
fn source(call: &mut DecoderCall, scratch: &mut ScratchFolder) -> Result<(PathBuf, Option<File>)> {
    if call.first("inputtype").is_some_and(|kind| kind != "0") {
        return Err(Error::usage(
            "this model merges by the source's words, which a lattice or tree does not give; \
             decode plain text, or train the model without --parallel",
        ));
    }
    let Some(input) = call.path("input-file") else {
        let copy = scratch.path("source")?;
        return create(&copy).map(|file| (copy, Some(file)));
    };
    if input.is_file() {
        return Ok((input, None));
    }
    // A pipe can be read only once.
    let copy = scratch.path("source")?;
    let mut file = create(&copy)?;
    File::open(&input)
        .and_then(|mut pipe| std::io::copy(&mut pipe, &mut file))
        .map_err(|error| Error::io(input.display(), error))?;
    call.set_path("input-file", &copy);
    Ok((copy, None))
}

/// Asks for the two files that a chooser reads, unless the caller has.
fn chooser(
    call: &mut DecoderCall,
    weight: f64,
    has_ended: &Arc<AtomicBool>,
    scratch: &mut ScratchFolder,
) -> Result<Option<Chooser>> {
    let list = match call.list(N_BEST) {
        Some(list) => list,
        None => {
            let list = scratch.path("choices")?;
            call.set(N_BEST, &[list.as_os_str(), CHOICES[0].as_ref(), CHOICES[1].as_ref()]);
            list
        }
    };
    let alignments = call.path(ALIGNMENT_FILE).map_or_else(|| scratch.path("alignments"), Ok)?;
    if !is_replaceable(&alignments) {
        log::warn!(
            "the weight for ill-formed compounds has no effect unless -{ALIGNMENT_FILE} is a plain file"
        );
        return Ok(None);
    }
    call.set_path(ALIGNMENT_FILE, &alignments);
    Ok(Some(Chooser::new(weight, list, alignments, has_ended.clone())))
}

/// Turns a switch on, and returns whether it was off.
fn switch_on(call: &mut DecoderCall, name: &str) -> bool {
    let was_off = !call.is_on(name);
    if was_off {
        let values: &[&OsStr] = if call.values(name).is_some() { &["true".as_ref()] } else { &[] };
        call.set(name, values);
    }
    was_off
}

fn create(path: &Path) -> Result<File> {
    File::create(path).map_err(|error| Error::io(path.display(), error))
}
